// The guided calibration. It runs in rtdx, so it outlasts a reload and is the same in every tab.

import { get, link, post } from './api.js';
import { attempt, entries, find, html, onSubmit, part, plot, sentence, show, table, valuesOf } from './dom.js';
import { paperworkForm, sendPaperwork, showPaperwork } from './paperwork.js';

const MESSAGE = 'run-message';
const PLAN_KEY = 'calibration-plan';
const OHMS = 'Ω';
const STAGES = ['as_found', 'trims', 'as_left', 'finished'];

/** @type {Question | null} */
let question = null;
let listedFor = '';
let appliesOhms = false;

/** @param {string} record */
const certificate = (record) => ({ href: link('calibration/certificate', { record }), target: '_blank', rel: 'noopener' });

/** @param {string} record */
const resumeButton = (record) => html('button', { 'data-action': 'resume', 'data-record': record }, 'Resume');

/**
 * What is typed after the end may be meant for the next job, so it reaches a finished certificate only by this button.
 * @param {string} record
 */
const amendment = (record) => html('div', { class: 'question' },
  html('div', {}, 'The entries under “For the certificate” differ from those on this certificate.'),
  html('div', { class: 'row' }, html('button', { 'data-action': 'amend', 'data-record': record }, 'Update this certificate')));

/**
 * A bath shows a temperature, and a decade box a resistance. The choice holds for the next points too.
 * @param {Question} asked
 */
function appliedValue({ value, symbol, ohms }) {
  const nominal = () => `${appliesOhms ? ohms : value}`;
  const input = html('input', { name: 'value', size: 10, autocomplete: 'off', value: nominal() });
  const unit = html('select', { name: 'unit' }, ...[...new Set([symbol, OHMS])].map((one) => html('option', { selected: appliesOhms && one === OHMS }, one)));
  unit.addEventListener('change', () => {
    const isUntouched = input.value === nominal();
    appliesOhms = unit.value === OHMS;
    input.value = isUntouched ? nominal() : input.value;
  });
  return [html('label', {}, 'Applied value', input), html('label', {}, 'Applied in', unit)];
}

/** @param {Question} asked */
function answersTo(asked) {
  const { kind, value } = asked;
  if (kind === 'pause') {
    return [html('button', { class: 'primary', value: 'go' }, 'Continue')];
  }
  if (kind === 'same') {
    return [html('button', { class: 'primary', value: 'no' }, 'Stop here'), html('button', { value: 'same' }, 'It is the same one')];
  }
  return kind === 'agree' ? [html('button', { class: 'primary', value: 'yes' }, 'Yes'), html('button', { value: 'no' }, 'No')] : [
    ...kind === 'apply' ? appliedValue(asked) : [html('label', {}, `Meter reading, mA (about ${value?.toFixed(2)})`, html('input', { name: 'value', size: 10, autocomplete: 'off' }))],
    html('button', { class: 'primary', value: 'yes' }, kind === 'apply' ? 'It is applied' : 'Record'),
    kind === 'meter' && html('button', { value: 'no' }, 'No meter'),
    html('button', { class: 'virtual', value: 'bench' }, 'Let the bench do it'),
  ];
}

/**
 * At the meter's question the point that is being taken counts too.
 * @param {Question} asked
 * @param {Calibration} run
 */
function corrections({ kind }, { stage, retakes = 0, unchecked_trims: trims }) {
  const count = retakes + (kind === 'meter' && stage !== 'trims' ? 1 : 0);
  const points = Array.from({ length: count }, (_, index) => html('option', { selected: index === count - 1 }, `${index + 1}`));
  return kind !== 'same' && Boolean(count || trims) && html('div', { class: 'row' },
    count > 0 && html('label', {}, 'Point', html('select', { name: 'again' }, ...points)),
    count > 0 && html('button', { value: 'again' }, 'Take it again'),
    trims && html('button', { value: 'undo' }, 'Undo the trims'));
}

/** @param {Calibration} run */
function showQuestion(run) {
  const [form, asked] = [part('question'), run.question ?? null];
  if (asked?.id !== question?.id) {
    question = asked;
    form.hidden = !asked;
    form.replaceChildren();
    if (asked) {
      show(form, html('p', { id: 'question-text' }, asked.text), html('div', { class: 'row', role: 'group', 'aria-labelledby': 'question-text' }, ...answersTo(asked)), corrections(asked, run));
    }
    if (document.activeElement === document.body) {
      form.querySelector(/** @type {'input'} */ ('input, button'))?.focus();
    }
  }
}

/** @param {Calibration} run */
function showRun(run) {
  const { stage, record = '', summary } = run;
  showPaperwork(run.paperwork);
  part('plan').hidden = Boolean(run.is_running);
  part('run').hidden = stage === 'none';
  [...part('stages').children].forEach((item, index) => {
    item.classList.toggle('past', index < STAGES.indexOf(stage));
    item.ariaCurrent = STAGES[index] === stage ? 'step' : null;
  });
  showQuestion(run);
  show(part('news'), run.is_running && `${run.news?.slice(stage === 'trims' ? -2 : -1).join(' ') ?? ''}${run.question ? '' : ' Waiting for a steady reading…'}`);
  part('news').className = part('news').textContent.includes('Warning:') ? 'warning' : 'quiet';
  show(part('results'),
    run.problem && html('p', { class: 'warning' }, `${sentence(run.problem)} No point is lost.`),
    !run.is_running && run.unchecked_trims && html('p', { class: 'warning' }, run.unchecked_trims),
    summary && html('dl', { class: 'facts' }, ...entries(summary)),
    summary && !run.paperwork.is_in_record && amendment(record),
    stage !== 'none' && html('div', { class: 'row' }, run.is_running ? html('button', { 'data-action': 'stop' }, 'Stop')
      : summary ? html('a', { class: 'button', ...certificate(record) }, 'Print the certificate') : run.as_found && resumeButton(record)),
    run.plot ? plot(run.plot) : null,
    run.plot && html('p', { class: 'quiet' }, run.caption),
    ...Object.entries({ 'As found': run.as_found, 'As left': run.as_left }).flatMap(([name, points]) => points ? [html('h3', {}, name), table(name, points.headings, points.rows, 'points')] : []));
}

/** @param {Records} listed */
function showRecords({ folder, outlook, records }) {
  const hasTwoInputs = records.some(({ input }) => input === 2);
  const rows = records.map(({ name, date, input, found_words: found, left_words: left, is_virtual: isVirtual }) => {
    const when = [date, hasTwoInputs && `sensor ${input}`, isVirtual && 'virtual'].filter(Boolean).join(', ');
    return left === null ? [when, found, resumeButton(name)] : [html('a', certificate(name), when), found, left];
  });
  show(part('records'),
    records.length ? table('Records', ['Date', 'As found', 'As left'], rows, 'words') : html('p', {}, 'None yet.'),
    ...records.map(({ date, unchecked_trims: trims }) => trims && html('p', { class: 'warning' }, `${date}: ${trims}`)),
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
  const values = valuesOf(find('question', HTMLFormElement));
  const typed = (values.value ?? '').trim().replace('−', '-');
  const wantsValue = button === 'yes' && question?.kind !== 'agree';
  if (wantsValue && !/^[-+]?\d*\.?\d+$/.test(typed)) {
    throw new Error('Type a number with a decimal point.');
  }
  await sendPaperwork();
  showRun(await post('calibration/answer', {}, {
    id: question?.id,
    value: wantsValue ? Number(typed) : null,
    is_in_ohms: values.unit === OHMS,
    agrees: button === 'yes',
    by_bench: button === 'bench',
    is_same: button === 'same',
    again: button === 'again' ? Number(values.again) : null,
    undo: button === 'undo',
  }));
}

/**
 * The plan is the technician's, so it outlasts a reload and goes on to the next transmitter.
 * @param {HTMLFormElement} plan
 */
function keepPlan(plan) {
  /** @type {Query | null} */
  const kept = JSON.parse(sessionStorage.getItem(PLAN_KEY) ?? 'null');
  for (const input of kept ? plan.querySelectorAll('input') : []) {
    if (input.type === 'checkbox') {
      input.checked = Boolean(kept?.[input.name]);
    } else {
      input.value = kept?.[input.name] ?? '';
    }
  }
  plan.addEventListener('input', () => sessionStorage.setItem(PLAN_KEY, JSON.stringify({ ...valuesOf(plan), unattended: '' })));
}

/**
 * @param {string} action
 * @param {Query} query
 */
const act = (action, query) => attempt(MESSAGE, async () => {
  await sendPaperwork();
  showRun(await post(`calibration/${action}`, { ...query, person: 'on' }));
});

export function startCalibration() {
  const plan = find('plan', HTMLFormElement);
  keepPlan(plan);
  onSubmit(plan, () => act('start', valuesOf(plan, paperworkForm())));
  onSubmit(find('question', HTMLFormElement), (button) => attempt(MESSAGE, () => answer(button)));
  part('part-calibrate').addEventListener('click', ({ target }) => {
    if (target instanceof HTMLElement && target.dataset.action) {
      act(target.dataset.action, { record: target.dataset.record ?? '', basic: valuesOf(plan).basic ?? '' });
    }
  });
}
