import fc from "fast-check";
import loadHighsModule from "highs";
import { allocateShortage } from "../../src/analysis/shortage";
import { problemFromJson } from "../../src/files/json";
import { MINIMIZED_CRITERIA } from "../../src/model/criteria";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { Incumbent } from "../../src/solver/core/incumbent";
import { solve } from "../../src/solver/solve";

let highs;
export const loadHighs = () => (highs ??= loadHighsModule());
export const runtime = (seconds = 100) => ({ endsAt: Date.now() + 1000 * seconds, loadHighs });
export const withDefaults = (options) => ({ ...DEFAULT_OPTIONS, ...options });

/** Solves in this thread. It takes a problem, or the JSON of one. */
export function solved(data, options = {}, seconds = undefined) {
  const problem = "timeUnit" in data ? data : problemFromJson(data);
  return solve(new Incumbent(problem, withDefaults(options)), runtime(seconds));
}

/** Shares out any shortage first, as the runner does. */
export async function shared(data, options, seconds = undefined) {
  return solved(
    await allocateShortage(problemFromJson(data), withDefaults(options), runtime(seconds)),
    options,
    seconds,
  );
}

/** For a wider search: SEED=7 RUNS=20 npx vitest run test/solver */
export const seeded = (runs) => ({
  seed: Number(process.env.SEED ?? 2025),
  numRuns: runs * Number(process.env.RUNS ?? 1),
});

const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const sometimes = (value) => fc.option(value, { nil: undefined, freq: 2 });
const rarely = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, value);
const orNull = (value) => fc.option(value, { freq: 6 });
const rule = fc.constantFrom(null, null, "<=", "=", ">=");
const rate = fc.constantFrom(0, 1 / 6, 1 / 3, 0.1, 0.5, 1, 2);
const int = (min, max) => fc.noBias(fc.integer({ min, max }));

/** JSON problems with every kind of input. */
export function problems({ places = 3, supply = int(0, 6), demand = int(0, 4), fewest = 1 } = {}) {
  return fc.tuple(int(fewest, places), int(fewest, places)).chain(([m, n]) => {
    const table = (item) => list(list(item, n), m);
    return fc.record({
      travelTime: table(orNull(int(0, 18).map((halves) => halves / 2))),
      supply: list(supply, m),
      demand: list(demand, n),
      loadTime: rarely(list(rate, m)),
      unloadTime: sometimes(list(rate, n)),
      stopTime: rarely(list(rate, n)),
      unitTime: rarely(table(rate)),
      routeCapacity: rarely(table(orNull(supply))),
      supplyRule: rarely(list(rule, m)),
      demandRule: rarely(list(rule, n)),
      unitCost: sometimes(table(int(0, 5))),
      routeCost: sometimes(table(int(0, 9))),
      budget: rarely(int(0, 15 * n)),
    });
  });
}

export const optionSets = fc.record({
  minimize: fc.noBias(fc.constantFrom(...MINIMIZED_CRITERIA)),
  tieBreakers: orNull(fc.shuffledSubarray([...MINIMIZED_CRITERIA], { maxLength: 3 })),
  deadline: rarely(int(2, 14)).map((deadline) => deadline ?? null),
  shipAll: rarely(fc.constant(true)).map(Boolean),
});
