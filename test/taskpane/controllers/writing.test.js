import { expect, it } from "vitest";
import { BEST } from "../../support/depots";
import { headlessWithDepots, openHeadless } from "../../support/headless";

const texts = ({ values }) => values.flat().filter((value) => typeof value === "string");

it("writes labels as text, with highlights, a chart and a page set-up", async () => {
  const { excel, pane } = await headlessWithDepots();
  excel.type("Data!B1", [["'=1+1", "'007", "'1-2"]]);
  excel.type("Data!A2", [["'-North"], ["''s TRUE"]]);
  await pane.solve();
  await pane.solve();
  const plan = excel.sheet("Plan");
  expect(texts(plan)).toEqual(expect.arrayContaining(["=1+1", "007", "1-2", "-North", "'s TRUE"]));
  expect(plan.formulas.flat().filter((formula) => /1\+1|007|North|TRUE/.test(formula))).toEqual([]);
  const used = "#CFE8D5";
  const critical = "#FBC9A6";
  expect(excel.look("Plan_Quantity", "fills")).toEqual([
    [used, "", ""],
    [critical, used, used],
  ]);
  expect(plan.charts).toMatchObject([{ type: "ColumnStacked" }]);
  expect(excel.look(plan.charts[0].source).flat()).toEqual(["Travel", 1, 5, 2, 1.5]);
  expect(excel.look(plan.charts[0].added[0]).flat()).toEqual([2.25, 0.25, 3, 1]);
  expect(excel.look(plan.charts[0].labels[0])[0]).toEqual(["-North", "=1+1"]);
  expect(plan.page).toMatchObject({
    Orientation: "Portrait",
    Zoom: { horizontalFitToPages: 1 },
    CenterFooter: "&11Page &P of &N",
  });
  expect(plan.page).not.toHaveProperty("PrintTitleRows");
  expect([plan.frozenRows, plan.filter]).toEqual([6, { row: 5, column: 0, rows: 8, columns: 8 }]);
});

it("replaces a larger plan completely, and leaves notes and another Plan sheet alone", async () => {
  const { excel, pane } = await headlessWithDepots();
  excel.addSheet("Plan", [["My own plan"]]);
  excel.select("Data!A1");
  await pane.solve();
  excel.type("'Plan 2'!K28", [["Ask Ewa"]]);
  excel.define({ TravelTime: "Data!C3:D3", Supply: "Data!E3", Demand: "Data!C4:D4", UnloadTime: "Data!C5:D5" });
  await pane.solve();
  expect(excel.look("Plan_Quantity")).toEqual([[6, 4]]);
  expect(texts(excel.sheet("Plan 2")).filter((text) => /^(North|Kielce)$|Ewa/.test(text))).toEqual(["Ask Ewa"]);
  expect(texts(excel.sheet("Plan"))).toEqual(["My own plan"]);
});

it("shows an edited plan's finish and broken rules at once, and writes nothing", async () => {
  const { excel, pane, shown, wait, workers } = await headlessWithDepots({ excelApi: "1.11" });
  workers.runsConfirmations = true;
  await pane.solve();
  expect((await shown()).verdict).toBe("confirmed");
  const proven = excel.value("Plan_Status");
  excel.impose({ undoWipes: 0 });
  excel.type("Plan!A11", [["North", "Lublin", 4]]);
  expect([excel.value("Plan_tmin"), excel.value("Plan_Routes")]).toEqual([6, 5]);
  expect(excel.value("Plan_Status")).toMatch(/^Edited.*Broken: Supply, Demand\./);
  excel.type("Plan!A11", [["", "", ""]]);
  expect([excel.value("Plan_Status"), excel.save().undoWipes]).toEqual([proven, 0]);

  excel.type("Plan_tmin", [[BEST.latest]]);
  expect(excel.value("Plan_Status")).toMatch(/^Edited.*No rule is broken/);
  await pane.solve();
  await pane.replaceEdits();
  await wait();
  expect(excel.value("Plan_Status")).toBe(proven);
});

it("gives the status its formula back when an input is as it was", async () => {
  const { excel, pane, wait } = await headlessWithDepots();
  await pane.solve();
  const formula = excel.look("Plan_Status", "formulas");
  excel.type("Plan_tmin", [[1]]);
  excel.type("Data!A2", [["East"]]);
  await wait();
  expect(excel.value("Plan_Status")).toMatch(/^Out of date/);
  excel.type("Data!A2", [["North"]]);
  await wait();
  expect(excel.value("Plan_Status")).toMatch(/^Edited/);
  expect(excel.look("Plan_Status", "formulas")).toEqual(formula);
});

it("has a new plan calculated where Excel calculates only on request", async () => {
  const { excel, pane } = await headlessWithDepots({ isManual: true });
  await pane.solve();
  expect(excel.value("Plan_tmin")).toBe(BEST.latest);
});

it.each([
  ["a protected Plan sheet", (excel, on) => excel.protect("Plan", on), "The sheet Plan is protected"],
  ["a read-only file", (excel, on) => excel.impose({ isReadOnly: on }), "the file is read-only"],
  ["a cell in edit mode", (excel, on) => excel.impose({ isEditing: on }), "Press Enter"],
])("keeps the result through %s, and writes it again", async (_, obstruct, message) => {
  const { excel, pane, shown, wait, workers } = await headlessWithDepots();
  await pane.solve();
  excel.type("Data!E2", [[10]]);
  await wait();
  expect(excel.value("Plan_Status")).toMatch(/^Out of date/);
  // The obstacle arises while the solver is at work.
  workers.onJob = (job, { run }) => {
    if (job.kind === "solve") obstruct(excel, true);
    run();
  };
  await pane.solve();
  expect(await shown()).toMatchObject({
    refusal: expect.stringContaining(message),
    status: expect.stringContaining("Latest delivery 5: proven best"),
  });
  expect([excel.value("Plan_tmin"), excel.value("Plan_Status")]).toEqual([5.25, expect.stringMatching(/^Out of date/)]);
  obstruct(excel, false);
  await pane.writeAgain();
  await wait();
  expect(excel.value("Plan_Status")).toMatch(/^Latest delivery 5: proven best/);
  expect((await shown()).refusal).toBeUndefined();
});

it("says so when a protected workbook can get no Plan sheet", async () => {
  const { pane, shown } = await headlessWithDepots({ isProtected: true });
  await pane.solve();
  expect(await shown()).toMatchObject({
    refusal: expect.stringContaining("The workbook is protected"),
    status: expect.stringContaining("Latest delivery 5.25"),
  });
});

it.each([false, true].flatMap((isFirst) => [0, 1].map((requests) => [isFirst, requests])))(
  "never leaves a half-written plan looking current (first plan: %s, dropped after %i requests)",
  async (isFirst, dropsAfter) => {
    const { excel, pane, shown, wait } = await headlessWithDepots();
    excel.type("Data!E2", [[10]]);
    if (!isFirst) await pane.solve();
    excel.type("Data!E2", [[9]]);
    await wait();
    if (!isFirst) expect(excel.value("Plan_Status")).toMatch(/^Out of date/);
    excel.impose({ dropsAfter });
    await pane.solve();
    expect((await shown()).refusal).toMatch("The connection was lost");
    expect(
      excel
        .save()
        .sheets.flatMap(texts)
        .filter((text) => /proven/.test(text)),
    ).toEqual([]);
    excel.impose({ dropsAfter: Infinity });
    await pane.writeAgain();
    await wait();
    expect(excel.value("Plan_Status")).toMatch(/proven best/);
    expect(excel.look("Plan_Quantity")).toEqual(BEST.quantity);
    expect(
      excel
        .save()
        .sheets.flatMap(texts)
        .filter((text) => text === "Checks"),
    ).toHaveLength(1);
  },
);

it.each([
  ["1.11", false, [false]],
  ["1.20", false, [true]],
  ["1.20", true, [true, false]],
])("asks ExcelApi %s for one undo step where it can (failing: %s)", async (excelApi, fails, expected) => {
  const { excel, pane, window } = await openHeadless({ excelApi });
  // This office.js is older than undo groups, so the request for one is watched where the add-in makes it.
  const { Excel, analyst } = window;
  const { run } = Excel;
  const writes = [];
  Excel.run = async (...args) => {
    const isGroup = args[0].mergeUndoGroup === true;
    const sheets = analyst.book.sheets.length;
    try {
      if (isGroup && fails) throw new Error("Undo groups are broken here");
      return await run(...args);
    } finally {
      if (isGroup || analyst.book.sheets.length > sheets) writes.push(isGroup);
    }
  };
  await pane.insertExample();
  expect(writes).toEqual(expected);
  expect(excel.value("Supply")).toBe(15);
});
