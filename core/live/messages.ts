import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";

/**
 * The first number of each socket message. All but `receipt` are y-websocket's own. Its protocol cannot say "saved",
 * so a client may ask for a receipt; one that never asks is never sent one.
 */
export const MESSAGE = { sync: 0, awareness: 1, queryAwareness: 3, receipt: 100 } as const;

export interface Receipt {
  /** Everything that the client sent before it asked with this number is stored. */
  readonly ticket: number;
  readonly mayWrite: boolean;
}

export function encodeReceiptRequest(ticket: number): Uint8Array<ArrayBuffer> {
  const encoder = encoding.createEncoder();
  encoding.writeVarUint(encoder, MESSAGE.receipt);
  encoding.writeVarUint(encoder, ticket);
  return encoding.toUint8Array(encoder);
}

export function encodeReceipt({ ticket, mayWrite }: Receipt): Uint8Array {
  return Uint8Array.of(...encodeReceiptRequest(ticket), Number(mayWrite));
}

export function readReceipt(decoder: decoding.Decoder): Receipt {
  return { ticket: decoding.readVarUint(decoder), mayWrite: decoding.readUint8(decoder) === 1 };
}
