// The Live part.

import { link } from './api.js';
import { entries, find, html, keyed, part, show } from './dom.js';
import { drawing } from './hookup.js';
import { scale } from './scale.js';
import { ageOf, describe, headlineOf, reading, unitSymbol } from './status.js';
import { chart, clock, MOST_MARKS } from './trend.js';

export const trendSeconds = () => find('window', HTMLSelectElement).value;

export function startLive() {
  find('export', HTMLAnchorElement).href = link('trend.csv');
}

/** @param {State} state */
export function showLive(state) {
  const { live, words } = state;
  const unit = live ? unitSymbol(live.reading.unit) : '';
  const facts = live?.facts ?? {};
  show(part('value'), reading(live?.value ?? null));
  show(part('unit'), unit);
  show(part('detail'), !live ? headlineOf(state) : [
    live.value === null ? 'No valid reading' : `${live.reading.ohms?.toFixed(3)} Ω`,
    ...live.sensors.map((value, index) => `sensor ${index + 1}: ${reading(value)} ${unit}`),
    ageOf(live),
  ].filter(Boolean).join(' · '));
  show(part('scale'), scale(live?.reading.current ?? null, part('scale').clientWidth));
  show(part('status'), ...describe(state));
  show(part('facts'), ...entries(!live ? [] : [
    [keyed('Sensor type', 'sensor'), words?.sensor],
    [keyed('Sensor connection', 'wires'), `${facts.wires}-wire`],
    [keyed('Lower range value', 'lrv'), `${facts.lrv} ${unit} at 4 mA`],
    [keyed('Upper range value', 'urv'), `${facts.urv} ${unit} at 20 mA`],
    ['Lowest and highest', facts.minimum === 'none' ? null : `${facts.minimum} to ${facts.maximum} ${unit}`],
    ['Last failure', words?.last_failure],
  ]));
  show(part('hookup'), ...live?.hookups.map((hookup) => drawing(hookup, live.hookups.length > 1 ? `Input ${hookup.input}` : 'Transmitter')) ?? [],
    html('p', { class: 'quiet' }, live ? 'A lead shows its resistance where the wiring lets it be measured.' : 'Nothing is known without a reading.'));
}

/** @param {Trend} trend */
export function showTrend(trend) {
  show(part('trend'), chart(trend, part('trend').clientWidth, trend.samples.at(-1)?.sensors.length ? 400 : 240));
  show(part('events'), ...trend.events.slice(-MOST_MARKS).map((event, index) => html('li', {}, html('b', {}, `${index + 1} `), `${clock(event.time, trend.now - trend.from)} ${event.words}`)));
}
