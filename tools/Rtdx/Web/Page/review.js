// The dialog in which every change to the transmitter is seen before it is made.

import { find, html, part, sentence, show, table } from './dom.js';

/** @param {string} value */
const shortened = (value) => value.length > 80 ? `${value.slice(0, 77)}…` : value || '(empty)';

/**
 * @param {string} title
 * @param {Review} review
 * @returns {Promise<boolean>} Whether to apply it.
 */
export function confirmed(title, { differences, warnings = [], refusal }) {
  const dialog = find('review', HTMLDialogElement);
  show(part('review-title'), title);
  show(part('review-body'),
    differences.length ? table('Changes', ['Setting', 'Now', 'After'], differences.map(({ name, from, to }) => [name, shortened(from), html('b', {}, shortened(to))]), 'words') : null,
    ...warnings.map((warning) => html('p', { class: 'warning' }, sentence(warning))),
    refusal ? html('p', { class: 'refusal' }, `The transmitter would refuse: ${refusal}`)
      : html('p', { class: 'quiet' }, differences.length ? 'It is applied all or nothing, and may move the loop current.' : 'No setting would change.'));
  find('review-apply', HTMLButtonElement).disabled = Boolean(refusal);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(dialog.returnValue === 'apply'), { once: true }));
}
