// The headline of a model that repeats in time. It is fetched when one is first shown.

import type { JSX } from "preact";
import type { PeriodicR0, R0 } from "#library/types.js";
import { periodText } from "../i18n/period.js";
import { COMMON } from "../i18n/phrases/common.js";
import { PERIODIC } from "../i18n/phrases/periodic.js";
import { locale, translate } from "../state/locale.js";
import { results } from "../state/results.js";
import { R0Lines, reproductionNumber } from "./R0Lines.js";
import { isOpenQuestion } from "./r0-warnings.js";

interface Props {
  r0: R0;
  periodic: PeriodicR0;
}

export default function PeriodicLines({ r0, periodic }: Props): JSX.Element {
  const period = periodText(locale.value, periodic.period, results.value?.current.value?.time);
  const sentences = [translate(isOpenQuestion(r0) ? COMMON.r0Undecided : PERIODIC[periodic.side])];
  if (r0.spreaders.length > 0) sentences.push(translate(PERIODIC.spreaders));
  return (
    <R0Lines
      subscript="0"
      value={reproductionNumber(periodic.value, periodic.side)}
      scope={translate(PERIODIC.overPeriod, { period })}
      second={translate(PERIODIC.frozen, { value: reproductionNumber(r0.value, r0.side) })}
      meaning={sentences.join(" ")}
    />
  );
}
