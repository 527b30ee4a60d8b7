import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/harness.js";

/** These look at the screen's pixels. For the others, the globe is drawn with a quarter of them. */
const FINE = /(automatic|directions|measure|shipping|survival|views)\.spec\.js/;

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // Software drawing on a busy machine is slow. Nothing here is judged by time.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  projects: [
    { name: "fine", testMatch: FINE },
    { name: "coarse", testIgnore: FINE, use: { deviceScaleFactor: 0.5 } },
  ],
  use: {
    // The emulated GPU is left to the globe. Composing the whole page on it takes most of two cores.
    launchOptions: { ...chromiumOptions, args: [...chromiumOptions.args, "--disable-gpu-compositing"] },
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    reducedMotion: "reduce",
    serviceWorkers: "block",
  },
});
