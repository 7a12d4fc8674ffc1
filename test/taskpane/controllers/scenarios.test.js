import { expect, it } from "vitest";
import { BEST, TABLEAU } from "../../support/depots";
import { headlessWithDepots, openHeadless } from "../../support/headless";

const MORE_DEMAND = { kind: "demand", percent: 10, isRounded: false };

/** Adds the actions of the open section "Compare scenarios". */
async function withSection(addin) {
  const act = (action) => addin.pane.scenarios(async (scenarios) => action(scenarios));
  await act((scenarios) => scenarios.setShown(true));
  const compared = async () => {
    await addin.wait();
    let comparison;
    await act((scenarios) => (comparison = structuredClone(scenarios.store.get().comparison)));
    return comparison;
  };
  return {
    ...addin,
    compared,
    create: (home, change) => act((scenarios) => scenarios.create(home, change)),
    round: (sheet) => act((scenarios) => scenarios.round(sheet)),
    solve: (sheet) => act((scenarios) => scenarios.solve(sheet)),
  };
}

async function solvedDepots() {
  const addin = await headlessWithDepots();
  await addin.pane.solve();
  return withSection(addin);
}

it("sets a closed depot beside the original, and still does once the workbook is reopened", async () => {
  const { excel, create, solve, compared } = await solvedDepots();
  await create("Data", { kind: "close", source: 0 });
  expect((await compared())[1]).toMatchObject({ changes: ["Supply at North: 0, was 9."], plan: undefined });
  await solve("North closed");
  const [original, closed] = await compared();
  expect(original.plan).toMatchObject({ isProven: true, figures: { latest: BEST.latest } });
  // South takes 5 to reach Kielce, and 2.5 to unload all 10 there.
  expect(closed).toMatchObject({ isOutOfDate: false, plan: { isProven: true, figures: { latest: 7.5 } } });
  expect(closed.routes).toEqual([
    { source: "North", destination: "Kielce", before: 9, quantity: 0 },
    { source: "South", destination: "Kielce", before: 1, quantity: 10 },
  ]);
  expect(excel.look("Data!A1:E3")).toEqual(TABLEAU.slice(0, 3));
  expect(excel.look("Plan_Quantity")).toEqual(BEST.quantity);

  excel.renameSheet("North closed", "Winter");
  excel.renameSheet("Data", "Today");
  const reopened = await withSection(await openHeadless(excel.save()));
  expect(await reopened.compared()).toMatchObject([
    { sheet: "Today", isOutOfDate: false, plan: { figures: original.plan.figures } },
    { sheet: "Winter", isOutOfDate: false, plan: { figures: closed.plan.figures }, routes: closed.routes },
  ]);
});

it("counts later edits and other options, and marks a plan that they outdate", async () => {
  const { excel, pane, create, solve, compared } = await solvedDepots();
  await create("Data", { kind: "none" });
  await pane.setOptions({ minimize: "routes" });
  await solve("Scenario");
  expect((await compared())[1].changes).toContain(
    "Solved with routes used as the goal, in place of latest delivery as the goal.",
  );
  excel.type("Scenario!C4", [[""]]);
  const [original, edited] = await compared();
  expect(edited.changes[0]).toBe("The route from North to Lublin is closed.");
  expect([original.isOutOfDate, edited.isOutOfDate]).toEqual([false, true]);
  excel.type("Scenario!E4", [["plenty"]]);
  expect((await compared())[1].fault).toMatch("E4");
});

it("says when demands become fractional, and rounds them but no formula", async () => {
  const { excel, shown, create, round, compared } = await solvedDepots();
  await create("Data", MORE_DEMAND);
  const sheet = "Demand up 10%";
  expect((await compared())[1]).toMatchObject({
    changes: ["Demand is up 10% everywhere: 22 in all, was 20."],
    fractions: expect.stringMatching(/Lublin \(6\.6\) and 1 other place are no longer whole/),
  });
  excel.calculate(`'${sheet}'!D6`, "=4*1.1", 4.4);
  await round(sheet);
  expect((await shown()).alert).toMatch("D6 holds a formula");
  expect(excel.look(`'${sheet}'!B6:D6`)).toEqual([[11, 6.6, 4.4]]);
  excel.type(`'${sheet}'!D6`, [[4.4]]);
  await round(sheet);
  expect(excel.look(`'${sheet}'!B6:D6`)).toEqual([[11, 7, 4]]);
  expect((await compared())[1].fractions).toBeUndefined();
});

it("keeps each scenario to its own cells, and compares a copy of one with the original", async () => {
  const { excel, shown, create, solve, compared } = await solvedDepots();
  await create("Data", { kind: "none" });
  excel.addSheet("Limits", [
    ["", "Kielce", "Lublin", "Radom"],
    ["North", 5, 5, 5],
    ["South", 9, 9, 9],
  ]);
  excel.define({ RouteCapacity: "Limits!B2:D3" });
  excel.type("Scenario!H3", [["Depot", "Rent"], ...["North", "South"].map((depot) => [depot, 700])]);
  await create("Scenario", { kind: "close", source: 0 });
  for (const sheet of ["Data", "North closed"]) {
    await solve(sheet);
    const { alert, isProven } = await shown();
    expect({ alert, isProven }).toEqual({ alert: undefined, isProven: true });
  }
  expect(excel.value("'North closed'!Plan_Status") + excel.value("Plan_Status")).not.toMatch("Not taken into account");
  expect((await compared()).map(({ sheet }) => sheet)).toEqual(["Data", "Scenario", "North closed"]);
});

it("gives a new scenario no plan from a deleted one of the same name, or from damaged settings", async () => {
  const { excel, create, solve, compared } = await solvedDepots();
  await create("Data", { kind: "none" });
  await solve("Scenario");
  excel.deleteSheet("Scenario");
  await create("Data", { kind: "none" });
  expect((await compared()).map(({ plan }) => !!plan)).toEqual([true, false]);
  const settings = { deliveryTimePlanner: '{"scenarios":[null,{"sheet":"Data","figures":3}]}' };
  const reopened = await withSection(await openHeadless({ ...excel.save(), settings }));
  expect((await reopened.compared()).map(({ plan }) => !!plan)).toEqual([false, false]);
});

it("copies a problem with rounds so that nothing differs", async () => {
  const { pane, create, compared } = await withSection(await openHeadless({ excelApi: "1.20" }));
  await pane.insertMorningRounds();
  await create("Morning rounds", { kind: "none" });
  const [original, copy] = await compared();
  expect(copy.problem.estimate.hasHops).toBe(true);
  expect(copy.problem).toEqual(original.problem);
  expect(copy.changes).toEqual([]);
});

it("still compares plans that were saved with neither a profit nor the amount delivered", async () => {
  const { excel, create, solve } = await solvedDepots();
  await create("Data", { kind: "close", source: 0 });
  await solve("North closed");
  const book = excel.save();
  const settings = JSON.parse(book.settings.deliveryTimePlanner);
  for (const plan of settings.scenarios) {
    delete plan.figures.profit;
    delete plan.delivered;
  }
  const reopened = await openHeadless({ ...book, settings: { deliveryTimePlanner: JSON.stringify(settings) } });
  const [, closed] = await (await withSection(reopened)).compared();
  expect(closed.plan).toMatchObject({ delivered: 20, figures: { latest: 7.5, profit: 0 } });
});
