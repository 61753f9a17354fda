// In the worker: fetch the bundle's files, with progress, and refuse any that is not whole.

import build from "./build.js";

/** An error whose message is for the visitor. */
export class Fault extends Error {}

/** @param {string} name */
export const addressOf = (name) => new URL(build.downloads[name].path, import.meta.url).href;

/**
 * The SHA-256 of some bytes in hexadecimal; undefined on plain HTTP, where browsers withhold it.
 * @param {BufferSource} bytes
 */
export async function checksum(bytes) {
  const sum = await crypto.subtle?.digest("SHA-256", bytes);
  return sum && Array.from(new Uint8Array(sum), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * @param {string} name
 * @param {boolean} fresh
 * @param {(count: number) => void} received
 */
async function whole(name, fresh, received) {
  const expected = build.downloads[name];
  const bytes = new Uint8Array(expected.bytes);
  let at = 0;
  try {
    const response = await fetch(addressOf(name), { cache: fresh ? "reload" : "default" });
    if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      bytes.set(part.value, at);
      at += part.value.length;
      received(part.value.length);
    }
  } catch {
    throw new Fault("A part of the calculator could not be downloaded. Check the connection, or reload the page.");
  }
  if (at < bytes.length || ((await checksum(bytes)) ?? expected.sha256) !== expected.sha256) {
    throw new Fault("A part of the calculator arrived damaged or cut short.");
  }
  if (name === "wasm") return bytes;
  const unpacked = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

/**
 * The content of each file, unpacked, as it comes.
 * @param {string[]} names
 * @param {boolean} fresh Whether to go past the caches.
 * @param {(fraction: number) => void} report
 */
export function download(names, fresh, report) {
  const total = names.reduce((sum, name) => sum + build.downloads[name].bytes, 0);
  let [done, reportedAt] = [0, 0];
  /** @param {number} count */
  const received = (count) => {
    done += count;
    if (performance.now() - reportedAt < 200) return;
    reportedAt = performance.now();
    report(done / total);
  };
  return names.map((name) => whole(name, fresh, received));
}
