import { overlap, partOf, type Area } from "./area";
import { findName, type Book, type DefinedName, type HiddenLines, type SheetInfo, type TableInfo } from "./book";
import { cellOf, type Cell, type Value } from "./cell";
import type { Step, Style } from "./steps";

/** Each layer is a sparse list of sparse rows. */
export interface MemorySheet extends SheetInfo {
  readonly values: Value[][];
  readonly formats: string[][];
  readonly formulas: string[][];
  readonly styles: Style[][];
  readonly widths: number[];
  readonly merged: Area[];
  readonly hidden: { readonly rows: number[]; readonly columns: number[] };
  readonly tables: TableInfo[];
}

export function put<T>(layer: T[][], row: number, column: number, item: T): void {
  (layer[row] ??= [])[column] = item;
}

/** A workbook without Excel: an opened file, a file to be written, or the preview's. */
export class MemoryBook implements Book {
  readonly sheets: MemorySheet[] = [];
  names: DefinedName[] = [];
  readonly isProtected = false;
  readonly hasCharts = false;
  isManual = false;
  decimalMark?: "." | ",";

  addSheet(name: string, isHidden = false): MemorySheet {
    const layers = { values: [], formats: [], formulas: [], styles: [], widths: [], merged: [], tables: [] };
    const sheet = { name, isHidden, isProtected: false, ...layers, hidden: { rows: [], columns: [] } };
    this.sheets.push(sheet);
    return sheet;
  }

  sheet(name: string): MemorySheet {
    const sheet = this.sheets.find((candidate) => candidate.name === name);
    if (!sheet) throw new Error(`The workbook has no sheet called ${name}.`);
    return sheet;
  }

  async read({ sheet, row, column, rows, columns }: Area): Promise<Cell[][]> {
    const { values, formats } = this.sheet(sheet);
    return Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, (_, j) =>
        cellOf(values[row + i]?.[column + j] ?? "", formats[row + i]?.[column + j]),
      ),
    );
  }

  async readFormulas({ sheet, row, column, rows, columns }: Area): Promise<(string | undefined)[][]> {
    const { formulas } = this.sheet(sheet);
    return Array.from({ length: rows }, (_, i) => formulas[row + i]?.slice(column, column + columns) ?? []);
  }

  async mergedIn(area: Area): Promise<Area[]> {
    return this.sheet(area.sheet).merged.filter((merged) => overlap(merged, area));
  }

  async hiddenIn({ sheet, row, column, rows, columns }: Area): Promise<HiddenLines> {
    const { hidden } = this.sheet(sheet);
    return {
      rows: hidden.rows.filter((k) => k >= row && k < row + rows),
      columns: hidden.columns.filter((k) => k >= column && k < column + columns),
    };
  }

  async tables(): Promise<TableInfo[]> {
    return this.sheets.flatMap((sheet) => sheet.tables);
  }

  async formatAt({ sheet, row, column }: Area): Promise<string> {
    return this.sheet(sheet).formats[row]?.[column] ?? "General";
  }

  async filledPart(area: Area): Promise<Area | undefined> {
    return around(this.sheet(area.sheet).values, area);
  }

  async formulasIn(area: Area): Promise<Area | undefined> {
    const all = around(this.sheet(area.sheet).formulas, area);
    return all && around(this.sheet(area.sheet).formulas, partOf(all, 0, 0, 1, all.columns));
  }

  async hasLockedCells(): Promise<boolean> {
    return false;
  }

  /** Charts, printing and the selection have no counterpart here. */
  apply(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === "addSheet") this.addSheet(step.sheet);
      else if (step.kind === "define") this.define(step);
      else if (step.kind === "width") {
        for (let j = 0; j < step.area.columns; j++)
          this.sheet(step.area.sheet).widths[step.area.column + j] = step.characters;
      } else if ("area" in step && step.kind !== "show") this.change(step);
    }
  }

  private define({ name, scope, as }: Step & { kind: "define" }): void {
    const old = findName(this, name, scope);
    this.names = this.names.filter((defined) => defined !== old);
    if (as !== null) this.names.push({ name, scope, target: as });
  }

  private change(step: Step & { kind: "clear" | "write" | "format" | "style" }): void {
    const { area } = step;
    const { values, formats, formulas, styles } = this.sheet(area.sheet);
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        if (step.kind === "format") put(formats, row, column, step.format);
        else if (step.kind === "style") put(styles, row, column, step.style);
        else if (step.kind === "clear")
          for (const layer of [values, formats, formulas, styles]) delete layer[row]?.[column];
        else {
          const entry = step.entries[row - area.row][column - area.column];
          put(values, row, column, typeof entry === "object" ? entry.value : entry);
          if (typeof entry === "object") put(formulas, row, column, entry.formula);
          else delete formulas[row]?.[column];
        }
      }
    }
  }
}

function around(layer: readonly (readonly Value[])[], area: Area): Area | undefined {
  let [top, bottom, left, right] = [Infinity, -1, Infinity, -1];
  for (let row = area.row; row < Math.min(layer.length, area.row + area.rows); row++) {
    const line = layer[row] ?? [];
    for (let column = area.column; column < Math.min(line.length, area.column + area.columns); column++) {
      if ((line[column] ?? "") === "") continue;
      [top, bottom, left, right] = [Math.min(top, row), row, Math.min(left, column), Math.max(right, column)];
    }
  }
  return overlap(area, {
    sheet: area.sheet,
    row: top,
    column: left,
    rows: bottom < 0 ? -Infinity : bottom - top + 1,
    columns: right - left + 1,
  });
}
