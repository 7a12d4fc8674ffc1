import { sizeFault } from "../model/problem";
import { messageOf } from "../model/words";
import { wholeSheet, type Area } from "../sheet/area";
import { findName, type Book } from "../sheet/book";
import { findTables } from "../sheet/find/find";
import type { Proposal } from "../sheet/find/propose";
import { naming, scopeFor, setupsOf, titleOf, type RangeName } from "../sheet/setup";
import type { Step } from "../sheet/steps";
import { PROTECTED_BOOK } from "../sheet/write/checks";
import { insertingExample, insertingTemplate } from "../sheet/write/inputs";
import type { Desk } from "./desk";
import type { Freshness } from "./freshness";

/** The actions that give a workbook its tables and names. */
export class SettingUp {
  constructor(
    private readonly desk: Desk,
    private readonly freshness: Freshness,
  ) {}

  insertExample(): Promise<void> {
    return this.insert(insertingExample);
  }

  insertTemplate(m: number, n: number): Promise<void> {
    return this.insert((book) => {
      const tooLarge = sizeFault(m, n);
      if (tooLarge) throw new Error(`The table ${tooLarge}`);
      return insertingTemplate(book, m, n);
    });
  }

  findTable(): Promise<void> {
    return this.desk.attend("Looking for your table", "The search failed", async () => {
      const { book, activeSheet } = await this.desk.open();
      await this.propose(book, activeSheet);
    });
  }

  async propose(book: Book, sheet: string): Promise<void> {
    const found = await findTables(book, sheet, await this.desk.workspace.selection());
    if (!("cause" in found)) return this.desk.store.update({ proposals: found });
    const message = `${found.cause} Or set each range yourself, under "Ranges and blank table".`;
    this.desk.store.update({
      proposals: undefined,
      alert: { title: "No table was found on this sheet", faults: [{ message }] },
    });
  }

  /** The confirmed ranges replace all of the sheet's earlier ones. */
  accept({ areas }: Proposal): Promise<void> {
    return this.change("The ranges were not set", (book) => {
      const home = areas.TravelTime.sheet;
      const old = setupsOf(book).find((setup) => setup.home === home)?.ranges ?? {};
      return naming(book, home, { ...Object.fromEntries(Object.keys(old).map((name) => [name, null])), ...areas });
    });
  }

  dismissProposals(): void {
    this.desk.store.update({ proposals: undefined });
  }

  useSelection(name: RangeName): Promise<void> {
    return this.change("The range was not set", async (book, activeSheet, home) => {
      const area = await this.desk.workspace.selection();
      if (!area) throw new Error(`Select one block of cells for "${titleOf(name)}", then try again.`);
      // Travel times on another sheet start a problem of their own.
      return naming(book, name === "TravelTime" ? activeSheet : home, { [name]: area });
    });
  }

  forget(name: RangeName): Promise<void> {
    return this.change("The range was not removed", (book, _, home) => {
      if (!findName(book, name, home) && !findName(book, name, scopeFor(book, home))) {
        throw new Error(
          `${name} is a name of the whole workbook, which other sheets may use. Remove it in Formulas > Name Manager.`,
        );
      }
      return naming(book, home, { [name]: null });
    });
  }

  async show(area: Area): Promise<void> {
    try {
      await this.desk.workspace.apply([{ kind: "show", area }]);
    } catch (error) {
      const { alert = { title: "The cells cannot be shown", faults: [] } } = this.desk.state;
      this.desk.store.update({
        alert: { ...alert, faults: [{ message: messageOf(error) }, ...alert.faults.filter((fault) => fault.area)] },
      });
    }
  }

  private insert(stepsFor: (book: Book) => Step[]): Promise<void> {
    return this.change("No sheet was added", (book) => {
      if (book.isProtected) throw new Error(PROTECTED_BOOK.message);
      return stepsFor(book);
    });
  }

  private change(
    failure: string,
    stepsFor: (book: Book, activeSheet: string, home: string) => Step[] | Promise<Step[]>,
  ): Promise<void> {
    return this.desk.attend("Setting up", failure, async () => {
      const { book, activeSheet, setup } = await this.desk.open();
      await this.desk.apply(await stepsFor(book, activeSheet, setup?.home ?? activeSheet));
      this.dismissProposals();
      await this.desk.open();
      this.freshness.schedule(wholeSheet(activeSheet));
    });
  }
}
