// What the live elements share: a result that follows the inputs, progress, faults and buttons.

import { fragment } from "./address.js";
import build from "./build.js";
import { find, make, setText } from "./dom.js";
import { engine } from "./engine.js";
import { copy, toFile } from "./files.js";
import { patch } from "./patch.js";

/** @typedef {import("./engine.js").Reply} Reply */

const QUIET_MS = 300; // a wait shorter than this shows no progress
const STALE_MS = 100; // an answer that comes sooner replaces the last without a flicker
const ANNOUNCE_MS = 700;

/**
 * Each folding part, by its heading.
 * @param {ParentNode} parent
 * @returns {[string, HTMLDetailsElement][]}
 */
const foldsIn = (parent) =>
  [...parent.querySelectorAll("details")].map((fold) => [fold.firstElementChild?.textContent ?? "", fold]);

export class Live extends HTMLElement {
  #inputs = 0; // counts their changes, to tell a current reply from a late one
  #refreshing = false;
  #loading = 0;
  #outcome = "ready";
  #waiting = 0;
  #announcing = 0;
  #fading = 0;
  #leaving = new AbortController();
  /** @type {() => unknown} */
  #retry = () => {};
  /** @type {Map<string, boolean>} */
  #folds = new Map();

  connectedCallback() {
    // Instant navigation has brought a page of another deployment.
    if (this.dataset.build !== build.id) return location.reload();
    this.addEventListener("click", (event) => {
      const button = event.target instanceof Element && event.target.closest("button[data-action]");
      if (!(button instanceof HTMLButtonElement)) return;
      const action = button.dataset.action ?? "";
      button.closest(".rf-menu")?.removeAttribute("open");
      if (action === "retry") this.#retry();
      else this.attempt(() => this.act(action, button));
    });
    const page = location.pathname;
    this.onWindow("hashchange", () => location.pathname === page && fragment().size && this.openAddress());
    this.begin();
  }

  disconnectedCallback() {
    this.#leaving.abort();
  }

  /** Set up, and ask for the first result. */
  begin() {}

  /** Take the inputs from the address. */
  openAddress() {}

  /**
   * Do what a button says.
   * @param {string} _action
   * @param {HTMLButtonElement} _button
   */
  async act(_action, _button) {}

  /**
   * The job that gives the result.
   * @returns {import("./engine.js").Job}
   */
  job() {
    throw new Error("Each element names its job");
  }

  /**
   * Show the parts of a reply that lie outside the result, and give back the errors that have no place of their own.
   * @param {Reply} reply
   */
  mark(reply) {
    return Object.values(reply.errors ?? {});
  }

  /**
   * Show a part of a result that comes in steps.
   * @param {Reply} _reply
   * @param {boolean} _current Whether the inputs are still those that it is for.
   */
  preview(_reply, _current) {}

  /** Withdraw whatever `mark` showed outside the result, as Python has failed. */
  unanswered() {}

  /**
   * Listen to the window for as long as this element is on the page.
   * @template {keyof WindowEventMap} K
   * @param {K} type
   * @param {(event: WindowEventMap[K]) => unknown} listener
   */
  onWindow(type, listener) {
    addEventListener(type, listener, { signal: this.#leaving.signal });
  }

  /** @param {string} selector */
  piece(selector) {
    return find(this, selector, HTMLElement);
  }

  /**
   * Ask Python, with progress on show meanwhile.
   * @param {() => import("./engine.js").Job} job
   */
  async ask(job) {
    const status = this.piece(".rf-status");
    let latest = () => {};
    /** @type {import("./engine.js").Report} */
    const report = (text, fraction) => {
      latest = () => {
        const bar = find(status, "progress", HTMLProgressElement);
        setText(find(status, "p", HTMLElement), text);
        if (fraction === undefined) bar.removeAttribute("value");
        else bar.value = fraction;
      };
      if (!status.hidden) latest();
    };
    report("Working…");
    const timer = setTimeout(() => {
      status.hidden = false;
      latest();
    }, QUIET_MS);
    this.#waiting++;
    try {
      return await engine.ask(job, report);
    } finally {
      clearTimeout(timer);
      if (--this.#waiting === 0) status.toggleAttribute("hidden", true);
    }
  }

  /**
   * Do something that needs Python. If Python fails, say why and offer to do it again.
   * @param {() => Promise<unknown>} task
   * @param {() => unknown} retry
   */
  async attempt(task, retry = () => this.attempt(task)) {
    const fault = this.piece(".rf-fault");
    fault.toggleAttribute("hidden", true);
    try {
      await task();
      return true;
    } catch (error) {
      this.#retry = retry;
      fault.hidden = false;
      setText(find(fault, "p", HTMLElement), `${error instanceof Error ? error.message : error} Your inputs are kept.`);
      return false;
    }
  }

  /**
   * Attempt something that may replace the inputs. Until it is done, the result on show does not count as current.
   * @param {() => Promise<unknown>} task
   */
  async whileLoading(task) {
    this.#loading++;
    if (this.querySelector(".rf-example")) this.changed();
    this.#settle();
    await this.attempt(task, () => this.whileLoading(task));
    this.#loading--;
    this.#settle();
  }

  /** Show whether the result is current. */
  #settle() {
    const pending = this.#refreshing || this.#loading > 0;
    const result = this.piece(".rf-result");
    this.dataset.state = pending ? "loading" : this.#outcome;
    if (pending && !result.querySelector(":scope > .rf-example, :scope > .rf-empty")) {
      this.#fading ||= setTimeout(() => result.classList.add("rf-stale"), STALE_MS);
    } else {
      clearTimeout(this.#fading);
      this.#fading = 0;
      result.classList.toggle("rf-stale", false);
    }
  }

  /** The inputs have changed: the result on show is out of date from this moment. */
  changed() {
    this.#inputs++;
    this.say("");
    this.piece(".rf-link").toggleAttribute("hidden", true);
    if (this.querySelector(".rf-example")) this.#replace("The result comes as soon as the calculator has started.");
    this.refresh();
  }

  /** Bring the result up to date. One job is under way at a time, and only the reply to the newest inputs is shown. */
  async refresh() {
    if (this.#refreshing) return;
    this.#refreshing = true;
    this.#settle();
    let [asked, answered] = [-1, true];
    const job = () => {
      asked = this.#inputs;
      return this.job();
    };
    const answer = async () => {
      asked = this.#inputs;
      let reply = await this.ask(job);
      while (reply.progress !== undefined && this.isConnected) {
        this.preview(reply, asked === this.#inputs);
        reply = await this.ask(job);
      }
      if (asked === this.#inputs && this.isConnected) this.#show(reply);
    };
    // Nothing may be awaited between this test and the end of the refresh, or a change could slip in unanswered.
    while (answered && asked !== this.#inputs && this.isConnected) {
      answered = await this.attempt(answer, () => this.refresh());
    }
    this.#refreshing = false;
    if (!answered) {
      this.#outcome = "error";
      this.#enable(false);
      this.unanswered();
      if (!this.querySelector(".rf-example")) this.#replace("There is no result for these inputs yet.");
    }
    this.#settle();
  }

  /** @param {string} text */
  #replace(text) {
    this.#rememberFolds();
    this.piece(".rf-result").replaceChildren(make("p", { class: "rf-empty" }, text));
  }

  #rememberFolds() {
    for (const [name, fold] of foldsIn(this.piece(".rf-result"))) {
      if (fold.open !== fold.matches(".rf-open")) this.#folds.set(name, fold.open);
      else this.#folds.delete(name);
    }
  }

  /** @param {Reply} reply */
  #show(reply) {
    const result = this.piece(".rf-result");
    const loose = this.mark(reply);
    if (reply.html === undefined) {
      this.#replace(loose.join(" ") || "There is no result until the marked input is corrected.");
    } else {
      this.#rememberFolds();
      const wanted = make("template");
      wanted.innerHTML = reply.html; // written by rfexposure.layout, which escapes every text
      for (const [name, fold] of foldsIn(wanted.content)) fold.open = this.#folds.get(name) ?? fold.open;
      patch(result, wanted.content);
    }
    this.#outcome = reply.html === undefined ? "error" : "ready";
    this.#enable(reply.html !== undefined && (reply.savable ?? true));
    clearTimeout(this.#announcing);
    const words = result.querySelector(".rf-banner")?.textContent ?? Object.values(reply.errors ?? {}).join(" ");
    if (this.#inputs) this.#announcing = setTimeout(() => setText(this.piece(".rf-announce"), words), ANNOUNCE_MS);
    this.dispatchEvent(new Event("rfexposure-answered", { bubbles: true }));
  }

  /** @param {boolean} enabled */
  #enable(enabled) {
    for (const button of this.querySelectorAll("[data-needs-result]")) button.toggleAttribute("disabled", !enabled);
  }

  /**
   * Say how an action went.
   * @param {string} text
   */
  say(text) {
    setText(this.piece(".rf-said"), text);
  }

  /**
   * The file that an operation makes. If it makes none, the reason is said.
   * @param {string} operation
   * @param {object} values
   * @param {ArrayBuffer} [upload]
   */
  async fileFrom(operation, values, upload) {
    const reply = await this.ask(() => ({ operation, values, upload }));
    this.say(Object.values(reply.errors ?? {}).join(" "));
    return reply.file && toFile(reply.file);
  }

  /**
   * Copy a link, and show it too, as a browser may refuse the copy.
   * @param {Promise<string>} link
   */
  async share(link) {
    const [copied, address] = await Promise.all([copy({ "text/plain": link }), link]);
    const box = find(this, ".rf-link", HTMLInputElement);
    box.value = address;
    box.hidden = false;
    if (!copied) box.select();
    this.say(copied ? "The link is copied. It holds your inputs." : "Copy this link. It holds your inputs.");
  }
}
