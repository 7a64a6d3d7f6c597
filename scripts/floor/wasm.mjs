// Whether a WebAssembly module keeps to what the oldest browsers have.
import binaryen from "binaryen";
import { compatibility, featureAt, lacking } from "./browsers.mjs";

const { Features } = binaryen;

/**
 * Binaryen's flags for the extensions that compilers use, by their names in the data. Any other is
 * refused.
 */
const EXTENSIONS = {
  "bulk-memory-operations": Features.BulkMemory | Features.BulkMemoryOpt,
  "exception-handling": Features.ExceptionHandling,
  "fixed-width-SIMD": Features.SIMD128,
  "multi-value": Features.Multivalue,
  "non-trapping-float-to-int-conversions": Features.NontrappingFPToInt,
  "reference-types": Features.ReferenceTypes,
  "sign-extension-operations": Features.SignExt,
  "tail-calls": Features.TailCall,
};

/**
 * Binaryen prints the reasons for a refusal.
 * @param {Uint8Array} bytes
 */
export function isPortable(bytes) {
  let features = Features.MutableGlobals;
  for (const [name, flag] of Object.entries(EXTENSIONS)) {
    const feature = featureAt(compatibility.webassembly, name);
    if (feature && lacking(feature).length === 0) features |= flag;
  }

  const module = binaryen.readBinary(bytes);
  module.setFeatures(features);
  const isValid = Boolean(module.validate());
  module.dispose();
  return isValid;
}
