import { MULTIPLIER_A, stir } from "@/core/models/text-hash";

// A signature has one bit set for each run of three characters in some texts. Texts that hold a word have all of
// that word's bits, so a clear bit rules them out without reading them.

const SIGNATURE_BITS = 2 ** 16;

function forEachTrigram(text: string, visit: (bit: number) => void): void {
  for (let end = 2; end < text.length; end++) {
    let hash = 1;
    for (let at = end - 2; at <= end; at++) hash = stir(hash, text.charCodeAt(at), MULTIPLIER_A);
    visit(hash & (SIGNATURE_BITS - 1));
  }
}

/** Bits are numbered as PostgreSQL's `get_bit` numbers them. */
export function signatureOf(texts: Iterable<string>): Uint8Array<ArrayBuffer> {
  const signature = new Uint8Array(SIGNATURE_BITS / 8);
  for (const text of texts) {
    forEachTrigram(text, (bit) => {
      signature[bit >> 3] |= 1 << (bit & 7);
    });
  }
  return signature;
}

/** None for words under three characters, which may be anywhere. */
export function bitsOf(words: readonly string[]): number[] {
  const bits = new Set<number>();
  for (const word of words) forEachTrigram(word, (bit) => bits.add(bit));
  return [...bits];
}
