// Starts the page, or says in words why it cannot start.

/** The smallest module that uses a SIMD instruction: one function that splats zero. */
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
]);

/** @param {string} text */
function explain(text) {
  const message = document.createElement("p");
  message.setAttribute("role", "alert");
  message.className = "fatal";
  message.textContent = text;
  document.getElementById("startup-message")?.remove();
  (document.getElementById("startup") ?? document.body).append(message);
}

async function start() {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(SIMD_PROBE)) {
    explain(
      "This browser lacks WebAssembly SIMD, which Cocircle needs to count votes. " +
        "Use Chrome 111, Firefox 121, Safari 16.4 or anything newer.",
    );
    return;
  }
  const page = await import(new URL("page.js", import.meta.url).href);
  await page.default();
}

start().catch((/** @type {Error} */ error) => {
  explain(`Cocircle could not start (${error.message}). Check the connection and reload the page.`);
});

// A panic leaves the page's own code in no state to report it.
addEventListener("error", (event) => {
  if (event.error instanceof WebAssembly.RuntimeError && !document.querySelector(".fatal")) {
    explain("Cocircle has met a fault of its own. Reload the page: your data and settings are kept.");
  }
});
