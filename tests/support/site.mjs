// The built site under a sub-path of a local server, and pages on it that fail their test on any stray error or request.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import sirv from "sirv";
import { launch } from "./chromium.mjs";

const BASE = "/courses/epi/";

export async function listen(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

export async function startSite() {
  const files = sirv("dist", { dev: true });
  const server = await listen((request, response) => {
    if (!request.url.startsWith(BASE)) return response.writeHead(404).end();
    request.url = request.url.slice(BASE.length - 1);
    files(request, response);
  });
  const browser = await launch();
  const address = server.origin + BASE;

  /** A fresh browser profile, opened at a fragment or a whole link. */
  async function open(t, link = "", options = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, locale: "en-GB", ...options });
    const faults = [];
    const requests = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("request", (request) => requests.push(request.url()));
    t?.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
      assert.deepEqual(
        requests.filter((url) => /^http/.test(url) && !url.startsWith(address)),
        [],
      );
    });
    const page = await context.newPage();
    page.setDefaultTimeout(30_000);
    await page.goto(new URL(link, address).href);
    return Object.assign(page, { requested: requests });
  }

  async function stop() {
    await browser.close();
    server.close();
  }
  return { address, browser, open, stop };
}

/** Waits until the chart and the equilibria answer the current state. */
export async function settled(page) {
  await page.waitForSelector(".figure canvas");
  await page.waitForFunction(() => !document.querySelector('[data-busy="true"]'));
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}
