// The trend chart. Where there was no value the line is broken, never bridged.

import { svg } from './dom.js';
import { unitSymbol } from './status.js';
import { converted } from './units.js';

const [LEFT, TOP, FOOT] = [52, 40, 24];
export const MOST_MARKS = 6;

/**
 * @param {number} time
 * @param {number} spanMs
 */
export const clock = (time, spanMs) => new Date(time).toLocaleString([], spanMs > 86_400_000
  ? { weekday: 'short', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }
  : { hour: '2-digit', minute: '2-digit', second: spanMs > 3_600_000 ? undefined : '2-digit', hourCycle: 'h23' });

/**
 * Round ticks around the values, over at least one degree so that noise does not fill the chart.
 * @param {number[]} values
 */
function ticksFor(values) {
  const [least, most] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 0];
  const reach = Math.max(1, most - least) * 0.55;
  const power = 10 ** Math.floor(Math.log10(reach / 2));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= reach / 2) ?? 10);
  const [first, last] = [Math.floor(((least + most) / 2 - reach) / step), Math.ceil(((least + most) / 2 + reach) / step)];
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(8)));
}

/**
 * A resistance has no place among temperatures, nor the other way round, so that stretch is drawn as unknown. A failure stays one in any unit.
 * @param {Sample} sample
 * @param {string} unit
 * @returns {Sample}
 */
function inUnit(sample, unit) {
  const value = converted(sample.value, sample.unit, unit, sample.is_difference);
  const sensors = sample.sensors.map((sensor) => converted(sensor, sample.unit, unit));
  return { ...sample, value, sensors, status: value === null && sample.value !== null ? 'lost' : sample.status };
}

/**
 * @param {Trend} trend
 * @param {number} width In pixels, so that the lettering keeps its size.
 * @param {number} height
 */
export function chart({ from, now, samples: all, events }, width, height) {
  const unit = all.findLast((sample) => sample.unit)?.unit ?? '';
  const samples = all.map((sample) => inUnit(sample, unit));
  const ticks = ticksFor(samples.flatMap((sample) => [sample.value, ...sample.sensors]).filter((value) => value !== null));
  const [low, high, right, bottom] = [ticks[0], ticks[ticks.length - 1], width - 8, height - FOOT];
  /** @param {number} time */
  const x = (time) => Math.round((LEFT + (time - from) / (now - from) * (right - LEFT)) * 10) / 10;
  /** @param {number} value */
  const y = (value) => Math.round((bottom - (value - low) / (high - low) * (bottom - TOP)) * 10) / 10;

  /** @type {[string, string, (sample: Sample) => number | null][]} */
  const series = [['Value', '', (sample) => sample.value]];
  if (samples.some((sample) => sample.sensors.length)) {
    series.push(['Sensor 1', 'first', (sample) => sample.sensors[0] ?? null], ['Sensor 2', 'second', (sample) => sample.sensors[1] ?? null]);
  }

  /** @param {(sample: Sample) => number | null} pick */
  const trace = (pick) => samples.map((sample, index) => {
    const value = pick(sample);
    return value === null ? '' : `${index > 0 && pick(samples[index - 1]) !== null ? 'L' : 'M'}${x(sample.time)} ${y(value)}h0`;
  }).join('');

  /** @param {boolean} isFailure */
  const gaps = (isFailure) => svg('path', {
    class: isFailure ? 'gap' : 'gap lost',
    d: samples.map((sample, index) => sample.value === null && (sample.status === 'failure') === isFailure
      ? `M${x(sample.time)} ${TOP}H${x(samples[index + 1]?.time ?? now)}V${bottom}H${x(sample.time)}z` : '').join(''),
  });

  const marks = events.slice(-MOST_MARKS);
  return svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': `Trend of ${series.map(([name]) => name).join(', ')}, with ${events.length} events` },
    gaps(false), gaps(true),
    ...ticks.flatMap((tick) => [svg('path', { class: 'grid', d: `M${LEFT} ${y(tick)}H${right}` }), svg('text', { x: LEFT - 8, y: y(tick) + 4, 'text-anchor': 'end' }, `${tick}`)]),
    ...['start', 'middle', 'end'].map((anchor, index) => svg('text', { x: x(from + (now - from) * index / 2), y: height - 4, 'text-anchor': anchor }, clock(from + (now - from) * index / 2, now - from))),
    svg('text', { x: LEFT - 8, y: 14, 'text-anchor': 'end' }, unit && unitSymbol(unit)),
    svg('path', { class: 'mark', d: events.map((event) => `M${x(event.time)} ${TOP - 4}V${bottom}`).join('') }),
    ...marks.map((event, index) => x(marks[index + 1]?.time ?? Infinity) - x(event.time) > 9 && svg('text', { class: 'strong', x: x(event.time), y: TOP - 8, 'text-anchor': 'middle' }, `${index + 1}`)),
    ...series.flatMap(([name, style, pick], index) => [
      svg('path', { class: `trace ${style}`, d: `${trace(pick)}${series.length > 1 ? `M${LEFT + 100 * index} 10h24` : ''}` }),
      series.length > 1 && svg('text', { x: LEFT + 100 * index + 30, y: 14 }, name),
    ]));
}
