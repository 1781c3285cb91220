// The editor of a sensor's table. rtdx reads what is pasted, and checks the rows.

import { post } from './api.js';
import { curveChart } from './curve.js';
import { attempt, find, html, part, sentence, show } from './dom.js';

const PAUSE_MS = 250;

/** @type {TableRow[]} */
let rows = [];
/** Null while the rows are wrong, or not yet checked. @type {string | null} */
let checked = null;
let interpolation = 'linear';
let changes = 0;
let typing = 0;
let isStarted = false;

/** @param {string | null} value */
function allow(value) {
  checked = value;
  find('points-use', HTMLButtonElement).disabled = value === null;
}

async function check() {
  const mine = changes;
  /** @type {CurveTable} */
  const table = await post('points/check', { interpolation }, rows).catch((failure) => ({ errors: [], problem: sentence(failure.message), value: null, points: [], line: [] }));
  if (mine === changes) {
    part('points-rows').querySelectorAll('.wrong').forEach((cell, index) => show(cell, table.errors[index]));
    show(part('points-problem'), rows.some(({ celsius, ohms }) => celsius || ohms) && table.problem);
    show(part('points-curve'), table.points.length > 1 && curveChart(table, part('points-curve').clientWidth));
    allow(table.value);
  }
}

/**
 * @param {() => unknown} action
 * @param {number} pauseMs
 */
function afterAChange(action, pauseMs = PAUSE_MS) {
  changes++;
  allow(null);
  clearTimeout(typing);
  typing = setTimeout(action, pauseMs);
}

/**
 * @param {TableRow} row
 * @param {number} index
 */
function rowFor(row, index) {
  /** @type {(key: keyof TableRow, name: string) => HTMLElement} */
  const cell = (key, name) => {
    const input = html('input', { value: row[key], 'aria-label': `${name} of row ${index + 1}`, autocomplete: 'off' });
    input.addEventListener('input', () => {
      row[key] = input.value;
      afterAChange(check);
    });
    return html('td', {}, input);
  };
  const remove = html('button', { 'aria-label': `Remove row ${index + 1}` }, '✕');
  remove.addEventListener('click', () => showRows(rows.filter((other) => other !== row)));
  return [
    html('tr', {}, html('th', { scope: 'row' }, `${index + 1}`), cell('celsius', 'Temperature'), cell('ohms', 'Resistance'), html('td', {}, remove)),
    html('tr', {}, html('td', { class: 'wrong', colspan: 4 })),
  ];
}

/** @param {TableRow[]} wanted */
function showRows(wanted) {
  rows = wanted;
  part('points-rows').replaceChildren(...rows.flatMap(rowFor));
  afterAChange(check, 0);
}

const readPaste = () => attempt('points-note', async () => {
  const [mine, text] = [changes, find('points-paste', HTMLTextAreaElement).value];
  if (!text.trim()) {
    await check();
    return '';
  }

  const [unit, decimal] = ['points-unit', 'points-decimal'].map((id) => find(id, HTMLSelectElement).value);
  /** @type {PastedColumns} */
  const pasted = await post('points/paste', {}, { text, unit, decimal, is_swapped: find('points-swap', HTMLInputElement).checked });
  if (mine === changes) {
    showRows(pasted.rows);
  }
  return pasted.notes.join(' ');
});

function start() {
  ['points-paste', 'points-unit', 'points-decimal', 'points-swap'].forEach((id) => part(id).addEventListener('input', () => afterAChange(readPaste)));
  part('points-add').addEventListener('click', () => {
    showRows([...rows, { celsius: '', ohms: '' }]);
    [...part('points-rows').querySelectorAll('input')].at(-2)?.focus();
  });

  // Whole columns replace the table, wherever in it they are pasted.
  part('points').addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (text.trim().includes('\n')) {
      event.preventDefault();
      find('points-paste', HTMLTextAreaElement).value = text;
      afterAChange(readPaste, 0);
    }
  });
}

/**
 * @param {string} value The points setting.
 * @param {string} unit The one that pasted temperatures are taken to be in.
 * @param {string} joining The interpolation setting.
 * @returns {Promise<string | null>} The new value, or null if it was cancelled.
 */
export function editTable(value, unit, joining) {
  const dialog = find('points', HTMLDialogElement);
  if (!isStarted) {
    isStarted = true;
    start();
  }

  interpolation = joining;
  find('points-paste', HTMLTextAreaElement).value = '';
  find('points-unit', HTMLSelectElement).value = unit;
  find('points-swap', HTMLInputElement).checked = false;
  ['points-note', 'points-problem', 'points-curve'].forEach((id) => show(part(id)));
  const held = value.replace(/[[\]]/g, '').split(';').filter((point) => point.trim()).map((point) => point.split(':'));
  showRows((held.length ? held : [[], []]).map(([celsius = '', ohms = '']) => ({ celsius, ohms })));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(dialog.returnValue === 'use' ? checked : null), { once: true }));
}
