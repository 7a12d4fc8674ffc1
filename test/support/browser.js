import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { findBrowser } from "../../scripts/browser.mjs";
import { serve } from "./cli";

const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];
const IN_SET_UP = /^(Ranges and blank table|Vehicles|Locations and speed|Today's plan$)/;
const host = buildSync({ entryPoints: ["test/host/bridge.ts"], bundle: true, write: false }).outputFiles[0].text;

/** With LOCALISED=1, every test meets names in another language and in R1C1 style. */
const isLocalised = !!process.env.LOCALISED;

let browser, server;
const complaints = [];

beforeAll(async () => {
  server = await serve();
  browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET });
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(complaints.splice(0)).toEqual([]);
});

/** A page that fails its test on any uncaught error, and on any request for more than its own files and office.js. */
async function newPage(settings) {
  const context = await browser.newContext(settings);
  context.setDefaultTimeout(60_000);
  await context.route(
    (url) => url.origin !== server.origin,
    (route) => {
      const url = route.request().url();
      if (url.startsWith(OFFICE_CDN))
        return route.fulfill({ path: `node_modules/@microsoft/office-js/dist/${url.slice(OFFICE_CDN.length)}` });
      complaints.push(`requested ${url}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on("pageerror", (error) => complaints.push(error.message));
  return Object.assign(page, {
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    /** Opens a fold, and first the set-up's line if the fold is behind that. */
    unfold: async (title) => {
      const summaryOf = (text) => page.locator("summary", { hasText: text });
      if (IN_SET_UP.test(title)) {
        await summaryOf("Data on").waitFor();
        if (!(await summaryOf("Data on").evaluate((line) => line.parentElement.open)))
          await summaryOf("Data on").click();
      }
      await summaryOf(title).click();
    },
    /** Waits until the pane says this, and is no longer busy. */
    says: async (text) => {
      await expect.poll(() => page.locator("main").innerText()).toMatch(text);
      await page.getByRole("progressbar").waitFor({ state: "detached" });
    },
  });
}

export async function openPreview(settings = {}) {
  const page = await newPage({ viewport: { width: 1280, height: 720 }, ...settings });
  await page.goto(server.origin);
  return page;
}

/** The built add-in under Microsoft's office.js, with the stand-in host as Excel. `excel` has the methods of `Analyst`. */
export async function openAddin(savedBook = {}, settings = {}) {
  const page = await newPage({ viewport: { width: 350, height: 700 }, ...settings });
  await page.addInitScript(`globalThis.savedBook = ${JSON.stringify({ isLocalised, ...savedBook })};\n${host}`);
  await page.goto(`${server.origin}/taskpane.html`);
  await page.getByRole("button", { name: "Solve", exact: true }).waitFor();
  await page.waitForFunction("hasRibbon()");
  // From here, an API newer than the declared set throws.
  await page.evaluate("OfficeExtension.CommonUtility._doApiNotSupportedCheck = true");
  const call =
    (method) =>
    (...args) =>
      page.evaluate(([name, given]) => globalThis.analyst[name](...given), [method, args]);
  const excel = new Proxy({}, { get: (_, method) => call(method) });
  const ribbon = async (action) => {
    await page.evaluate((name) => globalThis.clickRibbon(name), action);
    await page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
    await page.getByRole("progressbar").waitFor({ state: "detached", timeout: 280_000 });
  };
  return { page, excel, ribbon };
}

export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  // Fluent's focus manager adds invisible sentinels, which hand the focus on at once.
  const { violations } = await page.evaluate(() => globalThis.axe.run({ exclude: [["[data-tabster-dummy]"]] }));
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 120)} ${failureSummary}`),
  );
}
