// What was decided about a file, each of which can be changed.

import type { JSX } from "preact";
import type { Column, Table, TableOptions } from "#library/data-types.js";
import type { MenuOption } from "../controls/Choice.js";
import { Amount, Choice, Switch } from "../controls/Choice.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DATA } from "../i18n/phrases/data.js";
import { LISTS } from "../i18n/phrases/lists.js";
import { translate } from "../state/locale.js";
import { CutNote } from "../text/CutNote.js";

const ENCODINGS = [
  "utf-8",
  "utf-16le",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1256",
  "gbk",
  "shift_jis",
  "euc-kr",
];
const DECIMAL_MARKS: MenuOption[] = [
  [".", "1,234.5"],
  [",", "1.234,5"],
];
const DATE_ORDERS: MenuOption[] = [
  ["dmy", "31/12/2021"],
  ["mdy", "12/31/2021"],
  ["ymd", "21-12-31"],
];

/** A column with more distinct texts than this is no list of regions. */
const MOST_FILTER_VALUES = 1000;
const MOST_FILTERS = 4;

interface Props {
  /** Missing if the file could not be read with these options. */
  table: Table | undefined;
  options: TableOptions;
  onChange(options: TableOptions): void;
}

function asOptions(texts: readonly string[]): MenuOption[] {
  return texts.map((text) => [text, text]);
}

/** The formats that the columns of one kind were found to have. */
function formatsOf(table: Table | undefined, kind: Column["kind"]): string {
  const formats = table?.columns.filter((one) => one.kind === kind).map(({ format }) => format);
  return [...new Set(formats)].join(", ");
}

function distinctTexts(column: Column): string[] {
  if (column.kind !== "text") return [];
  return [...new Set(column.values)].filter((text) => text !== null).sort();
}

/** A menu for each column of repeated texts, such as regions, and for each that is in use. */
function Filters({ table, options, onChange }: Props): JSX.Element {
  const { filter = {} } = options;
  const filters: { name: string; texts: string[] }[] = [];
  for (const column of table?.columns ?? []) {
    const texts = distinctTexts(column);
    const most = Math.min(MOST_FILTER_VALUES, column.values.length / 2);
    const isRepeated = texts.length > 1 && texts.length <= most;
    if (isRepeated || Object.hasOwn(filter, column.name))
      filters.push({ name: column.name, texts });
  }

  const choose = (name: string, chosen: string): void => {
    const entries = Object.entries({ ...filter, [name]: chosen }).filter(([, text]) => text);
    onChange({ ...options, filter: Object.fromEntries(entries) });
  };
  return (
    <>
      {filters.slice(0, MOST_FILTERS).map(({ name, texts }) => (
        <Choice
          key={name}
          label={translate(DATA.only, { name })}
          value={filter[name] ?? ""}
          options={[["", translate(DATA.all)], ...asOptions(texts)]}
          onChoose={(chosen) => choose(name, chosen)}
        />
      ))}
      <CutNote items={LISTS.filters} shown={MOST_FILTERS} count={filters.length} />
    </>
  );
}

export function ReadingForm({ table, options, onChange }: Props): JSX.Element {
  const change = (part: TableOptions): void => onChange({ ...options, ...part });
  const menu = (
    key: "encoding" | "separator" | "decimal" | "dates" | "sheet",
    found: string | null | undefined,
    choices: readonly MenuOption[],
  ): JSX.Element => {
    const automatic = found ? translate(DATA.detected, { what: found }) : translate(COMMON.auto);
    return (
      <Choice
        label={translate(DATA[key])}
        value={options[key] ?? ""}
        options={[["", automatic], ...choices]}
        onChoose={(chosen) => change({ [key]: chosen || undefined })}
      />
    );
  };
  const field = (key: "skip" | "header" | "year", found: number | undefined): JSX.Element => (
    <Amount
      label={translate(DATA[key])}
      value={options[key]}
      placeholder={String(found ?? "")}
      onCommit={(typed) => change({ [key]: typed })}
    />
  );

  const separators: MenuOption[] = [
    [",", ","],
    [";", ";"],
    ["\t", translate(DATA.tab)],
    ["|", "|"],
    [" ", translate(DATA.space)],
  ];
  const [, separator] = separators.find(([mark]) => mark === table?.separator) ?? [];
  const assumedYear = table?.warnings.find(({ code }) => code === "year-assumed")?.args.year;
  const year = assumedYear ?? options.year;

  return (
    <fieldset class="toolbar" aria-label={translate(DATA.howRead)}>
      {table?.sheet ? (
        menu("sheet", table.sheet, asOptions(table.sheets))
      ) : (
        <>
          {menu("encoding", table?.encoding, asOptions(ENCODINGS))}
          {menu("separator", separator, separators)}
        </>
      )}
      {menu("decimal", formatsOf(table, "number"), DECIMAL_MARKS)}
      {menu("dates", formatsOf(table, "date"), DATE_ORDERS)}
      {year !== undefined && field("year", Number(year))}
      {field("skip", table?.skip)}
      {field("header", table?.header)}
      <Switch
        label={translate(DATA.wide)}
        checked={options.wide ?? table?.wide}
        onToggle={(on) => change({ wide: on ?? false })}
      />
      <Filters table={table} options={options} onChange={onChange} />
    </fieldset>
  );
}
