import type { Options } from "../../model/options";
import type { Engine, Instance } from "../core/engine";
import { requireSupport } from "../core/support";
import { facilityLocation } from "./facility-location";
import { hubFlowBounds, hubFlows } from "./hub-flows";
import { hubSites } from "./hub-sites";
import { networkDesign, networkDesignMip } from "./network-design";
import { paperMip } from "./paper-mip";
import { routing } from "./routing";
import { transportation } from "./transportation";
import { vehicleMip } from "./vehicle-mip";
import { vehicleScheduling } from "./vehicle-scheduling";

/** In order of preference: an engine that supports less is faster on what it does support. */
const ENGINES: readonly Engine[] = [
  transportation,
  vehicleScheduling,
  routing,
  facilityLocation,
  hubSites,
  hubFlows,
  hubFlowBounds,
  networkDesign,
  paperMip,
  vehicleMip,
  networkDesignMip,
];

const METHOD_TITLES: Readonly<Record<Options["method"], string>> = {
  auto: "The planner",
  paper: "The linear model",
};

/** An engine that supports the problem's rules and criteria. Where there is none, it throws an `InputError`. */
export function chooseEngine(instance: Instance): Engine {
  const { problem, options } = instance;
  const candidates = ENGINES.filter(({ method }) => method === options.method);
  const engines = requireSupport(METHOD_TITLES[options.method], candidates, problem, options);
  return engines.find((engine) => engine.suits?.(instance) ?? true) ?? engines[0];
}
