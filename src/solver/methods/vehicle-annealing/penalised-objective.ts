// The function that annealing minimises: the criterion, plus adaptive penalties for violations and for exceeded limits.
// Its parts are scaled so that an average stop adds about 1 to each.

import { isBottleneck, type MinimizedCriterion } from "../../../model/criteria";
import { atMost, sum } from "../../../model/numbers";
import { TOLERANCE } from "../../../model/tolerances";
import { SolutionFigures, type FleetSolution } from "./solution";

type FigureName = Exclude<keyof SolutionFigures, "copyFrom">;

/**
 * The figure that is lowered directly for each criterion. Few moves change the finish or the number of vehicles, so
 * those have none. They are lowered by setting a limit below the best plan's value, and annealing the tardiness away.
 */
export const MINIMISED_FIGURE: Readonly<Record<MinimizedCriterion, FigureName | undefined>> = {
  latest: undefined,
  total: "total",
  routes: "routes",
  cost: "cost",
  vehicles: undefined,
  driving: "driving",
};

const FIGURE_NAMES = Object.keys(new SolutionFigures()) as FigureName[];
/** The least penalty for a stop's load in the wrong place, or for a route or vehicle too many. */
const BASE_PENALTY = 0.3;
const MAX_PENALTY_FACTOR = 1000;

export class PenalisedObjective {
  /** What each sum may reach without a penalty. */
  readonly limits = new SolutionFigures();
  private readonly weights = new SolutionFigures();
  private readonly penalties = new SolutionFigures();
  private readonly basePenalties = new SolutionFigures();

  /**
   * Where tardiness is annealed away, working time counts by `timeWeight`, since short days leave room for late stops.
   */
  constructor(
    private readonly solution: FleetSolution,
    criterion: MinimizedCriterion,
    timeWeight: number,
  ) {
    const { weights, basePenalties: base } = this;
    const { figures, fleet, moved, vehicles } = solution;
    const stopCount = Math.max(1, sum(vehicles.map(({ day }) => day.size)));
    const scaleFor = (amount: number): number => (amount > 0 ? stopCount / amount : 1);
    base.tardiness = scaleFor(figures.total);
    base.imbalance = BASE_PENALTY * scaleFor(Math.max(sum(moved), sum(fleet.least)) / 2);
    base.total = scaleFor(figures.total);
    base.driving = scaleFor(figures.driving);
    base.cost = scaleFor(figures.cost);
    base.routes = BASE_PENALTY;
    base.vehicles = BASE_PENALTY;
    this.penalties.copyFrom(base);
    if (!MINIMISED_FIGURE[criterion]) weights.total = timeWeight * base.total;
    if (!isBottleneck(criterion)) weights[criterion] = base[criterion];
  }

  /** With the pending move. It runs for every move, so its terms are written out. */
  value(): number {
    const { weights, penalties, limits } = this;
    const { tardiness, imbalance, total, driving, cost, routes, vehicles } = this.solution.figures;
    return (
      penalties.tardiness * tardiness +
      penalties.imbalance * imbalance +
      (weights.total * total + penalties.total * Math.max(0, total - limits.total)) +
      (weights.driving * driving + penalties.driving * Math.max(0, driving - limits.driving)) +
      (weights.cost * cost + penalties.cost * Math.max(0, cost - limits.cost)) +
      (weights.routes * routes + penalties.routes * Math.max(0, routes - limits.routes)) +
      (weights.vehicles * vehicles + penalties.vehicles * Math.max(0, vehicles - limits.vehicles))
    );
  }

  isFeasible(): boolean {
    return this.isWithinLimit("tardiness") && FIGURE_NAMES.every((name) => this.isWithinLimit(name));
  }

  /** A penalty grows for as long as its limit is broken, and otherwise shrinks. */
  adaptPenalties(includesTardiness: boolean): void {
    const { penalties, basePenalties: base } = this;
    for (const name of FIGURE_NAMES) {
      if (name === "tardiness" && !includesTardiness) continue;
      const adapted = penalties[name] * (this.isWithinLimit(name) ? 0.95 : 1.05);
      penalties[name] = Math.min(MAX_PENALTY_FACTOR * base[name], Math.max(base[name], adapted));
    }
  }

  private isWithinLimit(name: FigureName): boolean {
    const { figures, epsilon } = this.solution;
    if (name === "tardiness") return figures.tardiness * this.basePenalties.tardiness <= TOLERANCE;
    if (name === "imbalance") return figures.imbalance <= epsilon;
    return atMost(figures[name], this.limits[name]);
  }
}
