import { isBottleneck, measure, type MinimizedCriterion } from "../../model/criteria";
import { atMost, indices, toleranceAt } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import { loadsOf, timeOf, withRoutes } from "./network";
import { objectiveOf } from "./objective";
import { lotFor, type Subproblem } from "./subproblem";

/**
 * Presolve: the subproblem without the routes whose smallest load would break a cap, or be worse than the plan. This removes the big
 * numbers that stand for closed routes, beside which real differences would be lost. The plan keeps its routes.
 */
export function presolved<Minimised extends MinimizedCriterion>(
  subproblem: Subproblem<Minimised>,
  plan?: Plan,
): Subproblem<Minimised> {
  const { network, caps } = subproblem;
  const toBeat = plan
    ? [{ criterion: subproblem.criterion, value: measure(network.problem, plan)[subproblem.criterion] }]
    : [];
  const lot = isBottleneck(subproblem.criterion) ? 0 : lotFor(subproblem);
  const smallest = lot || (network.whole ? 1 : network.minLoad);
  const tests = [...caps, ...toBeat].map(({ criterion, value }) => {
    if (isBottleneck(criterion)) return (route: number): boolean => atMost(timeOf(network, route, smallest), value);
    const { offset, fixed, perUnit } = objectiveOf(network, criterion);
    const room = value + toleranceAt(value) - offset;
    return (route: number): boolean => fixed[route] + perUnit[route] * smallest <= room;
  });
  const fits = (route: number): boolean => tests.every((test) => test(route));
  if (network.limit.every((_, route) => fits(route))) return subproblem;
  const loads = loadsOf(network, plan ?? []);
  const kept = indices(loads.length).filter((route) => loads[route] > 0 || fits(route));
  return { ...subproblem, network: withRoutes(network, kept) };
}
