// The paperwork for a certificate. rtdx keeps it as it is typed, and puts it into a calibration that is under way.

import { post } from './api.js';
import { attempt, find, onSubmit, part, sentence, show } from './dom.js';

const QUIET_MS = 1500;

export const paperworkForm = () => find('paperwork', HTMLFormElement);

/** @type {Query} */
let unsent = {};
let sending = Promise.resolve();
let typedAt = -Infinity;
let hasFailed = false;

// One request at a time, so that none overtakes another. What is typed meanwhile goes with the next.
async function send() {
  const fields = unsent;
  unsent = {};
  if (Object.keys(fields).length > 0) {
    hasFailed = true;
    await attempt('paperwork-message', async () => {
      await post('paperwork', {}, fields);
      hasFailed = false;
    });
    unsent = hasFailed ? { ...fields, ...unsent } : unsent;
    typedAt = performance.now();
  }
}

/** Ends once rtdx has all that was typed. */
export function sendPaperwork() {
  sending = sending.then(send);
  return sending;
}

/** @param {TypedPaperwork} paperwork */
export function showPaperwork({ fields, problem }) {
  // What comes back may be older than what is being typed.
  if (hasFailed || performance.now() - typedAt < QUIET_MS) {
    return;
  }
  for (const input of paperworkForm().querySelectorAll(/** @type {'input'} */ ('input, textarea'))) {
    if (input.value !== fields[input.name]) {
      input.value = fields[input.name];
    }
  }
  part('paperwork-problem').hidden = !problem;
  show(part('paperwork-problem'), sentence(problem ?? ''));
}

export function startPaperwork() {
  onSubmit(paperworkForm(), () => {});
  paperworkForm().addEventListener('input', ({ target }) => {
    if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) {
      unsent[target.name] = target.value;
      typedAt = performance.now();
      sendPaperwork();
    }
  });
}
