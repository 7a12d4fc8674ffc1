import { counted, listed } from "../../../model/format";
import { INPUTS, type InputName } from "../../../model/inputs/declarations";
import { locationGap } from "../../../model/locations";
import { cellCount, fullAddressOf, overlap, partOf, type Area } from "../../area";
import { isBlank, type Cell } from "../../cell";
import { isInputName, type RangeName, type Ranges } from "../../setup";
import { targetAt, type Target } from "../../target";
import type { ReadContext } from "../cells/context";
import { directionOf, otherDirection, startField, type Direction } from "../cells/direction";
import type { EntryList } from "../layout/layout";
import { addedAt, isNumber, outside, type ListEdge } from "./added-entries";
import { unnamedInputsBeside } from "./unnamed-inputs";

/**
 * The names, grown to take in places or routes that were added at their edge, and inputs that were added beside
 * them.
 */
export interface RangeExtension {
  /** For a button. */
  readonly label: string;
  readonly ranges: Ranges;
}

/** Excel grows a name only for cells that are inserted inside it, so a new last row is easily left out. */
export async function extensionOf(
  context: ReadContext,
  lists: readonly EntryList[],
  ranges: Ranges,
): Promise<RangeExtension | undefined> {
  const grown = { ...ranges };
  const added: string[] = [];
  for (const list of lists) {
    const { block, direction, noun } = list;
    let span = block.area?.[direction] ?? 0;
    for (const edge of ["first", "last"] as const) {
      const labels = await addedAt(context, list, edge);
      const place = block.area && labels.length > 0 && outside(block.area, direction, edge, labels.length);
      if (!place) continue;
      const is = labels.length === 1 ? "is" : "are";
      const newEntries = labels.length === 1 ? `a new ${noun}` : `new ${noun}s`;
      context.findings.notes.add(
        `${listed(labels)} (${fullAddressOf(place)}) ${is} just outside ${block.name}, and ${is} left out. To plan for ${newEntries}, extend the names.`,
      );
      added.push(...labels);
      const growth = { span, edge, count: labels.length };
      for (const name of list.members) {
        const target = grown[name];
        const grow = async (area: Area): Promise<Area> =>
          list.memberAreas && !(target && "terms" in target)
            ? grownMember(context, list, area, growth)
            : grownArea(context, list, name, area, growth);
        if (target) grown[name] = await mapAreas(target, grow);
      }
      span += labels.length;
    }
  }
  // While names have yet to grow, an input beside them would be named too short. It is only noted.
  const isGrown = added.length > 0;
  const additions = await unnamedInputsBeside(context, lists, ranges);
  const has = (name: InputName): boolean => !!ranges[name] || additions.some((addition) => addition.name === name);
  const gap = locationGap(has, true);
  for (const { name, heading, area } of additions) {
    const lacksOtherSide = gap && (INPUTS[name].holds === "location" || INPUTS[name].per === "problem");
    const fix = lacksOtherSide
      ? `Both the sources and the destinations need locations.`
      : `To use it, give it the name ${name}.`;
    context.findings.notes.add(`"${heading}" (${fullAddressOf(area)}) has no name, and is left out. ${fix}`);
    if (isGrown || lacksOtherSide) continue;
    grown[name] = { area };
    if (!added.includes(heading)) added.push(heading);
  }
  if (added.length === 0) return undefined;
  return { label: `Take in ${added.length > 3 ? counted(added.length, "addition") : listed(added)}`, ranges: grown };
}

async function mapAreas(target: Target, grow: (area: Area) => Promise<Area>): Promise<Target> {
  if ("area" in target) return { area: await grow(target.area) };
  if ("areas" in target) return targetAt(await Promise.all(target.areas.map(grow)));
  if (!("terms" in target)) return target;
  const factorOf = async (factor: Area | number): Promise<Area | number> =>
    typeof factor === "number" ? factor : grow(factor);
  return { terms: await Promise.all(target.terms.map((term) => Promise.all(term.map(factorOf)))) };
}

interface Growth {
  /** How many rows or columns the list has so far. */
  readonly span: number;
  readonly edge: ListEdge;
  readonly count: number;
}

/** An area of a name with room for the new entries, or as it was if it has no entry for each of the old ones. */
async function grownArea(
  { cache, inputAreas, locationLines, lead }: ReadContext,
  list: EntryList,
  name: RangeName,
  area: Area,
  { span, edge, count }: Growth,
): Promise<Area> {
  const declaration = isInputName(name) ? INPUTS[name] : undefined;
  if (declaration?.per === "hop") return grownSquare(area, inputAreas, { span, edge, count });
  const isTable =
    declaration?.per === "route" && list.noun !== "route" && !(declaration.orPerSource && cellCount(area) === span);
  // Two lists of places both run down, while a table for them has the destinations across.
  const inPlainTable = list.noun === "source" ? "rows" : "columns";
  const along = lead === "SourceLocation" ? inPlainTable : list.direction;
  const isTransposed = isTable && area[along] !== span && area[along] > 1;
  const ofTable = isTransposed ? otherDirection(along) : along;
  const ofLine = locationLines.find((line) => line.name === name)?.direction ?? directionOf(area, list.direction);
  const direction = isTable ? ofTable : ofLine;
  const isSingleValue =
    cellCount(area) === 1 &&
    !!declaration &&
    !declaration.required &&
    declaration.holds !== "label" &&
    declaration.holds !== "location" &&
    name !== list.block.name;
  if (area[direction] !== span || isSingleValue) return area;

  const start = startField(direction);
  const isAlong =
    area.sheet === list.block.area?.sheet && direction === list.direction && area[start] === list.block.area[start];
  // A list that is kept elsewhere may have got its new entry at the other end.
  const before = edge === "first" ? outside(area, direction, "first", count) : undefined;
  const isEntry =
    declaration && declaration.holds !== "time" && declaration.holds !== "amount"
      ? (cell: Cell): boolean => !isBlank(cell)
      : isNumber;
  const isBefore = before && (isAlong || (await cache.read(before)).flat().some(isEntry));
  const place = isBefore ? before : outside(area, direction, "last", count);
  if (!place || inputAreas.some((input) => overlap(input, place))) return area;
  return withLines(area, place, direction);
}

/** In a network only the areas grow that share the list's labels, and those all run the same way. */
function grownMember(
  { inputAreas }: ReadContext,
  { memberAreas = [], direction }: EntryList,
  area: Area,
  { edge, count }: Growth,
): Area {
  const place = memberAreas.some((member) => overlap(member, area)) ? outside(area, direction, edge, count) : undefined;
  return place && !inputAreas.some((input) => overlap(input, place)) ? withLines(area, place, direction) : area;
}

function withLines(area: Area, lines: Area, direction: Direction): Area {
  const start = startField(direction);
  return { ...area, [start]: Math.min(area[start], lines[start]), [direction]: area[direction] + lines[direction] };
}

/** A table between the destinations needs a row and a column for each new one. */
function grownSquare(area: Area, inputAreas: readonly Area[], { span, edge, count }: Growth): Area {
  const shift = edge === "first" ? -count : 0;
  const grown = partOf(area, shift, shift, span + count, span + count);
  const isFree = inputAreas.every((input) => overlap(input, area) || !overlap(input, grown));
  return area.rows === span && area.columns === span && Math.min(grown.row, grown.column) >= 0 && isFree ? grown : area;
}
