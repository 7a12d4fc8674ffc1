// A bound on a tariff from the two-index model: a column counts the times that a leg is driven, and rounded capacity
// inequalities send enough trips into each set of destinations. They are added as they are found to be violated.

import type { Highs } from "highs";
import { indices, sum } from "../../../model/numbers";
import { HIGHS_BOUND } from "../../../model/tolerances";
import type { Coroutine } from "../../core/coroutine";
import { minus, ModelBuilder, plus, type LinearExpression } from "../../mip/highs/model";
import { loadModel, runHighs } from "../../mip/highs/run";
import type { Requirements } from "./requirements";
import type { Tariff } from "./tariff";

/** The most destinations for the linear relaxation, and for the model in whole numbers. */
export const MOST_FOR_CUTS = 60;
const MOST_FOR_INTEGERS = 12;
const MOST_ROUNDS = 60;
const LEAST_VIOLATION = 0.02;
/** The known plan's charge in the model, so that HiGHS's absolute tolerances are far below ours. */
const SCALE = 1e5;
const DEPOT = -1;

interface DrivenArc {
  readonly from: number;
  readonly to: number;
  readonly charge: number;
  readonly isFreeReturn?: true;
}

/** At least so many legs lead into the set. */
interface Cut {
  readonly members: ReadonlySet<number>;
  readonly trips: number;
}

interface CutSearch {
  readonly highs: Highs;
  readonly endsAt: number;
  /** Above 0: about what the legs of a good plan are charged. */
  readonly typicalCharge: number;
  readonly onBound: (bound: number) => void;
}

export function* raiseBoundByCuts(requirements: Requirements, tariff: Tariff, search: CutSearch): Coroutine {
  const { highs, endsAt, typicalCharge, onBound } = search;
  const destinationCount = tariff.out.length;
  // A big number for a closed road is lowered, which leaves a relaxation.
  const legs = legsOf(tariff).map((leg) => ({ ...leg, charge: Math.min(leg.charge, 2 * typicalCharge) }));
  const objective: LinearExpression = legs.map(({ charge }, column) => [column, (SCALE * charge) / typicalCharge]);
  const builder = flowModel(requirements, tariff, legs);
  const addCuts = (driven: Float64Array): { columns: number[]; trips: number }[] =>
    violatedCuts(requirements, legs, driven).map(({ members, trips }) => {
      const columns = indices(legs.length).filter((k) => members.has(legs[k].to) && !members.has(legs[k].from));
      builder.atLeast(
        "cut",
        columns.flatMap((column) => plus(column)),
        trips,
      );
      return { columns, trips };
    });

  const model = builder.minimising(objective);
  const relaxation = loadModel(
    highs,
    { ...model, columns: model.columns.map((column) => ({ ...column, integer: false })) },
    endsAt,
  );
  try {
    for (let round = 0; round < MOST_ROUNDS && Date.now() < endsAt; round++) {
      if (relaxation.run().modelStatus !== highs.constants.modelStatus.optimal) return;
      onBound(tariff.offset + (relaxation.getObjectiveValue() / SCALE - HIGHS_BOUND) * typicalCharge);
      const cuts = addCuts(relaxation.getSolution().colValue);
      if (cuts.length === 0) break;
      for (const { columns, trips } of cuts)
        relaxation.addRow(trips, Infinity, { indices: columns, values: columns.map(() => 1) });
      yield;
    }
  } catch (error) {
    // HiGHS gives up on some extreme numbers, which proves nothing.
    if (error instanceof highs.errors.HighsError) return;
    throw error;
  } finally {
    relaxation.dispose();
  }

  const ignore = (): undefined => undefined;
  while (destinationCount <= MOST_FOR_INTEGERS && Date.now() < endsAt) {
    yield;
    const run = {
      endsAt,
      cutoff: Infinity,
      preset: "default",
      onSolution: ignore,
      onBound: ignore,
      shouldStop: () => false,
    } as const;
    const { finished, values } = runHighs(highs, builder.minimising(objective), run);
    if (!finished || !values) return;
    const driven = values.map(Math.round);
    onBound(tariff.offset + sum(legs.map(({ charge }, k) => charge * driven[k])));
    if (addCuts(driven).length === 0) return;
  }
}

function legsOf({ out, home, hop, freeReturns }: Tariff): DrivenArc[] {
  const served = indices(out.length).filter((j) => out[j] < Infinity);
  const legs = served.flatMap((j): DrivenArc[] => [
    { from: DEPOT, to: j, charge: out[j] },
    { from: j, to: DEPOT, charge: home[j] },
    { from: j, to: DEPOT, charge: freeReturns > 0 ? 0 : Infinity, isFreeReturn: true },
    ...served.map((to) => ({ from: j, to, charge: hop(j, to) })),
  ]);
  return legs.filter(({ charge }) => charge < Infinity);
}

/** Each destination is left as often as it is entered. The columns are the legs. */
function flowModel(requirements: Requirements, { out, freeReturns }: Tariff, legs: readonly DrivenArc[]): ModelBuilder {
  const builder = new ModelBuilder();
  const columns = legs.map(() => builder.column("leg", Infinity, true));
  const where = (isWanted: (leg: DrivenArc) => boolean, term = plus): LinearExpression =>
    columns.flatMap((column) => (isWanted(legs[column]) ? term(column) : []));
  for (const j of indices(out.length)) {
    const entering = where(({ to }) => to === j);
    builder.row("visits", requirements.fewestVisits(j), entering, requirements.isOneVisit[j] ? 1 : Infinity);
    builder.equal("flow", [...entering, ...where(({ from }) => from === j, minus)], 0);
  }
  builder.atLeast(
    "trips",
    where(({ from }) => from === DEPOT),
    requirements.fewestTripsInAll(),
  );
  builder.atMost(
    "ends",
    where(({ isFreeReturn }) => !!isFreeReturn),
    freeReturns,
  );
  return builder;
}

/** From each destination, a set grows by the one that is most strongly tied to it. Each gives its most violated cut. */
function violatedCuts(requirements: Requirements, legs: readonly DrivenArc[], driven: Float64Array): Cut[] {
  const { needs, needy } = requirements;
  const n = needs.length;
  const entering = new Float64Array(n);
  const ties = new Float64Array(n * n);
  for (const [k, { from, to }] of legs.entries()) {
    if (to === DEPOT) continue;
    entering[to] += driven[k];
    if (from === DEPOT) continue;
    ties[from * n + to] += driven[k];
    ties[to * n + from] += driven[k];
  }
  const cuts = new Map<string, Cut>();
  for (const seed of needy) {
    const members = new Set<number>();
    /** By destination: what it would add to the flow into the set. */
    const added = entering.slice();
    let inflow = 0;
    let need = 0;
    let visits = 0;
    let worst: { violation: number; cut: Cut } | undefined;
    for (let next: number | undefined = seed; next !== undefined;) {
      members.add(next);
      inflow += added[next];
      need += needs[next];
      visits += requirements.fewestVisits(next);
      for (let j = 0; j < n; j++) added[j] -= ties[next * n + j];
      const trips = requirements.fewestTrips(need, visits);
      if (trips - inflow > (worst?.violation ?? LEAST_VIOLATION))
        worst = { violation: trips - inflow, cut: { members: new Set(members), trips } };
      const outside = indices(n).filter((j) => !members.has(j));
      next = outside.reduce<number | undefined>(
        (best, j) => (best === undefined || added[j] < added[best] ? j : best),
        undefined,
      );
    }
    if (worst) cuts.set([...worst.cut.members].sort().join(), worst.cut);
  }
  return [...cuts.values()];
}
