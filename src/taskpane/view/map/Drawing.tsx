import { webLightTheme } from "@fluentui/react-components";
import { memo, type ReactNode } from "react";
import type { Size } from "./camera";
import { labelsOf, LINE_HEIGHT, type Box } from "./labels";
import type { Place, Route } from "./network";
import { isWithin, middleOf, MANY, pathOf, type Line, type Scene, type Widths } from "./scene";
import { kindOf, MapSymbol, Stroke, type Kind } from "./symbols";

/** So few critical routes are marked boldly, and names keep clear of their marks. */
const FEW = 8;

const fontOf = (isBold: boolean): string => `${isBold ? 700 : 400} 11px ${webLightTheme.fontFamilyBase}`;
const ruler = document.createElement("canvas").getContext("2d")!;

function textWidth(text: string, isBold: boolean): number {
  ruler.font = fontOf(isBold);
  return ruler.measureText(text).width;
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
const scaleBox = ({ height }: Size): Box => ({ left: 0, top: height - 26, width: 110, height: 26 });

interface DrawingProps {
  readonly scene: Scene;
  readonly size: Size;
  readonly widthOf: Widths;
}

/** Routes and places. Pointing and dragging do not draw them again. */
export const Drawing = memo(function Drawing({ scene: { marks, lines }, size, widthOf }: DrawingProps): ReactNode {
  const inSight = marks.filter(({ at }) => isWithin(at, size));
  const critical = lines.filter(({ route }) => route.critical);
  const diamonds = critical.map(middleOf);

  const stroke = (line: Line, k: number): ReactNode => {
    const { from, to, quantity, critical } = line.route;
    const name = `${from.name} → ${to.name}`;
    return <Stroke key={k} name={name} path={pathOf(line)} width={widthOf(quantity)} isCritical={critical} />;
  };
  const symbols = (kinds: readonly Kind[], scale = 1): ReactNode =>
    inSight
      .filter(({ place }) => kinds.includes(kindOf(place)))
      .map(({ place, at }, k) => <MapSymbol key={k} kind={kindOf(place)} at={at} name={place.name} scale={scale} />);
  const scale = inSight.length < MANY ? 1 : 0.5;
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

      {diamonds.map((at, k) => (
        <MapSymbol key={k} kind="critical" at={at} scale={diamonds.length > FEW ? 0.6 : 1} />
      ))}
      {symbols(["unserved", "destination"], scale)}
      {symbols(["idle", "source"])}
      {symbols(["short"], scale)}
    </>
  );
});

/** They go on top of everything. */
export const Names = memo(function Names({ scene: { marks, lines }, size }: Omit<DrawingProps, "widthOf">): ReactNode {
  const critical = lines.filter(({ route }) => route.critical);
  const inSight = marks.filter(({ at }) => isWithin(at, size));
  const labels = labelsOf(
    inSight,
    critical.length > FEW ? [] : critical.map(middleOf),
    size,
    scaleBox(size),
    textWidth,
  );
  return (
    <>
      {labels.map(
        ({ at, leader }, k) =>
          leader && <path key={k} d={`M${at.join()}L${leader.join()}`} stroke="var(--ink)" strokeWidth={0.7} />,
      )}
      {labels.map(({ place, lines, box }, k) => (
        <text key={k} data-label={place.name} style={{ font: fontOf(place.isSource) }} textAnchor="middle" {...HALO}>
          {lines.map((line, row) => (
            <tspan key={row} x={box.left + box.width / 2} y={box.top + 10 + row * LINE_HEIGHT}>
              {line}
            </tspan>
          ))}
        </text>
      ))}
    </>
  );
});

/** Rings the place that is being described, and traces its routes. */
export function Highlight({ scene, subject }: { scene: Scene; subject: Place | Route }): ReactNode {
  const lines = scene.lines.filter(({ route }) => [route, route.from, route.to].includes(subject));
  const at = scene.marks.find(({ place }) => place === subject)?.at;
  return (
    <g fill="none" stroke="var(--ink)" strokeWidth={1.5}>
      <path d={lines.map(pathOf).join("")} />
      {at && <ellipse cx={at[0]} cy={at[1]} rx={10} ry={10} strokeWidth={2} />}
    </g>
  );
}

export function ScaleBar({ text, length, size }: { text: string; length: number; size: Size }): ReactNode {
  return (
    <g data-scale transform={`translate(6,${size.height - 6})`}>
      <path d={`M0,-4v4h${length}v-4`} fill="none" stroke="var(--ink)" />
      <text x={3} y={-7} style={{ font: fontOf(false) }} {...HALO}>
        {text}
      </text>
    </g>
  );
}
