// Tells the service worker which release this tab runs, by locks that last as long as the tab: one
// on the release, and then a badge that names the tab. Unlike an answer to a message, a lock can be
// seen while the tab is frozen in the background.

const RELEASE_FOLDER = new URL("./", import.meta.url).href;

/**
 * Takes a lock for good.
 * @param {string} name
 * @returns {Promise<void>}
 */
const hold = (name) =>
  new Promise((held, failed) => {
    navigator.locks.request(name, { mode: "shared" }, () => new Promise(() => held())).catch(failed);
  });

async function holdRelease() {
  await hold(RELEASE_FOLDER);
  const workers = navigator.serviceWorker;
  workers.addEventListener("message", async ({ data, source }) => {
    if (!data?.badge) return;
    await hold(data.badge);
    source?.postMessage("badge held");
  });
  // On a first visit there is no service worker yet, and that of the first release does not answer.
  workers.addEventListener("controllerchange", () => workers.controller?.postMessage("which badge"));
  const registration = await workers.getRegistration();
  registration?.active?.postMessage("which badge");
  // A forced reload goes past the service worker, and so does not look for a newer one.
  if (registration?.active && !workers.controller) await registration.update();
}

// An insecure page or a sandboxed frame has no service worker, and nothing is kept for it.
holdRelease().catch(() => {});
