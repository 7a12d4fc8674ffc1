// Simulated annealing on the hubs' starts. Each set of starts is judged by the flow that it allows.

import type { Random } from "../../core/random";

/** A move shifts a start by between these parts of the deadline, evenly on a logarithmic scale. */
const SHIFT = { least: 0.002, most: 0.4 };
/** The chance that a move shifts one more hub, and that it shifts them all. */
const ANOTHER_HUB = 0.35;
const ALL_HUBS = 0.2;
/** The chance that a hub is shifted the way that it is pulled. */
const FOLLOWS_PULL = 0.8;

/** A random walk over the starts, which prefers those of low energy. */
export class StartWalk {
  private energy = Infinity;
  /** By hub: positive where a later start may lower the energy, negative where an earlier one may, and otherwise 0. */
  private pulls: ArrayLike<number> = [];

  constructor(
    public starts: readonly number[],
    private readonly deadline: number,
    private readonly random: Random,
  ) {}

  /** Tries one move by Metropolis's rule, and returns its energy. The first only judges the starts as they are. */
  step(
    energyOf: (starts: readonly number[]) => number,
    temperature: number,
    pullsOf?: () => ArrayLike<number>,
  ): number {
    const moved = this.energy < Infinity ? this.neighbour() : this.starts;
    const energy = energyOf(moved);
    if (energy <= this.energy - temperature * Math.log(this.random.next())) {
      this.starts = moved;
      this.energy = Math.min(energy, Number.MAX_VALUE);
      if (pullsOf && energy > 0) this.pulls = pullsOf();
    }
    return energy;
  }

  private neighbour(): number[] {
    const { random, deadline, pulls } = this;
    const size = (): number => deadline * SHIFT.least * (SHIFT.most / SHIFT.least) ** random.next();
    const anyWay = (): number => (random.below(2) ? 1 : -1);
    const wayFor = (hub: number): number =>
      pulls[hub] && random.next() < FOLLOWS_PULL ? Math.sign(pulls[hub]) : anyWay();
    const moved = [...this.starts];
    if (random.next() < ALL_HUBS) {
      const common = size();
      const way = anyWay();
      for (const hub of moved.keys())
        moved[hub] += common * (pulls.length > 0 ? Math.sign(pulls[hub]) * random.next() : way);
    } else {
      do {
        const hub = random.below(moved.length);
        moved[hub] += wayFor(hub) * size();
      } while (random.next() < ANOTHER_HUB);
    }
    return moved.map((start) => Math.max(0, Math.min(deadline, start)));
  }
}
