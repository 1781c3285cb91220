// The virtual transmitter's bench.

import { get, post } from './api.js';
import { attempt, find, fixed, html, part, sentence, show } from './dom.js';
import { drawing } from './hookup.js';
import { isAlarm, scale } from './scale.js';
import { describe, unitSymbol } from './status.js';
import { chart } from './trend.js';
import { converted } from './units.js';

const MESSAGE = 'bench-message';

/** @type {Record<string, string>} */
const CUTS = { 'F+': 'force+open', 'S+': 'rtdin+open', 'S-': 'rtdin-open', 'F-': 'force-open', element: 'open' };

/** @type {Record<number, string[]>} */
const WIRED_TERMINALS = { 2: ['S+', 'S-'], 3: ['F+', 'S+', 'S-'], 4: ['F+', 'S+', 'S-', 'F-'] };

/** @type {Record<string, [(probe: BenchProbe) => number, string]>} */
const SLIDERS = { temp: [(probe) => probe.celsius, '°C'], noise: [(probe) => probe.noise, 'counts'], ripple: [(probe) => probe.ripple, 'K'], lead: [(probe) => probe.lead_ohms, 'Ω each'] };

/** A fault belongs to the first that fits its name. @type {[string, RegExp][]} */
const FAULT_GROUPS = [['Sensor and leads', /^(open|short|force|rtdin|intermittent|glitch|over-voltage)/], ['Current loop', /^(loop|dac)-/], ['Electronics', /./]];

const [COLDEST_CELSIUS, HOTTEST_CELSIUS] = [-240, 1000];

const sliders = () => [...part('part-bench').querySelectorAll('input')].filter((input) => input.name in SLIDERS);
const chosenProbe = () => part('probe-choice').hidden ? '' : find('probe', HTMLSelectElement).value;

// Controls are sent one after another, and the page shows its own until the last has been taken.
let sending = Promise.resolve();
let touchedAt = 0;

/**
 * @param {string} control
 * @param {string} value
 * @param {string} probe Empty for both.
 */
function set(control, value, probe) {
  touchedAt = performance.now();
  sending = sending.then(() => attempt(MESSAGE, async () => { await post('bench', { control, value, probe }); }));
  return sending;
}

/**
 * @param {HTMLInputElement} slider
 * @param {number} value
 */
const label = (slider, value) => slider.nextElementSibling && show(slider.nextElementSibling, `${Number(value.toFixed(1))} ${SLIDERS[slider.name][1]}`);

/**
 * What a control system makes of the current.
 * @param {number} milliamps
 * @param {Snapshot | null} live
 */
function meaning(milliamps, live) {
  if (isAlarm(milliamps)) {
    return 'The control system sees an alarm current.';
  }
  const [lrv, urv] = [Number(live?.facts.lrv), Number(live?.facts.urv)];
  return !live ? '' : `The control system reads ${fixed(lrv + (milliamps - 4) / 16 * (urv - lrv), 1)} ${unitSymbol(live.reading.unit)}${live.causes.some((cause) => cause.name === 'saturated') ? ', the end of its range' : ''}.`;
}

/** @param {BenchProbe[]} probes */
function showWiring(probes) {
  const wiring = part('wiring');
  const buttons = () => [...wiring.querySelectorAll('rect')];
  const focused = buttons().findIndex((button) => button === document.activeElement);
  show(wiring, ...probes.map(({ wires, fault }, index) => {
    const leads = WIRED_TERMINALS[wires];

    // A force terminal with no lead of its own is linked to the sense terminal beside it.
    const broken = Object.keys(CUTS).find((name) => CUTS[name] === fault) ?? '';
    const cutPart = leads.includes(broken) ? broken : broken.replace('F', 'S');
    /** @param {string} name */
    const state = (name) => ({ name, state: name === cutPart ? 'cut' : 'sound', note: null });
    return html('div', { 'data-probe': index + 1 }, drawing({ input: index + 1, element: state('element'), leads: leads.map(state) }, probes.length > 1 ? `Input ${index + 1}` : 'Transmitter', true));
  }));
  buttons()[focused]?.focus({ preventScroll: true });
}

/**
 * The slider reaches a little past each end of the transmitter's range, whatever that is.
 * @param {Snapshot} live
 * @param {number} celsius Where the probe is now.
 */
function widenToRange({ facts, reading }, celsius) {
  const ends = [facts.lrv, facts.urv].map((end) => converted(Number(end), reading.unit, 'C') ?? celsius);
  const slider = find('temp', HTMLInputElement);
  slider.min = `${Math.floor(Math.max(COLDEST_CELSIUS, Math.min(-50, celsius, ...ends.map((end) => end - 20))))}`;
  slider.max = `${Math.ceil(Math.min(HOTTEST_CELSIUS, Math.max(250, celsius, ...ends.map((end) => end + 20))))}`;
}

/**
 * @param {BenchProbe} probe
 * @param {Snapshot} live
 * @param {string} sensor
 */
function showElement({ celsius, ohms, wires, reference_ohms: reference }, { reading }, sensor) {
  const element = reading.unit === 'ohm' ? 'platinum' : sensor;
  const level = reading.unit === 'ohm' ? `${fixed(celsius, 1)}\u00a0°C` : `${fixed(converted(celsius, 'C', reading.unit) ?? 0, 1)}\u00a0${unitSymbol(reading.unit)}`;
  show(part('element'), `Fitted as the settings say: ${element}, ${wires}-wire, with a reference resistor of ${Number(reference.toFixed(2))}\u00a0Ω. At ${level} it has ${fixed(ohms, 2)}\u00a0Ω.`);
}

/** @param {State} state */
export function showBench(state) {
  const { bench, live, words } = state;
  show(part('ammeter'), bench?.milliamps.toFixed(3) ?? '--.---');
  show(part('bench-scale'), scale(bench?.milliamps ?? null, part('bench-scale').clientWidth));
  show(part('meaning'), bench && meaning(bench.milliamps, live));
  show(part('bench-status'), ...describe(state));
  if (!bench) {
    return;
  }

  part('probe-choice').hidden = live ? live.hookups.length < 2 : part('probe-choice').hidden;
  showWiring(bench.probes.slice(0, part('probe-choice').hidden ? 1 : 2));
  const played = find('played', HTMLProgressElement);
  [played.hidden, played.value] = [bench.played === null, bench.played ?? 0];
  const probe = bench.probes[Number(chosenProbe() || 1) - 1];
  if (live) {
    showElement(probe, live, words?.sensor ?? '');
  }
  if (performance.now() - touchedAt > 1000 || touchedAt === 0) {
    if (live) {
      widenToRange(live, probe.celsius);
    }
    find('fault', HTMLSelectElement).value = probe.fault;
    for (const slider of sliders()) {
      slider.valueAsNumber = SLIDERS[slider.name][0](probe);
      label(slider, SLIDERS[slider.name][0](probe));
    }
  }
}

/** @param {Trend} trend */
export const showBenchTrend = (trend) => show(part('bench-trend'), chart(trend, part('bench-trend').clientWidth, 170));

/** @param {Event} event */
function cut(event) {
  const button = event.target instanceof Element ? event.target.closest('rect') : null;
  if (button?.dataset.part && (!(event instanceof KeyboardEvent) || ['Enter', ' '].includes(event.key))) {
    event.preventDefault();
    set('fault', button.ariaPressed === 'true' ? 'none' : CUTS[button.dataset.part], button.closest('div')?.dataset.probe ?? '1');
  }
}

/**
 * The bench's own descriptions name the converter's pins. The page knows only the terminals.
 * @param {Cause} fault
 */
const faultOption = ({ name, advice }) => html('option', { value: name },
  name === 'none' ? 'No fault' : `${sentence(advice.replaceAll('FORCE', 'F').replaceAll('RTDIN', 'S'))} (${name})`);

/** @param {Cause[]} faults */
function showFaults(faults) {
  const groupOf = (/** @type {Cause} */ { name }) => FAULT_GROUPS.find(([, names]) => names.test(name))?.[0];
  show(part('fault'),
    ...faults.filter(({ name }) => name === 'none').map(faultOption),
    ...FAULT_GROUPS.map(([group]) => html('optgroup', { label: group }, ...faults.filter((fault) => fault.name !== 'none' && groupOf(fault) === group).map(faultOption))));
}

export async function startBench() {
  const fault = find('fault', HTMLSelectElement);
  sliders().forEach((slider) => slider.addEventListener('input', () => {
    label(slider, slider.valueAsNumber);
    set(slider.name, slider.value, chosenProbe());
  }));
  ['click', 'keydown'].forEach((type) => part('wiring').addEventListener(type, cut));
  fault.addEventListener('change', () => set('fault', fault.value, part('probe-choice').hidden ? '1' : chosenProbe()));
  part('clear-fault').addEventListener('click', () => set('fault', 'none', ''));
  part('drift').addEventListener('click', () => attempt('board-message', async () => {
    await Promise.all([set('offset', '12', ''), set('dac-gain', '0.3', '1')]);
    return 'The input now reads 12 counts high (0.4 K on a Pt100), and the loop current is 0.3 % high.';
  }));
  showFaults(await get('bench/faults'));
}
