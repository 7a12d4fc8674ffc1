import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { roadNetwork } from "../../../bench/roads";
import { problemFromJson } from "../../../src/files/json";
import { CRITERIA } from "../../../src/model/criteria";
import { EXAMPLE } from "../../../src/model/example";
import { hasCosts } from "../../../src/model/problem";
import { exportModel } from "../../../src/solver/mip/export";
import { bestValues, everyPlan } from "../../support/brute-force";
import { everySchedule } from "../../support/every-day";
import { fleetOptionSets, fleets } from "../../support/fleets";
import { bestNetworkFigures, everyNetworkPlan, networkOptions, networks } from "../../support/networks";
import { file } from "../../support/cli";
import { loadHighs, optionSets, problems, seeded, solved, withDefaults } from "../../support/problems";

const lacksCbc = Boolean(spawnSync("cbc", ["-quit"]).error) && !process.env.CI;
if (lacksCbc)
  console.warn(
    "CBC is not installed, so the export tests that need it are skipped. Install coinor-cbc, or use .ci/run.",
  );

/** Without a best value, the model must be infeasible. */
function expectOfCbc(model, format, best) {
  const { stdout } = spawnSync("cbc", [file(`model.${format}`, model), "solve"], { encoding: "utf8" });
  if (best === undefined) return void expect(stdout).toMatch(/infeasible/i);
  const [, value] = /(?:Objective value:|Optimal - objective value)\s+(\S+)/.exec(stdout) ?? [];
  expect(Number(value)).toBeCloseTo(best, 4);
}

describe.each(["lp", "mps"])("the %s export", (format) => {
  it("has the optimum that brute force finds", async () => {
    const highs = await loadHighs();
    await fc.assert(
      fc.asyncProperty(problems(), optionSets, async (data, options) => {
        fc.pre(options.minimize !== "cost" || hasCosts(problemFromJson(data)));
        const [best] = bestValues(everyPlan(data, options), [options.minimize]) ?? [];
        const value = highs.withModel(
          { format, data: exportModel(problemFromJson(data), withDefaults(options), format) },
          (model) => {
            model.options.set({ output_flag: false, mip_rel_gap: 0 });
            return model.run().modelStatus === highs.constants.modelStatus.optimal
              ? model.getObjectiveValue()
              : undefined;
          },
        );
        expect(value).toEqual(best === undefined ? undefined : expect.closeTo(best, 4));
      }),
      seeded(120),
    );
  });

  it.skipIf(lacksCbc)("of Table 1 is solved by CBC, whatever the labels contain", () => {
    const sources = ["End", "a\nENDATA\nEnd", "x_1_1 <= 0", "\\ * :", "Łódź", "", "\r\u2028", "1e5", "z".repeat(5000)];
    const model = file(`table-1.${format}`, exportModel({ ...EXAMPLE, sources }, withDefaults(), format));
    expect(spawnSync("cbc", [model, "solve"], { encoding: "utf8" }).stdout).toMatch(
      /Optimal solution found\s+Objective value:\s+6\.33333/,
    );
  });

  it.skipIf(lacksCbc)("with vehicles has the optimum that brute force finds, by CBC", () => {
    fc.assert(
      fc.property(fleets(), fleetOptionSets, (data, options) => {
        fc.pre(options.minimize !== "cost" || hasCosts(problemFromJson(data)));
        const [best] = bestValues(everySchedule(data, options), [options.minimize]) ?? [];
        expectOfCbc(exportModel(problemFromJson(data), withDefaults(options), format), format, best);
      }),
      seeded(40),
    );
  });

  it.skipIf(lacksCbc)("with hubs, sites, products and profit has the optimum that brute force finds, by CBC", () => {
    fc.assert(
      fc.property(networks(), networkOptions, (data, options) => {
        const problem = problemFromJson(data);
        const plans = everyNetworkPlan(data, options);
        fc.pre(plans !== undefined && CRITERIA[options.minimize].applies(problem));
        const [best] = bestNetworkFigures(plans, [options.minimize]) ?? [];
        // An MPS file minimises the negative of profit.
        const isNegated = format === "mps" && options.minimize === "profit";
        expectOfCbc(exportModel(problem, withDefaults(options), format), format, best && isNegated ? -best : best);
      }),
      seeded(40),
    );
  });

  it("names the products and the columns of a network that it has, and no others", () => {
    const problem = problemFromJson({
      products: ["Tea", "Rice\nEnd"],
      supply: { Tea: [2, 2], "Rice\nEnd": [2, 2] },
      demand: { Tea: [2], "Rice\nEnd": [1] },
      unitCost: [[1], [2]],
      siteCost: 3,
    });
    const text = exportModel(problem, withDefaults({ minimize: "cost" }), format);
    for (const comment of ["x_i_j_pk is", "u_i is", "product 2 is Rice?End"]) expect(text).toContain(comment);
    expect(text).not.toMatch(/s_i is|rank_i/);
  });

  it("says that loads count packs", () => {
    expect(exportModel({ ...EXAMPLE, packSize: 0.5 }, withDefaults(), format)).toContain("x counts packs of 0.5");
  });
});

it("refuses a fleet that is too large for the linear model, and names the fix", async () => {
  const data = { ...roadNetwork(20, 200, 1), vehicles: 20, vehicleCapacity: 5 };
  const refusal = /limited to 50000 pairs of a vehicle and an open route.*automatic method/;
  expect(() => exportModel(problemFromJson(data), withDefaults(), "lp")).toThrow(refusal);
  await expect(solved(data, { method: "paper" })).rejects.toThrow(refusal);
});
