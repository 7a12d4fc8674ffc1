import { Input, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { memo, useState, type ReactNode } from "react";
import { largest } from "../../model/numbers";
import type { Delivery } from "../../model/plan";
import type { Problem } from "../../model/problem";
import { showNumber, showTime } from "../../model/words";
import { PHASE_COLORS } from "../../sheet/steps";
import { useLayout } from "./parts";

const FILTER_FROM = 40;

const useStyles = makeStyles({
  routes: {
    ...typographyStyles.caption1,
    listStyle: "none",
    margin: 0,
    padding: 0,
    maxHeight: "270px",
    overflowY: "auto",
  },
  route: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 5fr) 6fr 52px",
    alignItems: "center",
    gap: "6px",
    height: "19px",
    contentVisibility: "auto",
  },
  name: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  bar: {
    display: "flex",
    height: "11px",
    borderRight: `1px dashed ${tokens.colorNeutralStrokeAccessible}`,
    forcedColorAdjust: "none",
  },
  travel: { backgroundColor: PHASE_COLORS.travel },
  handling: { backgroundColor: PHASE_COLORS.handling },
  critical: { fontWeight: tokens.fontWeightBold, color: tokens.colorPaletteDarkOrangeForeground1 },
  key: { display: "inline-block", width: "10px", height: "10px", marginRight: "4px", forcedColorAdjust: "none" },
});

/** A bar for each used route, the last to arrive first. The bars keep their height, so many routes scroll. */
export const Timeline = memo(function Timeline({
  problem,
  deliveries,
}: {
  problem: Problem;
  deliveries: readonly Delivery[];
}): ReactNode {
  const [layout, styles] = [useLayout(), useStyles()];
  const [filter, setFilter] = useState("");
  const latest = largest(deliveries.map(({ time }) => time)) || 1;
  const nameOf = ({ source, destination }: Delivery): string => `${source} → ${destination}`;
  const wanted = deliveries.length > FILTER_FROM ? filter.trim().toLowerCase() : "";
  const shown = deliveries
    .filter((delivery) => nameOf(delivery).toLowerCase().includes(wanted))
    .sort((a, b) => b.time - a.time);
  return (
    <>
      <div className={mergeClasses(layout.row, layout.aside)}>
        <span>
          <span className={mergeClasses(styles.key, styles.travel)} />
          Travel
        </span>
        <span>
          <span className={mergeClasses(styles.key, styles.handling)} />
          Time for the load
        </span>
        <span className={styles.critical}>◆ Critical: arrives last</span>
      </div>
      {deliveries.length > FILTER_FROM && (
        <Input
          size="small"
          type="search"
          aria-label="Find a place"
          placeholder="Find a place"
          value={filter}
          onChange={(_, { value }) => setFilter(value)}
        />
      )}
      <ul className={styles.routes} aria-label="Delivery time of each route" tabIndex={0}>
        {shown.map((delivery, k) => {
          const { quantity, travel, time, critical } = delivery;
          const details = `quantity ${showNumber(quantity)}, travel ${showTime(problem, travel)}, time for the load ${showTime(problem, time - travel)}`;
          return (
            <li
              key={k}
              className={mergeClasses(styles.route, critical && styles.critical)}
              title={`${nameOf(delivery)}: ${details}`}
            >
              <span className={styles.name}>
                {critical && "◆ "}
                {nameOf(delivery)}
              </span>
              <span className={styles.bar} role="img" aria-label={critical ? `${details}, critical` : details}>
                <span className={styles.travel} style={{ width: `${(100 * travel) / latest}%` }} />
                <span className={styles.handling} style={{ width: `${(100 * (time - travel)) / latest}%` }} />
              </span>
              <span className={styles.name}>{showNumber(time)}</span>
            </li>
          );
        })}
      </ul>
    </>
  );
});
