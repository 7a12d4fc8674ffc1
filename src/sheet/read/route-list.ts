import { allowsSingleValue, INPUT_NAMES, INPUTS } from "../../model/inputs";
import { indices } from "../../model/numbers";
import { sizeFault } from "../../model/problem";
import { counted } from "../../model/words";
import { isBlank, isError, keyOf, textOf } from "../cell";
import { directionOf, linesOf, matchAmong, type Axis, type Scene } from "./axis";
import { isLine, placeOf, type Block } from "./block";
import { labelLine, positionsIn } from "./labels";
import { checkLabels, listPositions, type Layout } from "./layout";

interface End {
  readonly axis: Axis;
  /** For each row of the list, the place that it names, or -1. */
  readonly places: readonly number[];
  /** The amounts are columns of the route list itself. */
  readonly isInList: boolean;
}

/** The layout of a list with one row per route. Routes that it leaves out are closed. */
export async function routeListLayout(scene: Scene, travel: Block): Promise<Layout | undefined> {
  const { blocks, findings } = scene;
  const count = travel.cells.length;
  const fits = (block: Block): boolean =>
    (isLine(block) && block.cells.length === count) ||
    !!findings.fault(
      block.name,
      block.area,
      `needs one column of ${counted(count, "cell")}, one for each route in the list.`,
    );
  const { RouteFrom, RouteTo } = blocks;
  if (!RouteFrom || !RouteTo)
    return findings.fault(
      RouteFrom ? "RouteTo" : "RouteFrom",
      undefined,
      "is not set. A list of routes needs both RouteFrom and RouteTo.",
    );
  if ([travel, RouteFrom, RouteTo].map(fits).includes(false)) return undefined;
  const rows = indices(count).filter((row) => [travel, RouteFrom, RouteTo].some((block) => !isBlank(block.cells[row])));
  if (rows.length === 0) return findings.fault("TravelTime", travel.area, "lists no routes. Enter at least one.");
  const from = await endOf(scene, RouteFrom, rows, "Supply", "Sources");
  const to = await endOf(scene, RouteTo, rows, "Demand", "Destinations");
  const [m, n] = [from.axis.span, to.axis.span];
  const tooLarge = sizeFault(m, n);
  if (tooLarge) return findings.fault("TravelTime", travel.area, tooLarge);

  const routes = new Int32Array(m * n).fill(-1);
  for (const row of rows.filter((k) => from.places[k] >= 0 && to.places[k] >= 0)) {
    const route = from.places[row] * n + to.places[row];
    if (routes[route] >= 0) findings.fault("RouteTo", placeOf(RouteTo, row), "repeats a route. List each route once.");
    routes[route] = row;
  }
  const positions: Layout["positions"] = {};
  for (const name of INPUT_NAMES) {
    const block = blocks[name];
    const { per, holds } = INPUTS[name];
    if (!block || holds === "label") continue;
    const end = per === "source" ? from : to;
    if (block.cells.length === 1 && allowsSingleValue(name, scene.lead)) positions[name] = [0];
    else if (per === "route") positions[name] = fits(block) ? routes : undefined;
    else if (
      per !== "problem" &&
      block.cells.length === count &&
      (end.isInList || (count !== end.axis.span && block.area?.row === travel.area?.row))
    ) {
      positions[name] = firstMentions(scene, block, end);
    } else positions[name] = await listPositions(scene, block, end.axis);
  }
  return { sources: from.axis.labels, destinations: to.axis.labels, isTransposed: false, positions };
}

async function endOf(
  scene: Scene,
  column: Block,
  rows: readonly number[],
  amounts: "Supply" | "Demand",
  names: "Sources" | "Destinations",
): Promise<End> {
  const { blocks, findings } = scene;
  const texts = column.cells.map(textOf);
  const mentioned = [...new Map(texts.filter(Boolean).map((text) => [keyOf(text), text])).values()];
  const [list, given] = [blocks[amounts], blocks[names]];
  const lines = list?.area && isLine(list) ? await linesOf(scene, list.area, directionOf(list.area)) : [];
  const own = lines.filter((line) => line.area?.column !== column.area?.column || line.area?.row !== column.area?.row);
  const line = given ? labelLine(given.cells, given.area) : matchAmong(own, { aliases: [mentioned] })?.line;
  const isInList = !line && list?.cells.length === texts.length;
  if (list && !line && !isInList && mentioned.length > 1) {
    findings.fault(amounts, list.area, `has no labels beside it that match ${column.name}. Add them, or set ${names}.`);
  }
  const labels = line?.texts.filter(Boolean) ?? mentioned;
  checkLabels(scene, names, labels, () => line?.area);
  const places = positionsIn({ texts: labels, isWords: true }, texts);
  for (const row of rows.filter((k) => places[k] < 0 || isError(column.cells[k]))) {
    const complaint =
      texts[row] === ""
        ? "is blank. Enter a name."
        : `says "${texts[row]}", which ${amounts} does not list. Correct it, or add it there.`;
    findings.fault(column.name, placeOf(column, row), complaint);
  }
  return { axis: { span: labels.length, kept: indices(labels.length), labels, aliases: [labels] }, places, isInList };
}

/** An amount may be repeated on each of its place's rows, or given on just one. */
function firstMentions({ findings }: Scene, block: Block, { axis, places }: End): number[] {
  const first = axis.labels.map(() => -1);
  places.forEach((place, row) => {
    if (place < 0) return;
    if (first[place] < 0 || isBlank(block.cells[first[place]])) first[place] = row;
    else if (!isBlank(block.cells[row]) && textOf(block.cells[row]) !== textOf(block.cells[first[place]])) {
      findings.fault(
        block.name,
        placeOf(block, row),
        `differs from an earlier row for ${axis.labels[place]}. Give it one value.`,
      );
    }
  });
  return first;
}
