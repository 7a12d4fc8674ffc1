import { INPUT_NAMES, INPUTS, type InputName, type InputsWith } from "../inputs/declarations";
import { hasRevenue, isGiven, type Problem } from "../problem";
import { hasHubs } from "./hubs";

type NetworkInput = InputsWith<{ group: "network" }>;

const NETWORK_INPUTS = INPUT_NAMES.filter((name: InputName): name is NetworkInput => INPUTS[name].group === "network");

/** Those of the inputs for hubs, sites, products and revenue that the problem uses. */
export function networkInputsOf(problem: Problem): NetworkInput[] {
  return NETWORK_INPUTS.filter((name) => {
    if (name === "Hubs") return hasHubs(problem);
    if (name === "Products") return !!problem.products;
    return name === "UnitRevenue" ? hasRevenue(problem) : isGiven(problem, name);
  });
}

export function isNetwork(problem: Problem): boolean {
  return networkInputsOf(problem).length > 0;
}
