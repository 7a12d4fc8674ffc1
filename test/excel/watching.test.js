import { expect, it } from "vitest";
import { withDepots } from "../support/addin";
import { openAddin } from "../support/browser";

/** Lets the checks that are under way come to their end, and gives the host's state then. */
async function settled({ page, excel }) {
  for (let before = -1; ;) {
    const state = await excel.save();
    if (state.requests === before) return state;
    before = state.requests;
    await page.evaluate(() => new Promise((later) => setTimeout(later, 900)));
    await page.getByRole("progressbar").waitFor({ state: "detached" });
  }
}

/** The Plan sheet's formulas notice a changed number by themselves, so these tests change a label. */
async function solved(conditions) {
  const addin = await withDepots(conditions);
  await addin.ribbon("solve");
  await expect.poll(() => addin.excel.value("Plan_Status")).toMatch(/proven best/);
  await settled(addin);
  return addin;
}

it.each([
  { excelApi: "1.20", isLocalised: false },
  { excelApi: "1.11", isLocalised: true },
])("solves Table 1 in 15 requests and follows an edit in 3, with %o", async (conditions) => {
  // With no ties to settle, a slow machine writes no interim plan as well.
  const settings = { deliveryTimePlanner: JSON.stringify({ version: 2, options: { tieBreakers: [] } }) };
  const addin = await openAddin({ ...conditions, settings });
  const { page, excel, ribbon } = addin;
  const requestsOf = async (action) => {
    const { requests } = await settled(addin);
    await action();
    return (await settled(addin)).requests - requests;
  };
  await ribbon("insertExample");
  const first = await requestsOf(() => ribbon("solve"));
  const edit = await requestsOf(() => excel.type("TravelTime", [[11]]));
  await page.says("The plan is out of date");
  const repeat = await requestsOf(() => ribbon("solve"));
  expect(await excel.value("Plan_Status")).toMatch(/proven best/);
  expect(Math.max(first, repeat), `${first} at first, then ${repeat}`).toBeLessThanOrEqual(15);
  expect(edit).toBeLessThanOrEqual(3);
});

it("keeps the undo history of an older Excel, and marks the plan at the next press of a button", async () => {
  const addin = await solved({ excelApi: "1.19" });
  const { page, excel, ribbon } = addin;
  await excel.impose({ undoWipes: 0, isPaneShown: false });
  await excel.type("Data!B1", [["Opole"]]);
  await page.says("The plan is out of date");
  expect(await settled(addin)).toMatchObject({ undoWipes: 0, isPaneShown: true });
  await excel.impose({ isPaneShown: false });
  await excel.type("Data!B1", [["Płock"]]);
  expect(await settled(addin)).toMatchObject({ undoWipes: 0, isPaneShown: false });
  const { formula } = (await excel.save()).names.find(({ name }) => name === "Plan_Status");
  await ribbon("insertExample");
  await expect.poll(() => excel.value(formula)).toMatch(/^Out of date: the inputs have changed/);
});

it("leaves the status to the co-author who made the edit", async () => {
  const addin = await solved();
  const { page, excel } = addin;
  await excel.impose({ isRemote: true });
  await excel.type("Data!B1", [["Opole"]]);
  await page.says("The plan is out of date");
  await excel.impose({ isRemote: false });
  await excel.select("Data!A1");
  await settled(addin);
  expect(await excel.value("Plan_Status")).toMatch(/proven best/);
  await excel.type("Data!B1", [["Płock"]]);
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/^Out of date/);
});

it("starts with a workbook that has a plan, however old, and with no other", async () => {
  const blank = await openAddin();
  await blank.ribbon("insertExample");
  expect((await settled(blank)).startsAddin).toBeUndefined();
  const saved = await settled(await solved());
  expect(saved.startsAddin).toBe(true);
  const earlier = await openAddin({ ...saved, startsAddin: false });
  expect((await settled(earlier)).startsAddin).toBe(false);
  await earlier.ribbon("insertExample");
  expect((await settled(earlier)).startsAddin).toBe(true);
});

it("gives up a failing check aloud, and resumes at the next edit", async () => {
  const addin = await solved();
  const { page, excel } = addin;
  await page.clock.install();
  const wait = async () => {
    for (let k = 0; k < 12; k++) await page.clock.runFor(2500);
    return (await excel.save()).requests;
  };
  await excel.impose({ isEditing: true });
  await excel.type("Data!B1", [["Opole"]]);
  expect(await wait()).toBeLessThan(await wait());
  expect(await page.locator("main").innerText()).not.toMatch("not being noticed");
  await excel.impose({ isEditing: false, isFailing: true });
  await page.says("Edits are not being noticed");
  expect(await wait()).toBe(await wait());
  await excel.impose({ isFailing: false });
  await excel.type("Data!B1", [["Płock"]]);
  await page.says("The plan is out of date");
});
