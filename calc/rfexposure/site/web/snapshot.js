// In the worker: keep a copy of Python's memory, taken before any input, so that the next visit need not start it.
// It is only a short cut. Any failure here leaves the normal start.

import build from "./build.js";
import { checksum } from "./download.js";

const CACHE = `rfexposure-snapshot ${new URL("..", import.meta.url).pathname}`;
const KEY = new URL(`snapshot-${build.id}`, import.meta.url).href;

/**
 * The snapshot of this build, and a check of its content that runs meanwhile.
 * @returns {Promise<{bytes: Uint8Array, intact: Promise<boolean>} | undefined>}
 */
export async function storedSnapshot() {
  try {
    const response = await caches.match(KEY, { cacheName: CACHE });
    if (!response) return undefined;
    const bytes = new Uint8Array(await response.arrayBuffer());
    return { bytes, intact: checksum(bytes).then((sum) => sum === response.headers.get("x-sha256")) };
  } catch {
    return undefined;
  }
}

/**
 * Store a snapshot, in place of any other build's.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export async function storeSnapshot(bytes) {
  try {
    const headers = { "x-sha256": (await checksum(bytes)) ?? "" };
    await caches.delete(CACHE);
    await (await caches.open(CACHE)).put(KEY, new Response(bytes, { headers }));
  } catch {
    // Storage is full or denied.
  }
}
