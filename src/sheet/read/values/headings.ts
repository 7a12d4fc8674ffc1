import { INPUT_NAMES, INPUTS, type InputName } from "../../../model/inputs/declarations";
import { cellCount, overlap, partOf, wholeSheet, type Area } from "../../area";
import { isBlank, textOf, type Cell } from "../../cell";
import { listRole } from "../../vocabulary/roles";
import { partsOf } from "../cells/block";
import type { ReadContext } from "../cells/context";
import { oriented } from "../cells/direction";
import { labelsAfter } from "../cells/label-lines";
import type { PositionedInput } from "../layout/layout";
import { isTimeOfDay } from "../text/moments";
import { timeUnitOf, unitInHeading } from "../text/time-units";

/** How many cells before a range its heading can be. */
const REACH = 4;

type HeadingUnits = Partial<Record<InputName, string>>;

/** The inputs with the units that their headings give them. Each area of a name has a heading of its own. */
export async function withHeadingUnits(
  context: ReadContext,
  inputs: readonly PositionedInput[],
  isList: boolean,
): Promise<PositionedInput[]> {
  const { blocks } = context;
  const mostParts = Math.max(
    ...inputs.map(({ name }) => (INPUTS[name].holds === "time" ? (blocks[name]?.parts?.length ?? 1) : 1)),
    1,
  );
  const byPart: HeadingUnits[] = [];
  for (let k = 0; k < mostParts; k++) {
    const areaOf = (name: InputName): Area | undefined => blocks[name] && partsOf(blocks[name]).at(k)?.area;
    byPart.push(await headingUnits(context, areaOf, isList, mostParts > 1));
  }
  return inputs.map((input) => {
    const units = byPart.map((own) => own[input.name]);
    const hasPartUnits = !!input.block.parts && INPUTS[input.name].holds === "time";
    return { ...input, headingUnit: units.find(Boolean), partUnits: hasPartUnits ? units : undefined };
  });
}

/** The units that headings give the times, and "%" for a probability in percent. */
async function headingUnits(
  context: ReadContext,
  areaOf: (name: InputName) => Area | undefined,
  isList: boolean,
  hasSeveralAreas: boolean,
): Promise<HeadingUnits> {
  const units: HeadingUnits = {};
  const titleUnits: HeadingUnits = {};
  for (const name of INPUT_NAMES) {
    const area = areaOf(name);
    if (!area || INPUTS[name].holds !== "time" || context.distanceUnits[name] !== undefined) continue;
    const { per } = INPUTS[name];
    const isRouteTable = !isList && per === "route" && (name === context.lead || cellCount(area) > 1);
    const isTable = isRouteTable || (per === "hop" && area.columns > 1);
    const { headings, titles } = isTable
      ? await captionsOf(context, area)
      : { headings: await headingsOf(context, area), titles: [] };
    const unit = headings.map(unitInHeading).find(Boolean);
    if (unit === "rate" && name !== context.lead) {
      context.findings.notes.add(
        `The heading of ${name} reads like a rate, but its numbers are taken as the time for one unit. If they are rates, enter 1 divided by each.`,
      );
    } else if (unit && unit !== "rate") units[name] = unit;
    const inTitle = titles.map(unitInHeading).find(Boolean);
    if (inTitle && inTitle !== "rate") titleUnits[name] = inTitle;
  }
  // A title further off may be about something else, so it counts only where other times have a unit to agree with.
  const unitsMatter =
    hasSeveralAreas ||
    !!context.blocks.Speed ||
    Object.keys(units).length > 0 ||
    INPUT_NAMES.some(
      (name) => INPUTS[name].isMoment && context.blocks[name]?.cells.some((cell) => isTimeOfDay(name, cell)),
    );
  for (const name of INPUT_NAMES.filter((each) => INPUTS[each].dimension === "probability")) {
    const area = areaOf(name);
    if (area && (await headingsOf(context, area))[0]?.includes("%")) units[name] = "%";
  }
  return unitsMatter ? { ...titleUnits, ...units } : units;
}

/** The cells of the part of an area that is on the sheet. */
export async function cellsIn({ cache }: ReadContext, area: Area): Promise<Cell[][]> {
  const within = overlap(area, wholeSheet(area.sheet));
  return within ? cache.read(within) : [];
}

const isText = (cell: Cell): boolean => typeof cell === "string";

/** For an input of the second side in one list of all places, the cells where the list has its heading. */
function topOfPlaceList({ locationLines }: ReadContext, area: Area): Area | undefined {
  for (const { area: located, direction, linesBefore } of locationLines) {
    if (!located || linesBefore === 0 || located.sheet !== area.sheet) continue;
    const own = oriented(area, direction);
    const places = oriented(located, direction);
    if (own.columns === 1 && own.row === places.row && own.rows === places.rows)
      return oriented(partOf(own, -linesBefore - 2, 0, 2, 1), direction);
  }
  return undefined;
}

/** The texts that lead up to a row, a column or a cell, nearest first, and then a unit of time that follows it. */
export async function headingsOf(context: ReadContext, area: Area): Promise<string[]> {
  const leadingUp = async (before: Area): Promise<string[]> => {
    const cells = (await cellsIn(context, before)).flat().reverse();
    const end = cells.findIndex((cell) => !isText(cell));
    return cells
      .slice(0, end < 0 ? undefined : end)
      .map(textOf)
      .filter(Boolean);
  };
  const listTop = topOfPlaceList(context, area);
  if (listTop) return leadingUp(listTop);
  const left = area.rows === 1 ? await leadingUp(partOf(area, 0, -REACH, 1, REACH)) : [];
  const over = area.columns === 1 ? await leadingUp(partOf(area, -2, 0, 2, 1)) : [];
  // In a list of one row, what stands to the left is the place or its other entries.
  const isInList = over.length > 0 && !!listRole(over[0]) && !left.some(listRole);
  const above = left.length === 0 || isInList ? over : [];
  const after = area.rows === 1 ? (await cellsIn(context, partOf(area, 0, area.columns))).flat().map(textOf) : [];
  const right = area.rows === 1 && left.length + above.length === 0 ? await textAfter(context, area) : [];
  return [...above, ...left, ...after.filter((text) => timeUnitOf(text.split(/[\s/]/)[0])), ...right];
}

/** The first text to the right of a row, for a table that has its labels on that side. */
async function textAfter(context: ReadContext, row: Area): Promise<string[]> {
  const cells = (await cellsIn(context, partOf(row, 0, row.columns, 1, REACH))).flat();
  return cells.filter(isText).map(textOf).filter(Boolean).slice(0, 1);
}

/**
 * The texts over a table, nearest first. `headings` are its corner and captions, and `titles` lie beyond a blank
 * row.
 */
async function captionsOf(context: ReadContext, area: Area): Promise<{ headings: string[]; titles: string[] }> {
  const cornerWidth = Math.min(2, area.column);
  const rows = (
    await cellsIn(context, partOf(area, -REACH, -cornerWidth, REACH, cornerWidth + area.columns))
  ).reverse();
  const headings: string[] = [];
  const titles: string[] = [];
  let isPastBlankRow = false;
  for (const [k, row] of rows.entries()) {
    const place = partOf(area, -1 - k, 0, 1, area.columns);
    if (context.inputAreas.some((input) => overlap(input, place)) || (k > 0 && !row.every(isText))) break;
    const texts = row.map(textOf);
    const isLabels = new Set(texts.slice(cornerWidth).filter(Boolean)).size > 1 || (k === 0 && area.columns === 1);
    const captions = isLabels ? texts.slice(0, cornerWidth) : texts;
    (isPastBlankRow ? titles : headings).push(...captions);
    isPastBlankRow ||= row.every(isBlank);
  }
  const hasLeftSide = (await cellsIn(context, partOf(area, 0, -1))).flat().some((cell) => !isBlank(cell));
  const corner = hasLeftSide ? undefined : (await labelsAfter(context.cache, area, REACH))?.area;
  if (corner) headings.push(...(await cellsIn(context, partOf(corner, -1, 0))).flat().map(textOf));
  return { headings, titles };
}
