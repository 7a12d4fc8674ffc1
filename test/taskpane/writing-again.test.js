import { expect, it } from "vitest";
import { withDepots } from "../support/addin";
import { BEST } from "../support/depots";

const sheetsIn = async (excel) => (await excel.save()).sheets.map(({ name }) => name).slice(1);

async function lastQuantityRow(excel) {
  const [row] = /\d+$/.exec((await excel.save()).names.find(({ name }) => name === "Plan_Quantity").formula);
  return `${row}:${row}`;
}

async function expectGoodPlan(excel) {
  expect(await excel.value("Plan_Status")).toMatch(/^Latest delivery 5.25: proven best/);
  expect(await excel.look("Plan_Quantity")).toEqual(BEST.quantity);
}

it("solves again whatever was deleted, renamed or copied", async () => {
  const { excel, ribbon } = await withDepots();
  await ribbon("solve");
  for (const [changes, sheets] of [
    [[["deleteSheet", "Plan"]], ["Plan"]],
    [[["deleteCharts", "Plan"]], ["Plan"]],
    [[["deleteLines", "Plan!11:11"]], ["Plan"]],
    [[["deleteLines", "Plan!1:14"]], ["Plan"]],
    [[["deleteLines", "Plan!C:C"]], ["Plan"]],
    [[["deleteLines", "Plan!A:A"]], ["Plan"]],
    [[["deleteLines", "Plan!1:200"]], ["Plan"]],
    [[["deleteLines", "Plan!1:1048576"]], ["Plan"]],
    [[["renameSheet", "Plan", "Ewa's plan"]], ["Ewa's plan"]],
    [[["copySheet", "Ewa's plan", "Kept"]], ["Ewa's plan", "Kept"]],
    [[["deleteSheet", "Ewa's plan"]], ["Kept", "Plan"]],
    [
      [
        ["deleteSheet", "Kept"],
        ["copySheet", "Data", "Copy"],
        ["deleteSheet", "Copy"],
      ],
      ["Plan"],
    ],
  ]) {
    for (const [change, ...given] of changes) await excel[change](...given);
    await ribbon("solve");
    expect(await sheetsIn(excel), String(changes)).toEqual(["Data", ...sheets]);
    await expectGoodPlan(excel);
    const { values, charts } = await excel.sheet(sheets.find((name) => name !== "Kept"));
    expect([values.flat().filter((text) => text === "From \\ To").length, charts.length]).toEqual([3, 1]);
  }
});

it("keeps a copied problem's plan apart through renaming and deleting", async () => {
  const { excel, ribbon } = await withDepots();
  await ribbon("solve");
  await excel.copySheet("Data", "Copy");
  await excel.type("Copy!E2", [[10]]);
  await ribbon("solve");
  await excel.renameSheet("Copy", "What if");
  await excel.deleteSheet("Plan 2");
  await ribbon("solve");
  expect(await excel.value("'What if'!Plan_tmin")).toBe(5);
  await excel.deleteSheet("What if");
  await ribbon("solve");
  expect(await sheetsIn(excel)).toEqual(["Data", "Plan", "Plan 2"]);
  await expectGoodPlan(excel);
});

it.each([
  ["another table", "Plan_tmin", 7],
  ["the same table", "Plan_Quantity", "ask Ewa"],
])("still asks about an edit in %s when a row was deleted too", async (_, name, entry) => {
  const { page, excel, ribbon } = await withDepots();
  await ribbon("solve");
  await excel.deleteLines(`Plan!${await lastQuantityRow(excel)}`);
  await excel.type(name, [[entry]]);
  await ribbon("solve");
  await page.says("have been edited");
  expect(await excel.value(name)).toBe(entry);
});

it.each([
  [{ failsAt: "charts" }, "draw the chart", 0],
  [{ failsAt: "formats" }, "set the number formats", 1],
  [{ isInactive: true }, "show the sheet", 1],
])("keeps the plan good and the other looks under %j", async (conditions, note, charts) => {
  const { page, excel, ribbon } = await withDepots();
  await excel.type("Data!B2", [
    ["1:00", "4:00", "3:00"],
    ["5:00", "2:00", "1:30"],
  ]);
  await excel.type("Data!B5", [["0:15", "0:30", "0:15"]]);
  await excel.impose(conditions);
  await ribbon("solve");
  expect(await excel.value("Plan_Status")).toMatch(/proven best/);
  await page.says(`The plan's numbers are written, but Excel could not ${note}.`);
  expect((await excel.sheet("Plan")).charts).toHaveLength(charts);
  expect(await excel.look("Plan!A6", "fills")).toEqual([["#E3EEF3"]]);

  await excel.impose({ failsAt: null, isInactive: false });
  await ribbon("solve");
  expect(await page.getByText("Excel could not").count()).toBe(0);
  // Both series of clock times are there.
  expect((await excel.sheet("Plan")).charts[0].labels).toHaveLength(2);
});

it("reuses the empty sheet that a failed first write left", async () => {
  const { page, excel, ribbon } = await withDepots({ failsAt: "names" });
  await ribbon("solve");
  await page.says("not in the workbook yet");
  await excel.impose({ failsAt: null });
  await ribbon("solve");
  expect(await sheetsIn(excel)).toEqual(["Data", "Plan"]);
  await expectGoodPlan(excel);
});

it("writes through filtered rows", async () => {
  const { excel, ribbon } = await withDepots();
  await ribbon("solve");
  const { values } = await excel.sheet("Plan");
  await excel.hide("Plan", [7, 8, values.length - 2]);
  await ribbon("solve");
  expect(await excel.sheet("Plan")).toMatchObject({ values, hidden: { rows: [values.length - 2] } });
});

it("keeps a note that is attached to a cell of the plan", async () => {
  const { excel, ribbon } = await withDepots();
  await ribbon("solve");
  await excel.addNote("Plan_tmin", "Agreed");
  await ribbon("solve");
  expect(await excel.look("Plan_tmin", "notes")).toEqual([["Agreed"]]);
});

it("does not write into cells that a formula spills into", async () => {
  const { page, excel, ribbon } = await withDepots({ excelApi: "1.12" });
  await excel.define({ Plan_Quantity: "Data!B8:D9" });
  await excel.spill("Data!A9:B9", "=SEQUENCE(1,2,7,0)", 7);
  await ribbon("solve");
  expect(await excel.value("Data!B9")).toBe(7);
  await page.says("A formula spills into Data!B8:D9");
  expect(await sheetsIn(excel)).toEqual(["Data"]);
});
