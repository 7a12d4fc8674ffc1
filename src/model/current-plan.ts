// Today's plan is measured and checked. It constrains nothing.

import { CRITERIA, measure, objectiveValue, shownCriteria, type Criterion, type Figures } from "./criteria";
import { counted, listed, showApart, showNumber, showTime } from "./format";
import { atMost, clean, sum } from "./numbers";
import { criteriaInOrder, type Options } from "./options";
import { placesOf } from "./places";
import type { Plan, Shipment } from "./plan";
import { routeOf, type Problem } from "./problem";
import { planFaults } from "./rules/rules";
import { withDirectTrips } from "./schedule/direct-trips";
import { allowsShortage, receivedIn } from "./shortage";

export interface CurrentPlanReport {
  readonly plan: Plan;
  /** All finite: on a closed route, the way counts as taking no time. */
  readonly figures: Figures;
  /** The rules that it breaks, as sentences. */
  readonly faults: string[];
  /** What its figures assume, as sentences. */
  readonly notes: string[];
}

const TRIP_RULE =
  "Today's plan gives no trips, so its figures assume full loads, sent in order of due time and then of the table, each on the vehicle that is back first.";
const DIRECT_RULE = "Each of those trips has one stop. If you drive rounds today, your own figures will be better.";
const CLOSED_RULE = "Today's figures leave out what is not known for the closed routes that it uses.";

export function currentOf(problem: Problem, options: Options): CurrentPlanReport | undefined {
  const { currentPlan, destinations, travelTime } = problem;
  if (!currentPlan) return undefined;
  const n = destinations.length;
  const loads: Shipment[] = [];
  currentPlan.forEach((quantity, route) => {
    if (quantity > 0) loads.push({ source: Math.floor(route / n), destination: route % n, quantity: clean(quantity) });
  });
  const isClosed = (load: Shipment): boolean => travelTime[routeOf(problem, load)] === Infinity;
  const open = { ...rulesFor(problem, options), travelTime: travelTime.map((time) => (time < Infinity ? time : 0)) };
  const plan = problem.hasTrips ? withDirectTrips(open, options, loads) : loads;
  return {
    plan,
    figures: measure(open, plan),
    faults: planFaults(open, options, plan, travelTime),
    notes: [
      ...(problem.hasTrips ? [TRIP_RULE] : []),
      ...(problem.betweenTime ? [DIRECT_RULE] : []),
      ...(loads.some(isClosed) ? [CLOSED_RULE] : []),
    ],
  };
}

/** Where a shortage is allowed, to deliver less breaks no rule. `describeSaving` compares the amounts. */
function rulesFor(given: Problem, options: Options): Problem {
  const problem = { ...given, allocation: undefined };
  if (!allowsShortage(options)) return problem;
  const m = problem.sources.length;
  const places = placesOf(problem, options);
  const isFree = (k: number): boolean => (k < m ? problem.supplyRule[k] === null : options.shortage !== null);
  const least = places.map((place, k) => (isFree(k) ? 0 : place.least));
  return { ...problem, allocation: { least, most: places.map((place) => place.most) } };
}

/** "finishes 2 h sooner". `gain` is above 0 where the new figure is better. */
function describeGain(problem: Problem, criterion: Criterion, gain: number, today: number): string {
  const size = Math.abs(gain);
  const isBetter = gain > 0;
  const percent = Math.round((100 * size) / today);
  const share = percent >= 1 && percent < Infinity ? ` (${percent}%)` : "";
  const less = isBetter ? "less" : "more";
  const { dimension, unit = "" } = CRITERIA[criterion];
  if (dimension === "moment") return `finishes ${showTime(problem, size)} ${isBetter ? "sooner" : "later"}`;
  if (criterion === "driving") return `drives ${showTime(problem, size)} ${less}${share}`;
  if (dimension === "duration") return `takes ${showTime(problem, size)} ${less} in total${share}`;
  if (criterion === "profit") return `makes ${showNumber(size)} ${isBetter ? "more" : "less"} profit${share}`;
  if (dimension === "money") return `costs ${showNumber(size)} ${less}${share}`;
  return `uses ${counted(size, `${isBetter ? "fewer" : "more"} ${unit}`)}`;
}

/** How a plan with these figures compares with today's: what it gains, what it loses, and what makes that unfair. */
export function describeSaving(
  problem: Problem,
  options: Options,
  current: CurrentPlanReport,
  figures: Figures,
  plan: Plan,
): string {
  const { faults, figures: today } = current;
  const [goal] = criteriaInOrder(options);
  const shown = shownCriteria(problem, criteriaInOrder(options)).filter(
    (each) => !CRITERIA[each].isIncidental || criteriaInOrder(options).includes(each),
  );
  const criteria = [...new Set([goal, ...shown])];
  const beats = (better: Figures, worse: Figures, each: Criterion): boolean =>
    !atMost(objectiveValue(each, worse[each]), objectiveValue(each, better[each]));
  const changes = (better: Figures, worse: Figures): string[] =>
    criteria
      .filter((each) => beats(better, worse, each))
      .map((each) =>
        describeGain(problem, each, objectiveValue(each, clean(today[each] - figures[each])), today[each]),
      );
  const gains = changes(figures, today);
  const losses = changes(today, figures);
  const isBehind = beats(today, figures, goal);
  const parts = (isBehind ? [losses, gains] : [gains, losses]).filter((part) => part.length > 0);
  const comparison =
    parts.length > 0
      ? `Compared with today's, this plan ${parts.map((part) => listed(part)).join(", but ")}.`
      : "Today's plan has the same figures as this one.";

  const [before, after] = [current.plan, plan].map((each) => clean(sum(receivedIn(problem, each))));
  // How much to deliver is part of the choice that makes the most profit.
  const isSameAmount = (goal === "profit" && !options.shortage) || (atMost(before, after) && atMost(after, before));
  const differences = [
    ...(faults.length > 0 ? [`breaks ${counted(faults.length, "rule")}`] : []),
    ...(isSameAmount ? [] : [`delivers ${showApart(before, after)} in place of ${showApart(after, before)}`]),
  ];
  if (current.plan.length === 0) return "Today's plan is empty, so there is nothing to compare with.";
  if (differences.length > 0) return `${comparison} Today's plan ${listed(differences)}, so this is not like for like.`;
  if (!isBehind) return comparison;
  // Only a shortage's shares, which come before the goal, or a solve that was cut short can leave the plan behind.
  return allowsShortage(options)
    ? `${comparison} Today's plan may leave others short.`
    : `${comparison} Today's plan keeps every rule, so keep it, or solve with a longer time limit.`;
}
