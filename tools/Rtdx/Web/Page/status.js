// The NE107 categories. Each has a shape and a name of its own, so none rests on its colour.

import { fixed, html, keyed, sentence, svg } from './dom.js';

const DISC = 'M12 1a11 11 0 1 0 0 22 11 11 0 0 0 0-22z';
const TRIANGLE = 'M12 1.5 23.5 22H.5z';

/** @type {Record<string, { name: string, shape: string, colour: string, sign: string, ink: string }>} */
const CATEGORIES = {
  good: { name: 'Good', shape: DISC, colour: '#23864a', sign: 'm7 12.5 3.5 3.5L17 8.5', ink: '#fff' },
  maintenance: { name: 'Maintenance required', shape: 'M2 2h20v20H2z', colour: '#1f6fc4', sign: 'M6 11v5h8l5-6-5 2-1-1zM10 11V8M8.5 8h3', ink: '#fff' },
  'out-of-spec': { name: 'Out of specification', shape: TRIANGLE, colour: '#f5c518', sign: 'M9.7 11.5c0-3 4.6-3 4.6 0 0 2-2.3 1.7-2.3 4M12 19v.1', ink: '#18222e' },
  check: { name: 'Function check', shape: 'M12 22.5 23.5 2H.5z', colour: '#ef8318', sign: 'M9.5 5v2a2.5 2.5 0 0 0 5 0V5M12 9.5V16', ink: '#18222e' },
  failure: { name: 'Failure', shape: DISC, colour: '#cf2a24', sign: 'm8 8 8 8m0-8-8 8', ink: '#fff' },
  lost: { name: 'No link', shape: 'M12 .5 23.5 12 12 23.5.5 12z', colour: '#66717e', sign: 'M6 12h3m6 0h3M13.5 8l-3 8', ink: '#fff' },
};

/** @param {Snapshot | null} live */
const categoryOf = (live) => CATEGORIES[live?.reading.status ?? 'lost'] ?? CATEGORIES.failure;

/**
 * Over a HART modem a long read keeps the live value waiting, and that is no lost link.
 * @param {State} state
 */
export const isBusy = ({ is_busy: isOverdue, is_fresh: isFresh }) => Boolean(isOverdue && isFresh);

/** @param {State} state */
export const headlineOf = (state) => isBusy(state) ? 'Busy' : categoryOf(state.live).name;

/** @param {Snapshot | null} live */
export function symbol(live) {
  const { shape, colour, sign, ink } = categoryOf(live);
  return svg('svg', { class: 'symbol', viewBox: '0 0 24 24', 'aria-hidden': 'true' },
    svg('path', { d: shape, fill: colour }),
    svg('path', { d: sign, fill: 'none', stroke: ink, 'stroke-width': 1.9, 'stroke-linecap': 'round', 'stroke-linejoin': 'round' }));
}

/**
 * The category, with each cause and what to check.
 * @param {State} state
 */
export function describe(state) {
  const { live, words } = state;
  return [
    html('p', { class: 'headline' }, symbol(live), headlineOf(state)),
    live && words?.causes.length ? html('ul', { class: 'causes' }, ...words.causes.map(({ title, key, advice }) => html('li', {}, html('b', {}, keyed(title, key)), html('div', {}, `${sentence(advice)}.`)))) : null,
  ];
}

/** @param {number | null} value */
export const reading = (value) => value === null ? '--.--' : fixed(value, 2);

/**
 * Over a HART modem a reading can be many seconds old, and must not pass for a fresh one.
 * @param {Snapshot | null} live
 */
export const ageOf = (live) => live && live.age_seconds >= 2 ? `${Math.round(live.age_seconds)} s old` : null;

/** @param {string} unit */
export const unitSymbol = (unit) => ({ ohm: 'Ω', K: 'K' })[unit] ?? `°${unit}`;
