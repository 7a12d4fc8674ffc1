import { CRITERIA, isBottleneck, isTime, type Criterion } from "./criteria";
import { hasRevenue, hasTimes, type Problem } from "./problem";

/** Ways to share a shortage: deliver as much as can be, or give the worst served as large a share as can be. */
export const SHORTAGES = ["most", "fair"] as const;
export type Shortage = (typeof SHORTAGES)[number];

/** A null takes the default that suits the other options. */
export interface Options {
  /** The goal. Saved settings keep it under this name, even one that is maximised. */
  readonly minimize: Criterion;
  readonly tieBreakers: readonly Criterion[] | null;
  readonly fractional: boolean;
  readonly deadline: number | null;
  readonly shipAll: boolean;
  /** It overrides `shipAll`, and changes nothing where all demand can be met. */
  readonly shortage: Shortage | null;
  /** Each destination is served from one source. */
  readonly singleSource: boolean;
  /** Trips have several stops, with the times between destinations estimated from locations. Readers apply it. */
  readonly rounds: boolean;
  /** An order that fits one of the vehicles that may serve it comes in one visit. */
  readonly oneVisit: boolean;
  /** The chance that the vehicles counted on are fit to go. */
  readonly confidence: number | null;
  readonly method: "auto" | "paper";
  /** HiGHS solves the linear model as well. */
  readonly confirm: boolean;
  /** Seconds. */
  readonly timeLimit: number | null;
}

export const DEFAULT_OPTIONS: Options = {
  minimize: "latest",
  tieBreakers: null,
  fractional: false,
  deadline: null,
  shipAll: false,
  shortage: null,
  singleSource: false,
  rounds: false,
  oneVisit: false,
  confidence: null,
  method: "auto",
  confirm: true,
  timeLimit: null,
};

/** What was asked for, with the defaults that suit the problem. Without times, no tie is broken by time. */
export function optionsFor(problem: Problem, asked: Partial<Options>): Options {
  const given = Object.entries<unknown>(asked).filter(([, value]) => value !== undefined);
  const options: Options = { ...DEFAULT_OPTIONS, ...Object.fromEntries(given) };
  if (hasTimes(problem)) return options;
  const tieBreakers = options.tieBreakers?.filter((criterion) => !isTime(criterion)) ?? [];
  return { ...options, minimize: asked.minimize ?? (hasRevenue(problem) ? "profit" : "cost"), tieBreakers };
}

export function criteriaInOrder({ minimize, tieBreakers }: Options): Criterion[] {
  return [...new Set<Criterion>([minimize, ...(tieBreakers ?? [CRITERIA[minimize].tieBreaker])])];
}

/** Flows prove a bottleneck quickly, so only its tie-breakers need time. Itineraries gain little from a longer search. */
export function secondsAllowed(
  { timeLimit, minimize, method }: Options,
  problem?: Pick<Problem, "hasItineraries">,
): number {
  const isQuick = problem?.hasItineraries || isBottleneck(minimize);
  return timeLimit ?? (isQuick && method === "auto" ? 10 : 60);
}
