// The settings as a whole: back up, compare, restore, report and reset.

import { button } from './advice.js';
import { download, link, post } from './api.js';
import { changeEnded, makeChange } from './change.js';
import { attempt, find, html, onFile, part, show } from './dom.js';
import { differences } from './review.js';

const MESSAGE = 'backup-message';

const saveBackup = async () => `Saved as ${await download('backup')}.`;

/** @param {File} file */
function restore(file) {
  const trims = find('restore-trims', HTMLInputElement).checked ? 'on' : '';
  return makeChange({
    title: `Restore ${file.name}`,
    message: MESSAGE,
    done: 'Restored, and read back.',
    review: (also) => post('restore/review', { trims, also: JSON.stringify(also) }, file),
    apply: (query) => post('restore/apply', { ...query, trims }, file),
  });
}

/** @param {File} file */
async function compare(file) {
  show(part('comparison'));
  /** @type {Comparison} */
  const { saved, settings, board, same } = await post('compare', {}, file);
  const count = settings.length + board.length;
  const verdict = count === 0 ? `All ${same} settings and trims are the same.` : `${count} ${count === 1 ? 'differs' : 'differ'}, and ${same} are the same.`;
  show(part('comparison'),
    html('h3', {}, `Compared with ${file.name}`),
    html('p', {}, html('b', {}, verdict), ` Nothing was changed.${saved ? ` The file was saved on ${saved.slice(0, 10)}.` : ''}`),
    settings.length > 0 && differences('Settings that differ', ['Transmitter', 'File'], settings),
    board.length > 0 && html('p', { class: 'quiet' }, 'These belong to one board, and so differ between two:'),
    board.length > 0 && differences('Trims that differ', ['Transmitter', 'File'], board));
}

const resetToFactory = () => makeChange({
  title: 'Factory reset',
  verb: 'Reset to factory settings',
  extra: html('div', { class: 'hint' },
    html('div', { class: 'titled' }, 'Only a backup can bring the settings back.', button('Save a backup first', () => attempt('reset-backup-message', saveBackup))),
    html('p', { id: 'reset-backup-message', class: 'message', role: 'status' })),
  message: 'reset-message',
  done: 'The transmitter has its factory settings. Set it up under Settings, or restore a backup.',
  review: () => post('reset/review'),
  apply: (query, review) => post('reset/apply', query, { held: review.held, edits: {} }),
});

export function startBackups() {
  part('backup').addEventListener('click', () => attempt(MESSAGE, saveBackup));
  onFile('restore', restore);
  onFile('compare', (file) => attempt(MESSAGE, () => compare(file)));
  part('reset').addEventListener('click', resetToFactory);
  document.querySelectorAll('a.report').forEach((anchor) => anchor.setAttribute('href', link('report')));
  changeEnded.listen(() => show(part('comparison')));
}
