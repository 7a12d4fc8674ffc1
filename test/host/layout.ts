// A sheet's page, frozen panes and filter. office.js itself refuses each below its requirement set: 1.9, 1.7 and 1.9.
import { fail, locate, type BookState, type SheetState } from "./state";

export function pageLayout({ page }: SheetState): object {
  const address = (key: string, pattern: RegExp) => (given: string) =>
    void (page[key] = pattern.test(given) ? given : fail("InvalidArgument", `${given} is no ${key}.`));
  const kept = (key: string): PropertyDescriptor => ({ set: (value: unknown) => void (page[key] = value) });
  const members = {
    SetPrintArea: address("PrintArea", /^[A-Z]+\d+:[A-Z]+\d+(,[A-Z]+\d+:[A-Z]+\d+)*$/),
    SetPrintTitleRows: address("PrintTitleRows", /^\d+:\d+$/),
    SetPrintTitleColumns: address("PrintTitleColumns", /^[A-Z]+:[A-Z]+$/),
    SetPrintMargins: (unit: string, margins: object) => void (page.Margins = { unit, ...margins }),
    HeadersFooters: { DefaultForAllPages: Object.defineProperty({}, "CenterFooter", kept("CenterFooter")) },
  };
  return Object.defineProperties(members, { Orientation: kept("Orientation"), Zoom: kept("Zoom") });
}

export function freezePanes(sheet: SheetState): object {
  return {
    Unfreeze: () => void (sheet.frozenRows = 0),
    FreezeRows: (count: number) => void (sheet.frozenRows = count),
  };
}

/** A sheet has one filter. Removing it shows the rows that it hid. */
export function autoFilter(book: BookState, sheet: SheetState): object {
  return {
    Remove: (): void => {
      if (sheet.isProtected) fail("AccessDenied", "The sheet is protected.");
      const { row = 0, rows = 0 } = sheet.filter ?? {};
      if (sheet.hidden) sheet.hidden.rows = sheet.hidden.rows.filter((k) => k < row || k >= row + rows);
      delete sheet.filter;
    },
    Apply: ({ Address }: { Address: string }): void => {
      if (sheet.filter) fail("InvalidOperation", "The sheet has a filter on another range.");
      sheet.filter = locate(book, Address)?.box;
    },
  };
}
