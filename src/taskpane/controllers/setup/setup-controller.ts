import { messageOf } from "../../../model/errors";
import { sizeFault } from "../../../model/limits";
import { fullAddressOf, overlap, wholeSheet, type Area } from "../../../sheet/area";
import { findName, type Book } from "../../../sheet/book";
import { leadOf, namingSteps, scopeFor, titleOf, type RangeName, type Ranges } from "../../../sheet/setup";
import type { Step } from "../../../sheet/steps";
import { mainAreaOf, targetAt, type Constant } from "../../../sheet/target";
import { PROTECTED_BOOK } from "../../../sheet/write/obstacles";
import {
  insertingDeliveryDay,
  insertingExample,
  insertingMorningRounds,
  insertingTemplate,
} from "../../../sheet/write/input-sheet/sheets";
import { insertingHubNetwork } from "../../../sheet/write/input-sheet/hub-example";
import { copyingOldPlan } from "../../../sheet/old-plan-copy";
import { setupFor } from "../../../sheet/plan-record";
import type { Services } from "../services/services";
import { refersToSheet, setupAt } from "../services/workbook-access";
import { readAsAsked } from "./applicable-options";
import { plainAreasOf, showTarget, stepsToRemove, stepsToReplace } from "./name-steps";

/** The actions that give a workbook its tables and names. */
export class SetupController {
  constructor(private readonly services: Services) {}

  insertExample(): Promise<void> {
    return this.insert(insertingExample);
  }

  insertDeliveryDay(): Promise<void> {
    return this.insert(insertingDeliveryDay);
  }

  async insertMorningRounds(): Promise<void> {
    const { options, staleness } = this.services;
    await this.insert(insertingMorningRounds, async () => {
      await options.set({ rounds: true });
      staleness.scheduleCheck();
    });
  }

  insertHubNetwork(): Promise<void> {
    return this.insert(insertingHubNetwork);
  }

  insertTemplate(m: number, n: number): Promise<void> {
    return this.insert((book) => {
      const tooLarge = sizeFault(m, n);
      if (tooLarge) throw new Error(`The table ${tooLarge}`);
      return insertingTemplate(book, m, n);
    });
  }

  /** The ranges replace all of the sheet's earlier ones. */
  adopt(home: string, ranges: Ranges): Promise<boolean> {
    return this.change("The ranges were not set", (book, activeSheet) => {
      // Solve takes the problem of the active sheet, so the sheet with the table is activated.
      const area = refersToSheet(ranges, activeSheet) ? undefined : mainAreaOf(ranges[leadOf(ranges)]);
      const activation: Step[] = area ? [{ kind: "show", area }] : [];
      return [...stepsToReplace(book, home, ranges), ...activation];
    });
  }

  /** From now on, the quantities of each plan are written to these cells too. */
  writePlansIn(home: string, area: Area): Promise<boolean> {
    this.allowReplacing(area);
    return this.change("The cells for the plan were not set", (book) => {
      const scope = findName(book, "Plan_Quantity", home) ? home : scopeFor(book, home);
      return [{ kind: "define", name: "Plan_Quantity", scope, as: { area } }];
    });
  }

  /** The analyst agrees to lose the old plan in these cells. */
  allowReplacing(area: Area): void {
    const { store } = this.services;
    store.update({ replaceableAreas: [...store.get().replaceableAreas, area] });
  }

  /** Copies an earlier plan, and takes it as today's. Without `known` it finds it anew, as cells can move. */
  keepOldPlan(known?: Area): Promise<boolean> {
    return this.change("The old plan was not kept", async (book, _, home) => {
      const setup = setupFor(book, home);
      const { asked } = this.services.store.get();
      const reading = setup && !known ? await readAsAsked(book, setup, asked) : undefined;
      const area = reading && "problem" in reading ? reading.oldPlan : known;
      if (!setup || !area) return [];
      const steps = await copyingOldPlan(book, setup, area);
      if ("faults" in steps) throw new Error(steps.faults.map(({ message }) => message).join(" "));
      return steps;
    });
  }

  /** Renames the table of travel times to costs per unit. */
  countAsCosts(): Promise<boolean> {
    return this.change("The ranges were not changed", (book, _, home) => {
      const times = setupFor(book, home)?.ranges.TravelTime;
      return times ? namingSteps(book, home, { TravelTime: null, UnitCost: times }) : [];
    });
  }

  /** Grows the ranges over a row or column at their edge. It reads again, as cells may have moved since the offer. */
  extend(): Promise<boolean> {
    return this.change("The ranges were not changed", async (book, _, home) => {
      const setup = setupFor(book, home);
      const { asked } = this.services.store.get();
      const reading = setup && (await readAsAsked(book, setup, asked));
      return reading && "problem" in reading && reading.extension
        ? namingSteps(book, home, reading.extension.ranges)
        : [];
    });
  }

  useSelection(name: RangeName): Promise<boolean> {
    return this.change("The range was not set", async (book, activeSheet, home) => {
      const area = await this.services.workspace.selection();
      if (!area) throw new Error(`Select one block of cells for "${titleOf(name)}", then try again.`);
      // Travel times on another sheet start a problem of their own, as do costs beside another sheet's costs alone.
      const isLead = name === "TravelTime" || (name === "UnitCost" && !setupFor(book, home)?.ranges.TravelTime);
      return namingSteps(book, isLead ? activeSheet : home, { [name]: { area } });
    });
  }

  /** Gives a name one more area, such as the outbound table beside the inbound one. */
  addSelection(name: RangeName): Promise<boolean> {
    return this.change("The range was not changed", async (book, _, home) => {
      const area = await this.services.workspace.selection();
      if (!area) throw new Error(`Select one block of cells to add to "${titleOf(name)}", then try again.`);
      const areas = plainAreasOf(setupFor(book, home)?.ranges[name]);
      if (areas.length === 0) throw new Error(`"${titleOf(name)}" has no cells to add to. Press Set instead.`);
      const shared = areas.find((other) => overlap(other, area));
      if (shared)
        throw new Error(`"${titleOf(name)}" already has ${fullAddressOf(shared)}. Select other cells, then try again.`);
      return namingSteps(book, home, { [name]: targetAt([...areas, area]) });
    });
  }

  clearRange(name: RangeName): Promise<boolean> {
    return this.change("The range was not removed", (book, _, home) => stepsToRemove(book, home, name));
  }

  /** Makes a name a constant, or with null removes it. It refuses if the name has become a range meanwhile. */
  setConstant(home: string, name: RangeName, constant: Constant | null): Promise<void> {
    const { jobs, workbook, staleness } = this.services;
    return jobs.enqueue(`"${titleOf(name)}" was not changed`, async () => {
      const { book } = await workbook.open({ showsProgress: false });
      const setup = setupAt(book, home);
      if (!setup) throw new Error(`The sheet ${home} has been renamed, or has lost its ranges. Type it again.`);
      const old = setup.ranges[name];
      if (old && !("constant" in old))
        throw new Error(`${name} is ${showTarget(old)}. To type a value instead, press Clear first.`);
      if ((old?.constant ?? null) === constant) return;
      const steps =
        constant === null ? stepsToRemove(book, home, name) : namingSteps(book, home, { [name]: { constant } });
      await workbook.apply(steps);
      await workbook.open({ showsProgress: false });
      staleness.scheduleCheck({ area: wholeSheet(home) });
    });
  }

  /** Selects the cells in the workbook. */
  async show(area: Area): Promise<void> {
    try {
      await this.services.workspace.apply([{ kind: "show", area }]);
    } catch (error) {
      const { alert = { title: "The cells cannot be shown", faults: [] } } = this.services.store.get();
      this.services.store.update({
        alert: { ...alert, faults: [{ message: messageOf(error) }, ...alert.faults.filter((fault) => fault.area)] },
      });
    }
  }

  private async insert(stepsFor: (book: Book) => Step[], onAdded?: () => Promise<void>): Promise<void> {
    const isAdded = await this.change("No sheet was added", (book) => {
      if (book.isProtected) throw new Error(PROTECTED_BOOK.message);
      return stepsFor(book);
    });
    if (isAdded) await onAdded?.();
  }

  /** Applies the steps as an exclusive job, and returns whether that succeeded. */
  private async change(
    failureTitle: string,
    stepsFor: (book: Book, activeSheet: string, home: string) => Step[] | Promise<Step[]>,
  ): Promise<boolean> {
    const { store, jobs, workbook, staleness } = this.services;
    let isDone = false;
    await jobs.runExclusive("Setting up", failureTitle, async () => {
      const { book, activeSheet, setup } = await workbook.open();
      await workbook.apply(await stepsFor(book, activeSheet, setup?.home ?? activeSheet));
      store.update({ question: undefined });
      await workbook.open();
      staleness.scheduleCheck({ area: wholeSheet(activeSheet) });
      isDone = true;
    });
    return isDone;
  }
}
