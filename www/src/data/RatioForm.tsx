import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Table } from "#library/data-types.js";
import { Choice } from "../controls/Choice.js";
import { useJob } from "../engine/jobs.js";
import { COMMON } from "../i18n/phrases/common.js";
import { DATA } from "../i18n/phrases/data.js";
import { job } from "../shared/job.js";
import { lastOf } from "../shared/lists.js";
import { inputsOf } from "../shared/names.js";
import { rounded } from "../shared/numbers.js";
import type { Description } from "../shared/results.js";
import { translate } from "../state/locale.js";
import { commit, state } from "../state/store.js";
import { columnOptions, numbersIn } from "./columns.js";

/** As many as the data could hold, without the noise of the division. */
const RATIO_DIGITS = 10;

/** Sets a parameter to the ratio of two columns' means. */
export function RatioForm({ table, model }: { table: Table; model: Description }): JSX.Element {
  const columns = columnOptions(table, "number");
  const inputs = inputsOf(model);
  const [key, setKey] = useState(inputs[0]?.key ?? "");
  const [numerator, setNumerator] = useState(columns[0]?.[0] ?? "");
  const [denominator, setDenominator] = useState(lastOf(columns)?.[0] ?? "");

  const ratioJob = job(
    [["ratioOfMeans", numbersIn(table, numerator), numbersIn(table, denominator)]],
    ([{ value }]) => value,
  );
  const { result: ratio = Number.NaN, isBusy } = useJob(ratioJob);
  const value = rounded(ratio, RATIO_DIGITS);
  const accept = (): void => commit({ set: new Map([...state.peek().set, [key, value]]) });

  return (
    <div class="toolbar">
      <Choice
        label={translate(COMMON.parameter)}
        value={key}
        options={inputs.map((one) => [one.key, one.shown])}
        onChoose={setKey}
      />
      <Choice
        label={translate(DATA.meanOf)}
        value={numerator}
        options={columns}
        onChoose={setNumerator}
      />
      <Choice
        label={translate(DATA.over)}
        value={denominator}
        options={columns}
        onChoose={setDenominator}
      />
      <button type="button" disabled={isBusy || !Number.isFinite(value)} onClick={accept}>
        {translate(DATA.setTo, { value })}
      </button>
    </div>
  );
}
