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

let askedToReload = false;

/** @param {ServiceWorkerRegistration | undefined} registration */
function offerUpdate(registration) {
  if (document.querySelector(".rf-update")) return;
  const button = make("button", { type: "button" }, "Reload");
  button.onclick = () => {
    askedToReload = true;
    button.disabled = true;
    button.textContent = "Reloading…";
    if (registration?.waiting) handOver(registration);
    else location.reload(); // another tab has taken the update already
  };
  document.body.append(
    make(
      "div",
      { class: "rf rf-update", role: "status" },
      "A new version is ready. Reloading keeps devices and sites, but not an exhibit being checked. ",
      button,
    ),
  );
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
    // A tab may hold text that is kept nowhere else, so only the one that asked is reloaded.
    workers.addEventListener("controllerchange", () => {
      if (askedToReload) location.reload();
      else if (controlled) offerUpdate(undefined);
      controlled = true;
    });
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
