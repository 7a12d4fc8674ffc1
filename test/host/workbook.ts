import { calculate, calculateModels } from "./calculation";
import { autoFilter, freezePanes, pageBreaks, pageLayout, rangeAreas } from "./layout";
import { storedFormula } from "./names";
import { Range } from "./range";
import {
  fail,
  failIfImposed,
  locate,
  named,
  needFocus,
  newSheet,
  select,
  type BookState,
  type Box,
  type ChartState,
  type NameState,
  type SheetState,
} from "./state";

export const EVENTS = { changed: 10, activated: 11, calculated: 16 };

export interface Listener {
  register(event: number): void;
  readonly onEdit: (sheet: SheetState, box: Box) => void;
}

const isNumber = (text: string): boolean => /^-?\d+([.,]\d+)?(e-?\d+)?$/i.test(text);
const missing = (): never => fail("ItemNotFound", "The requested resource doesn't exist.");
const taken = (): never => fail("ItemAlreadyExists", "A resource with the same name or identifier already exists.");

/** The part of Excel's object model that the add-in uses, under the names that office.js sends. */
export function workbookObject(book: BookState, listener: Listener): object {
  const rangeAt = (reference: string): Range | null => {
    const place = locate(book, reference);
    return place ? new Range(book, place.sheet, place.box, listener.onEdit) : null;
  };
  const isFactor = (text: string): boolean => isNumber(text) || !!rangeAt(text);
  const isProducts = (formula: string): boolean => (formula.match(/('[^']*'|[^'*+=])+/g) ?? [""]).every(isFactor);
  const areasIn = (formula: string): string[] =>
    formula.match(book.isLocalised ? /('[^']*'|[^';])+/g : /('[^']*'|[^',])+/g) ?? [""];
  const checked = (formula: string): string => {
    // Several areas are given with the analyst's separator, and stored with a comma.
    const areas = areasIn(formula);
    if (areas.length > 1 && areas.every(rangeAt)) return areas.join(",");
    return /^=("[^"]{0,255}"|\{(("[^"]*"|[\d.eE-]+)[,;]?)+\})$/.test(formula) || isProducts(formula)
      ? storedFormula(formula, book.isLocalised)
      : fail("InvalidArgument", `Bad formula ${formula}`);
  };
  const typeOf = (formula: string): string => {
    if (formula.includes("#REF!")) return "Error";
    if (isNumber(formula.slice(1))) return "Double";
    if (formula.startsWith("={") || (!rangeAt(formula) && isProducts(formula))) return "Array";
    return formula.includes("!") ? "Range" : "String";
  };

  const names = (list: NameState[], Scope: string): object => {
    const item = (state: NameState): object => ({
      _Id: state.name,
      Name: state.name,
      Scope,
      // The one function that it knows is INDIRECT, which stands for every name that only Excel can work out.
      Type: typeOf(state.formula),
      Value: isNumber(state.formula.slice(1)) ? Number(state.formula.slice(1).replace(",", ".")) : state.formula,
      GetRangeOrNullObject: () => rangeAt(state.formula.replace(/^=INDIRECT\("(.*)"\)$/, "$1")),
      get Formula(): string {
        return state.formula;
      },
      set Formula(formula: string) {
        state.formula = checked(formula);
      },
      set Visible(visible: boolean) {
        state.visible = visible;
      },
      Delete: () => void list.splice(list.indexOf(state), 1),
    });
    return {
      get items(): object[] {
        return list.map(item);
      },
      GetItem: (name: string) => item(named(list, name) ?? missing()),
      Add: (name: string, formula: string): object => {
        failIfImposed(book, "names");
        if (named(list, name) || book.sheets.some(({ tables = [] }) => named(tables, name))) taken();
        const state = { name, formula: checked(formula), visible: true };
        list.push(state);
        return item(state);
      },
    };
  };

  /** Excel takes a first column of dates or times for the labels of the others. */
  const seriesIn = (source: string): number => {
    const { sheet, box } = locate(book, source) ?? missing();
    return box.columns - Number(box.columns > 1 && /h+\]?:m/.test(sheet.formats[box.row + 1]?.[box.column] ?? ""));
  };
  const series = (chart: ChartState, k: number): object => ({
    SetValues: (values: Range) => void chart.added?.splice(k - seriesIn(chart.source), 1, values.Address),
    SetXAxisValues: (labels: Range) => void (chart.labels[k] = labels.Address),
    Format: { Fill: { SetSolidColor: () => undefined, Clear: () => void (chart.unfilled ??= []).push(k) } },
  });

  const charts = ({ charts: list, isProtected }: SheetState): object => {
    const item = (state: ChartState): object => ({
      Id: state.id,
      get Name(): string {
        return state.name;
      },
      set Name(name: string) {
        state.name = name;
      },
      Format: { Font: { Size: 9 } },
      Title: { Text: "" },
      Legend: { Position: "" },
      Axes: { ValueAxis: { Minimum: 0 } },
      Series: {
        GetItemAt: (k: number) =>
          k < seriesIn(state.source) + (state.added?.length ?? 0) ? series(state, k) : missing(),
        Add: (): object => {
          state.added ??= [];
          state.added.push("");
          return series(state, seriesIn(state.source) + state.added.length - 1);
        },
      },
      SetPosition: (...corners: Range[]) => void (state.corners = corners.map((corner) => corner.Address)),
      Delete: () => void list.splice(list.indexOf(state), 1),
    });
    return {
      get items(): object[] {
        return list.map(item);
      },
      GetItem: (name: string) => item(named(list, name) ?? missing()),
      Add: (type: string, { Address: source }: Range): object => {
        if (isProtected) fail("AccessDenied", "The sheet is protected.");
        failIfImposed(book, "charts");
        const state = { id: crypto.randomUUID(), name: "Chart 1", type, source, labels: [], corners: [] };
        list.push(state);
        return item(state);
      },
    };
  };

  const worksheet = (sheet: SheetState): object => ({
    Id: sheet.id,
    Name: sheet.name,
    Visibility: "Visible",
    set Gridlines(_: boolean) {
      needFocus(book, "Worksheet.showGridlines");
    },
    Protection: { Protected: sheet.isProtected },
    Names: names(sheet.names, "Worksheet"),
    Charts: charts(sheet),
    PageLayout: pageLayout(book, sheet),
    HorizontalPageBreaks: pageBreaks(sheet),
    FreezePanes: freezePanes(book, sheet),
    AutoFilter: autoFilter(book, sheet),
    Calculate: () => calculate(book, sheet),
    GetRangeByIndexes: (row: number, column: number, rows: number, columns: number) =>
      new Range(book, sheet, { row, column, rows, columns }, listener.onEdit),
    GetRanges: (list: string) => rangeAreas(book, list),
    Activate: () => select(book, `'${sheet.name.replaceAll("'", "''")}'!A1`, "Worksheet.activate"),
  });

  return {
    Names: names(book.names, "Workbook"),
    Protection: { Protected: !!book.isProtected },
    Application: { CalculationMode: book.isManual ? "Manual" : "Automatic", Calculate: () => calculateModels(book) },
    Tables: {
      items: book.sheets.flatMap((sheet) =>
        (sheet.tables ?? []).map(({ name, box, hasTotals }) => ({
          Id: name,
          Name: name,
          ShowHeaders: true,
          ShowTotals: hasTotals,
          GetRange: () => new Range(book, sheet, box, listener.onEdit),
        })),
      ),
      GetItem(this: { items: { Id: string }[] }, id: string): object {
        return this.items.find(({ Id }) => Id === id) ?? missing();
      },
    },
    GetSelectedRange: () => rangeAt(book.selection),
    Worksheets: {
      get items(): object[] {
        return book.sheets.map(worksheet);
      },
      GetItem: (key: string) =>
        worksheet(named(book.sheets, key) ?? book.sheets.find(({ id }) => id === key) ?? missing()),
      GetActiveWorksheet: () => worksheet(locate(book, book.selection)?.sheet ?? missing()),
      Add: (name: string): object => {
        needFocus(book, "WorksheetCollection.add");
        if (book.isProtected) fail("AccessDenied", "The workbook is protected.");
        if (name.length > 31 || /[\\/?*[\]:]/.test(name)) fail("InvalidArgument", "Bad sheet name.");
        if (named(book.sheets, name)) taken();
        const sheet = newSheet(name);
        book.sheets.push(sheet);
        return worksheet(sheet);
      },
      _RegisterDataChangedEvent: () => listener.register(EVENTS.changed),
      _RegisterActivatedEvent: () => listener.register(EVENTS.activated),
      _RegisterCalculatedEvent: () => listener.register(EVENTS.calculated),
    },
  };
}
