// The drawing of one input: the transmitter, each lead, and the element.

import { svg } from './dom.js';

const [TERMINAL, JOINT, ELEMENT, TOP, PITCH] = [104, 318, 372, 40, 42];

const TERMINALS = ['F+', 'S+', 'S-', 'F-'];

/** @type {Record<string, string | undefined>} */
const WORDS = { suspect: 'check this', high: 'too high', cut: 'cut' };

/** @param {HookupPart} part */
const noteOf = (part) => [part.note, WORDS[part.state]].filter(Boolean).join(', ');

/**
 * @param {Hookup} hookup
 * @param {string} title What stands in the transmitter's box.
 * @param {boolean} isCuttable Whether each part is a button, which names it in data-part.
 */
export function drawing({ element, leads }, title, isCuttable = false) {
  const bottom = TOP + PITCH * 3;
  const middle = (TOP + bottom) / 2;

  /**
   * @param {HookupPart} part
   * @param {Attributes} target
   * @param {Element[]} shapes
   */
  const group = (part, target, ...shapes) => svg('g', { class: part.state },
    isCuttable && svg('rect', { class: 'target', rx: 6, ...target, role: 'button', tabindex: 0, 'data-part': part.name, 'aria-label': `Cut ${part.name}`, 'aria-pressed': `${part.state === 'cut'}` }),
    ...shapes);

  /** @param {string} name */
  function terminal(name) {
    const y = TOP + PITCH * TERMINALS.indexOf(name);
    return svg('g', {},
      svg('circle', { class: 'terminal', cx: TERMINAL, cy: y, r: 6 }),
      svg('text', { class: 'strong', x: TERMINAL - 14, y: y + 5, 'text-anchor': 'end' }, name));
  }

  /** @param {HookupPart} lead */
  function wire(lead) {
    const y = TOP + PITCH * TERMINALS.indexOf(lead.name);
    const run = lead.state === 'cut' ? `H190l10 -9M232 ${y + 9}l10 -9` : '';
    return group(lead, { x: TERMINAL + 8, y: y - 25, width: JOINT - TERMINAL - 14, height: PITCH - 2 },
      svg('path', { class: 'wire', d: `M${TERMINAL} ${y}${run}H${JOINT}V${lead.name.endsWith('+') ? TOP : bottom}` }),
      svg('text', { class: 'note', x: 216, y: y - 11, 'text-anchor': 'middle' }, noteOf(lead)));
  }

  const zigzag = element.state === 'cut' ? 'l10 5-20 10 10 5m0 20 10 5-20 10 10 5' : 'l10 5-20 10 20 10-20 10 20 10-20 10 10 5';
  const summary = [element, ...leads].map((part) => `${part.name} ${noteOf(part) || part.state}`).join('; ');
  return svg('svg', { viewBox: `0 0 476 ${bottom + 28}`, role: isCuttable ? 'group' : 'img', 'aria-label': `${title}: ${summary}` },
    svg('rect', { class: 'box', x: 4, y: TOP - 26, width: TERMINAL - 4, height: bottom - TOP + 50, rx: 10 }),
    svg('text', { transform: `translate(32 ${middle}) rotate(-90)`, 'text-anchor': 'middle' }, title),
    ...leads.map(wire),
    ...TERMINALS.map(terminal),
    group(element, { x: ELEMENT - 24, y: middle - 44, width: 48, height: 88 },
      svg('path', { class: 'wire', d: `M${JOINT} ${TOP}H${ELEMENT}V${middle - 30}${zigzag}V${bottom}H${JOINT}` }),
      svg('text', { x: ELEMENT + 18, y: middle - 2 }, 'Element'),
      svg('text', { class: 'note', x: ELEMENT + 18, y: middle + 15 }, noteOf(element))));
}
