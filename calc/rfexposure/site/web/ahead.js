// A worker's reply comes one frame after the keystroke. So while the visitor pauses, Python answers for each key that
// may come next, and the right answer can be drawn with it. A reply is used only for the very same inputs.

import { engine } from "./engine.js";

/** @typedef {import("./engine.js").Job} Job */
/** @typedef {import("./engine.js").Reply} Reply */

const NUMBER_KEYS = "0123456789. -";
const UNIT_KEYS = "mWdBiMGHzckftn%x";

/**
 * What a box would hold after each likely key, and after Backspace.
 * @param {HTMLInputElement} box
 */
export function nextTexts({ value, selectionStart, selectionEnd }) {
  if (selectionStart === null || selectionEnd === null) return [];
  const [before, after] = [value.slice(0, selectionStart), value.slice(selectionEnd)];
  const erased = selectionStart === selectionEnd ? before.slice(0, -1) : before;
  const keys = /\d ?[A-Za-z]+$|\d $/.test(before) ? UNIT_KEYS : NUMBER_KEYS;
  return [erased + after, ...Array.from(keys, (key) => before + key + after)];
}

export class Ahead {
  /** @type {Map<string, Reply | undefined>} By job, as JSON. */
  #replies = new Map();
  #working = false;

  /**
   * Work out these jobs for as long as Python has nothing else to do, and forget all others.
   * @param {Job[]} jobs
   */
  async prepare(jobs) {
    this.#replies = new Map(jobs.map((job) => JSON.stringify(job)).map((key) => [key, this.#replies.get(key)]));
    if (this.#working) return;
    this.#working = true;
    try {
      while (engine.hasTimeToSpare) {
        const key = [...this.#replies.keys()].find((each) => !this.#replies.get(each));
        if (!key) break;
        const reply = await engine.ask(
          () => JSON.parse(key),
          () => {},
        );
        if (this.#replies.has(key)) this.#replies.set(key, reply);
      }
    } catch {
      // The next real job meets the fault, and reports it.
    }
    this.#working = false;
  }

  /**
   * The reply to a job, if it is at hand. The other guesses are then out of date.
   * @param {Job} job
   */
  take(job) {
    const reply = this.#replies.get(JSON.stringify(job));
    this.#replies.clear();
    return reply;
  }
}
