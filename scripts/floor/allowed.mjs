// What the built files may name although one of the oldest browsers lacks it, each in the sources
// that match.

/** @type {{ names: string[], source: RegExp, why: string }[]} */
export const ALLOWED = [
  {
    names: ["navigator.hardwareConcurrency"],
    source: /engine\/worker-pool\.ts/,
    why: "Without it there is one worker.",
  },
  {
    names: [".showModal()"],
    source: /ShareSheet\.tsx|dialog-polyfill/,
    why: "dialog-polyfill supplies it.",
  },
  {
    names: ["Symbol.dispose"],
    source: /@preact\/signals-core/,
    why: "It is only a key, which nothing here reads.",
  },
  { names: ["Error.captureStackTrace"], source: /fflate/, why: "It is tested for first." },
  { names: ["structuredClone"], source: /@ungap/, why: "It is tested for first." },
  {
    names: ["window.HTMLDialogElement"],
    source: /dialog-polyfill/,
    why: "It is tested for first.",
  },
  {
    names: [
      ".getComposedRanges()",
      "Intl.Segmenter",
      "requestIdleCallback",
      "cancelIdleCallback",
      ".timeRemaining()",
      "navigator.scheduling",
      ".isInputPending()",
      "window.EditContext",
    ],
    source: /@codemirror/,
    why: "Each is tested for first.",
  },
  {
    names: [
      ".updateCharacterBounds()",
      ".getTextFormats()",
      ".updateSelectionBounds()",
      ".updateText()",
    ],
    source: /@codemirror\/view/,
    why: "They are methods of EditContext.",
  },
  { names: [".move()"], source: /@lezer\/common/, why: "It is Lezer's own method." },
  {
    names: ["Uint8Array.fromBase64"],
    source: /standalone-/,
    why: "The decoder that esbuild adds tests for it first.",
  },
  {
    names: [".draw()", ".readText()", ".readValue()"],
    source: /bindings/,
    why: "The wasm module exports them.",
  },

  {
    names: ["overflow-wrap: anywhere"],
    source: /styles\//,
    why: "The root's break-word is inherited in its place.",
  },
  { names: [":focus-visible"], source: /base\.css/, why: "The browser draws its own outline." },
  { names: ["accent-color"], source: /base\.css/, why: "Check boxes keep the browser's colour." },
  { names: [":has"], source: /document\.css/, why: "A formula's buttons are then always in view." },
  {
    names: ["break-after: avoid"],
    source: /document\.css/,
    why: "A printed heading may then end a page.",
  },
  {
    names: ["container-type", "container-type: inline-size", "cqw"],
    source: /document\.css/,
    why: "DiagramView then measures the width.",
  },
  {
    names: [":backdrop"],
    source: /share\.css/,
    why: "dialog-polyfill adds an element in its place.",
  },
  {
    names: [
      "cursor: pointer",
      "cursor: default",
      "cursor: ew-resize",
      "resize",
      "resize: none",
      "resize: vertical",
    ],
    source: /styles\//,
    why: "Only an iPhone lacks them, and it has no pointer.",
  },
];
