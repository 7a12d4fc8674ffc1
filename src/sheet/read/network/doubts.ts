// Notes on what a network's cells allow to be read in another way than was meant.

import { counted, listed } from "../../../model/format";
import { INPUTS } from "../../../model/inputs/declarations";
import { meansClosed } from "../../../model/inputs/entries";
import { indices } from "../../../model/numbers";
import { isBlank, textOf } from "../../cell";
import type { PositionedInput } from "../layout/layout";
import { similarNamesNote } from "../layout/spellings";
import { similarPairs } from "../text/similar-names";
import { forEachOpenRoute, numberAt, type LabelledArea } from "./labelled-area";
import type { Labeller } from "./labeller";
import { isSquare } from "./orientation";
import type { NetworkSides } from "./sides";

export function noteDoubts(
  labeller: Labeller,
  sides: NetworkSides,
  inputs: readonly PositionedInput[],
  areas: readonly LabelledArea[],
): void {
  const notes = [
    ...uncoveredRoutes(labeller, sides, inputs),
    ...singleNumbers(sides, areas),
    ...similarNames(labeller, areas),
    ...zerosInSquares(sides),
    ...routesOfSomeProducts(labeller, sides),
  ];
  for (const note of notes) labeller.context.findings.notes.add(note);
}

/** Costs may have been named for one table and forgotten for the other. */
function uncoveredRoutes(
  { places }: Labeller,
  { sources, destinations, hubs }: NetworkSides,
  inputs: readonly PositionedInput[],
): string[] {
  const leads = inputs.filter(({ isLead }) => isLead);
  const n = destinations.length;
  const isOpen = (route: number): boolean =>
    leads.some(
      ({ block, positions }) =>
        !isBlank(block.cells[positions[route]]) && !meansClosed(textOf(block.cells[positions[route]])),
    );
  return inputs.flatMap(({ name, positions, isLead }) => {
    if (isLead || !INPUTS[name].closesRoutes || INPUTS[name].per !== "route" || positions.length === 1) return [];
    const counts = (route: number): boolean => name !== "UnitRevenue" || !hubs.has(destinations[route % n]);
    const routes = indices(positions.length).filter((route) => positions[route] < 0 && counts(route) && isOpen(route));
    if (routes.length === 0) return [];
    const example = `${places.names[sources[Math.floor(routes[0] / n)]]} to ${places.names[destinations[routes[0] % n]]}`;
    return [`${name} has no number for ${counted(routes.length, "open route")}, such as ${example}, so it is 0 there.`];
  });
}

function singleNumbers({ hubs }: NetworkSides, areas: readonly LabelledArea[]): string[] {
  const names = areas.flatMap(({ block: { name }, from }) =>
    !from && (name === "Throughput" || name === "HandlingCost" || name === "SiteCost") ? [name] : [],
  );
  if (hubs.size === 0) return [];
  return names.map(
    (name) => `${name} is one number, so it holds for every place that sends, and not only for the hubs.`,
  );
}

/** Where no list of places gives the amounts, a mistyped name becomes a place of its own. */
function similarNames({ places }: Labeller, areas: readonly LabelledArea[]): string[] {
  const isUnlisted = areas.some(
    ({ block: { name }, from, to, isInRouteList }) =>
      (name === "Supply" || name === "Demand") && (isInRouteList || !(from ?? to)),
  );
  return (isUnlisted ? similarPairs(places.names) : []).map(({ first, second }) =>
    similarNamesNote(places.names[first], places.names[second]),
  );
}

/** Some tables of all places have 0 where there is no route. */
function zerosInSquares({ routes }: NetworkSides): string[] {
  return routes.filter(isSquare).flatMap((square) => {
    let zeros = 0;
    const onlyZeros = { ...square.block, cells: square.block.cells.map((cell) => (cell === 0 ? cell : "")) };
    forEachOpenRoute({ ...square, block: onlyZeros }, () => zeros++);
    return zeros > 0
      ? [
          `${square.block.name} is 0 on ${counted(zeros, "route")} between two places, and 0 leaves a route open. To close one, enter "-".`,
        ]
      : [];
  });
}

/** Only a cost can close a route to one product. */
function routesOfSomeProducts({ context, places, products }: Labeller, { routes }: NetworkSides): string[] {
  if (!products || context.lead !== "TravelTime" || context.blocks.UnitCost) return [];
  const listedFor = new Map<string, Set<number>>();
  for (const { block, from, to, product } of routes) {
    if (!from || !to || !product?.area) continue;
    block.cells.forEach((cell, position) => {
      if (isBlank(cell)) return;
      const route = [from, to].map((end) => places.names[numberAt(end, block, position)]).join(" to ");
      listedFor.set(route, (listedFor.get(route) ?? new Set<number>()).add(numberAt(product, block, position)));
    });
  }
  const partial = [...listedFor].filter(([, some]) => some.size < products.names.length).map(([route]) => route);
  if (partial.length === 0) return [];
  return [
    `Only some products have a time for ${listed(partial)}, but all may go that way. To close a route to one product, give it the UnitCost "-".`,
  ];
}
