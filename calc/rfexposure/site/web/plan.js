// The plan of a site, with handles that move and turn its antennas. Python draws it; this only maps pixels to metres.

import { find, make } from "./dom.js";

/**
 * @typedef {[row: number, x: number, y: number, azimuth: number | null]} Placed An omni has no azimuth.
 *
 * @typedef {object} PlanData
 * @property {string} svg
 * @property {number[]} frame Its left, bottom, width and height, in metres.
 * @property {number[]} box Its left, top, width and height, as fractions of the drawing.
 * @property {Placed[]} antennas
 *
 * @typedef {object} Listener
 * @property {(rows: number[], cells: Record<string, string>, starts: boolean) => void} edit
 * @property {() => void} release
 * @property {(point: string) => void} pick
 */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STEP_M = 0.5;
const STEP_DEG = 5;
const FINER = 5;
const SLIP_PX = 3; // a press that moves less is no drag

/** @param {number} metres */
const rounded = (metres) => Number(metres.toFixed(2));

export class Plan {
  /** @type {PlanData | undefined} */
  #data;
  /** @type {Map<HTMLElement, Placed[]>} Antennas on one mast move together, and those that also face one way turn together. */
  #handles = new Map();
  #dragging = false;

  /**
   * @param {HTMLElement} root
   * @param {Listener} listener
   */
  constructor(root, listener) {
    this.root = root;
    this.listener = listener;
    this.drawn = find(root, ".rf-drawn", HTMLElement);
    this.layer = find(root, ".rf-handles", HTMLElement);
    this.drawn.addEventListener("click", (event) => {
      const [across, down] = this.#fractions(event);
      if (Math.min(across, down) >= 0 && Math.max(across, down) <= 1) listener.pick(this.#metres(event).join(", "));
    });
    this.layer.addEventListener("pointerdown", (event) => this.#drag(event));
    this.layer.addEventListener("keydown", (event) => this.#nudge(event));
  }

  /** The frame to hold still, while an antenna is dragged. */
  get heldFrame() {
    return this.#dragging ? this.#data?.frame : undefined;
  }

  /**
   * @param {PlanData} data
   * @param {string} picture The address of the site's picture.
   * @param {boolean} current Whether it is the plan of the newest inputs. An older one must not pull the handles back.
   */
  show(data, picture, current) {
    this.drawn.innerHTML = data.svg; // written by rfexposure.layout, which escapes every text
    this.drawn.querySelector("image")?.setAttribute("href", picture);
    this.#data = data;
    if (current && !this.#dragging) this.#drawHandles(data.antennas);
    else for (const handle of this.#handles.keys()) this.#place(handle);
  }

  clear() {
    this.#data = undefined;
    this.drawn.replaceChildren();
    this.#drawHandles([]);
  }

  /** @param {Placed[]} antennas */
  #drawHandles(antennas) {
    /** @type {Map<string, Placed[]>} */
    const groups = new Map();
    for (const antenna of antennas) {
      const [, x, y, azimuth] = antenna;
      const keys = [`Move ${x} ${y}`, ...(azimuth === null ? [] : [`Turn ${x} ${y} ${azimuth}`])];
      for (const key of keys) groups.set(key, [...(groups.get(key) ?? []), antenna]);
    }
    // Handles that stay are not made anew, so that they keep the focus.
    const old = new Map([...this.#handles.keys()].map((handle) => [handle.getAttribute("aria-label"), handle]));
    this.#handles.clear();
    for (const [key, group] of groups) {
      const [verb, numbers] = [key.slice(0, 4), group.map(([row]) => row + 1).join(", ")];
      const label = `${verb} antenna${group.length > 1 ? "s" : ""} ${numbers}`;
      const named = { type: "button", "aria-label": label, title: label, "aria-describedby": "rf-plan-help" };
      const handle = old.get(label) ?? this.layer.appendChild(make("button", { ...named, "data-handle": verb }));
      old.delete(label);
      this.#handles.set(handle, group);
      this.#place(handle);
    }
    for (const handle of old.values()) handle.remove();
  }

  /** @param {HTMLElement} handle */
  #place(handle) {
    const [antenna] = this.#handles.get(handle) ?? [];
    if (!this.#data || !antenna) return;
    const [[left, bottom, width, height], box] = [this.#data.frame, this.#data.box];
    handle.style.left = `${100 * (box[0] + (box[2] * (antenna[1] - left)) / width)}%`;
    handle.style.top = `${100 * (box[1] + box[3] * (1 - (antenna[2] - bottom) / height))}%`;
    handle.style.setProperty("--rf-azimuth", `${antenna[3] ?? 0}deg`);
  }

  /**
   * How far across and down the map a pointer is.
   * @param {MouseEvent} event
   */
  #fractions(event) {
    const [shown, box] = [this.drawn.getBoundingClientRect(), this.#data?.box ?? [0, 0, 0, 0]];
    const [across, down] = [(event.clientX - shown.left) / shown.width, (event.clientY - shown.top) / shown.height];
    return [(across - box[0]) / box[2], (down - box[1]) / box[3]];
  }

  /** @param {MouseEvent} event */
  #metres(event) {
    const [left, bottom, width, height] = this.#data?.frame ?? [];
    const [across, down] = this.#fractions(event).map((share) => Math.min(1, Math.max(0, share)));
    return [left + across * width, bottom + (1 - down) * height].map((metres) => Number(metres.toFixed(1)));
  }

  /**
   * @param {Placed[]} group
   * @param {number} x
   * @param {number} y
   * @param {boolean} starts Whether this is the first step of a gesture.
   */
  #move(group, x, y, starts) {
    for (const antenna of group) [antenna[1], antenna[2]] = [rounded(x), rounded(y)];
    this.#changed(group, { x: `${rounded(x)} m`, y: `${rounded(y)} m` }, starts);
  }

  /**
   * @param {Placed[]} group
   * @param {number} degrees
   * @param {boolean} starts
   */
  #turn(group, degrees, starts) {
    const azimuth = (Math.round(degrees) + 360) % 360;
    for (const antenna of group) antenna[3] = azimuth;
    this.#changed(group, { azimuth: `${azimuth}` }, starts);
  }

  /**
   * @param {Placed[]} group
   * @param {Record<string, string>} cells
   * @param {boolean} starts
   */
  #changed(group, cells, starts) {
    for (const handle of this.#handles.keys()) this.#place(handle);
    const rows = group.map(([row]) => row);
    this.listener.edit(rows, cells, starts);
  }

  /** @param {PointerEvent} press */
  #drag(press) {
    const handle = press.target instanceof HTMLElement ? press.target : this.layer;
    const group = this.#handles.get(handle);
    if (!group || press.button) return;
    const gesture = new AbortController();
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const starts = !this.#dragging;
      if (starts && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < SLIP_PX) return;
      this.#dragging = true;
      const [x, y] = this.#metres(event);
      if (handle.dataset.handle === "Move") this.#move(group, x, y, starts);
      else this.#turn(group, (Math.atan2(x - group[0][1], y - group[0][2]) * 180) / Math.PI, starts);
    };
    const end = () => {
      gesture.abort();
      if (!this.#dragging) return;
      this.#dragging = false;
      this.listener.release();
    };
    handle.setPointerCapture(press.pointerId);
    handle.addEventListener("pointermove", follow, { signal: gesture.signal });
    handle.addEventListener("lostpointercapture", end, { signal: gesture.signal });
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    const handle = event.target instanceof HTMLElement ? event.target : this.layer;
    const [group, arrow] = [this.#handles.get(handle), ARROWS[event.key]];
    if (!group || !arrow) return;
    event.preventDefault();
    const [[, x, y, azimuth], size] = [group[0], event.shiftKey ? 1 / FINER : 1];
    const [east, north] = arrow.map((way) => way * size);
    if (handle.dataset.handle === "Move") this.#move(group, x + east * STEP_M, y + north * STEP_M, !event.repeat);
    else this.#turn(group, (azimuth ?? 0) + (east + north) * STEP_DEG, !event.repeat);
    this.listener.release();
  }
}
