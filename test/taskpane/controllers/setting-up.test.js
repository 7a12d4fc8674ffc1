import { expect, it } from "vitest";
import { NAMES } from "../../support/depots";
import { headlessWithDepots } from "../../support/headless";

it("gives a copied sheet a plan of its own", async () => {
  const { excel, pane, shown } = await headlessWithDepots();
  await pane.solve();
  excel.copySheet("Data", "Data (2)");
  excel.type("'Data (2)'!E2", [[10]]);
  await pane.solve();
  expect([excel.value("Plan_tmin"), excel.value("'Data (2)'!Plan_tmin")]).toEqual([5.25, 5]);
  expect(excel.value("Plan_Status")).toMatch(/proven best/);
  expect(excel.value("'Plan 2'!A1")).toBe("Delivery plan for Data (2)");
  excel.select("Sheet1!A1");
  await pane.solve();
  expect((await shown()).alert).toMatch("This workbook has problems on the sheets Data and Data (2).");
});

it("follows a name that is a formula, and reports one that is broken", async () => {
  const { excel, pane, shown } = await headlessWithDepots();
  excel.define({
    Supply: 'INDIRECT("Data!E2:E3")',
    Demand: "Data!#REF!",
    RouteCost: "Data!$G:$G",
  });
  await pane.solve();
  expect((await shown()).alert).toMatch(
    /Demand refers to cells that were deleted.*RouteCost\) takes in whole columns/s,
  );
  excel.define({ Demand: NAMES.Demand, UnloadTime: NAMES.UnloadTime, RouteCost: "2" });
  await pane.solve();
  expect(excel.value("Plan_Cost")).toBe(8);
});
