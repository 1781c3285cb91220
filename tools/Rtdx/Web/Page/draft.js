// Edits that have not been applied. rtdx says which fields there are, and what the transmitter would make of the edits.

import { adviceBox } from './advice.js';
import { post } from './api.js';
import { Fields } from './fields.js';

const PAUSE_MS = 400;

// With another of these, the same number is a value of its own.
const MEANINGS = ['unit', 'sensor', 'output'];

export class Draft {
  /** The transmitter's settings, as they were last read. @type {Values} */
  held = {};
  /** As they were typed. @type {Values} */
  edits = {};
  /** The unit of temperature that each edit was typed in. From that rtdx converts it, however often the unit changes. @type {Values} */
  typedIn = {};
  /** @type {SettingsForm | null} */
  form = null;

  /** @type {{ advice: string, box: HTMLElement } | null} */
  #advised = null;
  #fields;
  #draw;
  #onFailure;
  #reviews = 0;
  #typing = 0;

  /**
   * @param {string} prefix Of the controls' ids.
   * @param {(form: SettingsForm) => void} draw
   * @param {(failure: unknown) => void} onFailure
   */
  constructor(prefix, draw, onFailure) {
    this.#draw = draw;
    this.#onFailure = onFailure;
    this.#fields = new Fields(prefix, (name, value, isFinished) => this.edit({ [name]: value }, isFinished), (name) => this.valueOf(name));
  }

  get count() {
    return Object.keys(this.edits).length;
  }

  /** @param {string} name */
  valueOf(name) {
    return this.edits[name] ?? this.held[name];
  }

  /**
   * @param {Values} values
   * @param {boolean} isFinished False while the user may still be typing.
   */
  edit(values, isFinished = true) {
    for (const [name, value] of Object.entries(values)) {
      [this.edits[name], this.typedIn[name]] = [value, this.valueOf('unit')];
      const meansTheSame = MEANINGS.includes(name) || !MEANINGS.some((other) => other in this.edits);
      if (value === this.held[name] && meansTheSame) {
        this.forget({ [name]: value });
      }
    }

    // An answer that is on its way is about the edits before this one.
    this.#reviews++;
    clearTimeout(this.#typing);
    this.#typing = setTimeout(() => this.review(), isFinished ? 0 : PAUSE_MS);
  }

  /** @param {Values} edits One that has been typed over since is kept. */
  forget(edits) {
    for (const name of Object.keys(edits).filter((each) => this.edits[each] === edits[each])) {
      delete this.edits[name];
      delete this.typedIn[name];
    }
  }

  async review() {
    const mine = ++this.#reviews;
    clearTimeout(this.#typing);
    try {
      /** @type {SettingsForm} */
      const form = await post('settings/review', {}, { held: this.held, edits: this.edits, typed_in: this.typedIn });
      if (mine === this.#reviews) {
        this.form = form;
        this.#draw(form);
      }
    } catch (failure) {
      this.#onFailure(failure);
    }
  }

  /**
   * The controls of these fields, with any advice after the one that it is about.
   * @param {FormField[]} fields
   */
  controls(fields) {
    const { advice, suggestion } = this.form ?? {};
    const [shown, style] = advice && fields.some(({ name }) => name === advice.beside) ? [advice, 'refusal'] : [suggestion, 'suggestion'];
    return fields.flatMap((field) => {
      const isEdited = field.name in this.edits;
      const isAsTyped = isEdited && (field.unit === null || this.typedIn[field.name] === this.valueOf('unit'));
      const box = this.#fields.show(field, { value: isAsTyped ? this.edits[field.name] : field.value, isEdited, isRefused: advice?.beside === field.name });
      return shown?.beside === field.name ? [box, this.#boxFor(shown, style)] : [box];
    });
  }

  /**
   * It is kept while it says the same, so that a review does not take a button away from under the finger.
   * @param {Advice} advice
   * @param {string} style
   */
  #boxFor(advice, style) {
    const said = JSON.stringify([advice.text, advice.remedies]);
    if (this.#advised?.advice !== said) {
      const box = adviceBox(advice, (edits) => this.edit(edits), { style });
      box.setAttribute('role', 'status');
      this.#advised = { advice: said, box };
    }
    return this.#advised.box;
  }
}
