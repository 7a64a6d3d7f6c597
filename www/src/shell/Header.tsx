import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { CopyButton } from "../export/CopyButton.js";
import { COMMON } from "../i18n/phrases/common.js";
import { BUILT_INS, type BuiltIn, titleOf } from "../shared/built-in.js";
import type { Language } from "../shared/language.js";
import type { StoredText } from "../state/drafts.js";
import { drafts } from "../state/drafts.js";
import { label, language, translate } from "../state/locale.js";
import type { State } from "../state/state.js";
import { commit, linkFault, open, openModel, shareLink, state } from "../state/store.js";
import { lazy } from "./lazy.js";
import { isDark } from "./theme.js";

const ShareSheet = lazy(() => import("../embed/ShareSheet.js"));

/** What the button for the language switches to, named in its own words. */
const OTHER_LANGUAGE: Record<Language, { code: Language; name: string }> = {
  en: { code: "id", name: "Indonesia" },
  id: { code: "en", name: "English" },
};

function draftName({ text, saved }: StoredText): string {
  const style = { dateStyle: "medium", timeStyle: "short" } as const;
  const time = new Date(saved).toLocaleString(language.value, style);
  return `${label(titleOf(text) ?? translate(COMMON.ownModel))} · ${time}`;
}

function ModelMenu(): JSX.Element {
  const group = (title: string, holds: (model: BuiltIn) => unknown): JSX.Element => (
    <optgroup label={title}>
      {BUILT_INS.filter(holds).map((model) => (
        <option key={model.id} value={model.id}>
          {label(titleOf(model.text) ?? model.id)}
        </option>
      ))}
    </optgroup>
  );
  const draft = useComputed(() => drafts.value.find(({ text }) => text === state.value.text)).value;
  const id = linkFault.value ? "" : (openModel.value ?? draft?.key ?? "");
  const choose = (chosen: string): void => {
    const text = drafts.value.find(({ key }) => key === chosen)?.text;
    open(text === undefined ? { model: chosen } : { text });
  };
  return (
    <select
      class="models"
      aria-label={translate(COMMON.model)}
      value={id}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      {id === "" && (
        <option value="">
          {linkFault.value ? translate(COMMON.model) : translate(COMMON.ownModel)}
        </option>
      )}
      {drafts.value.length > 0 && (
        <optgroup label={translate(COMMON.drafts)}>
          {drafts.value.map((one) => (
            <option key={one.key} value={one.key}>
              {draftName(one)}
            </option>
          ))}
        </optgroup>
      )}
      {group(translate(COMMON.teachingModels), ({ source }) => !source)}
      {group(translate(COMMON.sourceModels), ({ source, data }) => source && !data)}
      {group(translate(COMMON.exampleModels), ({ data }) => data)}
    </select>
  );
}

export function Header(): JSX.Element {
  const other = OTHER_LANGUAGE[language.value];
  const [isSharing, setSharing] = useState(false);
  // A change of language or theme must not replace a broken link's message with some other model.
  const prefer = (change: Partial<State>): void => {
    if (linkFault.value) state.value = { ...state.value, ...change };
    else commit(change);
  };
  return (
    <header class="masthead">
      <span class="wordmark">Wabah</span>
      <ModelMenu />
      <button
        type="button"
        class="quiet"
        lang={other.code}
        onClick={() => prefer({ lang: other.code })}
      >
        {other.name}
      </button>
      <button
        type="button"
        class="quiet theme"
        aria-label={translate(COMMON.darkTheme)}
        aria-pressed={isDark.value}
        onClick={() => prefer({ theme: isDark.value ? "light" : "dark" })}
      />
      {!linkFault.value && <CopyButton label={translate(COMMON.copyLink)} text={shareLink} />}
      {!linkFault.value && (
        <button type="button" class="primary" onClick={() => setSharing(true)}>
          {translate(COMMON.share)}
        </button>
      )}
      {isSharing && <ShareSheet onClose={() => setSharing(false)} />}
    </header>
  );
}
