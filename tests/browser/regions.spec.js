// Regions from files, from links and drawn by hand.

import { cocircle, countsOf, expect, test } from "./product.js";

const CITIES = "www/samples/cities.csv";
const BOX = [
  [-125, 24],
  [-66, 24],
  [-66, 49],
  [-125, 49],
];
const fileOf = (ring) => JSON.stringify({ type: "Polygon", coordinates: [[...ring, ring[0]]] });
const boxFile = fileOf(BOX);
const storedRing = (ring) => ({ polygons: [[{ corners: ring.map(([lon, lat]) => ({ lat, lon })) }]] });
const within = (region, ...flags) => cocircle(["detect", CITIES, "--within", "-", ...flags], region);
const kept = (result) =>
  Number.parseInt(
    result.notes.find((note) => note.includes("inside the region")),
    10,
  );

test("a file's edges are flat, with a note, until the user asks for geodesic ones", async ({ app, page }) => {
  const { points } = cocircle(["points", CITIES]);
  const inBox = points.filter(({ lat, lon }) => lat >= 24 && lat <= 49 && lon >= -125 && lon <= -66);
  await app.start({ source: { sample: "cities" } });
  await app.drop("box.geojson", boxFile);
  await expect(page.getByText(`among ${inBox.length} of`)).toBeVisible();
  await expect(page.getByText(/read with flat edges/)).toBeVisible();

  await app.toggle("Geodesic edges").check();
  const geodesic = kept(within(boxFile, "--edges", "geodesic"));
  expect(geodesic).not.toBe(inBox.length);
  await expect(page.getByText(`among ${geodesic} of`)).toBeVisible();
  await app.start(await app.state());
  await expect(page.getByText(`among ${geodesic} of`)).toBeVisible();
  await app.unfold("Export");
  expect(await app.copied("Copy as command")).toContain("--within region.geojson --edges geodesic");
});

test("a region in a link of format 1 keeps its geodesic edges", async ({ app }) => {
  // Its northern edge cuts through the best circle, so the two readings give different ones.
  const box = BOX.map(([lon, lat]) => [lon, Math.min(lat, 38)]);
  const file = fileOf(box);
  await app.start({ source: { sample: "cities" }, region: { ...storedRing(box), inverted: false } });
  const { circles } = JSON.parse(await app.export("JSON"));
  expect(circles).toEqual(within(file, "--edges", "geodesic").circles);
  expect(circles).not.toEqual(within(file).circles);
});

test("a drawn region across the date line is saved as what is searched", async ({ app, page }) => {
  // No city lies on an edge, where the saved outside would hold it and the inverted region would not.
  const pacific = [
    [100.123, -40],
    [-100.123, -40],
    [-100.123, 40],
    [100.123, 40],
  ];
  const region = { ...storedRing(pacific), inverted: true };
  await app.start({ source: { sample: "cities" }, region, tab: "measure", measure: { tool: "region" } });
  const saved = await app.download("GeoJSON");
  await expect(app.answer).toContainText(`${kept(within(saved))} of 13000 points are in the region`);
  await app.press("Explore");
  await app.expectCounts(countsOf([CITIES, "--within", "-"], saved));
  await expect(page.getByRole("checkbox", { name: "Geodesic edges" })).toHaveCount(0);
});
