// In a worker: runs one command.

// @ts-expect-error: scripts/package writes it.
import { Cells, Data, initSync, run } from "./native.js";

/**
 * @typedef {{ file: Uint8Array }
 *   | { pixels: Uint8Array, width: number, channels: number }
 *   | { columns: [string, Float64Array | string[]][] }} Source
 * @typedef {{ name: string, words: string[], flags: string, format: string, source?: Source }} Call
 * @typedef {{ progress?: number, warning?: string, bytes?: Uint8Array, refusal?: string, fault?: string }} News
 */

const MIN_PROGRESS_STEP = 0.01;

/** @param {Source} source */
function dataOf(source) {
  if ("file" in source) return Data.file(source.file);
  if ("pixels" in source) return Data.pixels(source.pixels, source.width, source.channels);
  const { lat, lon } = Object.fromEntries(source.columns);
  if (source.columns.length === 2 && lat instanceof Float64Array && lon instanceof Float64Array) {
    return Data.latLon(lat, lon);
  }
  return Data.table(
    source.columns.map(([heading, cells]) =>
      Array.isArray(cells) ? Cells.text(heading, cells) : Cells.numbers(heading, cells),
    ),
  );
}

/**
 * @param {Call & { module: WebAssembly.Module }} job
 * @param {(news: News) => void} tell
 */
export function perform({ module, name, words, flags, format, source }, tell) {
  let reported = 0;
  const observer = (/** @type {string | number} */ news) => {
    if (typeof news === "string") return tell({ warning: news });
    if (news < reported + MIN_PROGRESS_STEP) return;
    reported = news;
    tell({ progress: news });
  };
  try {
    initSync({ module });
    tell({ bytes: run(name, words, flags, source && dataOf(source), format, observer) });
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    tell(error instanceof WebAssembly.RuntimeError ? { fault: message } : { refusal: message });
  }
}
