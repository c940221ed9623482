import { MULTIPLIER_A, MULTIPLIER_B, stir } from "@/core/models/text-hash";
import { Links } from "../relations";
import { HASH, isDigit, QUOTE, SLASH, SPACE, skipBlanks, skipString, upperCase, ZERO } from "../step/characters";
import type { StepFile } from "../step/step-file";
import type { Row } from "../step/step-index";

const UNSEEN = 0;
const IN_PROGRESS = 1;
const DONE = 2;

/**
 * The graph of entities that define geometry: what an entity refers to, and the styles that refer to it. It hashes
 * each by content, so that equal definitions are known whatever their numbers and wherever they stand in the file.
 */
export class Definitions {
  private readonly styles: Links;
  private readonly isStyled: Uint8Array;
  private readonly states: Uint8Array;
  /** Two 32-bit halves a row. */
  private readonly hashes: Int32Array;

  constructor(readonly file: StepFile) {
    const { count } = file.index;
    this.styles = new Links(file, ["IFCSTYLEDITEM", "IFCINDEXEDCOLOURMAP"], 0, "itself");
    this.isStyled = new Uint8Array(count);
    for (const row of this.styles.sources()) this.isStyled[row] = 1;
    this.states = new Uint8Array(count);
    this.hashes = new Int32Array(2 * count);
  }

  stylesOf(row: Row): readonly Row[] | undefined {
    return this.isStyled[row] ? this.styles.all(row) : undefined;
  }

  /** Throws a RangeError for a definition that nests thousands of levels deep. */
  hashOf(row: Row): string {
    this.visit(row);
    return `${(this.hashes[2 * row] >>> 0).toString(36)}.${(this.hashes[2 * row + 1] >>> 0).toString(36)}`;
  }

  /** A reference back to an entity in progress, as a style's to its item, reads as the zero that it still is. */
  private visit(row: Row): void {
    if (this.states[row] !== UNSEEN) return;
    this.states[row] = IN_PROGRESS;
    const { file, hashes } = this;
    const { bytes, index } = file;
    const type = file.typeOf(row);
    let a = 1;
    let b = 2;
    for (let at = 0; at < type.length; at++) {
      a = stir(a, type.charCodeAt(at), MULTIPLIER_A);
      b = stir(b, type.charCodeAt(at), MULTIPLIER_B);
    }
    for (let at = index.starts[row], end = index.ends[row]; at < end; ) {
      const byte = bytes[at];
      let wordA = upperCase(byte);
      let wordB = wordA;
      if (byte === HASH) {
        let id = 0;
        for (at++; isDigit(bytes[at]); at++) id = id * 10 + bytes[at] - ZERO;
        const target = file.rowOf(id);
        if (target === undefined) continue;
        this.visit(target);
        wordA = hashes[2 * target];
        wordB = hashes[2 * target + 1];
      } else if (byte === QUOTE) {
        const textEnd = skipString(bytes, at);
        // A representation's identifier decides whether it is drawn. Any other name is only a label.
        if (type !== "IFCSHAPEREPRESENTATION") at = textEnd;
        for (; at < textEnd; at++) wordA = wordB = stir(wordA, bytes[at], MULTIPLIER_A);
      } else if (byte <= SPACE || byte === SLASH) {
        at = Math.max(at + 1, skipBlanks(bytes, at));
        continue;
      } else at++;
      a = stir(a, wordA, MULTIPLIER_A);
      b = stir(b, wordB, MULTIPLIER_B);
    }
    for (const style of this.stylesOf(row) ?? []) {
      this.visit(style);
      a = stir(a, hashes[2 * style], MULTIPLIER_A);
      b = stir(b, hashes[2 * style + 1], MULTIPLIER_B);
    }
    hashes[2 * row] = stir(a, b, MULTIPLIER_B);
    hashes[2 * row + 1] = stir(b, a, MULTIPLIER_A);
    this.states[row] = DONE;
  }
}
