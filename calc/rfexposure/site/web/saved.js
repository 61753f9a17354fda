// Work kept in the browser. Each entry is the content of a device file or a site file, with that format's version.

import { ROOT, store, stored } from "./storage.js";

/**
 * @typedef {Record<string, string>} Row
 *
 * @typedef {object} DeviceData
 * @property {string} format
 * @property {number} version
 * @property {Record<string, string>} product
 * @property {string} tier
 * @property {string} combine
 * @property {string} distance
 * @property {string} antenna_spacing
 * @property {string[]} rules
 * @property {string[]} together
 * @property {string[]} notes
 * @property {string[]} [compared]
 * @property {Row[]} rows
 */

/** What this release could not open. It is never overwritten by ordinary work. */
export const UNREADABLE = `${ROOT}unreadable`;

/**
 * Take over the one device of storage version 1, whose keys had no path. It is left in place, as another deployment on
 * this origin may still use it.
 */
export function carryOver() {
  const [done, first] = [`${ROOT}version`, `${ROOT}device/0`];
  if (stored(done)) return;
  const moves = { "": first, ".previous": `${first}/previous`, ".unreadable": UNREADABLE };
  for (const [suffix, key] of Object.entries(moves)) {
    const [old, text] = [`rfexposure.device${suffix}`, stored(`rfexposure.device${suffix}`)];
    if (text === undefined || stored(key) !== undefined || store(key, text)) continue;
    // There is no room for two copies, so this one moves.
    store(old, undefined);
    if (store(key, text)) continue;
    store(old, text);
    return;
  }
  if (stored(first) !== undefined) store(`${first}/name`, "Device 1");
  store(done, "2");
}

/**
 * @param {unknown} value
 * @param {unknown} model
 * @returns {boolean}
 */
function shapedLike(value, model) {
  if (Array.isArray(model)) return Array.isArray(value) && value.every((item) => shapedLike(item, model[0] ?? ""));
  if (typeof model !== "object") return typeof value === typeof model;
  return typeof value === "object" && value !== null && Object.values(value).every((item) => typeof item === "string");
}

/**
 * The work in a stored text, if it can go straight into the form. Anything else is for Python to migrate or refuse.
 * @template {{format: string, version: number}} T
 * @param {string} text
 * @param {T} model Work of this release's format.
 * @returns {T | undefined}
 */
export function ofThisFormat(text, model) {
  try {
    const data = JSON.parse(text);
    const alike = Object.entries(model).every(([key, value]) => shapedLike(data[key], value));
    return alike && data.format === model.format && data.version === model.version ? data : undefined;
  } catch {
    return undefined;
  }
}
