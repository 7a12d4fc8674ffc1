// Settles which places are sources, which are destinations and which are hubs.

import { listed } from "../../../model/format";
import { overlap, type Area } from "../../area";
import { isError, textOf } from "../../cell";
import { partsOf, placeOf, type InputBlock } from "../cells/block";
import { passThroughComplaint, twoPlacesNote } from "../layout/hubs";
import { forEachOpenRoute, labelCell, type LabelledArea } from "./labelled-area";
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

/** The places with an amount. Where one constant stands for all, they are not known. */
interface PlacesWithAmounts {
  readonly stocked?: ReadonlySet<number>;
  readonly served?: ReadonlySet<number>;
}

/** What the routes say about the places at one of their ends. */
interface RouteEndPlaces {
  /** Those that have a label at this end, each with its first cell. */
  readonly labelled: Map<number, Area | undefined>;
  /** Those with an open route at this end. */
  readonly open: Set<number>;
}

export function sidesOf(labeller: Labeller, lead: readonly LabelledArea[], amounts: PlacesWithAmounts): NetworkSides {
  const { places, context } = labeller;
  const { blocks, findings } = context;
  const { stocked, served } = amounts;
  const named = placesIn(labeller, blocks.Hubs);
  const givenSources = blocks.Sources && placesIn(labeller, blocks.Sources);
  const givenDestinations = blocks.Destinations && placesIn(labeller, blocks.Destinations);
  const isAnyPlace = !(givenSources && givenDestinations) && namesEveryPlace(labeller, named);

  const stageOf = (place: number): number => {
    if (named.has(place) && !isAnyPlace) return 1;
    const starts = givenSources?.has(place) ?? stocked?.has(place) ?? !served?.has(place);
    const ends = givenDestinations?.has(place) ?? served?.has(place) ?? !stocked?.has(place);
    return 1 + Number(ends) - Number(starts);
  };
  const routes = orientedLead(lead, stageOf);
  const { from, to } = endsOf(routes);
  const sends = (place: number): boolean => from.open.has(place) || !!stocked?.has(place);
  const receives = (place: number): boolean => to.open.has(place) || !!served?.has(place);
  const hubs = new Map([...named].filter(([place]) => !isAnyPlace || (sends(place) && receives(place))));
  const isOneTable = routes.length === 1 && !routes[0].isInRouteList;
  const isOneSquare = isOneTable && isSquare(routes[0]);

  for (const [place, position] of isAnyPlace || routes.length === 0 ? [] : hubs) {
    if (from.labelled.has(place) && to.labelled.has(place)) continue;
    const name = places.names[place];
    const hint = places.spellingHint(name);
    // A list has no line for a place without routes, so there the hub's own amounts decide.
    if (!hint && routes.some(({ isInRouteList }) => isInRouteList)) continue;
    const lack = from.labelled.has(place) ? "no table leads to" : "no table leads from";
    const fix = hint || " A hub needs routes both in and out. Add them, or take it out of Hubs.";
    findings.fault("Hubs", blocks.Hubs && placeOf(blocks.Hubs, position), `is ${name}, which ${lack}.${fix}`);
  }

  const unused: string[] = [];
  const twofold: string[] = [];
  const keepsSide = (
    place: number,
    own: RouteEndPlaces,
    other: RouteEndPlaces,
    withAmounts?: ReadonlySet<number>,
  ): boolean => {
    if (hubs.has(place) || !other.labelled.has(place) || withAmounts?.has(place)) return true;
    if (isOneSquare && own.open.has(place) && withAmounts) unused.push(places.names[place]);
    return own.open.has(place) && !(isOneSquare && withAmounts);
  };
  for (const place of from.open) {
    if (hubs.has(place) || !to.open.has(place) || (givenSources && givenDestinations && isOneTable)) continue;
    const amountCount = [stocked, served].filter((some) => some?.has(place) ?? !some).length;
    const isPassedThrough = amountCount < (isOneTable ? 1 : 2);
    if (isPassedThrough)
      findings.fault(
        routes[0].isInRouteList ? "RouteFrom" : routes[0].block.name,
        from.labelled.get(place),
        passThroughComplaint(places.names[place]),
      );
    else if (!isOneTable) twofold.push(places.names[place]);
  }
  const sideOf = (
    given: Map<number, number> | undefined,
    own: RouteEndPlaces,
    other: RouteEndPlaces,
    withAmounts?: ReadonlySet<number>,
  ): number[] => {
    const labelled = routes.length > 0 ? own.labelled.keys() : (withAmounts ?? []);
    const kept =
      given?.keys() ?? [...labelled].filter((place) => place >= 0 && keepsSide(place, own, other, withAmounts));
    const side = [...new Set([...kept, ...hubs.keys()])];
    const hubsFirst = own === to ? -1 : 1;
    const isOrdered = isOneTable || ([...hubs.keys()].every((hub) => given?.has(hub)) && !!given);
    return isOrdered ? side : side.sort((a, b) => hubsFirst * (Number(hubs.has(a)) - Number(hubs.has(b))));
  };
  const sources = sideOf(givenSources, from, to, stocked);
  const destinations = sideOf(givenDestinations, to, from, served);
  if (unused.length > 0)
    findings.notes.add(
      `Goods do not pass through ${listed([...new Set(unused)])}. To allow that, name the places in Hubs.`,
    );
  if (twofold.length > 0) findings.notes.add(twoPlacesNote(twofold));
  return { sources, destinations, hubs, routes };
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
