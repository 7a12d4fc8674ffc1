// Reading has four stages, each with a folder: fetch the named ranges (cells), work out which cell holds which entry
// (layout, or network), parse the entries (values), and then say what was assumed (notes) and what was left out (suggestions).

import type { Criterion } from "../../model/criteria";
import { InputError } from "../../model/errors";
import { buildProblem } from "../../model/inputs/build";
import { inputFaults } from "../../model/inputs/consistency";
import { INPUT_NAMES } from "../../model/inputs/declarations";
import { entryFor, perOf } from "../../model/inputs/entries";
import type { InputFault } from "../../model/inputs/fault";
import { sizeFault } from "../../model/limits";
import { locationNotes, withEstimatedHops } from "../../model/locations";
import { indices } from "../../model/numbers";
import type { Options } from "../../model/options";
import type { Problem } from "../../model/problem";
import type { Area } from "../area";
import type { Book, Fault } from "../book";
import type { Presentation } from "../presentation";
import type { Setup } from "../setup";
import type { UnusedNumbers } from "../unused";
import { Findings, partAt, partsOf, placeOf, type InputBlock } from "./cells/block";
import { createContext, type ReadContext } from "./cells/context";
import { allPlacesLayout, sharesTable } from "./layout/all-places";
import { twoPlacesNote, unnamedHubsOf } from "./layout/hubs";
import type { InputLayout, PositionedInput } from "./layout/layout";
import { routeListLayout } from "./layout/route-list";
import { locationsLayout, tableLayout } from "./layout/table";
import { networkLayout } from "./network/layout";
import { fleetAssumptions, workbookAssumptions } from "./notes/assumptions";
import { noteDepotClosing } from "./notes/depot-closing";
import { headlineOf } from "./notes/headline";
import { hiddenNotes } from "./notes/hidden-lines";
import { summaryOf } from "./notes/summary";
import { checkCurrentPlan, oldPlanOf } from "./suggestions/old-plan";
import { extensionOf, type RangeExtension } from "./suggestions/extension";
import { withHeadingUnits } from "./values/headings";
import { timeFormatOf } from "./values/time-format";
import { displayUnitsOf } from "./values/units";
import { readValues } from "./values/values";

export interface Reading {
  readonly problem: Problem;
  readonly presentation: Presentation;
  /** What was assumed. */
  readonly notes: readonly string[];
  /** What was taken, and from which cells, in a line. */
  readonly summary: string;
  /** The size of the problem in the analyst's words: "6 depots, 40 shops, 1,240 cases". */
  readonly headline: string;
  /** Numbers within the named ranges that play no part. */
  readonly leftOut: readonly UnusedNumbers[];
  readonly extension?: RangeExtension;
  /** Cells that hold a plan which could be the current one. */
  readonly oldPlan?: Area;
}

/**
 * Cells to problem. It reports every fault that it can find at once. `goal` and `asked` are what was chosen, if
 * anything.
 */
export async function readProblem(
  book: Book,
  setup: Setup,
  goal?: Criterion,
  asked?: Partial<Options>,
): Promise<Reading | { readonly faults: readonly Fault[] }> {
  const { ranges, home } = setup;
  const findings = new Findings();
  const context = await createContext(book, ranges, goal, findings);
  const { cache, blocks, lead } = context;
  checkCurrentPlan(context, setup);

  const isRouteList = !!(ranges.RouteFrom ?? ranges.RouteTo);
  const table = blocks[isRouteList && lead === "SourceLocation" ? "RouteFrom" : lead] ?? blocks[lead];
  const layout = table && (await layoutOf(context, table, isRouteList));
  if (!layout) return { faults: findings.faults };

  const inputs = await withHeadingUnits(context, layout.network?.inputs ?? inputsOf(context, layout), isRouteList);
  const values = await readValues(context, inputs, layout);
  if (findings.faults.length > 0) return { faults: findings.faults };

  const direct = buildProblem(layout.sources.length, layout.destinations.length, values, values.timeUnit);
  const problem = asked?.rounds ? withRounds(direct) : direct;
  if ("message" in problem) return { faults: [problem] };
  for (const fault of inputFaults(problem, asked)) reportAtCell(fault, inputs, problem, findings);
  if (findings.faults.length > 0) return { faults: findings.faults };

  const vehicles = values.numbers.Vehicles;
  if (vehicles?.length === 1 && problem.sources.length > 1 && vehicles[0] < Infinity)
    findings.notes.add(`Vehicles is one number, so each source has ${vehicles[0]}.`);
  const unnamedHubs = unnamedHubsOf(problem);
  if (unnamedHubs.length > 0) findings.notes.add(twoPlacesNote(unnamedHubs));
  await noteDepotClosing(context);
  const timeFormat = await timeFormatOf(context, table, problem, values.isClock);
  const extension = await extensionOf(context, layout.lists, ranges);
  return {
    problem: { ...problem, ...(await displayUnitsOf(context)) },
    presentation: {
      timeFormat,
      isTransposed: layout.isTransposed,
      ...(layout.rowOfRoute && { listedRoutes: routesByRow(table, layout.rowOfRoute) }),
      ...(table.parts && { areaRoutes: routesByArea(inputs) }),
    },
    notes: [
      ...locationNotes(problem),
      ...findings.notes,
      ...hiddenNotes(cache, inputs, problem),
      ...workbookAssumptions(book, setup, problem, layout.network?.inputs),
      ...fleetAssumptions(problem),
    ],
    summary: summaryOf(problem, home, [
      [lead, lead === "SourceLocation" ? undefined : ranges[table.name]],
      ["UnitCost", ranges.TravelTime && ranges.UnitCost],
      ["UnitRevenue", lead === "UnitRevenue" ? undefined : ranges.UnitRevenue],
    ]),
    headline: await headlineOf(context, problem, layout.lists),
    leftOut: findings.leftOut,
    extension,
    oldPlan: await oldPlanOf(context, setup),
  };
}

function inputsOf({ blocks, lead }: ReadContext, layout: InputLayout): PositionedInput[] {
  return INPUT_NAMES.flatMap((name) => {
    const block = blocks[name];
    const positions = layout.positions[name];
    return block && positions ? [{ name, block, positions, isLead: name === lead }] : [];
  });
}

function withRounds(problem: Problem): Problem | Fault {
  try {
    return withEstimatedHops(problem);
  } catch (error) {
    if (error instanceof InputError) return { message: error.message };
    throw error;
  }
}

async function layoutOf(
  context: ReadContext,
  table: InputBlock,
  isRouteList: boolean,
): Promise<InputLayout | undefined> {
  const ofNetwork = await networkLayout(context);
  if (ofNetwork !== "other") return ofNetwork;
  const ofAllPlaces = sharesTable(context) ? await allPlacesLayout(context, table) : "other";
  if (ofAllPlaces !== "other") return ofAllPlaces;
  if (isRouteList) return routeListLayout(context, table);
  const { DestinationLocation } = context.blocks;
  if (context.lead === "SourceLocation")
    return DestinationLocation && locationsLayout(context, table, DestinationLocation);
  const { name, area, cells } = table;
  const unshaped = cells.length > 1 ? "is a list of constants. Point it at a table of cells." : undefined;
  const complaint = area ? sizeFault(area.rows, area.columns) : unshaped;
  return complaint ? context.findings.fault(name, area, complaint) : tableLayout(context, table);
}

/** The model names a fault by its route or place. The analyst needs the cell that gave that entry. */
function reportAtCell(
  { name, index, complaint }: InputFault,
  inputs: readonly PositionedInput[],
  problem: Problem,
  findings: Findings,
): void {
  const input = inputs.find((each) => each.name === name);
  if (!input || index === undefined) return findings.fault(name, input?.block.area, complaint);
  const n = problem.destinations.length;
  const per = perOf(name, input.positions.length, problem.sources.length, n);
  const position = input.positions[entryFor(name, per, index, n)];
  const cell = position < 0 && input.block.parts ? undefined : placeOf(input.block, position);
  findings.fault(name, cell ?? (name === "Products" ? stockAreaOf(inputs, index) : undefined), complaint);
}

/** Products that were found in headings have no cells of their own, so their stocks stand for them. */
function stockAreaOf(inputs: readonly PositionedInput[], product: number): Area | undefined {
  const stock = inputs.find((each) => each.name === "Supply" && each.product === product);
  const position = Array.from(stock?.positions ?? []).find((each) => each >= 0);
  return stock && position !== undefined ? partAt(stock.block, position).part.area : undefined;
}

/** With a table for each product, no cell stands for a whole route. */
function routesByArea(inputs: readonly PositionedInput[]): number[][][] | undefined {
  const lead = inputs.find(({ isLead, product }) => isLead && product === undefined);
  if (!lead) return undefined;
  const routes = routesByRow(lead.block, lead.positions);
  let position = 0;
  return partsOf(lead.block).map(({ area }) =>
    indices(area?.rows ?? 0).map(() => indices(area?.columns ?? 0).map(() => routes[position++])),
  );
}

/** The route in each row of a list, or -1. */
function routesByRow({ cells }: InputBlock, rowOfRoute: ArrayLike<number>): Int32Array {
  const routes = new Int32Array(cells.length).fill(-1);
  for (let route = 0; route < rowOfRoute.length; route++) if (rowOfRoute[route] >= 0) routes[rowOfRoute[route]] = route;
  return routes;
}
