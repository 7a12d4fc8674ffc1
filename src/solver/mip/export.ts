// Writes a problem's linear model as a file that other solvers can read.

import { asMinimized, checkGoal, CRITERIA, isBottleneck } from "../../model/criteria";
import type { Options } from "../../model/options";
import type { Problem } from "../../model/problem";
import { fleetSubproblemAt } from "../core/fleet";
import { fitsPaperFormulation } from "../core/formulations";
import { byDeadline, networkOf } from "../core/network";
import { plainObjective } from "../core/objective";
import { MODEL_FILE_FORMATS, modelFile, type ModelFileFormat } from "./highs/file-formats";
import type { LinearModel } from "./highs/model";
import { withPaperBounds } from "./network/paper-bounds";
import { paperModel } from "./paper";
import { fleetModel } from "./vehicles/formulation";
import { presolvedFleet } from "./vehicles/presolve";
import { checkFleetSize } from "./vehicles/size";

export const EXPORT_FORMATS = MODEL_FILE_FORMATS;
type ExportFormat = ModelFileFormat;

const TRIP_COLUMNS = [
  "i_vk_j means vehicle k of source i going to destination j, and i_j the vehicle that a route has to itself",
  "n is its trips, h those that recharge, q their load, u_i_vk is 1 if the vehicle is used",
  "l is 1 if its last trip goes there, or to a place with the same way back and due time",
];

/** The model for the first criterion. Labels appear only in comments, so that no label can break the file. */
export function exportModel(problem: Problem, options: Options, format: ExportFormat): string {
  checkGoal(problem, options.minimize);
  const isExtended = !fitsPaperFormulation(problem, options, "Exporting the linear model");
  const model = isExtended ? extendedModel(problem, options) : printedModel(problem, options);
  const comments = [
    `${CRITERIA[options.minimize].title}: formulas (21)-(30) of Kowalik and Stopka (2025)${isExtended ? ", extended" : ""}`,
    "x_i_j is the load from source i to destination j, y_i_j is 1 if that route may be used, z is the latest delivery",
    ...(problem.hasTrips ? TRIP_COLUMNS : []),
    ...(problem.packSize > 0 ? [`x counts packs of ${problem.packSize}, as do all other loads and amounts`] : []),
    ...problem.sources.map((label, i) => `source ${i + 1} is ${safeLabel(label)}`),
    ...problem.destinations.map((label, j) => `destination ${j + 1} is ${safeLabel(label)}`),
  ];
  return modelFile(model, format, { name: "delivery", comments });
}

function safeLabel(label: string): string {
  return label.replace(/[^\p{L}\p{N} .,()&/-]/gu, "?").slice(0, 40);
}

function printedModel(problem: Problem, options: Options): LinearModel {
  const { deadline } = options;
  const minimize = asMinimized(options.minimize);
  const { network, bigM } = withPaperBounds(byDeadline(networkOf(problem, options), deadline ?? Infinity));
  const capRows =
    problem.budget < Infinity ? [{ objective: plainObjective(network, "cost"), value: problem.budget }] : [];
  const sum = isBottleneck(minimize) ? undefined : plainObjective(network, minimize);
  const wholeLoads = network.whole && (!sum || capRows.length > 0);
  return paperModel(network, { sum, capRows, wholeLoads, bigM });
}

function extendedModel(problem: Problem, options: Options): LinearModel {
  const subproblem = presolvedFleet(
    fleetSubproblemAt(problem, options, { criteria: [options.minimize], level: 0, best: undefined }),
  );
  checkFleetSize(subproblem);
  return fleetModel(subproblem).model;
}
