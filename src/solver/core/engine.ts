// What the driver in solve.ts asks of an engine.

import type { Criterion } from "../../model/criteria";
import type { Options } from "../../model/options";
import type { Problem } from "../../model/problem";
import type { Result, Unsolved } from "../../model/result";
import { designOf } from "./design/build";
import type { Design } from "./design/design";
import type { Incumbent } from "./incumbent";
import type { Network } from "./network";
import { unsharedNetwork } from "./relaxation";
import type { Support } from "./support";
import type { SolveContext, Runtime } from "./subproblem";

/** A way to minimise one criterion at a time. It is only ever given rules and criteria that it lists. */
export interface Engine extends Support {
  /** The value of `--method` under which it may be chosen. */
  readonly method: Options["method"];
  /** False passes a problem that it supports on to a later engine, if one supports it too. */
  readonly suits?: (instance: Instance) => boolean;
  /** Does what comes before the first criterion. It returns a result where the solve ends here, as when no plan exists. */
  readonly prepare: (instance: Instance, context: SolveContext) => Promise<Minimizer | Result>;
  readonly heuristic?: Heuristic;
}

/** Publishes better plans and lower bounds until they meet, or until the stage's time is up. */
export type Minimizer = (stage: Stage) => Promise<StageOutcome>;

/** A search for better plans that proves nothing. It runs on the second core, and breaks the ties of an unproven plan. */
export interface Heuristic {
  readonly criteria: readonly Criterion[];
  /** The part of the time that is kept for the later criteria, in case one stays unproven. */
  readonly tieBreakShare: number;
  readonly prepare: (instance: Instance) => Improver;
}

/** Publishes improvements on the incumbent's plan until the stage's criterion is proven or its time is up. It may end sooner. */
export type Improver = (stage: Stage) => Promise<void>;

/** The work on one criterion, among the plans that equal the incumbent on the criteria before it. */
export interface Stage extends SolveContext {
  /** The criterion's position in the order, from 0. */
  readonly level: number;
  readonly seed: number;
}

export type StageOutcome =
  | { readonly status: "optimal"; readonly value: number }
  /** `reason` is a note for the analyst, where more time would not have helped. */
  | { readonly status: "unproven"; readonly reason?: string }
  /** Every plan can be bettered. */
  | { readonly status: "unbounded"; readonly message: string }
  /** No plan exists. Finding out why takes further solves, so it is left to the caller to ask. */
  | { readonly status: "infeasible"; readonly explain: (runtime: Runtime, solve: Solver) => Promise<Unsolved> };

export type Solver = (incumbent: Incumbent, runtime: Runtime) => Promise<Result>;

/** One solve's problem and incumbent, with the data that several engines derive from them. */
export class Instance {
  readonly problem: Problem;
  readonly options: Options;
  private network: Network | undefined;
  private builtDesign: Design | undefined;

  constructor(readonly incumbent: Incumbent) {
    this.problem = incumbent.problem;
    this.options = incumbent.options;
  }

  /**
   * The network in which routes share no vehicles. For the `transportation` and `paperMip` engines, whose problems have
   * nothing to relax, it is the problem itself. It takes a pass over all routes, so it is built once, on demand.
   */
  get relaxation(): Network {
    this.network ??= unsharedNetwork(this.problem, this.options);
    return this.network;
  }

  /** The problem as the engines for hubs, sites, products and revenue see it. It too is built once, on demand. */
  get design(): Design {
    this.builtDesign ??= designOf(this.problem, this.options);
    return this.builtDesign;
  }
}
