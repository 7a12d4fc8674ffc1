// What flows say about a shortage in a network with hubs, sites or products. No plan serves the demand better.

import type { Options } from "../model/options";
import { placesByProduct, placesOf } from "../model/places";
import { packOf, productsOf, type Problem } from "../model/problem";
import { Service } from "../model/quotas";
import { movedBy, networkOf } from "../solver/core/network";
import { findFlow } from "../solver/flow/feasible-flow";
import { allocateByFlows } from "../solver/flow/shortage/allocation";
import { transshipmentOf } from "../solver/flow/transshipment";
import type { IdealShares } from "./allocation-search";

/** By destination, in packs: the range of what it gets in the best flows, and its amount in one of them. */
interface FlowShare {
  readonly least: number;
  readonly most: number;
  readonly served: number;
}

export function idealSharesOf(problem: Problem, options: Options): IdealShares {
  const m = problem.sources.length;
  const serviceOf = (each: Problem, shares: readonly FlowShare[]): Service =>
    new Service(
      each,
      options,
      [],
      shares.map(({ served }) => served * packOf(problem)),
    );
  const byProduct = productsOf(problem).map((_, product) => flowSharesOf(problem, options, product));
  const ideal = serviceOf(problem, byProduct.flat());
  const pooled = problem.products && pooledService(problem, options);
  if (ideal.isComplete) return { allocated: problem, ideal, pooled };

  const places = placesByProduct(problem, options).flatMap((own, product) =>
    own.map((place, k) => {
      const share = k < m ? place : byProduct[product][k - m];
      // Only a destination that goes short loses the right to take more than it needs.
      return { least: share.least, most: share.most < place.least ? share.most : place.most };
    }),
  );
  const hasChoice = byProduct.flat().some(({ least, most }) => least < most);
  const quotas = hasChoice ? ideal.classes.map((each) => each.totalQuota(each.total)) : [];
  const allocation = { least: places.map(({ least }) => least), most: places.map(({ most }) => most), quotas };
  return { allocated: { ...problem, allocation }, ideal, pooled };
}

function pooledService(problem: Problem, options: Options): Service {
  const pack = packOf(problem);
  // Each product's need is rounded up to packs by itself.
  const needs = placesOf(problem, options).slice(problem.sources.length);
  const pooled = { ...problem, products: undefined, demand: needs.map(({ amount }) => pack * amount) };
  const received = flowSharesOf(problem, options, "all").map(({ served }) => pack * served);
  return new Service(pooled, options, [], received);
}

function flowSharesOf(problem: Problem, options: Options, product: number | "all"): FlowShare[] {
  const reduction = transshipmentOf(problem, options, product);
  const allocated = allocateByFlows(reduction.problem, reduction.options);
  const network = networkOf(allocated, reduction.options);
  const flow = findFlow(network);
  if ("deficient" in flow) throw new Error("The shares of a shortage have no flow.");
  const moved = movedBy(network, flow.loads);
  for (const { destination, least } of network.sideConstraints?.minimums.values() ?? [])
    moved[network.sourceCount + destination] += least;
  const first = network.sourceCount;
  return placesOf(allocated, reduction.options)
    .slice(first, first + problem.destinations.length)
    .map(({ least, most }, j) => ({ least, most, served: moved[first + j] }));
}
