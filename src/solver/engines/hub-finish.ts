// The stage that minimises the latest delivery through hubs.

import { measure } from "../../model/criteria";
import type { Plan } from "../../model/plan";
import { interleave, runUntil, type Coroutine } from "../core/coroutine";
import type { Stage, StageOutcome } from "../core/engine";
import { TOO_LARGE } from "../core/incumbent";
import { Random } from "../core/random";
import { SearchState } from "../core/search-state";
import { timeAfterShare } from "../core/subproblem";
import { findFlow } from "../flow/feasible-flow";
import { loadsThroughHubs, planThroughHubs } from "../flow/hub-network";
import { improveFinish, proveFinish } from "../methods/hub-starts/finish";
import { LinearFinish } from "../methods/hub-starts/linear";
import { TimedFlow } from "../methods/hub-starts/timed-flow";
import { findPlanAtStarts } from "./design-at-starts";
import type { HubStages } from "./hub-stages";
import { minimizeByHighs, noDesign } from "./network-design";

/** Where flows are only a relaxation, they get this part of the time, but no more milliseconds than this. */
const RELAXATION = { share: 0.1, most: 2000 };
/** Annealing runs alone for so many moves for each hub, but no more milliseconds than this. */
const WARM_UP = { moves: 150, most: 400 };
/** Its share of the time after that. A large problem is seldom proven, so its plan matters more. */
const ANNEALING_SHARE = { small: 0.1, large: 0.5 };

export async function minimizeHubFinish(stages: HubStages, stage: Stage): Promise<StageOutcome> {
  const { instance } = stages;
  const { network, isExact, branching } = stages.networkAt(stage.level);
  const start = findFlow(network);
  if ("deficient" in start) return stage.bestPlan() ? minimizeByHighs(instance, stage) : noDesign(instance);
  const search = await FinishSearch.open(stages, stage);
  const { state, linear } = search;
  state.offer(planThroughHubs(network, start.loads));

  function* annealAndProve(): Coroutine {
    const annealing = search.annealing();
    yield* runUntil(Date.now() + WARM_UP.most, annealing, WARM_UP.moves * network.problem.hubs.length);
    const share = stages.fitsHighs ? ANNEALING_SHARE.small : ANNEALING_SHARE.large;
    yield* interleave(proveFinish(branching(), state, linear), annealing, share);
  }
  const needsHighs = !isExact && (stages.fitsHighs || !stage.bestPlan());
  const handOverAt = Math.min(timeAfterShare(stage, RELAXATION.share), Date.now() + RELAXATION.most);
  await search.run(annealAndProve(), needsHighs ? handOverAt : stage.endsAt);

  if (!stages.isOpen(stage)) return { status: "unproven" };
  if (state.isFinished && !state.hasWantedPlan && !stage.bestPlan()) return noDesign(instance);
  if (needsHighs && state.plan) await findPlanAtStarts(instance, stage, state.plan);
  if (!stages.fitsHighs && stage.bestPlan()) return { status: "unproven", reason: TOO_LARGE };
  return minimizeByHighs(instance, stage);
}

export async function improveHubFinish(stages: HubStages, stage: Stage): Promise<void> {
  const search = await FinishSearch.open(stages, stage);
  await search.run(search.annealing(), stage.endsAt);
}

class FinishSearch {
  /** It takes any flow for a plan, so its bounds hold whatever the flows leave out. The incumbent checks the plans. */
  readonly state: SearchState;

  private constructor(
    private readonly stages: HubStages,
    private readonly stage: Stage,
    /** Only for fractional loads. */
    readonly linear: LinearFinish | undefined,
  ) {
    const { problem, incumbent, design } = stages.instance;
    this.state = new SearchState({
      score: (plan) => measure(problem, plan).latest,
      allows: () => true,
      offset: 0,
      step: 0,
      wanted: design.deadline,
      onPlan: (plan) => stages.publishPlan(plan),
      onBound: (bound) => incumbent.publish({ level: stage.level, bound }),
    });
    this.adoptBestPlan();
  }

  static async open(stages: HubStages, stage: Stage): Promise<FinishSearch> {
    const { network, branching } = stages.networkAt(stage.level);
    const linear = network.whole
      ? undefined
      : new LinearFinish(await stage.loadHighs(), branching().flow, stage.endsAt);
    return new FinishSearch(stages, stage, linear);
  }

  annealing(): Coroutine {
    const { network } = this.stages.networkAt(this.stage.level);
    return improveFinish(new TimedFlow(network), this.state, new Random(this.stage.seed));
  }

  async run(search: Coroutine, endsAt: number): Promise<void> {
    const { stages, stage, linear } = this;
    await stages.run(linear ? this.polishing(search, linear) : search, { ...stage, endsAt }, () =>
      this.adoptBestPlan(),
    );
  }

  /** The search waits while each new plan is polished, so the plan that it proves has exact loads. */
  private *polishing(search: Coroutine, linear: LinearFinish): Coroutine {
    const { stages, state } = this;
    const { network } = stages.networkAt(this.stage.level);
    let polished: Plan | undefined;
    do {
      if (!state.plan || state.plan === polished) continue;
      const loads = linear.polished(loadsThroughHubs(network, state.plan));
      if (loads) stages.publish(network, loads);
      this.adoptBestPlan();
      polished = state.plan;
    } while (!(yield* runUntil(Infinity, search, 1)));
  }

  private adoptBestPlan(): void {
    const plan = this.stage.bestPlan();
    if (plan) this.state.offer(plan);
  }
}
