import type { Branch } from "#library/study-types.js";
import { GAIN, LOSS, THEME } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, heading, type Key, notices, paragraph, sentence } from "../document/blocks.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPLORE } from "../i18n/phrases/explore.js";
import type { Description } from "../shared/calls.js";
import type { Job } from "../shared/job.js";
import { job } from "../shared/job.js";
import { locale, number, translate } from "../state/locale.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { intervalOf, shown, varied } from "./choices.js";

function look({ kind, stable }: Branch): Key & { width: number } {
  const label = `${translate(COMMON[kind])}, ${translate(stable ? COMMON.stable : COMMON.unstable)}`;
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
    if (!found) return [heading(sentence(locale.value, EXPLORE.bifurcation)), ...notices([error])];
    const { branches, points } = found;
    const [name, height] = [plainName(parameter.symbol), compartment.name];
    const directions = [...new Set(points.flatMap(({ direction }) => direction ?? []))];
    const chart: Block = {
      kind: "chart",
      caption: translate(EXPLORE.branches, { name: byr0 ? "R₀" : name }),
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
            label: `${translate(EXPLORE[point.kind])} ${number(x)}`,
          };
        }),
      },
      legend: [...new Map(branches.map(look).map((key) => [key.label, key])).values()],
    };
    const rows = points.map((point) => [
      translate(EXPLORE[point.kind]),
      point.parameter,
      point.r0,
      point.state[height] ?? Number.NaN,
    ]);
    const table: Block = {
      kind: "table",
      caption: translate(EXPLORE.points),
      head: [translate(EXPLORE.kind), name, "R₀", plainName(compartment.symbol)],
      rows,
    };
    return [
      heading(sentence(locale.value, EXPLORE.bifurcation)),
      paragraph(
        ...(points.length > 0
          ? directions.map((direction) => sentence(locale.value, EXPLORE[direction]))
          : [sentence(locale.value, EXPLORE.noPoints)]),
      ),
      ...notices(
        found.warnings.filter(({ code }) => ["branch-stops", "search-incomplete"].includes(code)),
      ),
      chart,
      ...(points.length > 0 ? [table] : []),
    ];
  });
}
