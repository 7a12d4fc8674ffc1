import { STEP_SLACK } from "../../../model/tolerances";
import type { Attempt } from "../../core/method";
import { lotOf } from "../../core/objective";
import type { Work } from "../../core/work";
import { menuOf } from "./menu";
import { Tree, type Branch } from "./tree";

/** Heats for the whole problem, as parts of what an average place pays. */
const ROOT_HEATS = [0.4, 0.2, 0.1, 0.05, 0.025, 0.012, 0.006];
const ROOT_SWEEPS = 30;

/**
 * Exact branch and bound for small quantities. The bound is so near the optimum that searching just above it is cheap,
 * since almost every choice can then be struck off. So the target starts there and rises until a plan is found under it.
 */
export function* loadSearch(attempt: Attempt): Work {
  const { network, objective, progress } = attempt;
  const menu = menuOf(network, objective, lotOf(network));
  const tree = new Tree(attempt, menu);
  let root: Branch | undefined = { menu, bound: objective.offset };
  let [sweeps, coolAgainAt] = [Math.min(ROOT_SWEEPS, 5 + Math.floor(menu.load.length / 60)), 0];
  for (let margin = 0; !progress.isDecided; margin *= 1.6) {
    // Most problems need only a rough first bound. Where the search drags on, a better one repays its time.
    if (tree.effort >= coolAgainAt) {
      const before = tree.effort;
      root = yield* cool(attempt, tree, root, ROOT_HEATS.slice(before === 0 ? 0 : 3), sweeps);
      if (!root) return progress.ruleOut(progress.cutoff);
      margin ||= 0.001 * (root.bound - objective.offset);
      [sweeps, coolAgainAt] = [2 * sweeps, tree.effort + 3 * (tree.effort - before)];
    }
    const target = Math.max(root.bound + margin, progress.bound + 10 * STEP_SLACK * progress.terms.step);
    const isLast = margin <= 0 || target + 0.5 * margin >= progress.cutoff;
    yield* tree.search(root, isLast ? Infinity : target, network.least.length);
    if (!progress.isDecided) progress.ruleOut(isLast ? progress.cutoff : Math.min(target, progress.cutoff));
  }
}

/** Finds the shares for the whole problem, from hot to cold. */
function* cool(
  attempt: Attempt,
  tree: Tree,
  branch: Branch,
  heats: readonly number[],
  sweeps: number,
): Work<Branch | undefined> {
  const { progress, objective, network } = attempt;
  const perPlace =
    (Math.min(progress.value, progress.terms.wanted ?? Infinity) - objective.offset) / network.least.length;
  for (const heat of perPlace > 0 ? heats : []) {
    const examined = yield* tree.examine(branch, heat * perPlace, sweeps, Infinity);
    if (!examined) return undefined;
    progress.raise(examined.bound);
    yield* tree.round(examined);
    branch = examined;
    if (progress.isDecided) break;
  }
  return branch;
}
