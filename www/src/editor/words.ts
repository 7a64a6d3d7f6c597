// The words of the model language that the editor colours and offers. A test checks them against
// the core's.

export const FUNCTIONS = "exp ln log sqrt abs min max sin cos tanh step".split(" ");

/** Those that start a line. */
export const KEYWORDS = [
  "title:",
  "time:",
  "infected:",
  "new infections:",
  "disease-free:",
  "scenario",
  "at",
  "control",
  "minimize:",
  "terminal cost:",
];

/** Those within a line, and the arrows. */
export const CONNECTIVE = /(in(?=\s*\[)|to |from )|-+>|→/;
