// Runs after Vite has bundled index.html.

import assert from "node:assert/strict";
import { test } from "node:test";

const { chromium } = await import(`${process.env.CHECKOUT}/node_modules/playwright-core/index.mjs`);
const { chromiumOptions, serve } = await import(`${process.env.CHECKOUT}/scripts/harness.js`);

test("a bundled page and its worker find the equator", { timeout: 120_000 }, async (context) => {
  const [site, browser] = [await serve("dist"), await chromium.launch(chromiumOptions)];
  context.after(() => browser.close().then(() => site.close()));
  const page = await browser.newPage();
  await page.goto(site.url);
  const equator = [0, 1, 3, 4];
  assert.deepEqual(await page.evaluate(() => window.members), [equator, equator]);
});
