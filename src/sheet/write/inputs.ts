import { DELIVERY_DAY, EXAMPLE, EXAMPLE_CREDIT, EXAMPLE_UNLOAD_MINUTES } from "../../model/example";
import { buildProblem, INPUTS, type InputName } from "../../model/inputs";
import { hasTimes, onRoute, type PerRoute, type Problem } from "../../model/problem";
import { partOf, wholeSheet, type Area } from "../area";
import { freeSheetName, type Book } from "../book";
import { PLAIN, type Presentation } from "../read/problem";
import { naming, rangesAt, type Areas } from "../setup";
import { writeAt, type Entry, type Step } from "../steps";
import { widthFor } from "./blocks";
import { givenInputs } from "./given";
import { timeCells } from "./times";

interface InputSheet {
  readonly name: string;
  readonly title: string;
  readonly footnote?: string;
  readonly problem: Problem;
  readonly presentation?: Presentation;
  /** Lists to show in place of the problem's own. */
  readonly lists?: Partial<Record<InputName, readonly Entry[]>>;
  /** Headings to show in place of the usual ones. */
  readonly headings?: Partial<Record<InputName, string>>;
}

export function insertingExample(book: Book): Step[] {
  const UnloadTime = EXAMPLE_UNLOAD_MINUTES.map((minutes) => ({ formula: `=${minutes}/60`, value: minutes / 60 }));
  const title = "Example: 9 sources and 16 destinations, with times in hours";
  return insertingInputs(book, {
    name: "Example",
    title,
    footnote: EXAMPLE_CREDIT,
    problem: EXAMPLE,
    lists: { UnloadTime },
  });
}

export function insertingDeliveryDay(book: Book): Step[] {
  return insertingInputs(book, {
    name: "Delivery day",
    title: "Example: a delivery day with 3 depots and 12 shops, in pallets",
    footnote: "The towns are real and the figures are made up. A truck returns to its depot between trips.",
    problem: DELIVERY_DAY,
    headings: { Vehicles: "Trucks", VehicleCapacity: "Truck capacity" },
  });
}

export function insertingTemplate(book: Book, m: number, n: number): Step[] {
  const problem = buildProblem(m, n, { numbers: {}, texts: {} });
  const [bySource, byDestination] = [m, n].map((length) => Array.from({ length }, () => ""));
  return insertingInputs(book, {
    name: "Deliveries",
    title: "Fill in the yellow cells, and rename the sources and destinations",
    footnote:
      "Use one unit for all times. A blank travel time closes the route. Loading and unloading times are optional.",
    problem,
    lists: { Supply: bySource, LoadTime: bySource, Demand: byDestination, UnloadTime: byDestination },
  });
}

/** A new sheet laid out like the paper's Table 1, with its names. Inputs that the problem does not use are left out. */
export function insertingInputs(
  book: Book,
  {
    name,
    title,
    problem,
    footnote = `A blank ${hasTimes(problem) ? "travel time" : "cost"} closes the route.`,
    presentation = PLAIN,
    lists = {},
    headings = {},
  }: InputSheet,
): Step[] {
  const sheet = freeSheetName(book, name);
  const { sources, destinations } = problem;
  const [m, n] = [sources.length, destinations.length];
  const at = (row: number, column: number, rows = 1, columns = 1): Area =>
    partOf(wholeSheet(sheet), row, column, rows, columns);
  const steps: Step[] = [
    { kind: "addSheet", sheet },
    writeAt(at(0, 0), [[title]]),
    { kind: "style", area: at(0, 0), style: "title" },
  ];
  const areas: Areas = {};
  const label = (corner: Area, texts: readonly (readonly string[])[], style: "label" | "header"): void => {
    const step = writeAt(corner, texts);
    steps.push(step, { kind: "style", area: step.area, style });
  };
  const titleOf = (input: InputName): string => headings[input] ?? INPUTS[input].title;
  const input = (input: InputName, corner: Area, values: readonly (readonly (Entry | null)[])[]): void => {
    const { holds, isMoment } = INPUTS[input];
    const numbers = problem.hasTimesOfDay ? values.flat().filter((value) => typeof value === "number") : [];
    // A moment in a clock format would read back as a time of day.
    const { inCells, span, moment } = timeCells(problem, isMoment ? PLAIN : presentation, numbers);
    const entryOf = (value: Entry | null): Entry =>
      typeof value !== "number"
        ? (value ?? "")
        : !Number.isFinite(value)
          ? ""
          : holds === "time"
            ? inCells(value)
            : value;
    const step = writeAt(
      corner,
      values.map((row) => row.map(entryOf)),
    );
    const area = (areas[input] = step.area);
    steps.push(step, { kind: "style", area, style: "input" });
    const hasFormulas = typeof values[0][0] === "object" && values[0][0] !== null;
    if (holds === "time")
      steps.push({ kind: "format", area, format: hasFormulas ? "0.000" : isMoment ? moment : span });
  };
  const table = (name: InputName, row: number, values: PerRoute): void => {
    label(at(row, 0), [[titleOf(name)], ...sources.map((source) => [source])], "label");
    label(at(row, 1), [destinations], "header");
    input(
      name,
      at(row + 1, 1),
      sources.map((_, i) => destinations.map((_, j) => onRoute(values, i * n + j))),
    );
  };
  const given = givenInputs(problem, lists);

  const isByTrip = problem.unitCost === 0 && typeof problem.tripCost !== "number";
  const lead = hasTimes(problem) ? "TravelTime" : isByTrip ? "TripCost" : "UnitCost";
  const leading = (time: number, route: number): number =>
    hasTimes(problem) || time === Infinity ? time : onRoute(isByTrip ? problem.tripCost : problem.unitCost, route);
  table(lead, 2, problem.travelTime.map(leading));
  given.bySource.forEach(([list, values], k) => {
    label(at(2, n + 1 + k), [[titleOf(list)]], "header");
    input(
      list,
      at(3, n + 1 + k),
      values.map((value) => [value]),
    );
    steps.push({ kind: "width", area: at(0, n + 1 + k), characters: widthFor([titleOf(list)], 8) });
  });
  let row = m + 3;
  for (const [list, values] of given.byDestination) {
    label(at(row, 0), [[titleOf(list)]], "label");
    input(list, at(row++, 1), [values]);
  }
  for (const [other, values] of given.others) {
    if (other === lead) continue;
    if (typeof values === "number") {
      label(at(++row, 0), [[titleOf(other)]], "label");
      input(other, at(row++, 1), [[values]]);
    } else {
      table(other, row + 1, values);
      row += m + 2;
    }
  }
  return [
    ...steps,
    writeAt(at(row + 1, 0), [[footnote]]),
    { kind: "style", area: at(row + 1, 0), style: "note" },
    { kind: "width", area: at(0, 0), characters: widthFor(sources, 25) },
    { kind: "width", area: at(0, 1, 1, n), characters: widthFor(destinations, problem.hasTimesOfDay ? 10 : 7) },
    ...naming(book, sheet, rangesAt(areas)),
    { kind: "show", area: at(0, 0) },
  ];
}
