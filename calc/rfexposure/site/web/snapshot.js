// In the worker: keep a copy of Python's memory, so that the next visit need not start it.
// It is only a short cut. Any failure here leaves the normal start.

import build from "./build.js";
import { checksum } from "./download.js";

const CACHE = `rfexposure-snapshot ${new URL("..", import.meta.url).pathname}`;
const KEY = new URL(`snapshot-${build.id}`, import.meta.url).href;

const PAGE = 4096;

/**
 * Most of the memory is zeros. So what is stored is a byte for each page that says whether it is in use, after the
 * pages that are.
 * @param {Uint8Array<ArrayBuffer>} bytes Of a length that 4 divides.
 */
function withoutZeros(bytes) {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const used = new Uint8Array(Math.ceil(bytes.length / PAGE));
  for (let i = 0; i < words.length; i++) if (words[i]) used[Math.floor((i * 4) / PAGE)] = 1;
  const packed = new Uint8Array(used.reduce((sum, flag) => sum + flag * PAGE, used.length));
  let at = 0;
  for (const [page, flag] of used.entries()) {
    if (flag) packed.set(bytes.subarray(page * PAGE, (page + 1) * PAGE), at++ * PAGE);
  }
  packed.set(used, at * PAGE);
  return packed;
}

/**
 * @param {Uint8Array} packed
 * @param {number} length
 */
function withZeros(packed, length) {
  const pages = Math.ceil(length / PAGE);
  const bytes = new Uint8Array(pages * PAGE);
  let at = 0;
  for (const [page, flag] of packed.subarray(-pages).entries()) {
    if (flag) bytes.set(packed.subarray(at * PAGE, ++at * PAGE), page * PAGE);
  }
  return bytes.subarray(0, length);
}

/**
 * The snapshot of this build, if one is stored and is whole.
 * @returns {Promise<Uint8Array | undefined>}
 */
export async function storedSnapshot() {
  try {
    const response = await caches.match(KEY, { cacheName: CACHE });
    if (!response) return undefined;
    const packed = new Uint8Array(await response.arrayBuffer());
    if ((await checksum(packed)) !== response.headers.get("x-sha256")) return undefined;
    return withZeros(packed, Number(response.headers.get("x-length")));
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
    const packed = withoutZeros(bytes);
    const headers = { "x-sha256": (await checksum(packed)) ?? "", "x-length": `${bytes.length}` };
    await caches.delete(CACHE);
    await (await caches.open(CACHE)).put(KEY, new Response(packed, { headers }));
  } catch {
    // Storage is full or denied.
  }
}
