import { Script } from "node:vm";
import { expect, it } from "vitest";
import { parseAddress } from "../../src/sheet/area";
import { findName } from "../../src/sheet/book";
import { TABLEAU } from "../support/depots";
import { openHeadless } from "../support/headless";
import { bundle } from "../support/office";

const hostScript = new Script(bundle("src/excel/host.ts", "host"));
const at = (address) => parseAddress(`'Bob''s, 2'!${address}`);
const on = (address) => `'Bob''s, 2'!${address}`;

/** The pane's own way to the workbook, called directly under office.js. */
async function withBook(savedBook) {
  const { excel, wait, window } = await openHeadless(savedBook);
  excel.addSheet("Bob's, 2", TABLEAU);
  // The pane's own first requests are not to be counted.
  await wait();
  hostScript.runInContext(window);
  const workspace = window.host.excelWorkspace;
  /** Lets the virtual clock run, so that the host answers. */
  const answered = async (promise) => (await Promise.all([promise, wait()]))[0];
  const open = async () => (await answered(workspace.open())).book;
  const ask = async (member, area) => {
    const book = await open();
    return structuredClone(typeof book[member] === "function" ? await answered(book[member](area)) : book[member]);
  };
  return { excel, workspace, answered, open, ask };
}

it("reads formulas, hidden lines and Tables", async () => {
  const { excel, ask } = await withBook();
  excel.type(on("B2"), [["=20/60", "'=1+1"]]);
  expect(await ask("readFormulas", at("B2:D2"))).toEqual([["=20/60", "", ""]]);
  expect(await ask("hiddenIn", at("B2:E5"))).toEqual({ rows: [], columns: [] });
  excel.hide("Bob's, 2", [0, 2, 29_999], [3]);
  expect(await ask("hiddenIn", at("B2:E30000"))).toEqual({ rows: [2, 29_999], columns: [3] });
  excel.addTable("Lanes", on("A1:E4"), true);
  expect(await ask("tables")).toEqual([{ name: "Lanes", area: at("A1:E4"), hasHeadings: true, hasTotals: true }]);
});

it("reads merged cells where Excel can tell, even more than it gives at once", async () => {
  const merges = Array.from({ length: 600 }, (_, k) => `A${k + 1}:B${k + 1}`);
  for (const [excelApi, expected] of [
    ["1.13", merges.map(at)],
    ["1.11", []],
  ]) {
    const { excel, ask } = await withBook({ excelApi });
    expect(await ask("mergedIn", at("B1:C600"))).toEqual([]);
    excel.merge(merges.map(on));
    expect(await ask("mergedIn", at("B1:C600"))).toEqual(expected);
  }
});

it.each([false, true])("reads Solver's hidden names (localised: %s)", async (isLocalised) => {
  const { excel, ask } = await withBook({ isLocalised });
  excel.define({ solver_adj: `${on("B2:B3")},${on("D2:D3")}`, solver_typ: "2", solver_rhs1: "2,5" }, "Bob's, 2");
  expect(await ask("names")).toEqual(
    Object.entries({
      solver_adj: { areas: [at("B2:B3"), at("D2:D3")] },
      solver_typ: { constant: 2 },
      solver_rhs1: { constant: 2.5 },
    }).map(([name, target]) => ({ name, scope: "Bob's, 2", target })),
  );
});

it.each([false, true])("tells deleted cells from Solver's word for integer (localised: %s)", async (isLocalised) => {
  const { excel, ask } = await withBook({ isLocalised });
  excel.define({ Plan_tmin: "#REF!$B$11", Supply: on("#REF!"), solver_rhs1: "integer", Note: '"#REF! Z1S1"' });
  expect((await ask("names")).map(({ target }) => target.broken ?? target.constant)).toEqual([
    "deleted",
    "deleted",
    "formula",
    "#REF! Z1S1",
  ]);
});

it("shares a request between questions, within the size limit, and keeps their failures apart", async () => {
  const { excel, answered, open } = await withBook();
  const askAll = async (areas) => {
    const book = await open();
    const before = excel.save().requests;
    const answers = await answered(Promise.allSettled(areas.map((area) => book.read(area))));
    return [excel.save().requests - before, ...answers.map(({ value }) => value?.[0][0] ?? "failed")];
  };
  excel.type(on("A7"), [["far"]]);
  expect(await askAll([at("B2"), at("C2:D3"), at("A7")])).toEqual([1, 1, 4, "far"]);
  expect(await askAll([at("B2:K2000"), at("C2:L2000")])).toEqual([2, 1, 4]);
  expect((await askAll([at("B2"), parseAddress("Gone!A1"), at("C2")])).slice(1)).toEqual([1, "failed", 4]);
});

it.each([false, true])("reads back numbers, lists and sums of products (localised: %s)", async (isLocalised) => {
  const { workspace, answered, ask } = await withBook({ isLocalised });
  const names = Object.entries({
    Budget: { constant: 2.5 },
    Readiness: { constant: 0.9 },
    Detour: { constant: -1.25e-7 },
    Sources: { list: ["St. Ives, 1.5", "B"] },
    SupplyRule: { list: ["<=", "="] },
    Demand: { list: [10, 6.5, 4] },
    TravelTime: { areas: [at("B2:C3"), at("D2:D3")] },
    UnitCost: { terms: [[at("B2:D3"), 0.5], [at("E2:E3")]] },
  }).map(([name, target]) => ({ name, scope: null, target }));
  const steps = names.map(({ name, scope, target }) => ({ kind: "define", name, scope, as: target }));
  await answered(workspace.apply(steps));
  expect(await ask("names")).toEqual(names);
});

it("reads constants that were stored with English separators in German Excel", async () => {
  const { excel, ask } = await withBook({ isLocalised: true });
  excel.define({ Readiness: "0.9", Supply: "{30,45.5,25}", Planner_Layout: '"20,10.5 4"' });
  expect((await ask("names")).map(({ target }) => target)).toEqual([
    { constant: 0.9 },
    { list: [30, 45.5, 25] },
    { constant: "20,10.5 4" },
  ]);
});

it("defines, changes and removes a sheet's name that a Table has too", async () => {
  const { excel, workspace, answered, open } = await withBook();
  excel.addTable("Vehicles", on("A1:E4"));
  for (const as of [{ constant: 2 }, { area: at("E2:E3") }, null]) {
    await answered(workspace.apply([{ kind: "define", name: "Vehicles", scope: "Bob's, 2", as }]));
    expect(findName(await open(), "Vehicles", "Bob's, 2")?.target ?? null).toEqual(as);
  }
});
