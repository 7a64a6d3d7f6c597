import type { Branch } from "#library/study-types.js";
import { GAIN, LOSS, THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, heading, type Key, notices, paragraph } from "../document/blocks.js";
import { number, say } from "../i18n/language.js";
import type { Description } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { intervalOf, shown, varied } from "./choices.js";
import { words, write } from "./phrases.js";

function look({ kind, stable }: Branch): Key & { width: number } {
  const label = `${say(kind)}, ${say(stable ? "stable" : "unstable")}`;
  return {
    label,
    colour: kind === "endemic" ? GAIN : LOSS,
    dash: stable ? [] : [7, 5],
    width: kind === "endemic" ? 2 : 3,
  };
}

export function bifurcation(model: Description): Job<Block[]> | undefined {
  const [parameter, compartment, { byr0 }] = [varied(model), shown(model), state.value];
  if (!parameter || !compartment) return undefined;
  return job([["bifurcation", ...intervalOf(parameter)]], ([{ value: found, error }]) => {
    if (!found) return [heading(write("bifurcation")), ...notices([error])];
    const { branches, points } = found;
    const [name, height] = [plainName(parameter.symbol), compartment.name];
    const directions = [...new Set(points.flatMap(({ direction }) => direction ?? []))];
    const chart: Block = {
      kind: "chart",
      caption: words("branches", { name: byr0 ? "R₀" : name }),
      spec: {
        x: byr0
          ? { title: "R₀", tight: true }
          : { title: titled(parameter), tight: true, include: [found.from, found.to] },
        y: { title: titled(compartment), include: [0] },
        columns: branches
          .flatMap((branch) => [byr0 ? branch.r0 : branch.parameter, branch.state[height] ?? []])
          .map((values) => Float64Array.from(values)),
        lines: branches.map((branch, at) => ({
          ...look(branch),
          name: look(branch).label,
          x: 2 * at,
          y: 2 * at + 1,
        })),
        marks: points.map((point) => {
          const x = byr0 ? point.r0 : point.parameter;
          return {
            at: [x, point.state[height] ?? Number.NaN],
            colour: THEME.ink,
            label: `${words(point.kind)} ${number(x)}`,
          };
        }),
      },
      legend: [...new Map(branches.map(look).map((key) => [key.label, key])).values()],
    };
    const rows = points.map((point) => [
      words(point.kind),
      point.parameter,
      point.r0,
      point.state[height] ?? Number.NaN,
    ]);
    const table: Block = {
      kind: "table",
      caption: words("points"),
      head: [words("kind"), name, "R₀", plainName(compartment.symbol)],
      rows,
    };
    return [
      heading(write("bifurcation")),
      paragraph(
        ...(points.length > 0
          ? directions.map((direction) => write(direction))
          : [write("noPoints")]),
      ),
      ...notices(
        found.warnings.filter(({ code }) => ["branch-stops", "search-incomplete"].includes(code)),
      ),
      chart,
      ...(points.length > 0 ? [table] : []),
    ];
  });
}
