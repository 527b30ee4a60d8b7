// The entry for Node.

import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import { commands } from "./commands.js";

export const { detect, fit, read, photo, fix, intersect, side, range } = commands({
  compile: async () => WebAssembly.compile(await readFile(new URL("./native_bg.wasm", import.meta.url))),
  spawn(listen) {
    // Flags of the parent, such as --input-type, would stop the worker.
    const worker = new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
    worker.on("message", listen).on("error", (error) => listen({ fault: error.message }));
    return {
      post: (job) => worker.postMessage(job),
      end: () => worker.terminate(),
      keepAlive: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    };
  },
  readFile,
});
