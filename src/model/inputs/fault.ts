import type { InputName } from "./declarations";

export interface InputFault {
  readonly name: InputName;
  /** The route or place, or the position in a list of names. Without one, it is about the input as a whole. */
  readonly index?: number;
  /** It follows the name of the place, and ends with the fix. */
  readonly complaint: string;
}

/** A table that is wrong throughout needs no complaint for each cell. */
export const MAX_OF_A_KIND = 20;
