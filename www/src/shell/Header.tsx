import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { label, language, say } from "../i18n/language.js";
import { BUILT_INS, titleOf } from "../state/built-in.js";
import { commit, linkFault, open, shareLink, state } from "../state/store.js";

function ModelMenu(): JSX.Element {
  const group = (title: string, fromPaper: boolean): JSX.Element => (
    <optgroup label={title}>
      {BUILT_INS.filter(({ source }) => (source !== null) === fromPaper).map((model) => (
        <option key={model.id} value={model.id}>
          {label(titleOf(model))}
        </option>
      ))}
    </optgroup>
  );
  const id = linkFault.value ? "" : (state.value.model ?? "");
  return (
    <select
      class="models"
      aria-label={say("model")}
      value={id}
      onChange={({ currentTarget }) => open({ model: currentTarget.value })}
    >
      {id === "" && <option value="">{linkFault.value ? say("model") : say("ownModel")}</option>}
      {group(say("teachingModels"), false)}
      {group(say("sourceModels"), true)}
    </select>
  );
}

function CopyLink(): JSX.Element {
  const [outcome, setOutcome] = useState<"copied" | "refused">();
  useEffect(() => setOutcome(undefined), [state.value]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(shareLink());
      setOutcome("copied");
    } catch {
      setOutcome("refused");
    }
  };
  return (
    <>
      <button type="button" class="primary" disabled={linkFault.value !== undefined} onClick={copy}>
        <span aria-live="polite">{say(outcome === "copied" ? "copied" : "copyLink")}</span>
      </button>
      {outcome === "refused" && (
        <label class="by-hand">
          {say("copyByHand")}
          <input type="text" readOnly value={shareLink()} onFocus={({ currentTarget }) => currentTarget.select()} />
        </label>
      )}
    </>
  );
}

export function Header(): JSX.Element {
  const [other, name] = language.value === "en" ? (["id", "Indonesia"] as const) : (["en", "English"] as const);
  // Changing the language must not replace a broken link's message with some other model.
  const translate = (): void => {
    if (linkFault.value) state.value = { ...state.value, lang: other };
    else commit({ lang: other });
  };
  return (
    <header class="masthead">
      <span class="wordmark">Wabah</span>
      <ModelMenu />
      <button type="button" class="quiet" lang={other} onClick={translate}>
        {name}
      </button>
      <CopyLink />
    </header>
  );
}
