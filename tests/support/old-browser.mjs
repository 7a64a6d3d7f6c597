// Makes Chromium lack what Chrome 96, Firefox 100 or Safari 15.1 lacks, by MDN's data.
import { compatibility, lacking } from "../../scripts/floor/browsers.mjs";

const isFeature = ([name]) => name !== "__compat";

/** The paths from the global object of all that is newer, such as ["Array", "toSorted"]. */
function newerPaths() {
  const globals = [
    ...Object.entries(compatibility.javascript.builtins),
    ...Object.entries(compatibility.api),
  ];
  return globals.flatMap(([owner, feature]) => {
    if (lacking(feature).length > 0) return [[owner]];
    const members = Object.entries(feature).filter(isFeature);
    const newer = members.filter(([, member]) => lacking(member).length > 0);
    return newer.map(([name]) => [owner, name.replace(/_static$/, "")]);
  });
}

/** Runs in the page, and in its workers. */
function removeNewerFeatures(paths) {
  const typedArray = Object.getPrototypeOf(Uint8Array);
  const owners = { TypedArray: typedArray, Window: globalThis };
  // The parser still makes dialogs of this class once its name is gone, so its members must go as
  // well.
  if (globalThis.HTMLDialogElement) {
    for (const member of ["show", "showModal", "close", "open"]) {
      delete HTMLDialogElement.prototype[member];
    }
    delete HTMLElement.prototype.onclose;
  }

  for (const [name, member] of paths) {
    if (member === undefined) {
      delete globalThis[name];
      continue;
    }
    const owner = owners[name] ?? globalThis[name];
    for (const holder of [owner, owner?.prototype]) {
      if (holder) Reflect.deleteProperty(holder, member);
    }
  }

  const refuse = (name, isNewer) => {
    if (!globalThis[name]) return;
    globalThis[name] = new Proxy(globalThis[name], {
      construct(target, args, newTarget) {
        if (isNewer(...args)) throw new SyntaxError(`This ${name} is too new`);
        return Reflect.construct(target, args, newTarget);
      },
    });
  };
  refuse("RegExp", (pattern) => /\(\?<[=!]/.test(pattern));
  refuse("Worker", (_, options) => options?.type === "module");
}

/** The script that does it. It leaves Playwright's own world as it is. */
export const AGEING = `(${removeNewerFeatures})(${JSON.stringify(newerPaths())});`;

/** Takes the newer features from every page and worker that a context opens from now on. */
export async function ageContext(context) {
  await context.addInitScript(AGEING);
  await context.route("**/assets/*-worker-*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: AGEING + (await response.text()) });
  });
}
