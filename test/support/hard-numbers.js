import fc from "fast-check";
import { MINIMIZED_CRITERIA } from "../../src/model/criteria";
import { exactValues, overspent } from "./exact";
import { solved } from "./problems";

const int = (min, max) => fc.noBias(fc.integer({ min, max }));
const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const cents = (base, most) => int(0, most).map((extra) => (100 * base + extra) / 100);

/** Amounts as [smallest, largest, parts of a unit], and whether loads may be fractional. */
export const AMOUNTS = {
  "a few units": { range: [1, 6, 1], fractional: false },
  thousands: { range: [1000, 90_000, 1], fractional: false },
  tonnes: { range: [50, 3000, 100], fractional: true },
  "split units": { range: [1, 2000, 1], fractional: true },
};

/** Small problems with big numbers for closed routes, cents on millions, and budgets within cents of the least cost. */
export function hardCases(kind) {
  const { range, fractional } = AMOUNTS[kind];
  const [least, most, parts] = range;
  const shapes = oneOf([2, 2], [3, 2], [3, 2], [2, 3], [3, 1]);
  const bases = oneOf([2, 100], [2, 0], [250, 100], [2, 5e6], [Math.round(2e7 / most), 100], [2, 2e11]);
  return fc.tuple(shapes, oneOf(9999, 99_999, 1e6, 999_999_999, 1e9), bases).chain(([[m, n], big, [rate, charge]]) => {
    const table = (item) => list(list(item, n), m);
    return fc
      .record({
        supply: list(int(Math.ceil((0.6 * most * n) / m), Math.ceil((1.3 * most * n) / m)), m),
        demand: list(int(least, most), n),
        closed: table(oneOf(false, false, false, true)),
        closedIn: fc.noBias(fc.subarray(["travelTime", "unitTime", "unitCost", "routeCost"])),
        travelTime: table(oneOf(8, 300).chain((spread) => cents(2, spread))),
        unitTime: table(fc.constant(0)),
        unloadTime: list(kind === "thousands" ? fc.constant(0) : oneOf(0, 0.001, 0.002, 0.5), n),
        unitCost: table(oneOf(0, 2, 300).chain((spread) => cents(rate, spread))),
        routeCost: table(cents(charge, charge ? 12 : 0)),
        spare: oneOf(null, null, null, null, -0.01, 0, 0.01, 3, 500),
        criteria: fc.noBias(fc.shuffledSubarray([...MINIMIZED_CRITERIA], { minLength: 1 })),
      })
      .map(({ closed, closedIn, spare, criteria, ...data }) => {
        for (const key of ["supply", "demand"]) data[key] = data[key].map((amount) => amount / parts);
        // With a time per unit, the exact search over thousands of whole units would take too long.
        for (const key of closedIn.filter((name) => name !== "unitTime" || kind !== "thousands"))
          data[key] = data[key].map((row, i) => row.map((value, j) => (closed[i][j] ? big : value)));
        const cheapest = spare === null ? undefined : exactValues(data, ["cost"], false)?.[0].value;
        if (cheapest < 1e12) data.budget = Number((cheapest + spare).toFixed(2));
        return { data, criteria, fractional };
      });
  });
}

/** Solves a case, and lists whatever it claims that exact arithmetic denies. */
export async function judged({ data, criteria, fractional }, method) {
  const exact = exactValues(data, criteria, !fractional);
  const [minimize, ...tieBreakers] = criteria;
  const result = await solved(data, { minimize, tieBreakers, fractional, method }, 5);
  if (!exact && result.plan && fractional && overspent(data, result.plan) <= 0.001)
    return { faults: [], isProven: true, result };
  if (!exact || !result.plan) {
    const faults = result.status === (exact ? "optimal" : "infeasible") ? [] : [`it is called ${result.status}`];
    return { faults, isProven: true, result };
  }
  const faults = [];
  const isProven = result.criteria.every(({ state }) => state === "optimal");
  if (!isProven && !result.notes.join().includes("for a proof")) faults.push("no note says why there is no proof");
  if (data.budget !== undefined && overspent(data, result.plan) > 0.002) faults.push("it is over budget");
  if (result.plan.some(({ quantity }) => quantity < 1e-7)) faults.push("a route carries a sliver");
  for (const [level, { criterion, state, value, bound }] of result.criteria.entries()) {
    const { value: best, smallestLoad } = exact[level];
    // The solver forgoes what only slivers would gain, so later criteria start from another plan.
    const hasSliver = smallestLoad < 2e-6;
    const error = hasSliver ? 1e-5 * best : Math.min(2e-8 * best, Math.max(0.002, 4e-15 * best));
    if (bound > best + error) faults.push(`${criterion} is at least ${bound}, but ${best} is possible`);
    // Fractional loads have 13 digits, and a rate of a billion carries their rounding into the figure.
    const loadRounding = fractional ? 1e-12 * best : 0;
    // Split loads can trade a negligible part of the budget, or of an earlier criterion, for this one.
    if (value < best - error - loadRounding && (!fractional || (level === 0 && data.budget === undefined)))
      faults.push(`${criterion} is ${value}, but the least possible is ${best}`);
    if (state !== "optimal" || hasSliver) break;
  }
  return { faults, isProven, result };
}
