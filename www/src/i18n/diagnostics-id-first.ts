import { ANALYSIS } from "./indonesian/analysis.js";
import { CONTROL } from "./indonesian/control.js";
import { LANGUAGE } from "./indonesian/language.js";
import { SOLVING } from "./indonesian/solving.js";

/** The topics on which the first module has something to say, which the first screen needs. */
export const FIRST_DIAGNOSTICS_ID: Record<string, string> = {
  ...ANALYSIS,
  ...CONTROL,
  ...LANGUAGE,
  ...SOLVING,
};
