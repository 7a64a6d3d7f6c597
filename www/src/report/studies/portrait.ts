// Trajectories in the plane of two compartments, with the equilibria.

import type { Equilibrium } from "#library/types.js";
import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { COMMON } from "../../i18n/phrases/common.js";
import { EXPLORE } from "../../i18n/phrases/explore.js";
import type { Curve, Mark } from "../../shared/chart-spec.js";
import { job } from "../../shared/job.js";
import { plainName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Input, Trajectory } from "../../shared/results.js";
import type { ChartBlock } from "../blocks.js";
import { heading, notices } from "../blocks.js";
import { COOL, THEME, WARM } from "../charts/palette.js";
import { amountOf } from "../groups/totals.js";
import type { Section, Subject } from "../subject.js";
import { phasePlane } from "../subject.js";

const OWN_RUN = { colour: WARM, width: 2.5 };
const OTHER_RUN = { colour: COOL, width: 1 };

function portraitChart(
  locale: Locale,
  { x, y }: { x: Input; y: Input },
  trajectories: readonly Trajectory[],
  equilibria: readonly Equilibrium[],
): ChartBlock {
  const { translate } = locale;
  const ownName = translate(EXPLORE.ownRun);
  const otherName = translate(EXPLORE.otherRuns);

  const lines = trajectories.map((_, index): Curve => {
    const columns = { x: 2 * index, y: 2 * index + 1, arrow: true };
    if (index === 0) return { ...columns, ...OWN_RUN, name: `${ownName} ` };
    return { ...columns, ...OTHER_RUN, name: `${otherName} ${index}` };
  });
  const marks = equilibria.map(
    ({ state, kind, verdict, verdictAtFixedTotals }): Mark => ({
      at: [amountOf(x, state), amountOf(y, state)],
      colour: THEME.ink,
      hollow: (verdictAtFixedTotals ?? verdict) !== "stable",
      label: translate(COMMON[kind]),
    }),
  );
  const markLegend: ChartBlock["legend"] = [
    { colour: THEME.ink, shape: "dot", label: translate(EXPLORE.stableState) },
    { colour: THEME.ink, shape: "ring", label: translate(EXPLORE.otherState) },
  ];

  return {
    kind: "chart",
    caption: translate(EXPLORE.trajectories, { x: plainName(x.symbol), y: plainName(y.symbol) }),
    height: 380,
    spec: {
      x: { title: labelledName(locale, x), include: [0] },
      y: { title: labelledName(locale, y), include: [0] },
      columns: trajectories.flat(),
      // The model's own run comes first, and is drawn last.
      lines: lines.reverse(),
      marks,
    },
    legend: [
      { ...OWN_RUN, label: ownName },
      { ...OTHER_RUN, label: otherName },
      ...(marks.length > 0 ? markLegend : []),
    ],
  };
}

export function portraitSection(subject: Subject, locale: Locale): Section | undefined {
  const { x, y } = phasePlane(subject);
  if (!x || !y || subject.model.compartments.length < 2) return undefined;

  const [text, values] = requestOf(subject.text, subject.settings);
  return job(
    [
      ["portrait", text, { ...values, until: subject.settings.until, x: x.name, y: y.name }],
      ["stability", text, values],
      ["r0", text, values],
    ],
    ([{ value: trajectories, error }, { value: found }, { value: r0 }]) => {
      const title = heading(locale.translate(EXPLORE.portrait));
      if (!trajectories) return [title, ...notices(locale, [error])];
      // With seasons or pulses, the paths do not tend to the equilibria of the frozen model.
      const equilibria = found && !r0?.periodic ? found.equilibria : [];
      return [title, portraitChart(locale, { x, y }, trajectories, equilibria)];
    },
  );
}
