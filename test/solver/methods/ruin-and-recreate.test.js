import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { problemFromJson } from "../../../src/files/json";
import { MINIMIZED_CRITERIA, measure } from "../../../src/model/criteria";
import { sum } from "../../../src/model/numbers";
import { criteriaInOrder } from "../../../src/model/options";
import { withOptionalDemand } from "../../../src/model/quotas";
import { planFaults } from "../../../src/model/rules/rules";
import { runSync } from "../../../src/solver/core/coroutine";
import { Incumbent } from "../../../src/solver/core/incumbent";
import { Random } from "../../../src/solver/core/random";
import { deliverMostByRouting, quickRoutingPlan } from "../../../src/solver/engines/routing-search";
import { RoutingAnnealer } from "../../../src/solver/methods/ruin-and-recreate/annealer";
import { Insertion } from "../../../src/solver/methods/ruin-and-recreate/insertion";
import { FIGURE } from "../../../src/solver/methods/ruin-and-recreate/objective";
import { RoutingData } from "../../../src/solver/methods/ruin-and-recreate/routing-data";
import { ruinAndRecreate } from "../../../src/solver/methods/ruin-and-recreate/search";
import { planOfSaved } from "../../../src/solver/methods/ruin-and-recreate/solution";
import { bestByEveryRound } from "../../support/every-round";
import { seeded, solved, withDefaults } from "../../support/problems";
import { roundOptionSets, tinyRounds } from "../../support/tiny-rounds";

const NEVER = Date.now() + 1e7;

/** The drawn mixtures that are valid input. */
function mixtures(runs) {
  return fc.sample(fc.tuple(tinyRounds, roundOptionSets), seeded(runs)).flatMap(([data, asked]) => {
    try {
      return { problem: problemFromJson(data), options: withDefaults({ ...asked, shortage: null }) };
    } catch {
      return [];
    }
  });
}

function planOf({ solution }) {
  const saved = [];
  solution.save(saved);
  return planOfSaved(solution.data, saved);
}

/** Shops on a ring around one depot, a minute from their neighbours and ten from the depot. */
function ring(size, inputs) {
  const shops = [...Array(size).keys()];
  const apart = (a, b) => Math.min(Math.abs(a - b), size - Math.abs(a - b));
  return {
    supply: [100 * size],
    demand: shops.map(() => 1),
    travelTime: [shops.map(() => 10)],
    betweenTime: shops.map((a) => shops.map((b) => apart(a, b))),
    ...inputs,
  };
}

/** Each criterion in turn, by the search alone. Every plan that it reports must be valid. */
function searched(problem, options, effort) {
  const incumbent = new Incumbent(problem, options);
  const { criteria } = incumbent;
  const data = new RoutingData(problem, options);
  const onPlan = (plan) => {
    expect(planFaults(problem, options, plan)).toEqual([]);
    incumbent.publish({ plan });
  };
  const bestPlan = () => incumbent.best?.plan;
  for (const level of criteria.keys())
    runSync(ruinAndRecreate(data, { criteria, level, seed: 1, endsAt: NEVER, patience: 0, effort, bestPlan, onPlan }));
  return incumbent.best?.figures;
}

it("keeps the replay's figures through its moves, whether they are taken or undone", () => {
  for (const { problem, options } of mixtures(50)) {
    const annealer = new RoutingAnnealer(new RoutingData(problem, options), ["total"], 0, 1);
    annealer.construct();
    annealer.temperature = 5;
    for (let step = 0; step < 20; step++) {
      for (let k = 0; k < 5; k++) annealer.iterate();
      expect(annealer.objective.evaluate()).toBeLessThan(Infinity);
      const figures = measure(problem, planOf(annealer));
      const differing = MINIMIZED_CRITERIA.filter(
        (name) => Math.abs(annealer.objective.figures[FIGURE[name]] - figures[name]) > 1e-9,
      );
      expect(differing).toEqual([]);
    }
  }
});

it("charges an insertion what it adds to the objective, and breaks no limit by it", () => {
  const random = new Random(1);
  let insertions = 0;
  for (const { problem, options } of mixtures(400)) {
    const data = new RoutingData({ ...problem, budget: Infinity }, options);
    const { solution, objective } = new RoutingAnnealer(data, [options.minimize], 0, 1);
    objective.aimAt(new Float64Array(6).fill(4));
    const insertion = new Insertion(solution, objective, random);
    for (let step = 0; step < 6; step++) {
      const before = objective.evaluate();
      if (insertion.deliver(random.below(data.size), 1 + random.below(2), 1, undefined, Infinity) === 0) continue;
      expect(objective.evaluate() - before).toBeCloseTo(insertion.cost, 9);
      insertions++;
    }
  }
  expect(insertions).toBeGreaterThan(500);
});

it("nearly always finds the brute force's best plan on tiny mixtures, and never a better one", () => {
  let solvable = 0;
  let missed = 0;
  for (const { problem, options } of mixtures(150)) {
    const best = bestByEveryRound(problem, options);
    const figures = searched(problem, options, 0.4);
    if (!best) {
      expect(figures).toBeUndefined();
      continue;
    }
    solvable++;
    const excess = criteriaInOrder(options).map((name, level) => (figures?.[name] ?? Infinity) - best[level]);
    const decisive = excess.find((each) => Math.abs(each) > 1e-7) ?? 0;
    expect(decisive).toBeGreaterThanOrEqual(0);
    if (decisive > 0) missed++;
  }
  expect(solvable).toBeGreaterThan(50);
  expect(missed / solvable).toBeLessThan(0.05);
});

describe("on 24 shops in a ring", () => {
  const figuresOf = (inputs, asked) => searched(problemFromJson(ring(24, inputs)), withDefaults(asked), 1);

  it("shares the least driving among the vehicles to finish soonest", () => {
    const figures = figuresOf({ vehicles: 4, vehicleCapacity: 6 }, { minimize: "driving" });
    expect(figures).toMatchObject({ driving: 4 * 25, latest: 15 });
  });

  it("fills the shifts of the fewest vehicles", () => {
    expect(figuresOf({ shiftLength: 27 }, { minimize: "vehicles" })).toMatchObject({ vehicles: 3, latest: 17 });
  });

  it("takes two lorries, although a van is cheaper for any one shop", () => {
    const fleet = [
      { name: "Van", capacity: 2, vehicleCost: 40, drivingCost: 1 },
      { name: "Lorry", capacity: 12, vehicleCost: 100, drivingCost: 1.5 },
    ];
    expect(figuresOf({ fleet, shiftLength: 35 }, { minimize: "cost" }).cost).toBe(2 * (100 + 1.5 * 31));
  });

  it.each([2, 0.2])("splits orders of %d to fill the trips", (order) => {
    const inputs = { demand: Array(24).fill(order), vehicleCapacity: 1.5 * order };
    expect(figuresOf(inputs, { minimize: "driving", tieBreakers: [] }).driving).toBe(16 * 21);
  });

  it("gives analyses a quick plan, and one that serves as many as the shift allows", async () => {
    const options = withDefaults({ minimize: "driving" });
    const problem = problemFromJson(ring(24));
    expect(measure(problem, await quickRoutingPlan(problem, options, NEVER)).driving).toBe(43);

    const tight = problemFromJson(ring(24, { vehicles: 2, shiftLength: 27 }));
    expect(await quickRoutingPlan(tight, options, NEVER)).toBeUndefined();
    const most = await deliverMostByRouting(tight, options, NEVER);
    expect(planFaults(withOptionalDemand(tight, options), options, most)).toEqual([]);
    expect(sum(most.map(({ quantity }) => quantity))).toBe(16);
  });
});

it("refuses one visit for each order where every route has a vehicle of its own", async () => {
  const data = { supply: [2], demand: [2], travelTime: [[1]], vehicleCapacity: 2 };
  await expect(solved(data, { oneVisit: true })).rejects.toThrow("Set Vehicles or BetweenTime");
});
