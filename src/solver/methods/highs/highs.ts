import type { Attempt } from "../../core/method";
import type { Work } from "../../core/work";
import { solveLinear } from "../../linear/solve";

/** The linear model, with an M for each route. It is the only exact method that knows caps. It runs until `endsAt` without a pause. */
export function highs(attempt: Attempt): Work {
  return solveLinear(attempt, attempt.progress, attempt, attempt.start);
}
