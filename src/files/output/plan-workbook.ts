import { INPUTS, type InputName } from "../../model/inputs/declarations";
import { withEstimatedHops } from "../../model/locations";
import { isNetwork } from "../../model/network/inputs";
import { largest } from "../../model/numbers";
import type { Problem } from "../../model/problem";
import type { DisplayUnits } from "../../model/units";
import { partOf, SHEET_ROWS, wholeSheet } from "../../sheet/area";
import { MemoryBook } from "../../sheet/memory-book";
import { readProblem } from "../../sheet/read/problem";
import { setupsOf } from "../../sheet/setup";
import type { Step } from "../../sheet/steps";
import { writingDriverPages } from "../../sheet/write/driver-pages/sheet";
import type { Report } from "../../sheet/write/report";
import { insertingInputs } from "../../sheet/write/input-sheet/sheets";
import { widthForWords } from "../../sheet/write/format/text-width";
import { writingPlan } from "../../sheet/write/plan";
import { writeWorkbook } from "./xlsx";

export function inputsBook({ problem, presentation }: Pick<Report, "problem" | "presentation">): MemoryBook {
  const book = new MemoryBook();
  const headings = headingsWithUnits(problem.units ?? {});
  book.apply(insertingInputs(book, { name: "Inputs", title: "Inputs", problem, presentation, headings }));
  return book;
}

/** From these, the next solve of the saved file knows the units too. */
function headingsWithUnits({ quantity, currency }: DisplayUnits): Partial<Record<InputName, string>> {
  const headed = (names: readonly InputName[], unit: string | undefined): [InputName, string][] =>
    unit ? names.map((name) => [name, `${INPUTS[name].title} (${unit})`]) : [];
  return Object.fromEntries([
    ...headed(["Supply", "Demand"], quantity),
    ...headed(["UnitCost", "RouteCost", "TripCost", "HandlingCost", "SiteCost", "UnitRevenue"], currency?.symbol),
  ]);
}

/** A new workbook with the plan and the inputs. The analyst's own file is never rewritten: its charts would be lost. */
export async function planWorkbook(report: Report, { hasDriverPages = false } = {}): Promise<Uint8Array<ArrayBuffer>> {
  const book = inputsBook(report);
  book.hasCharts = true;
  const [setup] = setupsOf(book);
  book.apply(printSetupOfInputs(book, setup.home, report.problem.destinations));
  // The plan is recorded against the inputs as they read back, so that the add-in finds it current.
  const reading = await readProblem(book, setup);
  const { problem, presentation } =
    "problem" in reading && suitsPlan(reading.problem, report.problem) ? reading : report;
  const { timeUnit, hasClockTimes, roadSpeed, estimate, units } = report.problem;
  const steps = await writingPlan(book, setup, {
    ...report,
    title: "Delivery plan",
    presentation,
    problem: {
      ...(estimate?.hasHops ? withEstimatedHops(problem) : problem),
      timeUnit,
      hasClockTimes,
      roadSpeed,
      units,
    },
  });
  if ("faults" in steps) throw new Error(steps.faults[0].message);
  book.apply(steps);
  // The plan opens first, and prints first.
  book.sheets.reverse();
  if (hasDriverPages) book.apply(await writingDriverPages(book, setup.home, report));
  return writeWorkbook(book);
}

/** A plan counts its places and products by their positions, which reading a network's tables might change. */
function suitsPlan(read: Problem, solved: Problem): boolean {
  const orderOf = ({ sources, destinations, products }: Problem): string =>
    JSON.stringify([sources, destinations, products?.map(({ name }) => name)]);
  return !isNetwork(solved) || orderOf(read) === orderOf(solved);
}

/** A wide table runs on over the pages, each with the sources' names. */
function printSetupOfInputs(book: MemoryBook, sheet: string, destinations: readonly string[]): Step[] {
  const all = wholeSheet(sheet);
  const { widths } = book.sheet(sheet);
  const characters = Math.min(largest(widths.slice(1, destinations.length + 1)), widthForWords(destinations, 10));
  return [
    { kind: "width", area: partOf(all, 0, 1, 1, destinations.length), characters },
    {
      kind: "page",
      sheet,
      page: { areas: [], repeated: { columns: partOf(all, 0, 0, SHEET_ROWS) }, isLandscape: true },
    },
  ];
}
