// The page against the command, and against the definition of a vote.

import { cocircle, expect, test } from "./product.js";

const SEARCHES = {
  "great circles on the grid": [{}, []],
  "small circles on the uniform grid": [{ radius_deg: 20, uniform: true }, ["--radius", "20deg", "--grid", "uniform"]],
  "a tolerance": [{ gridless: true, radius_deg: 30 }, ["--radius", "30deg", "--tolerance", "0.25deg"]],
  "any radius": [{ any_radius: true }, ["--radius", "any"]],
};

for (const sample of ["airports", "cities", "volcanoes", "earthquakes", "remnants"]) {
  test(`every search gives the command's circles to the last digit on the ${sample}`, async ({ app }) => {
    test.slow();
    const circles = sample === "volcanoes" ? 6 : 2;
    const body = sample === "remnants" ? "sky" : "earth";
    for (const [name, [choices, flags]] of Object.entries(SEARCHES)) {
      await app.start({ source: { sample }, choices: { ...choices, circles, body } });
      const onPage = JSON.parse(await app.export("JSON")).circles;
      const words = ["detect", `www/samples/${sample}.csv`, "--circles", `${circles}`, "--body", body, ...flags];
      expect(onPage, name).toHaveLength(circles);
      expect(onPage, name).toEqual(cocircle(words).circles);
    }
  });
}

for (const sample of ["airports", "cities", "volcanoes", "earthquakes", "remnants", "bedding"]) {
  test(`Automatic and Fit all give the command's figures to the last digit on the ${sample}`, async ({ app }) => {
    test.slow();
    const body = ["remnants", "bedding"].includes(sample) ? "sky" : "earth";
    const words = [`www/samples/${sample}.csv`, "--body", body];
    await app.start({ source: { sample }, choices: { mode: "automatic", body } });
    expect((await app.result()).circles).toEqual(cocircle(["detect", ...words, "--auto"]).circles);
    await app.updated(() => app.press("Fit all"));
    expect((await app.result()).fits).toEqual(cocircle(["fit", ...words]).fits);
  });
}

const radians = (degrees) => (degrees * Math.PI) / 180;

/** The least and the greatest cosine of the distance from `point` to any place in a cell. */
function cosinesInCell([lat, lon], [theta, phi, dtheta, dphi]) {
  const [sin, cos] = [Math.sin(radians(lat)), Math.cos(radians(lat))];
  const edges = [phi - dphi / 2, phi + dphi / 2];
  const isInside = (angle) => (angle - edges[0] + 720) % 360 <= dphi;
  const cosines = [...edges, ...[lon, lon + 180].filter(isInside)].flatMap((meridian) => {
    const across = cos * Math.cos(radians(meridian - lon));
    const [top, bottom] = [radians(theta - dtheta / 2), radians(theta + dtheta / 2)];
    const turning = (Math.atan2(across, sin) + Math.PI) % Math.PI;
    const places = [top, bottom, Math.min(Math.max(turning, top), bottom)];
    return places.map((place) => sin * Math.cos(place) + across * Math.sin(place));
  });
  return [Math.min(...cosines), Math.max(...cosines)];
}

for (const radius of [90, 33]) {
  test(`every cell holds the curves of radius ${radius}° that touch it`, async ({ app }) => {
    const { points } = cocircle(["points", "www/samples/airports.csv"]);
    await app.start({ choices: { dtheta: 4, uniform: true, radius_deg: radius } });
    const rows = String(await app.export("Accumulator in view (CSV)"))
      .trim()
      .split("\r\n")
      .slice(1);
    expect(rows).toHaveLength(45 * 90);
    const limit = Math.cos(radians(radius));
    const wrong = rows.filter((row) => {
      const cell = row.split(",").map(Number);
      const ranges = points.map(({ lat, lon }) => cosinesInCell([lat, lon], cell));
      // A curve exactly on a cell's edge belongs to one side by convention.
      const touching = (slack) => ranges.filter(([least, most]) => least < limit + slack && most > limit - slack);
      return cell[4] < touching(-1e-11).length || cell[4] > touching(1e-11).length;
    });
    expect(wrong).toEqual([]);
  });
}
