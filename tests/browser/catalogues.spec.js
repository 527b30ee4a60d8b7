// The formats of catalogues, and the files that leave their reading open.

import { readFileSync } from "node:fs";
import { expect, input, test } from "./product.js";

const catalogue = (name) => `tests/catalogues/${name}`;
const ROWS = "Your rows with their circles (CSV)";
/** Three columns of which either pair could be the position. */
const UNCLEAR = Array.from({ length: 12 }, (_, row) =>
  [40 + ((row * 7) % 11), -3 - ((row * 5) % 13), 20 + ((row * 3) % 7)]
    .map((whole) => `${whole}.${row + 11}3`)
    .join(" "),
).join("\n");

test("a CSV does not fetch the full reader, and each other format opens with it", async ({ app, page, context }) => {
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await app.start();
  await app.drop(input("../inputs-more/gzip.csv.gz"));
  await app.expectPoints(12);
  expect(requests.filter((url) => url.includes("full_reader"))).toEqual([]);

  const names = ["extensions.fits", "binary2.vot", "masked.tbl", "degrees.mrt", "hours.ecsv", "sheet.ods"];
  for (const name of [...names, "second_sheet.xls", "zipped.shp.zip", "heights.shp", "events.xml", "stations.xml"]) {
    await app.drop(catalogue(name));
    await expect(app.chosen("Points")).toHaveText(name);
    await expect(page.locator(".reading")).toContainText("24 points from");
  }
  expect(requests.filter((url) => url.endsWith("full_reader_bg.wasm"))).toHaveLength(1);
  expect(String(await app.export(ROWS))).toContain("XX.S23");
});

test("a shapefile that is chosen with its side files has their names, also after a reload", async ({ app, page }) => {
  await app.start();
  const parts = ["shx", "dbf", "shp", "prj"].map((ending) => catalogue(`heights.${ending}`));
  await page.locator("input[type=file]").setInputFiles(parts);
  await expect(page.locator(".reading")).toContainText('24 points from the shapefile "heights.shp": names from "name"');
  await app.expectFileKept();
  await expect.poll(() => page.evaluate(() => location.hash.length)).toBeGreaterThan(20);
  await page.reload();
  await app.expectPoints(24);
  expect(String(await app.export(ROWS))).toContain("Site 23");
});

test("an unclear file shows its candidates as maps, and a click reads it so", async ({ app, page }) => {
  await app.start();
  await app.drop("unclear.txt", UNCLEAR);
  await expect(app.alert).toContainText("more than one reading");
  const candidates = page.locator(".candidates button");
  await expect(candidates).toHaveCount(4);
  // The first row's 40.113 and -3.113, with north up.
  await expect(candidates.first().locator(".dots")).toHaveAttribute("d", /^M-3\.1 -40\.1h0/);
  await candidates.filter({ hasText: "Latitude from column 3, longitude from column 2" }).click();
  await app.expectPoints(12);
  await expect(page.locator(".reading")).toContainText("latitude from column 3, longitude from column 2");
  await expect(app.alert).toHaveCount(0);
});

test("a stored project opens with its points, though its file alone would be refused as unclear", async ({ app }) => {
  await app.start();
  await app.drop("unclear.cocircle", readFileSync("tests/stored/project-1-unclear.cocircle"));
  await app.expectPoints(12);
  expect(String(await app.export(ROWS))).toContain("40.113,-3.113,20.113");
});
