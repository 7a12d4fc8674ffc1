import { Input, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { memo, useMemo, useState, type ReactNode } from "react";
import { daysOf, type Day, type Dispatched } from "../../model/dispatch";
import { largest } from "../../model/numbers";
import type { Plan } from "../../model/plan";
import type { Problem } from "../../model/problem";
import { showMoment, showNumber } from "../../model/words";
import { PHASE_COLORS, type Phase } from "../../sheet/steps";
import { Notes, useLayout } from "./parts";

const FILTER_FROM = 8;
/** The Plan sheet lists the rest. */
const [MAX_VEHICLES_DRAWN, MAX_TRIPS_NAMED] = [200, 30];

/** In the order of a trip. */
const PHASES: readonly (readonly [Phase, string])[] = [
  ["travel", "Travel"],
  ["handling", "Handling"],
  ["recharge", "Recharging"],
  ["back", "Way back"],
];

const useStyles = makeStyles({
  days: {
    ...typographyStyles.caption1,
    listStyle: "none",
    margin: 0,
    padding: 0,
    maxHeight: "420px",
    overflowY: "auto",
    display: "grid",
    gap: tokens.spacingVerticalS,
  },
  ends: { display: "flex", justifyContent: "space-between", gap: tokens.spacingHorizontalS },
  name: { fontWeight: tokens.fontWeightSemibold },
  done: { whiteSpace: "nowrap" },
  bar: { display: "block", width: "100%", height: "11px", backgroundColor: tokens.colorNeutralBackground3 },
  trips: { display: "flex", flexWrap: "wrap", columnGap: "12px", color: tokens.colorNeutralForeground2 },
  critical: { fontWeight: tokens.fontWeightBold, color: tokens.colorPaletteDarkOrangeForeground1 },
  key: { display: "inline-block", width: "10px", height: "10px", marginRight: "4px", forcedColorAdjust: "none" },
});

/** A row for each vehicle, on one scale. Names have lines of their own, so none is cut short. */
export const Days = memo(function Days({ problem, plan }: { problem: Problem; plan: Plan }): ReactNode {
  const [layout, styles] = [useLayout(), useStyles()];
  const [filter, setFilter] = useState("");
  const days = useMemo(() => daysOf(problem, plan), [problem, plan]);
  const first = days.reduce((least, { trips }) => Math.min(least, trips[0].start), Infinity);
  const last = largest(days.map(({ trips }) => trips[trips.length - 1].time));
  const phases = PHASES.filter(([phase]) => days.some(({ trips }) => trips.some((trip) => trip[phase] > 0)));
  const wanted = days.length > FILTER_FROM ? filter.trim().toLowerCase() : "";
  const found = days.filter(({ name, trips }) =>
    [name, ...trips.map(({ destination }) => destination)].some((place) => place.toLowerCase().includes(wanted)),
  );

  const row = ({ name, trips }: Day, k: number): ReactNode => {
    const { time, critical } = trips[trips.length - 1];
    return (
      <li key={k}>
        <div className={mergeClasses(styles.ends, styles.name, critical && styles.critical)}>
          <span>
            {critical && "◆ "}
            {name}
          </span>
          <span className={styles.done}>done {showMoment(problem, time)}</span>
        </div>
        <svg className={styles.bar} viewBox="0 0 1000 1" preserveAspectRatio="none" aria-hidden>
          {phases.map(([phase]) => (
            <path key={phase} fill={PHASE_COLORS[phase]} d={outline(trips, phase, first, last)} />
          ))}
        </svg>
        <div className={styles.trips}>
          {trips.slice(0, MAX_TRIPS_NAMED).map(({ trip, start, destination, quantity }) => (
            <span key={trip}>
              {problem.hasTimesOfDay ? showMoment(problem, start) : `${trip}.`} {destination} ({showNumber(quantity)})
            </span>
          ))}
          {trips.length > MAX_TRIPS_NAMED && <span>and {trips.length - MAX_TRIPS_NAMED} more</span>}
        </div>
      </li>
    );
  };
  return (
    <>
      <div className={mergeClasses(layout.row, layout.aside)}>
        {phases.map(([phase, title]) => (
          <span key={phase}>
            <span className={styles.key} style={{ backgroundColor: PHASE_COLORS[phase] }} />
            {title}
          </span>
        ))}
        <span className={styles.critical}>◆ Critical: done last</span>
      </div>
      {days.length > FILTER_FROM && (
        <Input
          size="small"
          type="search"
          aria-label="Find a place"
          placeholder="Find a place"
          value={filter}
          onChange={(_, { value }) => setFilter(value)}
        />
      )}
      <div className={mergeClasses(styles.ends, layout.aside)}>
        <span>From {showMoment(problem, first)}</span>
        <span>to {showMoment(problem, last)}</span>
      </div>
      <ul className={styles.days} aria-label="Each vehicle's trips" tabIndex={0}>
        {found.slice(0, MAX_VEHICLES_DRAWN).map(row)}
      </ul>
      <Notes
        notes={
          found.length > MAX_VEHICLES_DRAWN
            ? [`These are ${MAX_VEHICLES_DRAWN} of ${found.length} vehicles. Find a place to see others.`]
            : []
        }
      />
    </>
  );
});

/** One phase of all of a vehicle's trips, as an SVG path 1000 wide. */
function outline(trips: readonly Dispatched[], phase: Phase, first: number, last: number): string {
  const scale = 1000 / (last - first || 1);
  const earlier = PHASES.slice(
    0,
    PHASES.findIndex(([each]) => each === phase),
  );
  return trips
    .map((trip) => {
      const begins = earlier.reduce((time, [each]) => time + trip[each], trip.start);
      return `M${scale * (begins - first)},0v1h${scale * trip[phase]}v-1z`;
    })
    .join("");
}
