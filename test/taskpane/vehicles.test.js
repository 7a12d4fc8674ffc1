import { expect, it } from "vitest";
import { parseInputField } from "../../src/taskpane/controllers/fields/parsers";
import { withDepots } from "../support/addin";
import { accessibilityFaults, openAddin } from "../support/browser";

it.each([
  ["VehicleCapacity", " 7,5 ", 7.5],
  ["VehicleCapacity", "", null],
  ["ReadyTime", "6:00", "06:00"],
  ["ReadyTime", "6", 6],
  ["ReturnTime", "0:30", "0:30"],
  ["Readiness", "80 %", 0.8],
  ["Readiness", "0.8", 0.8],
  ["Speed", "60 km/h", 60],
  ["Detour", "1,25", 1.25],
])("takes %s typed as %j", (name, text, value) => {
  expect(parseInputField(name, text)).toEqual({ value });
});

it.each([
  ["VehicleCapacity", "0", "the most that one trip carries"],
  ["VehicleCapacity", "6:30", "Enter a number"],
  ["VehicleCapacity", "1,200", "no thousands separator"],
  ["Vehicles", "2.5", "whole number"],
  ["TripCost", "-1", "0 or more"],
  ["DueTime", "9:75", "such as 06:00"],
  ["RechargeTime", "30 min", "such as 0:30"],
  ["Readiness", "80", "90% or 0.9"],
  ["Speed", "40 mph", "in km/h"],
  ["Speed", "0", "in km/h"],
  ["Detour", "0.3", "1 or more"],
])("refuses %s typed as %j", (name, text, fix) => {
  expect(parseInputField(name, text).fix).toContain(fix);
});

const dispatchOf = async (excel) => (await excel.look("Plan!Planner_Block_Dispatch")).filter(([from]) => from !== "");

it("goes from the delivery day to each truck's trips on the sheet", async () => {
  // A busy machine needs longer for the proof.
  const settings = { deliveryTimePlanner: JSON.stringify({ options: { timeLimit: 120 } }) };
  const { page, excel } = await openAddin({ excelApi: "1.20", settings });
  await page.insertFromMenu("A delivery day");
  await page.says("Data on Delivery day");
  await page.press("Solve");
  await page.says(/Proven best\s+Latest delivery\s+09:56/);

  const [, headings, ...trips] = await dispatchOf(excel);
  expect(headings.join()).toBe("From,Vehicle,Trip,To,Quantity,Leaves,Travel,Handling,Done,Way back,Remark,Keep");
  expect(trips[0].slice(0, 3).concat(trips[0][5])).toEqual(["Lublin", 1, 1, 6 / 24]);
  trips.forEach(([from, vehicle, trip, , quantity, leaves], k) => {
    expect(quantity).toBeLessThanOrEqual(18);
    if (trip === 1) return;
    const before = trips[k - 1];
    expect(before.slice(0, 3)).toEqual([from, vehicle, trip - 1]);
    expect(leaves).toBeCloseTo(before[8] + before[6], 9);
  });
  const total = (numbers) => numbers.reduce((sum, number) => sum + number);
  expect(total(trips.map((trip) => trip[4]))).toBe(total((await excel.look("Demand"))[0]));
  const vehicles = trips.filter((trip) => trip[2] === 1).length;
  expect(trips.length).toBeGreaterThanOrEqual(2 * vehicles);
  expect(await excel.value("Plan_Vehicles")).toBe(vehicles);
  expect(await excel.look("Plan_tmin", "formats")).toEqual([["[hh]:mm"]]);
  const [chart] = (await excel.sheet("Plan")).charts;
  expect([await excel.value(chart.source), chart.added.length, chart.unfilled]).toEqual(["Leaves", 2, [0]]);

  const rows = page.getByRole("list", { name: "Each vehicle's trips" }).getByRole("listitem");
  expect(await rows.count()).toBe(vehicles);
  await page.unfold("Vehicles (");
  await page.getByRole("radio", { name: "Fewest vehicles" }).check();
  await page.says("How many trucks do I need?");
  expect(await accessibilityFaults(page)).toEqual([]);
});

it("takes a typed truck size, even when Solve is pressed straight from its box", async () => {
  const { page, excel } = await withDepots();
  await page.press("Solve");
  await page.says("Proven best");
  expect(await page.locator("main").innerText()).not.toMatch(/vehicle|truck|trip/i);

  await page.unfold("Vehicles");
  const size = page.getByRole("textbox", { name: "Vehicle capacity" });
  await size.fill("0");
  await size.press("Enter");
  await page.says("Enter the most that one trip carries");
  await page.press("Solve");
  await page.says("The box “Vehicle capacity” under Vehicles, in the set-up, says “0”.");
  await size.fill("8");
  await page.getByRole("button", { name: "Solve", exact: true }).click({ delay: 300 });
  await page.says("Vehicles used");
  expect(Math.max(...(await dispatchOf(excel)).slice(2).map((trip) => trip[4]))).toBeLessThanOrEqual(8);

  const ready = page.getByRole("textbox", { name: "Ready at" });
  await ready.fill("6:00");
  await ready.press("Enter");
  await expect.poll(() => excel.value("Plan_Status")).toContain("Out of date");
  await page.press("Solve");
  await page.says(/Latest delivery\s+\d\d:\d\d/);
  const typed = async () => (await excel.sheet("Data")).names.filter(({ visible }) => visible).map((n) => n.formula);
  expect(await typed()).toEqual(["=8", '="06:00"']);

  // The pane has not heard of this range yet.
  await excel.define({ VehicleCapacity: "Data!$H$1" }, "Data");
  await size.evaluate((box) => box.focus());
  await page.keyboard.type("1");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Clear Vehicle capacity" }).waitFor();
  expect(await typed()).toEqual(["=Data!$H$1", '="06:00"']);
});
