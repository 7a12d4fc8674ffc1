// Writes a problem's linear model as a file that other solvers can read.

import { asMinimized, checkGoal, CRITERIA, isBottleneck } from "../../model/criteria";
import type { Options } from "../../model/options";
import type { Problem } from "../../model/problem";
import { designSubproblemAt } from "../core/design/subproblem";
import { hasUnlimitedRoutes } from "../core/design/unlimited";
import { fleetSubproblemAt } from "../core/fleet";
import { formulationFor, type FormulationName } from "../core/formulations";
import { byDeadline, networkOf } from "../core/network";
import { plainObjective } from "../core/objective";
import type { LexicographicPosition } from "../core/subproblem";
import { designModel } from "./design/formulation";
import { taskUpTo } from "./design/task";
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

const DESIGN_COLUMNS = [
  { pattern: /^x_.*_p/, meaning: "x_i_j_pk is the load of product k on that route" },
  { pattern: /^u_/, meaning: "u_i is 1 if source i is an open site" },
  { pattern: /^s_/, meaning: "s_i is when source i, a hub, starts to send" },
  { pattern: /^rank_/, meaning: "rank_i grows along every route in use from hub to hub, so that they form no circle" },
];
const UNLIMITED_ROUTES =
  "some routes have no limit and were given one, so this model has an optimum even if the profit has no limit";

/** A model, and the comments that say what the columns are that the paper does not have. */
interface ExportedModel {
  readonly model: LinearModel;
  readonly legend: readonly string[];
}

const EXPORTED_MODELS: Readonly<Record<FormulationName, (problem: Problem, options: Options) => ExportedModel>> = {
  paper: (problem, options) => ({ model: printedModel(problem, options), legend: [] }),
  vehicles: (problem, options) => ({
    model: extendedModel(problem, options),
    legend: problem.hasTrips ? TRIP_COLUMNS : [],
  }),
  design: exportedDesign,
};

/** The model for the first criterion. Labels appear only in comments, so that no label can break the file. */
export function exportModel(problem: Problem, options: Options, format: ExportFormat): string {
  checkGoal(problem, options.minimize);
  const formulation = formulationFor(problem, options, "Exporting the linear model");
  const { model, legend } = EXPORTED_MODELS[formulation](problem, options);
  const { title, isMaximized } = CRITERIA[options.minimize];
  const comments = [
    `${title}: formulas (21)-(30) of Kowalik and Stopka (2025)${formulation === "paper" ? "" : ", extended"}`,
    "x_i_j is the load from source i to destination j, y_i_j is 1 if that route may be used, z is the latest delivery",
    ...legend,
    ...(problem.packSize > 0 ? [`x counts packs of ${problem.packSize}, as do all other loads and amounts`] : []),
    ...problem.sources.map((label, i) => `source ${i + 1} is ${safeLabel(label)}`),
    ...problem.destinations.map((label, j) => `destination ${j + 1} is ${safeLabel(label)}`),
    ...(problem.products ?? []).map(({ name }, k) => `product ${k + 1} is ${safeLabel(name)}`),
  ];
  return modelFile(model, format, { name: "delivery", comments, isMaximised: isMaximized });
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
  const subproblem = presolvedFleet(fleetSubproblemAt(problem, options, firstStage(options)));
  checkFleetSize(subproblem);
  return fleetModel(subproblem).model;
}

function exportedDesign(problem: Problem, options: Options): ExportedModel {
  const subproblem = designSubproblemAt(problem, options, firstStage(options));
  const { model } = designModel(taskUpTo(subproblem, Infinity));
  const legend = DESIGN_COLUMNS.filter(({ pattern }) => model.columns.some(({ name }) => pattern.test(name)));
  const caveats = hasUnlimitedRoutes(subproblem.design) ? [UNLIMITED_ROUTES] : [];
  return { model, legend: [...legend.map(({ meaning }) => meaning), ...caveats] };
}

function firstStage({ minimize }: Options): LexicographicPosition {
  return { criteria: [minimize], level: 0, best: undefined };
}
