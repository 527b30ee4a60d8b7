import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { installed } from "../../scripts/harness.js";
import { FIRST_CIRCLE, like, pixelsOf } from "./globe.js";
import { AIRPORTS, countsOf, expect, input, test } from "./product.js";

const releaseOf = (folder) => readdirSync(folder).find((name) => /^r\d+$/.test(name));

test("the first circles need at most 900 KB, and no request leaves the site", async ({ app, page, context }) => {
  const requests = [];
  context.on("request", (request) => requests.push(request.url().split("#")[0]));
  await app.start();
  const files = [...new Set(requests)].map((url) => url.slice(app.site.url.length) || "index.html");
  const needed = files.filter((file) => !file.endsWith("land.png"));
  expect(needed.filter((file) => file.endsWith(".wasm"))).toHaveLength(2);
  expect(needed.reduce((sum, file) => sum + gzipSync(readFileSync(join("dist", file))).length, 0)).toBeLessThan(
    900_000,
  );

  await app.drop(input("kml_placemarks.kml"));
  await app.export("GeoJSON");
  for (const tab of ["Learn", "Measure"]) await app.press(tab);
  expect(requests.filter((url) => !url.replace("blob:", "").startsWith(new URL(app.site.url).origin))).toEqual([]);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toMatch(/^default-src 'self';/);
});

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });
  const kept = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
  const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

  test("after one visit it works with the network off", async ({ app, page }) => {
    await app.start();
    await controlled(page);
    app.site.close();
    await app.start();
    await app.choose("Points", "Volcanoes");
    await app.expectCounts(countsOf(["www/samples/volcanoes.csv"]));
    await app.drop(input("xlsx_plain.xlsx"));
    await app.expectPoints(12);
  });

  test("a new release replaces the kept one whole", async ({ app, page }) => {
    const [old, next] = [releaseOf("dist"), test.info().outputPath("next")];
    cpSync(join("dist", old), next, { recursive: true });
    cpSync("www/offline.js", join(next, "offline.js"));
    writeFileSync(join(next, "index.html"), readFileSync("dist/index.html", "utf8").replaceAll(old, "RELEASE"));
    writeFileSync(join(next, "samples/airports.csv"), "name,lat,lon\na,1,2\nb,3,4\n");
    execFileSync("scripts/seal-release", { env: { ...process.env, TRUNK_STAGING_DIR: next } });

    await app.start();
    await controlled(page);
    expect(await kept(page)).toEqual([old]);
    app.site.folder = next;
    await app.start();
    await expect.poll(() => kept(page)).toEqual([releaseOf(next)]);
    app.site.close();
    await app.start();
    await app.expectPoints(2);
  });
});

test("Firefox finds the circles, draws them, and reads a file", async ({ site }) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: installed("firefox", "firefox-esr"),
    // Without a window, Firefox on Linux has no WebGL.
    headless: false,
    extraPrefsFirefox: { "webgl.force-enabled": true, "layout.css.prefers-color-scheme.content-override": 1 },
  });
  try {
    const [page, errors] = [await browser.newPage(), []];
    page.on("pageerror", (error) => errors.push(error.message));
    const counts = () => page.$$eval(".cards b", (all) => all.map((it) => Number.parseInt(it.textContent, 10)));
    await page.goto(site.url);
    await expect.poll(counts).toEqual(countsOf([AIRPORTS]));
    const drawn = async () =>
      pixelsOf(Buffer.from(await (await page.$(".globe")).screenshot())).count(like(FIRST_CIRCLE));
    await expect.poll(drawn).toBeGreaterThan(300);
    await (await page.$("input[type=file]")).uploadFile(join(process.cwd(), input("xlsx_plain.xlsx")));
    await expect.poll(counts).toEqual(countsOf([input("xlsx_plain.xlsx")]));
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
