// Loaded before anything else, so it imports nothing.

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
