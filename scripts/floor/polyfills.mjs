// esbuild puts this wherever a bundle names the built-in, in dependencies too. The built-in itself
// stays untouched.

/** @type {typeof Object.hasOwn} */
const hasOwn = (object, key) => Object.getOwnPropertyDescriptor(object, key) !== undefined;

export { hasOwn as "Object.hasOwn" };
