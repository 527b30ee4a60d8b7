// No typed number and no link may freeze the page.

import { ring } from "./globe.js";
import { expect, test } from "./product.js";

const FLATTENED = [6378, 3000];
const station = ([lat, lon], distance_km) => ({ station: { lat, lon }, reading: { distance_km } });
const fixing = (measure) => ({ tab: "measure", measure: { tool: "fix", spheroid: FLATTENED, ...measure } });

test("a typed distance of any size gets its error", async ({ app }) => {
  await app.start(fixing({}));
  await app.box("Distance").first().fill("9999999999999");
  await expect(app.answer).toContainText("Observation 1: distance 9999999999999 is outside");
});

test("a link with a distance of any size opens, and shows its error", async ({ app }) => {
  await app.start(fixing({ observations: [station([0, 0], 500), station([5, 5], 1e20)] }));
  await expect(app.answer).toContainText(/Observation 2: distance .* is outside/);
  await expect(app.alert).toHaveCount(0);
});

test("a link with too much to solve opens whole, and points to the command", async ({ app }) => {
  for (const count of [2000, 2001]) {
    const observations = ring([10, 20], 30, count).map((it, index) => station(it, 100 + index));
    await app.start(fixing({ spheroid: [6378, 64], observations }));
    await expect(app.answer).toContainText("cocircle fix");
    expect((await app.download("Save stations")).toString().trim().split("\n")).toHaveLength(count + 1);
  }
});

test("a count that a link brings cannot be multiplied into too many points", async ({ app }) => {
  const scene = { circles: 0, radius_deg: 40, points: 4e9, noise_deg: 0, arc_deg: 360, clutter: 9, seed: 1 };
  await app.start({ source: { scene } });
  await app.type("Planted circles", 1);
  await expect(app.alert).toContainText("1 million points at most");
  await app.expectPoints(9);
});
