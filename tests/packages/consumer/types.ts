// It is only compiled.

import { detect, fit, photo, side } from "cocircle";

const lat = new Float64Array(3);
const found = await detect({ lat, lon: lat }, { auto: true, signal: AbortSignal.timeout(1) });
export const members: number[] = found.circles[0].members;
export const figure: string = await fit([{ lat: 1, lon: 2 }], { groupBy: "site", format: "svg" });
export const picture: Uint8Array = await photo(new Blob(), { format: "png" });
export const where: string = (await side([0, 0], [0, 10], [5, 5])).side;
// @ts-expect-error: a length carries its unit.
await detect({ lat, lon: lat }, { radius: 30 });
