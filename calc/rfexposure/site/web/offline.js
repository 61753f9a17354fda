// The page's side of working offline: register the service worker, and move to a new deployment whole.

import { make } from "./dom.js";

const LATEST_MS = 5_000;

/** @param {ServiceWorker} waiting */
function offerUpdate(waiting) {
  if (document.querySelector(".rf-update")) return;
  const button = make("button", { type: "button" }, "Reload");
  button.onclick = () => waiting.postMessage("take over");
  document.body.append(make("div", { class: "rf rf-update", role: "status" }, "A new version is ready. ", button));
}

async function register() {
  const workers = navigator.serviceWorker;
  const registration = await workers.register(new URL("../../../sw.js", import.meta.url), { updateViaCache: "none" });
  const watch = () => {
    const worker = registration.installing;
    const replaces = !!registration.active;
    worker?.addEventListener("statechange", () => worker.state === "installed" && replaces && offerUpdate(worker));
  };
  watch();
  registration.addEventListener("updatefound", watch);
  if (registration.waiting && workers.controller) offerUpdate(registration.waiting);
  if (workers.controller && navigator.onLine) await registration.update();
}

export async function keepOffline() {
  try {
    const workers = navigator.serviceWorker;
    let controlled = !!workers.controller;
    // The old files go when the new worker takes over, so every tab must leave them.
    workers.addEventListener("controllerchange", () => {
      if (controlled) location.reload();
      controlled = true;
    });
    // Nothing has been typed yet, so an update that is waiting can be taken now.
    if (controlled) (await workers.getRegistration())?.waiting?.postMessage("take over");
    // The copy for offline use must not compete with the first answer.
    if (document.querySelector(".rf-live:not([data-state=ready])")) {
      await new Promise((resolve) => {
        addEventListener("rfexposure-answered", resolve, { once: true });
        const whenIdle = () =>
          document.querySelector(".rf-live[data-state=loading]") ? setTimeout(whenIdle, LATEST_MS) : resolve(0);
        setTimeout(whenIdle, LATEST_MS);
      });
    }
    await register();
  } catch {
    // Service workers are absent or denied, or the server is off. The site works without them.
  }
}
