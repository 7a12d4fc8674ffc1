// What the stages of one solve through hubs share: the network that the earlier criteria leave, and the way to HiGHS.

import { isBottleneck, objectiveValue } from "../../model/criteria";
import { atMost, sum } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import { hasTimes } from "../../model/problem";
import { justAfter } from "../../model/schedule/route";
import { runSync, runWhile, type Coroutine } from "../core/coroutine";
import type { Design } from "../core/design/design";
import { withLimits } from "../core/design/limits";
import { cellIn } from "../core/design/loads";
import { designSum, isCharged, type DesignSumCriterion } from "../core/design/sums";
import type { Instance, Stage, StageOutcome } from "../core/engine";
import type { Loads } from "../core/network";
import { valueOf, type Objective } from "../core/objective";
import { isTimeUp, timeAfterShare } from "../core/subproblem";
import { findFlow } from "../flow/feasible-flow";
import { optimalBasis, spreadRates } from "../flow/network-simplex";
import { optimalFace, planThroughHubs, padded, type HubNetwork } from "../flow/hub-network";
import { StartBranching } from "../methods/hub-starts/branching";
import { hullOfStarts } from "../methods/hub-starts/hull";
import { TimedFlow, type StartRanges } from "../methods/hub-starts/timed-flow";
import { minimizeByHighs } from "./network-design";

/** With starts or fixed charges, HiGHS does not get past its first node on more routes than this. */
const MAX_HIGHS_ROUTES = 20_000;
/** The part of the time in which the ranges of the starts may be narrowed before HiGHS runs. */
const HULL_SHARE = 0.5;

/** The flows among which a stage searches. */
interface StageNetwork {
  readonly network: HubNetwork;
  /** Every flow on it that keeps to the deadline is a plan, and as good as the best on the earlier criteria. */
  readonly isExact: boolean;
  /** It keeps its cuts from one stage to the next. */
  readonly branching: () => StartBranching;
}

export class HubStages {
  private readonly networks: StageNetwork[] = [];
  private readonly cheapest = new Map<number, CheapestFlow | null>();

  constructor(
    readonly instance: Instance,
    private readonly network: HubNetwork,
    /** The budget aside, a flow that keeps to the deadline is a plan. */
    readonly keepsAllRules: boolean,
  ) {}

  get fitsHighs(): boolean {
    return this.network.limit.length <= MAX_HIGHS_ROUTES;
  }

  /** An earlier sum that a minimum-cost flow has proven leaves only the flows that tie with that one. */
  networkAt(level: number): StageNetwork {
    this.networks[level] ??= this.restrictedFor(level);
    return this.networks[level];
  }

  private restrictedFor(level: number): StageNetwork {
    const { problem, criteria, best } = this.instance.incumbent;
    if (level === 0) return stageNetwork(this.network, this.keepsAllRules && problem.budget === Infinity);
    const before = this.networkAt(level - 1);
    const criterion = criteria[level - 1];
    if (isBottleneck(criterion)) return before;
    const cheapest = runSync(this.cheapestAt(level - 1, criterion));
    const isTie = best && cheapest && atMost(objectiveValue(criterion, best.figures[criterion]), cheapest.bound);
    if (!isTie) return { ...before, isExact: false };
    const { perRoute, perSite } = designSum(this.network.design, criterion);
    const isLinear = !isCharged(perRoute) && !isCharged(perSite);
    return stageNetwork(cheapest.face(), before.isExact && isLinear);
  }

  /** By when a stage's plans must end. */
  deadlineAt(level: number): number {
    const { problem, options, criteria, best } = this.instance.incumbent;
    if (!hasTimes(problem)) return Infinity;
    return best && criteria.slice(0, level).some(isBottleneck) ? best.figures.latest : (options.deadline ?? Infinity);
  }

  /** The minimum-cost flow of a stage, whatever the hubs' starts and with fixed charges spread over full loads. */
  *cheapestAt(level: number, criterion: DesignSumCriterion): Coroutine<CheapestFlow | null> {
    if (!this.cheapest.has(level)) {
      const { network } = this.networkAt(level);
      this.cheapest.set(level, yield* cheapestFlow(network, objectiveThroughHubs(network, criterion)));
    }
    return this.cheapest.get(level) ?? null;
  }

  publish(network: HubNetwork, loads: Loads): void {
    this.publishPlan(planThroughHubs(network, loads));
  }

  /** A flow does not tell products apart, so with those it is no plan. */
  publishPlan(plan: Plan): void {
    if (!this.instance.problem.products) this.instance.incumbent.publish({ plan });
  }

  /** Runs a search until either core has proven the stage's criterion, or until its time is up. Its outcome is then undefined. */
  async run<Outcome>(
    search: Coroutine<Outcome>,
    stage: Stage,
    afterPause: () => void = () => undefined,
  ): Promise<Outcome | undefined> {
    let outcome: Outcome | undefined;
    function* toEnd(): Coroutine {
      outcome = yield* search;
    }
    await runWhile(toEnd(), () => this.isOpen(stage), afterPause);
    return outcome;
  }

  /**
   * Hands the stage to HiGHS. Where the starts of all flows that meet the deadline are found in time, each route is
   * limited to what it can carry at those. `onFlow` is given the starts of each flow that is met on the way.
   */
  async minimizeByHighs(stage: Stage, deadline: number, onFlow: (allowed: StartRanges) => void): Promise<StageOutcome> {
    const { network, branching } = this.networkAt(stage.level);
    const hasStarts = deadline < Infinity && network.problem.hubs.length > 0;
    const hullStage = { ...stage, endsAt: timeAfterShare(stage, HULL_SHARE) };
    const hull = hasStarts && (await this.run(hullOfStarts(branching(), justAfter(deadline), onFlow), hullStage));
    if (!this.isOpen(stage)) return { status: "unproven" };
    return minimizeByHighs(this.instance, stage, hull ? narrowingTo(hull, branching().flow) : undefined);
  }

  isOpen(stage: Stage): boolean {
    return !this.instance.incumbent.isProven(stage.level) && !isTimeUp(stage);
  }
}

function narrowingTo(ranges: StartRanges, flow: TimedFlow): (design: Design) => Design {
  const { design: searched, committed } = flow.network;
  flow.solve(ranges);
  const limits = new Map(
    Array.from(searched.from, (_, route) => [cellIn(searched, route), committed[route] + flow.restricted.limit[route]]),
  );
  return (design) =>
    withLimits(
      design,
      () => Infinity,
      (route) => limits.get(cellIn(design, route)) ?? 0,
    );
}

function stageNetwork(network: HubNetwork, isExact: boolean): StageNetwork {
  let branching: StartBranching | undefined;
  return { network, isExact, branching: () => (branching ??= new StartBranching(new TimedFlow(network))) };
}

interface CheapestFlow {
  readonly loads: Loads;
  readonly bound: number;
  readonly face: () => HubNetwork;
}

function* cheapestFlow(network: HubNetwork, objective: Objective): Coroutine<CheapestFlow | null> {
  const start = findFlow(network);
  if ("deficient" in start) return null;
  const rate = spreadRates(network, objective);
  const basis = yield* optimalBasis(network, rate, start.loads);
  const loads = basis.loads();
  const bound = objective.offset + sum(loads.map((load, route) => load * rate[route]));
  return { loads, bound, face: () => optimalFace(network, rate, basis) };
}

/** It leaves out the sites, and takes the cheapest product's rate. Profit is negated, so its rates can be negative. */
export function objectiveThroughHubs(network: HubNetwork, criterion: DesignSumCriterion): Objective {
  const { design, committed, epsilon } = network;
  const { perPack, perRoute } = designSum(design, criterion);
  const lowest = perPack.reduce((least, rates) => least.map((rate, route) => Math.min(rate, rates[route])));
  const charges = { offset: 0, fixed: padded(perRoute, committed.length), perUnit: padded(lowest, committed.length) };
  return {
    offset: valueOf(charges, committed, epsilon),
    fixed: charges.fixed.map((charge, route) => (committed[route] > epsilon ? 0 : charge)),
    perUnit: charges.perUnit,
  };
}
