import { MemoryBook } from "../sheet/memory";
import { setupsOf } from "../sheet/setup";
import { readProblem } from "../sheet/read/problem";
import type { Report } from "../sheet/write/blocks";
import { insertingInputs } from "../sheet/write/inputs";
import { writingPlan } from "../sheet/write/plan";
import { writeWorkbook } from "./workbook";

/** A new workbook with the inputs and the plan. The analyst's own file is never rewritten: its charts would be lost. */
export async function planWorkbook(report: Report): Promise<Uint8Array<ArrayBuffer>> {
  const book = new MemoryBook();
  book.apply(
    insertingInputs(book, {
      name: "Inputs",
      title: "Inputs",
      problem: report.problem,
      presentation: report.presentation,
    }),
  );
  const [setup] = setupsOf(book);
  // The plan is recorded against the inputs as they read back, so that the add-in finds it current.
  const reading = await readProblem(book, setup);
  const steps = await writingPlan(book, setup, {
    ...report,
    problem: "problem" in reading ? reading.problem : report.problem,
  });
  if ("faults" in steps) throw new Error(steps.faults[0].message);
  book.apply(steps);
  return writeWorkbook(book);
}
