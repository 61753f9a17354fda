// Inputs in the address's fragment, which a browser never sends to a server: #v=1&name=text&…

const VERSION = 1;
const QUOTA = 40; // changes of the address in a period: browsers refuse many more
const PERIOD_MS = 15_000;
const PAUSE_MS = 300;

/** @type {number[]} */
let writtenAt = [];
let delayed = 0;

/** The fragment's keys. It has none if it is the name of a heading. */
export function fragment() {
  return new URLSearchParams(location.hash.includes("=") ? location.hash.slice(1) : "");
}

/** Why the fragment cannot be read, if it cannot. */
export function unreadable() {
  const version = fragment().get("v") ?? `${VERSION}`;
  if (version === `${VERSION}`) return undefined;
  return `This link is in format version ${version}, and this site reads version ${VERSION}. Reload to update it.`;
}

/**
 * A link with these keys.
 * @param {Iterable<[string, string]>} keys
 * @param {string} page Relative to this one.
 */
export function linkTo(keys, page = "") {
  const url = new URL(page, location.href);
  url.hash = `${new URLSearchParams([["v", `${VERSION}`], ...[...keys].filter(([key]) => key !== "v")])}`;
  return url.href;
}

/**
 * Change the address with no new entry in the history. It is left alone if the visitor has moved on.
 * @param {() => string} address
 * @param {boolean} typing Whether to wait for a pause, as the change would delay the answer to a keystroke.
 */
export function rewrite(address, typing = false) {
  const page = location.pathname;
  clearTimeout(delayed);
  writtenAt = writtenAt.filter((time) => performance.now() - time < PERIOD_MS);
  const write = () => {
    writtenAt.push(performance.now());
    if (location.pathname === page) history.replaceState(history.state, "", address());
  };
  if (writtenAt.length < QUOTA && !typing) write();
  else delayed = setTimeout(write, PAUSE_MS);
}

/**
 * Go to another page as a click on a link does, so that Python keeps running.
 * @param {string} address
 */
export function follow(address) {
  const link = Object.assign(document.createElement("a"), { href: address, hidden: true });
  document.body.append(link);
  link.click();
  link.remove();
}
