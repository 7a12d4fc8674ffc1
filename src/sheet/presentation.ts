/** How the analyst's sheet shows things, so that results can look the same. */
export interface Presentation {
  readonly timeFormat: string;
  readonly isTransposed: boolean;
  /** For a list of routes: the route in each of its rows, or -1. */
  readonly listedRoutes?: Int32Array;
  /** Where the main table has several areas: for each, the route in each of its cells as they stand on the sheet, or -1. */
  readonly areaRoutes?: readonly (readonly (readonly number[])[])[];
}

export const PLAIN: Presentation = { timeFormat: "General", isTransposed: false };
