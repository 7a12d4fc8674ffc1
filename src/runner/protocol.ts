import type { ExplainedPlan } from "../analysis/advice";
import type { TradeoffRequest } from "../analysis/tradeoff";
import type { ModelSnapshot } from "../as-written/read/model-snapshot";
import type { ModelRefusalError } from "../as-written/read/refusal";
import type { ModelOutcome } from "../as-written/solve/outcome";
import type { AlgebraicModel } from "../as-written/translate/algebraic-model";
import type { GoalExplanation } from "../model/marginal";
import type { SiteExplanation } from "../model/network/site-explanation";
import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import type { Confirmation, Explanation, Result, Solved, Tradeoff, Unsolved } from "../model/result";
import type { IncumbentUpdate } from "../solver/core/incumbent";
import type { ModelFileFormat } from "../solver/mip/highs/file-formats";

/** What each kind of job ends with. */
export interface Answers {
  readonly allocate: Problem;
  readonly solve: Result;
  readonly assist: void;
  readonly tradeoff: Tradeoff | Unsolved;
  readonly confirm: Confirmation;
  readonly explain: Explanation;
  readonly explainGoal: GoalExplanation;
  readonly explainSites: SiteExplanation;
  readonly translateModel: AlgebraicModel;
  readonly solveModel: ModelOutcome;
  readonly exportModel: string;
}

interface ProblemJob {
  readonly problem: Problem;
  readonly options: Options;
}

/** What each kind of job needs. */
interface JobDetails {
  readonly allocate: ProblemJob;
  readonly solve: ProblemJob;
  readonly assist: ProblemJob;
  readonly tradeoff: ProblemJob & { readonly comparison: TradeoffRequest };
  readonly confirm: ProblemJob & { readonly ours: Solved };
  readonly explain: ProblemJob & { readonly current: ExplainedPlan };
  readonly explainGoal: ProblemJob & { readonly current: ExplainedPlan };
  readonly explainSites: ProblemJob & { readonly current: ExplainedPlan };
  readonly translateModel: { readonly snapshot: ModelSnapshot };
  readonly solveModel: { readonly model: AlgebraicModel; readonly wantsSensitivity: boolean };
  readonly exportModel: { readonly model: AlgebraicModel; readonly format: ModelFileFormat };
}

export type WorkerJob = {
  [Kind in keyof Answers]: JobDetails[Kind] & { readonly kind: Kind; readonly endsAt: number };
}[keyof Answers];

/** The jobs on a saved model as it is written. */
export type ModelJob = Exclude<WorkerJob, ProblemJob>;

export type ToWorker = { readonly job: WorkerJob } | { readonly update: IncumbentUpdate };

export type FromWorker =
  | { readonly update: IncumbentUpdate }
  | { readonly wantsSecondCore: boolean }
  | { readonly draft: Answers[keyof Answers] }
  | { readonly answer: Answers[keyof Answers] }
  | { readonly failure: string; readonly isInputError: boolean; readonly area?: ModelRefusalError["area"] };

/** A Web Worker or a Node worker thread. */
export interface Thread {
  readonly post: (message: ToWorker) => void;
  readonly end: () => void;
}

export type StartThread = (receive: (message: FromWorker) => void) => Thread;

export interface Supervision<Draft> {
  readonly startThread: StartThread;
  readonly cores: number;
  /** Stops the job, which then gives the best that it has. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (draft: Draft) => void;
}
