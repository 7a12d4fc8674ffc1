import { expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { planFaults } from "../../../src/model/rules/rules";
import { designSum } from "../../../src/solver/core/design/sums";
import { Instance } from "../../../src/solver/core/engine";
import { Incumbent } from "../../../src/solver/core/incumbent";
import { hubSites } from "../../../src/solver/engines/hub-sites";
import { chooseEngine } from "../../../src/solver/engines/registry";
import { hubNetworkOf } from "../../../src/solver/flow/hub-network";
import { SiteAnnealing } from "../../../src/solver/methods/site-annealing/annealing";
import { solved, withDefaults } from "../../support/problems";
import { twoStages } from "../../support/two-stages";

it.each([
  ["cost", {}, 1],
  ["cost", { maxSites: 5 }, 2],
  ["cost", { routeCapacity: 20.5, handlingCost: 0.25 }, 3],
  ["profit", { unitRevenue: 30 }, 4],
])("reaches the best %s with %j, by plans that keep every rule", async (minimize, more, seed) => {
  const problem = problemFromJson({ ...twoStages(4, 7, 12, seed), ...more });
  const options = withDefaults({ minimize, tieBreakers: [], method: "paper" });
  const best = (await solved(problem, options)).figures[minimize];
  const incumbent = new Incumbent(problem, options);
  const careless = { ...problem, siteCost: problem.siteCost.map(() => 0) };
  incumbent.update({ plan: (await solved(careless, options)).plan });
  expect(incumbent.best.figures[minimize]).not.toBe(best);

  const { design } = new Instance(incumbent);
  const search = new SiteAnnealing(hubNetworkOf(design), designSum(design, minimize), 1).run(
    () => incumbent.best.plan,
    (plan) => {
      expect(planFaults(problem, options, plan)).toEqual([]);
      incumbent.update({ plan });
    },
  );
  for (let move = 0; move < 300_000 && incumbent.best.figures[minimize] !== best; move++) search.next();
  expect(incumbent.best.figures[minimize]).toBe(best);
});

it("is chosen only where the problem is large", () => {
  const engineFor = (data) =>
    chooseEngine(new Instance(new Incumbent(problemFromJson(data), withDefaults({ minimize: "cost" }))));
  expect(engineFor(twoStages(10, 20, 100, 1))).toBe(hubSites);
  expect(engineFor(twoStages(4, 7, 12, 1))).not.toBe(hubSites);
});
