import { Button, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { counted, grouped, listed, showNumber } from "../../../model/format";
import { clean, sum } from "../../../model/numbers";
import { SHORTAGES } from "../../../model/options";
import { allowsShortage, unmetIn } from "../../../model/shortage";
import type { Planner } from "../../controllers/planner";
import type { PlanOutcome } from "../../controllers/state";
import { SHORTAGE_LABELS } from "../common/labels";
import { useLayout } from "../common/primitives";
import { FigureTable } from "./FigureTable";

/** Only this many are listed at first, the largest shortfalls. */
const FIRST_LISTED = 5;

const useStyles = makeStyles({
  box: {
    padding: "8px 10px",
    border: `1px solid ${tokens.colorStatusWarningBorder1}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorStatusWarningBackground1,
  },
  byChoice: { border: `1px solid ${tokens.colorNeutralStroke2}`, backgroundColor: tokens.colorNeutralBackground2 },
});

/** Who goes short, and the other way to share the shortage. */
export function UnmetDemand({
  outcome,
  planner,
  isBusy,
}: {
  outcome: PlanOutcome;
  planner: Planner;
  isBusy: boolean;
}): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const [listsAll, setListsAll] = useState(false);
  const { problem, plan, options } = outcome;
  const isShortage = allowsShortage(options);
  const isByChoice = !isShortage && options.minimize === "profit";
  const unmet = isShortage || isByChoice ? unmetIn(problem, plan).sort((a, b) => b.quantity - a.quantity) : [];
  if (unmet.length === 0) return null;
  const missing = showNumber(clean(sum(unmet.map(({ quantity }) => quantity))));
  const places = new Set(unmet.map(({ destination }) => destination)).size;
  const rows = (listsAll ? unmet : unmet.slice(0, FIRST_LISTED)).map(({ destination, product, quantity }) => [
    product ? `${destination}: ${product}` : destination,
    grouped(showNumber(quantity)),
  ]);
  const byProduct = (problem.products ?? []).flatMap(({ name }) => {
    const short = sum(unmet.filter(({ product }) => product === name).map(({ quantity }) => quantity));
    return short > 0 ? `${grouped(showNumber(clean(short)))} of ${name}` : [];
  });
  return (
    <section
      className={mergeClasses(layout.stack, styles.box, isByChoice && styles.byChoice)}
      aria-label="Who goes short"
    >
      <strong>
        {grouped(`${counted(places, "destination")} ${places > 1 ? "go" : "goes"} short by ${missing}`)}
        {unmet.length > 1 && " in all"}
      </strong>
      {byProduct.length > 0 && unmet.length > 1 && <p className={layout.text}>That is {listed(byProduct)}.</p>}
      {isByChoice && (
        <p className={layout.aside}>For the most profit, demand is served only where that is possible and pays.</p>
      )}
      <FigureTable
        label="Unmet demand"
        headings={[problem.products ? "Destination and product" : "Destination", "Short by"]}
        rows={rows}
      />
      {unmet.length > FIRST_LISTED && (
        <Link inline onClick={() => setListsAll(!listsAll)}>
          {listsAll ? "List fewer" : `List all ${unmet.length}`}
        </Link>
      )}
      {SHORTAGES.filter((way) => isShortage && way !== options.shortage).map((shortage) => (
        <Button
          key={shortage}
          title={SHORTAGE_LABELS[shortage].meaning}
          disabledFocusable={isBusy}
          onClick={() => void planner.setOptions({ shortage }).then(() => planner.solving.solve())}
        >
          {SHORTAGE_LABELS[shortage].label} instead
        </Button>
      ))}
    </section>
  );
}
