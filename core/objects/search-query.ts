export const MAX_SEARCH_LENGTH = 200;
export const MAX_SEARCH_HITS = 50_000;

/** All of it is folded. */
export interface SearchQuery {
  /** Each must occur somewhere in the object's name, type, GlobalId or values. */
  readonly words: readonly string[];
  /** From `FireRating=EI60`: the words must all be in the value of one field whose name holds this. */
  readonly field: string | null;
}

/** Makes letter case, accents and full-width forms count for nothing. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  // Lower case spells a sigma by its place in the word, which a part of a word does not show.
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ς", "σ");
}

/** Quotes keep a phrase together, and make an equals sign plain text. */
export function parseSearchQuery(text: string): SearchQuery {
  const [, field, rest] = /^(?:([^="]+)=)?(.*)$/s.exec(fold(text).trim()) ?? [];
  const words = [...rest.matchAll(/"([^"]+)"|[^\s"]+/g)].map(([word, phrase]) => phrase ?? word);
  return { words: [...new Set(words)], field: field?.trim() ?? null };
}
