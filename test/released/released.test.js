// The two workbooks here were saved by release 8378c3d. They must never be regenerated.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readWorkbook } from "../../src/files/workbook";
import { findName } from "../../src/sheet/book";
import { problemFingerprint } from "../../src/sheet/fingerprint";
import { readProblem } from "../../src/sheet/read/problem";
import { setupsOf } from "../../src/sheet/setup";
import { writingPlan } from "../../src/sheet/write/plan";
import { MARKS, recorded } from "../../src/sheet/write/record";
import { openAddin } from "../support/browser";
import { tmin } from "../support/cli";
import { reportOn } from "../support/plans";

const XLSX = "test/released/8378c3d-out.xlsx";
const SAVED = JSON.parse(readFileSync("test/released/8378c3d-addin-workbook.json", "utf8"));

it("solves the add-in's workbook again, with its options and the analyst's note", async () => {
  const { page, excel, ribbon } = await openAddin(SAVED);
  await page.says("deadline 8");
  expect(await page.getByRole("radio", { name: "Least total time" }).isChecked()).toBe(true);
  await excel.type("Plan_Status", [["Not solved again yet"]]);
  await ribbon("solve");
  expect(await excel.value("Plan_Status")).toBe("Total time 110: proven best. Then latest delivery 8: proven best.");
  expect(await excel.value("Plan!E4")).toBe("Agreed with the depots");
  const { sheets, names, settings } = await excel.save();
  expect([sheets.map(({ name }) => name), names.map(({ name }) => name), settings]).toEqual([
    ["Sheet1", "Example", "Plan"],
    SAVED.names.map(({ name }) => name),
    SAVED.settings,
  ]);
  expect(sheets[1].names).toEqual(SAVED.sheets[1].names);
  expect(sheets[2].charts).toHaveLength(1);
  const texts = sheets[2].values.flat().filter((value) => typeof value === "string");
  expect(texts.filter((text) => /t_min|x\*|y\*/.test(text))).toEqual([]);
  expect([(await excel.look("Plan_Quantity")).flat().length, sheets[2].frozenRows]).toEqual([9 * 16, 6]);
});

it("still guards what was typed over that workbook's plan", async () => {
  const { page, excel, ribbon } = await openAddin(SAVED);
  await excel.type("Plan_tmin", [[9]]);
  await ribbon("solve");
  await page.says("have been edited");
  expect(await excel.value("Plan_tmin")).toBe(9);
});

it("solves the command line's workbook on the command line", () => {
  const { code, stdout } = tmin("solve", XLSX);
  expect([code, stdout]).toEqual([
    0,
    expect.stringContaining("Latest delivery 6.5: proven best. Then total time 26.5: proven best."),
  ]);
});

it("finds the plan in the command line's workbook current, and replaces it in place", async () => {
  const book = readWorkbook(readFileSync(XLSX));
  const valueOf = async (name) => (await book.read(findName(book, name, null).target.area))[0][0];
  const released = [await valueOf("Plan_tmin"), await valueOf("Plan_TotalTime")];
  expect(released).toEqual([6.5, 26.5]);
  const [setup] = setupsOf(book);
  const reading = await readProblem(book, setup);
  expect(recorded(book, MARKS.inputs, setup.home)).toBe(problemFingerprint(reading.problem));
  const steps = await writingPlan(book, setup, await reportOn(reading));
  expect(steps.filter(({ kind }) => kind === "chart" || kind === "addSheet")).toEqual([]);
  book.apply(steps);
  expect(await Promise.all(["Plan_Status", "Plan_tmin", "Plan_TotalTime"].map(valueOf))).toEqual(["done", ...released]);
});
