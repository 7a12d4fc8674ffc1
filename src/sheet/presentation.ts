/** How the analyst's sheet shows things, so that results can look the same. */
export interface Presentation {
  readonly timeFormat: string;
  readonly isTransposed: boolean;
  /** For a list of routes: the route in each of its rows, or -1. */
  readonly listedRoutes?: Int32Array;
}

export const PLAIN: Presentation = { timeFormat: "General", isTransposed: false };
