// The knapsack problem, for weights that need not be whole. The linear relaxation is solved by partitioning, without a
// sort. The 0-1 problem is then solved by dynamic programming over a core of items that expands from the critical one
// (Pisinger 1997), keeping only the states that are not dominated and could still beat the best solution.

/** Past this many states in all, the search gives up and returns the bound of the linear relaxation. */
const MAX_STATES = 20_000;
/** The state that stands for the greedy solution. Every other flips one item of its parent. */
const ROOT = 0;

export class Knapsack {
  /** After a solve, the solution packs the first `packedCount` of these, each with the amount in `weights`. */
  readonly ids: Int32Array;
  readonly weights: Float64Array;
  packedCount = 0;
  /** The dual price of the capacity, and the profit of the linear relaxation. */
  criticalRatio = NaN;
  linearBound = NaN;
  /** Profit for each unit of weight. */
  private readonly ratios: Float64Array;
  private count = 0;
  private readonly stateWeight = new Float64Array(MAX_STATES);
  private readonly stateProfit = new Float64Array(MAX_STATES);
  private readonly stateParent = new Int32Array(MAX_STATES);
  private readonly stateItem = new Int32Array(MAX_STATES);
  private stateCount = 0;
  private bestState = ROOT;
  /** The states that are still alive, by rising weight and profit, and room for the next such list. */
  private front = new Int32Array(MAX_STATES);
  private nextFront = new Int32Array(MAX_STATES);
  private frontSize = 0;

  constructor(maxItems: number) {
    this.ids = new Int32Array(maxItems);
    this.weights = new Float64Array(maxItems);
    this.ratios = new Float64Array(maxItems);
  }

  clear(): void {
    this.count = 0;
  }

  /** Both numbers must be above 0. */
  add(id: number, weight: number, ratio: number): void {
    const item = this.count++;
    this.ids[item] = id;
    this.weights[item] = weight;
    this.ratios[item] = ratio;
  }

  /** The most profit where an item may be packed in part. */
  solveDivisible(capacity: number): number {
    const room = this.partition(capacity);
    const critical = this.packedCount;
    if (critical < this.count && room > 0) {
      this.weights[critical] = Math.min(room, this.weights[critical]);
      this.packedCount++;
    }
    return this.linearBound;
  }

  /** An upper bound on the profit of whole items. It is the solution's own, unless there were too many states. */
  solveWhole(capacity: number): number {
    const room = this.partition(capacity);
    if (this.packedCount === this.count) return this.linearBound;
    const isExact = this.expandCore(room);
    const profit = this.stateProfit[this.bestState];
    this.packBestState();
    return isExact ? profit : this.linearBound;
  }

  /** Moves the items of the greedy solution to the front, with the critical item next. Returns the room that they leave. */
  private partition(capacity: number): number {
    const { weights, ratios, count } = this;
    let total = 0;
    for (let item = 0; item < count; item++) total += weights[item];
    let low = total <= capacity ? count : 0;
    let high = count;
    let room = capacity;
    let pivot = 0;
    while (low < high) {
      pivot = ratios[(low + high) >> 1];
      let left = low;
      let right = high - 1;
      while (left <= right) {
        while (ratios[left] > pivot) left++;
        while (ratios[right] < pivot) right--;
        if (left <= right) this.swap(left++, right--);
      }
      let better = 0;
      for (let item = low; item <= right; item++) better += weights[item];
      if (better > room) {
        high = right + 1;
        continue;
      }
      room -= better;
      low = right + 1;
      // At most one item lies between the two parts, and it has the pivot's ratio.
      if (low === left) continue;
      if (weights[low] > room) break;
      room -= weights[low++];
    }
    // By duality, this is a bound at any price, so rounding in the partition cannot spoil it.
    let bound = pivot * capacity;
    for (let item = 0; item < count; item++) if (ratios[item] > pivot) bound += (ratios[item] - pivot) * weights[item];
    this.packedCount = low;
    this.criticalRatio = pivot;
    this.linearBound = bound;
    return room;
  }

  /** Tries adding the best item left out, and removing the worst one packed, in turn. A state's weight is its excess. */
  private expandCore(room: number): boolean {
    const { weights, ratios, count, packedCount, criticalRatio, linearBound, stateProfit } = this;
    stateProfit[ROOT] = 0;
    for (let item = 0; item < packedCount; item++) stateProfit[ROOT] += ratios[item] * weights[item];
    this.stateWeight[ROOT] = -room;
    this.stateCount = 1;
    this.bestState = ROOT;
    this.front[0] = ROOT;
    this.frontSize = 1;
    let toAdd = packedCount;
    let toRemove = packedCount - 1;
    this.selectBest(toAdd);
    this.selectWorst(toRemove);
    while (this.frontSize > 0 && (toAdd < count || toRemove >= 0)) {
      if (this.stateCount + this.frontSize > MAX_STATES) return false;
      const adds = toRemove < 0 || (toAdd < count && toAdd - packedCount < packedCount - toRemove);
      const item = adds ? toAdd++ : toRemove--;
      if (adds) this.selectBest(toAdd);
      else this.selectWorst(toRemove);
      const loss = Math.abs(ratios[item] - criticalRatio) * weights[item];
      if (linearBound - loss <= stateProfit[this.bestState]) continue;
      this.flipInFront(
        item,
        adds ? 1 : -1,
        toAdd < count ? ratios[toAdd] : 0,
        toRemove < 0 ? Infinity : ratios[toRemove],
      );
    }
    return true;
  }

  /** Merges the front with its copy in which the item is flipped. The ratios bound what later flips can gain and must lose. */
  private flipInFront(item: number, sign: number, addRatio: number, removeRatio: number): void {
    const { front, nextFront, frontSize, stateWeight, stateProfit } = this;
    const addedWeight = sign * this.weights[item];
    const addedProfit = addedWeight * this.ratios[item];
    let kept = 0;
    let flipped = 0;
    let size = 0;
    let mostProfit = -Infinity;
    while (kept < frontSize || flipped < frontSize) {
      const isFlipped =
        kept === frontSize ||
        (flipped < frontSize && stateWeight[front[flipped]] + addedWeight < stateWeight[front[kept]]);
      let state = front[isFlipped ? flipped++ : kept++];
      const excess = stateWeight[state] + (isFlipped ? addedWeight : 0);
      const profit = stateProfit[state] + (isFlipped ? addedProfit : 0);
      if (profit <= mostProfit) continue;
      mostProfit = profit;
      const bestProfit = stateProfit[this.bestState];
      if (profit - excess * (excess > 0 ? removeRatio : addRatio) <= bestProfit) continue;
      if (isFlipped) state = this.newState(state, item, excess, profit);
      if (excess <= 0 && profit > bestProfit) this.bestState = state;
      nextFront[size++] = state;
    }
    this.front = nextFront;
    this.nextFront = front;
    this.frontSize = size;
  }

  private newState(parent: number, item: number, excess: number, profit: number): number {
    const state = this.stateCount++;
    this.stateParent[state] = parent;
    this.stateItem[state] = item;
    this.stateWeight[state] = excess;
    this.stateProfit[state] = profit;
    return state;
  }

  private packBestState(): void {
    const { ratios, count } = this;
    const greedyCount = this.packedCount;
    // The ratios are of no further use, so their sign marks the flips.
    for (let state = this.bestState; state !== ROOT; state = this.stateParent[state])
      ratios[this.stateItem[state]] *= -1;
    this.packedCount = 0;
    for (let item = 0; item < count; item++)
      if (item < greedyCount === ratios[item] > 0) this.swap(item, this.packedCount++);
  }

  /** Brings to this position the best of the items from there on. */
  private selectBest(position: number): void {
    const { ratios, count } = this;
    let best = position;
    for (let item = position + 1; item < count; item++) if (ratios[item] > ratios[best]) best = item;
    if (best !== position) this.swap(best, position);
  }

  /** Brings to this position the worst of the items up to there. */
  private selectWorst(position: number): void {
    const { ratios } = this;
    let worst = position;
    for (let item = position - 1; item >= 0; item--) if (ratios[item] < ratios[worst]) worst = item;
    if (worst !== position) this.swap(worst, position);
  }

  private swap(a: number, b: number): void {
    const { ids, weights, ratios } = this;
    const id = ids[a];
    const weight = weights[a];
    const ratio = ratios[a];
    ids[a] = ids[b];
    weights[a] = weights[b];
    ratios[a] = ratios[b];
    ids[b] = id;
    weights[b] = weight;
    ratios[b] = ratio;
  }
}
