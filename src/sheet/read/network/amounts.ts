// Which places have goods and which need them, as far as that settles the shape of the network.

import { fullAddressOf } from "../../area";
import { textOf, type Cell } from "../../cell";
import { listRole } from "../../vocabulary/roles";
import { partsOf, type InputBlock } from "../cells/block";
import type { ReadContext } from "../cells/context";
import { headingsOf } from "../values/headings";
import { forEachOpenRoute, isNothingOrZero, numberAt, placeLabelsOf, type LabelledArea } from "./labelled-area";

/** A minus before a number, or the brackets of an accountant around it. */
const NEGATIVE_TEXT = /^[-−–]\s*(\d.*)$|^\((\d.*)\)$/;

function isNegative(cell: Cell): boolean {
  return typeof cell === "number" ? cell < 0 : typeof cell === "string" && NEGATIVE_TEXT.test(textOf(cell));
}

/** Supply and Demand name the same cells, and the sign of each says which it is. */
export function hasSignedAmounts({ blocks: { Supply, Demand } }: ReadContext): boolean {
  const addressesOf = (block: InputBlock): string =>
    partsOf(block)
      .map(({ area }) => area && fullAddressOf(area))
      .join();
  return !!Supply?.area && !!Demand && addressesOf(Supply) === addressesOf(Demand) && Supply.cells.some(isNegative);
}

/** The places with an amount other than 0. Undefined where one constant stands for all. */
export function placesWithAmounts(
  areas: readonly LabelledArea[],
  counts = (cell: Cell): boolean => !isNothingOrZero(cell),
): Set<number> | undefined {
  const places = new Set<number>();
  for (const area of areas) {
    const labels = placeLabelsOf(area);
    if (!labels) return undefined;
    area.block.cells.forEach((cell, position) => {
      if (counts(cell)) places.add(numberAt(labels, area.block, position));
    });
  }
  return places;
}

/** The areas of Supply and of Demand, each with its own amounts made positive and 0 for the others. */
export async function splitBySign(
  context: ReadContext,
  areas: readonly LabelledArea[],
  routes: readonly LabelledArea[],
): Promise<Record<"Supply" | "Demand", LabelledArea[]>> {
  const suppliesAreNegative = negativesSend(areas, routes) ?? (await isHeadedAsDemand(context, areas));
  const [positive, negative] = suppliesAreNegative ? ["demands", "supplies"] : ["supplies", "demands"];
  context.findings.notes.add(`Positive amounts are taken as ${positive}, and negative ones as ${negative}.`);
  const sizeOf = (cell: Cell): Cell => (typeof cell === "number" ? -cell : textOf(cell).replace(NEGATIVE_TEXT, "$1$2"));
  const blockOf = (name: "Supply" | "Demand", block: InputBlock): InputBlock => {
    const takesNegatives = suppliesAreNegative === (name === "Supply");
    const cells = block.cells.map((cell): Cell => {
      if (isNegative(cell)) return takesNegatives ? sizeOf(cell) : 0;
      return takesNegatives && cell !== "" ? 0 : cell;
    });
    return { ...block, name, cells };
  };
  return {
    Supply: areas.map((area) => ({ ...area, block: blockOf("Supply", area.block) })),
    Demand: areas.map((area) => ({ ...area, block: blockOf("Demand", area.block), from: undefined, to: area.from })),
  };
}

/** Goods can only leave a place that no route leads to. */
function negativesSend(areas: readonly LabelledArea[], routes: readonly LabelledArea[]): boolean | undefined {
  const starts = new Set<number>();
  const ends = new Set<number>();
  for (const area of routes) {
    forEachOpenRoute(area, (from, to) => {
      starts.add(from);
      ends.add(to);
    });
  }
  const negatives = placesWithAmounts(areas, isNegative);
  let votes = 0;
  for (const place of placesWithAmounts(areas) ?? [])
    votes += (Number(starts.has(place)) - Number(ends.has(place))) * (negatives?.has(place) ? 1 : -1);
  return votes === 0 ? undefined : votes > 0;
}

async function isHeadedAsDemand(context: ReadContext, [first]: readonly LabelledArea[]): Promise<boolean> {
  const [heading = ""] = first?.block.area ? await headingsOf(context, first.block.area) : [];
  return listRole(heading) === "Demand" && !/supply/i.test(heading);
}
