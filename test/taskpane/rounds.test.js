import { expect, it } from "vitest";
import { MORNING_ROUNDS } from "../../src/model/example";
import { accessibilityFaults, openAddin } from "../support/browser";

it("goes from the morning's example to the rounds on the sheet and the map", async () => {
  const settings = { deliveryTimePlanner: JSON.stringify({ options: { timeLimit: 3 } }) };
  const { page, excel, ribbon } = await openAddin({ excelApi: "1.20", settings });
  await page.insertFromMenu("Morning rounds");
  await page.says("With several stops on a trip.");
  await page.getByRole("radio", { name: "Least driving" }).check();
  await ribbon("solve");
  await page.says(/Driving time.*Distance\s+[\d.]+ km/s);

  const [, headings, ...rows] = await excel.look("Plan!Planner_Block_Dispatch");
  const stops = rows.filter((row) => MORNING_ROUNDS.destinations.includes(row[headings.indexOf("To")]));
  const column = (heading, of = stops) => of.map((row) => row[headings.indexOf(heading)]);
  expect(new Set(column("To")).size).toBe(30);
  const vehicles = [...new Set(column("Vehicle"))];
  expect(vehicles.length).toBeLessThanOrEqual(4);

  // The map has the sheet's stops in the sheet's order.
  for (const vehicle of vehicles) {
    const own = stops.filter((row) => row[headings.indexOf("Vehicle")] === vehicle);
    const round = page.locator(`[data-vehicle="Bakery, vehicle ${vehicle}"] > path`).first();
    const corners = (await round.getAttribute("d")).match(/(?<=L)[\d.,]+/g);
    const markers = column("To", own).map((shop) => page.locator(`[data-place="${shop}"]`).getAttribute("transform"));
    expect(corners).toEqual((await Promise.all(markers)).map((transform) => /\((.*?)\)/.exec(transform)[1]));
  }
  const dashes = await page
    .locator("[data-vehicle] > path[stroke]")
    .evaluateAll((paths) => paths.map((path) => path.getAttribute("stroke-dasharray")));
  expect(new Set(dashes).size).toBe(vehicles.length);

  expect(await page.locator("main").innerText()).not.toMatch(/HiGHS|Export the model/);
  await page.unfold("Rounds, opening");
  expect(await page.getByRole("checkbox", { name: "Several stops on a trip" }).isChecked()).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);
});
