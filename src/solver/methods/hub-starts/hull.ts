// Ranges that hold the starts of every plan that meets a deadline. They lower the routes' limits, which are the M of
// formula (28), and so raise the bound on a sum.

import type { Coroutine } from "../../core/coroutine";
import type { StartBranching } from "./branching";
import { copyOf, type StartRanges } from "./timed-flow";

/** The ranges are wider than they need be by up to this part of the deadline, which saves many small steps. */
const MARGIN = 0.004;

/**
 * Searches all starts that lie outside the ranges of the flows found so far. `onFlow` is given the starts that each of
 * those allows.
 */
export function* hullOfStarts(
  branching: StartBranching,
  deadline: number,
  onFlow: (ranges: StartRanges) => void,
): Coroutine<StartRanges | undefined> {
  const { flow } = branching;
  const { hubCount } = flow;
  const margin = MARGIN * deadline;
  const hull = flow.rangesBy(deadline);
  hull.earliest.fill(Infinity, 0, hubCount);
  hull.latest.fill(-Infinity, 0, hubCount);
  const sticksOut = ({ earliest, latest }: StartRanges): boolean =>
    earliest.some((start, hub) => start < hull.earliest[hub] || latest[hub] > hull.latest[hub]);
  const open = [flow.rangesBy(deadline)];
  let hasFlow = false;
  for (;;) {
    const found = yield* branching.search(open, { isWanted: sticksOut });
    if (!found) return hasFlow ? hull : undefined;
    hasFlow = true;
    const allowed = flow.rangesOf(flow.loads, deadline);
    for (let hub = 0; hub < hubCount; hub++) {
      // The flow is known to fit `found`, so the hull must reach into that, whatever rounding does to `allowed`.
      const earliest = Math.min(allowed.earliest[hub], found.latest[hub]);
      const latest = Math.max(allowed.latest[hub], found.earliest[hub]);
      hull.earliest[hub] = Math.max(0, Math.min(hull.earliest[hub], earliest - margin));
      hull.latest[hub] = Math.min(deadline, Math.max(hull.latest[hub], latest + margin));
    }
    open.push(...partsOutside(found, hull));
    onFlow(allowed);
  }
}

/** Peels off what lies beyond each end of the hull in turn. */
function partsOutside(ranges: StartRanges, hull: StartRanges): StartRanges[] {
  const rest = copyOf(ranges);
  const parts: StartRanges[] = [];
  for (let hub = 0; hub < rest.earliest.length; hub++) {
    if (rest.earliest[hub] < hull.earliest[hub]) {
      const sooner = copyOf(rest);
      sooner.latest[hub] = rest.earliest[hub] = hull.earliest[hub];
      parts.push(sooner);
    }
    if (rest.latest[hub] > hull.latest[hub]) {
      const later = copyOf(rest);
      later.earliest[hub] = rest.latest[hub] = hull.latest[hub];
      parts.push(later);
    }
  }
  return parts;
}
