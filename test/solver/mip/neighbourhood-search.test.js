import { expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { runWhile } from "../../../src/solver/core/coroutine";
import { designSearchStateOf, designSubproblemAt } from "../../../src/solver/core/design/subproblem";
import { searchNeighbourhoods } from "../../../src/solver/mip/design/neighbourhood-search";
import { runtime, solved, withDefaults } from "../../support/problems";
import { twoStages } from "../../support/two-stages";

const single = twoStages(4, 7, 12, 1);
const twice = (amounts) => ({ Tea: amounts, Rice: amounts.map((amount) => Math.floor(amount / 2)) });
const data = {
  ...single,
  products: ["Tea", "Rice"],
  supply: twice(single.supply),
  demand: twice(single.demand),
  routeCost: 5,
};

it.each([{}, { singleSource: true }, { fractional: true }])(
  "takes a careless plan with products to within 5% of the best, with %j",
  async (more) => {
    const problem = problemFromJson(data);
    const options = withDefaults({ minimize: "cost", tieBreakers: [], method: "paper", ...more });
    const nearlyBest = 1.05 * (await solved(problem, options)).figures.cost;
    const subproblem = designSubproblemAt(problem, options, { criteria: ["cost"], level: 0, best: undefined });
    const state = designSearchStateOf(subproblem, {});
    state.offer((await solved({ ...data, siteCost: 0, routeCost: 0 }, options)).plan);
    expect(state.value).toBeGreaterThan(nearlyBest);

    let dives = 0;
    const isWanted = () => dives++ < 30 && state.value > nearlyBest;
    await runWhile(searchNeighbourhoods(subproblem, state, runtime(), 1), isWanted, () => undefined);
    expect(state.value).toBeLessThanOrEqual(nearlyBest);
  },
);
