import type { InputValues } from "../../../model/inputs/build";
import { INPUTS, type InputDeclaration, type InputName } from "../../../model/inputs/declarations";
import { perOf } from "../../../model/inputs/entries";
import type { Area } from "../../area";
import type { RangeName } from "../../setup";
import type { InputBlock } from "../cells/block";
import type { Direction } from "../cells/direction";
import type { PlaceAxis } from "./axis";

/** Which cell holds which entry of each input. */
export interface InputLayout {
  readonly sources: readonly string[];
  readonly destinations: readonly string[];
  /** The destinations are the table's rows. */
  readonly isTransposed: boolean;
  readonly positions: InputPositions;
  /** For a list of routes: the row of each route, or -1. */
  readonly rowOfRoute?: Int32Array;
  readonly lists: readonly EntryList[];
  /** A network has its inputs here, in place of `positions`. */
  readonly network?: NetworkInputs;
}

interface NetworkInputs {
  readonly inputs: readonly PositionedInput[];
  readonly texts: InputValues["texts"];
  readonly locations: InputValues["numbers"];
}

/** For each entry of an input, its position in the block, or -1 for a blank. An input of the wrong size has none. */
export type InputPositions = Partial<Record<InputName, ArrayLike<number>>>;

/** Rows or columns that an analyst may add to: the sources, the destinations or a list's routes. */
export interface EntryList {
  readonly noun: "source" | "destination" | "route";
  /** Its numbers. */
  readonly block: InputBlock;
  readonly direction: Direction;
  /** The lines that label it. Routes have two. */
  readonly labels: readonly Area[];
  /** The one of them that names a place on the first of its routes only. */
  readonly groupedLabels?: Area;
  /** In a table, the line that labels the other axis. It stands next to the list, and is no new entry. */
  readonly otherLabels?: Area;
  /** The places of the other side, which may stand in the same list. They are no new entries. */
  readonly otherSide?: readonly string[];
  /** Its supplies or demands, where those are not `block` itself. */
  readonly amounts?: InputBlock;
  /** The names that have an entry for each of its rows or columns. */
  readonly members: readonly RangeName[];
  /** In a network, the areas of those names that share its labels. Their other areas are about other places. */
  readonly memberAreas?: readonly Area[];
}

/** An input's cells, with the positions that put them in the problem's order. */
export interface PositionedInput {
  readonly name: InputName;
  readonly block: InputBlock;
  readonly isLead: boolean;
  /** The one product that it is for. */
  readonly product?: number;
  /** The unit of its plain numbers. */
  readonly headingUnit?: string;
  /** For a name of several areas, the unit of each area's plain numbers, in place of that one. */
  readonly partUnits?: readonly (string | undefined)[];
  readonly positions: ArrayLike<number>;
}

/** What an input's entries stand for. An input that may be given for each route or each source shows it by its size. */
export function perAsLaidOut(
  name: InputName,
  positions: InputPositions,
  source: PlaceAxis,
  destination: PlaceAxis,
): InputDeclaration["per"] {
  const { per, orPerSource } = INPUTS[name];
  return orPerSource ? perOf(name, positions[name]?.length ?? 0, source.kept.length, destination.kept.length) : per;
}
