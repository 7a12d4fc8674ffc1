import { expect, it } from "vitest";
import { accessibilityFaults, openAddin } from "../support/browser";

it("shows whole headings with their units, and what the verdict leaves out", async () => {
  const { page, excel, ribbon } = await openAddin();
  await excel.addSheet("Data", [
    ["Drive time (min)", "Kielce", "Lublin", "Radom", "Stock", "Loading (min per tonne)"],
    ["North", 26, 58, 95, 30, 1],
    ["South", 110, 75, 40, 35, 1],
    ["Order", 20, 15, 18],
  ]);
  await excel.addSheet("Depot costs", [
    ["Depot", "Fixed cost of keeping the depot open in 2027"],
    ["North", 900],
    ["South", 700],
  ]);
  await excel.select("Data!A1");
  await ribbon("solve");
  await page.says("“Loading (min per tonne)”, read as minutes for each unit");
  await page.says("“Drive time (min)”, read as minutes");
  await page.press("Use these ranges and solve");
  await page.says(/Proven best.*Not taken into account.*Fixed cost of keeping the depot open in 2027/s);
  expect((await page.locator("main").innerText()).match(/Not taken into account/g)).toHaveLength(1);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("button", { name: /^Dismiss/ }).click();
  await page.says("Dismissed: Fixed cost");
  expect(await excel.value("Plan_Status")).toMatch(/proven best\.$/);
});
