// Starts the program that the worker is named after. The first message brings its compiled
// module, so that many workers cost one download.

self.onmessage = async (/** @type {MessageEvent<WebAssembly.Module>} */ { data }) => {
  const program = await import(new URL(`${self.name}.js`, import.meta.url).href);
  await program.default({ module_or_path: data });
};

// Only errors that are thrown reach the page, which then restarts the worker.
self.onunhandledrejection = (event) => {
  throw event.reason;
};
