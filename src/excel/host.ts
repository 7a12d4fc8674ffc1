import { parseAddress, wholeSheet, type Area } from "../sheet/area";
import type { Workspace } from "../sheet/workspace";
import { applySteps } from "./apply";
import { openBook } from "./book";
import { codeOf, inExcel } from "./run";

/** Workbooks keep it, so it must not change. */
const SETTINGS_KEY = "deliveryTimePlanner";

export const excelWorkspace: Workspace = {
  open: openBook,
  apply: applySteps,
  selection,
  watch,
  loadSettings: (): unknown => Office.context.document.settings.get(SETTINGS_KEY),
  saveSettings: (value) =>
    new Promise((resolve, reject) => {
      const { settings } = Office.context.document;
      settings.set(SETTINGS_KEY, value);
      settings.saveAsync(({ error }) => (error ? reject(new Error(error.message)) : resolve()));
    }),
  showPane: () => Office.addin.showAsTaskpane(),
};

/** Says whether the page runs in Excel, once that is known. */
export async function isInExcel(): Promise<boolean> {
  return typeof Office !== "undefined" && (await Office.onReady()).host === Office.HostType.Excel;
}

/** The keys are the manifest's function names. Completing at once leaves the other buttons usable. */
export function connectRibbon(actions: Readonly<Record<string, () => Promise<void>>>): void {
  if (typeof Office === "undefined") return;
  for (const [name, action] of Object.entries(actions)) {
    Office.actions.associate(name, (event?: Office.AddinCommands.Event) => {
      void action();
      event?.completed();
    });
  }
}

/** Not every Excel says: the theme can be missing, and asking for it can throw. */
export function isOfficeDark(): boolean | undefined {
  try {
    const color = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(Office.context.officeTheme.bodyBackgroundColor);
    return color?.slice(1).every((part) => parseInt(part, 16) < 128);
  } catch {
    return undefined;
  }
}

async function selection(): Promise<Area | undefined> {
  try {
    return await inExcel(async (context) => {
      const range = context.workbook.getSelectedRange();
      range.load("address");
      await context.sync();
      return parseAddress(range.address);
    });
  } catch (error) {
    // A chart, or several areas.
    if (error instanceof Error && ["InvalidSelection", "InvalidArgument", "ItemNotFound"].includes(codeOf(error.cause)))
      return undefined;
    throw error;
  }
}

function watch(listener: (edited?: Area) => void): Promise<void> {
  const edited = async ({ worksheetId, address, changeType }: Excel.WorksheetChangedEventArgs): Promise<void> => {
    const area = await inExcel(async (context) => {
      const sheet = context.workbook.worksheets.getItem(worksheetId);
      sheet.load("name");
      await context.sync();
      const cells = changeType === "RangeEdited" ? parseAddress(`Sheet!${address}`) : undefined;
      return { ...(cells ?? wholeSheet("")), sheet: sheet.name };
    }).catch(() => undefined);
    listener(area);
  };
  return inExcel(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.onChanged.add(edited);
    worksheets.onActivated.add(async () => listener());
    worksheets.onCalculated.add(async () => listener());
    await context.sync();
  });
}
