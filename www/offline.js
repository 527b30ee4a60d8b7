// The service worker. It keeps the newest release whole, so that the page works with the network off,
// and each older one while a tab runs it, since a tab loads parts on demand that the server has dropped.
// scripts/seal-release fills in the two constants.

const RELEASE = "RELEASE";
const ASSETS = "ASSETS";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Other copies of the site may share the origin.
const PREFIX = `cocircle ${SCOPE} `;
const CACHE = PREFIX + RELEASE;

/** @type {Promise<Event>} */
const activated = new Promise((resolve) => worker.addEventListener("activate", resolve));

/**
 * The lock that the users of a cache share, as hold-release.js names it.
 * @param {string} cache
 * @returns {string}
 */
const lockOf = (cache) => `${SCOPE}${cache.slice(PREFIX.length)}/`;

/**
 * The lock by which a tab says that it holds its release. A lock's own `clientId` would not do: in
 * Chromium it is not the tab's id.
 * @param {Client} tab
 * @returns {string}
 */
const badgeOf = (tab) => `${SCOPE} tab ${tab.id}`;

/**
 * @param {string} url
 * @returns {boolean}
 */
const isPage = (url) => [SCOPE, `${SCOPE}index.html`].includes(url.split(/[?#]/)[0]);

async function keepRelease() {
  // Until this worker takes over, the one before it would take the new cache for an unused one.
  navigator.locks.request(lockOf(CACHE), { mode: "shared" }, () => activated);
  const page = await fetch("./", { cache: "reload" });
  if (!(await page.clone().text()).includes(RELEASE)) {
    throw new Error("the page on the server is of another release");
  }
  const cache = await caches.open(CACHE);
  await cache.addAll(ASSETS.split(" ").map((asset) => `${RELEASE}/${asset}`));
  await cache.put("./", page);
  await worker.skipWaiting();
}

/**
 * A tab without a badge is still loading, or is of a release that takes none. It may need any cache.
 * @returns {Promise<boolean>}
 */
async function everyTabHoldsItsRelease() {
  const tabs = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  const { held = [] } = await navigator.locks.query();
  return tabs.every((tab) => !isPage(tab.url) || held.some((lock) => lock.name === badgeOf(tab)));
}

async function dropUnusedReleases() {
  if (!(await everyTabHoldsItsRelease())) return;
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  for (const name of others) {
    await navigator.locks.request(lockOf(name), { ifAvailable: true }, (free) => free && caches.delete(name));
  }
}

async function takeCharge() {
  await worker.clients.claim();
  await dropUnusedReleases();
}

/**
 * The page comes from the network where it can, since it names the newest release. An asset never
 * changes, and its address names its release, so whichever cache has it is right.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function respond(request) {
  if (!isPage(request.url)) {
    return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
  }
  // A page from the browser's own cache might name a release that is gone.
  const fresh = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  if (fresh.type !== "error" && fresh.status < 500) return fresh;
  return (await caches.match("./", { cacheName: CACHE })) ?? fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(takeCharge()));
worker.addEventListener("message", (event) => {
  const tab = /** @type {Client} */ (event.source);
  if (event.data === "which badge") tab.postMessage({ badge: badgeOf(tab) });
  else event.waitUntil(takeCharge());
});
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
