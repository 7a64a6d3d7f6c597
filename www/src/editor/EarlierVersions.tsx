import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { Fold } from "../controls/Fold.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EDITOR } from "../i18n/phrases/editor.js";
import { titleOf } from "../shared/built-in.js";
import { drafts, type StoredText } from "../state/drafts.js";
import { label, language, translate } from "../state/locale.js";
import { modelText } from "../state/results.js";
import { rewrite } from "./edits.js";
import { versionsOf } from "./versions.js";

function Version({ version, view }: { version: StoredText; view: EditorView }): JSX.Element {
  const { key, text, saved } = version;
  const time = new Date(saved).toLocaleString(language.value, {
    dateStyle: "medium",
    timeStyle: "medium",
  });
  return (
    <li>
      <span id={key}>
        {label(titleOf(text) ?? translate(COMMON.ownModel))}
        <small>{translate(EDITOR.version, { time, characters: text.length })}</small>
      </span>
      <button type="button" aria-describedby={key} onClick={() => rewrite(view, text)}>
        {translate(EDITOR.bringBack)}
      </button>
    </li>
  );
}

/**
 * The open draft's earlier versions. Bringing one back is an edit like any other, so it too can be
 * taken back.
 */
export function EarlierVersions({ view }: { view: EditorView }): JSX.Element | null {
  const present = modelText.value;
  // Nothing tells two drafts with one text apart, as when two models have been erased, so the
  // versions of both are shown.
  const versions = drafts.value
    .filter(({ text }) => text === present)
    .flatMap(({ key }) => versionsOf(key))
    .filter(({ text }) => text !== present);
  if (versions.length === 0) return null;
  return (
    <Fold title={translate(EDITOR.versions, { count: versions.length })}>
      {() => (
        <ul class="versions">
          {versions.map((version) => (
            <Version key={version.key} version={version} view={view} />
          ))}
        </ul>
      )}
    </Fold>
  );
}
