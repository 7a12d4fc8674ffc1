import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { columnName, type Area } from "../../../sheet/area";
import type { UnderstoodHeadings } from "../../../sheet/find/messages/understood-headings";
import { roleOf, type Picture, type Role } from "../../../sheet/picture";
import { isInputName, leadOf, RANGE_NAMES, titleOf, type RangeName, type Setup } from "../../../sheet/setup";
import type { Target } from "../../../sheet/target";
import { TargetLinks } from "../common/TargetLinks";
import { useLayout } from "../common/primitives";

const FILLS: Readonly<Record<Role, string>> = {
  routes: tokens.colorPaletteBlueBackground2,
  supply: tokens.colorPaletteGreenBackground2,
  demand: tokens.colorPaletteMarigoldBackground2,
  names: tokens.colorPalettePlatinumBackground2,
  other: tokens.colorPalettePurpleBackground2,
  plan: tokens.colorPalettePinkBackground2,
};

const useStyles = makeStyles({
  grid: {
    display: "grid",
    fontSize: tokens.fontSizeBase100,
    lineHeight: tokens.lineHeightBase100,
    "& > *": {
      padding: "0 2px",
      overflow: "hidden",
      whiteSpace: "nowrap",
      textOverflow: "ellipsis",
      textAlign: "center",
      boxShadow: `inset -1px -1px ${tokens.colorNeutralStroke2}`,
    },
  },
  edge: { backgroundColor: tokens.colorNeutralBackground3, color: tokens.colorNeutralForeground2 },
  address: { minWidth: "72px" },
  swatch: { display: "inline-block", width: "10px", height: "10px", marginRight: "6px", borderRadius: "2px" },
});

interface SheetThumbnailProps {
  readonly pictures: readonly Picture[];
  readonly setup: Setup;
  readonly headings?: UnderstoodHeadings;
  readonly planCells?: Area;
  readonly onShow: (area: Area) => void;
}

/** The cells of a reading, coloured by what they are taken for. The legend says the same in words. */
export function SheetThumbnail({
  pictures,
  setup: { home, ranges },
  headings = {},
  planCells,
  onShow,
}: SheetThumbnailProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const legend = [...new Set([leadOf(ranges), ...RANGE_NAMES])].flatMap((name): [string, Role, Target, string?][] =>
    ranges[name] ? [[titleOf(name), roleOf(name, ranges), ranges[name], describeHeading(name, headings)]] : [],
  );
  if (planCells) legend.push(["Solver's changing cells", "plan", { area: planCells }]);
  return (
    <>
      {pictures.map((picture) => (
        <div key={picture.sheet}>
          {pictures.length > 1 && <p className={layout.aside}>{picture.sheet}</p>}
          <Cells picture={picture} />
        </div>
      ))}
      <table className={layout.table} aria-label="Ranges">
        <tbody>
          {legend.map(([title, role, target, heading]) => (
            <tr key={title}>
              <th scope="row">
                <span className={styles.swatch} style={{ backgroundColor: FILLS[role] }} />
                {title}
                {heading && <p className={layout.aside}>{heading}</p>}
              </th>
              <td className={styles.address}>
                <TargetLinks target={target} home={home} onShow={onShow} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

/** The miniature clips long texts, so the legend gives each heading whole. */
function describeHeading(name: RangeName, headings: UnderstoodHeadings): string | undefined {
  // The hubs are the labels of a table, so the heading over them is that table's.
  if (name === "Hubs") return undefined;
  const { heading, unit } = (isInputName(name) ? headings[name] : undefined) ?? {};
  if (!heading) return unit && `Read as ${unit}`;
  return unit ? `“${heading}”, read as ${unit}` : `“${heading}”`;
}

function Cells({ picture: { sheet, rows, columns, cells } }: { picture: Picture }): ReactNode {
  const styles = useStyles();
  const widths = columns.map((column) => (column === null ? "14px" : "minmax(0, 64px)"));
  const edge = (key: string, text: string | number): ReactNode => (
    <span key={key} className={styles.edge}>
      {text}
    </span>
  );
  return (
    <div
      role="img"
      aria-label={`The cells on ${sheet}`}
      className={styles.grid}
      style={{ gridTemplateColumns: `max-content ${widths.join(" ")}` }}
    >
      {edge("corner", "")}
      {columns.map((column, j) => edge(`column ${j}`, column === null ? "…" : columnName(column)))}
      {rows.map((row, i) => [
        edge(`row ${i}`, row === null ? "⋮" : row + 1),
        ...cells[i].map(({ text, role }, j) => (
          <span key={j} title={text} style={role && { backgroundColor: FILLS[role] }}>
            {text}
          </span>
        )),
      ])}
    </div>
  );
}
