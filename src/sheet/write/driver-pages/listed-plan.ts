// The plan in the dispatch list as the analyst has left it.

import { clean } from "../../../model/numbers";
import type { Plan, Shipment, Trip } from "../../../model/plan";
import { routeOf, type Problem } from "../../../model/problem";
import { fullAddressOf, partOf, type Area } from "../../area";
import type { Book } from "../../book";
import { isBlank, textOf } from "../../cell";
import { LIST_HEADINGS } from "../blocks/dispatch-columns";
import { FIRST_DISPATCH_ROW } from "../blocks/dispatch-list";
import { productHeading } from "../blocks/leg-columns";
import { productLoadsIn } from "../tracking/product-loads";

interface ListedLoad extends Shipment, Trip {
  readonly stop: number;
}

/** `block` is the dispatch list with its caption. It throws at a cell that cannot be read, so that no load is lost. */
export async function listedPlan(book: Book, block: Area, problem: Problem): Promise<Plan> {
  const [, headings = [], ...rows] = await book.read(block);
  const stops = rows.flatMap((row, i): ListedLoad[] => {
    const refuse = (heading: string, fix: string): never => {
      const j = headings.indexOf(heading);
      if (j < 0) throw new Error(`The dispatch list has lost its column ${heading}. Undo that, or solve again.`);
      throw new Error(`${fullAddressOf(partOf(block, FIRST_DISPATCH_ROW + i, j))} (${heading}) needs ${fix}.`);
    };
    const numberUnder = (heading: string): number => {
      const cell = row[headings.indexOf(heading)];
      return typeof cell === "number" && cell >= 0 ? cell : refuse(heading, "a number of 0 or more");
    };
    const textUnder = (heading: string): string => textOf(row[headings.indexOf(heading)]);
    const placeUnder = (heading: string, labels: readonly string[]): number => {
      const k = labels.indexOf(textUnder(heading));
      return k >= 0 && k === labels.lastIndexOf(labels[k]) ? k : refuse(heading, "the name of just one of your places");
    };
    const isEmpty = headings.includes(LIST_HEADINGS.quantity) && textUnder(LIST_HEADINGS.quantity) === "";
    const quantity = isEmpty ? 0 : numberUnder(LIST_HEADINGS.quantity);
    if (quantity === 0) return [];
    const source = placeUnder(LIST_HEADINGS.source, problem.sources);
    const destination = placeUnder(LIST_HEADINGS.destination, problem.destinations);
    if (problem.travelTime[routeOf(problem, { source, destination })] === Infinity && !problem.betweenTime)
      refuse(LIST_HEADINGS.destination, "a place whose route from this source is open");
    const products = productLoadsIn(headings, row, quantity, problem, refuse);
    if (problem.products && !products) refuse(productHeading(problem.products[0].name), "a load");
    if (!problem.hasTrips) return [{ source, destination, quantity, products, vehicle: 0, turn: 0, stop: 0 }];
    const vehicleType = problem.fleet?.findIndex(
      (kind) => kind.name === textUnder(LIST_HEADINGS.vehicleType) && (kind.source ?? source) === source,
    );
    if (vehicleType === -1) refuse(LIST_HEADINGS.vehicleType, "a kind of vehicle that this source has");
    const stop = isBlank(row[headings.indexOf(LIST_HEADINGS.stop)]) ? 0 : numberUnder(LIST_HEADINGS.stop);
    const vehicle = numberUnder(LIST_HEADINGS.vehicle) - 1;
    return [{ source, destination, quantity, vehicle, vehicleType, turn: numberUnder(LIST_HEADINGS.trip), stop }];
  });
  return planOf(problem, stops);
}

/** Vehicles keep their numbers. Stops are numbered afresh, since the analyst may put a stop 2.5 between two others. */
function planOf(problem: Problem, stops: readonly ListedLoad[]): Plan {
  const shipments = new Map<number, Shipment>();
  const stopCounts = new Map<string, number>();
  for (const { source, destination, products, ...trip } of stops.toSorted((a, b) => a.stop - b.stop)) {
    const tripKey = [source, trip.vehicle, trip.turn].join();
    const stop = problem.betweenTime ? (stopCounts.get(tripKey) ?? 0) : 0;
    stopCounts.set(tripKey, stop + 1);
    const route = routeOf(problem, { source, destination });
    const { quantity = 0, trips = [], products: earlier } = shipments.get(route) ?? {};
    shipments.set(route, {
      source,
      destination,
      quantity: clean(quantity + trip.quantity),
      ...(products && { products: products.map((load, k) => clean(load + (earlier?.[k] ?? 0))) }),
      ...(problem.hasTrips && { trips: [...trips, { ...trip, stop }] }),
    });
  }
  return [...shipments.values()];
}
