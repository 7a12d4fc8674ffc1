// Results that go to the analyst's own cells, because the analyst has pointed a result name at them.

import { CRITERION_NAMES, type Criterion } from "../../model/criteria";
import { fullAddressOf, overlap, type Area } from "../area";
import type { Book } from "../book";
import { FIGURE_RESULT_NAMES, TIME_NAMES, type AnalystTargets, type PlanName } from "../plan-record";
import type { Presentation } from "../presentation";
import { writeAt } from "../steps";
import { figureKind, formatSteps, formatsOf, isOurFormat } from "./format/number-formats";
import { isProtected, obstaclesIn } from "./obstacles";
import type { Report } from "./report";
import type { ResultRows } from "./result-values";
import type { WriteStages } from "./stages";
import { STATUS } from "./status";

export async function resultCellStages(
  book: Book,
  name: PlanName,
  targets: AnalystTargets,
  result: ResultRows,
  report: Report,
): Promise<WriteStages[]> {
  const areas = targets.get(name) ?? [];
  const choices = choicesFor(name, result, report.presentation);
  const fits = (tables: readonly ResultRows[]): boolean =>
    tables.length === areas.length &&
    tables.every((rows, k) => rows.length === areas[k].rows && rows[0].length === areas[k].columns);
  const tables = choices.find(fits);
  if (tables) return Promise.all(areas.map((area, k) => areaStages(book, name, targets, area, tables[k], report)));
  const actual = areas.map((area) => `${fullAddressOf(area)}, which is ${area.rows} x ${area.columns}`).join(", and ");
  const wanted = choices[0].map((rows) => `${rows.length} x ${rows[0].length}`).join(" and then ");
  const isReadable = areas.length === 1 || (areas.length > 1 && choices[0].length > 1);
  const message = `${name} is ${isReadable ? actual : "not one block of cells"}. Point it at ${wanted} cells, or delete the name.`;
  return [{ faults: [{ area: areas.at(0), message }], opening: [], body: [], closing: [], looks: [] }];
}

async function areaStages(
  book: Book,
  name: PlanName,
  targets: AnalystTargets,
  area: Area,
  entries: ResultRows,
  report: Report,
): Promise<WriteStages> {
  // Comparing the names reports each overlapping pair once.
  const overlapping = [...targets].find(
    ([other, areas]) => other <= name && areas.some((cells) => cells !== area && overlap(cells, area)),
  );
  const sharers = overlapping?.[0] === name ? `Two areas of ${name}` : `${name} and ${overlapping?.[0]}`;
  const message = `${sharers} share cells at ${fullAddressOf(area)}. Move one of them.`;
  const [obstacles, format] = await Promise.all([
    obstaclesIn(book, area, name),
    TIME_NAMES.includes(name) && !isProtected(book, area.sheet) && book.formatAt(area),
  ]);
  const criterion = criterionNamed(name);
  const kind = criterion ? figureKind(criterion) : "moment";
  const isStatus = name === "Plan_Status";
  const write = writeAt(area, entries);
  return {
    faults: [...(overlapping ? [{ area, message }] : []), ...obstacles],
    opening: isStatus ? [writeAt(area, [[STATUS.writing]])] : [],
    body: isStatus ? [] : [write],
    closing: isStatus ? [write] : [],
    // A format that the analyst has chosen stays.
    looks:
      format && isOurFormat(format)
        ? formatSteps(formatsOf(report.problem, report.presentation), area, entries, () => kind)
        : [],
  };
}

function criterionNamed(name: PlanName): Criterion | undefined {
  return CRITERION_NAMES.find((each) => FIGURE_RESULT_NAMES[each] === name);
}

/** The ways in which the analyst's areas can take a result, each with a table for each area. The likeliest is first. */
function choicesFor(name: PlanName, rows: ResultRows, presentation: Presentation): ResultRows[][] {
  const whole = shapesOf(rows, presentation).map((shape) => [shape]);
  const { areaRoutes } = presentation;
  if (!areaRoutes || name === "Plan_Status" || criterionNamed(name)) return whole;
  const byRoute = rows.flat();
  return [areaRoutes.map((routes) => routes.map((row) => row.map((route) => byRoute[route] ?? ""))), ...whole];
}

/** The shapes in which the analyst's cells can take a result, the likeliest first. */
function shapesOf(rows: ResultRows, { isTransposed, listedRoutes }: Presentation): ResultRows[] {
  const shapes = isTransposed ? [transposed(rows), rows] : [rows];
  const byRoute = rows.flat();
  if (!listedRoutes || byRoute.length <= 1) return shapes;
  const column = Array.from(listedRoutes, (route) => [byRoute[route] ?? ""]);
  return [...shapes, column, transposed(column)];
}

function transposed(rows: ResultRows): ResultRows {
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}
