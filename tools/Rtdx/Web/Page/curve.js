// A sensor's table, drawn as resistance against temperature.

import { svg } from './dom.js';

const [LEFT, TOP, HEIGHT, FOOT] = [56, 28, 250, 42];

/**
 * An axis from a round number to a round number.
 * @param {number[]} values
 * @param {number} from In pixels.
 * @param {number} to
 */
function axisFor(values, from, to) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const rough = (most - least || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: Array.from({ length: count + 1 }, (_, index) => Number(((first + index) * step).toPrecision(8))),
    /** @param {number} value */
    at: (value) => Math.round((from + (value / step - first) / count * (to - from)) * 10) / 10,
  };
}

/**
 * @param {CurveTable} table One that is wrong has no line, so its points are joined as they come, which shows where.
 * @param {number} width In pixels, so that the lettering keeps its size.
 */
export function curveChart({ points, line }, width) {
  const [right, bottom] = [width - 18, HEIGHT - FOOT];
  const x = axisFor(points.map(([celsius]) => celsius), LEFT, right);
  const y = axisFor(points.map(([, ohms]) => ohms), bottom, TOP);
  const path = (line.length ? line : points).map(([celsius, ohms], index) => `${index ? 'L' : 'M'}${x.at(celsius)} ${y.at(ohms)}`).join('');
  return svg('svg', { viewBox: `0 0 ${width} ${HEIGHT}`, role: 'img', 'aria-label': `Resistance against temperature, through ${points.length} points` },
    ...y.ticks.flatMap((tick) => [svg('path', { class: 'grid', d: `M${LEFT} ${y.at(tick)}H${right}` }), svg('text', { x: LEFT - 8, y: y.at(tick) + 4, 'text-anchor': 'end' }, `${tick}`)]),
    ...x.ticks.flatMap((tick) => [svg('path', { class: 'grid', d: `M${x.at(tick)} ${TOP}V${bottom}` }), svg('text', { x: x.at(tick), y: bottom + 18, 'text-anchor': 'middle' }, `${tick}`)]),
    svg('text', { x: 0, y: 13 }, 'Resistance, Ω'),
    svg('text', { x: (LEFT + right) / 2, y: HEIGHT - 4, 'text-anchor': 'middle' }, 'Temperature, °C'),
    svg('path', { class: line.length ? 'trace' : 'trace first', d: path }),
    ...points.map(([celsius, ohms]) => svg('circle', { class: 'pass', cx: x.at(celsius), cy: y.at(ohms), r: points.length > 30 ? 1.5 : 3 })));
}
