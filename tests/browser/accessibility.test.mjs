// The keyboard, axe's rules, and a phone's width.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { settled, shownR0, startSite } from "../support/site.mjs";

const site = await startSite();
after(site.stop);

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
const MOST_TAB_PRESSES = 30;

const SCREENS = [
  { colorScheme: "light", width: 1280, locale: "en" },
  { colorScheme: "dark", width: 360, locale: "id" },
];

/** The studies that a tab does not start by itself. */
const STUDIES = [
  "#model=flu-1978&view=data&fit=1",
  "#model=sir&view=uncertainty&map=beta:0.1:1,gamma:0.05:0.5&spread=beta:normal:0.2:0.4",
  "#model=flu-1978&view=chance&paths=50",
  "#model=seiar-control&view=control",
];

test("the first screen can be worked by keyboard alone", async (t) => {
  const page = await site.open(t, "#model=sir");
  await settled(page);

  const focusedSlider = page.locator("input[type=range]:focus");
  for (let presses = 0; presses < MOST_TAB_PRESSES; presses++) {
    if (await focusedSlider.count()) break;
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("End");
  assert.equal(await shownR0(page), "15");
});

/** What axe finds, with the first few folds open. */
async function violations(page) {
  await settled(page);
  await page.locator("details:not([open])").evaluateAll((folds) => {
    for (const fold of folds.slice(0, 8)) fold.open = true;
  });
  await settled(page);
  // Colours are judged once their transitions have ended.
  await page.waitForTimeout(500);

  await page.evaluate(AXE);
  const found = await page.evaluate(() => axe.run({ iframes: false }));
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

async function assertSound(page, width) {
  assert.deepEqual(await violations(page), [], page.url());
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, page.url());
}

for (const { colorScheme, width, locale } of SCREENS) {
  test(`axe finds nothing on any view, and none overflows: ${colorScheme}, ${width} px, ${locale}`, async (t) => {
    const screen = { colorScheme, locale, viewport: { width, height: 800 } };
    const page = await site.open(t, "#model=sveir-vaccine&rt=1&at=20:beta:1e-7", screen);
    await settled(page);
    assert.equal(await page.locator("html").getAttribute("data-theme"), colorScheme);

    for (const tab of await page.getByRole("navigation").getByRole("button").all()) {
      await tab.click();
      await assertSound(page, width);
    }
    for (const link of STUDIES) {
      await page.goto(site.address + link);
      await assertSound(page, width);
    }

    await page.locator(".masthead .primary").click();
    await page.locator(".qr").waitFor();
    assert.deepEqual(await violations(page), []);

    for (const ui of ["chart", "controls"]) {
      const embed = await site.open(t, `#ui=${ui}&theme=${colorScheme}`);
      assert.deepEqual(await violations(embed), []);
    }
  });
}
