// Starts each part, and keeps the one that is shown up to date. It asks again only once it has been answered, so nothing piles up.

import { bindTo, get, look } from './api.js';
import { showBench, showBenchTrend, startBench } from './bench.js';
import { refreshCalibration, startCalibration } from './calibrate.js';
import { isChangingOver, refreshConnect, showConnect, startConnect } from './connect.js';
import { part } from './dom.js';
import { otherTransmitter, partShown, stateShown } from './events.js';
import { startFit } from './fit.js';
import { showHeader } from './header.js';
import { showLive, showTrend, startLive, trendSeconds } from './live.js';
import { startPaperwork } from './paperwork.js';
import { startReplay } from './replay.js';
import { startService } from './service.js';
import { startSettings } from './settings.js';

const PARTS = ['live', 'settings', 'calibrate', 'service', 'bench', 'connect'];
/** @type {Record<string, ((state: State) => void) | undefined>} */
const VIEWS = { live: showLive, bench: showBench, connect: showConnect };
const PERIOD_MS = 300;
const PATIENCE_MS = 2500;

/** @type {State} */
let state = { name: '', tag: '', live: null, problem: 'connecting', bench: null, connection: null };
let shownPart = '';
let askedAt = 0;
let isRefreshing = false;

function draw() {
  showHeader(state);
  VIEWS[shownPart]?.(state);
  if (state.connection) {
    stateShown.raise(state);
  }
}

function wantedPart() {
  const wanted = location.hash.slice(1);
  if (!state.connection) {
    return 'connect';
  }
  return PARTS.includes(wanted) && (wanted !== 'bench' || state.connection.kind === 'virtual') ? wanted : 'live';
}

function route() {
  shownPart = wantedPart();
  document.body.classList.toggle('connected', Boolean(state.connection));
  document.body.classList.toggle('has-bench', state.connection?.kind === 'virtual');
  PARTS.forEach((name) => { part(`part-${name}`).hidden = name !== shownPart; });
  document.querySelectorAll('a').forEach((anchor) => { anchor.ariaCurrent = anchor.closest('nav') && anchor.hash === `#${shownPart}` ? 'page' : null; });
  draw();
  partShown.raise(shownPart);
}

// Whatever else the part needs. The live value does not wait for it.
async function refreshPart() {
  if (shownPart === 'connect') {
    await refreshConnect();
  } else if (shownPart === 'calibrate') {
    await refreshCalibration(state);
  } else if (shownPart === 'live' || shownPart === 'bench') {
    const name = shownPart;
    /** @type {Trend} */
    const trend = await get('trend', { seconds: name === 'live' ? trendSeconds() : '60' }, PATIENCE_MS);
    if (name === shownPart) {
      (name === 'live' ? showTrend : showBenchTrend)(trend);
    }
  }
}

function startParts() {
  [startLive, startSettings, startService, startPaperwork, startCalibration, startFit, startBench, startReplay].forEach((start) => start());
}

/**
 * Every form and review on the page is of the connection that it began with, so for another one the page starts afresh.
 * @param {State} next
 */
function follow(next) {
  const [before, now] = [state.connection, next.connection];
  const isAnother = Boolean(shownPart) && now !== null && now.id !== before?.id;
  if (isAnother) {
    state = { ...state, live: null, bench: null, problem: 'the connection has been changed', is_fresh: false };
    if (!isChangingOver()) {
      location.reload();
    }
    return;
  }

  state = { ...next, is_fresh: true };
  if (!shownPart || now?.id !== before?.id) {
    bindTo(now);
    document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
    if (now) {
      startParts();
    }
    route();
  } else if (now?.moves !== before?.moves) {
    otherTransmitter.raise();
  }
}

async function poll() {
  const began = performance.now();
  await look(PATIENCE_MS).then(follow, (failure) => {
    state = { ...state, live: null, bench: null, problem: failure instanceof Error ? failure.message : '', is_fresh: false };
  });
  askedAt = began;
  setTimeout(poll, PERIOD_MS);
  draw();
  if (!isRefreshing) {
    // If this fails, so has the live value, which says why.
    isRefreshing = true;
    refreshPart().catch(() => {}).finally(() => { isRefreshing = false; });
  }
}

// A tab that was asleep must not wake up with its old value.
document.addEventListener('visibilitychange', () => {
  if (performance.now() - askedAt > PATIENCE_MS) {
    state = { ...state, live: null, bench: null, problem: 'this page was asleep', is_fresh: false };
    draw();
  }
});
addEventListener('hashchange', () => shownPart && route());
addEventListener('hashchange', () => scrollTo(0, 0));
startConnect();
poll();
