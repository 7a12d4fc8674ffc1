import { expect, it } from "vitest";
import { applicableOptions } from "../../../src/taskpane/controllers/setup/applicable-options";
import { BEST } from "../../support/depots";
import { headlessWithDepots, openHeadless } from "../../support/headless";
import { TWO_TABLES, TWO_TABLES_FINISH } from "../../support/two-tables";

const saved = (settings) => ({ settings: { deliveryTimePlanner: JSON.stringify({ version: 2, ...settings }) } });

it("solves a sheet without revenue for its usual goal, where the saved goal is profit", async () => {
  const { excel, pane, shown } = await headlessWithDepots(saved({ options: { minimize: "profit" } }));
  await pane.solve();
  expect(await shown()).toMatchObject({ alert: undefined, isProven: true, isOutOfDate: false });
  expect(excel.value("Plan_tmin")).toBe(BEST.latest);
  excel.define({ UnitRevenue: "3" });
  await pane.solve();
  expect((await shown()).status).toMatch(/^Profit \d+: proven best/);
});

it("keeps the goals that apply, and only those", () => {
  const set = { constant: 1 };
  const asked = { minimize: "driving", tieBreakers: ["profit", "cost"] };
  expect(applicableOptions({ TravelTime: set }, asked)).toEqual({ minimize: "driving", tieBreakers: ["cost"] });
  expect(applicableOptions({ TravelTime: set, UnitRevenue: set }, asked)).toEqual({ tieBreakers: ["profit", "cost"] });
});

it("builds a network from selections, one table after the other", async () => {
  const { excel, pane, shown } = await openHeadless();
  excel.addSheet("Data", TWO_TABLES);
  const take = (action, name, address) => {
    excel.select(`Data!${address}`);
    return pane.setUp((setup) => setup[action](name));
  };
  const firsts = { TravelTime: "B2:C3", Supply: "D2:D3", Demand: "B9:C9", UnloadTime: "B4:C4", Hubs: "A7:A8" };
  for (const [name, address] of Object.entries(firsts)) await take("useSelection", name, address);
  await take("addSelection", "TravelTime", "C3:C4");
  expect((await shown()).alert).toMatch('"Travel times" already has Data!B2:C3');
  await take("addSelection", "TravelTime", "B7:C8");
  await take("addSelection", "UnloadTime", "B10:C10");
  await pane.solve();
  expect(await shown()).toMatchObject({ alert: undefined, isProven: true, isOutOfDate: false });
  expect(excel.value("Plan_tmin")).toBe(TWO_TABLES_FINISH);
});

it("solves the example of hubs after the morning's rounds, and tries other numbers of sites", async () => {
  const { excel, pane, shown } = await openHeadless();
  await pane.insertMorningRounds();
  await pane.setOptions({ minimize: "driving", tieBreakers: [] });
  await pane.setUp((setup) => setup.insertHubNetwork());
  await pane.solve();
  expect(await shown()).toMatchObject({ sheet: "Through hubs", alert: undefined, isProven: true });
  expect(excel.value("'Through hubs'!Plan_tmin")).toBe(347);

  await pane.setOptions({ minimize: "cost" });
  await pane.solve();
  let answer;
  await pane.explainSites((explanation) => (answer = structuredClone(explanation)));
  expect(answer).toMatchObject({
    sites: ["Radom"],
    alternatives: [
      { question: "one more", status: "optimal", count: 2 },
      { question: "one fewer", status: "infeasible" },
    ],
  });
});

it("leaves the paper's example three ranges and one click, beside a network whose goal is profit", async () => {
  const { excel, pane, shown } = await openHeadless(saved({ options: { minimize: "profit", tieBreakers: [] } }));
  await pane.setUp((setup) => setup.insertHubNetwork());
  await pane.insertExample();
  await pane.solve();
  expect(await shown()).toMatchObject({ sheet: "Example", alert: undefined, isProven: true });
  expect(excel.value("Example!Plan_tmin")).toBeCloseTo(19 / 3);
  expect(excel.look("Plan!A1:Z99").join()).not.toMatch(/hub|site|product|profit/i);
});

it("names rounds beside a network, and offers to do without them", async () => {
  const { excel, pane, shown } = await headlessWithDepots(saved({ options: { oneVisit: true } }));
  excel.define({ MaxSites: "2" });
  await pane.solve();
  expect((await shown()).alert).toMatch(/one visit/i);
  await pane.takeRemedy();
  expect(await shown()).toMatchObject({ alert: undefined, isProven: true });
});
