/** The file name of the worker's bundle. */
declare const WORKER_FILE: string;

declare module "*.css";

declare module "*.wasm" {
  const address: string;
  export default address;
}

declare module "wabah:models" {
  const models: import("./state/built-in.js").BuiltIn[];
  export default models;
}
