// The Live part, and what the header shows of it on every part.

import { entries, find, fixed, html, part, sentence, show } from './dom.js';
import { drawing } from './hookup.js';
import { scale } from './scale.js';
import { categoryOf, describe, symbol, unitSymbol } from './status.js';
import { chart, clock, MOST_MARKS } from './trend.js';

/** @param {number | null} value */
const shown = (value) => value === null ? '--.--' : fixed(value, 2);

/**
 * Over a HART modem a reading can be many seconds old, and must not pass for a fresh one.
 * @param {Snapshot | null} live
 */
const ageOf = (live) => live && live.age_seconds >= 2 ? `${Math.round(live.age_seconds)} s old` : null;

export const trendSeconds = () => find('window', HTMLSelectElement).value;

/** @param {State} state */
export function showHeader({ name, tag, live, problem }) {
  document.body.classList.toggle('lost', !live);
  document.body.classList.toggle('aged', Boolean(ageOf(live)));
  document.title = `${live ? '' : 'No link: '}${tag || 'Open RTD Transmitter'}`;
  show(part('tag'), tag || 'Open RTD Transmitter');
  show(part('station'), name);
  show(part('glance'), live && `${shown(live.value)} ${unitSymbol(live.reading.unit)} · ${live.reading.current.toFixed(2)} mA`, symbol(live), categoryOf(live).name, ageOf(live) && ` (${ageOf(live)})`);
  part('lost').hidden = Boolean(live);
  show(part('lost'), symbol(null), html('p', {}, html('b', {}, 'No link, so no value is shown. '), `${sentence(problem ?? '').replace(/\.$/, '')}. This page keeps trying.`.replace('?.', '?')));
}

/** @param {State} state */
export function showLive({ live }) {
  const unit = live ? unitSymbol(live.reading.unit) : '';
  const facts = live?.facts ?? {};
  show(part('value'), shown(live?.value ?? null));
  show(part('unit'), unit);
  show(part('detail'), !live ? 'No link' : [
    live.value === null ? 'No valid reading' : `${live.reading.ohms?.toFixed(3)} Ω`,
    ...live.sensors.map((value, index) => `sensor ${index + 1}: ${shown(value)} ${unit}`),
    ageOf(live),
  ].filter(Boolean).join(' · '));
  show(part('scale'), scale(live?.reading.current ?? null, part('scale').clientWidth));
  show(part('status'), ...describe(live));
  show(part('facts'), ...entries(!live ? [] : [
    ['Sensor', `${facts.sensor} on ${facts.wires} wires`],
    ['4 to 20 mA', `${facts.lrv} to ${facts.urv} ${unit}`],
    ['Extremes', facts.minimum === 'none' ? null : `${facts.minimum} to ${facts.maximum} ${unit}`],
    ['Last failure', facts['last-failure']],
  ]));
  show(part('hookup'), ...live?.hookups.map((hookup) => drawing(hookup, live.hookups.length > 1 ? `Input ${hookup.input}` : 'Transmitter')) ?? [],
    html('p', { class: 'quiet' }, live ? 'A lead shows its resistance where the hookup lets it be measured.' : 'Nothing is known without a link.'));
}

/** @param {Trend} trend */
export function showTrend(trend) {
  show(part('trend'), chart(trend, part('trend').clientWidth, trend.samples.at(-1)?.sensors.length ? 400 : 240));
  show(part('events'), ...trend.events.slice(-MOST_MARKS).map((event, index) => html('li', {}, html('b', {}, `${index + 1} `), `${clock(event.time, trend.now - trend.from)} ${event.text}`)));
}
