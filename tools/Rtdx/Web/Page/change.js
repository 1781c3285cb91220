// The one way that the page changes a transmitter: review, follow any advice, apply, and say how it went.

import { offersAWayOut } from './advice.js';
import { post } from './api.js';
import { part, sentence } from './dom.js';
import { Signal } from './events.js';
import { Refused, sendChange } from './outcome.js';
import { decide } from './review.js';

/** A change has been made or tried, so whatever was read from the transmitter may be old. @type {Signal<void>} */
export const changeEnded = new Signal();

// One review stands for one change, so a second must not begin, and bind to whatever answers then, before the first is sent.
let isBusy = false;

/**
 * @param {string} id
 * @param {string} text
 * @param {string} style
 */
export function say(id, text, style = '') {
  [part(id).className, part(id).textContent] = [`message ${style}`, text];
}

/** @param {unknown} failure */
export const wordsOf = (failure) => sentence(failure instanceof Error ? failure.message : String(failure));

/**
 * @param {Change} change
 * @param {() => void} onLost
 */
async function reviewAndApply(change, onLost) {
  /** @type {Values} */
  const also = {};
  /** @type {ChangeReview | null} */
  let refused = null;
  for (;;) {
    say(change.message, refused ? '' : 'Reading the transmitter…');
    /** @type {ChangeReview} */
    const review = refused ?? await change.review(also).catch((failure) => {
      throw new Error(`${wordsOf(failure)} Nothing was changed.`);
    });
    refused = null;
    say(change.message, '');
    const decision = await decide(change, review);
    if (decision === 'cancel') {
      return 'cancelled';
    }
    if (decision !== 'apply') {
      if (change.editFirst && Object.keys(decision).length > 0) {
        return decision;
      }
      Object.assign(also, decision);
      continue;
    }

    say(change.message, 'Working…');
    try {
      return await sendChange(change.title, (query) => change.apply({ ...query, also: JSON.stringify(also) }, review), onLost);
    } catch (failure) {
      if (!(failure instanceof Refused && offersAWayOut(failure.advice))) {
        throw failure;
      }
      refused = { ...review, advice: failure.advice };
    }
  }
}

/**
 * @param {Change} change
 * @returns {Promise<boolean>} Whether it went in. After a lost link that may take long to know.
 */
export async function makeChange(change) {
  if (isBusy) {
    return false;
  }

  let isOurTurn = true;
  isBusy = true;
  const letGo = () => {
    isBusy = isBusy && !isOurTurn;
    isOurTurn = false;
  };
  const result = await reviewAndApply(change, () => {
    letGo();
    say(change.message, '');
  }).catch((failure) => say(change.message, wordsOf(failure), 'error'));
  letGo();
  if (typeof result === 'object') {
    return Boolean(await change.editFirst?.(result)) && makeChange(change);
  }

  if (result === 'sent') {
    // What was said of an earlier change may no longer be true.
    document.querySelectorAll('.message.done').forEach(({ id }) => id && say(id, ''));
    say(change.message, change.done, 'done');
  }
  if (result !== 'cancelled' && !change.storesNothing) {
    changeEnded.raise();
  }
  return result === 'sent' || result === 'found';
}

/**
 * @param {Presentation & { message: string, done?: string }} presentation
 * @param {Values} edits
 * @param {Values} typedIn The unit of temperature that each edit was typed in.
 */
export const changeSettings = (presentation, edits, typedIn = {}) => makeChange({
  done: 'Applied, and read back.',
  ...presentation,
  review: (also) => post('edits/review', {}, {
    held: {},
    edits: { ...edits, ...also },
    typed_in: Object.fromEntries(Object.entries(typedIn).filter(([name]) => !(name in also))),
  }),
  apply: (query, review) => post('edits/apply', query, { held: review.held, edits: review.edits }),
});
