// The service worker. It holds one whole deployment, each file checked against RELEASE, which offline.py writes above.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const ROOT = new URL("./", worker.location.href);
const PREFIX = `rfexposure-site ${ROOT.pathname} `;
const CACHE = PREFIX + RELEASE.id;
const AT_ONCE = 4;

/** @param {string} path */
const addressOf = (path) => new URL(path.replace(/(^|\/)index\.html$/, "$1").replace(/^$/, "./"), ROOT).href;

/**
 * The response, read whole, if its content is this deployment's.
 * @param {string} path
 * @param {Response | undefined} response
 */
async function checked(path, response) {
  if (!response?.ok) return undefined;
  const bytes = await response.arrayBuffer();
  const sum = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  if (Array.from(sum, (byte) => byte.toString(16).padStart(2, "0")).join("") !== RELEASE.files[path]) return undefined;
  return new Response(bytes, { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } });
}

/** Store every file, from an earlier deployment if it is unchanged. One that cannot be had fails the whole. */
async function install() {
  const [cache, paths] = [await caches.open(CACHE), Object.keys(RELEASE.files)];
  const work = async () => {
    for (let path = paths.pop(); path !== undefined; path = paths.pop()) {
      const url = addressOf(path);
      const response =
        (await checked(path, await caches.match(url)).catch(() => undefined)) ??
        (await checked(path, await fetch(url))) ??
        (await checked(path, await fetch(url, { cache: "reload" })));
      if (!response) throw new Error(`${path} is not the one of this deployment`);
      await cache.put(url, response);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

/** Delete the earlier deployments, unless another tab may still be running one. */
async function tidy() {
  if ((await worker.clients.matchAll({ includeUncontrolled: true })).length > 1) return;
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
}

/**
 * A policy in a page's meta tag does not bind the worker that runs Python. One sent with its script does.
 * @param {Response} response
 */
function withPolicy(response) {
  const headers = new Headers(response.headers);
  headers.set("Content-Security-Policy", "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'");
  return new Response(response.body, { status: response.status, headers });
}

/**
 * A file from the cache; or from the server if it is lost or damaged, and then the cache is mended.
 * @param {string} path
 * @param {Request} request
 */
async function serve(path, request) {
  const url = addressOf(path);
  const kept = await caches.match(url, { cacheName: CACHE }).catch(() => undefined);
  // The calculator checks its large files itself, and asks for a reload if one is wrong.
  const trusted = /\.(wasm|pack)$/.test(path) && request.cache !== "reload";
  // Only the stored response itself, and not a copy, lets the browser keep a script's compiled code.
  if (kept && (trusted || (await checked(path, kept.clone()).catch(() => undefined)))) return kept;
  const fetched = await fetch(url, { cache: "reload" });
  const mend = async () => {
    const copy = await checked(path, fetched.clone());
    if (copy) await (await caches.open(CACHE)).put(url, copy);
  };
  mend().catch(() => {});
  return fetched;
}

/** Stand down if the address now serves something else, as a port of one's own computer often does. */
async function leaveIfGone() {
  const response = await fetch(worker.location.href, { method: "HEAD", cache: "no-store" }).catch(() => undefined);
  if (response?.status === 404 && worker.location.hostname.match(/^(localhost|127\.0\.0\.1)$/)) {
    await worker.registration.unregister();
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(tidy().then(() => worker.clients.claim())));
worker.addEventListener("message", (event) => event.data === "take over" && worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  if (event.request.method !== "GET" || !url.href.startsWith(ROOT.href)) return;
  const path = url.pathname.slice(ROOT.pathname.length).replace(/(^|\/)$/, "$1index.html");
  if (event.request.mode === "navigate") event.waitUntil(leaveIfGone());
  if (Object.hasOwn(RELEASE.files, path)) {
    const served = serve(path, event.request);
    event.respondWith(path.endsWith("/worker.js") ? served.then(withPolicy) : served);
  } else if (Object.hasOwn(RELEASE.files, `${path}/index.html`)) {
    event.respondWith(Response.redirect(`${url.origin}${url.pathname}/${url.search}`));
  } else if (path.startsWith("assets/")) {
    // A tab of an earlier deployment asks for a file that the server may no longer have.
    event.respondWith(caches.match(url).then((kept) => kept ?? fetch(event.request)));
  }
});
