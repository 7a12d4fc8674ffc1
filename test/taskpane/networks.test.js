import { expect, it } from "vitest";
import { accessibilityFaults, openAddin } from "../support/browser";
import { TWO_TABLES, TWO_TABLES_FINISH } from "../support/two-tables";

it("goes from two unnamed tables to the plan through their hubs", async () => {
  const { page, excel, ribbon } = await openAddin({ excelApi: "1.20" });
  await excel.addSheet("Data", TWO_TABLES);
  await ribbon("solve");
  await page.says("B2:C3, B7:C8");
  await page.press("Use these ranges and solve");
  await page.says(/Proven best\s+Latest delivery\s+12 h/);
  expect(await excel.value("Plan_tmin")).toBe(TWO_TABLES_FINISH);
  const [, headings, ...rows] = await excel.look("Plan!Planner_Block_Dispatch");
  const legs = rows.map((row) => ["From", "To", "Quantity", "Done"].map((heading) => row[headings.indexOf(heading)]));
  expect(legs).toContainEqual(["Ashby", "North", 8, 6]);
  expect(legs).toContainEqual(["North", "Oslo", 10, 12]);
  await page.says(/North → Oslo \(10\)\s+6 h – 12 h/);

  await page.unfold("Why not sooner?");
  await page.says(/Why not sooner\?.*North.*waits/s);
  await page.unfold("Map");
  await page.getByRole("application", { name: /2 sources, 2 hubs, 2 destinations/ }).focus();
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowDown");
  await page.says("North receives 10 from Ashby (8, done 6 h) and Brook (2, done 6 h). It sends 10 to Oslo");

  expect(await page.getByRole("radio", { name: "Most profit" }).count()).toBe(0);
  await page.unfold("Vehicles");
  await page.says("Vehicles don't combine with “Hubs” yet");
  expect(await page.getByRole("textbox", { name: "Vehicle capacity" }).count()).toBe(0);
  await page.unfold("Hubs, sites");
  await page.getByRole("textbox", { name: "Revenue per unit" }).fill("7");
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: "Most profit" }).check();
  await page.press("Solve");
  await page.says(/Proven best\s+Profit\s+98/);
  expect(await page.getByText("Since the last plan").innerText()).not.toMatch("profit");
  expect(await accessibilityFaults(page)).toEqual([]);

  await excel.type("Plan!" + (await quantityCell(excel)), [[99]]);
  await page.says(/Edited.*Timeline\s+This is the plan as solved/s);
});

/** That of the first leg. */
async function quantityCell(excel) {
  const rows = await excel.look("Plan!A1:J30");
  const headings = rows.findIndex(([first]) => first === "From");
  return "ABCDEFGHIJ"[rows[headings].indexOf("Quantity")] + (headings + 2);
}
