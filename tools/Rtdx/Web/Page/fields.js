// The controls of settings, for the form, the set-up and a refusal alike.

import { html, keyed, show } from './dom.js';
import { editTable } from './points.js';

// That goes without saying.
const ANY_LEVEL = "a value in the sensor's range";

/**
 * Moves only what is out of place, as an element that is moved loses the focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
export function arrange(parent, children) {
  [...parent.children].filter((child) => !children.some((wanted) => wanted === child)).forEach((child) => child.remove());
  children.forEach((child, index) => parent.children[index] === child || parent.insertBefore(child, parent.children[index] ?? null));
}

/** @param {FormField} field */
function helpOf({ name, help, allowed, choices, shown }) {
  if (name === 'points') {
    return `${shown}.`;
  }
  return choices || allowed === ANY_LEVEL ? help : `${help} Enter ${allowed.replace(ANY_LEVEL, 'a value')}.`;
}

/** Each control is made once and then kept up to date, so that typing and the focus survive a review. */
export class Fields {
  /** @type {Map<string, { box: HTMLElement, input: HTMLInputElement | HTMLSelectElement | HTMLButtonElement, unit: HTMLElement, help: HTMLElement }>} */
  #controls = new Map();
  #prefix;
  #onEdit;
  #valueOf;

  /**
   * @param {string} prefix Of the ids.
   * @param {(name: string, value: string, isFinished: boolean) => void} onEdit
   * @param {(name: string) => string | undefined} valueOf Any other setting, as it will be.
   */
  constructor(prefix, onEdit, valueOf = () => undefined) {
    this.#prefix = prefix;
    this.#onEdit = onEdit;
    this.#valueOf = valueOf;
  }

  /**
   * @param {FormField} field
   * @param {{ value?: string, isEdited?: boolean, isRefused?: boolean }} state
   */
  show(field, { value = field.value, isEdited = false, isRefused = false } = {}) {
    const { box, input, unit, help } = this.#controls.get(field.name) ?? this.#make(field);
    box.classList.toggle('edited', isEdited);
    box.classList.toggle('refused', isRefused);
    show(unit, field.unit);
    show(help, helpOf(field));
    if (!(input instanceof HTMLButtonElement)) {
      input.setAttribute('aria-invalid', `${isRefused}`);
    }
    if (input.value !== value) {
      input.value = value;
    }
    return box;
  }

  /** @param {FormField} field */
  #make(field) {
    const id = `${this.#prefix}-${field.name}`;
    const input = this.#inputFor(field, { id, 'aria-describedby': `${id}-unit ${id}-help` });
    const [unit, help] = [html('span', { id: `${id}-unit`, class: 'suffix' }), html('p', { id: `${id}-help`, class: 'quiet' })];
    const label = input instanceof HTMLButtonElement ? html('div', { class: 'label' }) : html('label', { class: 'label', for: id });
    label.append(keyed(field.label, field.name));
    const control = { box: html('div', { class: 'field' }, label, html('div', { class: 'entry' }, input, unit), help), input, unit, help };
    this.#controls.set(field.name, control);
    return control;
  }

  /**
   * @param {FormField} field
   * @param {Attributes} attributes
   */
  #inputFor({ name, choices, choice_labels: labels }, attributes) {
    if (name === 'points') {
      const button = html('button', { ...attributes, type: 'button' }, 'Edit the table…');
      button.addEventListener('click', async () => {
        const points = await editTable(button.value, this.#valueOf('unit') ?? 'C', this.#valueOf('interpolation') ?? 'linear');
        if (points) {
          button.value = points;
          this.#onEdit(name, points, true);
        }
      });
      return button;
    }

    /** @type {(word: string, label: string) => string} */
    const withWord = (word, label) => label.toLowerCase().replace(/\W/g, '').includes(word.toLowerCase().replace(/\W/g, '')) ? label : `${label} (${word})`;
    const input = choices ? html('select', attributes, ...choices.map((word, index) => html('option', { value: word }, withWord(word, labels?.[index] ?? word))))
      : html('input', { ...attributes, autocomplete: 'off', spellcheck: 'false' });
    input.addEventListener('input', () => this.#onEdit(name, input.value, Boolean(choices)));
    return input;
  }
}
