// What is printed for each vehicle, or for each source where there are no vehicles.

import { counted, listed, showQuantity } from "../../../model/format";
import { hubAtSource } from "../../../model/network/hubs";
import { isNetwork } from "../../../model/network/inputs";
import { legsInOrder } from "../../../model/network/legs";
import { clean, largest, sum } from "../../../model/numbers";
import type { Plan } from "../../../model/plan";
import { hasTimes, type Problem } from "../../../model/problem";
import { dispatchOf } from "../../../model/schedule/dispatch";
import { replay, type TimedStop } from "../../../model/schedule/replay";
import { showStopTime } from "../../../model/stop-time";
import type { Presentation } from "../../presentation";
import type { Style } from "../../steps";
import { formatsOf, shownLength, type NumberFormats } from "../format/number-formats";
import { widthForWords, widthOf, wrappedRows } from "../format/text-width";
import { driverColumns, ROOM_FOR_PRODUCTS, type DriverColumn, type DriverStop } from "./columns";

/** So many characters and lines of 11 pt fit on both A4 and Letter at `PAGE_SCALE`. */
const PAGE = { width: 96, lines: 50 };
const LEAST_WIDTH = 72;

interface PageRow {
  readonly style: Style;
  /** A row of one cell is a line of text, which runs on across the page. */
  readonly cells: readonly (string | number)[];
  readonly formats?: readonly string[];
}

export interface DriverPages {
  readonly columns: readonly DriverColumn[];
  readonly widths: readonly number[];
  readonly pages: readonly (readonly PageRow[])[];
}

/** The stops of one vehicle, or the routes of one source. */
interface StopGroup {
  readonly title: string;
  readonly stops: DriverStop[];
  /** At a hub, the loads that it waits for. */
  readonly inbound?: readonly DriverStop[];
}

const line = (text: string, style: Style): PageRow => ({ style, cells: [text] });

/** `warning` goes under each title. */
export function driverPages(given: Problem, presentation: Presentation, plan: Plan, warning = ""): DriverPages {
  // Nobody drives by 6.333 h, so hours are shown as on a clock.
  const isInHours = given.timeUnit === "h" && !given.hasClockTimes;
  const problem = isInHours ? { ...given, hasClockTimes: true } : given;
  const formats = formatsOf(problem, isInHours ? { ...presentation, timeFormat: "[h]:mm" } : presentation);
  const groups = isNetwork(problem) ? legGroups(problem, plan) : stopGroups(problem, plan);
  const columns = driverColumns(
    problem,
    groups.flatMap(({ stops }) => stops),
  );
  const bodies = groups.map(({ stops }) => bodyRows(problem, columns, formats, stops));
  const widths = columnWidths(columns, bodies.flat());
  const headings: PageRow = { style: "header", cells: columns.map(({ heading }) => heading) };
  const lines = (text: string, style: Style, scale = 1): PageRow[] =>
    wrappedRows(text, Math.floor(scale * sum(widths))).map(([part]) => line(part, style));
  const pages = groups.flatMap(({ title, stops, inbound }, k) => {
    const top = (isContinued: boolean): PageRow[] => [
      ...lines(isContinued ? `${title}, continued` : title, "title", 0.7),
      ...lines(warning, "warning", 0.9),
      ...lines(summaryOf(problem, stops, inbound), "plain"),
      line("", "plain"),
      headings,
    ];
    const room = PAGE.lines - top(true).length - 1;
    return paginated(bodies[k], widths, room).map((rows, page) => [...top(page > 0), ...rows]);
  });
  return { columns, widths, pages: pages.length > 0 ? pages : [[line("Nothing is to be delivered.", "plain")]] };
}

function stopGroups(problem: Problem, plan: Plan): StopGroup[] {
  const timed = replay(problem, plan);
  const startsGroup = (stop: TimedStop, before: TimedStop | undefined): boolean =>
    stop.source !== before?.source || (problem.hasTrips && before.isLast);
  const groups: StopGroup[] = [];
  for (const [k, stop] of dispatchOf(problem, plan).entries()) {
    const kind = stop.vehicleType ? ` (${stop.vehicleType})` : "";
    const title = problem.hasTrips ? `${stop.source}, vehicle ${stop.vehicle}${kind}` : stop.source;
    if (startsGroup(timed[k], timed[k - 1])) groups.push({ title, stops: [] });
    const opens = problem.openTime[timed[k].destination];
    const due = problem.dueTime[timed[k].destination];
    groups[groups.length - 1].stops.push({ ...stop, ...(opens > 0 && { opens }), ...(due < Infinity && { due }) });
  }
  return groups;
}

/** The sources in the order in which they start. */
function legGroups(problem: Problem, plan: Plan): StopGroup[] {
  const legs = legsInOrder(problem, plan);
  const bySource = problem.sources.map((): DriverStop[] => []);
  const byDestination = problem.destinations.map((): DriverStop[] => []);
  for (const leg of legs) {
    bySource[leg.shipment.source].push(leg);
    byDestination[leg.shipment.destination].push(leg);
  }
  return [...new Set(legs.map(({ shipment }) => shipment.source))].map((source) => {
    const hub = hubAtSource(problem, source);
    return { title: problem.sources[source], stops: bySource[source], inbound: hub && byDestination[hub.destination] };
  });
}

/** What a hub waits for, and when it can start. */
function describeInbound(problem: Problem, inbound: readonly DriverStop[], start: number): string {
  const loads = inbound
    .toSorted((a, b) => a.time - b.time)
    .map(({ source, quantity, time }) => {
      const when = hasTimes(problem) ? ` by ${showStopTime(problem, time)}` : "";
      return `${showQuantity(problem, quantity)} from ${source}${when}`;
    });
  const unload = `First unload ${listed(loads)}.`;
  return hasTimes(problem)
    ? `${unload} Start loading at ${showStopTime(problem, start)}. Times count from the start of the plan.`
    : unload;
}

function summaryOf(problem: Problem, stops: readonly DriverStop[], inbound?: readonly DriverStop[]): string {
  const load = showQuantity(problem, loadOf(stops));
  if (!problem.hasTrips) {
    const apart = stops.length > 1 ? ", each on a vehicle of its own" : "";
    const send = `Send ${load} in ${counted(stops.length, "load")}`;
    if (inbound?.length)
      return `${send}${hasTimes(problem) ? apart : ""}. ${describeInbound(problem, inbound, stops[0].start)}`;
    const when = stops.some(({ leaves }) => leaves > 0) ? "Start loading at once." : "Leave at once.";
    const timing = hasTimes(problem) ? `${apart}. ${when} Times count from then` : "";
    return `${send}${timing}.`;
  }
  const inStops = problem.betweenTime ? `, with ${counted(stops.length, "stop")}` : "";
  return `Deliver ${load} in ${counted(stops[stops.length - 1].trip, "trip")}${inStops}.`;
}

function loadOf(stops: readonly DriverStop[]): number {
  return clean(sum(stops.map(({ quantity }) => quantity)));
}

/** The stops, each trip's under a line about it, and then their total. */
function bodyRows(
  problem: Problem,
  columns: readonly DriverColumn[],
  { inCells, formatOf }: NumberFormats,
  stops: readonly DriverStop[],
): PageRow[] {
  const rowOf = (style: Style, valueIn: (column: DriverColumn) => string | number): PageRow => {
    const cells = columns.map((column) => {
      const value = valueIn(column);
      return column.holds === "moment" && typeof value === "number" ? inCells(value) : value;
    });
    const formats = columns.map(({ holds }, j) =>
      holds === "text" || cells[j] === "" ? "General" : formatOf(holds, cells[j]),
    );
    return { style, cells, formats };
  };
  let first = 0;
  const rows = stops.flatMap((stop, k) => {
    if (!stop.endsTrip) return [];
    const trip = stops.slice(first, k + 1);
    first = k + 1;
    const tripRows = trip.map((each) => rowOf("row", ({ value }) => value(each) ?? ""));
    return problem.hasTrips ? [line(tripLine(problem, trip), "trip"), ...tripRows] : tripRows;
  });
  const total = rowOf("label", ({ heading, value, isTotalled }) => {
    if (isTotalled) return clean(sum(stops.map((stop) => Number(value(stop) ?? 0))));
    return heading === "To" ? "Total" : "";
  });
  return [...rows, total];
}

function tripLine(problem: Problem, trip: readonly DriverStop[]): string {
  const at = (moment: number): string => showStopTime(problem, moment);
  const { start, leaves } = trip[0];
  const { time, back } = trip[trip.length - 1];
  const load = `Trip ${trip[0].trip}: load ${showQuantity(problem, loadOf(trip))}`;
  if (!hasTimes(problem)) return load;
  const from = leaves > start ? ` from ${at(start)}` : "";
  return `${load}${from}, leave at ${at(leaves)}${back > 0 ? `, back at ${at(clean(time + back))}` : ""}`;
}

/** The names get what the numbers leave, and wrap beyond that. */
function columnWidths(columns: readonly DriverColumn[], rows: readonly PageRow[]): number[] {
  const widths = columns.map(({ heading, holds }, j) => {
    const lengths = rows.map(({ cells, formats }) => {
      const cell = cells[j];
      return !formats ? 0 : typeof cell === "string" ? widthOf(cell) : shownLength(cell, formats[j]);
    });
    // A product's name may wrap.
    const forHeading = holds === "number" ? widthForWords([heading], 0) - 3 : heading.length;
    const width = Math.max(forHeading, largest(lengths)) + 3;
    return heading === "Products" ? Math.min(width, ROOM_FOR_PRODUCTS) : width;
  });
  const names = columns.findIndex(({ heading }) => heading === "To");
  const others = sum(widths) - widths[names];
  widths[names] = Math.min(Math.max(widths[names], LEAST_WIDTH - others), Math.max(12, PAGE.width - others));
  return widths;
}

/** A long day takes several pages, none of which ends with the line that begins a trip. */
function paginated(rows: readonly PageRow[], widths: readonly number[], room: number): PageRow[][] {
  const linesOf = ({ cells, formats }: PageRow): number => {
    const lines = cells.map((cell, j) => (formats && typeof cell === "string" ? (widthOf(cell) + 2) / widths[j] : 1));
    return Math.ceil(Math.max(1, ...lines));
  };
  const pages: PageRow[][] = [[]];
  let used = 0;
  for (const [k, row] of rows.entries()) {
    const needed = linesOf(row) + (row.formats ? 0 : linesOf(rows[k + 1]));
    if (used > 0 && used + needed > room) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(row);
    used += linesOf(row);
  }
  return pages;
}
