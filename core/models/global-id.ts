const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

/** The first 16 bytes as IFC's 22 digits of base 64. */
export function globalIdFrom(bytes: Uint8Array): string {
  const number = bytes.subarray(0, 16).reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return Array.from({ length: 22 }, (_, place) => DIGITS[Number((number >> BigInt(6 * (21 - place))) & 63n)]).join("");
}

export function newGlobalId(): string {
  return globalIdFrom(crypto.getRandomValues(new Uint8Array(16)));
}
