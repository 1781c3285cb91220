// The Service part: the tests, the event log and the trims. Backups and the PIN have files of their own.

import { button } from './advice.js';
import { get, post } from './api.js';
import { startBackups } from './backups.js';
import { changeSettings, makeChange } from './change.js';
import { attempt, find, html, keyed, onSubmit, part, sentence, show, table, valuesOf } from './dom.js';
import { otherTransmitter, partShown } from './events.js';
import { settingsRead } from './held.js';
import { sendChange } from './outcome.js';
import { startProtection } from './protection.js';

/** @type {Record<string, string | undefined>} */
const RESULTS = { pass: 'Passed', fail: 'Failed', untested: 'Not tested' };

/** @param {string} milliamps */
const startLoopTest = (milliamps) => makeChange({
  title: 'Loop test',
  verb: 'Start',
  words: `The loop current will be fixed at ${milliamps} mA, whatever the temperature. Put the control loop in manual first.`,
  message: 'loop-message',
  done: `The loop test was started at ${milliamps} mA.`,
  review: () => post('loop-test/plan'),
  apply: (query) => post('loop-test', { ...query, milliamps }),
  editFirst: (edits) => changeSettings({ title: 'Before the loop test', message: 'loop-message' }, edits),
});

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

/** @param {Values} held */
async function showTrims(held) {
  /** @type {SettingsForm} */
  const { trims } = await post('settings/review', {}, { held, edits: {} });
  const list = html('div', {}, ...trims.map(({ label, values, undo }) => html('div', { class: 'titled' },
    html('p', {}, html('b', {}, `${sentence(label)}: `), values),
    button(`Undo the ${label}…`, () => changeSettings({ title: `Undo the ${label}`, message: 'trims-message', done: `The ${label} is undone.` }, undo)))));
  show(part('trims'), trims.length ? list : html('p', {}, 'No trim is in force. Trims are made under Calibrate.'));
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
  partShown.listen(() => isInView() && readLog());
  settingsRead.listen((held) => isInView() && showTrims(held).catch(() => show(part('trims'))));
  otherTransmitter.listen(() => {
    forgetResults();
    return isInView() && readLog();
  });
  startBackups();
  startProtection();
}
