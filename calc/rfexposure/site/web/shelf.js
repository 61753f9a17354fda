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
const FIRST_ID = "0"; // the same in every tab, so that tabs which start on the example follow each other
let askedToPersist = false;
addEventListener("beforeunload", (event) => unstored.size && event.preventDefault());

export class Shelf {
  #prefix;
  #id;
  /** @type {string | undefined} What this tab last read or wrote. Anything else in its place came from another. */
  #seen;
  /** @type {{name: string, text: string}[]} They can be brought back for as long as the tab is open. */
  #deleted;
  /** @type {string | undefined} What came from a link, a file or an example. Until it is edited, the next may replace it. */
  #brought;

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
    this.#id = remembered.find((id) => id && ids.includes(id)) ?? ids.at(-1) ?? FIRST_ID;
    this.#seen = stored(this.key);
    this.#deleted = JSON.parse(stored(this.#deletedKey, "session") ?? "[]");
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

  get #deletedKey() {
    return `${ROOT}deleted-${this.kind}`;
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

  /**
   * A name that no other entry has.
   * @param {string} wanted
   */
  #freeName(wanted = this.kind === "device" ? "Device 1" : "Site 1") {
    const taken = this.#ids().map((id) => id !== this.#id && this.#nameOf(id));
    let name = wanted;
    for (let number = 2; taken.includes(name); number++) name = `${wanted.replace(/ 1$/, "")} ${number}`;
    return name;
  }

  #draw() {
    const name = this.#nameOf(this.#id) ?? this.#freeName();
    const options = [...new Set([...this.#ids(), this.#id])].map((id) => {
      const label = (id === this.#id ? name : this.#nameOf(id)) || "Unnamed";
      return new Option(unstored.has(this.#prefix + id) ? `${label} (not saved)` : label, id, false, id === this.#id);
    });
    this.list.replaceChildren(...options);
    if (this.nameBox.value !== name) this.nameBox.value = name;
    find(this.root, "[data-shelf=restore]", HTMLElement).hidden = !this.#deleted.length;
    find(this.root, ".rf-unsaved", HTMLElement).hidden = ![...unstored.keys()].some((key) =>
      key.startsWith(this.#prefix),
    );
  }

  /** @param {string} text */
  #say(text) {
    setText(find(this.root, "[role=status]", HTMLElement), text);
  }

  /** @param {string} id */
  #turnTo(id) {
    if (id !== this.#id) this.#brought = undefined;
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
    this.owner.open(this.text, "");
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  #write(key, text) {
    const kept =
      stored(key) === text || store(key, text) || (store(`${this.key}/previous`, undefined) && store(key, text));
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
    const [isNew, wasLost] = [this.#nameOf(this.#id) === undefined, unstored.has(this.key)];
    const kept = this.#write(this.key, text);
    this.#seen = stored(this.key);
    if (isNew) {
      this.#write(`${this.key}/name`, this.#freeName(this.nameBox.value));
      this.#turnTo(this.#id);
      this.#say("");
    }
    if (isNew || kept === wasLost) this.#draw();
    // Without this, a browser that is short of room may clear the work. Firefox asks the user, so it is done once.
    if (!askedToPersist) navigator.storage?.persist?.().catch(() => {});
    askedToPersist = true;
  }

  /**
   * Make room for whole work from a link, a file or an example: what is open stays in the list.
   * @param {string} text
   * @param {string} name
   */
  bringIn(text, name) {
    if (![undefined, text, this.#brought].includes(this.text)) {
      const left = this.nameBox.value;
      this.leave();
      if (name) this.nameBox.value = name;
      this.keep(text);
      this.#say(`“${left}” is still in the list.`);
    }
    this.#brought = text;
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
    this.#brought = undefined;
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
      this.#deleted.push({ name, text });
      store(this.#deletedKey, JSON.stringify(this.#deleted), "session");
      for (const key of [this.key, `${this.key}/name`, `${this.key}/previous`]) {
        store(key, undefined);
        unstored.delete(key);
      }
      this.#open(this.#ids().at(-1) ?? newId(), `“${name}” is deleted.`);
    } else if (action === "restore") {
      for (const last of this.#deleted.splice(-1)) this.#add(last.name, last.text);
      store(this.#deletedKey, JSON.stringify(this.#deleted), "session");
      this.#open(this.#id);
    }
  }
}
