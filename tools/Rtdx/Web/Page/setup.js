// The first-time set-up: a few questions, and then the same review as any other change.

import { get } from './api.js';
import { changeSettings, say, wordsOf } from './change.js';
import { find, html, onSubmit, part, show } from './dom.js';
import { Draft } from './draft.js';
import { otherTransmitter, partShown, stateShown } from './events.js';
import { arrange } from './fields.js';

const [MESSAGE, OUTCOME] = ['setup-message', 'setup-outcome'];
const CURVE = ['a', 'b', 'c', 'alpha', 'beta', 'sh-a', 'sh-b', 'sh-c', 'points'];
const OWN_R0 = ['cvd', 'linear', 'ntc'];

/** Of each step's fields, those that apply are asked for. */
const STEPS = [
  { name: 'Sensor', question: 'Which sensor is connected?', fields: ['sensor', 'r0', ...CURVE, 'rref'] },
  { name: 'Wires', question: 'How is it wired?', fields: ['wires', 'lead', 'mains'] },
  { name: 'Range', question: 'Which range does the control system expect?', fields: ['unit', 'lrv', 'urv'] },
  { name: 'Alarm', question: 'Which way is the current to go on a failure?', fields: ['alarm', 'alarm-high', 'alarm-low'] },
  { name: 'Tag', question: 'What is the measuring point called?', fields: ['tag'] },
];

const draft = new Draft('setup', draw, (failure) => say(MESSAGE, wordsOf(failure), 'error'));
const offer = { isFactory: false, isDeclined: false, isInView: false, canBeSet: false, stored: '' };
let step = 0;

const showOffer = () => { part('setup-offer').hidden = !offer.isFactory || offer.isDeclined || !offer.isInView || !offer.canBeSet; };

/** @param {boolean} isFactory */
export function offerSetUp(isFactory) {
  offer.isFactory = isFactory;
  showOffer();
}

/** @param {string} name */
function isAsked(name) {
  const conditions = {
    r0: OWN_R0.includes(draft.valueOf('sensor')),
    rref: 'rref' in draft.edits,
    'alarm-high': draft.valueOf('alarm') === 'high',
    'alarm-low': draft.valueOf('alarm') === 'low',
  };
  return new Map(Object.entries(conditions)).get(name) ?? true;
}

/** @param {SettingsForm} form */
function draw({ fields }) {
  const names = STEPS[step].fields.filter(isAsked);
  show(part('setup-steps'), ...STEPS.map(({ name }, index) => html('li', { class: index < step && 'past', 'aria-current': index === step && 'step' }, name)));
  show(part('setup-question'), STEPS[step].question);
  arrange(part('setup-fields'), draft.controls(names.flatMap((name) => fields.filter((field) => field.name === name))));
  part('setup-back').hidden = step === 0;
  show(part('setup-next'), step === STEPS.length - 1 ? 'Review' : 'Next');
}

/** @param {number} index */
function go(index) {
  step = index;
  if (draft.form) {
    draw(draft.form);
    /** @type {HTMLElement | null} */ (part('setup-fields').querySelector('input, select'))?.focus();
  }
}

async function finish() {
  const dialog = find('setup', HTMLDialogElement);
  dialog.close();
  if (draft.count === 0) {
    say(OUTCOME, 'The transmitter already has these settings.', 'done');
    return;
  }

  const edits = { ...draft.edits };
  if (await changeSettings({ title: 'First-time set-up', message: OUTCOME, done: 'The transmitter is set up. Check its reading under Live.' }, edits, { ...draft.typedIn })) {
    draft.forget(edits);
    offerSetUp(false);
  }
}

async function next() {
  const from = step;
  await draft.review();

  // What a later answer can put right does not hold this one up.
  const { beside, fields = [] } = draft.form?.advice ?? {};
  const later = STEPS.slice(step + 1).flatMap((each) => each.fields);
  const isStuck = STEPS[step].fields.includes(beside ?? '') && !fields.some(({ name }) => later.includes(name));
  if (step !== from || isStuck) {
    return;
  }

  if (step < STEPS.length - 1) {
    go(step + 1);
  } else {
    await finish();
  }
}

// The answers of a set-up that was not applied are still there.
async function open() {
  say(MESSAGE, '');
  say(OUTCOME, 'Reading the transmitter…');
  try {
    draft.held = await get('settings');
    await draft.review();
    say(OUTCOME, '');
    find('setup', HTMLDialogElement).showModal();
    go(0);
  } catch (failure) {
    say(OUTCOME, wordsOf(failure), 'error');
  }
}

export function startSetUp() {
  ['setup-start', 'setup-accept'].forEach((id) => part(id).addEventListener('click', open));
  part('setup-back').addEventListener('click', () => go(step - 1));
  part('setup-cancel').addEventListener('click', () => {
    draft.forget({ ...draft.edits });
    find('setup', HTMLDialogElement).close();
  });
  part('setup-decline').addEventListener('click', () => {
    offer.isDeclined = true;
    showOffer();
  });
  onSubmit(find('setup-form', HTMLFormElement), next);
  partShown.listen((name) => {
    offer.isInView = name === 'live' || name === 'settings';
    say(OUTCOME, '');
    showOffer();
  });

  // The status says that nothing was ever stored. Only the form can tell a transmitter that was reset.
  stateShown.listen(({ live }) => {
    offer.canBeSet = live !== null && !live.facts.cause?.startsWith('settings-');
    showOffer();
    const stored = live?.facts.settings ?? offer.stored;
    if (stored !== offer.stored) {
      offer.stored = stored;
      offerSetUp(stored === 'factory' || (offer.isFactory && !part('part-settings').hidden));
    }
  });
  otherTransmitter.listen(() => {
    draft.forget({ ...draft.edits });
    Object.assign(offer, { isFactory: false, isDeclined: false, stored: '' });
    showOffer();
  });
}
