// Requests to rtdx. Their paths are relative, so each carries the secret that is in the page's own.

const MAX_UPLOAD_BYTES = 10_000_000;

// By this rtdx knows on which transmitter a change from this tab was reviewed.
const tab = crypto.randomUUID();

// The connection that this page was filled from. rtdx refuses a request that names one which has been left.
let connection = 'none';

/** @param {Connection | null} shown */
export function bindTo(shown) {
  connection = shown?.id ?? 'none';
}

/** What a file leaves open, with the ways to settle it. */
export class OpenQuestion extends Error {
  /**
   * @param {string} question
   * @param {Settlement[]} answers
   */
  constructor(question, answers) {
    super(question);
    this.answers = answers;
  }
}

/**
 * @param {string} path
 * @param {Query} query
 */
export const link = (path, query = {}) => `api/${path}?${new URLSearchParams({ ...query, tab, connection })}`;

/**
 * @param {string} address
 * @param {RequestInit} options
 */
async function send(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error('the program rtdx does not answer. Is its window still open?');
  });
  if (!response.ok) {
    const { error, plain, question, answers } = await response.json();
    throw answers ? new OpenQuestion(question, answers) : new Error(plain ?? error);
  }
  return response;
}

/**
 * @template T
 * @param {string} path
 * @param {Query} query
 * @param {number} patienceMs
 * @returns {Promise<T>}
 */
export const get = async (path, query = {}, patienceMs = 300_000) => (await send(link(path, query), { signal: AbortSignal.timeout(patienceMs) })).json();

/**
 * Whatever is connected now, which need not be what this page was filled from.
 * @param {number} patienceMs
 * @returns {Promise<State>}
 */
export const look = async (patienceMs) => (await send('api/live', { signal: AbortSignal.timeout(patienceMs) })).json();

/**
 * @template T
 * @param {string} path
 * @param {Query} query
 * @param {object} body A file goes as it is, and anything else as JSON.
 * @returns {Promise<T>}
 */
export async function post(path, query = {}, body = {}) {
  if (body instanceof File && body.size > MAX_UPLOAD_BYTES) {
    throw new Error(`${body.name} is larger than the limit of 10 MB.`);
  }
  const address = link(path, body instanceof File ? { ...query, name: body.name } : query);
  return (await send(address, { method: 'POST', body: body instanceof File ? body : JSON.stringify(body) })).json();
}

/**
 * Saves a file, unless what comes back is an error.
 * @param {string} path
 */
export async function download(path) {
  const response = await send(link(path), {});
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(await response.blob());
  anchor.download = decodeURIComponent(response.headers.get('Content-Disposition')?.split("''")[1] ?? path);
  anchor.click();
  URL.revokeObjectURL(anchor.href);
  return anchor.download;
}
