// The page in a frame on another site, under strict policies, and offline.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { listen, STRICT_POLICY, settled, shownR0, startSite } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

/** Opens a course page from a second origin. */
async function course(t, body, headers = {}) {
  const host = await listen((_, response) =>
    response.writeHead(200, { "content-type": "text/html; charset=utf-8", ...headers }).end(body),
  );
  t.after(host.close);
  return site.open(t, host.origin);
}

const r0In = (frame, value) => frame.getByText(`R0 = ${value}`, { exact: true }).waitFor();

test("the share sheet's code embeds the chosen sliders, and the embed opens in the full page", async (t) => {
  const page = await site.open(t, "#model=sveir-vaccine&set.tau=0.62");
  await page.getByRole("button", { name: "Share…" }).click();
  await page.getByRole("img", { name: "QR code" }).waitFor();
  for (const name of ["ξ", "Π"]) await page.getByRole("checkbox", { name }).uncheck();
  await r0In(page.frameLocator("iframe"), "4.462");

  const code = await page.getByRole("textbox", { name: "HTML code" }).inputValue();
  const coursePage = await course(t, code);
  const frame = coursePage.frameLocator("iframe");
  await r0In(frame, "4.462");
  assert.equal(await frame.getByRole("slider").count(), 1);
  assert.equal(
    await frame.getByRole("link", { name: "Open in Wabah" }).getAttribute("href"),
    `${site.address}#v=1&model=sveir-vaccine&set.tau=0.62&end=1`,
  );
});

test("a share sheet opened before the model has answered still starts with three sliders", async (t) => {
  const page = await site.open(t, "#model=sveir-vaccine");
  let releaseWorker;
  const released = new Promise((resolve) => {
    releaseWorker = resolve;
  });
  await page.context().route("**/first-worker-*", (route) => released.then(() => route.continue()));
  await page.reload();
  await page.getByRole("button", { name: "Share…" }).click();
  await page.getByRole("img", { name: "QR code" }).waitFor();
  const boxes = page.getByRole("group", { name: "Sliders" }).getByRole("checkbox");
  assert.equal(await boxes.count(), 0);
  releaseWorker();
  await boxes.first().waitFor();
  assert.equal(await boxes.and(page.locator(":checked")).count(), 3);
});

test("ten elements on a page with a strict policy each size themselves and answer alone", async (t) => {
  const elements = Array.from(
    { length: 9 },
    (_, k) => `<wabah-model model="sir" ui="chart" set="beta=${k + 1}/10"></wabah-model>`,
  );
  const own = "<wabah-model>I' = b I (1 - I) - I\nb = 10\nI(0) = 0.1</wabah-model>";
  const { origin } = new URL(site.address);
  const headers = {
    "content-security-policy": `default-src 'none'; script-src ${origin}; frame-src ${origin}`,
  };
  const page = await course(
    t,
    `<script src="${site.address}embed.js"></script>${elements.join("")}${own}`,
    headers,
  );
  const all = page.locator("wabah-model");
  const values = await all.evaluateAll((models) =>
    Promise.all(models.map(async (model) => Math.round((await model.results()).r0))),
  );
  assert.deepEqual(values, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  assert.equal(await all.last().evaluate(async (model) => (await model.set({ b: 4 })).r0), 4);
  assert.equal(
    await all.last().evaluate((model) => model.set({ zeta: 1 }).catch(({ code }) => code)),
    "unknown-name",
  );
  await page.waitForTimeout(300);
  const heights = await page
    .frames()[1]
    .evaluate(() => [
      innerHeight,
      document.documentElement.scrollHeight,
      Math.ceil(document.body.getBoundingClientRect().height),
    ]);
  assert.equal(new Set(heights).size, 1, `${heights}`);
  assert.equal(await page.evaluate(() => history.length), 2);
});

test("a frame obeys its parent only, and with a host only that origin", async (t) => {
  const frame = (link) => `<iframe src="${site.address}#model=sir&ui=chart${link}"></iframe>`;
  const page = await course(t, frame("") + frame("&host=https%3A%2F%2Fexample.org"));
  const [, open, guarded] = page.frames();
  await Promise.all([r0In(open, 3), r0In(guarded, 3)]);
  await guarded.evaluate(() =>
    parent.frames[0].postMessage({ type: "wabah:set", values: { gamma: 0.05 } }, "*"),
  );
  await page.evaluate(() => {
    for (const index of [1, 0]) {
      frames[index].postMessage({ type: "wabah:set", values: { β: 0.5 } }, "*");
    }
  });
  await r0In(open, 5);
  assert.equal(await shownR0(guarded), "3");
});

test("a sandbox with scripts alone works without CORS, storage or workers, and says what it cannot do", async (t) => {
  const page = await course(
    t,
    `<iframe sandbox="allow-scripts" width="1200" height="1400" src="${site.address}#model=sir&view=model"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await r0In(frame, 3);
  await frame.getByRole("textbox", { name: "Model text" }).fill("I' = 7 I (1 - I) - I\nI(0) = 0.1");
  await r0In(frame, 7);
  await frame.getByText("does not let Wabah keep drafts").waitFor();
  await frame.getByRole("button", { name: "Save" }).click();
  await frame.getByText("forbids downloads").waitFor();
  await frame.getByRole("button", { name: "Copy link" }).click();
  assert.match(
    await frame.getByRole("textbox", { name: "Copy it from here" }).inputValue(),
    /#v=1&text=1\./,
  );
  await frame.getByRole("button", { name: "Analysis" }).click();
  await frame.getByRole("textbox", { name: "Your formula" }).fill("7");
  await frame.getByRole("button", { name: "Check" }).click();
  await frame.getByText("Your formula agrees").waitFor();
});

test("every view and the example lesson work when the site itself has a strict policy", async (t) => {
  const strict = await startSite({ headers: { "content-security-policy": STRICT_POLICY } });
  const page = await strict.open(t);
  t.after(strict.stop);
  const refusals = [];
  page.on("console", (message) => {
    if (/Content Security Policy/i.test(message.text())) refusals.push(message.text());
  });
  await settled(page);
  for (const tab of await page.getByRole("navigation").getByRole("button").all()) {
    await tab.click();
    await settled(page);
  }
  await page.goto(`${strict.address}lesson.html`);
  await page.getByRole("button", { name: "70%" }).click();
  await page.getByText("At the peak, 10 people are infectious.").waitFor();
  assert.deepEqual(refusals, []);
});

/** Moves every asset to assets/next/, so that the old addresses are gone from the server. */
function publishNextRelease(folder) {
  renameSync(join(folder, "assets"), join(folder, "old"));
  cpSync(join(folder, "old"), join(folder, "assets/next"), { recursive: true });

  for (const file of ["index.html", "service-worker.js"]) {
    const text = readFileSync(join(folder, file), "utf8");
    const moved = text.replace(/"assets\/(?=\w)/g, '"assets/next/');
    writeFileSync(join(folder, file), moved.replace(/version:"\w+"/, 'version:"next"'));
  }
}

test("after one visit it works offline, and an update never mixes two releases", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "wabah-"));
  cpSync("dist", folder, { recursive: true });
  const own = await startSite({ folder });
  const page = await own.open(t, "#model=sir", { serviceWorkers: "allow" });
  t.after(() => own.stop().then(() => rmSync(folder, { recursive: true })));
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  publishNextRelease(folder);
  await page.getByRole("button", { name: "Analysis" }).click();
  await page.getByText("The Hurwitz determinants are").first().waitFor();

  const next = await page.context().newPage();
  await next.goto(`${own.address}#model=sis`);
  await next.evaluate(async () => {
    const changed = new Promise((resolve) =>
      navigator.serviceWorker.addEventListener("controllerchange", resolve),
    );
    await (await navigator.serviceWorker.ready).update();
    if (!(await caches.keys()).some((name) => name.endsWith(" next"))) await changed;
    const registration = await navigator.serviceWorker.ready;
    if (registration.installing || registration.waiting) await changed;
  });
  own.disconnect();
  await next.goto("about:blank");
  await next.goto(`${own.address}#model=sis&view=explore`);
  assert.equal(await shownR0(next), "2.5");
  await next.getByText("is forward").waitFor();
  const loaded = await next.evaluate(() =>
    performance.getEntriesByType("resource").map(({ name }) => name),
  );
  assert.deepEqual(
    loaded.filter((name) => name.includes("/assets/") && !name.includes("/next/")),
    [],
  );
});

test("with Save-Data nothing is fetched ahead, and what was used works offline", async (t) => {
  const own = await startSite();
  const page = await own.open(t, "icon.svg", { serviceWorkers: "allow" });
  t.after(own.stop);
  await page.addInitScript(() =>
    Object.defineProperty(navigator.connection, "saveData", { value: true }),
  );
  await page.goto(`${own.address}#model=sir`);
  await page.evaluate(() => navigator.serviceWorker.ready);
  const used = page.requested.map((url) => url.slice(own.address.length - 1));
  assert.deepEqual(
    own.served.filter((file) => file.startsWith("/assets/") && !used.includes(file)),
    [],
  );
  assert.ok(!own.served.some((file) => file.includes("wabah-wasm")));

  // This server forbids the browser's own cache, so the files are stored on the second visit.
  await page.reload();
  await settled(page);
  own.disconnect();
  await page.reload();
  assert.equal(await shownR0(page), "3");
});
