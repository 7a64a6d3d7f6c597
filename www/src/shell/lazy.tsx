import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { pageFault } from "../i18n/page-fault.js";
import { COMMON } from "../i18n/phrases/common.js";
import { fetchIndonesian, translate } from "../state/locale.js";
import { Notices } from "../text/Notices.js";

/** A component whose module is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<{ default: FunctionComponent<Props> }>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props> | "failed" | undefined>(undefined);
  return (props) => {
    useEffect(() => {
      const show = (view: FunctionComponent<Props> | "failed"): void => {
        loaded.value = view;
      };
      // A study words its messages once for each language, so they must be at hand before the
      // language changes.
      Promise.all([load(), fetchIndonesian()]).then(
        ([{ default: view }]) => show(view),
        () => show("failed"),
      );
    }, []);
    const View = loaded.value;
    if (View === "failed") return <Notices error={pageFault("not-fetched")} />;
    return View ? (
      <View {...props} />
    ) : (
      <p class="aside" data-busy="true">
        {translate(COMMON.loading)}
      </p>
    );
  };
}
