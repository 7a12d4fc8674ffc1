import { expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { indices } from "../../../src/model/numbers";
import { planFaults } from "../../../src/model/rules/rules";
import { designSum } from "../../../src/solver/core/design/sums";
import { Instance } from "../../../src/solver/core/engine";
import { Incumbent } from "../../../src/solver/core/incumbent";
import { Random } from "../../../src/solver/core/random";
import { hubSites } from "../../../src/solver/engines/hub-sites";
import { chooseEngine } from "../../../src/solver/engines/registry";
import { hubNetworkOf } from "../../../src/solver/flow/hub-network";
import { SiteAnnealing } from "../../../src/solver/methods/site-annealing/annealing";
import { solved, withDefaults } from "../../support/problems";

/** Plants and depots are both sites, and each can handle about half of the demand. */
function twoStages(plantCount, hubCount, shopCount, seed) {
  const random = new Random(seed);
  const draw = (count, least, most) => indices(count).map(() => least + random.below(most - least + 1));
  const fill = (count, value) => new Array(count).fill(value);
  const named = (prefix, count) => indices(count).map((k) => `${prefix}${k}`);
  const hubs = named("H", hubCount);
  return {
    sources: [...named("P", plantCount), ...hubs],
    destinations: [...hubs, ...named("S", shopCount)],
    hubs,
    supply: [...draw(plantCount, 2 * shopCount, 4 * shopCount), ...fill(hubCount, 0)],
    demand: [...fill(hubCount, 0), ...draw(shopCount, 3, 7)],
    throughput: [...fill(plantCount, null), ...draw(hubCount, 2 * shopCount, 4 * shopCount)],
    siteCost: draw(plantCount + hubCount, 50, 150),
    unitCost: [
      ...indices(plantCount).map(() => [...draw(hubCount, 1, 9), ...fill(shopCount, null)]),
      ...indices(hubCount).map(() => [...fill(hubCount, null), ...draw(shopCount, 1, 19)]),
    ],
  };
}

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
