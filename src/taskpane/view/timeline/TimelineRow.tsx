import { Link, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { memo, useState, type ReactNode } from "react";
import { showNumber, showTime } from "../../../model/format";
import { listProducts } from "../../../model/network/legs";
import { sum } from "../../../model/numbers";
import type { Problem } from "../../../model/problem";
import type { DispatchedTrip } from "../../../model/schedule/dispatch";
import { showStopTime } from "../../../model/stop-time";
import { phasePath, type TimelineChart, type TimelineDay } from "./chart";

/** More lines than these are listed on request. */
const AT_ONCE = { trips: 8, stops: 12 };
/** The share of the axis that a trip needs for its number to fit above its bar. */
const NUMBERED_FROM = 0.05;

export const CRITICAL = { fontWeight: tokens.fontWeightBold, color: tokens.colorPaletteDarkOrangeForeground1 };

const useStyles = makeStyles({
  row: { paddingTop: "5px" },
  ends: { display: "flex", justifyContent: "space-between", gap: tokens.spacingHorizontalS },
  vehicle: { fontWeight: tokens.fontWeightSemibold },
  figure: { whiteSpace: "nowrap", fontVariantNumeric: "tabular-nums" },
  quiet: { color: tokens.colorNeutralForeground2 },
  track: { position: "relative" },
  bar: { display: "block", width: "100%", height: "9px", backgroundColor: tokens.colorNeutralBackground3 },
  numbered: { paddingTop: "12px" },
  number: {
    ...typographyStyles.caption2,
    position: "absolute",
    top: 0,
    bottom: 0,
    paddingLeft: "2px",
    lineHeight: "12px",
    borderLeft: "1px solid",
  },
  critical: CRITICAL,
});

/** A route or a vehicle. Names have lines of their own, so none is cut short. */
export const TimelineRow = memo(function TimelineRow({
  chart,
  day: { name, trips: stops, products },
}: {
  chart: TimelineChart;
  day: TimelineDay;
}): ReactNode {
  const styles = useStyles();
  const [listsAll, setListsAll] = useState(false);
  const { problem, phases, ticks, fractionAt } = chart;
  const { hasTrips } = problem;
  const { start, time, critical, quantity } = stops[stops.length - 1];
  const tripEnds = stops.filter(({ endsTrip }) => endsTrip);
  const isNumbered = tripEnds.length > 1;
  const noun = tripEnds.length < stops.length ? "stops" : "trips";
  const spent = phases
    .map(({ title, spanOf }) => `${title} ${showTime(problem, sum(stops.map((stop) => spanOf(stop).length)))}`)
    .join(", ");
  return (
    <li className={styles.row}>
      <div className={mergeClasses(styles.ends, hasTrips && styles.vehicle, critical && styles.critical)}>
        <span>
          {critical && "◆ "}
          {name}
          {!hasTrips && ` (${showNumber(quantity)})`}
        </span>
        <span className={styles.figure}>
          {!hasTrips && start > 0 && `${showStopTime(problem, start)} – `}
          {showStopTime(problem, time)}
        </span>
      </div>
      {products && <div className={styles.quiet}>{listProducts({ products })}</div>}
      <div
        className={mergeClasses(styles.track, isNumbered && styles.numbered)}
        role="img"
        aria-label={`${spent || "No time"}${critical ? ", critical" : ""}`}
        title={spent}
      >
        <svg className={styles.bar} viewBox="0 0 1000 1" preserveAspectRatio="none">
          <path
            d={ticks.map(({ value }) => `M${1000 * fractionAt(value)},0v1`).join("")}
            stroke={tokens.colorNeutralStroke1}
            vectorEffect="non-scaling-stroke"
          />
          {phases.map((phase) => (
            <path key={phase.name} data-phase={phase.name} fill={phase.color} d={phasePath(stops, phase, fractionAt)} />
          ))}
        </svg>
        {isNumbered &&
          tripEnds
            .filter(({ start, time, back }) => fractionAt(time + back) - fractionAt(start) >= NUMBERED_FROM)
            .map(({ trip, start }) => (
              <span key={trip} className={styles.number} style={{ left: `${100 * fractionAt(start)}%` }}>
                {trip}
              </span>
            ))}
      </div>
      {hasTrips &&
        (listsAll ? stops : stops.slice(0, AT_ONCE[noun])).map((stop, k) => (
          <StopLine key={k} problem={problem} stop={stop} isNumbered={isNumbered} />
        ))}
      {stops.length > AT_ONCE[noun] && (
        <Link style={{ font: "inherit" }} onClick={() => setListsAll(!listsAll)}>
          {listsAll ? `List fewer ${noun}` : `List all ${stops.length} ${noun}`}
        </Link>
      )}
    </li>
  );
});

/** On an itinerary, its times run from the arrival, and otherwise from the start of the trip. */
function StopLine({
  problem,
  stop,
  isNumbered,
}: {
  problem: Problem;
  stop: DispatchedTrip;
  isNumbered: boolean;
}): ReactNode {
  const styles = useStyles();
  const { trip, destination, quantity, start, arrives, wait, time } = stop;
  return (
    <div className={mergeClasses(styles.ends, styles.quiet)}>
      <span>
        {isNumbered && `${trip}. `}
        {destination} ({showNumber(quantity)}){wait > 0 && `, waits until ${showStopTime(problem, arrives + wait)}`}
      </span>
      <span className={styles.figure}>
        {showStopTime(problem, problem.hasItineraries ? arrives : start)} – {showStopTime(problem, time)}
      </span>
    </div>
  );
}
