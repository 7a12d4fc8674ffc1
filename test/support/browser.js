import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { serve } from "./cli";
import { bundle, savedBookScript } from "./office";
import { borrowPage, TIMEOUT } from "./tabs";

const IN_SET_UP = /^(Ranges and blank table|Vehicles|Rounds|Hubs|Locations and speed|Today's plan$)/;
const SOLVE_TIMEOUT = 280_000;
const host = bundle("test/host/bridge.ts");
const axe = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

/** Says whether the condition came to hold. It is polled inside the page, as Playwright's waits back off to 500 ms. */
function holdsSoon(page, condition, argument = null, timeout = TIMEOUT) {
  return page.evaluate(`(async () => {
    const end = Date.now() + ${timeout};
    while (!(${condition})(${JSON.stringify(argument)})) {
      if (Date.now() > end) return false;
      await new Promise((resume) => setTimeout(resume, 15));
    }
    return true;
  })()`);
}

async function whenIdle(page) {
  const isIdle = () => !document.querySelector("[role=progressbar]");
  expect(await holdsSoon(page, isIdle), "The pane is no longer busy").toBe(true);
}

/** On a slow machine an interim plan is written first, and the pane may not yet show that ties are being settled. */
function isDone() {
  const isInterim = /the pane will have the final plan/.test(globalThis.analyst.value("Plan_Status"));
  return !isInterim && !document.querySelector("[role=progressbar]");
}

function paneSays({ text, source, flags }) {
  const said = document.querySelector("main")?.innerText ?? "";
  return source ? new RegExp(source, flags).test(said) : said.includes(text);
}

function withShorthands(page) {
  return Object.assign(page, {
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    insertFromMenu: async (example) => {
      await page.getByRole("button", { name: "All examples" }).first().click();
      await page.getByRole("menuitem", { name: example }).click();
    },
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
      const wanted = typeof text === "string" ? { text } : { source: text.source, flags: text.flags };
      if (!(await holdsSoon(page, paneSays, wanted))) expect(await page.locator("main").innerText()).toMatch(text);
      await whenIdle(page);
    },
  });
}

/** The preview, as `tmin serve` serves it. */
export async function openPreview(settings = {}) {
  const server = await serve();
  onTestFinished(server.stop);
  const { page, origin } = await borrowPage({ viewport: { width: 1280, height: 720 }, ...settings }, server.origin);
  await page.goto(origin);
  return withShorthands(page);
}

/** The built add-in under Microsoft's office.js, with the stand-in host as Excel. `excel` has the methods of `Analyst`. */
export async function openAddin(savedBook = {}, settings = {}) {
  const { page, origin } = await borrowPage({ viewport: { width: 350, height: 700 }, ...settings });
  await page.addInitScript(`${savedBookScript(savedBook)}\n${host}`);
  await page.goto(`${origin}/taskpane.html`);
  const hasStarted = () =>
    globalThis.hasRibbon() && [...document.querySelectorAll("button")].some(({ innerText }) => innerText === "Solve");
  expect(await holdsSoon(page, hasStarted), "The pane has started").toBe(true);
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
    expect(await holdsSoon(page, isDone, null, SOLVE_TIMEOUT), "The action has ended").toBe(true);
  };
  return { page: withShorthands(page), excel, ribbon };
}

export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe);
  const violations = await page.evaluate(async () => {
    // Halfway through a change of colour, a button has too little contrast.
    for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
    // Fluent's focus manager adds invisible sentinels, which hand the focus on at once.
    const scope = { exclude: [["[data-tabster-dummy]"]] };
    return (await globalThis.axe.run(scope, { resultTypes: ["violations"] })).violations;
  });
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 120)} ${failureSummary}`),
  );
}
