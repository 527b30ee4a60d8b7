// The globe's pixels and places, from the textbook orthographic projection.

import { PNG } from "pngjs";

const RADIAN = 180 / Math.PI;
const sin = (degrees) => Math.sin(degrees / RADIAN);
const cos = (degrees) => Math.cos(degrees / RADIAN);

/** The place `distance` degrees from `[lat, lon]` at `bearing`. */
export function travel([lat, lon], bearing, distance) {
  const north = sin(lat) * cos(distance) + cos(lat) * sin(distance) * cos(bearing);
  const turn = Math.atan2(sin(bearing) * sin(distance) * cos(lat), cos(distance) - sin(lat) * north);
  return [Math.asin(north) * RADIAN, ((lon + turn * RADIAN + 540) % 360) - 180];
}

export function distance([lat1, lon1], [lat2, lon2]) {
  const haversine = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2;
  return 2 * Math.asin(Math.sqrt(haversine)) * RADIAN;
}

export const ring = (center, radius, count) =>
  Array.from({ length: count }, (_, index) => travel(center, (360 * index) / count, radius));

/** Uniform numbers from 0 to 1, by Lehmer's generator. */
export function seeded(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Places on `sweep` degrees of a circle, with normal scatter of `width` degrees across it. */
export function band(center, radius, width, count, sweep = 360) {
  const random = seeded(count);
  const normal = () => Math.sqrt(-2 * Math.log(random())) * cos(360 * random());
  return Array.from({ length: count }, () => travel(center, sweep * random(), radius + width * normal()));
}

/** Places all over the sphere. */
export function noise(count) {
  const random = seeded(count);
  return Array.from({ length: count }, () => [Math.asin(2 * random() - 1) * RADIAN, 360 * random() - 180]);
}

export function pixelsOf(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  const at = (x, y) => [...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)];
  const count = (test) => {
    let found = 0;
    for (let index = 0; index < data.length; index += 4) found += test([data[index], data[index + 1], data[index + 2]]);
    return found;
  };
  return { width, height, at, count };
}

/** Colours of the light theme. */
export const FIRST_CIRCLE = [0xb8, 0x5c, 0x00];
export const CURVE = [0xc0, 0x1f, 0x70];
export const like = (color) => (pixel) => Math.hypot(...pixel.map((value, index) => value - color[index])) < 45;

export class Globe {
  static START = { lat: 38, lon: -38, zoom: 1 };

  constructor(page) {
    this.page = page;
    this.element = page.getByRole("application", { name: "Globe" });
    this.camera = Globe.START;
  }

  /** Where a place is in the window. */
  async locate([lat, lon]) {
    // The page learns of a new size in the next frame.
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const { x, y, width, height } = await this.element.boundingBox();
    const [radius, east] = [0.46 * Math.min(width, height) * this.camera.zoom, lon - this.camera.lon];
    const up = cos(this.camera.lat) * sin(lat) - sin(this.camera.lat) * cos(lat) * cos(east);
    return [x + width / 2 + radius * cos(lat) * sin(east), y + height / 2 - radius * up];
  }

  hover = async (place) => this.page.mouse.move(...(await this.locate(place)));
  click = async (place) => this.page.mouse.click(...(await this.locate(place)));
  tap = async (place) => this.page.touchscreen.tap(...(await this.locate(place)));

  async drag(from, ...stops) {
    await this.hover(from);
    await this.page.mouse.down();
    for (const stop of stops) await this.page.mouse.move(...(await this.locate(stop)), { steps: 2 });
    await this.page.mouse.up();
  }

  /** The colour on the screen at each of these places. */
  async colors(places) {
    const pixels = pixelsOf(await this.page.screenshot());
    const ratio = pixels.width / this.page.viewportSize().width;
    const positions = await Promise.all(places.map((place) => this.locate(place)));
    return positions.map(([x, y]) => pixels.at(x * ratio, y * ratio));
  }

  count = async (color, element = this.element) => pixelsOf(await element.screenshot()).count(like(color));
}
