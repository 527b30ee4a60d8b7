// The entry for browsers and their workers. Bundlers find the worker and the module by these `new URL`s.

import { commands } from "./commands.js";

export const { detect, fit, read, photo, fix, intersect, side, range } = commands({
  async compile() {
    const response = await fetch(new URL("./native_bg.wasm", import.meta.url));
    if (!response.ok) throw new Error(`cocircle cannot load ${response.url}: the server answered ${response.status}`);
    return WebAssembly.compile(await response.arrayBuffer());
  },
  spawn(listen) {
    const worker = new Worker(new URL("./web-worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => listen(data);
    worker.onerror = (event) => listen({ fault: event.message ?? "its script could not be loaded" });
    return { post: (job) => worker.postMessage(job), end: () => worker.terminate(), keepAlive() {} };
  },
  readFile: (path) => Promise.reject(new Error(`a browser cannot open the path ${path}; pass a Blob or its bytes`)),
});
