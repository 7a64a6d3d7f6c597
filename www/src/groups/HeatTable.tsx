// The values of a family with one or two indices, as a table that is shaded by them. A cell, a row,
// a column or the whole can be picked, by pointer or by the arrow keys.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { GROUPS } from "../i18n/phrases/groups.js";
import type { Selection } from "../report/groups/families.js";
import { clamp } from "../shared/numbers.js";
import { language, number, translate } from "../state/locale.js";
import { ScrollBox } from "../text/ScrollBox.js";

export interface HeatCell {
  name: string;
  value: number;
  isChanged: boolean;
}

interface Props {
  name: string;
  /** The groups of each index. The last runs across. */
  groups: readonly string[][];
  /** Row by row. A member that is no input has none. */
  cells: readonly (HeatCell | undefined)[];
  /** Whether the cells are too small for their numbers. */
  isDense: boolean;
  selection: Selection;
  onSelect(selection: Selection): void;
}

/** A row and a column. The headings are at -1. */
type Place = readonly [row: number, column: number];

const KEY_MOVES: Record<string, Place> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};

/** The darkest shade, on which text can still be read. */
const MOST_OPACITY = 0.62;
const CELL_DIGITS = 3;

function shadeOf(value: number, largest: number): string {
  const opacity = largest > 0 ? (MOST_OPACITY * Math.abs(value)) / largest : 0;
  return `rgb(var(${value < 0 ? "--negative" : "--positive"}) / ${opacity.toFixed(3)})`;
}

function Table({ name, groups, cells, isDense, selection, onSelect }: Props): JSX.Element {
  const isMatrix = groups.length === 2;
  const [rows = [], columns = []] = isMatrix ? groups : [[translate(GROUPS.all)], ...groups];
  const [pickedRow = -1, pickedColumn = -1] = isMatrix ? selection : [0, ...selection];
  const largest = Math.max(...cells.map((cell) => Math.abs(cell?.value || 0)));

  const select = (place: Place): void =>
    onSelect(place.slice(-groups.length).map((along) => (along < 0 ? undefined : along)));
  const buttonAt = (place: Place): JSX.HTMLAttributes<HTMLButtonElement> => {
    const isPicked = place[0] === pickedRow && place[1] === pickedColumn;
    return { "aria-pressed": isPicked, tabIndex: isPicked ? 0 : -1, onClick: () => select(place) };
  };
  const followKey = (event: JSX.TargetedKeyboardEvent<HTMLTableElement>): void => {
    const move = KEY_MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const row = clamp(pickedRow + move[0], isMatrix ? -1 : 0, rows.length - 1);
    const column = clamp(pickedColumn + move[1], -1, columns.length - 1);
    select([row, column]);
    event.currentTarget.rows[row + 1]?.cells[column + 1]?.querySelector("button")?.focus();
  };

  const heading = (words: string, place: Place): JSX.Element => (
    <button type="button" {...buttonAt(place)}>
      <span>{words}</span>
    </button>
  );
  const cellAt = (place: Place): JSX.Element => {
    const cell = cells[place[0] * columns.length + place[1]];
    return (
      <td key={place[1]} style={cell && { background: shadeOf(cell.value, largest) }}>
        <button
          type="button"
          title={cell && `${cell.name} = ${number(cell.value)}`}
          data-changed={cell?.isChanged}
          {...buttonAt(place)}
        >
          {cell ? !isDense && number(cell.value, CELL_DIGITS) : "–"}
        </button>
      </td>
    );
  };

  return (
    <table class="heat" data-dense={isDense} aria-label={name} onKeyDown={followKey}>
      <thead>
        <tr>
          <td>{isMatrix && heading(translate(GROUPS.all), [-1, -1])}</td>
          {columns.map((group, column) => (
            <th key={group} scope="col" style={{ width: `${100 / columns.length}%` }}>
              {isMatrix ? heading(group, [-1, column]) : group}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((group, row) => (
          <tr key={group}>
            <th scope="row">{heading(group, [row, -1])}</th>
            {columns.map((_, column) => cellAt([row, column]))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The table may have hundreds of cells, so it is left alone while another slider moves. */
export function HeatTable(props: Props): JSX.Element {
  const { name, groups, cells, isDense, selection } = props;
  const contents = JSON.stringify([name, groups, cells, isDense, selection]);
  return useMemo(
    () => (
      <ScrollBox>
        <Table {...props} />
      </ScrollBox>
    ),
    [contents, language.value],
  );
}
