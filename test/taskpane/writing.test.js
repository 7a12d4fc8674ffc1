import { expect, it } from "vitest";
import { withDepots } from "../support/addin";
import { openAddin } from "../support/browser";
import { BEST } from "../support/depots";

const texts = ({ values }) => values.flat().filter((value) => typeof value === "string");

it("writes labels as text, with highlights, a chart and a page set-up", async () => {
  const { excel, ribbon } = await withDepots();
  await excel.type("Data!B1", [["'=1+1", "'007", "'1-2"]]);
  await excel.type("Data!A2", [["'-North"], ["''s TRUE"]]);
  await ribbon("solve");
  await ribbon("solve");
  const plan = await excel.sheet("Plan");
  expect(texts(plan)).toEqual(expect.arrayContaining(["=1+1", "007", "1-2", "-North", "'s TRUE"]));
  expect(plan.formulas.flat().filter((formula) => /1\+1|007|North|TRUE/.test(formula))).toEqual([]);
  const [used, critical] = ["#CFE8D5", "#FBC9A6"];
  expect(await excel.look("Plan_Quantity", "fills")).toEqual([
    [used, "", ""],
    [critical, used, used],
  ]);
  expect(plan.charts).toMatchObject([{ type: "ColumnStacked" }]);
  expect((await excel.look(plan.charts[0].source)).flat()).toEqual(["Travel", 1, 5, 2, 1.5]);
  expect((await excel.look(plan.charts[0].added[0])).flat()).toEqual([2.25, 0.25, 3, 1]);
  expect((await excel.look(plan.charts[0].labels[0]))[0]).toEqual(["-North", "=1+1"]);
  expect(plan.page).toMatchObject({
    Orientation: "Portrait",
    Zoom: { horizontalFitToPages: 1 },
    PrintTitleRows: "6:6",
  });
  expect([plan.frozenRows, plan.filter]).toEqual([6, { row: 5, column: 0, rows: 5, columns: 7 }]);
});

it("replaces a larger plan completely, and leaves notes and another Plan sheet alone", async () => {
  const { excel, ribbon } = await withDepots();
  await excel.addSheet("Plan", [["My own plan"]]);
  await excel.select("Data!A1");
  await ribbon("solve");
  await excel.type("'Plan 2'!K28", [["Ask Ewa"]]);
  await excel.define({ TravelTime: "Data!C3:D3", Supply: "Data!E3", Demand: "Data!C4:D4", UnloadTime: "Data!C5:D5" });
  await ribbon("solve");
  expect(await excel.look("Plan_Quantity")).toEqual([[6, 4]]);
  expect(texts(await excel.sheet("Plan 2")).filter((text) => /^(North|Kielce)$|Ewa/.test(text))).toEqual(["Ask Ewa"]);
  expect(texts(await excel.sheet("Plan"))).toEqual(["My own plan"]);
});

it("asks before it replaces what was typed over a plan", async () => {
  const { page, excel, ribbon } = await withDepots();
  await ribbon("solve");
  await excel.type("Plan_Quantity", [["check this"]]);
  await ribbon("solve");
  await page.says("have been edited");
  expect(await excel.value("Plan_Quantity")).toBe("check this");
  await page.press("Replace my edits");
  await expect.poll(() => excel.look("Plan_Quantity")).toEqual(BEST.quantity);
});

it("shows an edited plan's finish and broken rules at once, and writes nothing", async () => {
  const { page, excel, ribbon } = await withDepots({ excelApi: "1.11" });
  await ribbon("solve");
  await page.says("Confirmed by HiGHS");
  const proven = await excel.value("Plan_Status");
  await excel.impose({ undoWipes: 0 });
  await excel.type("Plan_Quantity", [[9, 4]]);
  expect([await excel.value("Plan_tmin"), await excel.value("Plan_Routes")]).toEqual([6, 5]);
  expect(await excel.value("Plan_Status")).toMatch(/^Edited.*Broken: Dispatch list, Supply, Demand\./);
  await excel.type("Plan_Quantity", BEST.quantity);
  expect([await excel.value("Plan_Status"), (await excel.save()).undoWipes]).toEqual([proven, 0]);

  await excel.type("Plan_tmin", [[BEST.latest]]);
  expect(await excel.value("Plan_Status")).toMatch(/^Edited.*No rule is broken/);
  await ribbon("solve");
  await page.press("Replace my edits");
  await expect.poll(() => excel.value("Plan_Status")).toBe(proven);
});

it("gives the status its formula back when an input is as it was", async () => {
  const { excel, ribbon } = await withDepots();
  await ribbon("solve");
  const formula = await excel.look("Plan_Status", "formulas");
  await excel.type("Plan_tmin", [[1]]);
  await excel.type("Data!A2", [["East"]]);
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/^Out of date/);
  await excel.type("Data!A2", [["North"]]);
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/^Edited/);
  expect(await excel.look("Plan_Status", "formulas")).toEqual(formula);
});

it("has a new plan calculated where Excel calculates only on request", async () => {
  const { excel, ribbon } = await withDepots({ isManual: true });
  await ribbon("solve");
  expect(await excel.value("Plan_tmin")).toBe(BEST.latest);
});

it("fills the analyst's own result names, also in the unlocked cells of a protected sheet", async () => {
  const { page, excel, ribbon } = await withDepots();
  await excel.define({ Plan_Quantity: "Data!B8:D9", Plan_tmin: "Data!B11" });
  await excel.type("Data!C9", [["=1+1"]]);
  await excel.protect("Data", true, ["Data!B8:D9"]);
  await ribbon("solve");
  await page.says(/would overwrite the formula in Data!C9.*The sheet Data is protected/s);
  expect((await excel.save()).sheets).toHaveLength(2);
  await excel.type("Data!C9", [[""]]);
  await excel.protect("Data", true, ["Data!B8:D11"]);
  await page.press("Write again");
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/proven best/);
  expect([await excel.look("Data!B8:D9"), await excel.value("Data!B11")]).toEqual([BEST.quantity, BEST.latest]);
});

it.each([
  ["a protected Plan sheet", (excel, on) => excel.protect("Plan", on), "The sheet Plan is protected"],
  ["a read-only file", (excel, on) => excel.impose({ isReadOnly: on }), "the file is read-only"],
  ["a cell in edit mode", (excel, on) => excel.impose({ isEditing: on }), "Press Enter"],
])("keeps the result through %s, and writes it again", async (_, obstruct, message) => {
  const { page, excel, ribbon } = await withDepots();
  await ribbon("solve");
  await excel.type("Data!E2", [[10]]);
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/^Out of date/);
  // The obstacle arises while the solver is at work.
  await page.context().route(/solver\..*js/, (route) => obstruct(excel, true).then(() => route.continue()));
  await ribbon("solve");
  await page.says(new RegExp(`not in the workbook yet.*${message}.*Latest delivery 5: proven best`, "s"));
  expect([await excel.value("Plan_tmin"), await excel.value("Plan_Status")]).toEqual([
    5.25,
    expect.stringMatching(/^Out of date/),
  ]);
  await obstruct(excel, false);
  await page.press("Write again");
  await expect.poll(() => excel.value("Plan_Status")).toMatch(/^Latest delivery 5: proven best/);
  expect(await page.getByText("not in the workbook yet").count()).toBe(0);
});

it("says so when a protected workbook can get no Plan sheet", async () => {
  const { page, ribbon } = await withDepots({ isProtected: true });
  await ribbon("solve");
  await page.says(/The workbook is protected.*Latest delivery 5.25/s);
});

it.each([false, true].flatMap((isFirst) => [0, 1].map((requests) => [isFirst, requests])))(
  "never leaves a half-written plan looking current (first plan: %s, dropped after %i requests)",
  async (isFirst, dropsAfter) => {
    const { page, excel, ribbon } = await withDepots();
    await excel.type("Data!E2", [[10]]);
    if (!isFirst) await ribbon("solve");
    await excel.type("Data!E2", [[9]]);
    if (!isFirst) await expect.poll(() => excel.value("Plan_Status")).toMatch(/^Out of date/);
    await excel.impose({ dropsAfter });
    await ribbon("solve");
    await page.says(/not in the workbook yet.*The connection was lost/s);
    expect((await excel.save()).sheets.flatMap(texts).filter((text) => /proven/.test(text))).toEqual([]);
    await excel.impose({ dropsAfter: Infinity });
    await page.press("Write again");
    await expect.poll(() => excel.value("Plan_Status")).toMatch(/proven best/);
    expect(await excel.look("Plan_Quantity")).toEqual(BEST.quantity);
    expect((await excel.save()).sheets.flatMap(texts).filter((text) => text === "Checks")).toHaveLength(1);
  },
);

it.each([
  ["1.11", false, [false]],
  ["1.20", false, [true]],
  ["1.20", true, [true, false]],
])("asks ExcelApi %s for one undo step where it can (failing: %s)", async (excelApi, fails, expected) => {
  const { page, excel, ribbon } = await openAddin({ excelApi });
  // This office.js is older than undo groups, so the request for one is watched where the add-in makes it.
  await page.evaluate((failing) => {
    const { Excel, analyst } = globalThis;
    const { run } = Excel;
    globalThis.writes = [];
    Excel.run = async (...args) => {
      const [isGroup, sheets] = [args[0].mergeUndoGroup === true, analyst.book.sheets.length];
      try {
        if (isGroup && failing) throw new Error("Undo groups are broken here");
        return await run(...args);
      } finally {
        if (isGroup || analyst.book.sheets.length > sheets) globalThis.writes.push(isGroup);
      }
    };
  }, fails);
  await ribbon("insertExample");
  expect(await page.evaluate("writes")).toEqual(expected);
  expect(await excel.value("Supply")).toBe(15);
});
