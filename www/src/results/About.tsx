import notes from "wabah:notes";
import type { JSX } from "preact";
import { fill, language, say } from "../i18n/language.js";
import { localDigits } from "../i18n/numbers.js";
import type { BuiltIn, Note } from "../shared/built-in.js";

function words(note: Note): string {
  const values = note.claims.map(({ value }, at) => [
    at,
    localDigits(value, language.value).replace(/^-/, "−"),
  ]);
  return fill(note[language.value], Object.fromEntries(values));
}

/** Where a built-in model comes from, and how its printed results compare with the computed ones. */
export default function About({ model }: { model: BuiltIn }): JSX.Element {
  return (
    <section class="prose">
      {model.source && (
        <>
          <h2>{say("source")}</h2>
          <p>{model.source}</p>
        </>
      )}
      <h2>{say("notes")}</h2>
      <ul>
        {notes[model.id]?.map((note) => (
          <li key={note.en}>{words(note)}</li>
        ))}
      </ul>
      <p class="aside">{say("notesHold")}</p>
    </section>
  );
}
