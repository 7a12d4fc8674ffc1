// The formulas work on copies of the inputs as they were read, since the analyst's cells may be in any
// layout, unit or words.

import { vehiclePools } from "../../../model/fleet";
import { VEHICLE_TYPE_COLUMNS, type VehicleTypeNumber } from "../../../model/inputs/vehicle-types";
import { clean, indices } from "../../../model/numbers";
import { partOf, type Area } from "../../area";
import type { Step } from "../../steps";
import type { NumberFormats } from "../format/number-formats";
import type { FormulaContext, InputCopies, PoolCells } from "../formulas/context";
import { absolute } from "../formulas/references";
import type { Report } from "../report";
import { styled, type EntryRows, type PlanBlock } from "./block";
import { copiedInputs, type CopiedInput } from "./copied-inputs";

export interface PlacedCopy extends CopiedInput {
  /** Its numbers, counted from the block's corner. */
  readonly cells: Omit<Area, "sheet">;
  readonly titleRow: number;
}

interface InputsBlock {
  readonly block: PlanBlock;
  readonly references: Pick<FormulaContext, "copies" | "productCopies" | "labels" | "pools">;
  readonly placed: readonly PlacedCopy[];
}

/** A copy with a row for each source goes below its title, and any other beside it. */
export function inputsBlock(report: Report, { inCells, formatOf }: NumberFormats): InputsBlock {
  const { sources, destinations, products = [] } = report.problem;
  const productNames = products.map(({ name }) => name);
  const entries: EntryRows = [["Inputs as they were read, for the formulas"], ["", ...destinations]];
  const copies: InputCopies = {};
  const productCopies = products.map((): InputCopies => ({}));
  const placed: PlacedCopy[] = [];
  for (const input of copiedInputs(report)) {
    const { key, title, per, values, isTime, isByProduct, product } = input;
    const isSingle = typeof values === "number";
    const hasRows = !isSingle && (per !== "destination" || isByProduct);
    const hasColumns = !isSingle && (per !== "source" || isByProduct);
    const ownHeadings = isByProduct && per === "source" ? productNames : undefined;
    const columns = hasColumns ? (ownHeadings ?? destinations).length : 1;
    const rowOf = (i: number): EntryRows[number] =>
      indices(columns).map((j) => {
        const value = isSingle ? values : values[i * columns + j];
        if (value === Infinity) return "";
        return isTime ? inCells(value) : value;
      });
    const titleRow = entries.length;
    const rowLabels = per === "hop" ? destinations : per === "destination" ? productNames : sources;
    if (hasRows) entries.push([title, ...(ownHeadings ?? [])], ...rowLabels.map((label, i) => [label, ...rowOf(i)]));
    else entries.push([title, ...rowOf(0)]);
    const row = hasRows ? titleRow + 1 : titleRow;
    const rows = entries.length - row;
    const all = absolute("Inputs", row, 1, rows, columns);
    const owner = product === undefined ? copies : productCopies[product];
    owner[key] = {
      all,
      indexed: (i, j) => (rows * columns > 1 ? `INDEX(${all},${hasRows ? i : 1},${hasColumns ? j : 1})` : all),
      at: (i, j) => absolute("Inputs", row + (hasRows ? i : 0), 1 + (hasColumns ? j : 0)),
    };
    placed.push({ ...input, titleRow, cells: { row, column: 1, rows, columns } });
  }
  // The first copy is always the table of routes.
  const labels = {
    sources: absolute("Inputs", placed[0].cells.row, 0, sources.length),
    destinations: absolute("Inputs", 1, 1, 1, destinations.length),
  };
  const fleetRow = entries.length;
  const fleet = fleetCopy(report, inCells, fleetRow);
  entries.push(...(fleet?.entries ?? []));
  const copyLooks = (area: Area, { titleRow, cells, isTime }: PlacedCopy): Step[] => {
    const label = styled(partOf(area, titleRow, 0), "label");
    const numbers = partOf(area, cells.row, cells.column, cells.rows, cells.columns);
    return isTime ? [label, { kind: "format", area: numbers, format: formatOf("duration", "") }] : [label];
  };
  const looks = (area: Area): Step[] => [
    styled(partOf(area, 0, 0), "heading"),
    styled(partOf(area, 1, 1, 1, destinations.length), "header"),
    styled(partOf(area, 2, 0, entries.length - 2), "row"),
    ...placed.flatMap((copy) => copyLooks(area, copy)),
    ...(fleet ? [styled(partOf(area, fleetRow, 0, 1, fleet.entries[0].length), "label")] : []),
  ];
  const block: PlanBlock = { part: "Inputs", gap: 2, isAnchored: true, entries, looks };
  return { block, references: { copies, productCopies, labels, pools: fleet?.cells }, placed };
}

/** A row for each kind of vehicle at each source, under headings in the block's row `top`. */
function fleetCopy(
  { problem, options }: Report,
  inCells: NumberFormats["inCells"],
  top: number,
): { entries: EntryRows; cells: PoolCells } | undefined {
  const { fleet, sources } = problem;
  if (!fleet) return undefined;
  const keys = Object.keys(VEHICLE_TYPE_COLUMNS) as VehicleTypeNumber[];
  const rows = vehiclePools(problem, options).map(({ source, vehicleType = 0 }) => {
    // A cost for each hour is one for each day where the cells hold clock times.
    const type = {
      ...fleet[vehicleType],
      drivingCost: clean(fleet[vehicleType].drivingCost * Math.round(1 / inCells(1))),
    };
    return [sources[source], type.name, ...keys.map((key) => (type[key] < Infinity ? type[key] : ""))];
  });
  const columns = ["source", "name", ...keys].map((key, j) => [key, absolute("Inputs", top + 1, j, rows.length)]);
  return {
    entries: [["Kinds of vehicle", "Kind", ...keys.map((key) => VEHICLE_TYPE_COLUMNS[key].title)], ...rows],
    cells: Object.fromEntries(columns) as PoolCells,
  };
}
