import { clockText } from "./clock-text";
import { makeStyles, mergeClasses, Tab, TabList, tokens } from "@fluentui/react-components";
import { useState, useSyncExternalStore, type CSSProperties, type ReactNode } from "react";
import { indices, largest } from "../model/numbers";
import { addressOf, columnName, overlap, partOf, wholeSheet, type Area } from "../sheet/area";
import { cellOf, textOf } from "../sheet/cell";
import { STYLES, type CellStyle } from "../sheet/steps";
import { hidesZero, shownNumber } from "../sheet/write/format/number-formats";
import { scrollIntoViewOnMount } from "../taskpane/view/common/primitives";
import type { PreviewWorkspace } from "./workspace";

/** The grid shows this much of a sheet, around the selection. */
const MAX_ROWS = 150;
const MAX_COLUMNS = 40;
/** Empty rows and columns that are shown after the last one in use. */
const SPARE_LINES = 6;
/** The rows and columns by which a key moves the selection. */
const MOVES: Readonly<Record<string, readonly [number, number] | undefined>> = {
  Enter: [1, 0],
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const useStyles = makeStyles({
  scroller: { flex: 1, overflow: "auto", minHeight: 0 },
  table: {
    borderCollapse: "collapse",
    tableLayout: "fixed",
    width: 0,
    // The columns' widths are reckoned for Excel's font.
    font: "13px/20px Calibri, Carlito, Arial, sans-serif",
  },
  header: {
    textAlign: "center",
    backgroundColor: tokens.colorNeutralBackground3,
    fontWeight: tokens.fontWeightRegular,
  },
  cell: {
    height: "20px",
    padding: "0 4px",
    border: `1px solid ${tokens.colorNeutralStroke3}`,
    whiteSpace: "pre",
    overflowWrap: "normal",
    cursor: "cell",
    userSelect: "none",
  },
  selected: { boxShadow: `inset 0 0 0 1px ${tokens.colorBrandStroke1}` },
  input: {
    width: "100%",
    boxSizing: "border-box",
    border: 0,
    padding: 0,
    outline: 0,
    font: "inherit",
    color: "inherit",
    backgroundColor: "transparent",
  },
});

/** The rows or columns of the page that holds the selected one. */
function visibleLines(selected: number, pageSize: number, used: number): number[] {
  const first = selected - (selected % pageSize);
  return indices(Math.min(pageSize, Math.max(used, selected) + SPARE_LINES - first)).map((k) => first + k);
}

/** A plain view of the workbook. A click edits a cell, and Shift with a click selects a block. */
export function Grid({ workspace }: { workspace: PreviewWorkspace }): ReactNode {
  const styles = useStyles();
  const { selection } = useSyncExternalStore(workspace.view.subscribe, workspace.view.get);
  // A cell that the pane selects is only shown, so the pane keeps the keyboard.
  const [edited, setEdited] = useState<Area>();
  const edit = (cell: Area): void => {
    workspace.select(cell);
    setEdited(cell);
  };
  const { name, values, formats, formulas, styles: looks, widths, merged } = workspace.book.sheet(selection.sheet);
  const usedColumns = largest(Object.values(values).map((line) => line.length));
  const rows = visibleLines(selection.row, MAX_ROWS, values.length);
  const columns = visibleLines(selection.column, MAX_COLUMNS, usedColumns);
  const at = (row: number, column: number): Area => partOf(wholeSheet(name), Math.max(0, row), Math.max(0, column));
  const stretchedTo = (row: number, column: number): Area => ({
    ...at(Math.min(row, selection.row), Math.min(column, selection.column)),
    rows: Math.abs(row - selection.row) + 1,
    columns: Math.abs(column - selection.column) + 1,
  });

  const renderCell = (row: number, column: number): ReactNode => {
    const cell = cellOf(values[row]?.[column] ?? "", formats[row]?.[column]);
    const span = merged.find((area) => area.rows === 1 && overlap(area, at(row, column)));
    if (span && column > Math.max(span.column, columns[0])) return null;
    const { bold, fill, color, align, wraps }: CellStyle = STYLES[looks[row]?.[column]] ?? {};
    const style: CSSProperties = {
      fontWeight: bold && "bold",
      ...(fill && { color, backgroundColor: fill }),
      textAlign: align === "Right" || (!align && typeof cell !== "string") ? "right" : "left",
      overflow: (values[row]?.[column + 1] ?? "") === "" ? "visible" : "hidden",
      ...(wraps && { whiteSpace: "pre-wrap", verticalAlign: "top" }),
    };
    const format = formats[row]?.[column] ?? "";
    const isClock = typeof cell === "object" && "days" in cell;
    const text = isClock ? clockText(cell.days, format) : textOf(cell);
    const unit = isClock ? (/"([^"]*)";*$/.exec(format)?.[1] ?? "") : "";
    const shown = typeof cell === "number" ? shownNumber(cell, format) : text + unit;
    const isHiddenZero = values[row]?.[column] === 0 && hidesZero(format);
    const stored = formulas[row]?.[column] ?? text;
    const isActive = row === selection.row && column === selection.column;
    const isEdited = isActive && selection === edited;
    return (
      <td
        key={column}
        data-cell={addressOf(at(row, column))}
        colSpan={span?.columns}
        style={style}
        className={mergeClasses(styles.cell, overlap(selection, at(row, column)) && styles.selected)}
        ref={isActive ? scrollIntoViewOnMount : undefined}
        onClick={({ shiftKey }) => (shiftKey ? workspace.select(stretchedTo(row, column)) : edit(at(row, column)))}
      >
        {isEdited || isHiddenZero ? null : shown}
        {isEdited && (
          <input
            key={name + stored}
            autoFocus
            className={styles.input}
            aria-label={addressOf(selection)}
            defaultValue={stored}
            onFocus={({ target }) => target.select()}
            onBlur={({ target }) => target.value !== stored && workspace.type(at(row, column), target.value)}
            onKeyDown={({ key, currentTarget }) => {
              const move = MOVES[key];
              if (key === "Escape") currentTarget.value = stored;
              if (!move) return;
              currentTarget.blur();
              edit(at(row + move[0], column + move[1]));
            }}
          />
        )}
      </td>
    );
  };

  return (
    <>
      <div
        className={styles.scroller}
        tabIndex={0}
        role="group"
        aria-label={`Sheet ${name}`}
        onKeyDown={({ key, target, currentTarget }) =>
          key === "Enter" && target === currentTarget && edit(partOf(selection, 0, 0))
        }
      >
        <table className={styles.table}>
          <thead>
            <tr>
              <td className={styles.header} style={{ width: 36 }} />
              {columns.map((column) => (
                <th key={column} className={styles.header} style={{ width: 6.3 * (widths[column] ?? 13) }}>
                  {columnName(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row}>
                <th className={styles.header}>{row + 1}</th>
                {columns.map((column) => renderCell(row, column))}
              </tr>
            ))}
          </tbody>
        </table>
        {(values.length > MAX_ROWS || usedColumns > MAX_COLUMNS) && (
          <p>
            The preview shows {MAX_ROWS} rows and {MAX_COLUMNS} columns at a time. The planner reads them all.
          </p>
        )}
      </div>
      <TabList
        size="small"
        selectedValue={name}
        style={{ overflowX: "auto", flex: "none" }}
        onTabSelect={(_, { value }) => workspace.select({ ...at(0, 0), sheet: String(value) })}
      >
        {workspace.book.sheets.map((sheet) => (
          <Tab key={sheet.name} value={sheet.name}>
            {sheet.name}
          </Tab>
        ))}
      </TabList>
    </>
  );
}
