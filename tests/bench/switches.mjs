// How the time of a run grows with the number of its switches in time.
import { simulate } from "../support/library.mjs";
import { medianTimes, printTable } from "./timing.mjs";

const FEW = 800;
const ROUNDS = 5;
const HORIZON = 200;

const SIR = `
  dI/dt = β S I/N - γ I
  N = 1e6; γ = 0.1; S(0) = N - 100; I(0) = 100
  time: 0 to ${HORIZON}`;

/** `count` times within the run. */
const timesOf = (count) =>
  Array.from({ length: count }, (_, k) => ((HORIZON * (k + 1)) / (count + 1)).toFixed(4));

const sign = (k) => (k % 2 === 0 ? "+" : "-");

/** Each kind of model, from the times of its switches. */
const MODELS = {
  "Steps in a rate": (times) => {
    const steps = times.map((time, k) => `${sign(k)} 0.1 step(t - ${time})`);
    return `dS/dt = -β S I/N\nβ = 0.2 ${steps.join(" ")}${SIR}`;
  },
  "Steps in an equation": (times) => {
    const terms = times.map((time) => `- v S step(t - ${time})`);
    return `dS/dt = -β S I/N ${terms.join(" ")}\nβ = 0.3; v = 1e-6${SIR}`;
  },
  "Points in a table": (times) => {
    const values = times.map((_, k) => (k % 2 === 0 ? 0.2 : 0.3));
    const table = `interpolate(t, [${times.join(", ")}], [${values.join(", ")}])`;
    return `dS/dt = -β S I/N\nβ = ${table}${SIR}`;
  },
};

const running = (text) => () => simulate(text);

/** A new comment makes a new text, which must be read again. */
function reading(text) {
  let version = 0;
  return () => simulate(`${text}\n# ${version++}`);
}

export function switches() {
  const rows = [];
  for (const [name, textOf] of Object.entries(MODELS)) {
    const few = textOf(timesOf(FEW));
    const many = textOf(timesOf(10 * FEW));

    const kept = medianTimes({ few: running(few), many: running(many) }, { rounds: ROUNDS });
    const anew = medianTimes({ few: reading(few), many: reading(many) }, { rounds: ROUNDS });
    rows.push([name, kept.few, kept.many / kept.few, anew.few, anew.many / anew.few]);
  }

  const head = ["Switches", "Run, ms", "× time", "Reading and run, ms", "× time"];
  printTable(`${FEW} switches in time, and ten times as many.`, head, rows);
}
