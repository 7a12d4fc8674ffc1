import { Button, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Figures } from "../../model/plan";
import type { Problem } from "../../model/problem";
import type { Tradeoff as Points, TradeoffPoint } from "../../model/result";
import { FIGURE_NAMES, showNumber, showTime } from "../../model/words";
import { Notes, useLayout } from "./parts";

/** The plot's edges within a picture of 320 x 190. */
const [LEFT, RIGHT, TOP, BOTTOM] = [52, 302, 22, 150];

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
  tradeoff: { points, notes },
  current,
  isBusy,
  onChoose,
}: TradeoffProps): ReactNode {
  const layout = useLayout();
  const [first, last] = [points[0].figures, points[points.length - 1].figures];
  const along = (value: number, low: number, high: number): number => (high > low ? (value - low) / (high - low) : 0.5);
  const x = ({ latest }: Figures): number => LEFT + (RIGHT - LEFT) * along(latest, first.latest, last.latest);
  const y = ({ total }: Figures): number => BOTTOM - (BOTTOM - TOP) * along(total, last.total, first.total);
  const isCurrent = ({ figures }: TradeoffPoint): boolean =>
    figures.latest === current.latest && figures.total === current.total;
  const nameOf = ({ figures }: TradeoffPoint): string =>
    `finish at ${showTime(problem, figures.latest)} with total time ${showTime(problem, figures.total)}`;
  const brand = tokens.colorBrandStroke1;
  return (
    <>
      <p className={layout.text}>No other plan beats one of these on both figures. Choose one to write it.</p>
      <svg
        viewBox="0 0 320 190"
        role="img"
        aria-label="Total time against latest delivery"
        fontSize={11}
        fill={tokens.colorNeutralForeground2}
      >
        <path
          d={`M${LEFT - 10},${TOP - 6}V${BOTTOM + 10}H${RIGHT + 10}`}
          fill="none"
          stroke={tokens.colorNeutralStroke1}
        />
        <text x={0} y={10}>
          {FIGURE_NAMES.total}
        </text>
        <text x={(LEFT + RIGHT) / 2} y={186} textAnchor="middle">
          {FIGURE_NAMES.latest}
        </text>
        {[first, last].map((end, k) => (
          <g key={k}>
            <text x={LEFT - 14} y={y(end) + 4} textAnchor="end">
              {Number(end.total.toPrecision(4))}
            </text>
            <text x={x(end)} y={BOTTOM + 24} textAnchor="middle">
              {showNumber(end.latest)}
            </text>
          </g>
        ))}
        <path
          d={`M${x(first)},${y(first)}${points.map(({ figures }) => `H${x(figures)}V${y(figures)}`).join("")}`}
          fill="none"
          stroke={brand}
          opacity={0.5}
        />
        {points.map((point) => (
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
          ...(points.every(({ proven }) => proven) ? [] : ["Hollow points are not proven: a better plan may exist."]),
          ...(isBusy ? [] : notes),
        ]}
      />
      <table className={layout.table} aria-label="Plans to choose from">
        <thead>
          <tr>
            {[FIGURE_NAMES.latest, FIGURE_NAMES.total, "Plan"].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map((point) => (
            <tr key={point.figures.latest}>
              <td>{showTime(problem, point.figures.latest)}</td>
              <td>
                {showTime(problem, point.figures.total)}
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
    </>
  );
}
