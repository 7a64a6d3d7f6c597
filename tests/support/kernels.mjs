// Watches the engine load and run its kernels, from the side of WebAssembly's JavaScript API.

/**
 * Call it once the engine's own modules are loaded, so that every later instance is a kernel.
 * `loaded()` counts the kernels whose functions have all been put into a table. `callbacks()`
 * counts the calls that kernels have made to the functions that they import.
 */
export function watchKernels() {
  const instances = [];
  const inTable = new WeakSet();
  let callbacks = 0;

  const counted = (imported) => {
    if (typeof imported !== "function") return imported;
    return (...args) => {
      callbacks++;
      return imported(...args);
    };
  };

  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, [module, imports]) {
      const watched = mapValues(imports, (members) => mapValues(members, counted));
      const instance = new Instance(module, watched);
      instances.push(instance);
      return instance;
    },
  });

  const { set } = WebAssembly.Table.prototype;
  WebAssembly.Table.prototype.set = function (index, value) {
    set.call(this, index, value);
    if (typeof value === "function") inTable.add(value);
  };

  const isLoaded = ({ exports }) => Object.values(exports).every((value) => inTable.has(value));
  return { loaded: () => instances.filter(isLoaded).length, callbacks: () => callbacks };
}

function mapValues(object, convert) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value)]));
}
