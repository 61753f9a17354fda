// The worker: it starts Python, and answers one job at a time.

import build from "./build.js";
import { download, Fault } from "./download.js";
import { startPython } from "./python.js";

const PAINT_MS = 150; // storing the snapshot waits until the first answer is on show
const fresh = self.name.includes("fresh");
const mounted = new Set(["wasm", "loader", "glue", "stdlib", "core"]);

/** @type {Promise<Uint8Array> | undefined} The pack "more", if this page is known to need it. It comes as Python starts. */
let early;

/** @param {import("./engine.js").Message} message */
const tell = (message) => self.postMessage(message);

/** @param {unknown} error */
function fail(error) {
  tell({ type: "fault", text: error instanceof Fault ? error.message : "The calculator stopped with a fault." });
}

/** @param {number} [fraction] */
function reportDownload(fraction) {
  if (fraction === undefined) tell({ type: "progress", text: "Starting the calculator…", fraction: 1 });
  else tell({ type: "progress", text: "Downloading the calculator…", fraction, downloading: true });
}

/** @param {number} [fraction] */
const reportWork = (fraction) => tell({ type: "progress", text: "Working…", fraction });

/**
 * Hold a lock for as long as this worker lives, and give its name.
 * @returns {Promise<string | undefined>}
 */
function holdLock() {
  const name = `rfexposure worker ${Math.random()}`;
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(undefined);
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(() => resolve(undefined));
  });
}

/**
 * Answer a job, first downloading any library that it turns out to need.
 * @param {import("./python.js").Python} python
 * @param {{operation: string, values: string, upload?: ArrayBuffer}} job
 * @returns {Promise<string>}
 */
async function answer(python, job) {
  const reply = python.handle(job.operation, job.values, job.upload, reportWork);
  if (!reply.startsWith('{"missing"')) return reply;
  const { missing } = JSON.parse(reply);
  const wanted = Object.hasOwn(build.downloads, missing) || mounted.has("more") ? ["more", "rest", missing] : ["more"];
  const names = wanted.filter((name) => Object.hasOwn(build.downloads, name) && !mounted.has(name));
  if (!names.length) throw new Fault(`The calculator lacks its module ${missing}. Please report it.`);
  python.remember(); // a snapshot omits the files, so it must not know of these
  reportDownload(0);
  const archives = early && names.join() === "more" ? [early] : download(names, fresh, reportDownload);
  early = undefined;
  for (const [i, archive] of (await Promise.all(archives)).entries()) {
    python.mount(names[i], archive);
    mounted.add(names[i]);
  }
  reportWork();
  return answer(python, job);
}

try {
  const starting = startPython(fresh, reportDownload);
  if (self.name.includes("more")) [early] = download(["more"], fresh, (fraction) => early || reportDownload(fraction));
  early?.catch(() => {}); // it is reported when it is awaited
  const [python, lock] = await Promise.all([starting, holdLock()]);
  self.onmessage = async (event) => {
    // A calculator's inputs are in the browser's history anyway. Nothing else of the visitor's may reach the snapshot.
    if (event.data.operation !== "calculate") python.remember();
    await answer(python, event.data).then((reply) => tell({ type: "reply", reply }), fail);
    setTimeout(python.remember, PAINT_MS);
  };
  tell({ type: "ready", lock });
} catch (error) {
  fail(error);
}
