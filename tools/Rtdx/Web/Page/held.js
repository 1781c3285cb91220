// The transmitter's settings, read while the part that shows them is in view, and again whenever they may have changed.

import { get } from './api.js';
import { changeEnded } from './change.js';
import { otherTransmitter, partShown, Signal, stateShown } from './events.js';

/** @type {Signal<Values>} */
export const settingsRead = new Signal();

// What the live value knows of the settings, which shows a change from another tab or port.
const WATCHED = ['tag', 'sensor', 'wires', 'lrv', 'urv'];
const RETRY_MS = 2000;

let isInView = false;
let isStale = true;
let isReading = false;
let seen = '';

async function readIfNeeded() {
  if (!isInView || !isStale || isReading) {
    return;
  }

  [isStale, isReading] = [false, true];
  try {
    /** @type {Values} */
    const held = await get('settings');
    if (!isStale) {
      settingsRead.raise(held);
    }
  } catch {
    // The banner says why there is no link.
    isStale = true;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
  isReading = false;
}

function readAgain() {
  isStale = true;
  readIfNeeded();
}

export function watchSettings() {
  partShown.listen((name) => {
    isInView = name === 'settings';
    readAgain();
  });
  stateShown.listen(({ live }) => {
    if (live) {
      const now = JSON.stringify([live.reading.unit, ...WATCHED.map((name) => live.facts[name])]);
      isStale ||= seen !== '' && now !== seen;
      seen = now;
      readIfNeeded();
    }
  });
  changeEnded.listen(readAgain);
  otherTransmitter.listen(readAgain);
  document.addEventListener('visibilitychange', () => document.hidden || readAgain());
}
