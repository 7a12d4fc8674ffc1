import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useRef, useState, useSyncExternalStore, type ReactNode } from "react";
import { hasAnswer } from "../as-written/solve/outcome";
import { checkFileSize } from "../files/limits";
import { messageOf } from "../model/errors";
import { MemoryBook } from "../sheet/memory-book";
import { insertingExample, insertingInputs } from "../sheet/write/input-sheet/sheets";
import { download } from "../taskpane/download";
import { createPlanner, shownOutcome, type Planner } from "../taskpane/controllers/planner";
import { shownModel } from "../taskpane/controllers/state";
import { startWebWorker } from "../taskpane/threads";
import { Pane } from "../taskpane/view/Pane";
import { Notes, Notice, useLayout } from "../taskpane/view/common/primitives";
import { ExampleMenu } from "../taskpane/view/setup/ExampleMenu";
import { Grid } from "./Grid";
import { PreviewWorkspace } from "./workspace";

const useStyles = makeStyles({
  page: { display: "flex", flexWrap: "wrap" },
  workbook: { flex: "1 1 350px", height: "100vh", padding: "8px", boxSizing: "border-box" },
  pane: {
    flex: "0 0 350px",
    height: "100vh",
    overflowY: "auto",
    position: "relative",
    borderLeft: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

/** An open workbook, with the planner that works on it. */
interface PreviewSession {
  readonly workspace: PreviewWorkspace;
  readonly planner: Planner;
  readonly notes: readonly string[];
}

function sessionOf(book: MemoryBook, notes: readonly string[]): PreviewSession {
  const workspace = new PreviewWorkspace(book);
  return { workspace, planner: createPlanner(workspace, startWebWorker), notes };
}

function exampleSession(): PreviewSession {
  const book = new MemoryBook();
  book.apply(insertingExample(book));
  return sessionOf(book, []);
}

async function fileSession(file: File): Promise<PreviewSession> {
  checkFileSize(file.size);
  const { openFile } = await import("../files/reader");
  const opened = await openFile(file.name, new Uint8Array(await file.arrayBuffer()));
  if ("book" in opened) return sessionOf(opened.book, opened.notes);
  const book = new MemoryBook();
  book.apply(insertingInputs(book, { name: "Inputs", title: file.name, problem: opened.problem }));
  return sessionOf(book, opened.notes);
}

/** The add-in's own pane, beside a stand-in for the workbook. */
export function Preview(): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const [{ workspace, planner, notes }, setSession] = useState(exampleSession);
  const [failure, setFailure] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);
  const state = useSyncExternalStore(planner.store.subscribe, planner.store.get);
  const modelSession = shownModel(state);
  const outcome = modelSession ? undefined : shownOutcome(state);
  const answer = modelSession?.outcome && hasAnswer(modelSession.outcome) ? modelSession.outcome : undefined;
  const canSave = answer ? !modelSession?.isOutOfDate : !!outcome && !state.outOfDate.has(outcome.home);
  const attempt = (job: () => Promise<void>): void => {
    setFailure(undefined);
    job().catch((error: unknown) => setFailure(messageOf(error)));
  };
  const save = async (): Promise<void> => {
    if (modelSession && answer) {
      const { reportWorkbook } = await import("../files/output/report-workbook");
      return download("answer.xlsx", await reportWorkbook(modelSession.model, answer, false));
    }
    if (!outcome) return;
    const { planWorkbook } = await import("../files/output/plan-workbook");
    download("delivery-plan.xlsx", await planWorkbook(outcome));
  };
  const open = async (file: File): Promise<void> => {
    const session = await fileSession(file);
    state.activity?.stop?.();
    setSession(session);
  };

  return (
    <div className={styles.page}>
      <section className={mergeClasses(layout.stack, styles.workbook)} aria-label="Workbook">
        <div className={layout.row}>
          <strong>Delivery Time Planner</strong>
          <Button onClick={() => picker.current?.click()}>Open a file</Button>
          <Button disabledFocusable={!canSave} onClick={() => attempt(save)}>
            {modelSession ? "Download the answer" : "Download the plan"}
          </Button>
          <ExampleMenu actions={planner.setup} isBusy={!!state.activity} />
          <span className={layout.aside}>A preview without Excel. Your files stay on this computer.</span>
          <input
            ref={picker}
            hidden
            type="file"
            accept=".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt,.json,.htm,.html,.mht,.xml"
            onChange={({ target }) => {
              const file = target.files?.[0];
              if (file) attempt(() => open(file));
              target.value = "";
            }}
          />
        </div>
        {failure && (
          <Notice intent="error" title="That did not work">
            <span style={{ whiteSpace: "pre-line" }}>{failure}</span>
          </Notice>
        )}
        <Notes notes={notes} />
        <Grid workspace={workspace} />
      </section>
      <div className={styles.pane}>
        <Pane planner={planner} />
      </div>
    </div>
  );
}
