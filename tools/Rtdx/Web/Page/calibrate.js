// The guided calibration. It runs in rtdx, so it outlasts a reload and is the same in every tab.

import { get, link, post } from './api.js';
import { attempt, entries, find, html, onSubmit, part, plot, sentence, show, table, valuesOf } from './dom.js';

const MESSAGE = 'run-message';
const STAGES = ['as_found', 'trims', 'as_left', 'finished'];

/** @type {Question | null} */
let question = null;
let listedFor = '';

/** @param {string} record */
const certificate = (record) => ({ href: link('calibration/certificate', { record }), target: '_blank', rel: 'noopener' });

/** @param {string} record */
const resumeButton = (record) => html('button', { 'data-action': 'resume', 'data-record': record }, 'Resume');

/** @param {Question} asked */
function questionForm({ kind, text, value }) {
  const answers = kind === 'agree' ? [html('button', { class: 'primary', value: 'yes' }, 'Yes'), html('button', { value: 'no' }, 'No')] : [
    html('label', {}, kind === 'apply' ? 'Its true value' : `mA, about ${value?.toFixed(2)}`, html('input', { name: 'value', size: 10, autocomplete: 'off', value: kind === 'apply' && `${value}` })),
    html('button', { class: 'primary', value: 'yes' }, kind === 'apply' ? 'It is applied' : 'Record'),
    kind === 'meter' && html('button', { value: 'no' }, 'No meter'),
    html('button', { class: 'virtual', value: 'bench' }, 'Let the bench do it'),
  ];
  return [html('p', { id: 'question-text' }, text), html('div', { class: 'row', role: 'group', 'aria-labelledby': 'question-text' }, ...answers)];
}

/** @param {Question | null} asked */
function showQuestion(asked) {
  const form = part('question');
  if (asked?.id !== question?.id) {
    question = asked;
    form.hidden = !asked;
    form.replaceChildren(...asked ? questionForm(asked) : []);
    if (document.activeElement === document.body) {
      form.querySelector(/** @type {'input'} */ ('input, button'))?.focus();
    }
  }
}

/** @param {Calibration} run */
function showRun(run) {
  const { stage, record = '', summary } = run;
  part('plan').hidden = Boolean(run.is_running);
  part('run').hidden = stage === 'none';
  [...part('stages').children].forEach((item, index) => {
    item.classList.toggle('past', index < STAGES.indexOf(stage));
    item.ariaCurrent = STAGES[index] === stage ? 'step' : null;
  });
  showQuestion(run.question ?? null);
  show(part('news'), run.is_running && `${run.news?.slice(stage === 'trims' ? -2 : -1).join(' ') ?? ''}${run.question ? '' : ' Waiting for a steady reading…'}`);
  show(part('results'),
    run.problem && html('p', { class: 'warning' }, `${sentence(run.problem)} No point is lost.`),
    summary && html('dl', { class: 'facts' }, ...entries(summary)),
    stage !== 'none' && html('div', { class: 'row' }, run.is_running ? html('button', { 'data-action': 'stop' }, 'Stop')
      : summary ? html('a', { class: 'button', ...certificate(record) }, 'Print the certificate') : run.as_found && resumeButton(record)),
    run.plot ? plot(run.plot) : null,
    run.plot && html('p', { class: 'quiet' }, 'Open circles are as found, and filled ones as left. The band is the tolerance.'),
    ...Object.entries({ 'As found': run.as_found, 'As left': run.as_left }).flatMap(([name, points]) => points ? [html('h3', {}, name), table(name, points.headings, points.rows)] : []));
}

/** @param {Records} listed */
function showRecords({ folder, outlook, records }) {
  /** @param {boolean | null} passes */
  const word = (passes) => passes === null ? '-' : passes ? 'pass' : 'fail';
  show(part('records'),
    records.length ? table('Records', ['Date', 'Found', 'Left'], records.map(({ name, date, found, left }) =>
      left === null ? [date, word(found), resumeButton(name)] : [html('a', certificate(name), date), word(found), word(left)]), 'words') : html('p', {}, 'None yet.'),
    outlook && html('p', {}, outlook),
    html('p', { class: 'quiet' }, `They are kept in ${folder}`));
}

/** @param {State} state */
export async function refreshCalibration({ tag }) {
  /** @type {Calibration} */
  const run = await get('calibration');
  showRun(run);
  const key = `${tag} ${run.record} ${run.is_running}`;
  if (key !== listedFor) {
    showRecords(await get('calibration/records'));
    listedFor = key;
  }
}

/** @param {string} button */
async function answer(button) {
  const typed = (valuesOf(find('question', HTMLFormElement)).value ?? '').trim().replace('−', '-');
  const wantsValue = button === 'yes' && question?.kind !== 'agree';
  if (wantsValue && !/^[-+]?\d*\.?\d+$/.test(typed)) {
    throw new Error('Type a number with a decimal point.');
  }
  showRun(await post('calibration/answer', {}, { id: question?.id, value: wantsValue ? Number(typed) : null, agrees: button === 'yes', by_bench: button === 'bench' }));
}

export function startCalibration() {
  const plan = find('plan', HTMLFormElement);
  onSubmit(plan, () => attempt(MESSAGE, async () => showRun(await post('calibration/start', valuesOf(plan, find('paperwork', HTMLFormElement))))));
  onSubmit(find('question', HTMLFormElement), (button) => attempt(MESSAGE, () => answer(button)));
  part('part-calibrate').addEventListener('click', ({ target }) => {
    if (target instanceof HTMLElement && target.dataset.action) {
      attempt(MESSAGE, async () => showRun(await post(`calibration/${target.dataset.action}`, { record: target.dataset.record ?? '' })));
    }
  });
}
