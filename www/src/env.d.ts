/** The file names of the workers' bundles. */
declare const FIRST_WORKER: string;
declare const FULL_WORKER: string;
/**
 * For boot.ts: the address of the bundle that holds everything, and the oldest browsers that run
 * the page.
 */
declare const STANDALONE: string;
declare const FLOOR: { chrome: string; firefox: string; safari: string };

declare module "*.css";

declare module "*.wasm" {
  const address: string | Uint8Array<ArrayBuffer>;
  export default address;
}

declare module "wabah:models" {
  const models: import("./shared/built-in.js").BuiltIn[];
  export default models;
}

declare module "wabah:notes" {
  /** By the model's id. */
  const notes: Record<string, import("./shared/built-in.js").Note[]>;
  export default notes;
}
