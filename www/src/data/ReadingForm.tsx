import type { JSX } from "preact";
import type { Table, TableOptions } from "#library/data-types.js";
import { Amount, Choice, Switch } from "../controls/Choice.js";
import type { Cell } from "../document/blocks.js";
import { Table as TableView } from "../document/Table.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DATA } from "../i18n/phrases/data.js";
import { translate } from "../state/locale.js";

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
const MOST_CHOICES = 1000;

interface Props {
  /** Missing if the file could not be read with these options. */
  table: Table | undefined;
  options: TableOptions;
  onChange(options: TableOptions): void;
}

/** What was decided about a file, each of which can be changed. */
export function ReadingForm({ table, options, onChange }: Props): JSX.Element {
  const change = (part: TableOptions): void => onChange({ ...options, ...part });
  const formats = (kind: string): string =>
    [
      ...new Set(table?.columns.filter((one) => one.kind === kind).map(({ format }) => format)),
    ].join(", ");
  const separators: [string, string][] = [
    [",", ","],
    [";", ";"],
    ["\t", translate(DATA.tab)],
    ["|", "|"],
    [" ", translate(DATA.space)],
  ];
  const choice = (
    key: "encoding" | "separator" | "decimal" | "dates" | "sheet",
    found: string | null | undefined,
    choices: [string, string][],
  ): JSX.Element => (
    <Choice
      label={translate(DATA[key])}
      value={options[key] ?? ""}
      options={[
        ["", found ? translate(DATA.detected, { what: found }) : translate(COMMON.auto)],
        ...choices,
      ]}
      onChoose={(chosen) => change({ [key]: chosen || undefined })}
    />
  );
  const count = (key: "skip" | "header" | "year", found?: number): JSX.Element => (
    <Amount
      label={translate(DATA[key])}
      value={options[key]}
      placeholder={String(found ?? "")}
      onCommit={(typed) => change({ [key]: typed })}
    />
  );
  const filters = (table?.columns ?? []).flatMap(({ name, kind, values }) => {
    const distinct =
      kind === "text" ? [...new Set(values)].flatMap((value) => value ?? []).sort() : [];
    const isRegion =
      distinct.length > 1 && distinct.length <= Math.min(MOST_CHOICES, values.length / 2);
    return isRegion || Object.hasOwn(options.filter ?? {}, name) ? [{ name, distinct }] : [];
  });
  const filter = (name: string, chosen: string): void =>
    change({
      filter: Object.fromEntries(
        Object.entries({ ...options.filter, [name]: chosen }).filter(([, text]) => text),
      ),
    });
  const year =
    table?.warnings.find(({ code }) => code === "year-assumed")?.args.year ?? options.year;
  return (
    <fieldset class="toolbar" aria-label={translate(DATA.howRead)}>
      {table?.sheet
        ? choice(
            "sheet",
            table.sheet,
            table.sheets.map((name) => [name, name]),
          )
        : choice(
            "encoding",
            table?.encoding,
            ENCODINGS.map((name) => [name, name]),
          )}
      {!table?.sheet &&
        choice(
          "separator",
          separators.find(([mark]) => mark === table?.separator)?.[1],
          separators,
        )}
      {choice("decimal", formats("number"), [
        [".", "1,234.5"],
        [",", "1.234,5"],
      ])}
      {choice("dates", formats("date"), [
        ["dmy", "31/12/2021"],
        ["mdy", "12/31/2021"],
        ["ymd", "21-12-31"],
      ])}
      {year !== undefined && count("year", Number(year))}
      {count("skip", table?.skip)}
      {count("header", table?.header)}
      <Switch
        label={translate(DATA.wide)}
        checked={options.wide ?? table?.wide}
        onToggle={(on) => change({ wide: on ?? false })}
      />
      {filters.slice(0, 4).map(({ name, distinct }) => (
        <Choice
          key={name}
          label={translate(DATA.only, { name })}
          value={options.filter?.[name] ?? ""}
          options={[
            ["", translate(DATA.all)],
            ...distinct.map((text): [string, string] => [text, text]),
          ]}
          onChoose={(chosen) => filter(name, chosen)}
        />
      ))}
    </fieldset>
  );
}

export function Preview({ table }: { table: Table }): JSX.Element {
  const [columns, count] = [table.columns.slice(0, 40), table.columns[0]?.values.length ?? 0];
  const places = [...new Set([0, 1, 2, 3, count - 2, count - 1])]
    .filter((at) => at >= 0 && at < count)
    .sort((a, b) => a - b);
  const rows = places.map((at): Cell[] => columns.map(({ values }) => values[at] ?? ""));
  if (count > places.length)
    rows.splice(
      4,
      0,
      columns.map(() => "⋮"),
    );
  const head = columns.map(({ name, kind }) =>
    kind === "text" ? `${name} (${translate(DATA.text)})` : name,
  );
  return (
    <div class="preview">
      <TableView
        table={{ kind: "table", caption: translate(DATA.preview, { count }), head, rows }}
      />
    </div>
  );
}
