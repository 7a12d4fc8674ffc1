import { InputError } from "../model/inputs";
import { listed } from "../model/words";
import type { Book } from "../sheet/book";
import { describeProposal, findTables } from "../sheet/find/find";
import type { Proposal } from "../sheet/find/propose";
import { readProblem, type Reading } from "../sheet/read/problem";
import { setupsOf, setupWith, type Setup } from "../sheet/setup";

export interface Choice {
  readonly sheet?: string;
  /** Which of several readings, from 1. */
  readonly table?: number;
}

/** The problem in a workbook, where nobody can be asked: by its names, or else by finding its table. */
export async function problemIn(book: Book, { sheet: wanted, table }: Choice): Promise<Reading> {
  const sheets = book.sheets.filter(({ name, isHidden }) =>
    wanted === undefined ? !isHidden : name.toLowerCase() === wanted.toLowerCase(),
  );
  const quoted = (names: readonly string[]): string =>
    listed(
      names.map((name) => `"${name}"`),
      20,
    );
  if (wanted !== undefined && sheets.length === 0) {
    throw new InputError(
      `There is no sheet called "${wanted}". The workbook has ${quoted(book.sheets.map(({ name }) => name))}.`,
    );
  }
  const named = setupsOf(book).filter(({ home }) => wanted === undefined || home === sheets[0].name);
  if (named.length > 1)
    throw new InputError(
      `The sheets ${quoted(named.map(({ home }) => home))} each hold a problem. Choose one with --sheet.`,
    );
  if (named.length === 1) return read(book, named[0], []);

  const proposals: Proposal[] = [];
  const causes: string[] = [];
  for (const { name } of sheets) {
    const found = await findTables(book, name);
    if ("cause" in found) causes.push(found.cause);
    else proposals.push(...found);
  }
  if (proposals.length === 0) {
    throw new InputError(
      ["No table was found.", ...new Set(causes.slice(0, 3)), "Or name the ranges TravelTime, Supply and Demand."].join(
        " ",
      ),
    );
  }
  const chosen = proposals.length > 1 && table === undefined ? undefined : proposals.at((table ?? 1) - 1);
  if (!chosen) {
    const readings = proposals.map((proposal, k) => `--table ${k + 1}: ${describeProposal(proposal)}`);
    throw new InputError(
      [
        proposals.length > 1 ? "The file can be read in more than one way. Choose one:" : "There is only one table:",
        ...readings,
      ].join("\n"),
    );
  }
  return read(book, setupWith(chosen.areas.TravelTime.sheet, chosen.areas), [
    `Found ${describeProposal(chosen)}.`,
    ...chosen.notes,
  ]);
}

async function read(book: Book, setup: Setup, notes: readonly string[]): Promise<Reading> {
  const reading = await readProblem(book, setup);
  if ("faults" in reading) throw new InputError([...reading.faults.map((fault) => fault.message), ...notes].join("\n"));
  return { ...reading, notes: [...notes, ...reading.notes] };
}
