import type { Work } from "../../core/work";
import type { Market } from "./market";

/** The weight of the newest baskets in the running averages. */
const FRESHNESS = 0.05;
/** The stride shortens after this many rounds without a better bound. */
const MISSES_PER_CUT = 10;

/**
 * Raises the prices of sellers that are sold out and lowers the others, by the volume algorithm of Barahona and Anbil.
 * It steers by average sales, which also say how likely each route is to be used. It suits any number of sellers.
 */
export class Ascent {
  private estimate = -Infinity;
  /** For each route, the weight of the rounds that used it. */
  private readonly uses: Float64Array;
  private weight = 0;
  private readonly best: Float64Array;
  private readonly sales: Float64Array;
  private readonly averageSales: Float64Array;
  private stride = 0.1;

  constructor(private readonly market: Market) {
    this.uses = new Float64Array(market.use.length);
    [this.best, this.sales, this.averageSales] = [0, 1, 2].map(() => market.price.slice());
  }

  share(route: number): number {
    return this.uses[route] / this.weight;
  }

  /** `target` is the value of some plan. It ends with the market at the best prices. */
  *climb(rounds: number, target: number): Work {
    const { market, best, sales, averageSales, uses } = this;
    const { price, least, most, seller } = market;
    const excessAt = (k: number, sold: number): number =>
      best[k] > 0 || (best[k] === 0 && sold > most[k])
        ? sold - most[k]
        : best[k] < 0 || sold < least[k]
          ? sold - least[k]
          : 0;
    this.estimate = -Infinity;
    for (let round = 0, misses = 0; round < rounds; round++) {
      const part = this.weight === 0 ? 1 : Math.max(FRESHNESS, 1 / (round + 4));
      const weight = this.weight === 0 ? 1 : (this.weight * part) / (1 - part);
      this.weight += weight;
      sales.fill(0);
      const reached = market.round(true, (route, load) => {
        sales[seller[route]] += load;
        uses[route] += weight;
      });
      if (reached === Infinity) break;
      if (this.weight > 1e100) this.rescale();
      let [agreement, length] = [0, 0];
      for (let k = 0; k < price.length; k++) averageSales[k] += part * (sales[k] - averageSales[k]);
      const isBetter = reached > this.estimate;
      if (isBetter) best.set(price);
      if (isBetter) [this.estimate, misses] = [reached, 0];
      for (let k = 0; k < price.length; k++) {
        agreement += excessAt(k, averageSales[k]) * excessAt(k, sales[k]);
        length += excessAt(k, averageSales[k]) ** 2;
      }
      if (isBetter && agreement >= 0) this.stride = Math.min(2, 1.1 * this.stride);
      if (!isBetter && ++misses % MISSES_PER_CUT === 0) this.stride *= 0.66;
      if (length === 0 || this.estimate >= target) break;
      const step = (this.stride * (target - this.estimate)) / length;
      for (let k = 0; k < price.length; k++) {
        const moved = best[k] + step * excessAt(k, averageSales[k]);
        // A seller with a choice of amounts rests at the price 0, between its two limits.
        price[k] = moved * best[k] < 0 && least[k] < most[k] ? 0 : moved;
      }
      yield;
    }
    price.set(best);
  }

  private rescale(): void {
    for (const route of this.uses.keys()) this.uses[route] /= this.weight;
    this.weight = 1;
  }
}
