// In the worker: start Pyodide on the bundle, from a snapshot if there is one.

import build from "./build.js";
import { addressOf, download, Fault } from "./download.js";
import { storedSnapshot, storeSnapshot } from "./snapshot.js";

/**
 * @typedef {object} Python
 * @property {(operation: string, values: string, upload: ArrayBuffer | undefined, progress: (fraction: number) => void) => string} handle
 * @property {(name: string, archive: Uint8Array) => void} mount
 * @property {() => void} remember Store a snapshot for later visits. It does nothing if there is one, or a second time.
 */

/**
 * Pyodide fetches its own files, and hangs if that fails or if the wasm comes with the wrong type. So its fetch is
 * answered here from checked bytes, and a refusal of the wasm is made to reject.
 * @param {object} options
 * @param {{loadPyodide: (options: object) => Promise<any>}} loader
 * @param {Promise<WebAssembly.Module>} wasm
 * @param {Promise<Uint8Array<ArrayBuffer>>} stdlib
 */
async function load(options, loader, wasm, stdlib) {
  const [realFetch, realInstantiate] = [self.fetch, WebAssembly.instantiateStreaming];
  try {
    return await new Promise((resolve, reject) => {
      /** @type {<T>(part: Promise<T>) => Promise<T>} */
      const orReject = (part) => new Promise((pass) => part.then(pass, reject));
      // A real body would be copied twice. The wasm's response is never read.
      self.fetch = async () =>
        Object.assign(new Response(), { arrayBuffer: async () => (await orReject(stdlib)).buffer });
      WebAssembly.instantiateStreaming = (_, imports) =>
        orReject(wasm.then(async (module) => ({ module, instance: await WebAssembly.instantiate(module, imports) })));
      loader.loadPyodide(options).then(resolve, reject);
    });
  } finally {
    [self.fetch, WebAssembly.instantiateStreaming] = [realFetch, realInstantiate];
  }
}

/**
 * @param {boolean} fresh Whether to distrust everything stored.
 * @param {(fraction?: number) => void} report Told how much is downloaded, and then nothing as Python starts.
 * @returns {Promise<Python>}
 */
export async function startPython(fresh, report) {
  if (typeof WebAssembly === "undefined") throw new Fault("The calculator needs WebAssembly, which is turned off.");
  // Pyodide's script is asked for first, as it sets itself up while the rest is on its way.
  const scripts = Promise.all([import(addressOf("loader")), import(addressOf("glue"))]);
  const reading = fresh ? undefined : storedSnapshot();
  const [binary, stdlib, pack] = download(["wasm", "stdlib", "core"], fresh, report);
  const wasm = binary.then((bytes) => WebAssembly.compile(bytes));
  const begin = async () => {
    const [[loader, glue], stored] = await Promise.all([scripts, reading]);
    const here = new URL(".", import.meta.url).href;
    const options = {
      indexURL: here,
      packageBaseUrl: here,
      lockFileContents: build.lock,
      createPyodideModule: glue.default,
      _loadSnapshot: stored,
      _makeSnapshot: !stored,
    };
    return load(options, loader, wasm, stdlib);
  };
  const downloaded = Promise.all([wasm, stdlib, pack]).then(() => report());
  const [pyodide, core, stored] = await Promise.all([begin(), pack, reading, downloaded]);
  pyodide.FS.writeFile("/core.zip", core, { canOwn: true });
  if (!stored) pyodide.runPython("import sys; sys.path.append('/core.zip')");
  let remembered = !!stored;
  const browser = pyodide.pyimport("rfexposure.browser");
  return {
    handle: browser.handle,
    mount(name, archive) {
      pyodide.FS.writeFile(`/${name}.zip`, archive, { canOwn: true });
      browser.mount(`/${name}.zip`);
    },
    remember() {
      if (remembered) return;
      remembered = true;
      browser.warm_up();
      try {
        storeSnapshot(pyodide.makeMemorySnapshot());
      } catch {
        // The next visit starts normally too.
      }
    },
  };
}
