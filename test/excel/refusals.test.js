// What Excel refuses, or does at the analyst's cost.
import { Script } from "node:vm";
import { expect, it } from "vitest";
import { BEST, NAMES, TABLEAU } from "../support/depots";
import { headlessWithDepots, openHeadless } from "../support/headless";
import { bundle } from "../support/office";

const namesOf = (excel) => excel.save().names.map(({ name }) => name);

/** On a sheet of its own. */
function addTable(excel, name) {
  excel.addSheet(name, [["Note"], ["none"]]);
  excel.addTable(name, `${name}!A1:A2`);
}

/** North takes 4 to both of the last two destinations, in one merged cell. */
async function solvedWithMergedTime() {
  const addin = await headlessWithDepots({ excelApi: "1.19" });
  addin.excel.type("Data!D2", [[""]]);
  addin.excel.merge(["Data!C2:D2"]);
  await addin.pane.solve();
  await addin.wait();
  addin.excel.impose({ undoWipes: 0 });
  return addin;
}

it("follows edits around merged cells and hidden rows without emptying the undo history", async () => {
  const { excel, shown } = await solvedWithMergedTime();
  excel.hide("Data", [2]);
  excel.type("Data!H20", [["a remark"]]);
  expect((await shown()).isOutOfDate).toBe(false);
  excel.type("Data!C2", [[9]]);
  expect((await shown()).isOutOfDate).toBe(true);
  excel.type("Data!C2", [[4]]);
  expect((await shown()).isOutOfDate).toBe(false);
  excel.unmergeAll("Data");
  excel.type("Data!D2", [[9]]);
  expect((await shown()).isOutOfDate).toBe(true);
  expect(excel.save().undoWipes).toBe(0);
});

it("knows the merged cells of a workbook that is opened again", async () => {
  const saved = (await solvedWithMergedTime()).excel.save();
  const { excel, shown } = await openHeadless(saved);
  expect((await shown()).isOutOfDate).toBe(false);
  excel.impose({ undoWipes: 0 });
  excel.type("Data!H20", [["a remark"]]);
  expect([(await shown()).isOutOfDate, excel.save().undoWipes]).toEqual([false, 0]);
});

it("starts without emptying the undo history, and hears of calculations after the first button", async () => {
  const { excel, pane, shown } = await headlessWithDepots({ excelApi: "1.19" });
  await shown();
  expect(excel.save().undoWipes).toBe(0);
  await pane.solve();
  await shown();
  excel.recalculate("Data!B2", 9);
  expect((await shown()).isOutOfDate).toBe(true);
});

it.each([
  ["1.19", 0],
  ["1.20", 1],
])("reads a worksheet function's cells without emptying the undo history of ExcelApi %s", async (excelApi, merges) => {
  const { excel, wait, window } = await headlessWithDepots({ excelApi });
  excel.merge(["Data!C2:D2"]);
  await wait();
  excel.impose({ undoWipes: 0 });
  window.queueMicrotask = queueMicrotask;
  new Script(bundle("test/host/shared-book.ts", "shared")).runInContext(window);
  const row = { sheet: "Data", row: 1, column: 1, rows: 1, columns: 3 };
  const asking = window.shared.sharedBook().then((book) => book.mergedIn(row));
  const [merged] = await Promise.all([asking, wait()]);
  expect([merged.length, excel.save().undoWipes]).toEqual([merges, 0]);

  // What a button has found out serves the functions too.
  await Promise.all([window.shared.openBook().then(({ book }) => book.mergedIn(row)), wait()]);
  excel.impose({ undoWipes: 0 });
  const [known] = await Promise.all([window.shared.sharedBook().then((book) => book.mergedIn(row)), wait()]);
  expect([known.length, excel.save().undoWipes]).toEqual([1, 0]);
});

it("sets up and solves beside Tables that have its names, again after reopening", async () => {
  const { excel, pane, shown } = await openHeadless();
  for (const name of ["Supply", "DEMAND", "Plan_Cost"]) addTable(excel, name);
  excel.addSheet("Data", TABLEAU);
  await pane.solve();
  await pane.acceptProposal();
  expect(await shown()).toMatchObject({ alert: undefined, refusal: undefined, isProven: true });
  expect(excel.value("Plan_tmin")).toBe(BEST.latest);
  expect(namesOf(excel)).toEqual(expect.arrayContaining(["TravelTime", "Planner.Supply", "Planner.Demand"]));

  const later = await openHeadless(excel.save());
  later.excel.type(NAMES.Supply, [[0]]);
  await later.pane.solve();
  expect(await later.shown()).toMatchObject({ alert: undefined, refusal: undefined, isProven: true });
  expect(later.excel.value("Plan_tmin")).toBeGreaterThan(BEST.latest);
  expect(namesOf(later.excel)).toEqual(namesOf(excel));
});

it("prints the list and the chart as two areas in German Excel", async () => {
  const printAreaIn = async (isLocalised) => {
    const { excel, pane, shown } = await headlessWithDepots({ isLocalised });
    await pane.solve();
    expect((await shown()).notes).not.toMatch("Excel could not");
    return excel.sheet("Plan").page.PrintArea;
  };
  const english = await printAreaIn(false);
  expect(english).toContain(",");
  expect(await printAreaIn(true)).toBe(english);
});

it("asks for the workbook to be in front when the Plan sheet cannot be added", async () => {
  const { excel, pane, shown } = await headlessWithDepots({ isInactive: true });
  await pane.solve();
  expect((await shown()).refusal).toMatch("another workbook is in front. Switch back to this one");
  excel.impose({ isInactive: false });
  await pane.writeAgain();
  expect(excel.value("Plan_tmin")).toBe(BEST.latest);
});

it("says that another workbook kept the new plan from being shown", async () => {
  const { excel, pane, shown } = await headlessWithDepots();
  await pane.solve();
  excel.impose({ isInactive: true });
  await pane.solve();
  expect((await shown()).notes).toMatch("Excel could not show the sheet, as another workbook was in front.");
  expect(excel.value("Plan_Status")).toMatch(/proven best/);
});
