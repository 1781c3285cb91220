// The dialog in which every change to the transmitter is seen before it is made.

import { adviceBox } from './advice.js';
import { find, html, keyed, part, sentence, show, table } from './dom.js';

/**
 * @param {string} name
 * @param {[string, string]} headings
 * @param {ReviewRow[]} rows
 */
export const differences = (name, headings, rows) =>
  table(name, ['Setting', ...headings], rows.map(({ name: key, label, from, to }) => [keyed(label, key), from || '(empty)', html('b', {}, to || '(empty)')]), 'words differences');

/** @param {ChangeReview} review */
const noteOn = ({ rows, advice }) => advice ? null : rows.length ? 'It is applied all or nothing, and may move the loop current.' : 'No setting would change.';

/**
 * @param {Presentation} presentation
 * @param {ChangeReview} review
 * @returns {Promise<'apply' | 'cancel' | Values>} Or the edits with which to review it again.
 */
export function decide({ title, verb = 'Apply', words, extra }, review) {
  const [dialog, apply] = [find('review', HTMLDialogElement), find('review-apply', HTMLButtonElement)];
  /** @type {Values | null} */
  let added = null;
  /** @param {Values} edits */
  const again = (edits) => {
    added = edits;
    dialog.close();
  };

  const note = words ?? noteOn(review);
  show(part('review-title'), title);
  part('review-body').replaceChildren(html('div', {},
    review.advice && adviceBox(review.advice, again, { hasFields: true }),
    ...review.warnings.map((warning) => html('p', { class: 'warning' }, sentence(warning))),
    extra,
    review.rows.length > 0 && differences('Changes', ['Now', 'After'], review.rows),
    note && html('p', { class: !words && 'quiet' }, note)));
  [apply.textContent, apply.disabled] = [verb, Boolean(review.advice)];
  dialog.returnValue = '';
  dialog.showModal();
  dialog.querySelector('input')?.focus();
  dialog.scrollTop = 0;
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(added ?? (dialog.returnValue === 'apply' ? 'apply' : 'cancel')), { once: true }));
}
