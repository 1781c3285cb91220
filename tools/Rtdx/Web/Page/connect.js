// The Connect part. Listing the ports opens none: only the Connect button does.

import { bindTo, get, post } from './api.js';
import { attempt, entries, find, html, onSubmit, part, sentence, show, valuesOf } from './dom.js';
import { linkOf, natureOf } from './header.js';

const OTHER_PORT = 'other';
const LISTING_PERIOD_MS = 1500;

const form = () => find('connecting', HTMLFormElement);
const portChoice = () => find('port', HTMLSelectElement);

/** @type {string | null} */
let listed = null;
let listedAt = -Infinity;
let isChanging = false;

function showFields() {
  const { kind } = valuesOf(form());
  for (const field of form().querySelectorAll('[data-kinds]')) {
    const isUnwanted = field.id === 'other-port' && portChoice().value !== OTHER_PORT;
    field.toggleAttribute('hidden', isUnwanted || !field.getAttribute('data-kinds')?.split(' ').includes(kind));
  }
}

/**
 * No port is ever chosen for the user, not even the only one.
 * @param {string[]} ports
 */
function showPorts(ports) {
  if (ports.join() !== listed) {
    const chosen = portChoice().value;
    listed = ports.join();
    portChoice().replaceChildren(
      html('option', { value: '' }, ports.length ? 'Choose one' : 'None found'),
      ...ports.map((port) => html('option', { value: port, selected: port === chosen }, port)),
      html('option', { value: OTHER_PORT, selected: chosen === OTHER_PORT }, 'Another port…'));
    show(part('port-advice'), ports.length ? 'Not sure which? Unplug it and see which port leaves the list.' : 'Plug it in, and its port will appear here. If none does, install its USB driver.');
    showFields();
  }
}

/** @param {Connections} connections */
function showConnections({ ports, folder, warnings }) {
  showPorts(ports);
  show(part('left-behind'), warnings.length > 0 && html('h3', {}, 'The transmitter that you left'), ...warnings.map((warning) => html('p', { class: 'warning' }, sentence(warning))));
  show(part('folder'), `Calibration records are kept in ${folder}`);
}

/** @param {Connection} connection */
function whatLeavingDoes({ is_calibrating: isCalibrating, is_testing_loop: isTestingLoop }) {
  if (isCalibrating) {
    return html('p', { class: 'warning' }, 'A calibration is under way. Finish or stop it under ', html('a', { href: '#calibrate' }, 'Calibrate'), ' before you change over.');
  }
  return html('p', { class: isTestingLoop ? 'warning' : 'quiet' },
    `Changing over ${isTestingLoop ? 'ends the loop test, and ' : ''}drops the trend and any edits that were not applied.`);
}

/** @param {State} state */
export function showConnect({ connection, tag, live }) {
  const isBlocked = isChanging || Boolean(connection?.is_calibrating);
  find('connect', HTMLButtonElement).disabled = isBlocked;
  find('disconnect', HTMLButtonElement).disabled = isBlocked;
  part('disconnect').hidden = !connection;
  show(part('connected'), ...!connection ? [html('p', {}, 'Nothing. No port is opened until you press Connect.')] : [
    html('dl', { class: 'facts' }, ...entries([
      ['Tag', tag || (live ? 'None set' : 'Not known')],
      ['Transmitter', natureOf(connection).words],
      ['Link', linkOf(connection)],
      ['Firmware', live?.facts.firmware],
    ])),
  ]);
  show(part('leaving'), connection && whatLeavingDoes(connection));
}

export async function refreshConnect() {
  if (performance.now() - listedAt > LISTING_PERIOD_MS) {
    listedAt = performance.now();
    showConnections(await get('connection'));
  }
}

/**
 * @param {string} path
 * @param {Query} query
 */
async function change(path, query) {
  isChanging = true;
  try {
    /** @type {Connections} */
    const connections = await post(path, query);
    showConnections(connections);
    return connections;
  } finally {
    isChanging = false;
  }
}

async function connect() {
  const { kind, host, port, address, primary = '' } = valuesOf(form());
  const serialPort = portChoice().value === OTHER_PORT ? port : portChoice().value;
  const { warnings } = await change('connect', { kind, target: kind === 'hart-ip' ? host : serialPort, address: kind.startsWith('hart') ? address : '', primary });
  isChanging = true;
  history.replaceState(null, '', warnings.length ? '#connect' : '#live');
  location.reload();
}

/** The tab that is making a change starts afresh by itself, once it knows where to go. */
export const isChangingOver = () => isChanging;

export function startConnect() {
  showPorts([]);
  form().addEventListener('change', showFields);
  onSubmit(form(), () => attempt('connect-message', connect));
  part('disconnect').addEventListener('click', () => attempt('disconnect-message', async () => {
    await change('disconnect', {});
    bindTo(null);
    return 'Disconnected.';
  }));
}
