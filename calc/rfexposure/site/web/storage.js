// The browser's storage, which may be full or turned off. Several deployments can share an origin, so keys hold the path.

/** What every key of this deployment starts with. */
export const ROOT = `rfexposure:${new URL("../../../", import.meta.url).pathname}:`;

/** @param {"local" | "session"} kind */
const area = (kind) => (kind === "local" ? localStorage : sessionStorage);

/**
 * @param {string} key
 * @param {"local" | "session"} kind
 */
export function stored(key, kind = "local") {
  try {
    return area(kind).getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * Store a text, or remove it, and say whether the browser allowed it.
 * @param {string} key
 * @param {string | undefined} text
 * @param {"local" | "session"} kind
 */
export function store(key, text, kind = "local") {
  try {
    if (text === undefined) area(kind).removeItem(key);
    else area(kind).setItem(key, text);
    return area(kind).getItem(key) === (text ?? null);
  } catch {
    return false;
  }
}

/** @param {string} prefix */
export function keysUnder(prefix) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** A name for a new entry. It sorts after those of earlier ones. */
export const newId = () => Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
