// The settings form.

import { button } from './advice.js';
import { changeSettings, say, wordsOf } from './change.js';
import { find, html, onSubmit, part, show } from './dom.js';
import { Draft } from './draft.js';
import { otherTransmitter, stateShown } from './events.js';
import { arrange } from './fields.js';
import { settingsRead, watchSettings } from './held.js';
import { resumeOutcome } from './outcome.js';
import { offerSetUp, startSetUp } from './setup.js';

const MESSAGE = 'settings-message';

// Few ever need these, so they start closed.
const FOLDED = ['HART burst mode', 'This board', 'Trims'];

/** @type {Map<string, { card: HTMLDetailsElement, fields: HTMLElement }>} */
const groups = new Map();

const draft = new Draft('setting', draw, (failure) => say(MESSAGE, wordsOf(failure), 'error'));

/** @param {string} name */
function groupFor(name) {
  const fields = html('div', { class: 'fields', role: 'group', 'aria-label': name });
  const group = { card: html('details', { class: 'card', open: !FOLDED.includes(name) }, html('summary', {}, html('h2', {}, name)), fields), fields };
  groups.set(name, group);
  return group;
}

/** @param {SettingsForm} form */
function draw({ fields, advice, is_factory: isFactory }) {
  arrange(part('groups'), [...new Set(fields.map((field) => field.group))].map((name) => {
    const [group, own] = [groups.get(name) ?? groupFor(name), fields.filter((field) => field.group === name)];
    arrange(group.fields, draft.controls(own));
    group.card.open ||= own.some((field) => field.name === advice?.beside);
    return group.card;
  }));
  part('pending').hidden = draft.count === 0;
  show(part('pending-text'), advice ? html('span', { class: 'refusal' }, `${draft.count} edited, and it would be refused.`) : `${draft.count} edited, and not yet applied.`);
  offerSetUp(isFactory);
}

async function apply() {
  const [edits, typedIn] = [{ ...draft.edits }, { ...draft.typedIn }];
  if (draft.count > 0 && await changeSettings({ title: 'Change the settings', message: MESSAGE }, edits, typedIn)) {
    draft.forget(edits);
    part('pending').hidden = draft.count === 0;
  }
}

// What was typed for one transmitter must not slip into another, nor be lost to a cable that was only replugged.
function setEditsAside() {
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  const [edits, typedIn] = [draft.edits, draft.typedIn];
  if (draft.count > 0) {
    [draft.edits, draft.typedIn] = [{}, {}];
    part('pending').hidden = true;
    say(MESSAGE, '');
    part('set-aside').replaceChildren(html('div', { class: 'notice' },
      html('p', {}, 'This may be another transmitter, so your edits were set aside.'),
      button('Use them here', () => {
        Object.assign(draft.edits, edits);
        Object.assign(draft.typedIn, typedIn);
        part('set-aside').replaceChildren();
        draft.review();
      }),
      button('Drop them', () => part('set-aside').replaceChildren())));
  }
}

export function startSettings() {
  const form = find('settings', HTMLFormElement);
  settingsRead.listen((held) => {
    draft.held = held;
    draft.review();
  });
  otherTransmitter.listen(setEditsAside);

  // What was said of a lost link must not outlast it.
  let wasLost = false;
  stateShown.listen(({ live }) => {
    if (live && wasLost && part(MESSAGE).classList.contains('error')) {
      say(MESSAGE, '');
    }
    wasLost = !live;
  });
  form.addEventListener('input', () => say(MESSAGE, ''));
  part('discard').addEventListener('click', () => {
    draft.forget({ ...draft.edits });
    say(MESSAGE, '');
    draft.review();
  });
  onSubmit(form, apply);
  watchSettings();
  startSetUp();
  resumeOutcome();
}
