// Run a Python script inside Pyodide: node run.mjs PYODIDE_FOLDER STDLIB_ZIP OPTIMIZE SCRIPT [NAME=FOLDER ...]

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, stdLibURL, optimize, script, ...mounts] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")).href);
const env = { PYTHONDONTWRITEBYTECODE: "1", PYTHONOPTIMIZE: optimize };
const pyodide = await loadPyodide({ indexURL: runtime, stdLibURL, env });
for (const mount of mounts) {
  const at = mount.indexOf("=");
  pyodide.mountNodeFS(`/${mount.slice(0, at)}`, mount.slice(at + 1));
}
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}
