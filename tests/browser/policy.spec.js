// The Content-Security-Policy binds the workers too, although the server sends no header.

import { createServer } from "node:http";
import { resolve } from "node:path";
import { withFirefox } from "./firefox.js";
import { test as base, expect, input } from "./product.js";
import { seal } from "./releases/seal.js";

/** Goes before a worker's own code, and reports which of two servers the worker can reach. */
const probe = (own, other) => `
  const reach = (url) => fetch(url, { mode: "no-cors" }).then(() => "reached", () => "blocked");
  Promise.all([reach("${own}"), reach("${other}")]).then(([own, other]) =>
    new BroadcastChannel("probe").postMessage({ [self.name]: { own, other } }));
`;

const test = base.extend({
  /** Another origin, which the site's workers try to reach. */
  other: async ({ site }, use) => {
    const requests = [];
    const server = createServer((request, response) => {
      requests.push(request.url);
      response.end();
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const url = `http://127.0.0.1:${server.address().port}/`;
    const withProbe = (text) => `{${probe(site.url, url)}}\n${text}`;
    // A real reader is ended once it has read, perhaps before the probe has reported.
    const idleReader = () => withProbe("const initSync = () => ({});");
    site.folder = seal("probing", { "worker.js": withProbe, "reader.js": idleReader });
    await use({ url, requests });
    server.close().closeAllConnections();
  },
});

function listen() {
  window.probed = {};
  window.probes = new BroadcastChannel("probe");
  window.probes.onmessage = ({ data }) => Object.assign(window.probed, data);
}

async function expectBound(tab, other) {
  const bound = { own: "reached", other: "blocked" };
  await expect.poll(() => tab.evaluate(() => window.probed)).toEqual({ worker: bound, reader: bound });
  expect(other.requests).toEqual([]);
  // The server would have answered.
  expect((await fetch(other.url)).ok).toBe(true);
}

test("in Chromium no worker can reach another origin", async ({ app, page, other }) => {
  app.expected = /Content Security Policy/;
  await page.addInitScript(listen);
  await app.start();
  await app.drop(input("sep_comma.csv"));
  await expectBound(page, other);
});

test("in Firefox no worker can reach another origin", async ({ site, other }) => {
  await withFirefox(async (browser) => {
    const tab = await browser.newPage();
    await tab.evaluateOnNewDocument(listen);
    await tab.goto(site.url);
    await tab.waitForFunction(() => performance.getEntriesByName("update").length > 0);
    await (await tab.$("input[type=file]")).uploadFile(resolve(input("sep_comma.csv")));
    await expectBound(tab, other);
  });
});

test("the page itself runs no script from a blob", async ({ app, page }) => {
  app.expected = /Content Security Policy/;
  await app.open();
  const outcome = await page.evaluate(() => {
    const script = document.createElement("script");
    script.src = URL.createObjectURL(new Blob([""], { type: "text/javascript" }));
    return new Promise((done) => {
      Object.assign(script, { onload: () => done("ran"), onerror: () => done("blocked") });
      document.head.append(script);
    });
  });
  expect(outcome).toBe("blocked");
});
