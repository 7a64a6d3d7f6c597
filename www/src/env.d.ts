/** The file names of the workers' bundles. */
declare const FIRST_WORKER: string;
declare const FULL_WORKER: string;

declare module "*.css";

declare module "*.wasm" {
  const address: string | Uint8Array<ArrayBuffer>;
  export default address;
}

declare module "wabah:models" {
  const models: import("./state/built-in.js").BuiltIn[];
  export default models;
}
