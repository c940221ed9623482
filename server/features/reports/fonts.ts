import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { create, type Font } from "fontkit";
import { memoize } from "@/core/memoize";

export type Weight = 400 | 600;

/** One file of a family. The packages cut each family into slices, and only those that a text needs are opened. */
export interface Face {
  readonly path: string;
  readonly font: Font;
}

export interface Run {
  readonly face: Face;
  readonly text: string;
}

interface Slice {
  readonly pathFor: (weight: Weight) => string;
  readonly ranges: readonly (readonly [first: number, last: number])[];
}

type Family = "noto-sans" | "noto-sans-sc" | "noto-sans-jp";

const CHINESE_FIRST: readonly Family[] = ["noto-sans", "noto-sans-sc", "noto-sans-jp"];
const JAPANESE_FIRST: readonly Family[] = ["noto-sans", "noto-sans-jp", "noto-sans-sc"];
const KANA = /[\p{Script=Hiragana}\p{Script=Katakana}]/u;
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}]/gu;
const REPLACEMENT = "\ufffd";

const slicesOf = memoize((family: Family): Slice[] => {
  const folder = dirname(createRequire(import.meta.url).resolve(`@fontsource/${family}/package.json`));
  const rangesBySlice: Record<string, string> = JSON.parse(readFileSync(join(folder, "unicode.json"), "utf8"));
  // As in a style sheet, the later slice wins, and Latin is last.
  return Object.entries(rangesBySlice)
    .reverse()
    .map(([name, ranges]) => ({
      pathFor: (weight) => join(folder, "files", `${family}-${name.replace(/[[\]]/g, "")}-${weight}-normal.woff`),
      ranges: ranges.split(",").map((range) => {
        const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex.replace("U+", ""), 16));
        return [first, last];
      }),
    }));
});

const faceAt = memoize((path: string): Face => ({ path, font: create(readFileSync(path)) as Font }));

function faceFinder(families: readonly Family[]): (weight: Weight) => (character: string) => Face | null {
  return memoize((weight: Weight) =>
    memoize((character: string) => {
      const code = character.codePointAt(0) ?? 0;
      for (const family of families) {
        for (const { ranges, pathFor } of slicesOf(family)) {
          if (!ranges.some(([first, last]) => code >= first && code <= last)) continue;
          const face = faceAt(pathFor(weight));
          if (face.font.hasGlyphForCodePoint(code)) return face;
        }
      }
      return null;
    }),
  );
}

const findChineseFirst = faceFinder(CHINESE_FIRST);
const findJapaneseFirst = faceFinder(JAPANESE_FIRST);

/** The two languages draw many characters differently, and only kana tells that a text is Japanese. */
export const isJapanese = (text: string): boolean => KANA.test(text);

/** Splits one line into runs that one font file can print. A character that none has is printed as U+FFFD. */
export function runsOf(line: string, weight: Weight, japanese: boolean = isJapanese(line)): Run[] {
  const find = (japanese ? findJapaneseFirst : findChineseFirst)(weight);
  const runs: { face: Face; text: string }[] = [];
  for (const character of line.normalize().replace(/\t/g, "    ").replace(INVISIBLE, "")) {
    const own = find(character);
    const face = own ?? find(REPLACEMENT);
    if (!face) continue;
    const text = own ? character : REPLACEMENT;
    const last = runs.at(-1);
    if (last?.face === face) last.text += text;
    else runs.push({ face, text });
  }
  return runs;
}
