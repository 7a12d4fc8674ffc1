import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode, SVGProps } from "react";
import type { PixelPoint } from "./camera";
import type { MapPlace } from "./graph";

/** SVG keeps its own colours where the system forces others, so those are asked for here. */
export const usePalette = makeStyles({
  palette: {
    "--sea": tokens.colorBrandBackground2,
    "--land": tokens.colorNeutralBackground2,
    "--border": tokens.colorNeutralStroke1,
    "--ink": tokens.colorNeutralForeground1,
    "--route": tokens.colorBrandForeground1,
    "--critical": tokens.colorPaletteDarkOrangeForeground1,
    "--short": tokens.colorPaletteBerryForeground1,
    "--vehicle-0": tokens.colorBrandForeground1,
    "--vehicle-1": tokens.colorPaletteGreenForeground1,
    "--vehicle-2": tokens.colorPaletteBerryForeground1,
    "--vehicle-3": tokens.colorPaletteMarigoldForeground1,
    "--vehicle-4": tokens.colorPaletteTealForeground2,
    "--vehicle-5": tokens.colorPaletteRedForeground1,
    "@media (forced-colors: active)": {
      "--sea": "color-mix(in srgb, Canvas 85%, CanvasText)",
      "--land": "Canvas",
      "--border": "color-mix(in srgb, Canvas 55%, CanvasText)",
      "--ink": "CanvasText",
      "--route": "LinkText",
      "--critical": "Highlight",
      "--short": "CanvasText",
      "--vehicle-0": "LinkText",
      "--vehicle-1": "LinkText",
      "--vehicle-2": "LinkText",
      "--vehicle-3": "LinkText",
      "--vehicle-4": "LinkText",
      "--vehicle-5": "LinkText",
    },
  },
});

export const VEHICLE_COLOR_COUNT = 6;

const SQUARE = "m-5,-5h10v10h-10z";
const DISC = "m-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0z";
const HEXAGON = "m-7.5,0l3.75,-6.5h7.5l3.75,6.5l-3.75,6.5h-7.5z";
const CROSS = "m-4.5,-4.5l9,9m0,-9l-9,9";
const solid = (color: string): SVGProps<SVGPathElement> => ({ fill: `var(${color})`, stroke: "var(--land)" });
const hollow = { fill: "var(--land)", stroke: "var(--ink)", strokeWidth: 1.3 };

/** Each differs from the rest in shape or filling, so that none needs its colour. */
export const SYMBOLS = {
  source: { title: "Source", shape: SQUARE, paint: solid("--ink") },
  idle: { title: "Sends nothing", shape: SQUARE, paint: hollow },
  hub: { title: "Hub", shape: HEXAGON, paint: solid("--ink") },
  idleHub: { title: "Hub that sends nothing", shape: HEXAGON, paint: hollow },
  closed: { title: "Closed site", shape: CROSS, paint: { ...hollow, strokeWidth: 2 } },
  destination: { title: "Destination", shape: DISC, paint: solid("--ink") },
  unserved: { title: "Receives nothing", shape: DISC, paint: hollow },
  short: { title: "Goes short", shape: "m-6,-4.5h12l-6,10.5z", paint: solid("--short") },
  critical: { title: "Critical: done last", shape: "m0,-7.5l7.5,7.5l-7.5,7.5l-7.5,-7.5z", paint: solid("--critical") },
} as const;

export type SymbolKind = keyof typeof SYMBOLS;

export function kindOf(place: MapPlace): SymbolKind {
  const { isSource, isHub, isClosed, missing, routes } = place;
  if (isClosed) return "closed";
  if (isHub && missing > 0) return "short";
  if (isHub) return routes.some(({ from }) => from === place) ? "hub" : "idleHub";
  if (isSource) return routes.length > 0 ? "source" : "idle";
  return missing > 0 ? "short" : routes.length > 0 ? "destination" : "unserved";
}

interface SymbolProps {
  readonly kind: SymbolKind;
  readonly at: PixelPoint;
  readonly name?: string;
  readonly scale?: number;
}

export function MapSymbol({ kind, at: [x, y], name, scale = 1 }: SymbolProps): ReactNode {
  const { shape, paint } = SYMBOLS[kind];
  const transform = `translate(${x.toFixed(1)},${y.toFixed(1)}) scale(${scale})`;
  return <path data-kind={kind} data-place={name} d={shape} transform={transform} {...paint} />;
}

interface StrokeProps {
  readonly path: string;
  readonly width: number;
  readonly isCritical?: boolean;
  readonly name?: string;
}

export function Stroke({ path, width, isCritical, name }: StrokeProps): ReactNode {
  const paint = isCritical
    ? { stroke: "var(--critical)", strokeDasharray: "6 2.5" }
    : { stroke: "var(--route)", strokeOpacity: 0.7 };
  return <path data-route={name} d={path} fill="none" strokeWidth={width} {...paint} />;
}
