// Write protection: its state, the way past it on both parts that change settings, and the PIN.

import { adviceBox } from './advice.js';
import { get, post } from './api.js';
import { changeEnded, makeChange, say } from './change.js';
import { attempt, find, html, onSubmit, part, show, valuesOf } from './dom.js';
import { otherTransmitter, partShown, stateShown } from './events.js';
import { sendChange } from './outcome.js';

const MESSAGE = 'pin-message';

let shownAdvice = '';
let looks = 0;

/** @param {ProtectionView} view */
function draw({ headline, text, advice, has_pin: hasPin }) {
  show(part('protection'), html('b', {}, `${headline}. `), text);
  part('pin-controls').hidden = Boolean(advice);
  part('pin-buttons').hidden = hasPin === false;

  // A PIN that is being typed must survive another look.
  if (shownAdvice !== (advice?.text ?? '')) {
    shownAdvice = advice?.text ?? '';
    if (!advice) {
      say(MESSAGE, '');
    }
    ['settings-lock', 'service-lock'].forEach((id) => part(id).replaceChildren(advice ? adviceBox(advice, look, { style: 'lock' }) : ''));
  }
}

async function look() {
  const mine = ++looks;
  /** @type {ProtectionView | null} */
  const view = await get('protection').catch(() => null);
  if (view && mine === looks) {
    draw(view);
  }
}

/**
 * @param {Presentation & { done: string }} presentation
 * @param {{ action: string, digits?: string }} body
 */
const changePin = (presentation, body) => makeChange({
  ...presentation,
  message: MESSAGE,
  review: () => post('pin/review'),
  apply: (query) => post('pin', query, { ...body, is_reviewed: true }),
});

/** @param {HTMLFormElement} form */
async function setPin(form) {
  const { digits, again } = valuesOf(form);
  if (!/^[0-9]{4,8}$/.test(digits)) {
    say(MESSAGE, 'A PIN is 4 to 8 digits.', 'error');
  } else if (digits !== again) {
    say(MESSAGE, 'The two entries differ, so no PIN was set. Type both again.', 'error');
  } else {
    const words = `The transmitter will be locked at once. Write the PIN down. ${part('pin-cost').textContent}`;
    await changePin({ title: 'Set a PIN', verb: 'Set the PIN and lock', words, done: 'The PIN is set.' }, { action: 'set', digits });
  }
  form.reset();
}

async function lock() {
  try {
    await sendChange('Lock now', (query) => post('pin', query, { action: 'lock' }), () => say(MESSAGE, ''));
  } finally {
    look();
  }
}

export function startProtection() {
  const form = find('pin', HTMLFormElement);
  const words = 'Anyone will be able to change the settings.';
  onSubmit(form, () => setPin(form));
  part('pin-lock').addEventListener('click', () => attempt(MESSAGE, lock));
  part('pin-remove').addEventListener('click', () => changePin({ title: 'Remove the PIN', words, done: 'The PIN is removed.' }, { action: 'remove' }));

  let seen = '';
  stateShown.listen(({ live }) => {
    const now = live?.facts.protection ?? '';
    const hasChanged = now !== '' && now !== seen;
    seen = now;
    return hasChanged && look();
  });
  partShown.listen((name) => name === 'service' && look());
  changeEnded.listen(look);
  otherTransmitter.listen(look);
}
