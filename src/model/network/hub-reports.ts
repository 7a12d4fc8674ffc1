import { clean, sum } from "../numbers";
import type { Options } from "../options";
import { placesByProduct } from "../places";
import type { Plan } from "../plan";
import { packOf, type Hub, type Problem } from "../problem";
import { hubStartsOf } from "../schedule/hub-starts";
import { allowsShortage, unmetIn } from "../shortage";
import { balancesOf } from "./balances";

/** What each place must move of one product and may, in units. The sources come first. */
interface AmountLimits {
  readonly least: readonly number[];
  readonly most: readonly number[];
}

/** What passes a hub. In a plan that keeps the rules, `received` and `drawn` add up to `sent` and `kept`. */
export interface HubFlow {
  readonly received: number;
  /** From its own supply. */
  readonly drawn: number;
  readonly sent: number;
  /** For its own demand. */
  readonly kept: number;
}

export interface HubReport {
  readonly hub: Hub;
  readonly start: number;
  readonly total: HubFlow;
  /** For each of `productsOf` the problem. */
  readonly byProduct: readonly HubFlow[];
}

/** For each product. Once a plan leaves somebody short, any destination may get less than its demand. */
export function amountLimitsOf(problem: Problem, options: Options, plan: Plan): AmountLimits[] {
  const inUnits = (packs: number): number => clean(packs * packOf(problem));
  const mayGoShort = !!options.shortage && goesShort(problem, options, plan);
  return placesByProduct(problem, options).map((places) => ({
    least: places.map(({ least }, k) => (mayGoShort && k >= problem.sources.length ? 0 : inUnits(least))),
    most: places.map(({ most }) => inUnits(most)),
  }));
}

export function goesShort(problem: Problem, options: Options, plan: Plan): boolean {
  return allowsShortage(options) && unmetIn(problem, plan).length > 0;
}

/** In the order of the problem's hubs. A hub keeps all that it may, and draws only what it then lacks. */
export function hubReportsOf(problem: Problem, options: Options, plan: Plan): HubReport[] {
  const limits = amountLimitsOf(problem, options, plan);
  const balances = balancesOf(problem, plan);
  const { starts } = hubStartsOf(problem, plan);
  return problem.hubs.map((hub) => {
    const byProduct = balances.map((balance, product): HubFlow => {
      const { least, most } = limits[product];
      // The difference of two sums may be rounding error alone.
      const clamped = (amount: number, place: number): number =>
        clean(Math.max(least[place], Math.min(most[place], Number(amount.toFixed(9)))));
      const received = clean(balance.received[hub.destination]);
      const sent = clean(balance.sent[hub.source]);
      const kept = clamped(received + most[hub.source] - sent, problem.sources.length + hub.destination);
      return { received, drawn: clamped(sent + kept - received, hub.source), sent, kept };
    });
    const totalOf = (key: keyof HubFlow): number => clean(sum(byProduct.map((flow) => flow[key])));
    const total = {
      received: totalOf("received"),
      drawn: totalOf("drawn"),
      sent: totalOf("sent"),
      kept: totalOf("kept"),
    };
    return { hub, start: clean(starts[hub.source]), total, byProduct };
  });
}
