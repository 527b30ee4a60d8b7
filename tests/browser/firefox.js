import puppeteer from "puppeteer-core";
import { installed } from "../../scripts/harness.js";

/**
 * Does `act` with a fresh Firefox.
 * @param {(browser: import("puppeteer-core").Browser) => Promise<void>} act
 */
export async function withFirefox(act) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: installed("firefox", "firefox-esr"),
    // Without a window, Firefox on Linux has no WebGL.
    headless: false,
    extraPrefsFirefox: { "webgl.force-enabled": true, "layout.css.prefers-color-scheme.content-override": 1 },
  });
  try {
    await act(browser);
  } finally {
    await browser.close();
  }
}
