// A refusal, with the controls that it takes to follow its advice.

import { post } from './api.js';
import { html, sentence } from './dom.js';
import { Fields } from './fields.js';
import { sendChange } from './outcome.js';

/**
 * @param {string} label
 * @param {() => unknown} action
 */
export function button(label, action) {
  const made = html('button', { type: 'button' }, label);
  made.addEventListener('click', action);
  return made;
}

/**
 * @param {HTMLElement} input
 * @param {() => unknown} action
 */
const onEnter = (input, action) => input.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && event.target instanceof HTMLInputElement) {
    event.preventDefault();
    action();
  }
});

/**
 * @param {'unlock_pin' | 'unlock_hart'} step
 * @param {() => unknown} onUnlocked
 */
function unlocker(step, onUnlocked) {
  const pin = html('input', { type: 'password', inputmode: 'numeric', autocomplete: 'off', size: 9 });
  const message = html('p', { class: 'message error', role: 'status' });
  const unlock = async () => {
    const body = { action: step === 'unlock_pin' ? 'unlock' : 'unlock-hart', digits: pin.value.trim() };
    [pin.value, message.textContent] = ['', ''];
    try {
      if (await sendChange('Unlock', (query) => post('pin', query, body), () => {}) === 'sent') {
        onUnlocked();
      }
    } catch (failure) {
      message.textContent = sentence(failure instanceof Error ? failure.message : String(failure));
    }
  };
  onEnter(pin, unlock);
  return [html('div', { class: 'row' }, step === 'unlock_pin' && html('label', {}, 'PIN', pin), button(step === 'unlock_pin' ? 'Unlock' : 'End the HART lock', unlock)), message];
}

function goToFactoryReset() {
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  location.hash = 'service';
  setTimeout(() => document.getElementById('reset')?.click());
}

/**
 * @param {FormField[]} fields
 * @param {(edits: Values) => unknown} onEdits
 */
function editor(fields, onEdits) {
  /** @type {Values} */
  const edits = {};
  const controls = new Fields('advised', (name, value) => { edits[name] = value; });
  const grid = html('div', { class: 'fields' }, ...fields.map((field) => controls.show(field)));
  onEnter(grid, () => onEdits(edits));
  return [grid, html('div', { class: 'row' }, button('Try these values', () => onEdits(edits)))];
}

/**
 * @param {Advice} advice
 * @param {(edits: Values) => unknown} onEdits Is called with none when the change is worth another try as it is.
 * @param {{ hasFields?: boolean, style?: string }} options A form has the fields already.
 */
export function adviceBox({ text, fields, remedies, first_step: step }, onEdits, { hasFields = false, style = 'refusal' } = {}) {
  const buttons = [
    ...remedies.map(({ label, edits }) => button(label, () => onEdits(edits))),
    ...step === 'retry' ? [button('Try again', () => onEdits({}))] : [],
    ...step === 'factory_reset' ? [button('Factory reset…', goToFactoryReset)] : [],
  ];
  return html('div', { class: `advice of-${style}` },
    html('p', { class: style === 'refusal' && 'refusal' }, text),
    buttons.length > 0 && html('div', { class: 'row' }, ...buttons),
    ...step === 'unlock_pin' || step === 'unlock_hart' ? unlocker(step, () => onEdits({})) : [],
    ...hasFields && fields.length > 0 ? editor(fields, onEdits) : []);
}

/** @param {Advice} advice */
export const offersAWayOut = ({ fields, remedies, first_step: step }) => fields.length + remedies.length > 0 || step !== 'none';
