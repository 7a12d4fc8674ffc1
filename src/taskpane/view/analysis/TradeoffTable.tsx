import { Button, makeStyles } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { CRITERIA, isMoney, isTime, objectiveValue, type Figures } from "../../../model/criteria";
import { counted, grouped, showFigure, showMoment, showTime } from "../../../model/format";
import { atMost, clean } from "../../../model/numbers";
import { spread, type Against, type TradeoffPoint } from "../../../model/pareto";
import type { Problem } from "../../../model/problem";
import type { Tradeoff } from "../../../model/result";
import { describeAgainst } from "../../../model/verdict";
import { Notes, useLayout } from "../common/primitives";
import { TradeoffChart } from "./TradeoffChart";

/** A longer curve is listed in part, until all of it is asked for. */
const MOST_LISTED = 17;

const useStyles = makeStyles({
  // There is no border between a plan and the line that gives the price of its step.
  plan: { "& tr:not(:last-child) td": { borderBottomStyle: "none", paddingBottom: 0 } },
});

/** "costs 120 more". */
function describePrice(problem: Problem, against: Against, worse: Figures, better: Figures): string {
  const more = clean(objectiveValue(against, worse[against] - better[against]));
  const { title, unit, isMaximized } = CRITERIA[against];
  if (isMaximized) return grouped(`earns ${showFigure(problem, against, more)} less`);
  if (isMoney(against)) return grouped(`costs ${showFigure(problem, against, more)} more`);
  if (isTime(against)) return grouped(`takes ${showTime(problem, more, 0)} more in ${title.toLowerCase()}`);
  return grouped(`takes ${counted(more, `more ${unit}`)}`);
}

/** "0:30 h sooner". */
function describeGain(problem: Problem, fast: Figures, slow: Figures): string {
  return `${showTime(problem, clean(slow.latest - fast.latest), 0)} sooner`;
}

function describeEnds(problem: Problem, { against, points, status }: Tradeoff): string {
  const bestInMoney = CRITERIA[against].isMaximized ? "most profitable" : "cheapest";
  if (points.length === 1) {
    const best = isMoney(against)
      ? `is also the ${bestInMoney}`
      : `also does best on ${CRITERIA[against].title.toLowerCase()}`;
    return status === "optimal" ? `The fastest plan ${best}.` : "Only one plan has been found so far.";
  }
  const fast = points[0].figures;
  const slow = points[points.length - 1].figures;
  const gain = describeGain(problem, fast, slow);
  const price = describePrice(problem, against, fast, slow);
  const slowest = isMoney(against) ? bestInMoney : "slowest";
  return `The fastest of these plans is done ${gain} than the ${slowest}, and ${price}. Choose one to write it.`;
}

interface TradeoffTableProps {
  readonly problem: Problem;
  readonly tradeoff: Tradeoff;
  readonly current: Figures;
  readonly isBusy: boolean;
  readonly onChoose: (point: TradeoffPoint) => void;
}

/** The picture is for the mouse, and the table offers the same choices to the keyboard. */
export function TradeoffTable({ problem, tradeoff, current, isBusy, onChoose }: TradeoffTableProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const [listsAll, setListsAll] = useState(false);
  const { against, points, notes } = tradeoff;
  const chosen = points.find(
    ({ figures }) => figures.latest === current.latest && figures[against] === current[against],
  );
  // A plan that was made for another goal may be worse than the point that finishes as soon.
  const asSoon = points.findLast(({ figures }) => atMost(figures.latest, current.latest));
  const sample = spread(points, against, MOST_LISTED);
  const listed = listsAll
    ? points
    : points.filter((point) => sample.includes(point) || point === asSoon || point === chosen);
  const nameOf = (point: TradeoffPoint): string =>
    `finish at ${showMoment(problem, point.figures.latest)} ${describeAgainst(problem, point, against)}`;
  return (
    <>
      <p className={layout.text}>{describeEnds(problem, tradeoff)}</p>
      {asSoon &&
        !atMost(objectiveValue(against, current[against]), objectiveValue(against, asSoon.figures[against])) && (
          <p className={layout.text}>
            The plan above {describePrice(problem, against, current, asSoon.figures)} than the one here that is done at{" "}
            {showMoment(problem, asSoon.figures.latest)}.
          </p>
        )}
      {points.length > 1 && <TradeoffChart {...{ problem, against, points, listed, chosen, nameOf, onChoose }} />}
      <Notes
        notes={[
          ...(listed.every(({ proven }) => proven) ? [] : ["Hollow points are not proven: a better plan may exist."]),
          ...(isBusy ? [] : notes),
          ...(points.length > 1 ? ["↑ marks the step up from the plan below."] : []),
          ...(listed.length < points.length
            ? [`A sample of ${listed.length} of the ${points.length} plans found is listed, from end to end.`]
            : []),
        ]}
      />
      <table className={layout.table} aria-label="Plans to choose from">
        <thead>
          <tr>
            {[CRITERIA.latest.title, CRITERIA[against].title, "Plan"].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        {listed.map((point, k) => {
          const { figures, proven } = point;
          const next = listed.at(k + 1)?.figures;
          const neighbour = next ?? listed.at(k - 1)?.figures;
          return (
            <tbody key={figures.latest} className={styles.plan}>
              <tr>
                <td>{showMoment(problem, figures.latest, neighbour?.latest)}</td>
                <td>
                  {grouped(showFigure(problem, against, figures[against], neighbour?.[against]))}
                  {!proven && " (not proven)"}
                </td>
                <td>
                  <Button
                    size="small"
                    aria-label={`${point === chosen ? "Chosen:" : "Choose to"} ${nameOf(point)}`}
                    disabledFocusable={isBusy || point === chosen}
                    onClick={() => onChoose(point)}
                  >
                    {point === chosen ? "Chosen" : "Choose"}
                  </Button>
                </td>
              </tr>
              {next && (
                <tr>
                  <td colSpan={3} className={layout.aside}>
                    ↑ {describeGain(problem, figures, next)} {describePrice(problem, against, figures, next)}
                  </td>
                </tr>
              )}
            </tbody>
          );
        })}
      </table>
      {sample.length < points.length && (
        <Button onClick={() => setListsAll(!listsAll)}>{listsAll ? "List fewer" : `List all ${points.length}`}</Button>
      )}
    </>
  );
}
