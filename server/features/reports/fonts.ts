import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { create, type Font } from "fontkit";
import { memoize } from "@/core/memoize";
import { inVisualOrder, isRightToLeft, RIGHT_TO_LEFT } from "./bidi";
import { unpackWoff } from "./woff";

export type Weight = 400 | 600;

/** One file of a family. The packages cut each family into slices, and only those that a text needs are opened. */
export interface Face {
  readonly path: string;
  readonly bytes: Buffer;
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

/** The name of a package of @fontsource. */
type Family = string;

const OTHER_SCRIPTS = ["noto-sans-kr", "noto-sans-hebrew", "noto-sans-thai", "noto-sans-arabic", "noto-emoji"];
const CHINESE_FIRST: readonly Family[] = ["noto-sans", "noto-sans-sc", "noto-sans-jp", ...OTHER_SCRIPTS];
const JAPANESE_FIRST: readonly Family[] = ["noto-sans", "noto-sans-jp", "noto-sans-sc", ...OTHER_SCRIPTS];
const KANA = /[\p{Script=Hiragana}\p{Script=Katakana}]/u;
const NON_JOINER = "\u200c";
const INVISIBLE = /(?!\u200c)[\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}]/gu;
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

const faceAt = memoize((path: string): Face => {
  const bytes = unpackWoff(readFileSync(path));
  return { path, bytes, font: create(bytes) as Font };
});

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

/** What a whole text says about how each of its lines is printed. */
export interface Writing {
  /** Chinese and Japanese draw many characters differently, and only kana tells that a text is Japanese. */
  readonly japanese: boolean;
  readonly rightToLeft: boolean;
}

export const writingOf = (text: string): Writing => ({ japanese: KANA.test(text), rightToLeft: isRightToLeft(text) });

/** Splits one line into runs that one font file can print, from left to right. A character that none has is U+FFFD. */
export function runsOf(line: string, weight: Weight, { japanese, rightToLeft }: Writing = writingOf(line)): Run[] {
  const find = (japanese ? findJapaneseFirst : findChineseFirst)(weight);
  const runs: { face: Face; text: string }[] = [];
  let last: (typeof runs)[number] | undefined;
  for (const character of inVisualOrder(line.normalize().replace(/\t/g, "    ").replace(INVISIBLE, ""), rightToLeft)) {
    // Letters join only within a run.
    if (character === NON_JOINER) {
      last = undefined;
      continue;
    }
    const own = find(character);
    const face = own ?? find(REPLACEMENT);
    if (!face) continue;
    if (last?.face !== face) {
      last = { face, text: "" };
      runs.push(last);
    }
    last.text += own ? character : REPLACEMENT;
  }
  // fontkit takes Arabic and Hebrew in reading order, and turns them round itself.
  return runs.map((run) => (RIGHT_TO_LEFT.test(run.text) ? { ...run, text: [...run.text].reverse().join("") } : run));
}
