// Replays a log, to show whether these settings would have tripped the plant.

import { attempt, entries, find, html, onFile, onSubmit, part, sentence, show, table, valuesOf } from './dom.js';
import { SheetPanel } from './sheet.js';

const MESSAGE = 'replay-message';
const LONGEST_PLAY_SECONDS = 120;

const log = new SheetPanel('log-sheet', 'bench/sheet', (file) => attempt(MESSAGE, () => replay(file)));

/** @param {number} seconds */
const duration = (seconds) => seconds < 600 ? `${Number(seconds.toFixed(2))} s` : `${(seconds / 3600).toFixed(2)} h`;

/** @param {Moment} moment */
const place = ({ time, line }) => `${time} (line ${line})`;

/** @param {Replay} result */
const describe = ({ rows, duration: seconds, saturated, columns, first_trips: trips, trips: count, conditions, notes }) => [
  html('dl', { class: 'facts' }, ...entries([
    ['Played', `${rows} rows, over ${duration(seconds)}`],
    ['Columns', columns],
    ['Current at its limit', saturated > 0 ? duration(saturated) : null],
  ])),
  trips.length > 0 && html('h3', {}, trips.length < count ? `The first ${trips.length} trips` : 'Trips'),
  trips.length > 0 && table('Trips', ['From', 'For', 'Cause'], trips.map((trip) => [place(trip.start), duration(trip.duration), trip.cause]), 'words'),
  conditions.length > 0 && html('h3', {}, 'Other conditions'),
  conditions.length > 0 && table('Other conditions', ['First at', 'For', 'Condition'], conditions.map((raised) => [place(raised.first), duration(raised.duration), raised.name]), 'words'),
  ...notes.map((note) => html('p', { class: 'quiet' }, `${sentence(note)}.`)),
];

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
async function replay(file) {
  show(part('replay'));
  /** @type {Replay | null} */
  const result = await log.send('bench/replay', valuesOf(find('replaying', HTMLFormElement)), file);
  if (!result) {
    return '';
  }
  const { trips, worst_lag: lag } = result;
  show(part('replay'), ...describe(result));
  const behind = lag === null ? '' : ` The loop was at most ${lag.toFixed(2)} s behind, damping included.`;
  const outcome = `${behind} The bench now plays it${result.duration > LONGEST_PLAY_SECONDS ? ', squeezed into two minutes' : ''}.`;
  if (trips > 0) {
    throw new Error(`It would have tripped ${trips === 1 ? 'once' : `${trips} times`}.${outcome}`);
  }
  return `No trip.${outcome}`;
}

export function startReplay() {
  onFile('log', (file) => attempt(MESSAGE, () => replay(file)));
  onSubmit(find('replaying', HTMLFormElement), () => {});
  part('replaying').addEventListener('change', () => attempt(MESSAGE, async () => (log.file ? replay(log.file) : '')));
}
