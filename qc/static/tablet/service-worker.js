/**
 * Keeps one release of the app for use with no network. It never touches the API.
 * A new release waits until the user accepts it or closes the app, so nothing reloads mid-sheet.
 */

const worker =
  /** @type {ServiceWorkerGlobalScope & {RELEASE: {id: string, shell: string, files: string[]}}} */ (
    /** @type {unknown} */ (self)
  );
// The server writes RELEASE above this file, so each release is a new worker to the browser.
const { id, shell, files } = worker.RELEASE;
const PREFIX = "pastille-tablet-";
const CACHE = PREFIX + id;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.data === "take-over" && worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (origin !== location.origin || event.request.method !== "GET") return;
  const isApp = origin + pathname === worker.registration.scope;
  if (isApp || files.includes(pathname)) event.respondWith(answer(isApp ? shell : pathname, event.request));
});

async function install() {
  const cache = await caches.open(CACHE);
  await Promise.all(
    [shell, ...files].map(async (url) => {
      const response = await fetch(url);
      // A Wi-Fi portal answers 200 too, but without this header.
      if (response.headers.get("Pastille-Release") !== id) throw new Error(`${url} is not of release ${id}`);
      await cache.put(url, response);
    }),
  );
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} url @param {Request} request */
async function answer(url, request) {
  return (await caches.match(url, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}
