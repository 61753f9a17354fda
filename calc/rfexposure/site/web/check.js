// The exhibit checker's page.

import { follow, linkTo } from "./address.js";
import { find, setText } from "./dom.js";
import { Fields } from "./fields.js";
import { acceptFiles, contentOf, pastedTable } from "./files.js";
import { Live } from "./live.js";

/** @type {{text: string, html?: string, file?: {name: string, upload: ArrayBuffer}, rules: string} | undefined} */
let lastOfVisit; // so that the way back from the device page finds the exhibit again

export class Check extends Live {
  #box = find(this, "textarea", HTMLTextAreaElement);
  #fields = new Fields(this);
  /** @type {NonNullable<typeof lastOfVisit>} */
  #inputs = lastOfVisit ?? { text: this.#box.value, rules: this.#fields.get("rules") };
  /** @type {string | null | undefined} */
  #code;

  begin() {
    this.#box.addEventListener("input", () => this.#set({ text: this.#box.value }));
    this.#box.addEventListener("paste", (event) => {
      // A paste is a whole new exhibit if it takes the place of the example, or of everything.
      const { value, defaultValue, selectionStart, selectionEnd } = this.#box;
      if (value !== defaultValue && selectionEnd - selectionStart < value.length) return;
      event.preventDefault();
      this.#set({ text: event.clipboardData?.getData("text/plain") ?? "", html: pastedTable(event) });
    });
    this.piece("select").addEventListener("input", () => this.#set(this.#inputs));
    acceptFiles(this, (file, others) => {
      if (others) return this.say("Drop one exhibit at a time.");
      this.whileLoading(async () => this.#set({ text: "", file: { name: file.name, upload: await contentOf(file) } }));
    });
    this.#fields.set("rules", this.#inputs.rules);
    if (lastOfVisit || this.#box.value !== this.#box.defaultValue || this.#inputs.rules) this.#set(this.#inputs);
    else this.refresh();
  }

  /** @param {Omit<NonNullable<typeof lastOfVisit>, "rules">} source */
  #set(source) {
    this.#inputs = lastOfVisit = { ...source, rules: this.#fields.get("rules") };
    if (this.#box.value !== source.text) this.#box.value = source.text;
    setText(this.piece(".rf-chosen"), source.file ? `Checking ${source.file.name}` : "");
    this.#code = undefined;
    this.changed();
  }

  job() {
    const { text, html, file, rules } = this.#inputs;
    return { operation: "check", values: { text: html ?? text, rules }, upload: file?.upload };
  }

  /** @param {import("./engine.js").Reply} reply */
  mark(reply) {
    this.#code = reply.code;
    reply.savable = !!reply.code;
    return this.#fields.showErrors(reply.errors ?? {});
  }

  /** @param {string} action */
  async act(action) {
    if (action === "carry" && this.#code) follow(linkTo([["device", this.#code]], "../device/"));
    if (action !== "blank") return;
    this.#set({ text: "" });
    this.#box.focus();
  }
}
