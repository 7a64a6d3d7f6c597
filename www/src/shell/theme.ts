import { computed, signal } from "@preact/signals";
import { layout, state } from "../state/store.js";

const query = matchMedia("(prefers-color-scheme: dark)");
const prefersDark = signal(query.matches);
const isPrinting = signal(false);

query.addEventListener("change", ({ matches }) => {
  prefersDark.value = matches;
});
for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    isPrinting.value = event === "beforeprint";
  });
}

/**
 * The link's theme, or else the system's. An embed stays light unless it is told otherwise, since
 * most course sites are.
 */
export const isDark = computed((): boolean => {
  const { theme } = state.value;
  return (
    !isPrinting.value && (theme ? theme === "dark" : prefersDark.value && layout.value === "full")
  );
});
