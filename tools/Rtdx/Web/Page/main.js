// Starts each part, and keeps the one that is shown up to date. It asks again only once it has been answered, so nothing piles up.

import { get } from './api.js';
import { showBench, showBenchTrend, startBench } from './bench.js';
import { refreshCalibration, startCalibration } from './calibrate.js';
import { part } from './dom.js';
import { partShown, stateShown } from './events.js';
import { startFit } from './fit.js';
import { showHeader, showLive, showTrend, trendSeconds } from './live.js';
import { showProtection, startService } from './service.js';
import { hasSettings, loadSettings, startSettings } from './settings.js';

const PARTS = ['live', 'settings', 'calibrate', 'service', 'bench'];
/** @type {Record<string, ((state: State) => void) | undefined>} */
const VIEWS = { live: showLive, settings: showProtection, service: showProtection, bench: showBench };
const PERIOD_MS = 300;
const PATIENCE_MS = 2500;

/** @type {State} */
let state = { name: '', tag: '', live: null, problem: 'connecting', bench: null };
let shownPart = 'live';
let askedAt = 0;
let isRefreshing = false;

function draw() {
  showHeader(state);
  VIEWS[shownPart]?.(state);
  stateShown.raise(state);
}

function route() {
  const wanted = location.hash.slice(1);
  shownPart = PARTS.includes(wanted) && (wanted !== 'bench' || document.body.classList.contains('has-bench')) ? wanted : 'live';
  PARTS.forEach((name) => { part(`part-${name}`).hidden = name !== shownPart; });
  document.querySelectorAll('a').forEach((anchor) => { anchor.ariaCurrent = anchor.closest('nav') && anchor.hash === `#${shownPart}` ? 'page' : null; });
  draw();
  partShown.raise(shownPart);
  if (shownPart === 'settings') {
    loadSettings();
  }
}

// Whatever else the part needs. The live value does not wait for it.
async function refreshPart() {
  if (shownPart === 'calibrate') {
    await refreshCalibration(state);
  } else if (shownPart === 'settings') {
    await (hasSettings() || !state.live ? null : loadSettings());
  } else if (shownPart !== 'service') {
    const name = shownPart;
    /** @type {Trend} */
    const trend = await get('trend', { seconds: name === 'live' ? trendSeconds() : '60' }, PATIENCE_MS);
    if (name === shownPart) {
      (name === 'live' ? showTrend : showBenchTrend)(trend);
    }
  }
}

async function poll() {
  const began = performance.now();
  try {
    state = await get('live', {}, PATIENCE_MS);
  } catch (failure) {
    state = { ...state, live: null, bench: null, problem: failure instanceof Error ? failure.message : '' };
  }

  if (askedAt === 0 || (state.bench && !document.body.classList.contains('has-bench'))) {
    document.body.classList.toggle('has-bench', Boolean(state.bench));
    route();
  }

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
    state = { ...state, live: null, bench: null, problem: 'this page was asleep' };
    draw();
  }
});
addEventListener('hashchange', route);
startSettings();
startService();
startCalibration();
startFit();
startBench();
poll();
