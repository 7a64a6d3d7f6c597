// Runs exported scripts in Python with SciPy and in Octave.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const RUNNERS = {
  python: { command: process.env.PYTHON ?? "python3", file: "model.py" },
  matlab: { command: "octave-cli", file: "model.m" },
};
export const DIALECTS = Object.keys(RUNNERS);

/** This ends a script that hangs. It is far above what a busy machine needs. */
const TIMEOUT_MS = 180_000;

const folder = mkdtempSync(join(tmpdir(), "wabah-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

// With no display, the chart is left out: Octave gets functions that draw nothing.
for (const name of ["plot", "legend", "xlabel"]) {
  writeFileSync(join(folder, `${name}.m`), `function ${name}(varargin)\nend\n`);
}

/** What a command prints. */
export function run(command, ...args) {
  const env = { ...process.env, MPLBACKEND: "Agg" };
  const options = { cwd: folder, encoding: "utf8", stdio: "pipe", env, timeout: TIMEOUT_MS };
  return execFileSync(command, args, options);
}

/** The last state that a script prints, in the order of the compartments. */
export function finalValues(dialect, script) {
  const { command, file } = RUNNERS[dialect];
  writeFileSync(join(folder, file), script);
  const printed = run(command, file);
  return [...printed.matchAll(/^\w+ = (.*)$/gm)].map(([, value]) => Number(value));
}
