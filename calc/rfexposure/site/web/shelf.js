// The named devices or sites that a browser keeps, and the one that this tab has open.

import { find, setText } from "./dom.js";
import { keysUnder, newId, ROOT, store, stored } from "./storage.js";

/**
 * @typedef {object} Owner
 * @property {(text: string | undefined, notice: string) => void} open Show stored work; with none, start blank.
 * @property {() => string} text The work on show.
 */

/** @type {Map<string, string>} Work that the browser would not store. It lasts for the visit. */
const unstored = new Map();
let askedToPersist = false;

export class Shelf {
  #prefix;
  #id;
  /** @type {string | undefined} What this tab last read or wrote. Anything else in its place came from another. */
  #seen;
  /** @type {{name: string, text: string} | undefined} */
  #deleted;

  /**
   * @param {import("./live.js").Live} page
   * @param {"device" | "site"} kind
   * @param {Owner} owner
   */
  constructor(page, kind, owner) {
    this.kind = kind;
    this.owner = owner;
    this.root = page.piece(".rf-shelf");
    this.list = find(this.root, "select", HTMLSelectElement);
    this.nameBox = find(this.root, "input", HTMLInputElement);
    this.#prefix = `${ROOT}${kind}/`;
    const ids = this.#ids();
    const remembered = [stored(this.#openKey, "session"), stored(this.#openKey)];
    this.#id = remembered.find((id) => id && ids.includes(id)) ?? ids.at(-1) ?? newId();
    this.#seen = stored(this.key);
    this.#draw();
    this.list.addEventListener("input", () => this.#open(this.list.value));
    this.nameBox.addEventListener("input", () => this.#rename());
    this.root.addEventListener(
      "click",
      ({ target }) => target instanceof HTMLElement && this.#act(target.dataset.shelf),
    );
    page.onWindow("storage", (event) => (event.key ?? this.#prefix).startsWith(this.#prefix) && this.#follow());
    page.onWindow("pageshow", (event) => event.persisted && this.#follow());
  }

  /** Where the open work is stored. Its name, and anything else of its own, stand under this key and a slash. */
  get key() {
    return this.#prefix + this.#id;
  }

  get #openKey() {
    return `${ROOT}open-${this.kind}`;
  }

  /** The open work, if it has been kept. */
  get text() {
    return unstored.get(this.key) ?? stored(this.key);
  }

  /** From the oldest to the newest. */
  #ids() {
    const keys = new Set([...keysUnder(this.#prefix), ...unstored.keys()]);
    const ids = [...keys].filter((key) => key.startsWith(this.#prefix)).map((key) => key.slice(this.#prefix.length));
    return ids.filter((id) => !id.includes("/")).sort();
  }

  /** @param {string} id */
  #nameOf(id) {
    return stored(`${this.#prefix}${id}/name`) ?? unstored.get(`${this.#prefix}${id}/name`);
  }

  #freeName() {
    const taken = this.#ids().map((id) => this.#nameOf(id));
    const word = this.kind === "device" ? "Device" : "Site";
    let number = 1;
    while (taken.includes(`${word} ${number}`)) number++;
    return `${word} ${number}`;
  }

  #draw() {
    const name = this.#nameOf(this.#id) ?? this.#freeName();
    const ids = [...new Set([...this.#ids(), this.#id])];
    const label = (/** @type {string} */ id) => (id === this.#id ? name : this.#nameOf(id)) || "Unnamed";
    this.list.replaceChildren(...ids.map((id) => new Option(label(id), id, false, id === this.#id)));
    if (this.nameBox.value !== name) this.nameBox.value = name;
    find(this.root, "[data-shelf=restore]", HTMLElement).hidden = !this.#deleted;
  }

  /** @param {string} text */
  #say(text) {
    setText(find(this.root, "[role=status]", HTMLElement), text);
  }

  /** @param {string} id */
  #turnTo(id) {
    this.#id = id;
    this.#seen = stored(this.key);
    store(this.#openKey, id);
    store(this.#openKey, id, "session");
  }

  /**
   * @param {string} id
   * @param {string} [said]
   */
  #open(id, said = "") {
    this.#turnTo(id);
    this.#draw();
    this.#say(said);
    this.#warn(unstored.has(this.key));
    this.owner.open(this.text, "");
  }

  /** @param {boolean} lost */
  #warn(lost) {
    find(this.root, ".rf-unsaved", HTMLElement).hidden = !lost;
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  #write(key, text) {
    const kept = store(key, text) || (store(`${this.key}/previous`, undefined) && store(key, text));
    if (kept) unstored.delete(key);
    else unstored.set(key, text);
    return kept;
  }

  /**
   * Keep work as a new entry, and turn to it.
   * @param {string} name
   * @param {string} text
   */
  #add(name, text) {
    this.#turnTo(newId());
    this.nameBox.value = name;
    this.keep(text);
  }

  /**
   * Store the open work. If another tab has changed it unseen, both versions are kept.
   * @param {string} text
   */
  keep(text) {
    const there = stored(this.key);
    if (there !== undefined && there !== this.#seen && there !== text) {
      const name = this.nameBox.value;
      this.#add(`${name} (this tab)`, text);
      return this.#say(`Another tab has changed “${name}”. Both versions are kept.`);
    }
    const isNew = this.#nameOf(this.#id) === undefined;
    this.#warn(!this.#write(this.key, text));
    this.#seen = stored(this.key);
    if (!isNew) return;
    this.#write(`${this.key}/name`, this.nameBox.value);
    this.#turnTo(this.#id);
    this.#draw();
    // Without this, a browser that is short of room may clear the work. Firefox asks the user, so it is done once.
    if (!askedToPersist) navigator.storage?.persist?.().catch(() => {});
    askedToPersist = true;
  }

  /** Turn from work that cannot be opened to a new entry, so that it is not overwritten. */
  leave() {
    this.#turnTo(newId());
    this.#draw();
  }

  #rename() {
    const name = this.nameBox.value;
    if (this.text === undefined) this.keep(this.owner.text());
    this.#write(`${this.key}/name`, name);
    this.#draw();
  }

  /** Show what another tab has done. */
  #follow() {
    const there = stored(this.key);
    if (there === undefined && this.#seen !== undefined) {
      this.#seen = undefined;
      return this.#say("Another tab has deleted this. Edit it to keep it.");
    }
    if (there !== this.#seen && !unstored.has(this.key)) {
      this.#seen = there;
      this.owner.open(there, "Another tab has changed this.");
    }
    if (there !== undefined || this.#ids().length + 1 !== this.list.length) this.#draw();
  }

  /** @param {string | undefined} action */
  #act(action) {
    const [name, text] = [this.nameBox.value, this.owner.text()];
    if (action === "new") {
      this.#open(newId());
    } else if (action === "duplicate") {
      this.keep(text);
      this.#add(`${name} (copy)`, text);
      this.#open(this.#id, "The copy is open.");
    } else if (action === "delete") {
      this.#deleted = { name, text };
      for (const key of [this.key, `${this.key}/name`, `${this.key}/previous`]) {
        store(key, undefined);
        unstored.delete(key);
      }
      this.#open(this.#ids().at(-1) ?? newId(), `“${name}” is deleted.`);
    } else if (action === "restore" && this.#deleted) {
      this.#add(this.#deleted.name, this.#deleted.text);
      this.#deleted = undefined;
      this.#open(this.#id);
    }
  }
}
