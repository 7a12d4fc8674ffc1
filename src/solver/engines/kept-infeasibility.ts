// Names the kept trip, kept row or fixed load that leaves no plan.

import { commitmentsOf, keptPlanOf, type Commitments } from "../../model/commitments";
import { hasHubs } from "../../model/network/hubs";
import type { Options } from "../../model/options";
import { placesByProduct } from "../../model/places";
import type { Problem } from "../../model/problem";
import { isSolved, type Result, type Unsolved } from "../../model/result";
import { mostLoadOn } from "../../model/route-limits";
import { planFaults } from "../../model/rules/rules";
import type { Solver } from "../core/engine";
import type { Incumbent } from "../core/incumbent";
import { timeAfterShare, type Runtime } from "../core/subproblem";
import { feasibilityTrial } from "./feasibility-trial";

/** A trial takes at most this part of the time that is left, and this many milliseconds. */
const TRIAL_SHARE = 0.25;
const TRIAL_TIME = 1500;

/** Where what is kept breaks a rule by itself, so that nothing that is added can mend it. */
export async function brokenByKept(problem: Problem, options: Options): Promise<Unsolved | undefined> {
  if (keptFaults(problem, options).length === 0) return undefined;
  const kept = commitmentsOf(problem);
  if (!kept) return undefined;
  const count = await fewestThatFail(kept, (trial) => keptFaults(trial, options).length > 0);
  const [fault] = keptFaults(kept.first(count), options);
  const message = `The ${kept.noun} ${kept.describe(count - 1)} leaves no plan. ${fault} ${fixFor(kept)}`;
  return { status: "infeasible", message };
}

/** The result, with the commitment that stands in the way, where there is a plan without any. */
export async function withCommitmentNamed(
  result: Unsolved,
  { problem, options }: Incumbent,
  runtime: Runtime,
  solve: Solver,
): Promise<Unsolved> {
  const kept = commitmentsOf(problem);
  if (!kept || result.status === "unbounded") return result;
  const attempt = (trial: Problem): Promise<Result> => {
    const endsAt = Math.min(timeAfterShare(runtime, TRIAL_SHARE), Date.now() + TRIAL_TIME);
    return solve(feasibilityTrial(trial, options), { ...runtime, endsAt });
  };
  if (!isSolved(await attempt(kept.first(0)))) return result;

  let isProven = result.status === "infeasible";
  const count = await fewestThatFail(kept, async (trial) => {
    const outcome = await attempt(trial);
    if (!isSolved(outcome)) isProven = outcome.status === "infeasible";
    return !isSolved(outcome);
  });
  const named = `${kept.noun} ${kept.describe(count - 1)}`;
  const others = count > 1 ? `, together with the ${kept.noun}${count > 2 ? "s" : ""} before it` : "";
  const opening = isProven ? `The ${named} leaves no plan${others}.` : `No plan was found with the ${named}${others}.`;
  return { ...result, message: `${opening} ${fixFor(kept)} ${result.message}` };
}

function fixFor({ noun }: Commitments): string {
  return noun === "fixed load" ? "Change it, or leave it blank." : "Change it, or stop keeping it.";
}

/** By bisection. None of them must pass, and all together must fail. */
async function fewestThatFail(
  kept: Commitments,
  fails: (trial: Problem) => boolean | Promise<boolean>,
): Promise<number> {
  let passing = 0;
  let failing = kept.count;
  while (failing - passing > 1) {
    const count = Math.floor((passing + failing) / 2);
    if (await fails(kept.first(count))) failing = count;
    else passing = count;
  }
  return failing;
}

/** The faults of the kept trips or rows alone, with every lower limit left out. */
export function keptFaults(problem: Problem, options: Options): string[] {
  if (!problem.keptTrips && !problem.keptLoads) return [];
  // Loads that are not kept can balance a hub, so only a solve can tell.
  if (hasHubs(problem)) return [];
  const places = placesByProduct({ ...problem, allocation: undefined }, options).flat();
  const free = { ...problem, keptTrips: undefined, keptLoads: undefined };
  const upperLimits: Problem = {
    ...free,
    allocation: { least: places.map(() => 0), most: places.map(({ most }) => most) },
    routeCapacity: problem.travelTime.map((_, route) => mostLoadOn(free, route)),
    routeMinimum: 0,
    fixedLoad: NaN,
  };
  // A kept load that does not name its products leaves them to the solve.
  const plan = keptPlanOf(problem).filter(({ products }) => products ?? !problem.products);
  return planFaults(upperLimits, options, plan);
}
