import notes from "wabah:notes";
import type { JSX } from "preact";
import { localDigits } from "../i18n/numbers.js";
import { COMMON } from "../i18n/phrases/common.js";
import type { BuiltIn, Note } from "../shared/built-in.js";
import { language, translate } from "../state/locale.js";

/** A note with its claims filled in. */
function noteText(note: Note): string {
  const claims = note.claims.map(({ value }, index) => [
    index,
    localDigits(value, language.value).replace(/^-/, "−"),
  ]);
  return translate([note.en, note.id], Object.fromEntries(claims));
}

/**
 * Where a built-in model comes from, and how its printed results compare with the computed ones.
 */
export default function About({ model }: { model: BuiltIn }): JSX.Element {
  return (
    <section class="prose">
      {model.source && (
        <>
          <h2>{translate(COMMON.source)}</h2>
          <p>{model.source}</p>
        </>
      )}
      <h2>{translate(COMMON.notes)}</h2>
      <ul>
        {notes[model.id]?.map((note) => (
          <li key={note.en}>{noteText(note)}</li>
        ))}
      </ul>
      <p class="aside">{translate(COMMON.notesHold)}</p>
    </section>
  );
}
