// The baseline of a start: a bare page that gets one answer from Pyodide as it is published.

const worker = new Worker("stock-worker.js", { type: "module" });
worker.onmessage = (event) => {
  document.querySelector("output")?.setAttribute("data-value", event.data);
  document.querySelector("div")?.setAttribute("data-state", "ready");
};

export {};
