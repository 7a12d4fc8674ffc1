import { webLightTheme } from "@fluentui/react-components";
import { memo, type ReactNode } from "react";
import type { PixelPoint, PixelSize } from "./camera";
import type { MapSubject } from "./graph";
import { labelsOf, LINE_HEIGHT, type PixelBox, type PlaceLabel } from "./labels";
import { RoundBadges, RoundLines } from "./RoundLines";
import {
  badgePointOf,
  isWithin,
  middleOf,
  MANY,
  pathOf,
  type RoutePolyline,
  type MapScene,
  type StrokeScale,
} from "./scene";
import { kindOf, MapSymbol, Stroke, type SymbolKind } from "./symbols";

/** Up to this many critical routes get full-sized markers, which labels keep clear of. */
const FEW = 8;

const fontOf = (isBold: boolean): string => `${isBold ? 700 : 400} 11px ${webLightTheme.fontFamilyBase}`;
const measuringContext = document.createElement("canvas").getContext("2d")!;

export function textWidth(text: string, isBold: boolean): number {
  measuringContext.font = fontOf(isBold);
  return measuringContext.measureText(text).width;
}

/** Text that can be read over lines. */
const HALO = {
  fill: "var(--ink)",
  stroke: "var(--land)",
  strokeWidth: 3,
  strokeLinejoin: "round",
  paintOrder: "stroke",
} as const;

/** The corner that the scale bar has to itself. */
const scaleBox = ({ height }: PixelSize): PixelBox => ({ left: 0, top: height - 26, width: 110, height: 26 });

/** More vehicles than these have no badges, which would hide their rounds. */
const MAX_BADGES = 40;

const badgedOf = ({ rounds }: MapScene): MapScene["rounds"] => (rounds.length > MAX_BADGES ? [] : rounds);

/** Halfway along each critical route, or with rounds at each critical stop. */
function criticalPointsOf({ markers, lines, rounds }: MapScene): PixelPoint[] {
  const stops = rounds.flatMap(({ vehicle }) => vehicle.trips.flat().filter(({ critical }) => critical));
  const places = new Set(stops.map(({ place }) => place));
  return [
    ...lines.filter(({ route }) => route.critical).map(middleOf),
    ...markers.filter(({ place }) => places.has(place)).map(({ at }) => at),
  ];
}

interface DrawingProps {
  readonly scene: MapScene;
  readonly size: PixelSize;
  readonly widthOf: StrokeScale;
}

/** Routes and places. Pointing and dragging do not draw them again. */
export const Drawing = memo(function Drawing({ scene, size, widthOf }: DrawingProps): ReactNode {
  const { markers, lines, rounds } = scene;
  const visible = markers.filter(({ at }) => isWithin(at, size));
  const critical = lines.filter(({ route }) => route.critical);
  const criticalMarkers = criticalPointsOf(scene);

  const stroke = (line: RoutePolyline, k: number): ReactNode => {
    const { from, to, quantity, critical } = line.route;
    const name = `${from.name} → ${to.name}`;
    return <Stroke key={k} name={name} path={pathOf(line)} width={widthOf(quantity)} isCritical={critical} />;
  };
  const symbols = (kinds: readonly SymbolKind[], scale = 1): ReactNode =>
    visible
      .filter(({ place }) => kinds.includes(kindOf(place)))
      .map(({ place, at }, k) => <MapSymbol key={k} kind={kindOf(place)} at={at} name={place.name} scale={scale} />);
  const scale = visible.length < MANY ? 1 : 0.5;
  // A thousand full discs would hide the rounds that join them.
  const discScale = rounds.length > 0 && visible.length >= 5 * MANY ? 0.25 : scale;
  // What matters most is drawn last, on top.
  return (
    <>
      {lines.filter(({ route }) => !route.critical).map(stroke)}
      {critical.map((line, k) => (
        <path
          key={k}
          d={pathOf(line)}
          fill="none"
          stroke="var(--land)"
          strokeWidth={widthOf(line.route.quantity) + 3}
        />
      ))}
      {critical.map(stroke)}
      <RoundLines lines={rounds} width={2 * scale} />

      {criticalMarkers.map((at, k) => (
        <MapSymbol key={k} kind="critical" at={at} scale={criticalMarkers.length > FEW ? 0.6 : 1} />
      ))}
      {symbols(["unserved", "destination"], discScale)}
      <RoundBadges lines={badgedOf(scene)} />
      {symbols(["closed", "idle", "idleHub", "source", "hub"])}
      {symbols(["short"], scale)}
    </>
  );
});

/** The places' names, which go on top of everything. */
export const PlaceLabels = memo(function PlaceLabels({ scene, size }: Omit<DrawingProps, "widthOf">): ReactNode {
  const critical = criticalPointsOf(scene);
  const badges = badgedOf(scene)
    .map(badgePointOf)
    .filter((at) => at !== undefined);
  const visible = scene.markers.filter(({ at }) => isWithin(at, size));
  const labels = labelsOf(
    visible,
    [...(critical.length > FEW ? [] : critical), ...badges],
    size,
    scaleBox(size),
    textWidth,
  );
  return <LabelTexts labels={labels} />;
});

export const LabelTexts = memo(function LabelTexts({ labels }: { labels: readonly PlaceLabel[] }): ReactNode {
  return (
    <>
      {labels.map(
        ({ at, leader }, k) =>
          leader && <path key={k} d={`M${at.join()}L${leader.join()}`} stroke="var(--ink)" strokeWidth={0.7} />,
      )}
      {labels.map(({ place, lines, box, isFlushLeft }, k) => (
        <text
          key={k}
          data-label={place.name}
          style={{ font: fontOf(place.isSource) }}
          textAnchor={isFlushLeft ? "start" : "middle"}
          {...HALO}
        >
          {lines.map((line, row) => (
            <tspan key={row} x={box.left + (isFlushLeft ? 0 : box.width / 2)} y={box.top + 10 + row * LINE_HEIGHT}>
              {line}
            </tspan>
          ))}
        </text>
      ))}
    </>
  );
});

/** Rings the place that is being described, and traces its routes or rounds. */
export function Highlight({ scene, subject }: { scene: MapScene; subject: MapSubject }): ReactNode {
  const lines = scene.lines.filter(({ route }) => [route, route.from, route.to].some((each) => each === subject));
  const rounds = scene.rounds.filter(
    ({ vehicle }) => vehicle === subject || vehicle.trips.some((stops) => stops.some(({ place }) => place === subject)),
  );
  const at = scene.markers.find(({ place }) => place === subject)?.at;
  return (
    <g fill="none" stroke="var(--ink)" strokeWidth={1.5}>
      <path d={[...lines, ...rounds].map(pathOf).join("")} />
      {at && <ellipse cx={at[0]} cy={at[1]} rx={10} ry={10} strokeWidth={2} />}
    </g>
  );
}

export function ScaleBar({ text, length, size }: { text: string; length: number; size: PixelSize }): ReactNode {
  return (
    <g data-scale transform={`translate(6,${size.height - 6})`}>
      <path d={`M0,-4v4h${length}v-4`} fill="none" stroke="var(--ink)" />
      <text x={3} y={-7} style={{ font: fontOf(false) }} {...HALO}>
        {text}
      </text>
    </g>
  );
}
