// R0 belongs to the model, and not to the way in which it is written. Each model below has its R0
// worked out by hand.
import { test } from "node:test";
import fc from "fast-check";
import { close, r0 } from "../support/library.mjs";

const deaths = (names) => [...names].map((name) => [name, "", `m*${name}`]);

/**
 * Every name is one letter: capitals for the compartments, small ones for the rates. A flow is
 * [from, to, rate].
 */
const MODELS = {
  "vaccination, waning and relapse": {
    flows: [
      ["", "S", "l"],
      ["S", "V", "a*S"],
      ["S", "E", "b*S*I/(S + V + E + I + R)"],
      ["V", "E", "0.3*b*V*I/(S + V + E + I + R)"],
      ["E", "I", "c*E"],
      ["I", "R", "g*I"],
      ["R", "I", "w*R"],
      ["R", "S", "d*R"],
      ...deaths("SVEIR"),
    ],
    r0: ({ a, b, c, d, g, m, w }) =>
      (((b * (m + 0.3 * a)) / (a + m)) * c) / (c + m) / (g + m - (g * w) / (w + d + m)),
  },
  "hosts and vectors with a shared bite rate": {
    flows: [
      ["", "S", "l"],
      ["", "U", "a*(U + W)*(1 - (U + W)/50) + c*(U + W)"],
      ["S", "I", "b*(U + W)/(U + W + d*(S + I))*S*W/(U + W)"],
      ["U", "W", "b*(S + I)/(U + W + d*(S + I))*U*I/(S + I)"],
      ["I", "S", "g*I"],
      ["U", "", "c*U"],
      ["W", "", "c*W"],
      ...deaths("SI"),
    ],
    r0: ({ b, c, d, g, l, m }) =>
      (b / (50 + (d * l) / m)) * Math.sqrt((50 * l) / m / (c * (g + m))),
  },
  "cells that are cured, virus that is absorbed, and an immune response": {
    flows: [
      ["", "T", "a*T*(1 - T/20)"],
      ["T", "I", "b*T*V"],
      ["I", "T", "w*I"],
      ["I", "", "d*I + g*I*Z"],
      ["", "V", "9*l*I"],
      ["V", "", "c*V + b*T*V"],
      ["", "Z", "0.2*g*I*Z"],
      ["Z", "", "m*Z"],
    ],
    r0: ({ b, c, d, l, w }) => (20 * b * 9 * l) / ((d + w) * (c + 20 * b)),
  },
  "a predator of the prey": {
    flows: [
      ["", "S", "a*S*(1 - (S + I)/100)"],
      ["S", "I", "b*S*I"],
      ["S", "", "c*S*P"],
      ["I", "", "g*I + w*I*P"],
      ["", "P", "0.4*c*S*P"],
      ["P", "", "d*P"],
    ],
    r0: ({ a, b, c, d, g, w }) => {
      const prey = d / (0.4 * c);
      return (b * prey) / (g + (w * a * (1 - prey / 100)) / c);
    },
  },
  "awareness by word of mouth": {
    flows: [
      ["", "S", "20*m"],
      ["S", "A", "a*S*A"],
      ["A", "S", "w*A"],
      ["S", "I", "b*S*I"],
      ["A", "I", "0.1*b*A*I"],
      ["I", "R", "g*I"],
      ...deaths("SAIR"),
    ],
    r0: ({ a, b, g, m, w }) => (b * ((w + m) / a + 0.1 * (20 - (w + m) / a))) / (g + m),
  },
  "two strains, and a reservoir of one": {
    flows: [
      ["", "S", "l"],
      ["S", "X", "a*S*B/(1 + B)"],
      ["S", "Y", "b*S*Y"],
      ["", "B", "c*X"],
      ["B", "", "d*B"],
      ["X", "R", "g*X"],
      ["Y", "R", "w*Y"],
      ...deaths("SXYR"),
    ],
    r0: ({ a, b, c, d, g, l, m, w }) => (l / m) * Math.max((a * c) / d / (g + m), b / (w + m)),
  },
};

/** Names that suggest nothing, so that only the structure is left to go by. */
const NAMES = Array.from({ length: 12 }, (_, k) => `q${k}`);
const between = (min, max) => fc.double({ min, max, noNaN: true });
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** A way to write a model, which must not change its R0. */
const notation = fc.record({
  rates: fc.record(Object.fromEntries([..."abcdglmw"].map((name) => [name, between(0.2, 0.9)]))),
  names: fc.option(fc.shuffledSubarray(NAMES, { minLength: NAMES.length })),
  order: list(fc.nat(), 64),
  asArrows: fc.boolean(),
  timeScale: fc.constantFrom(1, 7, 1 / 365),
  sizeScale: fc.constantFrom(1, 1e-3, 1e6),
  uncancelled: list(fc.option(fc.nat(), { freq: 2 }), 16),
  initial: list(
    fc.oneof(
      fc.constant(0),
      between(-3, 1).map((exponent) => 10 ** exponent),
    ),
    8,
  ),
});

/** The items, sorted by the random keys in `order`. */
function shuffled(items, order) {
  const keyed = items.map((item, index) => ({ item, key: order[index] }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** A rate times (X + Y)/(Y + X), for the two compartments that `choice` picks, if it is given. */
function withUncancelledFactor(rate, choice, compartments) {
  if (choice === null) return rate;
  const one = compartments[choice % compartments.length];
  const other = compartments[(choice >> 4) % compartments.length];
  return `(${rate})*(${one} + ${other})/(${other} + ${one})`;
}

/** A rate in other units of time and of population. */
function rescaled(rate, { timeScale, sizeScale }) {
  const inOldUnits = rate.replace(/[A-Z]/g, `($&/${sizeScale})`);
  return `${timeScale * sizeScale}*(${inOldUnits})`;
}

function equationOf(compartment, flows, order) {
  const terms = flows.map(([from, to, rate]) => {
    if (compartment === from) return `- ${rate}`;
    return compartment === to ? `+ ${rate}` : "";
  });
  return `${compartment}' = ${shuffled(terms, order).join(" ")}`;
}

function write(plainFlows, way) {
  const { rates, names, order, asArrows, sizeScale, uncancelled, initial } = way;
  const ends = plainFlows.flatMap((flow) => flow.slice(0, 2));
  const compartments = [...new Set(ends)].filter(Boolean);
  const flows = plainFlows.map(([from, to, rate], index) => {
    const disguised = withUncancelledFactor(rate, uncancelled[index], compartments);
    return [from, to, rescaled(disguised, way)];
  });

  const dynamics = asArrows
    ? flows.map(([from, to, rate]) => `${from} -> ${to} : ${rate}`)
    : compartments.map((name) => equationOf(name, flows, order));
  const parameters = Object.entries(rates).map(([name, value]) => `${name} = ${value.toFixed(6)}`);
  // The equations must be defined at the start, so the first two populations are never empty.
  const initialValues = compartments.map((name, index) => {
    const least = index < 2 ? 0.5 : 0;
    return `${name}(0) = ${sizeScale * (initial[index] + least)}`;
  });

  const text = shuffled([...dynamics, ...parameters, ...initialValues], order).join("\n");
  return names ? text.replace(/[A-Z]/g, (name) => names[compartments.indexOf(name)]) : text;
}

/** The rates, to the digits with which `write` prints them. */
function asPrinted(rates) {
  const entries = Object.entries(rates).map(([name, value]) => [name, Number(value.toFixed(6))]);
  return Object.fromEntries(entries);
}

for (const [name, model] of Object.entries(MODELS)) {
  test(`R0 does not depend on how a model is written: ${name}`, () => {
    const holds = (way) => {
      const text = write(model.flows, way);
      try {
        close(r0(text).value, model.r0(asPrinted(way.rates)), 1e-7);
      } catch (error) {
        throw new Error(`${error.message}\n${text}`);
      }
    };
    fc.assert(fc.property(notation, holds), { seed: 10, numRuns: 150 });
  });
}
