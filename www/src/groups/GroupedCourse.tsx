// The peaks and final values of a model with groups.

import type { JSX } from "preact";
import type { Solution } from "../report/charts/solution.js";
import { totalsOf } from "../report/groups/totals.js";
import { Course } from "../results/Course.js";
import { presentCharted } from "./charted.js";

export default function GroupedCourse({ drawn }: { drawn: Solution }): JSX.Element | null {
  const shown = presentCharted.value;
  if (!shown) return null;

  // An outbreak ends in all the groups together, whichever of them are drawn.
  const description = { ...drawn.description, compartments: totalsOf(drawn.description) };
  return <Course drawn={shown.listed} whole={{ ...drawn, description }} />;
}
