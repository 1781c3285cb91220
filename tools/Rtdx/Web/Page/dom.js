// Builds elements. Every text goes in as a text node, so nothing that a user or a transmitter says becomes markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`The page has no ${id}.`);
  }
  return element;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/** @param {Child[]} children */
const present = (children) => children.filter((child) => child !== null && child !== undefined && child !== false);

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== null && value !== undefined) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  element.append(...present(children));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/**
 * Replaces the content only if it differs, which spares the focus and a screen reader.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function show(parent, ...children) {
  const next = html('div', {}, ...children);
  if (next.innerHTML !== parent.innerHTML) {
    parent.replaceChildren(...next.childNodes);
  }
}

/**
 * A label in the trade's words, with the console's key beside it.
 * @param {string} label
 * @param {string} key
 */
export const keyed = (label, key) => html('span', {}, `${label} `, html('code', { class: 'key' }, key));

/** @param {[Child, string | null | undefined][]} pairs */
export const entries = (pairs) => pairs.filter(([, text]) => text).flatMap(([label, text]) => [html('dt', {}, label), html('dd', {}, text)]);

/**
 * Never a negative zero.
 * @param {number} value
 * @param {number} decimals
 */
export const fixed = (value, decimals) => (Number(value.toFixed(decimals)) + 0).toFixed(decimals);

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {string} label
 * @param {string[]} headings
 * @param {Child[][]} rows
 * @param {string} style
 */
export const table = (label, headings, rows, style = '') => html('div', { class: 'scrolls', tabindex: 0, role: 'group', 'aria-label': label },
  html('table', { class: style },
    html('thead', {}, html('tr', {}, ...headings.map((heading) => html('th', { scope: 'col' }, heading)))),
    html('tbody', {}, ...rows.map((row) => html('tr', {}, ...row.map((cell) => html('td', { class: cell === 'fail' && 'fail' }, cell)))))));

/**
 * A plot as rtdx draws it for a certificate. Its texts were escaped there.
 * @param {string} markup
 */
export const plot = (markup) => new DOMParser().parseFromString(markup, 'text/html').querySelector('svg');

/**
 * @param {HTMLFormElement[]} forms
 * @returns {Query}
 */
export const valuesOf = (...forms) => Object.fromEntries(forms.flatMap((form) => [...new FormData(form)]).map(([name, value]) => [name, String(value)]));

/**
 * Runs something that the user asked for, and says how it went. The action may return what to say.
 * @param {string} messageId
 * @param {() => Promise<string | void>} action
 */
export async function attempt(messageId, action) {
  const message = part(messageId);
  const slow = setTimeout(() => { message.textContent = document.querySelector('dialog[open]') ? '' : 'Working…'; }, 400);
  [message.className, message.textContent] = ['message', ''];
  try {
    const outcome = await action();
    [message.className, message.textContent] = [outcome ? 'message done' : 'message', outcome ?? ''];
  } catch (failure) {
    [message.className, message.textContent] = ['message error', sentence(failure instanceof Error ? failure.message : String(failure))];
  } finally {
    clearTimeout(slow);
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {(button: string) => unknown} handler
 */
export function onSubmit(form, handler) {
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    handler(event.submitter instanceof HTMLButtonElement ? event.submitter.value : '');
  });
}

/**
 * The same file can be chosen twice running.
 * @param {string} id
 * @param {(file: File) => unknown} handler
 */
export function onFile(id, handler) {
  const input = find(id, HTMLInputElement);
  input.addEventListener('change', () => {
    const file = input.files?.[0];
    input.value = '';
    if (file) {
      handler(file);
    }
  });
}
