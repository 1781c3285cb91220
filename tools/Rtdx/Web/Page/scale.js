// The loop current on the scale of NAMUR NE43.

import { svg } from './dom.js';

/** @type {[number, number, string][]} */
const ZONES = [[2, 3.6, 'alarm'], [3.6, 3.8, 'none'], [3.8, 20.5, 'signal'], [20.5, 21, 'none'], [21, 24, 'alarm']];

/** @param {number} milliamps */
export const isAlarm = (milliamps) => milliamps <= 3.6 || milliamps >= 21;

/**
 * @param {number | null} milliamps
 * @param {number} width In pixels, so that the lettering keeps its size.
 */
export function scale(milliamps, width) {
  /** @param {number} current */
  const x = (current) => Math.round((Math.min(24, Math.max(2, current)) - 2) / 22 * width);
  const label = milliamps === null ? 'Not known' : `${milliamps.toFixed(3)} mA${isAlarm(milliamps) ? ', alarm' : ''}`;
  return svg('svg', { viewBox: `0 0 ${width} 76`, role: 'img', 'aria-label': `Loop current: ${label}` },
    ...ZONES.map(([from, to, zone]) => svg('rect', { class: `zone-${zone}`, x: x(from), y: 34, width: x(to) - x(from), height: 16 })),
    ...[4, 8, 12, 16, 20].flatMap((tick) => [svg('path', { class: 'axis', d: `M${x(tick)} 34v22` }), svg('text', { x: x(tick), y: 71, 'text-anchor': 'middle' }, `${tick}`)]),
    width > 520 && svg('text', { x: 0, y: 71 }, 'alarm'),
    svg('text', { x: width, y: 71, 'text-anchor': 'end' }, 'alarm'),
    milliamps !== null && svg('path', { class: 'pointer', d: `M${x(milliamps) - 7} 22h14l-5.5 10v20h-3v-20z` }),
    svg('text', { class: 'strong', x: Math.min(width - 85, Math.max(85, x(milliamps ?? 13))), y: 15, 'text-anchor': 'middle', 'font-size': 15 }, label));
}
