import type { R0, Simulation } from "#library/types.js";
import { runStyle, type Style } from "../chart/palette.js";
import { titled } from "../chart/run-blocks.js";
import { type Block, type Cell, type ChartBlock, heading, paragraph } from "../document/blocks.js";
import { shown } from "../explore/choices.js";
import { COMMON } from "../i18n/phrases/common.js";
import { COMPARISON } from "../i18n/phrases/comparison.js";
import { timeAxisOf } from "../i18n/time.js";
import type { Description, Input } from "../shared/calls.js";
import type { Call, Job, Outcome } from "../shared/job.js";
import { job } from "../shared/job.js";
import { lastOf } from "../shared/lists.js";
import { explain, locale, number, translate } from "../state/locale.js";
import { state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import { listsOf, scenarioRuns, valueRuns } from "./runs.js";
import { solvers } from "./solvers.js";

const MOST_RUNS = 37;

interface Finished extends Style {
  name: string;
  run: Simulation;
  r0: number | undefined;
  isBaseline: boolean;
}

function overlay(
  model: Description,
  compartment: Input,
  runs: Finished[],
  caption: string,
  top: number,
): ChartBlock {
  return {
    kind: "chart",
    caption,
    spec: {
      x: timeAxisOf(locale.value, model.time),
      y: { title: titled(compartment), log: state.value.log, include: [0, top] },
      columns: runs.flatMap(({ run }) => [
        run.t,
        run.series[compartment.name] ?? new Float64Array(),
      ]),
      lines: runs.map(({ colour, dash, width, name }, at) => ({
        x: 2 * at,
        y: 2 * at + 1,
        colour,
        dash,
        width,
        name,
      })),
    },
    legend:
      runs.length > 1
        ? runs.map(({ colour, dash, width, name }) => ({ colour, dash, width, label: name }))
        : [],
  };
}

function outcomes({ compartments }: Description, compartment: Input, runs: Finished[]): Block[] {
  const peers = compartments.filter(({ population }) => population === compartment.population);
  const total = (run?: Simulation): number =>
    run ? peers.reduce((sum, { name }) => sum + (run.infections?.[name] ?? 0), 0) : Number.NaN;
  const baseline = total(runs.find(({ isBaseline }) => isBaseline)?.run);
  const end = ({ outbreak, t }: Simulation): Cell =>
    outbreak?.end ??
    (outbreak?.began
      ? translate(COMPARISON.notEnded, { time: lastOf(t) ?? 0 })
      : translate(COMPARISON.noOutbreak));
  const row = ({ name, run, r0 = Number.NaN }: Finished): Cell[] => [
    name,
    r0,
    run.peak[compartment.name] ?? 0,
    run.peakTime[compartment.name] ?? 0,
    total(run),
    baseline - total(run),
    end(run),
  ];
  const [name, threshold = 1] = [plainName(compartment.symbol), runs[0]?.run.outbreak?.threshold];
  const head = [
    translate(COMPARISON.run),
    "R₀",
    translate(COMPARISON.peakOf, { name }),
    translate(COMMON.peakTime),
    translate(COMPARISON.infections),
    translate(COMPARISON.averted),
    translate(COMPARISON.ends),
  ];
  const level = threshold === 1 ? translate(COMMON.onePerson) : number(threshold, 3);
  return [
    { kind: "table", caption: translate(COMPARISON.outcomes), head, rows: runs.map(row) },
    paragraph([translate(COMPARISON.rule, { name, level })]),
  ];
}

/** One compartment across several runs, and a table of their outcomes. */
export function comparison(model: Description): Job<Block[]> | undefined {
  const [compartment, { compare, panels, method, step, until }] = [shown(model), state.value];
  if (!compartment) return undefined;
  if (compare === "solvers") return solvers(model, compartment);
  const title = heading([translate(COMPARISON.heading)]);
  const lists = compare === "values" ? listsOf(model) : [];
  const count =
    compare === "values"
      ? lists.reduce((product, [, values]) => product * values.length, 1) + 1
      : scenarioRuns(model).length;
  if (count > MOST_RUNS)
    return job([], () => [
      title,
      { kind: "notice", text: [translate(COMPARISON.tooMany, { count, limit: MOST_RUNS })] },
    ]);

  const runs = compare === "values" ? valueRuns(model) : scenarioRuns(model);
  const calls = runs.flatMap(({ text, values }): Call[] => [
    ["trace", text, { ...values, method, step, until, infections: true }],
    ["r0", text, values],
  ]);
  return job(calls, (all) => {
    const pairs = runs.map(({ name }, at) => ({
      name,
      at,
      traced: all[2 * at] as Outcome<Simulation>,
      r0: (all[2 * at + 1] as Outcome<R0>).value?.value,
    }));
    const finished = pairs.flatMap(({ name, at, traced: { value: run }, r0 }) =>
      run ? [{ ...runStyle(at), name, run, r0, isBaseline: at === 0 }] : [],
    );
    const remarks = pairs.flatMap(({ name, traced: { value, error } }) => {
      const faults = error ? [error] : value.warnings.filter(({ args }) => "time" in args);
      return faults.map(
        (fault): Block => ({ kind: "notice", text: [`${name}: ${explain(fault)}`] }),
      );
    });
    const top = Math.max(...finished.map(({ run }) => run.peak[compartment.name] ?? 0));
    const small = finished.filter(({ isBaseline }) => !(isBaseline && compare === "values"));
    const panel = (one: Finished): ChartBlock => ({
      ...overlay(
        model,
        compartment,
        [{ ...one, colour: compartment.colour, dash: [] }],
        one.name,
        top,
      ),
      height: 190,
    });
    const chart: Block = panels
      ? {
          kind: "panels",
          charts: small.map(panel),
          columns: Math.min(4, lists[1]?.[1].length ?? 3),
        }
      : overlay(
          model,
          compartment,
          finished,
          translate(COMPARISON.overlay, { name: titled(compartment) }),
          top,
        );
    return [title, ...remarks, chart, ...outcomes(model, compartment, finished)];
  });
}
