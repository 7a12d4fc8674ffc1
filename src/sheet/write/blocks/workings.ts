// The formulas by which the status can tell, without the add-in, that the plan or its inputs have changed.

import { sum } from "../../../model/numbers";
import { partOf } from "../../area";
import type { PlanPart } from "../../plan-record";
import { valueOf, type CellEntry } from "../../steps";
import { isProductField, type DispatchField } from "../formulas/context";
import { positions, quoted } from "../formulas/expressions";
import { absolute, relative } from "../formulas/references";
import { PASSED } from "../formulas/verdicts";
import { EDITED, STATUS, WARNING_CELL } from "../status";
import { styled, type BlockContext, type EntryRows, type PlanBlock } from "./block";
import type { DispatchList } from "./dispatch-list";

/** The columns of the dispatch list that say what the plan is. The others follow from them. */
const DECISIONS: readonly DispatchField[] = [
  "source",
  "vehicle",
  "vehicleType",
  "trip",
  "stop",
  "destination",
  "quantity",
];
/** Where the block's copy of the list begins. */
export const FIRST_COPY_ROW = 5;

export function workingsBlock(context: BlockContext, list: DispatchList, others: readonly PlanBlock[]): PlanBlock {
  const { calculated } = context;
  const entriesOf = (part: PlanPart): EntryRows => others.find((block) => block.part === part)?.entries ?? [];
  const columns = list.columns.flatMap((column, index) =>
    DECISIONS.includes(column.field) || isProductField(column.field) ? { ...column, index } : [],
  );
  // Each row as it was solved, and how often it is in the list now.
  const solvedRows = list.entries.slice(0, -list.spareRows).map((row, i) => {
    const tests = columns.flatMap(({ field, holds, formula }, j) => {
      // A quantity that is the sum of products follows from them, and may differ by rounding error.
      if (formula) return [];
      const listed = list.cells[field];
      const solved = relative("Workings", FIRST_COPY_ROW + i, j);
      return holds === "text" ? `EXACT(${listed},${solved})` : `(${listed}=${solved})`;
    });
    return [...columns.map(({ index }) => valueOf(row[index])), calculated(1, () => `SUMPRODUCT(${tests.join("*")})`)];
  });
  const signsOfEdits = [
    `SUMPRODUCT((${absolute("Workings", FIRST_COPY_ROW, columns.length, solvedRows.length)}<>1)*1)`,
    `(SUMPRODUCT((${list.cells.quantity}<>0)*1)<>${list.rows.length})`,
    // The first check compares the list with the table of quantities.
    `(${absolute("Checks", 1, 1)}<>"${PASSED}")`,
    formulaCountChanged(others),
    ...figuresChanged(entriesOf("Figures")),
  ];
  const entries = [
    ["The plan as it was solved, for the status"],
    ["Changed inputs", calculated(0, () => inputsChanged(entriesOf("Inputs")))],
    ["Signs of edits", calculated(0, () => signsOfEdits.join("+"))],
    ["Warning"],
    [...columns.map(({ heading }) => heading), "In the list"],
    ...solvedRows,
  ];
  entries[WARNING_CELL.row][WARNING_CELL.column] = calculated("", () => warningFormula(entriesOf("Checks")));
  return {
    part: "Workings",
    gap: 1,
    isAnchored: true,
    entries,
    looks: (area) => [
      styled(partOf(area, 0, 0), "heading"),
      styled(partOf(area, 1, 0, 3), "label"),
      styled(partOf(area, FIRST_COPY_ROW - 1, 0, 1, columns.length + 1), "label"),
      styled(partOf(area, FIRST_COPY_ROW, 0, solvedRows.length, columns.length + 1), "row"),
    ],
  };
}

function warningFormula(checks: EntryRows): string {
  // The labels of the checks that fail, each after a comma and a space.
  const broken = checks
    .slice(1)
    .map((_, k) => `IF(${absolute("Checks", 1 + k, 1)}="${PASSED}","",", "&${absolute("Checks", 1 + k, 0)})`)
    .join("&");
  const edited = `${quoted(`${EDITED} `)}&IF(${broken}="","No rule is broken.","Broken: "&MID(${broken},3,999)&". See the checks below the list.")`;
  const changedInputs = absolute("Workings", 1, 1);
  const signsOfEdits = absolute("Workings", 2, 1);
  return `IF(${changedInputs}>0,${quoted(STATUS.changed)},IF(${signsOfEdits}>0,${edited},""))`;
}

/** Typing over a formula lowers their count. */
function formulaCountChanged(blocks: readonly PlanBlock[]): string {
  const isFormula = (entry: CellEntry): boolean => typeof entry === "object";
  const counted = blocks.filter(({ part, entries }) => part !== "Inputs" && entries.flat().some(isFormula));
  const counts = counted.map(
    ({ part, entries }) => `SUMPRODUCT(ISFORMULA(${absolute(part, 0, 0, entries.length, entries[0].length)})*1)`,
  );
  const written = counted.flatMap(({ entries }) => entries.flat()).filter(isFormula).length;
  return `(${counts.join("+")}<>${written})`;
}

function figuresChanged([, figures]: EntryRows): string[] {
  return figures.flatMap((entry, k) => {
    const value = valueOf(entry);
    return typeof value === "number" ? differs(absolute("Figures", 1, k), value, 1e-6) : [];
  });
}

/** A checksum of the inputs. Each cell has a weight of its own, so that numbers which change places change it too. */
function inputsChanged(entries: EntryRows): string {
  const rows = entries.slice(2).map((row) => row.slice(1).map(valueOf));
  const width = rows[0].length;
  const cells = absolute("Inputs", 2, 1, rows.length, width);
  const terms = rows.flatMap((row, i) =>
    row.flatMap((value, j) => (typeof value === "number" ? value * Math.sqrt((i + 1) * width + j + 1) : [])),
  );
  const checksum = `SUMPRODUCT(${cells},SQRT(${positions("ROW", cells)}*${width}+${positions("COLUMN", cells)}))`;
  return `(COUNT(${cells})<>${terms.length})+${differs(checksum, sum(terms), 1e-11)}`;
}

function differs(formula: string, value: number, relativeTolerance: number): string {
  const literal = (number: number): string => String(Number(number.toPrecision(15))).toUpperCase();
  return `(ABS(${formula}-${literal(value)})>${literal(relativeTolerance * Math.abs(value) + 1e-12)})`;
}
