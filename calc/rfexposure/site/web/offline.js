// The page's side of working offline: register the service worker, and move to a new deployment whole.

import { make } from "./dom.js";

const LATEST_MS = 5_000;
const HANDOVER_MS = 1_500;
const SMALL_FILE = new URL("../icon-192.png", import.meta.url).href;

/**
 * Put the waiting deployment in charge. Chromium shelves the handover if a request wakes the old worker as it stops, and
 * takes it up again at a navigation. So a hidden frame makes one, until the handover is done and the page reloads.
 * @param {ServiceWorkerRegistration} registration
 */
async function handOver(registration) {
  while (registration.waiting) {
    registration.waiting.postMessage("take over");
    await new Promise((resolve) => setTimeout(resolve, HANDOVER_MS));
    document.querySelector("iframe.rf-handover")?.remove();
    if (!registration.waiting) return;
    document.body.append(make("iframe", { class: "rf-handover", hidden: "", src: SMALL_FILE }));
  }
}

/** @param {ServiceWorkerRegistration} registration */
function offerUpdate(registration) {
  if (document.querySelector(".rf-update")) return;
  const button = make("button", { type: "button" }, "Reload");
  button.onclick = () => {
    button.disabled = true;
    button.textContent = "Reloading…";
    handOver(registration);
  };
  document.body.append(make("div", { class: "rf rf-update", role: "status" }, "A new version is ready. ", button));
}

async function register() {
  const workers = navigator.serviceWorker;
  const registration = await workers.register(new URL("../../../sw.js", import.meta.url), { updateViaCache: "none" });
  const watch = () => {
    const worker = registration.installing;
    const replaces = !!registration.active;
    worker?.addEventListener(
      "statechange",
      () => worker.state === "installed" && replaces && offerUpdate(registration),
    );
  };
  watch();
  registration.addEventListener("updatefound", watch);
  if (registration.waiting && workers.controller) offerUpdate(registration);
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
    const registration = controlled && (await workers.getRegistration());
    if (registration) handOver(registration);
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
