// The functions, each of which runs the command of its name. types.d.ts describes them.

import { Pool } from "./pool.js";

/**
 * @typedef {import("./perform.js").Source} Source
 * @typedef {import("./types.js").Control & { format?: string, [flag: string]: unknown }} Options
 */

const BINARY_FORMATS = ["png", "cocircle"];

/** @type {(view: ArrayBufferView) => Uint8Array} */
const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/**
 * @param {[string, any]} column
 * @returns {[string, Float64Array | string[]]}
 */
function columnOf([heading, values]) {
  if (values instanceof Float64Array) return [heading, values];
  if (!Array.isArray(values) && !ArrayBuffer.isView(values)) {
    throw new TypeError(`the column "${heading}" must be an array or a typed array`);
  }
  const cells = Array.from(/** @type {unknown[]} */ (values));
  if (cells.every((cell) => typeof (cell ?? 0) === "number")) {
    return [heading, Float64Array.from(cells, (cell) => Number(cell ?? Number.NaN))];
  }
  return [heading, cells.map((cell) => String(cell ?? ""))];
}

/**
 * @param {any} data
 * @returns {Promise<Source>}
 */
async function sourceOf(data) {
  if (data instanceof Blob) return { file: new Uint8Array(await data.arrayBuffer()) };
  if (data instanceof ArrayBuffer) return { file: new Uint8Array(data) };
  if (data instanceof Uint8Array) return { file: data };
  if (typeof data !== "object" || data === null || ArrayBuffer.isView(data)) {
    throw new TypeError("the data must be columns such as { lat, lon }, a list of rows, a Blob or a file's bytes");
  }
  if (ArrayBuffer.isView(data.data) && data.width && data.height) {
    return { pixels: bytesOf(data.data), width: data.width, channels: data.data.byteLength / data.width / data.height };
  }
  if (!Array.isArray(data)) return { columns: Object.entries(data).map(columnOf) };
  const headings = [...new Set(data.flatMap((row) => Object.keys(row ?? {})))];
  const isHeaded = !data.some(Array.isArray);
  return { columns: headings.map((key) => columnOf([isHeaded ? key : "", data.map((row) => row?.[key])])) };
}

/** JSON would write NaN as null, which leaves a flag out. */
const keepNumbers = (/** @type {string} */ _, /** @type {unknown} */ value) =>
  typeof value === "number" && !Number.isFinite(value) ? String(value) : value;

/** @param {import("./pool.js").Platform} platform */
export function commands(platform) {
  const pool = new Pool(platform);

  /** @type {(name: string, words: unknown[], options?: Options, source?: Source) => Promise<any>} */
  async function run(
    name,
    words,
    { signal, onProgress, onWarning, format = "json", ...flags } = {},
    source = undefined,
  ) {
    if (typeof flags.within === "string") {
      flags.within = JSON.parse(new TextDecoder().decode(await platform.readFile(flags.within)));
    }
    const call = { name, words: words.map(String), flags: JSON.stringify(flags, keepNumbers), format, source };
    const bytes = await pool.run(call, { signal, onProgress, onWarning });
    if (BINARY_FORMATS.includes(format)) return bytes;
    const text = new TextDecoder().decode(bytes);
    return format === "json" ? JSON.parse(text) : text;
  }

  /** @type {(name: string) => (data: any, options?: Options) => Promise<any>} */
  const withData = (name) => async (data, options) => {
    if (typeof data === "string") return run(name, [data], options, { file: await platform.readFile(data) });
    return run(name, [data instanceof Blob && "name" in data ? data.name : "the data"], options, await sourceOf(data));
  };

  return {
    detect: withData("detect"),
    fit: withData("fit"),
    read: withData("points"),
    photo: withData("photo"),
    fix: withData("fix"),
    /** @type {(first: unknown, second: unknown, options?: Options) => Promise<any>} */
    intersect: (first, second, options) => run("intersect", [first, second], options),
    /** @type {(from: unknown, to: unknown, point: unknown, options?: Options) => Promise<any>} */
    side: (from, to, point, options) => run("side", [from, to, point], options),
    /** @type {(center: unknown, radius: unknown, options?: Options) => Promise<any>} */
    range: (center, radius, options) => run("range", [center, radius], options),
  };
}
