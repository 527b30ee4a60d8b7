import { detect } from "cocircle";

export async function equator() {
  const points = { lat: Float64Array.of(0, 0, 40, 0, 0), lon: Float64Array.of(10, 50, 40, 120, -100) };
  return (await detect(points)).circles[0].members;
}
