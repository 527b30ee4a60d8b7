// The service worker. It keeps one whole release, so that the page works with the network off.
// scripts/seal-release fills in the two constants.

const RELEASE = "RELEASE";
const ASSETS = "ASSETS";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other copies of the site may share the origin.
const PREFIX = `cocircle ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE;

async function keepRelease() {
  const page = await fetch("./", { cache: "reload" });
  if (!(await page.clone().text()).includes(RELEASE)) {
    throw new Error("the page on the server is of another release");
  }
  const cache = await caches.open(CACHE);
  await cache.addAll(ASSETS.split(" ").map((asset) => `${RELEASE}/${asset}`));
  await cache.put("./", page);
  await worker.skipWaiting();
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The page comes from the network where it can, since it names the newest release. An asset never
 * changes.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function respond(request) {
  const cache = await caches.open(CACHE);
  if (request.mode !== "navigate") {
    return (await cache.match(request, { ignoreVary: true })) ?? fetch(request);
  }
  const fresh = await fetch(request).catch(() => Response.error());
  return fresh.type === "error" || fresh.status >= 500 ? ((await cache.match("./")) ?? fresh) : fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
