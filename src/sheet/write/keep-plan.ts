import { fullAddressOf, partOf, wholeSheet, type Area } from "../area";
import { freeSheetName, type Book, type Fault } from "../book";
import { readProblem } from "../read/problem";
import { naming, type Setup } from "../setup";
import { writeAt, type Step } from "../steps";
import { labelledTable, widthsFor } from "./inputs";

/** Makes an old plan the current one. It is copied to a sheet of its own, since the next solve may replace its cells. */
export async function keepingPlan(
  book: Book,
  setup: Setup,
  area: Area,
): Promise<Step[] | { readonly faults: readonly Fault[] }> {
  const ranges = { ...setup.ranges, CurrentPlan: { area } };
  const reading = await readProblem(book, { ...setup, ranges, isReadOnly: true });
  if ("faults" in reading) return reading;
  const { problem } = reading;
  const sheet = freeSheetName(book, "Current plan");
  const corner = partOf(wholeSheet(sheet), 0, 0);
  const table = labelledTable(
    partOf(corner, 3, 0),
    "Current plan",
    problem,
    (route) => problem.currentPlan?.[route] || "",
  );
  return [
    { kind: "addSheet", sheet },
    writeAt(corner, [["Today's plan"], [`Copied from ${fullAddressOf(area)}. Each new plan is compared with it.`]]),
    { kind: "style", area: corner, style: "title" },
    { kind: "style", area: partOf(corner, 1, 0), style: "note" },
    ...table.steps,
    ...widthsFor(corner, problem),
    { kind: "checkpoint" },
    ...naming(book, setup.home, { CurrentPlan: { area: table.area } }),
  ];
}
