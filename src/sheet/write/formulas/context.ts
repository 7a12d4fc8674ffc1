import type { InputName } from "../../../model/inputs/declarations";
import type { VehicleTypeNumber } from "../../../model/inputs/vehicle-types";
import type { Options } from "../../../model/options";
import type { Problem } from "../../../model/problem";
import type { MatrixCells } from "./references";

/** Limits that the sheet lists with the inputs, though they follow from the inputs and the options together. */
export type DerivedLimit =
  "leastSent" | "mostSent" | "leastReceived" | "mostReceived" | "fullDemand" | "deadline" | "oneVisit" | "isHub";

/** References to the Plan sheet's copy of an input. */
export interface CopyCells {
  /** One cell, a column by source, a row by destination, or a table. */
  readonly all: string;
  /** In the limits on amounts, the product takes the place of the other side. */
  readonly at: (source: number, destination: number) => string;
  /** As `at`, for cells that hold the numbers of the row and the column, from 1. */
  readonly indexed: (row: string, column: string) => string;
}

/** The columns of the copied fleet, which has a row for each kind of vehicle at each source. */
export type PoolCells = Readonly<Record<"name" | "source" | VehicleTypeNumber, string>>;

/** An input that plays no part in the problem has no copy. */
export type InputCopies = Partial<Record<InputName | DerivedLimit, CopyCells>>;

/** What the Plan sheet's formulas are built from. */
export interface FormulaContext {
  readonly problem: Problem;
  readonly options: Options;
  readonly copies: InputCopies;
  /** For each product, the prices that it does not share with the others. */
  readonly productCopies?: readonly InputCopies[];
  /** The names of the places among the copied inputs. */
  readonly labels?: Pick<MatrixCells, "sources" | "destinations">;
  readonly pools?: PoolCells;
  readonly quantities: MatrixCells;
}

/** How a row of the list of stops can break a rule. */
export type StopFault =
  "unordered" | "noVehicle" | "overloaded" | "closedHop" | "repeated" | "tooManyStops" | "overtime";

/** The columns that only a list of stops has. */
type StopField =
  | "vehicleType"
  | "stop"
  | "leaves"
  | "arrives"
  | "wait"
  | "opens"
  | "due"
  | "returns"
  | "load"
  | "loading"
  | "worked"
  | "earliest"
  | "earliness"
  | "sourceNumber"
  | "destinationNumber"
  | "pool"
  | "vehicleKey"
  | "position"
  | "previous"
  | "endsTrip"
  | StopFault;

/** The columns that only a list of legs has. `products` spans those of all products. */
type LegField = `product${number}` | "products" | "contents" | "revenue";

export type DispatchField =
  | "source"
  | "vehicle"
  | "trip"
  | "destination"
  | "quantity"
  | "start"
  | "travel"
  | "handling"
  | "recharge"
  | "time"
  | "back"
  | "tripCost"
  | "cost"
  | "driving"
  | "remark"
  | "keep"
  | StopField
  | LegField;

/** References to the dispatch list, either to whole columns or to one row. A column that the list lacks has none. */
export type DispatchCells = Readonly<Record<DispatchField, string>>;

/** The formula of a cell in the dispatch list, given its own row and the whole columns. */
export type DispatchFormula = (row: DispatchCells, list: DispatchCells) => string;

/** The column holds the load of one product. */
export function isProductField(field: DispatchField): boolean {
  return /^product\d/.test(field);
}
