import { InputError, type Lead } from "../model/inputs";
import { isTime, type Options } from "../model/options";
import { listed } from "../model/words";
import type { Book } from "../sheet/book";
import { findTables } from "../sheet/find/find";
import type { Proposal, Search } from "../sheet/find/proposal";
import { point, rangesPointed } from "../sheet/guide";
import { picturesOf } from "../sheet/picture";
import { readProblem } from "../sheet/read/problem";
import { setupsOf, setupWith } from "../sheet/setup";
import type { Desk } from "./desk";
import type { SettingUp } from "./setting-up";
import type { Guide, Offer } from "./state";

const MAX_OFFERS = 3;

/** The actions that settle where a table is: by offering readings, or else by letting the analyst point. */
export class Finding {
  constructor(
    private readonly desk: Desk,
    private readonly settingUp: SettingUp,
    private readonly solve: () => Promise<void>,
  ) {}

  findTable(): Promise<void> {
    return this.desk.attend("Looking for your table", "The search failed", async () => {
      const { book, activeSheet } = await this.desk.open();
      await this.search(book, activeSheet, false);
    });
  }

  async search(book: Book, sheet: string, isForSolve: boolean): Promise<void> {
    const { store } = this.desk;
    const homes = setupsOf(book).map(({ home }) => home);
    const refuse = (title: string, message: string): void =>
      store.update({ question: undefined, alert: { title, faults: [{ message }] } });
    let found = await this.searchOn(book, [sheet]);
    const others = book.sheets.flatMap(({ name, isHidden }) => (isHidden || name === sheet ? [] : name));
    // A workbook often opens on a cover sheet.
    if ("cause" in found && !found.isBeyond && homes.length === 0 && others.length > 0) {
      const elsewhere = await this.searchOn(book, others);
      if ("proposals" in elsewhere) found = elsewhere;
    }
    if ("proposals" in found) {
      const offers: Offer[] = [];
      for (const proposal of found.proposals.slice(0, MAX_OFFERS)) offers.push(await this.offerOf(book, proposal));
      store.update({ question: { offers, hasMore: found.proposals.length > MAX_OFFERS, isForSolve } });
    } else if (found.isBeyond) refuse("The planner does not solve this kind of problem", found.cause);
    else if (isForSolve && homes.length > 0)
      refuse(
        "Which problem?",
        `This workbook has problems on the sheets ${listed(homes)}. Go to the one that you want.`,
      );
    else this.startGuide(found.cause, isForSolve);
  }

  async accept({ home, ranges, options, changingCells }: Offer, writesThere: boolean): Promise<void> {
    await this.finish(() => this.settingUp.adopt(home, ranges, writesThere ? changingCells : undefined), options);
  }

  cancel(): void {
    this.desk.store.update({ question: undefined, alert: undefined });
  }

  startGuide(cause?: string, isForSolve = !!this.desk.state.question?.isForSolve): void {
    const lead = isTime(this.desk.state.asked.minimize) ? "TravelTime" : "UnitCost";
    this.desk.store.update({ question: { guide: { lead, steps: [], cause }, isForSolve }, alert: undefined });
  }

  setLead(lead: Lead): void {
    this.updateGuide({ lead });
  }

  back({ steps }: Guide): void {
    this.updateGuide({ steps: steps.slice(0, -1), faults: undefined });
  }

  /** Takes the selection as the next input. No name is defined until all three can be read. */
  async next({ lead, steps }: Guide): Promise<void> {
    const { desk } = this;
    const goal = desk.state.asked.minimize;
    // Saying what the table holds overrides a goal of the other kind.
    const isAtOdds = lead === "UnitCost" ? isTime(goal) : goal === "cost";
    const minimize = lead === "UnitCost" ? "cost" : "latest";
    let adopt: (() => Promise<boolean>) | undefined;
    await desk.attend("Checking the selection", "The selection was not taken", async () => {
      const { book } = await desk.open();
      const pointed = await point(book, await desk.workspace.selection(), steps.at(-1));
      if ("message" in pointed) return this.updateGuide({ faults: [pointed] });
      const [home, ranges] = [pointed.routes.sheet, rangesPointed(lead, pointed)];
      if (!pointed.Demand) {
        const step = { ...pointed, pictures: await picturesOf(book, ranges) };
        return this.updateGuide({ steps: [...steps, step], faults: undefined });
      }
      const reading = await readProblem(book, setupWith(home, ranges), isAtOdds ? minimize : goal);
      this.updateGuide({ faults: "faults" in reading ? reading.faults : undefined });
      if ("problem" in reading) adopt = (): Promise<boolean> => this.settingUp.adopt(home, ranges);
    });
    if (adopt) await this.finish(adopt, isAtOdds ? { minimize, tieBreakers: null } : {});
  }

  private async searchOn(book: Book, sheets: readonly string[]): Promise<Search> {
    const { workspace, state } = this.desk;
    const selected = await workspace.selection();
    const selection = selected && sheets.includes(selected.sheet) ? selected : undefined;
    return findTables(book, { sheets, selection, goal: state.asked.minimize }).catch((error: unknown) => {
      if (error instanceof InputError) return { cause: error.message, isBeyond: false };
      throw error;
    });
  }

  private async offerOf(book: Book, proposal: Proposal): Promise<Offer> {
    const { home, ranges, options, changingCells: cells } = proposal;
    const asked = { ...this.desk.state.asked, ...options };
    const reading = await readProblem(book, setupWith(home, ranges), asked.minimize, asked);
    const pictures = await picturesOf(book, ranges, cells);
    if ("faults" in reading) return { ...proposal, ...reading, pictures };
    const notes = [...new Set([...proposal.notes, ...reading.notes])];
    return { ...proposal, notes, summary: reading.summary, faults: [], pictures };
  }

  private updateGuide(change: Partial<Guide>): void {
    const { question } = this.desk.state;
    if (question && "guide" in question)
      this.desk.store.update({ question: { ...question, guide: { ...question.guide, ...change } } });
  }

  private async finish(adopt: () => Promise<boolean>, options: Partial<Options>): Promise<void> {
    const { question } = this.desk.state;
    if (!question || !(await adopt())) return;
    await this.desk.setOptions(options);
    if (question.isForSolve) await this.solve();
  }
}
