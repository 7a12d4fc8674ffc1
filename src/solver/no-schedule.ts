import type { Options } from "../model/options";
import type { Problem } from "../model/problem";
import type { Result, Unsolved } from "../model/result";
import type { Ledger } from "./core/ledger";
import { unsharedNetwork } from "./core/relaxed";
import { findFlow } from "./flow/flow";
import { whyNoPlan } from "./flow/no-plan";

/** Why there is no plan, once that is proven. */
export async function whyNoSchedule(
  problem: Problem,
  options: Options,
  solveAgain: (ledger: Ledger) => Promise<Result>,
): Promise<Unsolved> {
  void solveAgain;
  const network = unsharedNetwork(problem, options);
  const flow = findFlow(network);
  if ("starved" in flow) return whyNoPlan(network, flow.starved);
  return { status: "infeasible", message: "The vehicles cannot make every delivery within the rules." };
}
