import { CRITERIA, CRITERION_NAMES, shownCriteria, type Criterion, type Figures } from "../../model/criteria";
import { hasHubs } from "../../model/network/hubs";
import { hasSites, openSitesIn } from "../../model/network/sites";
import { criteriaInOrder, type Options } from "../../model/options";
import type { Plan } from "../../model/plan";
import type { Problem } from "../../model/problem";
import { deliveriesOf } from "../../model/schedule/deliveries";
import { dispatchOf } from "../../model/schedule/dispatch";
import { allowsShortage, unmetIn } from "../../model/shortage";

/** The contract promises these keys for every problem. The figure of any other criterion is there where it applies. */
const ALWAYS_PRESENT: readonly Criterion[] = ["latest", "total", "routes", "cost"];

export function figuresJson(problem: Problem, options: Options, figures: Figures): object {
  const shown = shownCriteria(problem, criteriaInOrder(options));
  const present = CRITERION_NAMES.filter(
    (criterion) => ALWAYS_PRESENT.includes(criterion) || shown.includes(criterion),
  );
  return Object.fromEntries(present.map((criterion) => [CRITERIA[criterion].key, figures[criterion]]));
}

export function planJson(problem: Problem, options: Options, plan: Plan, measured: Figures): object {
  const shipments = deliveriesOf(problem, plan).map(({ source, destination, quantity, products, start, time }) => ({
    source,
    destination,
    quantity,
    ...(products && { products: Object.fromEntries(products.map((each) => [each.name, each.quantity])) }),
    ...(hasHubs(problem) && { start }),
    time,
  }));
  const figures = {
    ...figuresJson(problem, options, measured),
    ...(hasSites(problem) && { sites: openSitesIn(problem, plan).map((source) => problem.sources[source]) }),
    ...(allowsShortage(options) && { unmet: unmetIn(problem, plan) }),
  };
  if (!problem.hasTrips) return { ...figures, shipments };
  const trips = dispatchOf(problem, plan).map(
    ({ source, vehicle, vehicleType, trip, destination, quantity, start, arrives, time }) => ({
      source,
      vehicle,
      ...(problem.hasItineraries && { vehicleType, trip }),
      destination,
      quantity,
      start,
      ...(problem.hasItineraries && { arrives }),
      time,
    }),
  );
  return { ...figures, shipments, trips };
}
