// When each hub starts. A hub's start follows from those of the hubs that feed it, and an edit can change which those
// are. So that no formula refers to itself, the starts are found in passes, each from the one before: a start is known
// once those of all its feeders are. It repeats model/schedule/hub-starts.ts.

import { clean, indices, largest } from "../../../model/numbers";
import { timeOfLoad } from "../../../model/schedule/route";
import { partOf } from "../../area";
import type { CellEntry } from "../../steps";
import { ifLoaded } from "../formulas/expressions";
import { hasHubStarts, waitCells } from "../formulas/network-cells";
import { absolute } from "../formulas/references";
import { directTripTime } from "../formulas/trip-time";
import { styled, type BlockContext, type PlanBlock } from "./block";

const UNKNOWN = -1;

/** Laid out as `waitCells` says. */
export function waitsBlock(context: BlockContext): PlanBlock | undefined {
  const { problem, plan, inCells, calculated } = context;
  if (!hasHubStarts(problem)) return undefined;
  const { sources, hubs } = problem;
  const cells = waitCells(problem);
  const hubOf = sources.map((_, i) => hubs.findIndex(({ source }) => source === i));
  const feeds = hubs.map(({ destination }) =>
    plan
      .filter((shipment) => shipment.destination === destination)
      .map((shipment) => ({ source: shipment.source, duration: timeOfLoad(problem, shipment) })),
  );
  const startAfter = (known: readonly number[], hub: number): number =>
    largest(feeds[hub].map(({ source, duration }) => (known[source] === UNKNOWN ? 0 : known[source] + duration)));
  const passes: number[][] = [hubOf.map((hub) => (hub < 0 ? 0 : UNKNOWN))];
  for (const count of indices(hubs.length)) {
    const known = passes[count];
    const waits = (hub: number): boolean => feeds[hub].some(({ source }) => known[source] === UNKNOWN);
    passes.push(hubOf.map((hub) => (hub < 0 ? 0 : waits(hub) ? UNKNOWN : startAfter(known, hub))));
  }

  const stored = (time: number): number => (time === UNKNOWN ? time : inCells(clean(time)));
  const isFeeder = (hub: number): string => absolute("Used", 2, 1 + hubs[hub].destination, sources.length);
  const startFormula = (known: string, hub: number): string =>
    `SUMPRODUCT(MAX(${isFeeder(hub)}*(${known}>=0)*(${known}+${cells.durationsTo(hub).all})))`;
  const passFormula = (known: string, hub: number): string =>
    `IF(SUMPRODUCT(${isFeeder(hub)}*(${known}<0))>0,${UNKNOWN},${startFormula(known, hub)})`;
  const durationEntry = (i: number, hub: number): CellEntry => {
    const { destination } = hubs[hub];
    const quantity = absolute("Quantity", 2 + i, 1 + destination);
    const duration = feeds[hub].find(({ source }) => source === i)?.duration ?? 0;
    return calculated(stored(duration), () => ifLoaded(quantity, directTripTime(context, i, destination, quantity)));
  };
  const rows = hubOf.map((hub, i): CellEntry[] => [
    sources[i],
    hub < 0 ? 0 : calculated(stored(startAfter(passes[hubs.length], hub)), () => startFormula(cells.lastPass.all, hub)),
    ...indices(hubs.length).map((other) => durationEntry(i, other)),
    ...passes.map((known, count) =>
      hub < 0 || count === 0
        ? known[i]
        : calculated(stored(known[i]), () => passFormula(cells.pass(count - 1).all, hub)),
    ),
  ]);
  const headings = [
    "From",
    "Starts",
    ...hubs.map(({ source }) => `Time to ${sources[source]}`),
    ...passes.map((_, count) => `Pass ${count}`),
  ];
  return {
    part: "Waits",
    gap: 1,
    isAnchored: true,
    entries: [[`When each hub starts, for the formulas. In a pass, ${UNKNOWN} is not yet known`], headings, ...rows],
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      styled(partOf(area, 1, 0, sources.length + 1), "label"),
      styled(partOf(area, 1, 1, 1, headings.length - 1), "header"),
      {
        kind: "format",
        area: partOf(area, 2, 1, sources.length, 1 + hubs.length),
        format: context.formatOf("duration", ""),
      },
    ],
  };
}
