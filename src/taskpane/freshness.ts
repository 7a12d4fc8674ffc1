import { sum } from "../model/numbers";
import type { Criterion } from "../model/options";
import { cellCount, overlap, type Area } from "../sheet/area";
import type { Book } from "../sheet/book";
import { textOf } from "../sheet/cell";
import { problemFingerprint } from "../sheet/fingerprint";
import { readProblem } from "../sheet/read/problem";
import { inputAreas, leadOf, setupsOf, type Setup } from "../sheet/setup";
import { MARKS, recorded } from "../sheet/write/record";
import { restating, STATUS, statusCells } from "../sheet/write/status";
import type { Desk } from "./desk";

/** A burst of edits is checked once. */
const SETTLING_TIME = 300;
const RETRY_TIME = 2000;
/** Larger problems are read again only after an edit on their own cells, and not after every event. */
const QUICK_CELLS = 50_000;

/** Notices when the inputs no longer match a plan, and says so in the pane and in `Plan_Status`. */
export class Freshness {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private edits: Area[] = [];
  private isWatching = false;
  private checking: Promise<void> = Promise.resolve();
  /** By the problem's sheet: its fingerprint when last looked at, and the status that an edit displaced. */
  private readonly seen = new Map<string, string>();
  private readonly displaced = new Map<string, string>();

  constructor(private readonly desk: Desk) {}

  readonly schedule = (edited?: Area, delay = SETTLING_TIME): void => {
    if (edited) this.edits.push(edited);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void (this.checking = this.checking.then(() => this.check())), delay);
  };

  /** Call it before writing a plan, so that a check under way cannot write an old status over the new one. */
  async standBack(home: string, fingerprint: string): Promise<void> {
    await this.checking;
    this.displaced.delete(home);
    this.seen.set(home, fingerprint);
    this.show(home, false);
  }

  show(home: string, isOutOfDate: boolean): void {
    const outOfDate = new Set(this.desk.state.outOfDate);
    outOfDate[isOutOfDate ? "add" : "delete"](home);
    this.desk.store.update({ outOfDate });
  }

  private async check(): Promise<void> {
    if (this.desk.state.activity) return this.schedule();
    const edits = this.edits.splice(0);
    try {
      if (!this.isWatching) await this.desk.workspace.watch(this.schedule);
      this.isWatching = true;
      const { book } = await this.desk.open(false);
      for (const setup of setupsOf(book)) await this.checkProblem(book, setup, edits);
    } catch {
      // Excel refuses while a cell is being edited. Nobody asked for this check, so it waits its turn.
      this.edits.push(...edits);
      this.schedule(undefined, RETRY_TIME);
    }
  }

  private async checkProblem(book: Book, setup: Setup, edits: readonly Area[]): Promise<void> {
    const { home } = setup;
    const cells = statusCells(book, setup);
    const written = cells.length > 0 ? recorded(book, MARKS.inputs, home) : undefined;
    const planned = this.desk.state.outcomes.get(home)?.fingerprint ?? written;
    const areas = inputAreas(setup);
    const isQuick = sum(areas.map(cellCount)) <= QUICK_CELLS;
    const isTouched = edits.some((edit) => areas.some((area) => overlap(edit, area)));
    if (planned === undefined || !(isQuick || isTouched || !this.seen.has(home))) return;

    const now = await fingerprintNow(book, setup, planned);
    this.show(home, now !== planned);
    // Acting only on a change lets the analyst undo the status, and then the edit before it.
    if (written !== undefined && now !== this.seen.get(home)) {
      const status = textOf((await book.read(cells[0]))[0][0]);
      const wanted =
        now === written ? (status === STATUS.changed ? this.displaced.get(home) : undefined) : STATUS.changed;
      if (wanted !== undefined && !Object.values(STATUS).includes(status)) this.displaced.set(home, status);
      if (wanted !== undefined && wanted !== status && status !== STATUS.writing)
        await this.desk.workspace.apply(await restating(book, setup, wanted));
    }
    this.seen.set(home, now);
  }
}

/** Costs count as times under a time goal, and the goal may have changed since the solve. So either reading can match. */
async function fingerprintNow(book: Book, setup: Setup, planned: string): Promise<string> {
  const under = async (goal?: Criterion): Promise<string> => {
    const reading = await readProblem(book, setup, goal);
    return "problem" in reading ? problemFingerprint(reading.problem) : "faulty";
  };
  const now = await under();
  return now !== planned && leadOf(setup.ranges) === "UnitCost" && (await under("latest")) === planned ? planned : now;
}
