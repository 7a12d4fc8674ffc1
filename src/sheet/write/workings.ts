// What lets the status tell, with no add-in, that the plan or its inputs are no longer as they were solved.

import { sum } from "../../model/numbers";
import { partOf } from "../area";
import { valueOf } from "../steps";
import { styled, type Draft, type PlanBlock } from "./blocks";
import type { ColumnName } from "./columns";
import type { DispatchList } from "./dispatch";
import type { Part } from "./record";
import { counting, fixed, moving, quoted } from "./references";
import { KEPT } from "./rules";
import { EDITED, STATUS, WARNING_CELL } from "./status";

const DECISIONS: readonly ColumnName[] = ["source", "vehicle", "trip", "destination", "quantity"];

/** `blocks` are all the others. */
export function workingsBlock({ live }: Draft, list: DispatchList, blocks: readonly PlanBlock[]): PlanBlock {
  const blockOf = (part: Part): PlanBlock["entries"] => blocks.find((block) => block.part === part)?.entries ?? [];
  const columns = list.columns.flatMap((column, k) => (DECISIONS.includes(column.name) ? { ...column, k } : []));
  const solved = list.entries.map((row, i) => {
    const tests = columns.map(({ name, holds }, j) => {
      const [now, then] = [list.cells[name], moving("Workings", 5 + i, j)];
      return holds === "text" ? `EXACT(${now},${then})` : `(${now}=${then})`;
    });
    return [...columns.map(({ k }) => valueOf(row[k])), live(1, () => `SUMPRODUCT(${tests.join("*")})`)];
  });

  const calculated = blocks.filter(
    ({ part, entries }) => part !== "Inputs" && entries.flat().some((entry) => typeof entry === "object"),
  );
  const formulas = calculated.map(
    ({ part, entries }) => `SUMPRODUCT(ISFORMULA(${fixed(part, 0, 0, entries.length, entries[0].length)})*1)`,
  );
  const written = calculated.flatMap(({ entries }) => entries.flat()).filter((entry) => typeof entry === "object");
  const figures = blockOf("Figures")[1].flatMap((entry, k) => {
    const value = valueOf(entry);
    return typeof value === "number" ? differs(fixed("Figures", 1, k), value, 1e-6) : [];
  });
  const edits = [
    `SUMPRODUCT((${fixed("Workings", 5, columns.length, solved.length)}<>1)*1)`,
    `(ROWS(${list.cells.source})<>${solved.length})`,
    `(${fixed("Checks", 1, 1)}<>"${KEPT}")`,
    `(${formulas.join("+")}<>${written.length})`,
    ...figures,
  ];

  const broken = blockOf("Checks")
    .slice(1)
    .map((_, k) => `IF(${fixed("Checks", 1 + k, 1)}="${KEPT}","",", "&${fixed("Checks", 1 + k, 0)})`)
    .join("&");
  const edited = `${quoted(`${EDITED} `)}&IF(${broken}="","No rule is broken.","Broken: "&MID(${broken},3,999)&". See the checks below the list.")`;
  const warning = `IF(${fixed("Workings", 1, 1)}>0,${quoted(STATUS.changed)},IF(${fixed("Workings", 2, 1)}>0,${edited},""))`;
  const entries = [
    ["The plan as it was solved, for the status"],
    ["Changed inputs", live(0, () => inputsChanged(blockOf("Inputs")))],
    ["Signs of edits", live(0, () => edits.join("+"))],
    ["Warning"],
    [...columns.map(({ heading }) => heading), "In the list"],
    ...solved,
  ];
  entries[WARNING_CELL.row][WARNING_CELL.column] = live("", () => warning);
  return {
    part: "Workings",
    gap: 1,
    entries,
    dress: (corner) => [
      styled(partOf(corner, 0, 0), "heading"),
      styled(partOf(corner, 1, 0, 3), "label"),
      styled(partOf(corner, 4, 0, 1, columns.length + 1), "label"),
      styled(partOf(corner, 5, 0, solved.length, columns.length + 1), "row"),
    ],
  };
}

function differs(formula: string, value: number, tolerance: number): string {
  const written = (number: number): string => String(Number(number.toPrecision(15))).toUpperCase();
  return `(ABS(${formula}-${written(value)})>${written(tolerance * Math.abs(value) + 1e-12)})`;
}

/** Each cell has a weight of its own, so that numbers which change places change the sum too. */
function inputsChanged(entries: PlanBlock["entries"]): string {
  const rows = entries.slice(2).map((row) => row.slice(1).map(valueOf));
  const width = rows[0].length;
  const cells = fixed("Inputs", 2, 1, rows.length, width);
  const terms = rows.flatMap((row, i) =>
    row.flatMap((value, j) => (typeof value === "number" ? value * Math.sqrt((i + 1) * width + j + 1) : [])),
  );
  const weighted = `SUMPRODUCT(${cells},SQRT(${counting("ROW", cells)}*${width}+${counting("COLUMN", cells)}))`;
  return `(COUNT(${cells})<>${terms.length})+${differs(weighted, sum(terms), 1e-11)}`;
}
