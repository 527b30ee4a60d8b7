// Starts a worker's program. The page appends this to the program's bindings, which define initSync.
// The first message brings the compiled module, so that many workers cost one download.

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ { data }) => {
  // @ts-expect-error: initSync is not in this file.
  const { memory } = initSync({ module: data });
  // The benchmarks read its size.
  Object.assign(self, { memory });
};

// Only errors that are thrown reach the page, which then restarts the worker.
self.onunhandledrejection = (event) => {
  throw event.reason;
};
