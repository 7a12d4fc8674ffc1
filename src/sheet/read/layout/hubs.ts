import { listed } from "../../../model/format";
import { hubAtSource } from "../../../model/network/hubs";
import type { Problem } from "../../../model/problem";
import { isBlank, keyOf, textOf } from "../../cell";
import { placeOf, type InputBlock } from "../cells/block";
import type { ReadContext } from "../cells/context";
import { labelLinesOf } from "./axis";

export function passThroughComplaint(place: string): string {
  return `is ${place}, where routes both end and start. If goods pass through it, give the cells with the hubs' names the name Hubs, and include it. If it is two places, give it both a supply and a demand.`;
}

export function twoPlacesNote(places: readonly string[]): string {
  return `Routes both end and start at ${listed(places)}, but no goods pass through: what arrives stays, and what leaves comes from the supply. To let goods pass, name the places in Hubs.`;
}

/** The places that are both a row and a column of a table, with routes in and out but no amounts, and are no hubs. */
export function unnamedHubsOf(problem: Problem): string[] {
  const { sources, destinations, supply, demand, travelTime } = problem;
  const n = destinations.length;
  const columns = new Map(destinations.map((name, j) => [keyOf(name), j]));
  return sources.filter((name, i) => {
    const j = supply[i] === 0 && !hubAtSource(problem, i) ? columns.get(keyOf(name)) : undefined;
    if (j === undefined || demand[j] > 0) return false;
    const hasWayIn = sources.some((_, from) => from !== i && travelTime[from * n + j] < Infinity);
    return hasWayIn && destinations.some((_, to) => to !== j && travelTime[i * n + to] < Infinity);
  });
}

/**
 * Without Hubs, a place where routes end and start is two places. That gets a note, or a fault if it has neither supply
 * nor demand. True after a fault.
 */
export async function refuseUnnamedHubs(context: ReadContext, from: InputBlock, to: InputBlock): Promise<boolean> {
  const keysIn = ({ cells }: InputBlock): string[] => cells.map((cell) => keyOf(textOf(cell)));
  const starts = keysIn(from);
  const ends = keysIn(to);
  const isRoute = (row: number): boolean => starts[row] !== ends[row] && starts[row] !== "" && ends[row] !== "";
  const reached = new Set(ends.filter((_, row) => isRoute(row)));
  const through = new Map(
    starts.flatMap((key, row) => (isRoute(row) && reached.has(key) ? [[key, row] as const] : [])),
  );
  if (through.size === 0) return false;
  const { Supply, Demand, Sources, Destinations } = context.blocks;
  const stocked = await placesWithAmounts(context, from, Supply, Sources);
  const served = await placesWithAmounts(context, to, Demand, Destinations);
  const hubs = stocked && served ? [...through].filter(([key]) => !stocked.has(key) && !served.has(key)) : [];
  const nameAt = (row: number): string => textOf(from.cells[row]);
  for (const [, row] of hubs) context.findings.fault(from.name, placeOf(from, row), passThroughComplaint(nameAt(row)));
  context.findings.notes.add(twoPlacesNote([...through.values()].map(nameAt)));
  return hubs.length > 0;
}

/** The labels that have an amount above 0 beside them. Undefined where that cannot be told. */
async function placesWithAmounts(
  context: ReadContext,
  end: InputBlock,
  amounts?: InputBlock,
  names?: InputBlock,
): Promise<Set<string> | undefined> {
  if (!amounts?.area) return undefined;
  const lines = (await labelLinesOf(context, amounts.area)).map(({ texts }) => texts);
  const isInList =
    amounts.area.sheet === end.area?.sheet &&
    amounts.area.row === end.area.row &&
    amounts.cells.length === end.cells.length;
  const labels = [...(isInList ? [end.cells.map(textOf)] : lines), ...(names ? [names.cells.map(textOf)] : [])];
  const hasAmount = (_: string, k: number): boolean => !isBlank(amounts.cells[k]) && textOf(amounts.cells[k]) !== "0";
  return labels.length > 0 ? new Set(labels.flatMap((texts) => texts.filter(hasAmount).map(keyOf))) : undefined;
}
