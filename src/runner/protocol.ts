import type { Comparison } from "../analysis/tradeoff";
import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import type { Confirmation, Explanation, Result, Solved, Tradeoff, Unsolved } from "../model/result";
import type { News } from "../solver/core/ledger";

/** What each kind of job ends with. */
export interface Answers {
  readonly ration: Problem;
  readonly solve: Result;
  readonly assist: void;
  readonly tradeoff: Tradeoff | Unsolved;
  readonly confirm: Confirmation;
  readonly explain: Explanation;
}

export interface Job<Kind extends keyof Answers = keyof Answers> {
  readonly kind: Kind;
  readonly problem: Problem;
  readonly options: Options;
  readonly endsAt: number;
  /** For `explain`. */
  readonly inHand?: Pick<Solved, "plan" | "figures">;
  /** For `tradeoff`. */
  readonly comparison?: Comparison;
  /** For `confirm`. */
  readonly ours?: Solved;
}

export type ToWorker = { readonly job: Job } | { readonly news: News };

export type FromWorker =
  | { readonly news: News }
  | { readonly draft: Answers[keyof Answers] }
  | { readonly answer: Answers[keyof Answers] }
  | { readonly failure: string; readonly isInputError: boolean };

/** A Web Worker or a Node worker thread. */
export interface Thread {
  readonly post: (message: ToWorker) => void;
  readonly end: () => void;
}

export type StartThread = (receive: (message: FromWorker) => void) => Thread;
