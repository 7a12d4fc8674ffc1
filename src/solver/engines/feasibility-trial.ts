// A solve that only asks whether there is a plan.

import { isNetwork } from "../../model/network/inputs";
import type { Options } from "../../model/options";
import { withDemandRulesPinned } from "../../model/places";
import { hasTimes, type Problem } from "../../model/problem";
import { Incumbent } from "../core/incumbent";

/** The goal is the one for which a first plan is found soonest. Through hubs, a finish is far harder than a cost. */
export function feasibilityOptions(problem: Problem, options: Options): Options {
  const isTimed = hasTimes(problem) && options.deadline !== null && problem.budget === Infinity;
  return { ...options, minimize: isNetwork(problem) && !isTimed ? "cost" : "latest", tieBreakers: [], method: "auto" };
}

/** Its bound is such that the first plan ends the solve. */
export function feasibilityTrial(problem: Problem, options: Options): Incumbent {
  const incumbent = new Incumbent(withDemandRulesPinned(problem, options), feasibilityOptions(problem, options));
  incumbent.update({ level: 0, bound: Infinity });
  return incumbent;
}
