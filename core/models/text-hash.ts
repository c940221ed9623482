/** Stirs one 32-bit word into a running hash. Not for secrets. */
export function stir(hash: number, word: number, multiplier: number): number {
  const product = Math.imul(hash ^ word, multiplier);
  return product ^ (product >>> 15);
}

export const MULTIPLIER_A = 0x85ebca6b | 0;
export const MULTIPLIER_B = 0xc2b2ae35 | 0;

/** 53 bits, so that it fits a number. Stored formats depend on its values. */
export function hashText(text: string): number {
  let a = 1;
  let b = 2;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    a = stir(a, code, MULTIPLIER_A);
    b = stir(b, code, MULTIPLIER_B);
  }
  return (stir(b, a, MULTIPLIER_A) >>> 11) * 2 ** 32 + (stir(a, b, MULTIPLIER_B) >>> 0);
}
