// What the browser tests and benchmarks share: a plain static server, and how to start Chromium.

import { spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** The site is served from a sub-path, as GitHub Pages does. */
const BASE = "/some/where/";
/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves `site.folder` on a free port of loopback. The folder may be changed meanwhile.
 * @param {string} folder
 * @returns {Promise<{ folder: string, url: string, close: () => void }>}
 */
export async function serve(folder) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    const file = pathname.slice(BASE.length) || "index.html";
    const body = pathname.startsWith(BASE) && (await readFile(join(site.folder, file)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const site = { folder, url: `http://127.0.0.1:${port}${BASE}`, close: () => server.close().closeAllConnections() };
  return site;
}

/**
 * The path of the first of these programs that is installed.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function installed(...names) {
  return names.map((name) => spawnSync("which", [name], { encoding: "utf8" }).stdout.trim()).find(Boolean);
}

/** The system's Chromium, or else Playwright's. It draws in software, so that it needs no GPU. */
export const chromiumOptions = {
  executablePath: installed("chromium"),
  args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
};
