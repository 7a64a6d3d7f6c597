// The built site under a sub-path of a local server, and pages on it that fail their test on any
// stray error or request.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { deflateSync } from "node:zlib";
import sirv from "sirv";
import { launch } from "./chromium.mjs";

const BASE = "/courses/epi/";

/** The Content-Security-Policy that docs/embedding.md says is enough. */
export const STRICT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "frame-src 'self'",
].join("; ");

/** These end a test that hangs. They are far above what a busy machine needs. */
const ACTION_TIMEOUT_MS = 30_000;
const BUSY_TIMEOUT_MS = 60_000;

/**
 * A lazy view is busy twice, with a gap between: first while its code arrives, and then while it
 * computes. So the page has to be idle at several polls in a row.
 */
const IDLE_POLLS = 3;
const POLL_INTERVAL_MS = 30;

/** A server on a free port of the loopback address. */
export async function listen(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

/**
 * `headers` go with every file. `served` lists the files that have been asked for, by a service
 * worker too.
 */
export async function startSite({ folder = "dist", headers = {} } = {}) {
  const files = sirv(folder, { dev: true });
  const served = [];
  const server = await listen((request, response) => {
    if (!request.url.startsWith(BASE)) return response.writeHead(404).end();
    request.url = request.url.slice(BASE.length - 1);
    served.push(request.url);
    response.setHeaders(new Map(Object.entries(headers)));
    files(request, response);
  });
  const browser = await launch();
  const address = server.origin + BASE;

  /** A fresh browser profile, opened at a fragment or a whole link. */
  async function open(t, link = "", options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      locale: "en-GB",
      serviceWorkers: "block",
      ...options,
    });

    const faults = [];
    const requests = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("request", (request) => requests.push(request.url()));
    t?.after(async () => {
      // A route may still be answering a request that the test did not wait for.
      await context.unrouteAll({ behavior: "ignoreErrors" });
      await context.close();
      assert.deepEqual(faults, []);

      const linkOrigin = new URL(link, address).origin;
      const isStray = (url) =>
        /^http/.test(url) && !url.startsWith(address) && !url.startsWith(linkOrigin);
      assert.deepEqual(requests.filter(isStray), []);
    });

    const page = await context.newPage();
    page.setDefaultTimeout(ACTION_TIMEOUT_MS);
    await page.goto(new URL(link, address).href);
    return Object.assign(page, { requested: requests });
  }

  async function stop() {
    await browser.close();
    server.close();
  }
  return { address, open, served, stop, disconnect: server.close };
}

/** Waits until the chart and the equilibria answer the current state. */
export async function settled(page) {
  await page.waitForSelector(".figure canvas");
  const deadline = Date.now() + BUSY_TIMEOUT_MS;

  let idlePolls = 0;
  while (idlePolls < IDLE_POLLS) {
    const isIdle = (await page.locator('[data-busy="true"]').count()) === 0;
    idlePolls = isIdle ? idlePolls + 1 : 0;
    assert.ok(Date.now() < deadline, "the page stays busy");
    await page.waitForTimeout(POLL_INTERVAL_MS);
  }
}

/** The fragment that opens a model's text. */
export const linkTo = (text) => `#text=1.${deflateSync(text).toString("base64url")}`;

export async function shownR0(page) {
  await settled(page);
  return page.locator(".r0 output").textContent();
}

/** Enters a text in the field with this name. */
export async function type(page, name, text) {
  await page.getByRole("textbox", { name, exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

/** The file that a button saves. */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The rows of the table with this caption, as the texts of their cells. */
export async function rowsOf(page, caption) {
  const table = page.getByRole("table", { name: caption });
  await table.waitFor();
  await settled(page);
  return table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}
