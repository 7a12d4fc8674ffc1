// Settles which places are sources, which are destinations and which are hubs.

import { listed } from "../../../model/format";
import { overlap, type Area } from "../../area";
import { isError, textOf } from "../../cell";
import { partsOf, placeOf, type InputBlock } from "../cells/block";
import { passThroughComplaint, twoPlacesNote } from "../layout/hubs";
import { forEachOpenRoute, isOneTable, labelCell, type LabelledArea } from "./labelled-area";
import type { Labeller } from "./labeller";
import { isSquare, orientedLead } from "./orientation";

/** Places by their numbers in `PlaceNames`. */
export interface NetworkSides {
  readonly sources: readonly number[];
  readonly destinations: readonly number[];
  /** Each with the cell of `Hubs` that names it. */
  readonly hubs: ReadonlyMap<number, number>;
  /** The lead's areas, each the right way round. */
  readonly routes: readonly LabelledArea[];
}

/** What is known of the places at one end of the routes before any table is turned. */
interface ListedEnd {
  /** Those with a supply, or a demand. Where one constant stands for all, they are not known. */
  readonly withAmounts?: ReadonlySet<number>;
  /** Those that `Sources`, or `Destinations`, lists. */
  readonly given?: ReadonlyMap<number, number>;
}

/** What the routes say about the places at one of their ends. */
interface RouteEndPlaces {
  /** Those that have a label at this end, each with its first cell. */
  readonly labelled: Map<number, Area | undefined>;
  /** Those with an open route at this end. */
  readonly open: Set<number>;
}

interface NetworkEnds {
  readonly routes: readonly LabelledArea[];
  readonly hubs: ReadonlyMap<number, number>;
  readonly from: ListedEnd & RouteEndPlaces;
  readonly to: ListedEnd & RouteEndPlaces;
}

export function sidesOf(
  labeller: Labeller,
  lead: readonly LabelledArea[],
  stocked: ListedEnd["withAmounts"],
  served: ListedEnd["withAmounts"],
): NetworkSides {
  const { Hubs, Sources, Destinations } = labeller.context.blocks;
  const named = placesIn(labeller, Hubs);
  const starts: ListedEnd = { withAmounts: stocked, given: Sources && placesIn(labeller, Sources) };
  const ends: ListedEnd = { withAmounts: served, given: Destinations && placesIn(labeller, Destinations) };
  const isAnyPlace = !(Sources && Destinations) && namesEveryPlace(labeller, named);
  const isAt = (own: ListedEnd, other: ListedEnd, place: number): boolean =>
    own.given?.has(place) ?? own.withAmounts?.has(place) ?? !other.withAmounts?.has(place);
  const routes = orientedLead(lead, (place) =>
    named.has(place) && !isAnyPlace ? 1 : 1 + Number(isAt(ends, starts, place)) - Number(isAt(starts, ends, place)),
  );

  const ofRoutes = endsOf(routes);
  const from = { ...starts, ...ofRoutes.from };
  const to = { ...ends, ...ofRoutes.to };
  const isAtBothEnds = (place: number): boolean =>
    [from, to].every(({ open, withAmounts }) => open.has(place) || withAmounts?.has(place));
  const hubs = new Map([...named].filter(([place]) => !isAnyPlace || isAtBothEnds(place)));
  const network = { routes, hubs, from, to };
  if (!isAnyPlace && routes.length > 0) checkHubsHaveBothEnds(labeller, network);
  checkOtherPlacesAtBothEnds(labeller, network);
  const sides = { sources: sideOf(network, "from"), destinations: sideOf(network, "to"), hubs, routes };
  noteUnusedRoutes(labeller, network, sides);
  return sides;
}

function checkHubsHaveBothEnds(
  { places, context: { blocks, findings } }: Labeller,
  { routes, hubs, from, to }: NetworkEnds,
): void {
  for (const [place, position] of hubs) {
    if (from.labelled.has(place) && to.labelled.has(place)) continue;
    const name = places.names[place];
    const hint = places.spellingHint(name);
    // A list has no line for a place without routes, so there the hub's own amounts decide.
    if (!hint && routes.some(({ isInRouteList }) => isInRouteList)) continue;
    const lack = from.labelled.has(place) ? "no route leads to" : "no route leads from";
    const fix = hint || " A hub needs routes both in and out. Add them, or take it out of Hubs.";
    findings.fault("Hubs", blocks.Hubs && placeOf(blocks.Hubs, position), `is ${name}, which ${lack}.${fix}`);
  }
}

/** A name at both ends that is no hub is two places. That is usual in one table, and elsewhere needs both amounts. */
function checkOtherPlacesAtBothEnds(
  { places, context: { findings } }: Labeller,
  { routes, hubs, from, to }: NetworkEnds,
): void {
  const isInOneTable = isOneTable(routes);
  if (isInOneTable && from.given && to.given) return;
  const twofold: string[] = [];
  for (const place of [...from.open].filter((each) => to.open.has(each) && !hubs.has(each))) {
    const name = places.names[place];
    const amounts = [from, to].filter(({ withAmounts }) => withAmounts?.has(place) ?? true).length;
    const input = routes[0].isInRouteList ? "RouteFrom" : routes[0].block.name;
    if (amounts < (isInOneTable ? 1 : 2)) findings.fault(input, from.labelled.get(place), passThroughComplaint(name));
    else if (!isInOneTable) twofold.push(name);
  }
  if (twofold.length > 0) findings.notes.add(twoPlacesNote(twofold));
}

/** One table keeps its order. Otherwise the hubs come after the other sources, and before the other destinations. */
function sideOf(network: NetworkEnds, end: "from" | "to"): number[] {
  const { routes, hubs, [end]: own, [end === "from" ? "to" : "from"]: other } = network;
  // A table of all places has a row and a column for each, and only the amounts say which of the two counts.
  const goesByAmounts = isOneTable(routes) && isSquare(routes[0]) && !!own.withAmounts;
  const belongs = (place: number): boolean =>
    hubs.has(place) ||
    !other.labelled.has(place) ||
    !!own.withAmounts?.has(place) ||
    (own.open.has(place) && !goesByAmounts);
  const candidates = routes.length > 0 ? own.labelled.keys() : (own.withAmounts ?? []);
  const kept = own.given?.keys() ?? [...candidates].filter((place) => place >= 0 && belongs(place));
  const side = [...new Set([...kept, ...hubs.keys()])];
  if (isOneTable(routes) || side.length === own.given?.size) return side;
  const ownHubs = side.filter((place) => hubs.has(place));
  const others = side.filter((place) => !hubs.has(place));
  return end === "from" ? [...others, ...ownHubs] : [...ownHubs, ...others];
}

function noteUnusedRoutes(
  { places, context }: Labeller,
  { from, to }: NetworkEnds,
  { sources, destinations }: NetworkSides,
): void {
  const outside = (open: ReadonlySet<number>, side: readonly number[]): number[] => {
    const kept = new Set(side);
    return [...open].filter((place) => !kept.has(place));
  };
  const names = [...new Set([...outside(from.open, sources), ...outside(to.open, destinations)])].map(
    (place) => places.names[place],
  );
  if (names.length > 0)
    context.findings.notes.add(`Goods do not pass through ${listed(names)}. To allow that, name the places in Hubs.`);
}

/** The places that a name lists, each with its first cell. */
function placesIn({ places, context }: Labeller, block: InputBlock | undefined): Map<number, number> {
  const found = new Map<number, number>();
  block?.cells.forEach((cell, position) => {
    const name = textOf(cell);
    const place = block.name === "Hubs" || isError(cell) ? places.find(name) : places.add(name);
    if (place >= 0 && !found.has(place)) found.set(place, position);
    if (place >= 0 || name === "") return;
    const fix = places.spellingHint(name) || " Correct it, or add its routes.";
    context.findings.fault(
      block.name,
      placeOf(block, position),
      `is "${name}", which no route starts or ends at.${fix}`,
    );
  });
  return found;
}

/** Hubs then says that any place may pass goods on. */
function namesEveryPlace({ places, context }: Labeller, named: ReadonlyMap<number, number>): boolean {
  const { Hubs, RouteFrom, RouteTo } = context.blocks;
  const areasOf = (block?: InputBlock): Area[] => (block ? partsOf(block).flatMap(({ area }) => area ?? []) : []);
  const isAmongHubs = (end: Area): boolean => areasOf(Hubs).some((area) => overlap(area, end)?.rows === end.rows);
  return (
    named.size === places.names.length ||
    [RouteFrom, RouteTo].some((end) => end?.area && areasOf(end).every(isAmongHubs))
  );
}

function endsOf(routes: readonly LabelledArea[]): Record<"from" | "to", RouteEndPlaces> {
  const none = (): RouteEndPlaces => ({ labelled: new Map(), open: new Set() });
  const ends = { from: none(), to: none() };
  for (const area of routes) {
    for (const end of ["from", "to"] as const) {
      const labels = area[end];
      labels?.numbers.forEach((place, line) => {
        if (place >= 0 && !ends[end].labelled.has(place)) ends[end].labelled.set(place, labelCell(labels, line));
      });
    }
    forEachOpenRoute(area, (from, to) => {
      ends.from.open.add(from);
      ends.to.open.add(to);
    });
  }
  return ends;
}
