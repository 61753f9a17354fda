const { loadPyodide } = await import(new URL("pyodide/pyodide.mjs", import.meta.url).href);
const pyodide = await loadPyodide();
postMessage(pyodide.runPython("import math; 10 ** 2.3 / (4 * math.pi * 20 ** 2)"));

export {};
