import type { JSX } from "preact";
import { Key } from "../chart/Key.js";
import { amount } from "../chart/Legend.js";
import { styled } from "../chart/palette.js";
import { courseTable } from "../chart/run-blocks.js";
import { Exports } from "../export/Exports.js";
import { COMMON } from "../i18n/phrases/common.js";
import { dateAt, moment } from "../i18n/time.js";
import { label, locale, number, translate } from "../state/locale.js";
import type { Drawn } from "../state/results.js";
import { Name, plainName } from "../text/Name.js";
import { Scrolls } from "../text/Scrolls.js";

export function ending({
  run: { outbreak, t },
  description: { compartments, time },
}: Drawn): string {
  if (!outbreak) return "";
  const infected = compartments
    .filter((one) => one.infected)
    .map(({ symbol }) => plainName(symbol));
  // A short sum is kept on one line.
  const plus = infected.length > 2 ? " + " : "\u00a0+\u00a0";
  return translate(
    COMMON[
      !outbreak.began ? "outbreakNever" : outbreak.end === null ? "outbreakGoesOn" : "outbreakEnds"
    ],
    {
      names: (infected.length > 8 ? [...infected.slice(0, 3), "…"] : infected).join(plus),
      level: outbreak.threshold === 1 ? translate(COMMON.onePerson) : number(outbreak.threshold, 3),
      moment: moment(locale.value, outbreak.end ?? t[t.length - 1] ?? 0, time),
    },
  );
}

/** The peak and the final value of each compartment, and when the outbreak ends. */
export function Course({ drawn }: { drawn: Drawn }): JSX.Element {
  const { run, description } = drawn;
  return (
    <section>
      <h2>{translate(COMMON.course)}</h2>
      <Scrolls>
        <table class="course">
          <thead>
            <tr>
              {(["compartment", "peak", "peakTime", "final"] as const).map((key) => (
                <th key={key} scope="col">
                  {translate(COMMON[key])}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {styled(description.compartments).map((one) => {
              const [peak = 0, t = 0, last = 0] = [
                run.peak[one.name],
                run.peakTime[one.name],
                run.final[one.name],
              ];
              return (
                <tr key={one.name}>
                  <th scope="row">
                    <Key look={one} /> <Name symbol={one.symbol} />{" "}
                    <span class="label">{label(one.label ?? "")}</span>
                  </th>
                  <td>{number(peak)}</td>
                  <td>
                    {number(t)} <small>{dateAt(locale.value, t, description.time)}</small>
                  </td>
                  <td>{amount(last, peak)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </Scrolls>
      <Exports what={() => courseTable(drawn)} />
      <p>{ending(drawn)}</p>
    </section>
  );
}
