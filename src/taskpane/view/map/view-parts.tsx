// What the map and the picture in layers have in common.

import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useId, useMemo, type ComponentProps, type MouseEvent, type ReactNode } from "react";
import type { Problem } from "../../../model/problem";
import { useLayout } from "../common/primitives";
import type { PixelPoint } from "./camera";
import { describeGraph } from "./descriptions";
import type { MapGraph } from "./graph";
import type { MapScene, PlaceMarker, StrokeScale } from "./scene";

export interface MapViewProps {
  readonly problem: Problem;
  readonly graph: MapGraph;
  /** The scale of the whole plan, so that a load has one width in every view. */
  readonly widthOf: StrokeScale;
  readonly width: number;
  /** Goes above the picture. */
  readonly children: ReactNode;
}

export const ARROWS: Readonly<Record<string, PixelPoint | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const useViewStyles = makeStyles({
  frame: {
    borderRadius: tokens.borderRadiusMedium,
    outline: `1px solid ${tokens.colorNeutralStroke2}`,
    userSelect: "none",
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}` },
  },
  // Without a minimum height, the content below would jump about as the pointer moves.
  details: {
    minHeight: "48px",
    padding: "4px 8px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
});

/** Within the element that handles the event. */
export function pointOf({ clientX, clientY, currentTarget }: MouseEvent): PixelPoint {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The next place or the one before. With none chosen, forwards starts at the first and backwards at the last. */
export function steppedTo({ markers }: MapScene, chosen: number, by: number): PlaceMarker {
  const index = chosen < 0 ? Math.min(by, 0) : chosen + by;
  return markers.at(index % markers.length)!;
}

interface MapFrameProps extends ComponentProps<"div"> {
  readonly graph: MapGraph;
  /** Tells a screen reader's user how to move about. */
  readonly keys: string;
}

/** The picture's frame, which takes the focus and the keys. */
export function MapFrame({ graph, keys, className, ...rest }: MapFrameProps): ReactNode {
  const styles = useViewStyles();
  const keysId = useId();
  const summary = useMemo(() => describeGraph(graph), [graph]);
  return (
    <>
      <div
        className={mergeClasses(styles.frame, className)}
        role="application"
        aria-label={summary}
        aria-describedby={keysId}
        tabIndex={0}
        {...rest}
      />
      <span id={keysId} hidden>
        {keys}
      </span>
    </>
  );
}

export function SubjectDetails({ text }: { text: string }): ReactNode {
  const layout = useLayout();
  const styles = useViewStyles();
  return (
    <p className={mergeClasses(layout.aside, styles.details)} aria-live="polite">
      {text}
    </p>
  );
}
