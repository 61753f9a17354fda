// The site map's page: the work, what is shown of it, and its files.

import { find, make, setText } from "./dom.js";
import { Fields } from "./fields.js";
import { acceptAllFiles, contentOf, pastedTable, print, save } from "./files.js";
import { Grid } from "./grid.js";
import { Live } from "./live.js";
import { Plan } from "./plan.js";
import { ofThisFormat } from "./saved.js";
import { Shelf } from "./shelf.js";

/**
 * @typedef {import("./saved.js").Row} Row
 * @typedef {import("./engine.js").Reply} Reply
 * @typedef {"antennas" | "levels"} TableName
 *
 * @typedef {{format: string, version: number, picture: string, antennas: Row[], levels: Row[],
 *   patterns: Record<string, string>, notes: string[]} & Record<string, any>} SiteData The content of a site file.
 */

const TABLES = /** @type {const} */ (["antennas", "levels"]);
const EXAMPLE = "This rooftop is an example. Edit it, or paste your own antennas.";

/** @param {Reply} reply */
const errorsOf = (reply) => Object.values(reply.errors ?? {}).join(" ");

export class SiteMap extends Live {
  /** @type {SiteData} */
  #example = JSON.parse(this.dataset.example ?? "");
  #site = structuredClone(this.#example);
  /** @type {SiteData | undefined} */
  #previous;
  #picture = { content: "", address: "", pixels: /** @type {number[] | undefined} */ (undefined) };
  #fields = new Fields(find(this, "form", HTMLFormElement));
  #settings = [...this.#fields.boxes.keys()].filter((name) => name in this.#example);
  #grids = { antennas: this.#makeGrid("antennas"), levels: this.#makeGrid("levels") };
  #shelf = new Shelf(this, "site", {
    open: (text, notice) => this.#restore(text, notice),
    text: () => JSON.stringify(this.#site),
  });
  #plan = new Plan(this.piece(".rf-plan"), {
    edit: (rows, cells, starts) => {
      if (starts) this.#previous = structuredClone(this.#site);
      for (const row of rows) this.#grids.antennas.set(row, cells);
      this.changed();
    },
    release: () => {
      this.#notify(""); // not before, as it would shift the plan under the pointer
      this.#edited();
    },
    pick: (point) => {
      this.#fields.set("point", point);
      this.changed();
    },
  });

  /** @param {TableName} table */
  #makeGrid(table) {
    return new Grid(this.piece(`[data-table=${table}]`), JSON.parse(this.dataset[table] ?? ""), () => {
      this.#notify("");
      this.#edited();
    });
  }

  begin() {
    for (const part of [".rf-view", ".rf-settings"])
      this.piece(part).addEventListener("input", () => this.#readFields());
    acceptAllFiles(this, (files) => this.#read(files));
    this.#box.addEventListener("paste", (event) => this.#paste(event));
    this.#grids.antennas.body.addEventListener("paste", (event) => {
      if (/\t.*\n/.test(event.clipboardData?.getData("text/plain") ?? "")) this.#paste(event);
    });
    const text = this.#shelf.text;
    if (text) return this.#restore(text, "");
    this.#draw();
    this.#notify(EXAMPLE);
    this.refresh();
  }

  get #box() {
    return find(this, "textarea[name=text]", HTMLTextAreaElement);
  }

  /**
   * @param {string | undefined} text
   * @param {string} notice
   */
  #restore(text, notice) {
    const site = ofThisFormat(text ?? this.dataset.blank ?? "", this.#example);
    this.#previous = notice ? this.#site : undefined;
    this.#site = site ?? JSON.parse(this.dataset.blank ?? "");
    if (!site) this.#shelf.leave();
    if (!notice) this.#resetView();
    this.#draw();
    this.#notify(
      site ? notice : "That site could not be opened: it is damaged, or from a newer release. It is still kept.",
    );
    this.changed();
  }

  #resetView() {
    this.#fields.set("point", "");
    this.#fields.set("level", "1");
  }

  /**
   * @param {SiteData} site
   * @param {string} notice
   */
  #replace(site, notice) {
    [this.#previous, this.#site] = [this.#site, structuredClone(site)];
    this.#draw();
    this.#notify(notice);
    this.#edited();
  }

  /** @param {string} text */
  #notify(text) {
    this.piece(".rf-notice p").classList.toggle("rf-sample", text === EXAMPLE);
    setText(this.piece(".rf-notice p"), text);
    this.piece("[data-action=undo]").hidden = !this.#previous;
  }

  #draw() {
    const site = this.#site;
    for (const name of this.#settings) this.#fields.set(name, site[name]);
    for (const table of TABLES) this.#grids[table].show(site[table]);
    const names = Object.keys(site.patterns);
    this.piece("#rf-names-pattern").replaceChildren(...names.map((name) => new Option(name, name)));
    const items = names.map((name) => {
      const remove = { type: "button", "data-action": "no-pattern", value: name, "aria-label": `Remove ${name}` };
      return make("li", {}, name, make("button", remove, "✕"));
    });
    this.piece(".rf-files").replaceChildren(...items);
    this.piece("[data-picture]").hidden = !site.picture;
    if (site.picture !== this.#picture.content) this.#loadPicture(site.picture);
  }

  /**
   * Python needs only the picture's size until it writes a report.
   * @param {string} content
   */
  #loadPicture(content) {
    const address = `data:image/${content.startsWith("/9j/") ? "jpeg" : "png"};base64,${content}`;
    this.#picture = { content, address, pixels: undefined };
    if (!content) return;
    const [picture, image] = [this.#picture, make("img", { src: address })];
    this.whileLoading(async () => {
      try {
        await image.decode();
        picture.pixels = [image.naturalWidth, image.naturalHeight];
        this.changed();
      } catch {
        setText(this.piece(".rf-importer .rf-error"), "The picture is damaged. Remove it, and add another.");
      }
    });
  }

  #readFields() {
    const changed = this.#settings.filter((name) => this.#site[name] !== this.#fields.get(name));
    for (const name of changed) this.#site[name] = this.#fields.get(name);
    if (changed.length) this.#edited();
    else this.changed();
  }

  #edited() {
    this.#shelf.keep(JSON.stringify(this.#site));
    this.changed();
  }

  /** @param {ClipboardEvent} event */
  #paste(event) {
    event.preventDefault();
    this.#box.value = event.clipboardData?.getData("text/plain") ?? "";
    this.#read([new File([pastedTable(event) ?? this.#box.value], "")]);
  }

  /**
   * Add files to the work. A table replaces the antennas, and a site file everything. A paste has no name.
   * @param {File[]} files
   */
  #read(files) {
    return this.whileLoading(async () => {
      /** @type {[string, Reply][]} */
      const replies = [];
      for (const file of files) {
        const upload = await contentOf(file);
        replies.push([
          file.name,
          await this.ask(() => ({ operation: "read_site", values: { type: file.type }, upload })),
        ]);
      }
      const site = structuredClone(replies.find(([, reply]) => reply.whole)?.[1].site ?? this.#site);
      const tables = replies.flatMap(([, reply]) => (reply.site && !reply.whole ? [reply.site] : []));
      if (tables.length) {
        if (this.#isExample(site)) Object.assign(site, { name: "", levels: tables[0].levels });
        site.antennas = tables.flatMap((table) => table.antennas);
        site.notes = tables.flatMap((table) => table.notes);
      }
      for (const [name, reply] of replies) {
        if (reply.pattern) site.patterns = { ...site.patterns, [name || "Pasted pattern"]: reply.pattern };
        if (reply.picture) site.picture = reply.picture;
      }
      const refused = replies.filter(([, reply]) => reply.errors);
      const reasons = refused.map(([name, reply]) => `${name && `${name}: `}${errorsOf(reply)}`);
      setText(this.piece(".rf-importer .rf-error"), reasons.join(" "));
      const names = replies.filter(([, reply]) => !reply.errors).map(([name]) => name || "the paste");
      if (replies.some(([, reply]) => reply.site)) this.#resetView();
      if (!names.length || !this.isConnected) return;
      if (replies.some(([, reply]) => reply.whole)) this.#shelf.bringIn(JSON.stringify(site), site.name);
      this.#replace(site, `Read ${names.join(", ")}.`);
    });
  }

  /**
   * Whether a site still has the example's roof, which must not be judged with someone else's antennas.
   * @param {SiteData} site
   */
  #isExample(site) {
    return JSON.stringify(site.levels) === JSON.stringify(this.#example.levels);
  }

  #view() {
    return { level: Number(this.#fields.get("level")), point: this.#fields.get("point") };
  }

  job() {
    const [site, pixels] = [{ ...this.#site, picture: "" }, this.#picture.pixels];
    return { operation: "map_site", values: { site, pixels, frame: this.#plan.heldFrame, ...this.#view() } };
  }

  /**
   * @param {Reply} reply
   * @param {boolean} current
   */
  preview(reply, current) {
    if (reply.plan) this.#plan.show(reply.plan, this.#picture.address, current);
    if (reply.shares) this.piece(".rf-shares").innerHTML = reply.shares; // as the plan, written by rfexposure.layout
    if (reply.progress !== null) find(this, ".rf-filling", HTMLProgressElement).value = reply.progress ?? 1;
    if (reply.levels && current) {
      const { names, shown } = reply.levels;
      const options = names.map(([number, name]) => new Option(name, `${number}`, false, number === shown));
      const list = find(this, "select[name=level]", HTMLSelectElement);
      // A list that is rebuilt while it is open would close.
      const alike =
        options.length === list.length &&
        options.every((option, i) => option.text === list.options[i].text && option.value === list.options[i].value);
      if (!alike) list.replaceChildren(...options);
    }
  }

  /** @param {Reply} reply */
  mark(reply) {
    this.preview(reply, true);
    this.piece(".rf-side").innerHTML = reply.side ?? "";
    if (!reply.plan) {
      /** @type {[number, string][]} */
      const names = this.#site.levels.map((row, index) => [index + 1, row.level || `Level ${index + 1}`]);
      this.preview({ levels: { names, shown: this.#view().level } }, true);
      this.#plan.clear();
      setText(this.piece(".rf-shares"), errorsOf(reply) && `There is no map yet. ${errorsOf(reply)}`);
    }
    const bar = this.piece(".rf-bar");
    bar.hidden = false;
    bar.className = `rf-bar rf-${reply.brief?.tone ?? "none"}`;
    setText(bar, `${this.querySelector(".rf-sample") ? "Example: " : ""}${reply.brief?.text ?? "No verdict yet."}`);
    for (const table of TABLES) {
      const grid = this.#grids[table];
      const cells = (reply.cells ?? []).filter(([, key]) => grid.columns.some((column) => column.key === key));
      grid.mark(cells, (table === "antennas" ? reply.rows : reply.level_rows) ?? []);
    }
    return this.#fields.showErrors(reply.errors ?? {});
  }

  unanswered() {
    this.mark({});
  }

  /**
   * @param {string} action
   * @param {TableName} table
   * @param {number} index
   */
  #actOnTable(action, table, index) {
    const [rows, grid] = [this.#site[table], this.#grids[table]];
    const most = JSON.parse(this.dataset.most ?? "")[table];
    if (action === "delete") {
      this.#replace({ ...this.#site, [table]: rows.filter((_, i) => i !== index) }, `Row ${index + 1} is deleted.`);
      grid.focus(Math.min(index, rows.length - 2));
    } else if (action !== "add") {
      grid.turnBy(action === "next" ? 1 : -1);
    } else if (rows.length >= most) {
      this.#notify(`A site has at most ${most} ${table}.`);
    } else {
      rows.push({});
      grid.show(rows, rows.length - 1);
      grid.focus(rows.length - 1);
      this.#edited();
    }
  }

  /**
   * @param {string} action
   * @param {HTMLButtonElement} button
   */
  async act(action, button) {
    const table = TABLES.find((name) => button.closest(`[data-table=${name}]`));
    if (table) return this.#actOnTable(action, table, Number(button.dataset.row));
    switch (action) {
      case "read":
        return this.#read([new File([this.#box.value], "")]);
      case "example":
        this.#resetView();
        this.#shelf.bringIn(JSON.stringify(this.#example), this.#example.name);
        return this.#replace(this.#example, EXAMPLE);
      case "undo":
        return this.#previous && this.#replace(this.#previous, "The earlier work is back. Undo again to return.");
      case "no-picture":
        return this.#replace({ ...this.#site, picture: "" }, "The picture is removed.");
      case "no-pattern": {
        const patterns = Object.fromEntries(
          Object.entries(this.#site.patterns).filter(([name]) => name !== button.value),
        );
        return this.#replace({ ...this.#site, patterns }, `${button.value} is removed.`);
      }
    }
    const file = await this.fileFrom("save_site", {
      site: this.#site,
      format: button.dataset.format ?? "html",
      ...this.#view(),
    });
    if (file) await (action === "print" ? print(file) : save(file));
  }
}
