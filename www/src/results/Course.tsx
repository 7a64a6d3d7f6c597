import type { JSX } from "preact";
import { compartmentValue } from "../chart/Legend.js";
import { Swatch } from "../chart/Swatch.js";
import { Exports } from "../export/Exports.js";
import { COMMON } from "../i18n/phrases/common.js";
import { dateAt } from "../i18n/time.js";
import type { StyledInput } from "../report/charts/palette.js";
import { styled } from "../report/charts/palette.js";
import type { Solution } from "../report/charts/solution.js";
import { COURSE_HEAD, courseTable } from "../report/charts/solution.js";
import { outbreakRemark } from "../report/remarks.js";
import { label, locale, number, translate } from "../state/locale.js";
import { Name } from "../text/Name.js";
import { ScrollBox } from "../text/ScrollBox.js";

function CourseRow({
  drawn,
  compartment,
}: {
  drawn: Solution;
  compartment: StyledInput;
}): JSX.Element {
  const { run, description } = drawn;
  const peak = run.peak[compartment.name] ?? 0;
  const peakTime = run.peakTime[compartment.name] ?? 0;
  return (
    <tr>
      <th scope="row">
        <Swatch look={compartment} /> <Name symbol={compartment.symbol} />{" "}
        <span class="label">{label(compartment.label ?? "")}</span>
      </th>
      <td>{number(peak)}</td>
      <td>
        {number(peakTime)} <small>{dateAt(locale.value, peakTime, description.time)}</small>
      </td>
      <td>{compartmentValue(run.final[compartment.name] ?? 0, peak)}</td>
    </tr>
  );
}

interface Props {
  drawn: Solution;
  /** The whole model, if only some of its groups are drawn. */
  whole?: Solution;
}

/** The peak and the final value of each compartment, and when the outbreak ends. */
export function Course({ drawn, whole = drawn }: Props): JSX.Element {
  return (
    <section>
      <h2>{translate(COMMON.course)}</h2>
      <ScrollBox>
        <table class="course">
          <thead>
            <tr>
              {COURSE_HEAD.map((phrase, column) => (
                <th key={column} scope="col">
                  {translate(phrase)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {styled(drawn.description.compartments).map((compartment) => (
              <CourseRow key={compartment.name} drawn={drawn} compartment={compartment} />
            ))}
          </tbody>
        </table>
      </ScrollBox>
      <Exports block={courseTable(locale.value, drawn)} />
      <p>{outbreakRemark(locale.value, whole)}</p>
    </section>
  );
}
