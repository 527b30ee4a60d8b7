import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { PNG } from "pngjs";
import { cocircle, expect, test } from "./product.js";

const ROOM = "www/samples/room.jpg";

const points = (page) => page.getByRole("list", { name: "Vanishing points" });
const settled = (page) => expect(points(page)).toHaveAttribute("aria-busy", "false");

async function openRoom(app, photo = {}) {
  await app.open({ source: { sample: "room" }, photo });
  await settled(app.page);
}

/** Moves the mouse to a position in a flat view, whose picture takes 97.5% of the room. */
async function hover(page, name, { lat, lon }) {
  const { x, y, width, height } = await page.getByRole("application", { name, exact: true }).boundingBox();
  const perDegree = (0.46 * 1.06 * Math.min(width / 2, height)) / 90;
  await page.mouse.move(x + width / 2 + lon * perDegree, y + height / 2 - lat * perDegree);
}

test("a dropped photo gives the command's result to the last digit, also with other cells and after a reload", async ({
  app,
  page,
}) => {
  await app.start();
  await app.drop(ROOM);
  await expect(app.answer).toContainText("The camera is level");
  await expect(points(page).getByRole("listitem")).toHaveCount(3);
  expect(JSON.parse(await app.export("JSON"))).toEqual(cocircle(["photo", ROOM]));

  await app.type("Δθ", 1);
  await app.type("ΔS", 2);
  await app.expectFileKept();
  await page.reload();
  await settled(page);
  const expected = cocircle(["photo", ROOM, "--dtheta", "1", "--ds", "2"]);
  expect(JSON.parse(await app.export("JSON"))).toEqual(expected);
  expect(String(await app.export("CSV")).match(/^line,/gm)).toHaveLength(expected.lines.length);
  expect(PNG.sync.read(await app.export("The photo with its lines (PNG)")).width).toBe(1024);
});

test("a peak shows its line and a line its peak, and another axis can be named as up", async ({ app, page }) => {
  const { lines, vanishing_points } = cocircle(["photo", ROOM]);
  const isAlone = (line) =>
    lines.every(
      (other) => other === line || Math.hypot(other.pole.lat - line.pole.lat, other.pole.lon - line.pole.lon) > 4,
    );
  const line = lines.find((line) => isAlone(line) && Math.abs(line.pole.lat) < 70);
  await openRoom(app, { step: "lines" });
  for (const [view, place] of [
    ["Edge points vote for lines", line.pole],
    ["Photo", line.start],
  ]) {
    await hover(page, view, place);
    await expect(app.tooltip).toContainText(`with ${line.points} edge points`);
    await page.mouse.move(0, 0);
    await expect(app.tooltip).toBeHidden();
  }

  await app.button("This is up").first().click();
  await expect(app.answer).toContainText(/tilted by (89|90)/);
  await settled(page);
  expect(JSON.parse(await app.export("JSON")).up.lon).toBeCloseTo(vanishing_points[1].lon, 6);
  await app.press("Let the lines choose up");
  await expect(app.answer).toContainText("The camera is level");
});

test("each step and the view from inside draw another picture, and axe finds nothing serious", async ({
  app,
  page,
}) => {
  await openRoom(app);
  const picture = async () => (await page.getByRole("application", { name: "Photo" }).screenshot()).toString("base64");
  const seen = [await picture()];
  for (const name of ["Photo", "Edges", "Votes", "Lines", "From inside"]) {
    await app.press(name);
    await expect.poll(async () => seen.includes(await picture())).toBe(false);
    seen.push(await picture());
  }
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
});

test("a refused photo leaves the points or the photo, and a blank one leaves up open", async ({ app, page }) => {
  const grey = (width, height) => PNG.sync.write({ width, height, data: Buffer.alloc(width * height * 4, 200) });
  await app.start();
  const counts = await app.counts();
  await app.drop("holiday.png", grey(400, 300));
  await expect(app.alert).toContainText("twice as wide as high");
  await app.expectCounts(counts);

  await app.drop("fog.png", grey(400, 200));
  await expect(app.answer).toContainText("do not settle the vertical");
  await app.drop("cut.jpg", readFileSync(ROOM).subarray(0, 30_000));
  await expect(app.alert).toContainText("the JPEG cannot be decoded");
  await expect(app.chosen("Points")).toHaveText("fog.png");
  await expect(app.answer).toContainText("stays open");

  await app.choose("Points", "Supernova remnants");
  await expect(app.cards.first()).toBeVisible();
  await expect(page.getByRole("application", { name: "Globe" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Vanishing points" })).toBeHidden();
});

test("the lesson on photos shows what the gradient saves", async ({ app, page }) => {
  await page.goto(`${app.site.url}#lesson=13`);
  await app.press("Votes");
  const row = (name) => page.getByRole("row", { name: new RegExp(`^${name}`) });
  await expect(row("Gradient")).toContainText(/\d{3},\d{3}/);
  await app.toggle("Vote only near the gradient").uncheck();
  await expect(page.getByRole("status", { name: "Task" })).toContainText("Over 40 times as many");
  await expect(row("Whole curves")).toContainText("million");
  const votes = async (name) => parseFloat((await row(name).getByRole("cell").first().innerText()).replace(",", ""));
  expect(((await votes("Whole curves")) * 1e6) / (await votes("Gradient"))).toBeGreaterThan(40);
});
