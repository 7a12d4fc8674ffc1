import { listed } from "../../model/format";
import { cellCount, overlap } from "../area";
import type { Book } from "../book";
import { problemFingerprint } from "../fingerprint";
import { holdsPlannerResult } from "../read/suggestions/old-plan";
import { readProblem } from "../read/problem";
import { leadOf, setupWith, type Ranges } from "../setup";
import { areasOf, mainAreaOf } from "../target";
import { describeMatch } from "./candidates/amounts";
import { fromAllPlaces, withoutRivalsOfAllPlaces } from "./candidates/from-all-places";
import { fromLocations } from "./candidates/from-locations";
import { fromMatrices } from "./candidates/from-matrices";
import { fromRouteLists } from "./candidates/from-route-lists";
import { asProfitToo, withoutMisfits, withSiteLimit } from "./candidates/network-inputs";
import { ranked, type CandidateReading } from "./candidates/ranking";
import { withRivalColumns } from "./candidates/rival-columns";
import { apartFrom, fleetsIn, withFleets, withHops, withRoadSpeed } from "./candidates/round-inputs";
import type { Grid } from "./cells/grid";
import { BookSnapshot } from "./cells/snapshot";
import { inventoryOf, type BlockInventory } from "./inventory";
import { whatIsMissing } from "./messages/missing-inputs";
import { withMoneyNotes } from "./messages/money-notes";
import { hubRefusal, planeRefusal, stackedProductsRefusal } from "./messages/refusals";
import { unusedNumberNotes } from "./messages/unused-numbers";
import { fromNetworks } from "./network/readings";
import { givenLead, touches, type Proposal, type TableSearchRequest, type TableSearchResult } from "./proposal";
import { apartFromModels } from "./solver-model/extent";
import { readSolverModels, type SolverFindings } from "./solver-model/findings";
import { readVrpSolver } from "./vrp-solver";

/** The pane never shows more, and listing the unused numbers of each takes time. */
const MAX_PROPOSALS = 12;

/**
 * The likely readings of some sheets, by the strongest evidence that each has: what the analyst said, then a Solver
 * model, then formulas, names, labels and shape together. A selection narrows them to those that it touches, if any.
 */
export async function findTables(book: Book, request: TableSearchRequest): Promise<TableSearchResult> {
  const { sheets, selection, given = {} } = request;
  const routing = givenLead(given) ? undefined : await readVrpSolver(book);
  if (routing && "cause" in routing) return routing;
  if (routing)
    return { proposals: routing.proposals.map((each) => ({ ...each, ranges: { ...each.ranges, ...given } })) };
  const selected = selection && cellCount(selection) > 1 ? selection : undefined;
  const hasModel = book.names.some(
    ({ name, scope }) => name.toLowerCase() === "solver_adj" && scope === selected?.sheet,
  );
  // A Solver model reaches beyond the selection, so its sheet is always searched whole.
  const part = selected && !hasModel ? await BookSnapshot.within(book, selected) : undefined;
  const inside = part && (await search(part, request));
  if (inside && "proposals" in inside) return inside;

  const found = await search(await BookSnapshot.of(book, sheets), request);
  // Ranges that the analyst gave in full stand, even where the search finds nothing.
  const lead = mainAreaOf(given[leadOf(given)]);
  if ("cause" in found && lead && given.Supply && given.Demand)
    return {
      proposals: [
        { home: lead.sheet, ranges: given, reasons: [], notes: found.isUnsupported ? [found.cause] : [], options: {} },
      ],
    };
  const touched =
    "proposals" in found && selected ? found.proposals.filter((proposal) => touches(proposal, selected)) : [];
  return touched.length > 0 ? { ...found, proposals: touched } : found;
}

async function search(snapshot: BookSnapshot, request: TableSearchRequest): Promise<TableSearchResult> {
  const findings = await readSolverModels(snapshot, request);
  const found = await searchBesideModels(snapshot, request, findings);
  return findings.unrecognised.length > 0 ? { ...found, unrecognised: findings.unrecognised } : found;
}

async function searchBesideModels(
  snapshot: BookSnapshot,
  request: TableSearchRequest,
  findings: SolverFindings,
): Promise<TableSearchResult> {
  const { sheets, given = {} } = request;
  const pointed = mainAreaOf(givenLead(given));
  const inventory = inventoryOf(snapshot, sheets, pointed);
  const { proposals, modelled, refusals, remarks } = findings;

  const rest = { ...request, sheets: sheets.filter((sheet) => !modelled.has(sheet) && !refusals.has(sheet)) };
  // What stands on a sheet with a model belongs to that model.
  const isFree = ({ sheet }: Grid): boolean => !modelled.has(sheet) && !refusals.has(sheet);
  const free = {
    ...inventory,
    grids: inventory.grids.filter(isFree),
    lists: inventory.lists.filter(({ grid }) => isFree(grid)),
  };
  const beside = pointed ? [] : tablesBesideModels(inventory, request, rest.sheets, refusals);
  const searchesLayout = rest.sheets.length > 0 && !(pointed && proposals.length > 0);
  const candidates = searchesLayout ? bestReadings(free, rest, modelled.size + refusals.size > 0) : [];
  for (const { lead, refusal } of candidates)
    if (refusal && !refusals.has(lead.sheet)) refusals.set(lead.sheet, refusal);
  // Where a sheet's best candidate is refused, a lesser one would only solve the wrong problem.
  const isRefused = ({ lead, refusal }: CandidateReading): boolean =>
    !!refusal || !!candidates.find((best) => best.lead.sheet === lead.sheet)?.refusal;
  proposals.push(
    ...[...candidates.filter((candidate) => !isRefused(candidate)), ...beside]
      .flatMap((candidate) => withRivalColumns(inventory, candidate, given))
      .map((candidate) => proposalOf(candidate, given)),
  );
  if (proposals.length === 0) return failure(inventory, sheets, [...new Set(refusals.values())], [...remarks.values()]);

  const distinct = await withoutCopies(snapshot.book, proposals.slice(0, MAX_PROPOSALS));
  return {
    proposals: distinct.map((proposal) => {
      const { home, ranges, changingCells, oldPlan, notes } = proposal;
      const others = [...refusals.keys()].filter((sheet) => sheet !== home);
      const unsupported =
        others.length > 0 ? [`The problem on ${listed(others)} is another one, and is not planned here.`] : [];
      const remark = remarks.get(home);
      return {
        ...proposal,
        ...(oldPlan && holdsPlannerResult(snapshot.book, home, oldPlan) && { oldPlan: undefined }),
        notes: [
          ...(remark ? [remark] : []),
          ...notes,
          ...unusedNumberNotes(inventory, home, ranges, changingCells),
          ...unsupported,
        ],
      };
    }),
  };
}

/** The readings of tables that share a sheet with the Solver model of another problem. */
function tablesBesideModels(
  inventory: BlockInventory,
  request: TableSearchRequest,
  sheetsWithoutModel: readonly string[],
  refusals: ReadonlyMap<string, string>,
): CandidateReading[] {
  const sheets = request.sheets.filter((sheet) => !sheetsWithoutModel.includes(sheet));
  if (sheets.length === 0) return [];
  const remark = "The sheet's Solver model uses none of these cells, so it is taken as another problem.";
  return ranked(fromMatrices(apartFromModels(inventory), { ...request, sheets }), true)
    .filter(({ refusal }) => !refusal)
    .map((candidate) => {
      const refusal = refusals.get(candidate.lead.sheet);
      return { ...candidate, notes: [remark, ...(refusal ? [refusal] : []), ...candidate.notes] };
    });
}

/** A network replaces the plain readings of its parts. Another problem is offered beside it only on strong evidence. */
function bestReadings(inventory: BlockInventory, request: TableSearchRequest, hasModel: boolean): CandidateReading[] {
  const plain = candidatesIn(inventory, request);
  const networks = givenLead(request.given ?? {}) ? [] : fromNetworks(inventory, request, plain);
  const claims = networks.flatMap((network) => network.claims);
  const isPart = ({ lead, amounts }: CandidateReading): boolean =>
    [lead, ...amounts.flatMap(({ area }) => area ?? [])].some((area) => claims.some((other) => overlap(area, other)));
  const others = ranked(
    plain.filter((candidate) => !isPart(candidate)),
    hasModel || claims.length > 0,
  );
  return [...networks, ...others]
    .map((candidate) => withSiteLimit(inventory, candidate))
    .map((candidate) => withoutMisfits(candidate, request))
    .flatMap((candidate) => asProfitToo(inventory, candidate, request))
    .map((candidate) => withMoneyNotes(inventory, candidate, request))
    .map((candidate) => (hasModel ? besideModel(candidate) : candidate));
}

/** Data on other sheets is most likely the model's own, so a network is planned only where its sheet is chosen. */
function besideModel(candidate: CandidateReading): CandidateReading {
  const { ranges, lead, isProfit } = candidate;
  const refusal = `To plan the network on ${lead.sheet} and not a Solver model, choose that sheet.`;
  return ranges.Hubs || ranges.Products || isProfit ? { ...candidate, refusal } : candidate;
}

function candidatesIn(inventory: BlockInventory, request: TableSearchRequest): CandidateReading[] {
  const fleets = fleetsIn(inventory);
  const beside = fleets.length > 0 ? layoutsIn(apartFrom(inventory, fleets), request) : [];
  // Where nothing else can be read, what looked like a list of vehicles is part of the table.
  const all = beside.length > 0 ? beside.flatMap((each) => withFleets(each, fleets)) : layoutsIn(inventory, request);
  return withoutRivalsOfAllPlaces(
    inventory,
    all.map((each) => withHops(inventory, withRoadSpeed(inventory, each))),
  );
}

function layoutsIn(inventory: BlockInventory, request: TableSearchRequest): CandidateReading[] {
  const { given = {} } = request;
  const isPointed = !!givenLead(given);
  const others = [given.CurrentPlan, given.SourceLocation, given.DestinationLocation].flatMap(areasOf);
  const isFree = ({ lead }: CandidateReading): boolean => isPointed || !others.some((area) => overlap(area, lead));
  const routeLists = fromRouteLists(inventory, request);
  const matrices = isPointed && routeLists.length > 0 ? [] : fromMatrices(inventory, request);
  const tables = [...fromAllPlaces(inventory, request), ...routeLists, ...matrices].filter(isFree);
  // Times or costs for the same places are better than an estimate.
  const places =
    isPointed || tables.some(({ ranges }) => ranges.SourceLocation) ? [] : fromLocations(inventory, request);
  const all = [...tables, ...places];
  return all.length > 0 || isPointed ? all : fromMatrices(inventory, request, true).filter(isFree);
}

function proposalOf(candidate: CandidateReading, given: Ranges): Proposal {
  const { lead, ranges, clues, amounts, notes, oldPlan, isProfit } = candidate;
  const reasons = [
    ...clues.flatMap(({ reason }) => reason ?? []),
    ...amounts.flatMap(({ area, clues: own }, k) =>
      area ? describeMatch(k === 0 ? "supply" : "demand", { area, clues: own }) : [],
    ),
  ];
  const all = { ...ranges, ...given };
  return {
    home: lead.sheet,
    ranges: all,
    reasons,
    notes,
    options: isProfit ? { minimize: "profit" } : {},
    ...(oldPlan && !all.CurrentPlan && { oldPlan }),
  };
}

/** Sheets are often copied to keep an answer. The same problem twice is no choice. */
async function withoutCopies(book: Book, proposals: readonly Proposal[]): Promise<Proposal[]> {
  if (proposals.length < 2) return [...proposals];
  const kept = new Map<string, Proposal>();
  for (const [k, proposal] of proposals.entries()) {
    const read = await readProblem(book, setupWith(proposal.home, proposal.ranges));
    const key = "faults" in read ? String(k) : problemFingerprint(read.problem) + JSON.stringify(proposal.options);
    if (!kept.has(key)) kept.set(key, proposal);
  }
  return [...kept.values()];
}

function failure(
  inventory: BlockInventory,
  sheets: readonly string[],
  refusals: readonly string[],
  remarks: readonly string[],
): TableSearchResult {
  const unsupported = inventory.matrices
    .filter(({ area }) => sheets.includes(area.sheet))
    .flatMap((matrix) => stackedProductsRefusal(matrix) ?? hubRefusal(inventory, matrix, []) ?? []);
  const refusal =
    refusals.length > 0 ? refusals.slice(0, 3).join("\n") : (unsupported.at(0) ?? planeRefusal(inventory, sheets));
  return refusal
    ? { cause: refusal, isUnsupported: true }
    : { cause: [whatIsMissing(inventory, sheets), ...remarks.slice(0, 2)].join(" "), isUnsupported: false };
}
