// What every part shows of the transmitter: which one it is, whether it is real, and its value.

import { html, part, sentence, show } from './dom.js';
import { ageOf, headlineOf, isBusy, reading, symbol, unitSymbol } from './status.js';

const PRODUCT = 'Open RTD Transmitter';
const BUSY = 'The link is doing other work, or is slow to answer. Over a HART modem that can take a minute.';

/** @param {Connection | null} connection */
export function natureOf(connection) {
  if (!connection) {
    return { style: 'unknown', name: 'Not connected', words: '' };
  }
  if (connection.is_virtual === null) {
    return { style: 'unknown', name: 'No answer yet', words: 'It has not answered yet' };
  }
  return connection.is_virtual
    ? { style: 'simulated', name: 'Virtual', words: 'Virtual: every reading is simulated' }
    : { style: 'real', name: 'Real', words: 'Real: a change acts on its loop' };
}

/** @param {Connection} connection */
export const linkOf = ({ kind, target, polling_address: address, is_primary: isPrimary }) => ({
  virtual: 'Simulated in rtdx, with no hardware',
  console: `USB cable on ${target ?? 'a port'}`,
  hart: `HART modem on ${target}, address ${address}${isPrimary ? ', as primary master' : ''}`,
  'hart-ip': `HART-IP at ${target}, address ${address}`,
})[kind];

/** @param {State} state */
function showIdentity(state) {
  const { connection, tag, live } = state;
  const nature = natureOf(connection);
  const identity = [nature.name, tag, connection?.target].filter(Boolean).join(' · ');
  document.title = `${connection && !live ? `${headlineOf(state)}: ` : ''}${identity}${tag ? '' : ` · ${PRODUCT}`}`;
  document.body.dataset.nature = nature.style;
  show(part('tag'), tag || (live ? 'No tag' : PRODUCT));
  show(part('nature'), nature.name);
  show(part('station'), connection && linkOf(connection));

  // A dialog dims the header, just when a change is about to be made.
  document.querySelectorAll('dialog').forEach((dialog) => { dialog.dataset.transmitter = identity; });
}

/** @param {State} state */
export function showHeader(state) {
  const { connection, live, problem } = state;
  const isIdle = !connection && state.is_fresh;
  showIdentity(state);
  document.body.classList.toggle('lost', !live);
  document.body.classList.toggle('aged', Boolean(ageOf(live)));
  show(part('glance'), ...isIdle ? [] : [
    live && html('span', {}, `${reading(live.value)} ${unitSymbol(live.reading.unit)} · ${live.reading.current.toFixed(2)} mA`),
    html('span', { class: 'category' }, symbol(live), headlineOf(state), ageOf(live) && ` (${ageOf(live)})`),
  ]);
  part('lost').hidden = Boolean(live || isIdle);
  show(part('lost'), symbol(null), isBusy(state) ? html('p', {}, html('b', {}, 'Busy, so no value is shown. '), BUSY) : html('p', {},
    html('b', {}, 'No link, so no value is shown. '),
    `${sentence(problem ?? '').replace(/\.$/, '')}. This page keeps trying.`.replace('?.', '?'),
    state.is_fresh && html('span', {}, ' Or ', html('a', { href: '#connect' }, 'connect to something else'), '.')));
}
