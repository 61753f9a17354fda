// The one worker of a visit, its queue of jobs, and its recovery.

/**
 * @typedef {object} Reply What rfexposure.browser answers.
 * @property {Record<string, string>} [errors] Messages by field; "" is for no field.
 * @property {string} [html]
 * @property {boolean} [savable]
 * @property {{name: string, type: string, base64: string}} [file]
 * @property {string | null} [code]
 * @property {import("./saved.js").DeviceData} [device]
 * @property {import("./source-tables.js").SourceTable[]} [tables]
 * @property {boolean} [unclear] Whether so little was understood that the tables should be on show.
 * @property {import("./questions.js").Question[]} [questions]
 * @property {[number, string, string][]} [cells]
 * @property {[number, string, string][]} [rows] Each row's index, its percentage, and the reason for any trouble.
 * @property {{tone: string, text: string}} [brief] The verdict on one line.
 * @property {string} [text]
 * @property {string[]} [regulators] Those that the device has an exhibit for.
 * @property {number | null} [progress] The reply is only a part: ask again for more. It is the fraction done, if known.
 * @property {import("./plan.js").PlanData} [plan]
 * @property {{names: [number, string][], shown: number}} [levels]
 * @property {[number, string, string][]} [level_rows]
 * @property {string} [side]
 * @property {string} [shares]
 * @property {import("./site-map.js").SiteData} [site]
 * @property {boolean} [whole] Whether `site` came from a site file, and not from a table.
 * @property {string} [pattern]
 * @property {string} [picture]
 *
 * @typedef {(text: string, fraction?: number) => void} Report
 *
 * @typedef {object} Job
 * @property {string} operation
 * @property {object} values
 * @property {ArrayBuffer} [upload]
 *
 * @typedef {{job: () => Job, report: Report, resolve: (reply: Reply) => void, reject: (fault: Error) => void}} Queued
 *
 * @typedef {{type: "progress", text: string, fraction?: number, downloading?: boolean}
 *   | {type: "ready", lock?: string} | {type: "reply", reply: string} | {type: "fault", text: string}} Message
 */

// How long the worker may stay silent.
const DOWNLOAD_MS = 15_000;
const CALCULATE_MS = 20_000;
const WORK_MS = 180_000;
const START_MS = 60_000;

class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Queued[]} */
  #queue = [];
  #ready = false;
  #running = ""; // the operation that the worker has in hand
  #failed = false;
  #retried = false;
  #watchdog = 0;

  /** Start Python, unless it is running. After a failure the worker trusts no cache. */
  start() {
    if (this.#worker) return;
    try {
      const more = document.querySelector('meta[name="rfexposure-more"]') ? " more" : "";
      const name = this.#failed ? "fresh" : `rfexposure${more}`;
      const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name });
      worker.onmessage = (event) => this.#hear(worker, event.data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.#fail(worker, this.#ready ? "The calculator stopped." : "The calculator could not be loaded.");
      };
      this.#worker = worker;
      this.#watch(worker, DOWNLOAD_MS, "The download of the calculator has stalled.");
    } catch {
      this.#giveUp("This browser cannot run the calculator. Use a current Firefox, Chrome or Edge.");
    }
  }

  /**
   * Run an operation of rfexposure.browser. It rejects, with a message for the visitor, if Python cannot answer.
   * @param {() => Job} job Called when its turn comes, so that it has the newest inputs.
   * @param {Report} report
   * @returns {Promise<Reply>}
   */
  ask(job, report) {
    return new Promise((resolve, reject) => {
      this.#queue.push({ job, report, resolve, reject });
      if (!this.#ready) report("Starting the calculator…", 0);
      this.start();
      this.#next();
    });
  }

  #next() {
    const worker = this.#worker;
    if (!this.#queue.length || !worker || !this.#ready || this.#running) return;
    const job = this.#queue[0].job();
    this.#running = job.operation;
    worker.postMessage({ ...job, values: JSON.stringify(job.values) });
    this.#watchJob(worker);
  }

  /** @param {Worker} worker */
  #watchJob(worker) {
    const patience = this.#running === "calculate" ? CALCULATE_MS : WORK_MS;
    this.#watch(worker, this.#ready ? patience : START_MS, "The calculator has stopped answering.");
  }

  /**
   * @param {Worker} worker
   * @param {number} ms
   * @param {string} text
   */
  #watch(worker, ms, text) {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => {
      this.#retried = true; // the visitor has waited long enough to be told
      this.#fail(worker, text);
    }, ms);
  }

  /**
   * @param {Worker} worker
   * @param {Message} message
   */
  #hear(worker, message) {
    if (worker !== this.#worker) return;
    clearTimeout(this.#watchdog);
    if (message.type === "progress") {
      for (const job of this.#queue) job.report(message.text, message.fraction);
      if (message.downloading) this.#watch(worker, DOWNLOAD_MS, "The download of the calculator has stalled.");
      else this.#watchJob(worker);
    } else if (message.type === "fault") {
      this.#fail(worker, message.text);
    } else if (message.type === "ready") {
      this.#ready = true;
      // A worker that is killed sends no event, but it lets go of its lock.
      if (message.lock) navigator.locks.request(message.lock, () => this.#fail(worker, "The calculator stopped."));
      this.#next();
    } else {
      this.#running = "";
      this.#retried = false;
      this.#queue.shift()?.resolve(JSON.parse(message.reply));
      this.#next();
    }
  }

  /**
   * Drop the worker. Waiting jobs get one more try with a new one.
   * @param {Worker} worker
   * @param {string} text
   */
  #fail(worker, text) {
    if (worker !== this.#worker) return;
    clearTimeout(this.#watchdog);
    worker.terminate();
    this.#worker = undefined;
    this.#ready = false;
    this.#running = "";
    this.#failed = true;
    if (this.#retried || !this.#queue.length) {
      this.#giveUp(text);
    } else {
      this.#retried = true;
      this.start();
    }
  }

  /** @param {string} text */
  #giveUp(text) {
    this.#retried = false;
    for (const job of this.#queue.splice(0)) job.reject(new Error(text));
  }
}

export const engine = new Engine();
