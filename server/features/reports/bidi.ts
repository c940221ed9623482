import { createRequire } from "node:module";

/** The part of bidi-js that we use. It has no types of its own. */
interface Bidi {
  getEmbeddingLevels(text: string, direction: "ltr" | "rtl"): { levels: Uint8Array };
  getReorderedIndices(text: string, levels: { levels: Uint8Array }): number[];
  getMirroredCharacter(character: string): string | null;
}

export const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;

let bidi: Bidi | undefined;

/** A text runs the way its first letter does. */
export const isRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? "");

/** A line's characters from left to right, by the Unicode bidirectional algorithm. */
export function inVisualOrder(line: string, rightToLeft: boolean): string[] {
  const characters = [...line];
  if (!rightToLeft && !RIGHT_TO_LEFT.test(line)) return characters;
  bidi ??= createRequire(import.meta.url)("bidi-js")() as Bidi;
  const { getEmbeddingLevels, getReorderedIndices, getMirroredCharacter } = bidi;
  // The library counts in UTF-16 units, so a letter or a neutral sign stands in for a character that takes two.
  const units = characters.map((each) => (each.length === 1 ? each : /\p{L}/u.test(each) ? "a" : "*")).join("");
  const embedding = getEmbeddingLevels(units, rightToLeft ? "rtl" : "ltr");
  return getReorderedIndices(units, embedding).map(
    (index) => (embedding.levels[index] % 2 === 1 && getMirroredCharacter(characters[index])) || characters[index],
  );
}
