// Keeps a whole release for use offline; or, for a reader who saves data, the parts of it that have
// been used.
//
// Old and new files cannot mix. Every asset has its content's hash in its name, so index.html alone
// decides which release runs. That comes from the network when there is one, and otherwise from the
// release that was stored.
declare const self: ServiceWorkerGlobalScope;
declare const RELEASE: { version: string; main: string; files: string[] };

/** Other sites may share the origin, as on GitHub Pages. */
const FAMILY = `wabah ${self.registration.scope} `;
const OWN = FAMILY + RELEASE.version;
/** A tab that is still open on an older release may yet ask for one of its parts. */
const RELEASES_KEPT = 3;
/** A connection slower than this is taken for none, and the stored release is opened. */
const NETWORK_TIMEOUT_MS = 4000;

/**
 * The page says so in this script's address. The browser is asked too, since it may update the
 * script by itself.
 */
function isSavingData(): boolean {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  return location.search === "?save-data" || connection?.saveData === true;
}

/**
 * Stores a file if that needs no download: from an older release, or from the browser's own cache.
 */
async function storeIfAtHand(cache: Cache, file: string): Promise<void> {
  const response =
    (await caches.match(file, { ignoreVary: true })) ??
    (await fetch(file, { cache: "only-if-cached", mode: "same-origin" }).catch(() => undefined));
  if (response?.ok) await cache.put(file, response);
}

async function store(): Promise<void> {
  const page = await fetch("./", { cache: "reload" });
  if (!(await page.clone().text()).includes(RELEASE.main))
    throw new Error("The site is being updated.");
  const cache = await caches.open(OWN);
  if (isSavingData()) await Promise.all(RELEASE.files.map((file) => storeIfAtHand(cache, file)));
  else await cache.addAll(RELEASE.files);
  await cache.put("./", page);
  await self.skipWaiting();
}

async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== OWN);
  await Promise.all(older.slice(0, 1 - RELEASES_KEPT).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function page(request: Request): Promise<Response> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), NETWORK_TIMEOUT_MS);
  const fresh = await fetch(request.url, { cache: "no-cache", signal: deadline.signal }).catch(
    () => undefined,
  );
  clearTimeout(timer);
  if (fresh?.ok && !fresh.redirected) return fresh;
  return (await caches.match("./", { cacheName: OWN })) ?? fetch(request);
}

async function asset(event: FetchEvent, path: string): Promise<Response> {
  const stored = await caches.match(event.request, { ignoreVary: true });
  if (stored) return stored;
  const response = await fetch(event.request);
  if (response.ok && RELEASE.files.includes(path)) {
    const copy = response.clone();
    event.waitUntil(caches.open(OWN).then((cache) => cache.put(path, copy)));
  }
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.replace(self.registration.scope, "").replace(/[?#].*/, "");
  if (request.method !== "GET") return;
  if (path === "" || path === "index.html") event.respondWith(page(request));
  else if (path.startsWith("assets/") || RELEASE.files.includes(path))
    event.respondWith(asset(event, path));
});
