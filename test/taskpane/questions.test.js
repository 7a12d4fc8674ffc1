import { expect, it } from "vitest";
import { withDepots } from "../support/addin";
import { accessibilityFaults, openAddin } from "../support/browser";
import { BEST, NAMES, TABLEAU } from "../support/depots";

const rowsOf = (page, name) =>
  page
    .getByRole("table", { name })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const receivedIn = ([north, south]) => north.map((quantity, j) => quantity + south[j]);

it.each(["light", "dark"])(
  "offers both ways to share a shortage, and lists who goes short (%s)",
  async (colorScheme) => {
    const { page, excel, ribbon } = await withDepots({}, { colorScheme });
    await ribbon("solve");
    await excel.type("Data!E3", [[1]]);
    await ribbon("solve");
    await page.says(
      /10 short.*Deliver as much as possible.*Some may get nothing.*Share the shortage fairly.*same share/s,
    );
    expect(await excel.value("Plan_Status")).toMatch(/^Out of date/);
    expect(await page.getByRole("region", { name: "Result" }).count()).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.press("Share the shortage fairly");
    await page.says(/If not all can be served: share the shortage fairly.*3 destinations go short by 10 in all/s);
    expect(await rowsOf(page, "Unmet demand")).toEqual([
      ["Kielce", "5"],
      ["Lublin", "3"],
      ["Radom", "2"],
    ]);
    expect(receivedIn(await excel.look("Plan_Quantity"))).toEqual([5, 3, 2]);
    expect(await accessibilityFaults(page)).toEqual([]);

    // By 3.25, North can bring all of its 9 to Kielce or to Radom, and nothing to Lublin.
    await page.press("Deliver as much as possible instead");
    await page.says("Share the shortage fairly instead");
    expect(await excel.value("Plan_tmin")).toBeLessThanOrEqual(3.25);
    expect(receivedIn(await excel.look("Plan_Quantity")).reduce((a, b) => a + b)).toBe(10);

    await excel.type("Data!E3", [[20]]);
    await ribbon("solve");
    expect(await excel.look("Plan_Quantity")).toEqual(BEST.quantity);
    expect(await page.getByRole("region", { name: "Who goes short" }).count()).toBe(0);
    await page.unfold("More options");
    expect(await page.getByLabel("If not all can be served").inputValue()).toBe("most");
    expect(await page.getByRole("checkbox", { name: "ship all" }).count()).toBe(0);
  },
);

it("lists who goes short under a saved ship-all, which a way of sharing turns off", async () => {
  const settings = { deliveryTimePlanner: JSON.stringify({ version: 1, options: { shipAll: true } }) };
  const { page, excel, ribbon } = await withDepots({ settings });
  await excel.type("Data!E3", [[10]]);
  await ribbon("solve");
  await page.says(/With ship all there is.*1 destination goes short by 1/s);
  await page.unfold("More options");
  expect(await page.getByRole("checkbox", { name: "ship all" }).isChecked()).toBe(true);
  await page.getByLabel("If not all can be served").selectOption("fair");
  await expect
    .poll(async () => JSON.parse((await excel.save()).settings.deliveryTimePlanner))
    .toEqual({ version: 1, options: { shipAll: false, shortage: "fair" } });
  expect(await page.locator("main").innerText()).not.toMatch(/ship all/i);
});

it("compares with today's plan, set from the selection", async () => {
  const { page, excel } = await withDepots();
  await excel.type("Data!B8", [
    [10, "", ""],
    ["", 6, 4],
  ]);
  await page.unfold("Today's plan");
  await excel.select("Data!B8:D9");
  await page.press("Set Current plan from the selection");
  await page.says("B8:D9");
  await page.press("Solve");
  await page.says(/this plan finishes 0.25 later.*not like for like.*Today's plan breaks 1 rule\s+North/s);
  expect(await rowsOf(page, "Today's plan and this one")).toEqual([
    ["Latest delivery", "5", "5.25"],
    ["Total time", "11", "16"],
    ["Routes used", "3", "4"],
  ]);
  await page.unfold("2 routes to change");
  await page.says("South → Kielce");
  expect(await rowsOf(page, "2 routes to change")).toEqual([
    ["North → Kielce", "10", "9"],
    ["South → Kielce", "0", "1"],
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await excel.type("Data!B8", [
    [0, 6, 0],
    [10, 0, 4],
  ]);
  await page.press("Solve");
  await page.says("this plan finishes 2.25 sooner");
  expect(await page.locator("main").innerText()).not.toMatch("breaks");
});

const OLD_PLAN = [
  [0, 6, 0],
  [10, 0, 4],
];

async function withOldPlan(names) {
  const addin = await openAddin();
  await addin.excel.addSheet("Data", TABLEAU);
  await addin.excel.type("Data!B8", OLD_PLAN);
  await addin.excel.define({ solver_adj: "Data!$B$8:$D$9" }, "Data");
  await addin.excel.define({ ...NAMES, ...names });
  await addin.ribbon("solve");
  return addin;
}

it("asks before it writes over an old Solver plan, and keeps that as today's", async () => {
  const { page, excel } = await withOldPlan({ Plan_Quantity: "Data!B8:D9" });
  await page.says("Keep the old plan first?");
  expect([await excel.look("Data!B8:D9"), (await excel.save()).isPaneShown]).toEqual([OLD_PLAN, true]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.press("Compare with the plan in B8:D9");
  await page.says("this plan finishes 2.25 sooner");
  expect(await excel.look("Data!B8:D9")).toEqual(BEST.quantity);
  expect((await excel.look("CurrentPlan")).map((row) => row.map(Number))).toEqual(OLD_PLAN);
});

it("replaces an old Solver plan when told to, and does not take its own plan for one", async () => {
  const { page, excel } = await withOldPlan({ Plan_Quantity: "Data!B8:D9" });
  await page.press("Replace it and solve");
  await page.says("Proven best");
  expect([await excel.look("Data!B8:D9"), await excel.value("CurrentPlan")]).toEqual([BEST.quantity, undefined]);
  const again = await openAddin(await excel.save());
  await again.ribbon("solve");
  await again.page.says("Proven best");
});

it("offers an old Solver plan with the result, where it is in no danger", async () => {
  const { page, excel } = await withOldPlan({});
  await page.press("Compare with the plan in B8:D9");
  await page.says("this plan finishes 2.25 sooner");
  expect(await excel.look("Data!B8:D9")).toEqual(OLD_PLAN);
});

it("sets the finish against money where there are costs, or against total time", async () => {
  const { page, excel, ribbon } = await withDepots();
  await excel.type("Data!B8", [
    [9000, 1000, 1000],
    [1000, 1000, 1000],
  ]);
  await excel.define({ UnitCost: "Data!B8:D9" });
  await ribbon("solve");
  await page.says(/Cost\s+92,000/);
  await page.unfold("What does speed cost?");
  await page.says("Chosen");
  const plans = page.getByRole("table", { name: "Plans to choose from" });
  // With nothing from North to Kielce, every unit costs 1,000, and South's 10 arrive at 7.5.
  expect(await plans.innerText()).toMatch(/Cost.*5.25\s+92,000.*7.5\s+20,000/s);
  await page.getByRole("radio", { name: "In total time" }).check();
  await expect.poll(() => plans.innerText()).toMatch(/Total time.*5.25\s+16/s);
});
