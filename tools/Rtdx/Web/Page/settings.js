// The settings form. rtdx says which fields there are, and what the transmitter would make of the edits.

import { get, post } from './api.js';
import { attempt, find, html, onSubmit, part, show } from './dom.js';
import { confirmed } from './review.js';

const MESSAGE = 'settings-message';
const PAUSE_MS = 400;

/** @type {Record<string, string>} */
let held = {};
/** @type {Record<string, string>} */
let edits = {};
let reviews = 0;

/**
 * Each is made once and then kept up to date, so that typing and the focus survive a review.
 * @type {Map<string, { box: HTMLElement, label: HTMLElement, input: HTMLInputElement | HTMLSelectElement, help: HTMLElement }>}
 */
const controls = new Map();
/** @type {Map<string, { set: HTMLElement, fields: HTMLElement }>} */
const groups = new Map();

/** @param {FormField} field */
function controlFor({ name, choices }) {
  const id = `setting-${name}`;
  const attributes = { id, name, 'aria-describedby': `${id}-help` };
  const input = choices ? html('select', attributes, ...choices.map((choice) => html('option', {}, choice))) : html('input', { ...attributes, autocomplete: 'off', spellcheck: 'false' });
  const [label, help] = [html('label', { for: id }), html('div', { id: `${id}-help` })];
  const control = { box: html('div', { class: 'field' }, label, input, help), label, input, help };
  controls.set(name, control);
  return control;
}

/** @param {string} name */
function groupFor(name) {
  const fields = html('div', { class: 'fields' });
  const group = { set: html('fieldset', { class: 'card' }, html('legend', {}, name), fields), fields };
  groups.set(name, group);
  return group;
}

/**
 * Moves only what is out of place, as an element that is moved loses the focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
function arrange(parent, children) {
  [...parent.children].filter((child) => !children.some((wanted) => wanted === child)).forEach((child) => child.remove());
  children.forEach((child, index) => parent.children[index] === child || parent.insertBefore(child, parent.children[index] ?? null));
}

/** @param {FormField} field */
function showField(field) {
  const { box, label, input, help } = controls.get(field.name) ?? controlFor(field);
  box.classList.toggle('edited', field.name in edits);
  show(label, field.name + (field.unit ? `, ${field.unit}` : ''));
  show(help, field.refusal && html('p', { class: 'refusal' }, field.refusal), html('p', { class: 'quiet' }, field.help + (field.choices ? '' : ` (${field.allowed})`)));
  input.setAttribute('aria-invalid', `${Boolean(field.refusal)}`);
  if (!(field.name in edits) && input.value !== field.value) {
    input.value = field.value;
  }
  return box;
}

async function review() {
  const mine = ++reviews;
  /** @type {SettingsForm} */
  const form = await post('settings/review', {}, { held, edits });
  if (mine === reviews) {
    arrange(part('groups'), [...new Set(form.fields.map((field) => field.group))].map((name) => {
      const group = groups.get(name) ?? groupFor(name);
      arrange(group.fields, form.fields.filter((field) => field.group === name).map(showField));
      return group.set;
    }));
    const count = Object.keys(edits).length;
    part('pending').hidden = count === 0;
    show(part('pending-text'), form.refusal ? html('span', { class: 'refusal' }, form.refusal) : `${count} edited, and not yet applied.`);
  }
  return form;
}

async function reload() {
  held = await get('settings');
  await review();
}

/** Reads the settings again. Edits are kept. */
export const loadSettings = () => attempt(MESSAGE, reload);

export const hasSettings = () => Object.keys(held).length > 0;

export function startSettings() {
  const form = find('settings', HTMLFormElement);
  let typing = 0;
  form.addEventListener('input', ({ target }) => {
    if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
      edits[target.name] = target.value;

      // With another unit or sensor, the same number is a value of its own.
      if (target.value === held[target.name] && Object.keys(edits).every((name) => name === target.name || !['unit', 'sensor'].includes(name))) {
        delete edits[target.name];
      }
      clearTimeout(typing);
      typing = setTimeout(() => attempt(MESSAGE, async () => { await review(); }), target instanceof HTMLSelectElement ? 0 : PAUSE_MS);
    }
  });
  part('discard').addEventListener('click', () => {
    edits = {};
    loadSettings();
  });
  onSubmit(form, () => attempt(MESSAGE, async () => {
    clearTimeout(typing);
    if (Object.keys(edits).length === 0 || !await confirmed('Review the changes', await review())) {
      return '';
    }
    try {
      held = await post('settings/apply', {}, { held, edits });
    } catch (failure) {
      await reload().catch(() => {});
      throw failure;
    }
    edits = {};
    await review();
    return 'Applied, and read back.';
  }));
}
