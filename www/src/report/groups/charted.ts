// The curves that are drawn of a model with groups: each family's total over the chosen groups, or
// one family with a curve for each group.

import type { Locale } from "../../i18n/locale.js";
import { GROUPS } from "../../i18n/phrases/groups.js";
import { spliced } from "../../shared/lists.js";
import { splitName } from "../../shared/names.js";
import type { Description, InputFamily, ShownInput } from "../../shared/results.js";
import type { Settings } from "../../shared/settings.js";
import type { Style, StyledInput } from "../charts/palette.js";
import { DASHES, mapChannels, styled } from "../charts/palette.js";
import type { Solution } from "../charts/solution.js";
import type { Selection } from "./families.js";
import { groupsAlong } from "./families.js";
import { sumOfMembers, totalsOf, withTotals } from "./totals.js";

export type GroupSettings = Pick<Settings, "groups" | "split">;

/** The sixteen age bands of published contact matrices are all drawn. More could not be told apart. */
const MOST_CURVES = 16;
/** The first group is mixed with this much white, and the last with this much black. */
const LIGHTEST = 0.35;
const DARKEST = 0.5;
const WIDTHS = { dashed: 2.25, solid: 1.6 };

/** One family, to be drawn with a curve for each group of one of its sets. */
export interface Breakdown {
  family: InputFamily;
  /** A place in the model's `groups`. */
  set: number;
  /** What a link calls it. */
  key: readonly [family: string, index: string];
}

/** Every way to break one of the model's families down. */
export function breakdownsOf(model: Description): Breakdown[] {
  return totalsOf(model).flatMap(({ family: place, ascii }) => {
    const family = model.families[place ?? -1];
    if (!family) return [];
    return [...new Set(family.sets)].map(
      (set): Breakdown => ({ family, set, key: [ascii, model.groups[set]?.indices[0] ?? ""] }),
    );
  });
}

/** The one that the settings ask for. With no index, it is by the family's first. */
export function chosenBreakdown(
  model: Description,
  { split }: GroupSettings,
): Breakdown | undefined {
  if (!split) return undefined;
  const [name, index] = split;
  return breakdownsOf(model).find(
    ({ key, set }) => key[0] === name && (!index || model.groups[set]?.indices.includes(index)),
  );
}

/** The place of the group that the settings choose from a set, if they choose one that it has. */
export function chosenGroup(
  model: Description,
  { groups: choices = [] }: GroupSettings,
  set: number,
): number | undefined {
  const { indices = [], groups = [] } = model.groups[set] ?? {};
  const [, group = ""] = choices.find(([index]) => indices.includes(index)) ?? [];
  return groups.includes(group) ? groups.indexOf(group) : undefined;
}

/** Of two indices over one set, as in the residents of a who are now in b, the first is fixed. */
function selectionIn(model: Description, settings: GroupSettings, family: InputFamily): Selection {
  return family.sets.map((set, index) =>
    family.sets.indexOf(set) === index ? chosenGroup(model, settings, set) : undefined,
  );
}

/** A shade of the family's colour, from light to dark. A few groups also differ in their dashes. */
function shadeOf(colour: number, group: number, count: number): Style {
  const towardsBlack = count > 1 ? (group / (count - 1)) * (LIGHTEST + DARKEST) - LIGHTEST : 0;
  const shade = mapChannels(colour, (level) =>
    towardsBlack < 0 ? level - towardsBlack * (255 - level) : level * (1 - towardsBlack),
  );
  if (count > DASHES.length) return { colour: shade, dash: [], width: WIDTHS.solid };
  return { colour: shade, dash: DASHES[group] ?? [], width: WIDTHS.dashed };
}

function curvesByGroup(
  model: Description,
  settings: GroupSettings,
  { family, set }: Breakdown,
): StyledInput[] {
  const index = family.sets.indexOf(set);
  const groups = groupsAlong(model, family)[index] ?? [];
  const selection = selectionIn(model, settings, family);
  const members = styled(model.compartments).filter(
    (compartment) => model.families[compartment.family ?? -1] === family,
  );

  return groups.flatMap((_, group) => {
    const sum = sumOfMembers(model, family, members, spliced(selection, index, group));
    if (!sum) return [];
    const brackets = sum.name.slice(family.name.length).replaceAll(", ", ",");
    const ascii = splitName(sum.ascii).family + brackets;
    // A label that every curve shares would only crowd the legend.
    const label = family.label === null ? sum.label : null;
    return { ...sum, ...shadeOf(sum.colour, group, groups.length), ascii, label };
  });
}

/** Numbered groups are ages or stages, for which an even sample stands better than the highest. */
function isNumbered(model: Description, { set }: Breakdown): boolean {
  return model.groups[set]?.groups.every((group) => /^-?\d+$/.test(group)) ?? false;
}

function evenlySpaced(curves: readonly ShownInput[]): ShownInput[] {
  const spacing = (curves.length - 1) / (MOST_CURVES - 1);
  const places = Array.from({ length: MOST_CURVES }, (_, place) => Math.round(place * spacing));
  return curves.filter((_, place) => places.includes(place));
}

function highest(curves: readonly ShownInput[], peaks: Record<string, number>): ShownInput[] {
  const ranked = [...curves].sort((a, b) => (peaks[b.name] ?? 0) - (peaks[a.name] ?? 0));
  return curves.filter((curve) => ranked.indexOf(curve) < MOST_CURVES);
}

/** The solution with these in place of its compartments. */
export function showing({ description, run }: Solution, compartments: ShownInput[]): Solution {
  return { description: { ...description, compartments }, run: withTotals(run, compartments) };
}

export interface Charted {
  /** Every curve that the settings ask for. */
  listed: Solution;
  /** As many of them as a chart can hold. */
  drawn: Solution;
  /** Says which those are, if they are not all. */
  remark(locale: Locale): string | undefined;
}

/** What to draw of a solution. A model with no groups keeps its compartments. */
export function charted(solution: Solution, settings: GroupSettings): Charted {
  const model = solution.description;
  const breakdown = chosenBreakdown(model, settings);
  const curves = breakdown
    ? curvesByGroup(model, settings, breakdown)
    : totalsOf(model, (family) => selectionIn(model, settings, family));
  const listed = showing(solution, curves);
  if (!breakdown || curves.length <= MOST_CURVES) {
    return { listed, drawn: listed, remark: () => undefined };
  }

  const isSampled = isNumbered(model, breakdown);
  const compartments = isSampled ? evenlySpaced(curves) : highest(curves, listed.run.peak);
  const counts = { shown: MOST_CURVES, count: curves.length };
  return {
    listed,
    drawn: { ...listed, description: { ...model, compartments } },
    remark: ({ translate }) => translate(isSampled ? GROUPS.evenlySpaced : GROUPS.highest, counts),
  };
}
