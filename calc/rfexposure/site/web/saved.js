// Work kept in the browser. It is the content of a device file, so it has that format's version.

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

export const CURRENT = "rfexposure.device";
/** What an import, a link or a deletion replaced. */
export const PREVIOUS = "rfexposure.device.previous";
/** What this release could not open. It is never overwritten by ordinary work. */
export const UNREADABLE = "rfexposure.device.unreadable";

/** @param {string} key */
export function stored(key) {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * Store a text, or remove it, and say whether the browser allowed it.
 * @param {string} key
 * @param {string | undefined} text
 */
export function store(key, text) {
  try {
    if (text === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    return localStorage.getItem(key) === (text ?? null);
  } catch {
    return false;
  }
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
 * The device in a stored text, if it can go straight into the form. Anything else is for Python to migrate or refuse.
 * @param {string} text
 * @param {DeviceData} model A device of this release's format.
 * @returns {DeviceData | undefined}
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
