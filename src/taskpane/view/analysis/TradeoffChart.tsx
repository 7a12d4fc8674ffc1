import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { CRITERIA, isCount, type Figures } from "../../../model/criteria";
import { grouped, showFigure } from "../../../model/format";
import type { Against, TradeoffPoint } from "../../../model/pareto";
import type { Problem } from "../../../model/problem";
import { PHASE_COLORS } from "../../../sheet/steps";
import { multiplesBetween, roundStep, timeTicks } from "../common/ticks";

/** The plot's edges within a picture of 320 x 190. The left one makes room for the figures. */
const RIGHT = 306;
const TOP = 26;
const BOTTOM = 148;
const LETTER_WIDTH = 6.5;

const useStyles = makeStyles({
  curve: { fill: tokens.colorNeutralForeground2, "@media (forced-colors: active)": { fill: "CanvasText" } },
});

interface TradeoffChartProps {
  readonly problem: Problem;
  readonly against: Against;
  readonly points: readonly TradeoffPoint[];
  /** Those that get a dot. */
  readonly listed: readonly TradeoffPoint[];
  readonly chosen?: TradeoffPoint;
  readonly nameOf: (point: TradeoffPoint) => string;
  readonly onChoose: (point: TradeoffPoint) => void;
}

/** The Pareto front as a step chart: for each finish, the best value of the other criterion. */
export function TradeoffChart({
  problem,
  against,
  points,
  listed,
  chosen,
  nameOf,
  onChoose,
}: TradeoffChartProps): ReactNode {
  const styles = useStyles();
  const first = points[0].figures;
  const last = points[points.length - 1].figures;
  const least = Math.min(first[against], last[against]);
  const most = Math.max(first[against], last[against]);
  const gridStep = roundStep(Math.max((most - least) / 5, isCount(against) ? 1 : 0));
  const levels = multiplesBetween(least, most, gridStep).map((value, k, all) => ({
    value,
    text: grouped(showFigure(problem, against, value, all.at(k - 1))),
  }));
  const left = 16 + LETTER_WIDTH * Math.max(...levels.map(({ text }) => text.length));
  const fractionOf = (value: number, low: number, high: number): number =>
    high > low ? (value - low) / (high - low) : 0.5;
  const x = (latest: number): number => left + (RIGHT - left) * fractionOf(latest, first.latest, last.latest);
  const y = (value: number): number => BOTTOM - (BOTTOM - TOP) * fractionOf(value, least, most);
  const stepTo = ({ figures }: { figures: Figures }): string => `H${x(figures.latest)}V${y(figures[against])}`;
  const brand = tokens.colorBrandStroke1;
  return (
    <svg
      viewBox="0 0 320 190"
      role="img"
      aria-label={`${CRITERIA[against].title} against latest delivery`}
      fontSize={11}
      className={styles.curve}
    >
      <text x={0} y={10}>
        {CRITERIA[against].title}
      </text>
      <text x={(left + RIGHT) / 2} y={186} textAnchor="middle">
        {CRITERIA.latest.title}
      </text>
      {levels.map(({ value, text }) => (
        <g key={value}>
          <path d={`M${left - 10},${y(value)}H${RIGHT + 10}`} stroke={tokens.colorNeutralStroke2} />
          <text x={left - 14} y={y(value) + 4} textAnchor="end">
            {text}
          </text>
        </g>
      ))}
      <path
        d={`M${left - 10},${TOP - 10}V${BOTTOM + 10}H${RIGHT + 10}`}
        fill="none"
        stroke={tokens.colorNeutralStrokeAccessible}
      />
      {timeTicks(problem, first.latest, last.latest, 5).map(({ value, text }) => (
        <g key={value}>
          <path d={`M${x(value)},${BOTTOM + 10}v3`} stroke={tokens.colorNeutralStrokeAccessible} />
          <text x={Math.min(x(value), 320 - (LETTER_WIDTH * text.length) / 2)} y={BOTTOM + 24} textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
      <path d={`M${x(first.latest)},${y(first[against])}${points.map(stepTo).join("")}`} fill="none" stroke={brand} />
      {listed.map((point) => (
        <circle
          key={point.figures.latest}
          cx={x(point.figures.latest)}
          cy={y(point.figures[against])}
          r={point === chosen ? 7 : 4}
          fill={point.proven ? brand : tokens.colorNeutralBackground1}
          stroke={point === chosen ? PHASE_COLORS.handling : brand}
          strokeWidth={2}
          cursor="pointer"
          onClick={() => onChoose(point)}
        >
          <title>{nameOf(point)}</title>
        </circle>
      ))}
    </svg>
  );
}
