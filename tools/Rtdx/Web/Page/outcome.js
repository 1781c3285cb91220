// Sends a change. If the link is lost on the way, the page says that it does not know what became of it, until it does.

import { get } from './api.js';
import { html, part } from './dom.js';

const PAUSE_MS = 1000;

// Only the attempt's name is kept, so that the question outlasts a reload or a new connection.
const UNSETTLED = 'unsettled change';

/** @type {Outcome} */
const NO_ANSWER = { fate: 'unknown', text: 'The program rtdx does not answer, so it is not yet known whether the change went in.', advice: null };
/** @type {Outcome} */
const NEVER_CAME = { fate: 'did_not_go_in', text: 'The change never reached rtdx, so it did not go in.', advice: null };

/** The transmitter would not take a change. */
export class Refused extends Error {
  /** @param {Advice} advice */
  constructor(advice) {
    super(advice.text);
    this.advice = advice;
  }
}

/**
 * @param {string} path
 * @param {string} attempt
 * @returns {Promise<Outcome | null>}
 */
const ask = (path, attempt) => get(path, { attempt }).then((/** @type {{ outcome: Outcome | null }} */ reply) => reply.outcome, () => NO_ANSWER);

/**
 * Keeps a notice on every part of the page, and asks until the outcome is known.
 * @param {string} title
 * @param {string} attempt
 * @param {Outcome} first
 */
async function follow(title, attempt, first) {
  const [text, dismiss] = [html('span'), html('button', { hidden: true }, 'Dismiss')];
  const notice = html('div', { role: 'alert' }, html('p', {}, html('b', {}, `${title}: `), text), dismiss);
  dismiss.addEventListener('click', () => notice.remove());
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  part('outcomes').querySelectorAll('.notice:not(.unknown)').forEach((settled) => settled.remove());
  part('outcomes').append(notice);
  scrollTo(0, 0);
  for (let outcome = first; ; outcome = await ask('outcome', attempt) ?? NEVER_CAME) {
    notice.className = `notice ${outcome.fate}`;
    if (text.textContent !== outcome.text) {
      text.textContent = outcome.text;
    }
    if (outcome.fate !== 'unknown') {
      dismiss.hidden = false;
      sessionStorage.removeItem(UNSETTLED);
      return outcome.fate === 'went_in';
    }
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
}

/**
 * @param {string} title
 * @param {(query: Query) => Promise<unknown>} request
 * @param {() => void} onLost
 * @returns {Promise<'sent' | 'found' | 'lost'>} The last two are after a lost link: it went in, or it is not known to have.
 * @throws {Refused}
 */
export async function sendChange(title, request, onLost) {
  const attempt = crypto.randomUUID();
  sessionStorage.setItem(UNSETTLED, JSON.stringify({ title, attempt }));
  try {
    await request({ attempt });
    sessionStorage.removeItem(UNSETTLED);
    return 'sent';
  } catch (failure) {
    const outcome = await ask('outcome/known', attempt);
    if (!outcome || outcome.advice) {
      sessionStorage.removeItem(UNSETTLED);
      throw outcome?.advice ? new Refused(outcome.advice) : failure;
    }
    onLost();
    return await follow(title, attempt, outcome) ? 'found' : 'lost';
  }
}

/** Takes up a change whose outcome was not known when the page was left. */
export async function resumeOutcome() {
  const kept = sessionStorage.getItem(UNSETTLED);
  if (kept) {
    const { title, attempt } = JSON.parse(kept);
    await follow(title, attempt, await ask('outcome/known', attempt) ?? NEVER_CAME);
  }
}
