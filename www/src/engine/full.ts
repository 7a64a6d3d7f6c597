// The full engine: its bindings, and the reader of files that is built on them.
export * from "#bindings/full";
export { default as init } from "#bindings/full";
export { tableFrom as readTable } from "#library/table.js";
