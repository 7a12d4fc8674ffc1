import { cellCount, overlap, type Area } from "../area";
import { areaOfFrame, frameAt, framesIn, type Frame } from "./blocks/frames";
import { areaOfList, listsIn, marginsOf, type ListBlock } from "./blocks/lists";
import {
  estimatesIn,
  locationListsIn,
  withDepotApart,
  type LocationList,
  type LabelledNumber,
} from "./blocks/locations";
import { matricesIn, type MatrixBlock } from "./blocks/matrices";
import { routeListsIn, type RouteList } from "./blocks/route-lists";
import { sparseTablesIn } from "./blocks/sparse";
import type { Grid } from "./cells/grid";
import type { BookSnapshot } from "./cells/snapshot";
import { classifyMatrices, type ClassifiedMatrix } from "./evidence/classification";
import { sumsBy } from "./evidence/formulas";
import { goalHintsOn, type GoalHints } from "./evidence/headings";
import { namesFor, tableBodies } from "./evidence/names";
import { listRole } from "../vocabulary/roles";

/** Only a sheet's largest blocks are looked into, so that pairing them stays quick. */
const MAX_FRAMES = 150;

/** The blocks of a workbook, before any is chosen. */
export interface BlockInventory {
  readonly snapshot: BookSnapshot;
  /** The sheets that may hold inputs. */
  readonly grids: readonly Grid[];
  readonly frames: readonly Frame[];
  readonly matrices: readonly ClassifiedMatrix[];
  readonly lists: readonly ListBlock[];
  readonly routeLists: readonly RouteList[];
  readonly locations: readonly LocationList[];
  /** Speeds and detours, where there are locations. */
  readonly estimates: readonly LabelledNumber[];
  readonly goalHints: ReadonlyMap<string, GoalHints>;
}

/** Solver's reports start alike in every language, and hold nothing but results. */
function isSolverReport(grid: Grid): boolean {
  return /^(Microsoft Excel \d+\.\d+ |OpenSolver .*Report)/.test(grid.text(0, 0));
}

/** `pointed` is a matrix that the analyst has pointed at. */
export function inventoryOf(
  snapshot: BookSnapshot,
  sheets: readonly string[],
  pointed: Area | undefined,
): BlockInventory {
  const isHidden = (sheet: string): boolean =>
    snapshot.book.sheets.some((info) => info.name === sheet && info.isHidden);
  const grids = snapshot.grids.filter(
    (grid) => (sheets.includes(grid.sheet) || !isHidden(grid.sheet)) && !isSolverReport(grid),
  );
  const sumsIn = sumsBy(snapshot);
  const size = (frame: Frame): number => cellCount(areaOfFrame(frame));
  const locations = withDepotApart(grids.flatMap(locationListsIn));
  for (const { grid, top, bottom, left, right } of locations)
    for (const column of [left, right]) grid.markDegrees(top, bottom, column);
  const estimates = locations.length > 0 ? grids.flatMap(estimatesIn) : [];
  const routeLists = grids.flatMap(routeListsIn);
  const frames = grids.flatMap((grid) => {
    const all = framesIn(grid, tableBodies(snapshot, grid.sheet));
    const largest = new Set(all.toSorted((a, b) => size(b) - size(a)).slice(0, MAX_FRAMES));
    return all.filter((frame) => largest.has(frame));
  });
  const sparse = grids.flatMap((grid) => sparseTablesIn(grid, frames));
  const claimed = [...routeLists, ...sparse].map(areaOfFrame);
  const loose = frames.filter((frame) => !claimed.some((area) => overlap(area, areaOfFrame(frame))));

  const matrices = [...loose.flatMap((frame) => matricesIn(frame, sumsIn)), ...sparse];
  const grid = pointed && snapshot.grid(pointed.sheet);
  if (grid) {
    const body = frameAt(grid, pointed);
    const around = frames.find((frame) => {
      const shared = overlap(areaOfFrame(frame), pointed);
      return shared && cellCount(shared) === cellCount(pointed);
    });
    matrices.unshift({ ...body, frame: around ?? body });
  }
  // A line of a second matrix of the same size is no margin of the first.
  const isInside = (list: ListBlock, other: MatrixBlock): boolean =>
    other.frame !== list.owner?.frame &&
    other.bottom > other.top &&
    other.right > other.left &&
    !!overlap(areaOfFrame(other), areaOfList(list)) &&
    !!list.owner &&
    size(other) === size(list.owner);
  const margins = matrices
    .flatMap((matrix) => marginsOf(matrix, sumsIn))
    .filter((list) => !matrices.some((other) => isInside(list, other)));
  const lists = [...margins, ...loose.flatMap((frame) => listsIn(frame, sumsIn))].map((list): ListBlock => {
    const name = list.heading.role ? undefined : namesFor(snapshot, areaOfList(list)).find(listRole);
    return name === undefined ? list : { ...list, heading: { text: name, role: listRole(name) } };
  });
  const goalHints = new Map(grids.map((each) => [each.sheet, goalHintsOn(each)]));
  return {
    snapshot,
    grids,
    frames,
    matrices: classifyMatrices(snapshot, matrices, lists),
    lists,
    routeLists,
    locations,
    estimates,
    goalHints,
  };
}
