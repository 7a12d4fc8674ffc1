import { isBottleneck } from "../model/criteria";
import { listed, showApart, showMoment, showNumber } from "../model/format";
import { atMost, clean, sum } from "../model/numbers";
import type { Options } from "../model/options";
import { hasTimes, packOf, type Problem } from "../model/problem";
import type { Bottleneck, Explanation } from "../model/result";
import { hasFixedLoads, totalOfLeastLoads } from "../model/route-limits";
import { justBefore } from "../model/schedule/route";
import { byDeadline, missedMinimum, networkOf, type Network } from "../solver/core/network";
import { requireSupport } from "../solver/core/support";
import type { Runtime } from "../solver/core/subproblem";
import { networkDesign } from "../solver/engines/network-design";
import { routing } from "../solver/engines/routing";
import { transportation } from "../solver/engines/transportation";
import { vehicleScheduling } from "../solver/engines/vehicle-scheduling";
import { findEarliest } from "../solver/flow/earliest-finish";
import { findFlow } from "../solver/flow/feasible-flow";
import { labelOf, routeName, shortfallOf, type Shortfall } from "../solver/flow/infeasibility/shortfall";
import { Adviser, earliestOptions, type ExplainedPlan } from "./advice";
import type { Change } from "./changes";
import { describeDesignBottleneck, designBottleneckOf } from "./design-bottleneck";
import { designChangesFor } from "./design-changes";
import { fleetBottleneckOf } from "./fleet-bottleneck";
import { fleetChangesFor } from "./fleet-changes";
import { networkChangesFor } from "./network-changes";

const NOT_CHOSEN = "This plan was not chosen to finish earliest.";
const PROFIT_FIRST = "The most profit comes first, here and with each change. A plan that earns less may be sooner.";

/** What is known before any change is tried. */
interface FinishDiagnosis extends Omit<Explanation, "suggestions"> {
  /** The finish that a change has to beat. */
  readonly toBeat: number;
  /** In groups of alternatives, of which only the best is offered. */
  readonly changes: readonly (readonly Change[])[];
}

/**
 * Why no plan is sooner than the current one. It reports at once, and again with each change that helps. `given` is the
 * analyst's own problem, before any shortage was shared out.
 */
export async function whyNotSooner(
  given: Problem,
  options: Options,
  current: ExplainedPlan,
  runtime: Runtime,
  report: (explanation: Explanation) => void = () => undefined,
): Promise<Explanation> {
  const problem = current.allocated ?? given;
  if (!hasTimes(problem))
    return { sentences: ["Only costs are given, so no plan is sooner than another."], suggestions: [] };
  const { latest } = current.figures;
  if (latest === 0) return { sentences: ["Nothing can be sooner: no delivery takes any time."], suggestions: [] };
  const fastest = earliestOptions(options);
  const engines = [transportation, vehicleScheduling, routing, networkDesign];
  const [engine] = requireSupport("The explanation", engines, problem, fastest);
  const adviser = new Adviser(given, options, current, engine !== transportation, runtime);
  const diagnose =
    engine === transportation ? diagnoseByCut : engine === networkDesign ? diagnoseDesign : diagnoseFleet;
  const { toBeat, changes, ...found } = await diagnose(problem, options, latest, adviser);
  const diagnosis: Explanation = { ...found, suggestions: [] };
  report(diagnosis);
  return adviser.suggest(diagnosis, changes, toBeat, report);
}

async function diagnoseFleet(
  problem: Problem,
  options: Options,
  latest: number,
  adviser: Adviser,
): Promise<FinishDiagnosis> {
  const best = await adviser.soonest(0.15);
  if (!best) return noDiagnosis(latest);
  const toBeat = best.figures.latest;
  const { sentences, sources, changes } = fleetBottleneckOf(problem, options, best);
  return {
    sentences: [...aboutSoonerPlan(options, latest, toBeat), ...sentences],
    toBeat,
    changes: [...fleetChangesFor(problem, options, sources, toBeat), ...changes],
  };
}

/** The soonest plan shows the chain of legs that ends last, and the hubs that wait on it. */
async function diagnoseDesign(
  problem: Problem,
  options: Options,
  latest: number,
  adviser: Adviser,
): Promise<FinishDiagnosis> {
  const best = await adviser.soonest(0.25);
  if (!best) return noDiagnosis(latest);
  const toBeat = best.figures.latest;
  const opening = [
    ...aboutSoonerPlan(options, latest, toBeat),
    ...(options.minimize === "profit" ? [PROFIT_FIRST] : []),
  ];
  if (toBeat === 0)
    return { sentences: [...opening, "In the soonest plan, no delivery takes any time."], toBeat, changes: [] };
  const bottleneck = designBottleneckOf(problem, options, best);
  const isProven = best.criteria.every(({ state }) => state === "optimal");
  const caveat = isProven ? [] : ["That finish is not proven to be the earliest."];
  return {
    sentences: [...opening, ...describeDesignBottleneck(problem, bottleneck), ...caveat],
    chain: bottleneck.chains[0].map(({ leg }) => leg),
    toBeat,
    changes: designChangesFor(problem, options, bottleneck),
  };
}

function noDiagnosis(latest: number): FinishDiagnosis {
  return { sentences: ["No explanation was found in the time allowed."], toBeat: latest, changes: [] };
}

function aboutSoonerPlan({ minimize }: Options, latest: number, soonest: number): string[] {
  const reason = isBottleneck(minimize) ? "More time would have found a sooner plan." : NOT_CHOSEN;
  return atMost(latest, soonest) ? [] : [`${reason} The rest is about the soonest one.`];
}

/** The minimum cut just below t_min names the places that cannot be served sooner. */
async function diagnoseByCut(
  problem: Problem,
  options: Options,
  latest: number,
  adviser: Adviser,
): Promise<FinishDiagnosis> {
  const network = networkOf(problem, options);
  const earliest = findEarliest(network);
  const tMin = "deficient" in earliest ? 0 : clean(earliest.time);
  const sentences = aboutThisPlan(network, latest, tMin);
  if (tMin === 0) return { sentences, toBeat: 0, changes: [] };
  // A fractional shortfall shrinks to nothing as the time nears t_min, so it is taken a little earlier.
  const by = network.whole ? justBefore(tMin) : Number((0.99 * tMin).toPrecision(3));
  const trial = byDeadline(network, by);
  const toBeat = problem.budget < Infinity ? ((await adviser.soonest(1))?.figures.latest ?? latest) : tMin;
  const lateMinimum = missedMinimum(trial);
  if (lateMinimum) {
    const route = `${problem.sources[lateMinimum.source]} to ${problem.destinations[lateMinimum.destination]}`;
    const minimum = showNumber(lateMinimum.least * packOf(problem));
    sentences.push(`${route} must carry at least ${minimum}, which cannot be done by ${showMoment(problem, by)}.`);
    return { sentences, toBeat, changes: fleetChangesFor(problem, options, [lateMinimum.source], tMin) };
  }
  const flow = findFlow(trial);
  const shortfall = shortfallOf(network, "deficient" in flow ? flow.deficient : [], by);
  const bottleneck: Bottleneck = {
    earliest: tMin,
    by,
    side: shortfall.places[0] < network.sourceCount ? "sources" : "destinations",
    places: shortfall.places.map((place) => labelOf(network, place)),
    need: clean(shortfall.need * packOf(problem)),
    served: clean(shortfall.served * packOf(problem)),
  };
  const senders = [
    ...new Set(shortfall.full.toSorted((a, b) => b.load - a.load).map(({ route }) => network.from[route])),
  ];
  return {
    sentences: [...sentences, ...describe(network, shortfall, bottleneck)],
    bottleneck,
    toBeat,
    changes: [...networkChangesFor(network, shortfall, tMin), ...fleetChangesFor(problem, options, senders, tMin)],
  };
}

function aboutThisPlan({ problem, options }: Network, latest: number, tMin: number): string[] {
  if (atMost(latest, tMin)) return [];
  const possible = showMoment(problem, tMin, latest);
  const cost = problem.budget < Infinity ? "Without the budget, the" : "The";
  const reason = isBottleneck(options.minimize) ? [] : [NOT_CHOSEN];
  return [...reason, `${cost} earliest possible finish is ${possible}.`];
}

function describe(
  network: Network,
  { places, exhausted, full }: Shortfall,
  { need, served, by, earliest }: Bottleneck,
): string[] {
  const { problem } = network;
  const pack = packOf(problem);
  const sends = places[0] < network.sourceCount;
  const isOne = places.length === 1;
  const names = (group: readonly number[]): string => listed(group.map((place) => labelOf(network, place)));
  const when = network.whole ? `Before ${showMoment(problem, earliest)}` : `By ${showMoment(problem, by)}`;
  const required = hasFixedLoads(problem) ? "the loads that are fixed or required" : "the route minimums";
  const beyond = totalOfLeastLoads(problem) > 0 ? ` beyond ${required}` : "";
  const sentences = [
    `${when}, ${names(places)} can ${sends ? "send" : "receive"} at most ${showApart(served, need)} of the ` +
      `${showApart(need, served)} that ${isOne ? "it" : "they"} ${sends ? "must send" : isOne ? "needs" : "need"}${beyond}: ` +
      `${showNumber(need - served)} short.`,
  ];
  if (exhausted.length > 0) {
    const amount = showNumber(pack * sum(exhausted.map((place) => network.most[place])));
    const verb = (sends ? ["takes", "take"] : ["sends", "send"])[exhausted.length === 1 ? 0 : 1];
    sentences.push(`${names(exhausted)} already ${verb} everything possible, ${amount} in all.`);
  }
  const carrying = full.filter(({ load }) => load > 0).sort((a, b) => b.load - a.load);
  if (carrying.length > 0) {
    const loads = carrying.map(({ route, load }) => `${routeName(network, route)} (${showNumber(pack * load)})`);
    sentences.push(
      `${carrying.length === 1 ? "This route carries" : "These routes carry"} all that fits in that time: ${listed(loads)}.`,
    );
  }
  if (carrying.length < full.length) sentences.push(`${served > 0 ? "Every other" : "Every"} open route is too slow.`);
  return sentences;
}
