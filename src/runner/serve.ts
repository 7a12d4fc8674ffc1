import { confirm } from "../analysis/confirm";
import { allocateShortage } from "../analysis/shortage";
import { whyNotSooner } from "../analysis/explanation";
import { explainGoal } from "../analysis/marginal/explain-goal";
import { explainSites } from "../analysis/site-alternatives";
import { findTradeoff } from "../analysis/tradeoff";
import { ModelRefusalError } from "../as-written/read/refusal";
import { InputError, messageOf } from "../model/errors";
import { Incumbent } from "../solver/core/incumbent";
import type { Runtime } from "../solver/core/subproblem";
import { assist, solve } from "../solver/solve";
import type { Answers, FromWorker, WorkerJob, ToWorker } from "./protocol";

/** The worker's side. It does one job, and returns the handler for its messages. */
export function serve(post: (message: FromWorker) => void, load: Runtime["loadHighs"]): (message: ToWorker) => void {
  let incumbent: Incumbent | undefined;
  let highs: ReturnType<typeof load> | undefined;
  const loadHighs = (): ReturnType<typeof load> => {
    highs ??= load();
    return highs;
  };
  const report = (draft: Answers[keyof Answers]): void => post({ draft });
  const work = async (job: WorkerJob): Promise<Answers[keyof Answers]> => {
    const runtime: Runtime = { endsAt: job.endsAt, loadHighs };
    if (!("problem" in job)) {
      // Loaded only now, so that the planner's own jobs don't wait for it.
      const { doModelJob } = await import("./serve-model");
      return doModelJob(job, loadHighs, report);
    }
    const { problem, options } = job;
    switch (job.kind) {
      case "allocate":
        return allocateShortage(problem, options, runtime, report);
      case "tradeoff":
        return findTradeoff(problem, options, runtime, job.comparison, report);
      case "confirm":
        return confirm(problem, options, job.ours, runtime, report);
      case "explain":
        return whyNotSooner(problem, options, job.current, runtime, report);
      case "explainGoal":
        return explainGoal(problem, options, job.current, runtime, report);
      case "explainSites":
        return explainSites(problem, options, job.current, runtime, report);
      case "solve":
        incumbent = new Incumbent(problem, options, (update) => post({ update }));
        return solve(incumbent, { ...runtime, wantSecondCore: (wantsSecondCore) => post({ wantsSecondCore }) });
      case "assist":
        incumbent = new Incumbent(problem, options, (update) => post({ update }));
        return assist(incumbent, runtime);
    }
  };
  return (message) => {
    if ("update" in message) incumbent?.update(message.update);
    else {
      work(message.job).then(
        (answer) => post({ answer }),
        (error: unknown) =>
          post({
            failure: messageOf(error),
            isInputError: error instanceof InputError,
            ...(error instanceof ModelRefusalError && { area: error.area }),
          }),
      );
    }
  };
}
