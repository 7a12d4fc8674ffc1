// The formulas of Plan sheets, by the preview's calculator. The tests of saved files hold that to LibreOffice.
import { calculator, FormulaError, type Cells } from "../../src/preview/calculate";
import { named, put, type BookState, type SheetState } from "./state";

export function calculate(book: BookState, sheet: SheetState): void {
  const cells: Cells = {
    formula: (name, row, column) => named(book.sheets, name)?.formulas[row]?.[column] ?? undefined,
    value: (name, row, column) => named(book.sheets, name)?.values[row]?.[column] ?? undefined,
  };
  const valueAt = calculator(cells, sheet.name);
  sheet.formulas.forEach((line, row) =>
    line?.forEach((formula, column) => {
      if (!formula) return;
      const value = valueAt(row, column);
      put(sheet.values, row, column, value instanceof FormulaError ? value.message : value);
    }),
  );
}

/** What Excel does after any change, unless it calculates only on request. */
export function calculatePlans(book: BookState): void {
  if (book.isManual) return;
  for (const sheet of book.sheets) if (named(sheet.names, "Planner_Source")) calculate(book, sheet);
}
