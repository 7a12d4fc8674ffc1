import { Button, tokens } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { spread, type TradeoffPoint } from "../../model/curve";
import type { Figures } from "../../model/plan";
import type { Problem } from "../../model/problem";
import type { Tradeoff as Points } from "../../model/result";
import { describeAgainst, FIGURE_NAMES, showFigure, showMoment, showNumber } from "../../model/words";
import { Notes, useLayout } from "./parts";

/** The plot's edges within a picture of 320 x 190. */
const [LEFT, RIGHT, TOP, BOTTOM] = [52, 302, 22, 150];
/** A longer curve is listed in part, until all of it is asked for. */
const MOST_LISTED = 17;

interface TradeoffProps {
  readonly problem: Problem;
  readonly tradeoff: Points;
  readonly current: Figures;
  readonly isBusy: boolean;
  readonly onChoose: (point: TradeoffPoint) => void;
}

/** The picture is for the mouse, and the table offers the same choices to the keyboard. */
export function Tradeoff({
  problem,
  tradeoff: { against, points, notes },
  current,
  isBusy,
  onChoose,
}: TradeoffProps): ReactNode {
  const layout = useLayout();
  const [listsAll, setListsAll] = useState(false);
  const [first, last] = [points[0].figures, points[points.length - 1].figures];
  const along = (value: number, low: number, high: number): number => (high > low ? (value - low) / (high - low) : 0.5);
  const x = ({ latest }: Figures): number => LEFT + (RIGHT - LEFT) * along(latest, first.latest, last.latest);
  const y = (figures: Figures): number =>
    BOTTOM - (BOTTOM - TOP) * along(figures[against], last[against], first[against]);
  const isCurrent = ({ figures }: TradeoffPoint): boolean =>
    figures.latest === current.latest && figures[against] === current[against];
  const some = spread(points, against, MOST_LISTED);
  const listed = listsAll ? points : points.filter((point) => some.includes(point) || isCurrent(point));
  const nameOf = (point: TradeoffPoint): string =>
    `finish at ${showMoment(problem, point.figures.latest)} ${describeAgainst(problem, point, against)}`;
  const brand = tokens.colorBrandStroke1;
  return (
    <>
      <p className={layout.text}>No other plan beats one of these on both figures. Choose one to write it.</p>
      <svg
        viewBox="0 0 320 190"
        role="img"
        aria-label={`${FIGURE_NAMES[against]} against latest delivery`}
        fontSize={11}
        fill={tokens.colorNeutralForeground2}
      >
        <path
          d={`M${LEFT - 10},${TOP - 6}V${BOTTOM + 10}H${RIGHT + 10}`}
          fill="none"
          stroke={tokens.colorNeutralStroke1}
        />
        <text x={0} y={10}>
          {FIGURE_NAMES[against]}
        </text>
        <text x={(LEFT + RIGHT) / 2} y={186} textAnchor="middle">
          {FIGURE_NAMES.latest}
        </text>
        {[first, last].map((end, k) => (
          <g key={k}>
            <text x={LEFT - 14} y={y(end) + 4} textAnchor="end">
              {Number(end[against].toPrecision(4))}
            </text>
            <text x={x(end)} y={BOTTOM + 24} textAnchor="middle">
              {problem.hasTimesOfDay ? showMoment(problem, end.latest) : showNumber(end.latest)}
            </text>
          </g>
        ))}
        <path
          d={`M${x(first)},${y(first)}${points.map(({ figures }) => `H${x(figures)}V${y(figures)}`).join("")}`}
          fill="none"
          stroke={brand}
          opacity={0.5}
        />
        {listed.map((point) => (
          <circle
            key={point.figures.latest}
            cx={x(point.figures)}
            cy={y(point.figures)}
            r={isCurrent(point) ? 7 : 4.5}
            fill={point.proven ? brand : tokens.colorNeutralBackground1}
            stroke={isCurrent(point) ? "#E8A33D" : brand}
            strokeWidth={2}
            cursor="pointer"
            onClick={() => onChoose(point)}
          >
            <title>{nameOf(point)}</title>
          </circle>
        ))}
      </svg>
      <Notes
        notes={[
          ...(listed.every(({ proven }) => proven) ? [] : ["Hollow points are not proven: a better plan may exist."]),
          ...(isBusy ? [] : notes),
          ...(listed.length < points.length
            ? [`A sample of ${listed.length} of the ${points.length} plans found is listed, from end to end.`]
            : []),
        ]}
      />
      <table className={layout.table} aria-label="Plans to choose from">
        <thead>
          <tr>
            {[FIGURE_NAMES.latest, FIGURE_NAMES[against], "Plan"].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {listed.map((point) => (
            <tr key={point.figures.latest}>
              <td>{showMoment(problem, point.figures.latest)}</td>
              <td>
                {showFigure(problem, against, point.figures[against])}
                {!point.proven && " (not proven)"}
              </td>
              <td>
                <Button
                  size="small"
                  aria-label={`${isCurrent(point) ? "Chosen:" : "Choose to"} ${nameOf(point)}`}
                  disabledFocusable={isBusy || isCurrent(point)}
                  onClick={() => onChoose(point)}
                >
                  {isCurrent(point) ? "Chosen" : "Choose"}
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {some.length < points.length && (
        <Button onClick={() => setListsAll(!listsAll)}>{listsAll ? "List fewer" : `List all ${points.length}`}</Button>
      )}
    </>
  );
}
