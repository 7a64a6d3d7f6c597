// The languages, and the form in which a phrase is kept in all of them.

export const LANGUAGES = ["en", "id"] as const;
export type Language = (typeof LANGUAGES)[number];

/** A gap such as `{name}` is filled when the phrase is translated. */
export type Phrase = readonly [english: string, indonesian: string];
export type Phrases = Record<string, Phrase>;

/** What fills each gap. Numbers are written as the language has them. */
export type Gaps = Record<string, string | number>;
