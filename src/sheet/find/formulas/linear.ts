import { sum } from "../../../model/numbers";
import { cellCount, fullAddressOf, overlap, partOf, type Area } from "../../area";
import { keyOf } from "../../cell";
import type { Survey } from "../survey";
import { referencesOf, type Expression } from "./parse";

/** A number times some cells, and at most one changing cell. */
export interface Term {
  readonly variable?: number;
  readonly scale: number;
  readonly cells: readonly Area[];
  /** The scale times the cells' saved values. NaN where a part was not understood. */
  readonly value: number;
  /** The column of labels by which SUMIF picked it. */
  readonly pickedBy?: Area;
}

/** A sum of terms. */
export type Form = readonly Term[];

export interface Forms {
  readonly columns: number;
  /** Row by row. */
  readonly forms: readonly Form[];
}

/** A formula that is no weighted sum of the changing cells. The message completes "which …". */
export class NotLinear extends Error {}

const MAX_DEPTH = 150;
const UNKNOWN: Form = [{ scale: NaN, cells: [], value: NaN }];
const varies = (form: Form): boolean => form.some(({ variable }) => variable !== undefined);
const one = (form: Form): Forms => ({ columns: 1, forms: [form] });
const constant = (value: number): Form => [{ scale: value, cells: [], value }];

export function valueOf(form: Form): number {
  return sum(form.map(({ value }) => value));
}

/** Follows references back to the changing cells, and keeps track of the cells that weigh them. No formula is run. */
export class Tracer {
  /** The changing cells, one by one. */
  readonly variables: Area[] = [];
  private readonly known = new Map<string, Map<number, Form>>();
  private depth = 0;
  /** Work that is left. It keeps a tangle of formulas near-linear in the cells. */
  private allowance: number;

  constructor(
    private readonly survey: Survey,
    changing: readonly Area[],
  ) {
    for (const area of changing) {
      for (const cell of cellsOf(area)) {
        if (this.knownOn(cell).has(keyAt(cell))) continue;
        this.knownOn(cell).set(keyAt(cell), [
          { variable: this.variables.push(cell) - 1, scale: 1, cells: [], value: 1 },
        ]);
      }
    }
    this.allowance = 2_000_000 + 30 * this.variables.length;
  }

  trace(expression: Expression): Forms {
    if (expression.kind === "number") return one(constant(expression.value));
    if (expression.kind === "area") return this.traceArea(expression.area);
    if (expression.kind !== "call") return one(UNKNOWN);
    if (++this.depth > MAX_DEPTH) throw new NotLinear("goes through too many formulas to follow");
    try {
      return this.call(expression);
    } finally {
      this.depth--;
    }
  }

  private call(expression: Expression & { kind: "call" }): Forms {
    const { name, args } = expression;
    const traced = (): Forms[] => args.map((arg) => this.trace(arg));
    const product = (all: Forms[]): Forms => all.reduce((a, b) => this.pairwise(a, b, (x, y) => this.times(x, y)));
    const total = (all: Forms[]): Forms => one(this.spend(all.flatMap(({ forms }) => forms.flat())));
    if (name === "SUM") return total(traced());
    if (name === "SUMPRODUCT") return total([product(traced())]);
    if (name === "*") return product(traced());
    if (name === "PRODUCT") return product(traced().flatMap(({ forms }) => forms.map(one)));
    if (name === "+" || name === "-") {
      const signed = (y: Form): Form => (name === "+" ? y : this.times(y, constant(-1)));
      const all = traced();
      if (name === "+" && all.every(({ forms }) => forms.length === 1)) return total(all);
      return all.reduce((a, b) => this.pairwise(a, b, (x, y) => this.spend([...x, ...signed(y)])));
    }
    if (name === "/") {
      const [a, b] = traced();
      if (!b.forms.some(varies)) return this.pairwise(a, b, (x, y) => this.times(x, constant(1 / valueOf(y))));
    }
    if (name === "TRANSPOSE") {
      const [{ columns, forms }] = traced();
      const rows = forms.length / columns;
      return { columns: rows, forms: forms.map((_, k) => forms[(k % rows) * columns + Math.floor(k / rows)]) };
    }
    const picked =
      name === "SUMIF"
        ? this.pick(args[2], args[0], args[1])
        : name === "SUMIFS" && args.length === 3 && this.pick(args[0], args[1], args[2]);
    if (picked) return one(picked);
    // A lookup or a rounding of data is just data. Only its own references can bring the changing cells in.
    if (referencesOf(expression).some((area) => this.traceArea(area).forms.some(varies)))
      throw new NotLinear(`uses ${/^\w/.test(name) ? name : "more than sums and products"} on the changing cells`);
    return one(UNKNOWN);
  }

  /** The part of a column whose labels equal a key. */
  private pick(summed?: Expression, labels?: Expression, key?: Expression): Form | undefined {
    if (summed?.kind !== "area" || labels?.kind !== "area" || !key || key.kind === "call" || key.kind === "unknown")
      return undefined;
    const textAt = ({ sheet, row, column }: Area): string => keyOf(this.survey.grid(sheet)?.text(row, column) ?? "");
    const wanted = key.kind === "area" ? textAt(key.area) : keyOf(key.kind === "text" ? key.text : String(key.value));
    const used = this.filled(labels.area);
    if (!used || /^[<>=]|[*?]/.test(wanted)) return undefined;
    this.spend({ length: cellCount(used) / 8 });
    return cellsOf(used).flatMap((label) =>
      textAt(label) === wanted
        ? this.traceCell(partOf(summed.area, label.row - labels.area.row, label.column - labels.area.column)).map(
            (term) => ({ ...term, pickedBy: labels.area }),
          )
        : [],
    );
  }

  /** Whole columns count only as far as the sheet is filled. */
  private filled(area: Area): Area | undefined {
    const { row = 0, column = 0, rows = 0, columns = 0 } = this.survey.grid(area.sheet)?.bounds ?? {};
    const isWhole = area.rows >= 65_536 || area.columns >= 16_384;
    return isWhole
      ? overlap(area, { sheet: area.sheet, row: 0, column: 0, rows: row + rows, columns: column + columns })
      : area;
  }

  private traceArea(whole: Area): Forms {
    const area = this.filled(whole);
    if (!area) return one([]);
    this.spend({ length: cellCount(area) });
    return { columns: area.columns, forms: cellsOf(area).map((cell) => this.traceCell(cell)) };
  }

  private traceCell(given: Area): Form {
    const grid = this.survey.grid(given.sheet);
    const cell = grid && grid.sheet !== given.sheet ? { ...given, sheet: grid.sheet } : given;
    const known = this.knownOn(cell);
    const seen = known.get(keyAt(cell));
    if (seen?.length === 0) throw new NotLinear(`goes round in a circle at ${fullAddressOf(cell)}`);
    if (seen) return seen;
    const value = !grid ? NaN : grid.isBlank(cell.row, cell.column) ? 0 : grid.number(cell.row, cell.column);
    const own: Form = [{ scale: 1, cells: [cell], value }];
    const expression = grid && this.survey.expressionAt(grid, cell.row, cell.column);
    if (!expression) return own;
    known.set(keyAt(cell), []);
    // A bare reference adds no depth of its own in `trace`.
    const { forms } = this.trace({ kind: "call", name: "+", args: [expression] });
    if (forms.length > 1 && forms.some(varies)) throw new NotLinear(`has an array formula in ${fullAddressOf(cell)}`);
    const form = varies(forms[0]) ? forms[0] : own;
    known.set(keyAt(cell), form);
    return form;
  }

  private pairwise(a: Forms, b: Forms, combine: (x: Form, y: Form) => Form): Forms {
    const rowsOf = ({ columns, forms }: Forms): number => forms.length / columns;
    const [rows, columns] = [Math.max(rowsOf(a), rowsOf(b)), Math.max(a.columns, b.columns)];
    const at = (side: Forms, k: number): Form =>
      side.forms[(Math.floor(k / columns) % rowsOf(side)) * side.columns + ((k % columns) % side.columns)];
    this.spend({ length: rows * columns });
    return { columns, forms: Array.from({ length: rows * columns }, (_, k) => combine(at(a, k), at(b, k))) };
  }

  private times(a: Form, b: Form): Form {
    if (varies(a) && varies(b)) throw new NotLinear("multiplies changing cells by each other");
    this.spend({ length: a.length * b.length });
    return a.flatMap((x) =>
      b.map((y) => ({
        variable: x.variable ?? y.variable,
        scale: x.scale * y.scale,
        cells: [...x.cells, ...y.cells],
        value: x.value * y.value,
        pickedBy: x.pickedBy ?? y.pickedBy,
      })),
    );
  }

  private spend<Work extends { readonly length: number }>(work: Work): Work {
    if ((this.allowance -= work.length) < 0) throw new NotLinear("goes through too many formulas to follow");
    return work;
  }

  private knownOn({ sheet }: Area): Map<number, Form> {
    const known = this.known.get(sheet) ?? new Map<number, Form>();
    this.known.set(sheet, known);
    return known;
  }
}

function keyAt({ row, column }: Area): number {
  return row * 16_384 + column;
}

function cellsOf(area: Area): Area[] {
  return Array.from({ length: cellCount(area) }, (_, k) =>
    partOf(area, Math.floor(k / area.columns), k % area.columns),
  );
}
