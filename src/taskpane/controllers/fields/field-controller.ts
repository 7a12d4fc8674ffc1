import type { Problem } from "../../../model/problem";
import type { Fault } from "../../../sheet/book";
import type { Setup } from "../../../sheet/setup";
import { activeProblem, type InputDraft } from "../state";
import { parseInputField, parseOptionField } from "./parsers";
import type { Services } from "../services/services";
import type { SetupController } from "../setup/setup-controller";
import {
  isNetworkInput,
  isRoundInput,
  isVehicleInput,
  labelOf,
  OPTION_FIELDS,
  OPTION_LABELS,
  type OptionFieldName,
} from "./fields";

const IN_VEHICLES = "under Vehicles, in the set-up,";

/** Keeps what is typed into the pane's boxes in the store, where Solve sees it even if a box is hidden or has focus. */
export class FieldController {
  constructor(
    private readonly services: Services,
    private readonly setup: SetupController,
  ) {}

  async setOption(option: OptionFieldName, text: string): Promise<void> {
    const { store, options } = this.services;
    const parsed = parseOptionField(option, text, activeProblem(store.get())?.timeUnit);
    const value = parsed && "value" in parsed ? parsed.value : null;
    await options.set({ [option]: value }, { [option]: text });
  }

  setDraft(draft: InputDraft): void {
    this.services.store.update({ inputDrafts: [...this.otherDrafts(draft), draft] });
  }

  discardDraft(draft: InputDraft): void {
    this.services.store.update({ inputDrafts: this.otherDrafts(draft) });
  }

  /** Stores the draft in the workbook as a constant. If its text is invalid, the draft stays, with the fix. */
  async commitDraft(draft: InputDraft): Promise<void> {
    if (!this.drafts.includes(draft)) return;
    const parsed = parseInputField(draft.name, draft.text);
    if ("fix" in parsed) return this.setDraft({ ...draft, fix: parsed.fix });
    await this.setup.setConstant(draft.home, draft.name, parsed.value);
    if (this.drafts.includes(draft)) this.discardDraft(draft);
  }

  /** There is no need to wait: the queue finishes these before it starts an exclusive job. */
  commitAllDrafts(): void {
    for (const draft of this.drafts) void this.commitDraft(draft);
  }

  /** The boxes of inputs whose text is invalid. One does not count if the input has since been set from cells. */
  invalidInputs({ home, ranges }: Setup): Fault[] {
    return this.drafts
      .filter((draft) => draft.home === home)
      .flatMap(({ name, text, fix }) => {
        const target = ranges[name];
        if (!fix || (target && !("constant" in target))) return [];
        return fieldFault(labelOf(name), whereIs(name), text, fix);
      });
  }

  /** Parses the typed options again, as they may have been typed for another unit of time. Returns the invalid ones. */
  async reparseOptions({ timeUnit }: Problem): Promise<Fault[]> {
    const { store, options } = this.services;
    const faults: Fault[] = [];
    for (const option of OPTION_FIELDS) {
      const text = store.get().optionTexts[option];
      if (text === undefined) continue;
      const parsed = parseOptionField(option, text, timeUnit);
      if (!parsed) continue;
      if ("fix" in parsed) {
        const where = option === "confidence" ? IN_VEHICLES : "among the options";
        faults.push(fieldFault(OPTION_LABELS[option], where, text, parsed.fix));
      } else if (parsed.value !== store.get().asked[option]) {
        await options.set({ [option]: parsed.value }, { [option]: text });
      }
    }
    return faults;
  }

  private get drafts(): readonly InputDraft[] {
    return this.services.store.get().inputDrafts;
  }

  private otherDrafts({ home, name }: InputDraft): InputDraft[] {
    return this.drafts.filter((other) => other.home !== home || other.name !== name);
  }
}

function whereIs(name: string): string {
  if (isVehicleInput(name)) return IN_VEHICLES;
  if (isNetworkInput(name)) return "under Hubs, in the set-up,";
  return isRoundInput(name) ? "under Rounds, in the set-up," : "in the set-up";
}

function fieldFault(label: string, where: string, text: string, fix: string): Fault {
  return { message: `The box “${label}” ${where} says “${text.trim()}”. ${fix}` };
}
