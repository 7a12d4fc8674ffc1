// Tables that hold distances, from which a Speed makes times.

import type { InputName } from "../../../model/inputs/declarations";
import { overlap, partOf, wholeSheet, type Area } from "../../area";
import type { Book } from "../../book";
import { textOf } from "../../cell";
import type { Ranges } from "../../setup";
import { areasOf } from "../../target";
import { distanceUnitIn, type DistanceUnit } from "../../vocabulary/distance-units";
import { matrixRole } from "../../vocabulary/roles";
import { parseNumeral } from "../text/numerals";
import type { Findings } from "./block";

const ROAD_INPUTS = ["TravelTime", "ReturnTime", "BetweenTime"] as const;
/** How many rows above a table its caption can be. */
const REACH = 3;

/** The inputs that hold distances, each with its unit, or "" where none is named. */
export type DistanceUnits = Partial<Record<InputName, DistanceUnit | "">>;

/** Empty unless there is a Speed and the travel times are distances. The other two follow them, unless headed as times. */
export async function distanceUnitsOf(book: Book, ranges: Ranges, findings: Findings): Promise<DistanceUnits> {
  if (!ranges.Speed) return {};
  const measures = await Promise.all(
    ROAD_INPUTS.map(async (name) => {
      const target = ranges[name];
      const areas = target && !("terms" in target) ? areasOf(target) : [];
      const own = await Promise.all(areas.map((area) => measureOf(book, area)));
      const first = own.find((measure) => measure !== undefined);
      const other = own.findIndex((measure) => measure !== undefined && measure !== first);
      if (other >= 0)
        findings.fault(
          name,
          areas[other],
          "is not headed like the other areas. Give all as times, or as distances in one unit.",
        );
      return first;
    }),
  );
  const [lead] = measures;
  if (lead === undefined || lead === "time") return {};
  return Object.fromEntries(
    ROAD_INPUTS.flatMap((name, k) => (measures[k] === "time" ? [] : [[name, measures[k] || lead] as const])),
  );
}

/** What the first cells of an area say that it holds, or else the nearest caption. */
async function measureOf(book: Book, area: Area): Promise<DistanceUnit | "" | "time" | undefined> {
  const left = area.columns > 1 || area.rows === 1 ? 1 : 0;
  const window = overlap(
    partOf(area, -REACH, -left, REACH + 1, left + Math.min(area.columns, 2)),
    wholeSheet(area.sheet),
  );
  const rows = window ? await book.read(window) : [];
  const units = (rows.at(-1) ?? []).flatMap((cell) => distanceUnitIn(parseNumeral(textOf(cell))?.unit ?? "") ?? []);
  if (units.some((unit) => unit !== "m")) return units[0];
  const texts = rows.slice(0, -1).reverse().flat().map(textOf);
  const caption = texts.find((text) => matrixRole(text));
  if (caption === undefined) return undefined;
  return matrixRole(caption) === "distance" ? (distanceUnitIn(caption) ?? "") : "time";
}
