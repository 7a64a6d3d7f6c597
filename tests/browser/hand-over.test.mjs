// The first module leaves groups, events, delays and the periodic R0 to the full one, unseen.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { linkTo, listen, settled, shownR0, startSite, type } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const FULL_MODULE = "**/wabah-wasm*.wasm";

const PLAIN = "I' = β I (1 - I) - γ I\nI(0) = 0.01\nβ = 0.3\nγ = 0.1";
const GROUPS = `groups a, b: young, old
I[a]' = β (1 - I[a]) sum(b, I[b]) - γ I[a]
I[a](0) = 0.01
β = 0.3
γ = 0.1`;
/** With one infected compartment, R0 is the mean rate of infection over γ. At t = 0 it would be 6. */
const SEASONS = "I' = β (1 + cos(2 pi t/10)) I (1 - I) - γ I\nI(0) = 0.01\nβ = 0.3\nγ = 0.1";

const r0In = (frame, value) => frame.locator(".r0 output").getByText(value, { exact: true });
const editor = (frame) => frame.getByRole("textbox", { name: "Model text" });

/** A page that has loaded nothing of Wabah yet. */
const blankPage = (t, options) => site.open(t, "icon.svg", options);

/** Holds the full module back until the function that this gives is called. */
async function holdFullModule(page) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.context().route(FULL_MODULE, (route) => released.then(() => route.continue()));
  return release;
}

/** Logs each call to a worker in `window.sent`, and stops the clock, so that every model is quick. */
function watchWorkers() {
  performance.now = () => 0;
  window.sent = [];
  window.Worker = class extends Worker {
    constructor(address) {
      super(address);
      this.build = String(address).includes("first-worker") ? "first" : "full";
    }
    postMessage(data) {
      if (Array.isArray(data)) window.sent.push(...data.map(([name]) => `${this.build} ${name}`));
      super.postMessage(data);
    }
  };
}

/** The calls that go to workers while a value is entered. */
async function sentFor(page, value) {
  await page.evaluate(() => window.sent.splice(0));
  await type(page, "Value of β", value);
  await settled(page);
  return page.evaluate(() => window.sent);
}

test("a plain model never fetches the full module", async (t) => {
  const page = await site.open(t, linkTo(PLAIN));
  await settled(page);
  await type(page, "Value of β", "0.5");
  assert.equal(await shownR0(page), "5");
  assert.ok(!page.requested.some((url) => url.includes("wabah-wasm")));
});

for (const [name, text, r0] of [
  ["groups", GROUPS, "10"],
  ["seasons", SEASONS, "5"],
]) {
  test(`a quick model with ${name} is solved on the page, and only its R0 in a worker`, async (t) => {
    const page = await blankPage(t);
    await page.addInitScript(watchWorkers);
    await page.goto(site.address + linkTo(text));
    await settled(page);
    await page.waitForLoadState("networkidle");
    await sentFor(page, "0.4");

    assert.deepEqual(await sentFor(page, "0.5"), ["full r0"]);
    assert.equal(await shownR0(page), r0);
  });
}

test("the chart of a seasonal model does not wait for the full module, and shows no frozen R0", async (t) => {
  const page = await blankPage(t);
  const release = await holdFullModule(page);
  await page.goto(site.address + linkTo(SEASONS));
  await page.locator(".figure canvas").first().waitFor();
  assert.doesNotMatch(await page.locator(".headline").textContent(), /[1-9]|engine/);

  release();
  await r0In(page, "3").waitFor();
});

test("a failed fetch says so, spares plain models, and is tried again", async (t) => {
  const page = await blankPage(t);
  await page.context().route(FULL_MODULE, (route) => route.abort());
  const failure = page.getByText("could not be loaded").first();
  await page.goto(site.address + linkTo(GROUPS));
  await failure.waitFor();
  await page.goto(site.address + linkTo(PLAIN));
  assert.equal(await shownR0(page), "3");
  await page.goto(site.address + linkTo(GROUPS));
  await failure.waitFor();

  await page.context().unroute(FULL_MODULE);
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await r0In(page, "6").waitFor();
});

test("an edit that brings in groups settles the sliders once the full module is there", async (t) => {
  const page = await blankPage(t);
  const release = await holdFullModule(page);
  await page.goto(`${site.address}${linkTo(`${PLAIN}\nk = 1`)}&view=model&set.beta=0.5&set.k=2`);
  await editor(page).fill(GROUPS);
  release();

  await r0In(page, "10").waitFor();
  await page.waitForURL((url) => !url.hash.includes("set.k") && url.hash.includes("set.beta"));
});

async function course(t, body) {
  const host = await listen((_, response) =>
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(body),
  );
  t.after(host.close);
  return site.open(t, host.origin);
}

test("an embedded model answers its host in order, and with its R0", async (t) => {
  const elements = [GROUPS, SEASONS].map((text) => `<wabah-model>${text}</wabah-model>`);
  const page = await course(
    t,
    `<script src="${site.address}embed.js"></script>${elements.join("")}`,
  );
  const [groups, seasons] = await page.locator("wabah-model").all();

  const answers = await groups.evaluate((model) =>
    Promise.all([
      model.set({ β: 0.9 }).then(() => "set"),
      model.set({ zeta: 1 }).catch(({ code }) => code),
      model.set({ β: 0.4 }).then(({ r0 }) => r0.toFixed(3)),
    ]),
  );
  assert.deepEqual(answers, ["set", "unknown-name", "8.000"]);

  const { r0, periodicR0 } = await seasons.evaluate((model) => model.set({ β: 0.4 }));
  assert.deepEqual([r0.toFixed(3), periodicR0.toFixed(3)], ["8.000", "4.000"]);
});

test("a sandbox without workers hands over too", async (t) => {
  const address = `${site.address}${linkTo(GROUPS)}&view=model`;
  const page = await course(
    t,
    `<iframe sandbox="allow-scripts" width="1200" height="1400" src="${address}"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await r0In(frame, "6").waitFor();
  await editor(frame).fill(SEASONS);
  await r0In(frame, "3").waitFor();
});

test("after one visit with a plain model, one with groups opens offline", async (t) => {
  const own = await startSite();
  const page = await own.open(t, linkTo(PLAIN), { serviceWorkers: "allow" });
  t.after(own.stop);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  own.disconnect();

  await page.goto("about:blank");
  await page.goto(own.address + linkTo(GROUPS));
  await r0In(page, "6").waitFor();
});
