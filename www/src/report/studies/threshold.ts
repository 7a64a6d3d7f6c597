// The values of a parameter at which R0 = 1, and R0 against that parameter.

import type { Threshold } from "#library/study-types.js";
import type { Locale } from "../../i18n/locale.js";
import { labelledName } from "../../i18n/names.js";
import { EXPLORE } from "../../i18n/phrases/explore.js";
import type { Mark } from "../../shared/chart-spec.js";
import { columnOf } from "../../shared/chart-spec.js";
import { job } from "../../shared/job.js";
import { plainName } from "../../shared/names.js";
import { requestOf } from "../../shared/request.js";
import type { Input } from "../../shared/results.js";
import type { ChartBlock, Rich } from "../blocks.js";
import { heading, notices, paragraph, sentence } from "../blocks.js";
import { THEME, WARM } from "../charts/palette.js";
import * as math from "../formula.js";
import { decidingR0, isAboutWhatR0LeavesOut, periodicNote } from "../periodic-remarks.js";
import type { Section, Subject } from "../subject.js";
import { intervalRequest, variedParameter } from "../subject.js";

/**
 * Towards a rate of zero R0 may grow without bound, and the rest of the curve would be flattened.
 * So the chart stops at a multiple of the greatest value after the first part of the range.
 */
const SHARE_NEAR_START = 0.1;
const HEADROOM = 3;

function conclusions(locale: Locale, found: Threshold, name: string): Rich[] {
  const { values, rising, from, to, least, greatest } = found;
  if (values.length > 0) {
    return values.map((root, index) => {
      const value = `${name} = ${locale.number(root, 6)}`;
      const phrase = rising[index] ? EXPLORE.rises : EXPLORE.falls;
      return sentence(locale, phrase, { R0IsOne: math.R0_IS_ONE, value });
    });
  }

  const gaps = { R0: math.R0, name, from, to, least };
  if (least > 1) return [sentence(locale, EXPLORE.neverEnough, gaps)];
  if (greatest < 1) return [sentence(locale, EXPLORE.alwaysEnough, gaps)];
  return [];
}

function thresholdChart(
  locale: Locale,
  parameter: Input,
  found: Threshold,
  present: number | undefined,
): ChartBlock {
  const { translate, number } = locale;
  const name = plainName(parameter.symbol);
  const marks = found.values.map(
    (value): Mark => ({ at: [value, 1], colour: WARM, label: `${name} = ${number(value)}` }),
  );
  if (present !== undefined && parameter.value >= found.from && parameter.value <= found.to) {
    const label = translate(EXPLORE.present);
    marks.push({ at: [parameter.value, present], colour: THEME.ink, hollow: true, label });
  }

  const end = found.from + SHARE_NEAR_START * (found.to - found.from);
  const isLater = (value: number, index: number): boolean =>
    Number.isFinite(value) && (found.parameter[index] ?? end) >= end;
  const later = found.r0.filter(isLater);
  const ceiling = HEADROOM * Math.max(1, present ?? 0, ...later);
  const heights = found.r0.map((value) => (value <= ceiling ? value : null));
  return {
    kind: "chart",
    caption: translate(EXPLORE.against, { name }),
    height: 260,
    spec: {
      x: { title: labelledName(locale, parameter), tight: true },
      y: { title: "R₀", include: [0, 1] },
      columns: [columnOf(found.parameter), columnOf(heights)],
      lines: [{ x: 0, y: 1, colour: THEME.ink, width: 2, name: "R₀" }],
      rules: [{ y: 1 }],
      marks,
    },
    legend: [],
  };
}

export function thresholdSection(subject: Subject, locale: Locale): Section | undefined {
  const parameter = variedParameter(subject);
  if (!parameter) return undefined;

  const [text, options] = intervalRequest(subject, parameter);
  return job(
    [
      ["threshold", text, { ...options, periodic: true }],
      ["r0", ...requestOf(subject.text, subject.settings)],
    ],
    ([{ value: found, error }, { value: present }]) => {
      const name = plainName(parameter.symbol);
      const title = heading(locale.translate(EXPLORE.threshold, { name }));
      if (!found) return [title, ...notices(locale, [error])];

      const sentences = conclusions(locale, found, name);
      const warnings = found.warnings.filter(
        ({ code }) =>
          code === "partly-undefined" ||
          code === "many-thresholds" ||
          (code === "no-threshold" && sentences.length === 0),
      );
      return [
        title,
        ...periodicNote(locale, found.period, subject.model.time),
        paragraph(...sentences),
        ...notices(locale, [...found.warnings.filter(isAboutWhatR0LeavesOut), ...warnings]),
        thresholdChart(locale, parameter, found, present && decidingR0(present)),
      ];
    },
  );
}
