import type * as Writer from "wasm-xlsxwriter";
import { indices, sum } from "../../model/numbers";
import { fullAddressOf, SHEET_COLUMNS, type Area } from "../../sheet/area";
import type { Value } from "../../sheet/cell";
import type { MemoryBook, MemorySheet } from "../../sheet/memory-book";
import {
  CHART_NAME,
  footerOf,
  PAGE_MARGINS,
  PAGE_SCALE,
  PHASE_COLORS,
  STYLES,
  type Chart,
  type CellStyle,
  type PageSetup,
  type Style,
} from "../../sheet/steps";
import { formulaOf } from "../../sheet/target";
import { widthOf } from "../../sheet/write/format/text-width";
import { patchedAndSealed } from "./zip";

type WriterLibrary = typeof Writer;
type FormatOf = (style: Style | undefined, format: string | undefined) => Writer.Format;

/**
 * The writer cannot give a formula a text as its value if that is empty or looks like a number. This prefix is
 * put before every such value, and taken out of the finished file.
 */
const TEXT_MARK = "~text~";
const BYTES_PER_CELL = 40;
const POINTS_PER_LINE = 15;
const MAX_LINES = 27;
const PIXELS_PER_CHARACTER = 7;
const PIXELS_PER_ROW = 20;
const POINTS_PER_INCH = 72;
/** The code of this paper size in .xlsx. */
const A4 = 9;

/** As .xlsx, with all that a sheet in memory holds. */
export async function writeWorkbook(book: MemoryBook): Promise<Uint8Array<ArrayBuffer>> {
  const library: WriterLibrary & { default?: unknown } = await import("wasm-xlsxwriter");
  // Only the browser's build has to be started.
  if (typeof library.default === "function") await (library.default as () => Promise<unknown>)();
  reserve(library, BYTES_PER_CELL * sum(book.sheets.flatMap(({ values }) => values.map((row) => row.length))));
  const file = new library.Workbook();
  const formatOf = formatCache(library);
  for (const sheet of book.sheets) writeSheet(library, file.addWorksheet().setName(sheet.name), sheet, formatOf);
  for (const { name, scope, target } of book.names)
    file.defineName(scope === null ? name : `'${scope.replaceAll("'", "''")}'!${name}`, `=${formulaOf(target)}`);

  const patches = new Map([["xl/workbook.xml", (xml: string) => withNamesMended(book, xml)]]);
  book.sheets.forEach(({ formulas, settings }, k) => {
    const breaks = settings.page?.page.breaks ?? [];
    if (formulas.length + breaks.length > 0)
      patches.set(`xl/worksheets/sheet${k + 1}.xml`, (xml) =>
        withPageBreaks(xml.replaceAll(`<v>${TEXT_MARK}`, '<v xml:space="preserve">'), breaks),
      );
  });
  const bytes = file.saveToBufferSync();
  file.free();
  return patchedAndSealed(bytes, patches);
}

/**
 * The writer's memory grows in small steps, each of which sets off the garbage collector. Handing it a large buffer as
 * an image makes it grow in one step.
 */
function reserve({ Image }: WriterLibrary, bytes: number): void {
  try {
    new Image(new Uint8Array(bytes)).free();
  } catch {
    // The buffer is refused as an image, but the memory has grown.
  }
}

/** The writer has no hidden names, and no print area of several parts. */
function withNamesMended(book: MemoryBook, xml: string): string {
  return xml
    .replace(/<definedName name="Planner_\w+"/g, '$& hidden="1"')
    .replace(/(?<=name="_xlnm.Print_Area" localSheetId="(\d+)">)[^<]*/g, (_, sheet: string) =>
      (book.sheets[Number(sheet)].settings.page?.page.areas ?? [])
        .map((area) => fullAddressOf(area, "$").replaceAll("&", "&amp;").replaceAll("<", "&lt;"))
        .join(),
    );
}

/** The writer has no page breaks. The format wants them just after the footer, which every page set-up has. */
function withPageBreaks(xml: string, rows: readonly number[]): string {
  if (rows.length === 0) return xml;
  const breaks = rows.map((row) => `<brk id="${row}" max="${SHEET_COLUMNS - 1}" man="1"/>`).join("");
  const counts = `count="${rows.length}" manualBreakCount="${rows.length}"`;
  return xml.replace("</headerFooter>", `$&<rowBreaks ${counts}>${breaks}</rowBreaks>`);
}

const cornersOf = ({ row, column, rows, columns }: Area): [number, number, number, number] => [
  row,
  column,
  row + rows - 1,
  column + columns - 1,
];

const colorOf = ({ Color }: WriterLibrary, hex: string): Writer.Color => Color.rgb(parseInt(hex.slice(1), 16));

function formatCache(library: WriterLibrary): FormatOf {
  const known = new Map<string, Writer.Format>();
  return (style, numbers = "General") => {
    const key = `${style} ${numbers}`;
    let format = known.get(key);
    if (format) return format;
    const { bold, size, color, fill, align, wraps }: CellStyle = style ? STYLES[style] : {};
    format = new library.Format();
    if (numbers !== "General") format = format.setNumFormat(numbers);
    if (bold) format = format.setBold();
    if (size) format = format.setFontSize(size);
    if (color) format = format.setFontColor(colorOf(library, color));
    if (fill) format = format.setBackgroundColor(colorOf(library, fill));
    if (align) format = format.setAlign(library.FormatAlign[align]);
    if (wraps) format = format.setTextWrap().setAlign(library.FormatAlign.Top);
    known.set(key, format);
    return format;
  };
}

function writeSheet(library: WriterLibrary, out: Writer.Worksheet, sheet: MemorySheet, formatOf: FormatOf): void {
  const { values, formulas, formats, styles, widths, heights, merged, settings } = sheet;
  out.setScreenGridlines(false);
  for (const area of merged)
    out.mergeRange(...cornersOf(area), "", formatOf(styles[area.row]?.[area.column], undefined));
  values.forEach((cells, row) => {
    const rowStyles = styles[row] ?? [];
    const rowFormats = formats[row] ?? [];
    const rowFormulas = formulas[row] ?? [];
    // Each write returns a handle into WebAssembly. It is freed at once, or millions would wait for the garbage
    // collector.
    cells.forEach((value, column) => {
      const formula = rowFormulas[column];
      if (value === "" && !formula && !rowStyles[column] && !rowFormats[column]) return;
      const format = formatOf(rowStyles[column], rowFormats[column]);
      if (formula) out.writeFormulaWithFormat(row, column, storedFormula(library, formula, value), format).free();
      else if (typeof value === "number") out.writeNumberWithFormat(row, column, value, format).free();
      else if (value === "") out.writeBlank(row, column, format).free();
      else out.writeStringWithFormat(row, column, textIn(value), format).free();
    });
  });
  widths.forEach((characters, column) => out.setColumnWidth(column, characters));
  values.forEach((_, row) => {
    const points = heights[row] ?? POINTS_PER_LINE * linesIn(sheet, row);
    if (points !== POINTS_PER_LINE) out.setRowHeight(row, points).free();
  });
  const { freeze, filter, page, chart } = settings;
  if (freeze?.rows) out.setFreezePanes(freeze.rows, 0);
  if (filter && filter.area.rows > 1) out.autofilter(...cornersOf(filter.area));
  if (page) setUpPage(out, page.page);
  if (chart?.chart) {
    const { row, column, rows, columns } = chart.place;
    const width = sum(indices(columns).map((j) => PIXELS_PER_CHARACTER * widths[column + j]));
    out.insertChart(
      row,
      column,
      chartOf(library, chart.chart)
        .setWidth(width)
        .setHeight(PIXELS_PER_ROW * (rows - 1)),
    );
  }
}

/** A file gives a prefix to the functions that are newer than Excel 2007. */
function storedFormula({ Formula }: WriterLibrary, formula: string, value: Value): Writer.Formula {
  const result = typeof value === "number" ? String(value) : TEXT_MARK + textIn(value);
  return new Formula(formula.replaceAll("(ISFORMULA(", "(_xlfn.ISFORMULA(")).setResult(result);
}

/** Not every program fits a row to its text when it opens a file. */
function linesIn({ values, styles, widths }: MemorySheet, row: number): number {
  const linesOf = (value: unknown, column: number): number => {
    if (typeof value !== "string" || !("wraps" in (STYLES[styles[row]?.[column]] ?? {}))) return 1;
    const width = Math.max(2, Math.floor(((widths[column] ?? Infinity) * value.length) / (widthOf(value) + 1)));
    if (!(value.length > width)) return 1;
    return value.match(new RegExp(`\\S.{0,${width - 1}}(?:(?=\\s|$)|(?<=-))|\\S{1,${width}}`, "gu"))?.length ?? 1;
  };
  return Math.min(
    MAX_LINES,
    values[row].reduce<number>((most, value, column) => Math.max(most, linesOf(value, column)), 1),
  );
}

function textIn(value: Value): string {
  return typeof value === "object" ? value.error : String(value);
}

function setUpPage(out: Writer.Worksheet, page: PageSetup): void {
  const { areas, repeated, isLandscape, pagesTall } = page;
  const { columns } = repeated;
  const side = PAGE_MARGINS.side / POINTS_PER_INCH;
  const top = PAGE_MARGINS.top / POINTS_PER_INCH;
  const bottom = PAGE_MARGINS.bottom / POINTS_PER_INCH;
  const footer = PAGE_MARGINS.footer / POINTS_PER_INCH;
  out
    .setPaperSize(A4)
    .setMargins(side, side, top, bottom, footer, footer)
    .setFooter(`&C${footerOf(page)}`);
  if (isLandscape) out.setLandscape();
  // In a file, 0 stands for as many pages as it takes.
  if (pagesTall) out.setPrintFitToPages(1, 0);
  else out.setPrintScale(PAGE_SCALE);
  if (areas.length > 0) out.setPrintArea(...cornersOf(areas[0]));
  if (columns) out.setRepeatColumns(columns.column, columns.column + columns.columns - 1);
}

function chartOf(library: WriterLibrary, { title, series, labels, from, format: numbers }: Chart): Writer.Chart {
  const rangeOf = (area: Area): Writer.ChartRange => library.ChartRange.newFromRange(area.sheet, ...cornersOf(area));
  // `Chart.newColumnStacked` gives a doughnut.
  const chart = new library.Chart(library.ChartType.ColumnStacked).setName(CHART_NAME).setAltText(title);
  for (const { name, phase, values } of series) {
    const format = new library.ChartFormat();
    const fill =
      phase === "before"
        ? format.setNoFill()
        : format.setSolidFill(new library.ChartSolidFill().setColor(colorOf(library, PHASE_COLORS[phase])));
    chart.pushSeries(
      new library.ChartSeries().setName(name).setCategories(rangeOf(labels)).setValues(rangeOf(values)).setFormat(fill),
    );
  }
  const font = (size: number): Writer.ChartFont => new library.ChartFont().setSize(size);
  chart.title().setName(title).setFont(font(13));
  chart.legend().setFont(font(11));
  chart.xAxis().setFont(labels.columns > 1 ? font(11) : font(11).setRotation(-90));
  chart.yAxis().setFont(font(11)).setNumFormat(numbers);
  if (from) chart.yAxis().setMin(from);
  return chart;
}
