// What a part can ask to be told of.

/** @template T */
export class Signal {
  /** @type {((detail: T) => unknown)[]} */
  #listeners = [];

  /** @param {(detail: T) => unknown} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** @param {T} detail */
  raise(detail) {
    this.#listeners.forEach((listener) => listener(detail));
  }
}

/** The name of the part that has just come into view. @type {Signal<string>} */
export const partShown = new Signal();

/** The transmitter's state, a few times a second, whichever part is shown. @type {Signal<State>} */
export const stateShown = new Signal();

/** Another transmitter answers on the same link, as when the cable was moved. After another connection the page starts afresh instead. @type {Signal<void>} */
export const otherTransmitter = new Signal();
