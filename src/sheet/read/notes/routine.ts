// Which notes only say how a sheet was read. The pane and the command line fold these away. Any other note may be a
// doubt or a warning, and stays in sight, so a note that is new or reworded is never hidden by mistake.

const ROUTINE_NOTES: readonly RegExp[] = [
  /^\d+ sources? can send /,
  /^Found \w+ /,
  /^The sheet .+ gives "/,
  /^Not taken as data: /,
  /^The rows of the table are taken as destinations/,
  /^\w+ is in another order, so it is matched by label\.$/,
  /^\w+ has the longitude first, as its heading says\.$/,
  /^A blank name in the list of routes counts /,
  /^Positive amounts are taken as /,
  /^A speed of .+ km\/h\.$/,
  /Times in .+ are all converted to \w+\.$/,
  /, so times in \w+ are converted to hours\.$/,
];

export function isRoutineNote(note: string): boolean {
  return ROUTINE_NOTES.some((pattern) => pattern.test(note));
}
