import { UserError } from "@/core/errors";

export type PatternNode =
  /** `source` is a JavaScript expression that matches one character. */
  | { readonly kind: "character"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly PatternNode[] }
  | { readonly kind: "repeat"; readonly part: PatternNode; readonly min: number; readonly max: number };

const MAX_DEPTH = 50;
/** Each pair of square brackets becomes a regular expression, and a huge one takes seconds to compile. */
const MAX_MEMBERS = 500;
const NAME_START = String.raw`\p{L}\p{Nl}_:`;

/** XML Schema gives these other meanings than JavaScript does. The capital of each is its opposite. */
const CLASSES: Record<string, string> = {
  s: String.raw`[ \t\n\r]`,
  d: String.raw`\p{Nd}`,
  w: String.raw`[^\p{P}\p{Z}\p{C}]`,
  i: `[${NAME_START}]`,
  c: String.raw`[${NAME_START}\p{M}\p{Nd}.\-·]`,
};
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** JavaScript knows no Unicode blocks. These are the ones for the scripts that requirements are written in. */
const BLOCKS: Record<string, readonly [number, number]> = {
  IsBasicLatin: [0, 0x7f],
  "IsLatin-1Supplement": [0x80, 0xff],
  "IsLatinExtended-A": [0x100, 0x17f],
  "IsLatinExtended-B": [0x180, 0x24f],
  IsGreek: [0x370, 0x3ff],
  IsCyrillic: [0x400, 0x4ff],
  IsHebrew: [0x590, 0x5ff],
  IsArabic: [0x600, 0x6ff],
  IsHiragana: [0x3040, 0x309f],
  IsKatakana: [0x30a0, 0x30ff],
  IsCJKUnifiedIdeographs: [0x4e00, 0x9fff],
  IsHangulSyllables: [0xac00, 0xd7af],
};
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

const codeSource = (code: number): string => `\\u{${code.toString(16)}}`;
const rangeSource = (first: number, last: number): string => `[${codeSource(first)}-${codeSource(last)}]`;
const opposite = (source: string): string => `(?:(?!${source})[^])`;

/** One character, by its code, or a class of them, by its source. */
type Member = number | string;

const sourceOf = (member: Member): string => (typeof member === "number" ? codeSource(member) : member);
const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

export const patternFault = (pattern: string, problem: string): UserError =>
  new UserError("invalid", `The pattern “${pattern.slice(0, 80)}” ${problem}.`);

class PatternParser {
  private readonly characters: readonly string[];
  private at = 0;

  constructor(private readonly pattern: string) {
    this.characters = [...pattern];
  }

  parse(): PatternNode {
    const node = this.choice(0);
    if (this.at < this.characters.length) throw this.fault("has a ) too many");
    return node;
  }

  private fault(problem: string): UserError {
    return patternFault(this.pattern, problem);
  }

  private peek(ahead = 0): string | undefined {
    return this.characters[this.at + ahead];
  }

  private next(): string {
    if (this.at >= this.characters.length) throw this.fault("ends too soon: a bracket is not closed");
    return this.characters[this.at++];
  }

  private accept(character: string): boolean {
    const isThere = this.peek() === character;
    if (isThere) this.at++;
    return isThere;
  }

  private until(closing: string): string {
    let text = "";
    while (!this.accept(closing)) text += this.next();
    return text;
  }

  private choice(depth: number): PatternNode {
    if (depth > MAX_DEPTH) throw this.fault(`nests deeper than ${MAX_DEPTH} levels`);
    const options: PatternNode[] = [];
    do {
      const parts: PatternNode[] = [];
      while (!["|", ")", undefined].includes(this.peek())) parts.push(this.repeated(this.atom(depth)));
      options.push({ kind: "sequence", parts });
    } while (this.accept("|"));
    return { kind: "choice", parts: options };
  }

  private repeated(part: PatternNode): PatternNode {
    if (this.accept("?")) return { kind: "repeat", part, min: 0, max: 1 };
    if (this.accept("*")) return { kind: "repeat", part, min: 0, max: Infinity };
    if (this.accept("+")) return { kind: "repeat", part, min: 1, max: Infinity };
    if (!this.accept("{")) return part;
    const [, least, comma, most] = /^(\d+)(,)?(\d+)?$/.exec(this.until("}")) ?? [];
    const [min, max] = [Number(least), comma ? Number(most ?? Infinity) : Number(least)];
    if (!(min <= max)) throw this.fault("has a count that is not of the form {2}, {2,} or {2,5}");
    return { kind: "repeat", part, min, max };
  }

  private atom(depth: number): PatternNode {
    const character = this.next();
    if (character === "(") {
      const inner = this.choice(depth + 1);
      this.next();
      return inner;
    }
    if ("?*+".includes(character)) throw this.fault(`has a ${character} with nothing before it to repeat`);
    if (character === ".") return { kind: "character", source: String.raw`[^\n\r]` };
    if (character === "[") return { kind: "character", source: this.bracketed(depth + 1) };
    return { kind: "character", source: sourceOf(this.member(character)) };
  }

  private bracketed(depth: number): string {
    if (depth > MAX_DEPTH) throw this.fault(`nests deeper than ${MAX_DEPTH} levels`);
    const isNegated = this.accept("^");
    const members: string[] = [];
    while (this.peek() !== "]" && !(this.peek() === "-" && this.peek(1) === "[")) members.push(this.range());
    if (members.length === 0) throw this.fault("has empty square brackets");
    if (members.length > MAX_MEMBERS) throw this.fault(`has more than ${MAX_MEMBERS} parts in square brackets`);
    const any = `(?:${members.join("|")})`;
    const chosen = isNegated ? opposite(any) : any;
    const subtracted = this.accept("-") && this.accept("[") ? `(?!${this.bracketed(depth + 1)})` : "";
    if (this.next() !== "]") throw this.fault("goes on after a subtraction");
    return `(?:${subtracted}${chosen})`;
  }

  private range(): string {
    const first = this.member(this.next());
    if (typeof first !== "number" || this.peek() !== "-" || ["[", "]"].includes(this.peek(1) ?? "]"))
      return sourceOf(first);
    this.at++;
    const last = this.member(this.next());
    if (typeof last !== "number" || last < first) throw this.fault("has a range that runs backwards");
    return rangeSource(first, last);
  }

  private member(character: string): Member {
    if (character !== "\\") return codeOf(character);
    const letter = this.next();
    if (!/[a-z\d]/i.test(letter) || letter in CONTROLS) return codeOf(CONTROLS[letter] ?? letter);
    const lower = letter.toLowerCase();
    const source = lower === "p" && this.accept("{") ? this.property(this.until("}")) : CLASSES[lower];
    if (!source) throw this.fault(`uses \\${letter}, which XML Schema does not have`);
    return letter === lower ? source : opposite(source);
  }

  private property(name: string): string {
    if (CATEGORY.test(name)) return `\\p{${name}}`;
    if (Object.hasOwn(BLOCKS, name)) return rangeSource(...BLOCKS[name]);
    throw this.fault(`uses the class ${name.slice(0, 40)}, which Snagline does not know`);
  }
}

/** XML Schema's syntax, in which ^ and $ are ordinary characters. */
export const parsePattern = (pattern: string): PatternNode => new PatternParser(pattern).parse();
