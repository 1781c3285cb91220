// The Service part: the tests, the event log and the trims. Backups and the PIN have files of their own.

import { button } from './advice.js';
import { get, post } from './api.js';
import { startBackups } from './backups.js';
import { changeEnded, changeSettings, makeChange, say } from './change.js';
import { attempt, find, html, keyed, onSubmit, part, sentence, show, table, valuesOf } from './dom.js';
import { otherTransmitter, partShown } from './events.js';
import { sendChange } from './outcome.js';
import { startProtection } from './protection.js';

/** @type {Record<string, string | undefined>} */
const RESULTS = { pass: 'Passed', fail: 'Failed', untested: 'Not tested' };

/** @param {string} milliamps */
const fixTheCurrent = (milliamps) => makeChange({
  title: 'Loop test',
  verb: 'Start',
  words: `The loop current will be fixed at ${milliamps} mA, whatever the temperature. Put the control loop in manual first.`,
  message: 'loop-message',
  done: `The loop test was started at ${milliamps} mA.`,
  storesNothing: true,
  review: () => post('loop-test/plan'),
  apply: (query) => post('loop-test', { ...query, milliamps }),
  editFirst: (edits) => changeSettings({ title: 'Before the loop test', message: 'loop-message' }, edits),
});

/** @param {string} milliamps */
const startLoopTest = (milliamps) => Number.isFinite(Number(milliamps))
  ? fixTheCurrent(milliamps)
  : say('loop-message', 'The test current is not a number. Write it with a decimal point, as in 12.5.', 'error');

async function endLoopTest() {
  const result = await sendChange('End loop test', (query) => post('loop-test', query), () => show(part('loop-message')));
  return result === 'sent' ? 'No loop test is running now.' : '';
}

async function selfTest() {
  show(part('selftest-parts'));
  /** @type {SelfTestPart[]} */
  const parts = await post('selftest');
  show(part('selftest-parts'), ...parts.map(({ name, label, result, plain_advice: advice }) =>
    html('li', {}, keyed(label, name), html('b', { class: result }, RESULTS[result] ?? result), advice && html('p', { class: 'quiet' }, `${sentence(advice)}.`))));
}

const readLog = () => attempt('log-message', async () => {
  /** @type {LoggedEvent[]} */
  const events = await get('log');
  show(part('event-log'), events.length ? table('Event log', ['When', 'Event'], events.map(({ when, text, key }) => [when, keyed(text, key)]), 'words') : html('p', {}, 'Nothing has been logged.'));
});

/**
 * @param {string} id Of its button.
 * @param {string} finding
 * @param {string} words
 */
const offerToEnd = (id, finding, words) => part(id).addEventListener('click', () => makeChange({
  title: part(id).textContent ?? '',
  words,
  message: 'finding-message',
  done: 'Done. If the cause is still there, it will be reported again.',
  review: () => post('finding/review'),
  apply: (query) => post('finding/end', { ...query, finding }),
}));

/** @param {Trim[]} trims */
function showTrims(trims) {
  const list = html('div', {}, ...trims.map(({ label, values, undo }) => html('div', { class: 'titled' },
    html('p', {}, html('b', {}, `${sentence(label)}: `), values),
    button(`Undo the ${label}…`, () => changeSettings({ title: `Undo the ${label}`, message: 'trims-message', done: `The ${label} is undone.` }, undo)))));
  show(part('trims'), trims.length ? list : html('p', {}, 'No trim is in force. Trims are made under Calibrate.'));
}

const readTrims = () => get('trims').then(showTrims, () => show(part('trims'), html('p', {}, 'They could not be read. Open Service again once the link is back.')));

// Over a modem the log takes longest, so it comes last.
async function readAll() {
  await readTrims();
  await readLog();
}

function forgetResults() {
  ['selftest-parts', 'event-log', 'trims', 'comparison'].forEach((id) => show(part(id)));
  part('part-service').querySelectorAll('.message').forEach((message) => show(message));
}

export function startService() {
  const loop = find('loop-test', HTMLFormElement);
  const isInView = () => !part('part-service').hidden;
  onSubmit(loop, () => startLoopTest(valuesOf(loop).milliamps.trim() || '12'));
  part('loop-off').addEventListener('click', () => attempt('loop-message', endLoopTest));
  part('selftest').addEventListener('click', () => attempt('selftest-message', selfTest));
  part('log-read').addEventListener('click', readLog);
  offerToEnd('accept-leads', 'leads', 'The leads will be taken to be right as they are now. A lead that has changed moves the reading, so check its terminals first.');
  offerToEnd('end-drift', 'drift', 'Both sensors will be taken back into use, which may move the loop current. Check or replace them first.');
  partShown.listen(() => isInView() && readAll());
  changeEnded.listen(() => isInView() && readTrims());
  document.addEventListener('visibilitychange', () => !document.hidden && isInView() && readTrims());
  otherTransmitter.listen(() => {
    forgetResults();
    return isInView() && readAll();
  });
  startBackups();
  startProtection();
}
