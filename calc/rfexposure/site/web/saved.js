// Work kept in the browser. Each entry is the content of a device file or a site file, with that format's version.

import { newId, ROOT, store, stored } from "./storage.js";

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
 * Enough to tell one stored device from another.
 * @param {string} text
 */
function fingerprint(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return `${text.length}:${sum}`;
}

/**
 * Copy a key of storage version 1. It moves only if there is no room for two copies.
 * @param {string} old
 * @param {string} key
 */
function carry(old, key) {
  const text = stored(old);
  if (text === undefined || store(key, text)) return true;
  store(old, undefined);
  if (store(key, text)) return true;
  store(old, text);
  return false;
}

/**
 * Take over the one device of storage version 1, whose keys had no path. Another deployment on this origin, or a tab of
 * the earlier release, may still use it. So it is left in place, and is taken again if it changes.
 */
export function carryOver() {
  const [old, id] = ["rfexposure.device", newId()];
  const [text, key] = [stored(old), `${ROOT}device/${id}`];
  if (text === undefined || stored(`${ROOT}carried`) === fingerprint(text) || !carry(old, key)) return;
  store(`${ROOT}carried`, fingerprint(text));
  store(`${key}/name`, "Earlier work");
  for (const kind of /** @type {const} */ (["local", "session"])) store(`${ROOT}open-device`, id, kind);
  carry(`${old}.previous`, `${key}/previous`);
  carry(`${old}.unreadable`, UNREADABLE);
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
