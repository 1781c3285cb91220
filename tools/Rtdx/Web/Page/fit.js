// From a spreadsheet to a probe's own curve, its certificate and the transmitter.

import { link, post } from './api.js';
import { makeChange } from './change.js';
import { attempt, entries, find, html, keyed, onFile, onSubmit, part, plot, sentence, valuesOf } from './dom.js';
import { SheetPanel } from './sheet.js';

const MESSAGE = 'fit-message';

const sheet = new SheetPanel('fit-sheet', 'fit/sheet', (file) => fit(file));

/** @param {Fit} fit */
function uploadForm({ id }) {
  const message = `upload-${id}`;
  const form = html('form', { class: 'row' },
    html('label', {}, keyed('Lower range value', 'lrv'), html('input', { name: 'lrv', size: 6, placeholder: 'as it is' })),
    html('label', {}, keyed('Upper range value', 'urv'), html('input', { name: 'urv', size: 6, placeholder: 'as it is' })),
    html('label', { class: 'check' }, html('input', { name: 'extrapolate', type: 'checkbox' }), 'Extrapolate'),
    html('button', { class: 'primary' }, 'Upload the curve'));
  onSubmit(form, () => {
    const typed = { id, ...valuesOf(form) };
    makeChange({
      title: 'Upload the curve',
      message,
      done: 'Uploaded, and read back.',
      review: (also) => post('fit/review', { ...typed, also: JSON.stringify(also) }),
      apply: (query) => post('fit/upload', { ...typed, ...query }),
    });
  });
  return [form, html('p', { id: message, class: 'message', role: 'status' })];
}

/** @param {Fit} fit */
const describe = (fit) => html('div', {},
  html('h3', {}, fit.probe ?? sheet.file?.name),
  ...fit.warnings.map((warning) => html('p', { class: 'warning' }, sentence(warning))),
  html('dl', { class: 'facts' }, ...entries(fit.summary)),
  plot(fit.plot),
  html('div', { class: 'row' },
    html('a', { class: 'button', href: link('fit/certificate', { id: fit.id }), target: '_blank', rel: 'noopener' }, 'Print the certificate'),
    html('a', { class: 'button', href: link('fit/file', { id: fit.id }), download: true }, 'Save the fit')),
  ...uploadForm(fit));

/**
 * @param {File | null | undefined} file
 * @returns {unknown}
 */
const fit = (file) => file && attempt(MESSAGE, async () => {
  part('fits').replaceChildren();
  /** @type {Fit[] | null} */
  const fits = await sheet.send('fit', valuesOf(find('fitting', HTMLFormElement), find('paperwork', HTMLFormElement)), file);
  if (fits) {
    part('fits').replaceChildren(...fits.map(describe));
  }
});

export function startFit() {
  const [form, paperwork, drop] = [find('fitting', HTMLFormElement), find('paperwork', HTMLFormElement), part('drop')];
  onFile('sheet', fit);
  onSubmit(form, () => {});
  paperwork.addEventListener('change', () => fit(sheet.file));
  form.addEventListener('change', () => {
    for (const label of form.querySelectorAll('label')) {
      label.hidden = Boolean(label.dataset.model) && label.dataset.model !== valuesOf(form).model;
      label.control?.toggleAttribute('disabled', label.hidden);
    }
    fit(sheet.file);
  });
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    drop.addEventListener(type, (event) => {
      event.preventDefault();
      drop.classList.toggle('over', type === 'dragover');
      fit(type === 'drop' ? event.dataTransfer?.files[0] : null);
    });
  }
}
