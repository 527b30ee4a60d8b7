// Open tabs, while the server moves from release to release and keeps no file of the one before.

import { writeFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { withFirefox } from "./firefox.js";
import { expect, input, test } from "./product.js";
import { releaseOf, seal, sealFirstRelease } from "./releases/seal.js";

/** @typedef {import("@playwright/test").Page | import("puppeteer-core").Page} Tab */

test.use({ serviceWorkers: "allow" });

/** @type {(tab: Tab) => Promise<string[]>} */
const kept = (tab) => tab.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
/** @type {(tab: Tab) => Promise<void>} */
const controlled = (tab) =>
  expect.poll(() => tab.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

/**
 * Serves another release, and waits until its service worker has taken over and tidied up.
 * @param {{ folder: string }} site
 * @param {string} folder
 * @param {Tab} tab
 */
async function publish(site, folder, tab) {
  await tab.evaluate(() => {
    window.before = navigator.serviceWorker.controller;
  });
  site.folder = folder;
  // It asks until it is so, since an update may join one that began before the server changed.
  const hasChanged = async () => {
    await (await navigator.serviceWorker.ready).update();
    return navigator.serviceWorker.controller !== window.before;
  };
  await expect.poll(() => tab.evaluate(hasChanged)).toBe(true);
  await controlled(tab);
}

/**
 * Waits for the kept releases to be these. They are tidied as a tab opens, and a tab that has just
 * closed may still count then, so it opens the page again and again.
 * @param {Tab} tab
 * @param {string} url
 * @param {string[]} folders
 */
async function expectTidied(tab, url, folders) {
  await expect(async () => {
    await tab.goto("about:blank");
    await tab.goto(url);
    await expect.poll(() => kept(tab), { timeout: 10_000 }).toEqual(folders.map(releaseOf));
  }).toPass({ timeout: 120_000 });
}

/** Uses all that a tab loads on demand: a sample, and the reader to read and to write. */
async function expectWorking(app) {
  await app.page.bringToFront();
  await app.choose("Points", "Volcanoes");
  await expect(app.chosen("Points")).toHaveText("Volcanoes");
  await app.drop(input("xlsx_plain.xlsx"));
  await app.expectPoints(12);
  expect(Object.keys(unzipSync(await app.export("Save project")))).toContain("data");
  await expect(app.alert).toHaveCount(0);
}

test("a tab from the first visit works through two releases, and only unused ones are dropped", async ({
  app,
  page,
  context,
}) => {
  const [second, third] = [seal("second"), seal("third")];
  await app.start();
  await controlled(page);
  await publish(app.site, second, page);
  await publish(app.site, third, page);
  await expectWorking(app);
  await expect.poll(() => kept(page)).toEqual(["dist", third].map(releaseOf));

  await page.close();
  await expectTidied(await context.newPage(), app.site.url, [third]);
});

test("a tab of the first release, which takes no lock, works through two releases", async ({ app, page }) => {
  const [first, third] = [sealFirstRelease(), seal("third")];
  app.site.folder = first;
  await app.start();
  await controlled(page);
  await publish(app.site, "dist", page);
  await publish(app.site, third, page);
  await expectWorking(app);
  await expectTidied(page, app.site.url, [third]);
});

test("a tab that a forced reload took past the service worker works through a release", async ({
  app,
  page,
  context,
}) => {
  await app.start();
  await controlled(page);
  const tools = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent("load"), tools.send("Page.reload", { ignoreCache: true })]);
  await controlled(page);
  app.site.folder = seal("second");
  await expectWorking(app);
});

test("a visit brings the new release, which then works with the network off", async ({ app, page }) => {
  const second = seal("second", { "samples/airports.csv": () => "name,lat,lon\na,1,2\nb,3,4\n" });
  await app.start();
  await controlled(page);
  expect(await kept(page)).toEqual([releaseOf("dist")]);
  app.site.folder = second;
  await expectTidied(page, app.site.url, [second]);
  // The browser's own search for a newer service worker fails.
  app.expected = /fetching the script/;
  app.site.close();
  await app.start();
  await app.expectPoints(2);
});

test("in Firefox a tab works through two releases, and the last works with the network off", async ({ site }) => {
  const [second, third] = [seal("second"), seal("third")];
  /** @type {(tab: import("puppeteer-core").Page, points: number) => Promise<void>} */
  const expectReading = async (tab, points) => {
    const file = test.info().outputPath(`${points}.csv`);
    writeFileSync(file, `lat,lon\n${"10,20\n".repeat(points)}`);
    await (await tab.waitForSelector("input[type=file]")).uploadFile(file);
    await expect.poll(() => tab.evaluate(() => document.body.textContent)).toContain(`among ${points} points`);
  };
  await withFirefox(async (browser) => {
    const tab = await browser.newPage();
    await tab.goto(site.url);
    await controlled(tab);
    await publish(site, second, tab);
    await publish(site, third, tab);
    await expectReading(tab, 3);
    await expect.poll(() => kept(tab)).toEqual(["dist", third].map(releaseOf));

    await tab.close();
    const next = await browser.newPage();
    await expectTidied(next, site.url, [third]);
    site.close();
    await next.reload();
    await next.waitForFunction(() => performance.getEntriesByName("update").length > 0);
    await expectReading(next, 4);
  });
});
