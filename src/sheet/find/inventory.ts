import { cellCount, overlap, type Area } from "../area";
import { areaOfFrame, frameAt, framesIn, type Frame } from "./blocks/frames";
import { areaOfList, listsIn, marginsOf, type List } from "./blocks/lists";
import { estimatesIn, locationListsIn, type LocationList, type Setting } from "./blocks/locations";
import { matricesIn, type Matrix } from "./blocks/matrices";
import { routeListsIn, type RouteList } from "./blocks/route-lists";
import { sparseTablesIn } from "./blocks/sparse";
import { sumsBy } from "./evidence/formulas";
import { aimsOn, type Aims } from "./evidence/headings";
import { namesFor, tableBodies } from "./evidence/names";
import type { Grid } from "./grid";
import { judged, type Judged } from "./judge";
import type { Survey } from "./survey";
import { listRole } from "./words";

/** Only a sheet's largest blocks are looked into, so that pairing them stays quick. */
const MAX_FRAMES = 150;

/** The blocks of a workbook, before any is chosen. */
export interface Inventory {
  readonly survey: Survey;
  readonly frames: readonly Frame[];
  readonly matrices: readonly Judged[];
  readonly lists: readonly List[];
  readonly routeLists: readonly RouteList[];
  readonly locations: readonly LocationList[];
  /** Speeds and detours, where there are locations. */
  readonly estimates: readonly Setting[];
  readonly aims: ReadonlyMap<string, Aims>;
}

/** Solver's reports start alike in every language, and hold nothing but results. */
function isSolverReport(grid: Grid): boolean {
  return /^(Microsoft Excel \d+\.\d+ |OpenSolver .*Report)/.test(grid.text(0, 0));
}

/** `pointed` is a matrix that the analyst has pointed at. */
export function inventoryOf(survey: Survey, sheets: readonly string[], pointed: Area | undefined): Inventory {
  const isHidden = (sheet: string): boolean => survey.book.sheets.some((info) => info.name === sheet && info.isHidden);
  const grids = survey.grids.filter(
    (grid) => (sheets.includes(grid.sheet) || !isHidden(grid.sheet)) && !isSolverReport(grid),
  );
  const sumsIn = sumsBy(survey);
  const size = (frame: Frame): number => cellCount(areaOfFrame(frame));
  const locations = grids.flatMap(locationListsIn);
  for (const { grid, top, bottom, left, right } of locations)
    for (const column of [left, right]) grid.markDegrees(top, bottom, column);
  const estimates = locations.length > 0 ? grids.flatMap(estimatesIn) : [];
  const routeLists = grids.flatMap(routeListsIn);
  const frames = grids.flatMap((grid) => {
    const all = framesIn(grid, tableBodies(survey, grid.sheet));
    const largest = new Set(all.toSorted((a, b) => size(b) - size(a)).slice(0, MAX_FRAMES));
    return all.filter((frame) => largest.has(frame));
  });
  const sparse = grids.flatMap((grid) => sparseTablesIn(grid, frames));
  const claimed = [...routeLists, ...sparse].map(areaOfFrame);
  const loose = frames.filter((frame) => !claimed.some((area) => overlap(area, areaOfFrame(frame))));

  const matrices = [...loose.flatMap((frame) => matricesIn(frame, sumsIn)), ...sparse];
  const grid = pointed && survey.grid(pointed.sheet);
  if (grid) {
    const body = frameAt(grid, pointed);
    const around = frames.find(
      (frame) => cellCount(overlap(areaOfFrame(frame), pointed) ?? { ...pointed, rows: 0 }) === cellCount(pointed),
    );
    matrices.unshift({ ...body, frame: around ?? body });
  }
  const isInside = (list: List, other: Matrix): boolean =>
    other.frame !== list.owner?.frame &&
    other.bottom > other.top &&
    other.right > other.left &&
    !!overlap(areaOfFrame(other), areaOfList(list)) &&
    !!list.owner &&
    size(other) === size(list.owner);
  const margins = matrices
    .flatMap((matrix) => marginsOf(matrix, sumsIn))
    .filter((list) => !matrices.some((other) => isInside(list, other)));
  const lists = [...margins, ...loose.flatMap((frame) => listsIn(frame, sumsIn))].map((list): List => {
    const name = list.heading.role ? undefined : namesFor(survey, areaOfList(list)).find(listRole);
    return name === undefined ? list : { ...list, heading: { text: name, role: listRole(name) } };
  });
  const aims = new Map(grids.map((each) => [each.sheet, aimsOn(each)]));
  return { survey, frames, matrices: judged(survey, matrices, lists), lists, routeLists, locations, estimates, aims };
}
