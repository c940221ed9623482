export interface WrapOptions {
  readonly width: number;
  readonly maxLines?: number;
  measure(text: string): number;
}

const WIDE = String.raw`\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}`;
const OPENING = "（「『【〈《";
const CLOSING = "、。，．！？：；）」』】〉》ー々ゃゅょっャュョッ";

/** What a line may end after: a word or its part up to a hyphen, or one Chinese or Japanese character. */
const PIECE = new RegExp(
  String.raw`(?:[${OPENING}]*[${WIDE}]\p{M}*[${CLOSING}]*|[${OPENING}]*[^ \t${WIDE}${OPENING}-]+-?|.)[ \t]*`,
  "gsu",
);
const CHARACTER = /.\p{M}*/gsu;
/** No line holds a longer word, and measuring one costs time. */
const LONGEST_WORD = 200;

function* wrapParagraph(paragraph: string, { width, measure }: WrapOptions): Generator<string> {
  let line = "";
  let used = 0;
  for (const [word] of paragraph.matchAll(PIECE)) {
    const fitsALine = word.length <= LONGEST_WORD && measure(word.trimEnd()) <= width;
    for (const piece of fitsALine ? [word] : (word.match(CHARACTER) ?? [])) {
      if (line && used + measure(piece.trimEnd()) > width) {
        yield line.trimEnd();
        line = "";
        used = 0;
      }
      line += piece;
      used += measure(piece);
    }
  }
  yield line.trimEnd();
}

function withEllipsis(line: string, { width, measure }: WrapOptions): string {
  const characters = [...(line.match(CHARACTER) ?? [])];
  while (characters.length > 0 && measure(`${characters.join("")}…`) > width) characters.pop();
  return `${characters.join("").trimEnd()}…`;
}

export function wrap(text: string, options: WrapOptions): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split(/\r\n|[\n\r\u2028\u2029]/)) {
    let end = 0;
    for (const line of wrapParagraph(paragraph, options)) {
      const start = paragraph.indexOf(line, end);
      if (lines.length === options.maxLines) {
        // Filled up, since "ROOT-…" would not tell one model from another.
        const following = end > 0 ? paragraph.slice(end, start + line.length) : "";
        return lines.with(-1, withEllipsis(lines[lines.length - 1] + following, options));
      }
      end = start + line.length;
      lines.push(line);
    }
  }
  return lines;
}
