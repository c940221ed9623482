import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";
import { MESSAGE } from "@/core/live/messages";

export interface AwarenessEntry {
  readonly clientId: number;
  readonly clock: number;
  /** JSON; "null" once the client has left. */
  readonly state: string;
}

/** A stock client echoes each state that it hears, so a state stays as bytes until it proves to be the sender's own. */
export type RawAwarenessEntry = Omit<AwarenessEntry, "state"> & { readonly state: Uint8Array };

export type SyncStep = "state-vector" | "missing" | "update";

export type ClientMessage =
  | { readonly kind: SyncStep; readonly bytes: Uint8Array }
  | { readonly kind: "awareness"; readonly entries: RawAwarenessEntry[] }
  | { readonly kind: "query-awareness" }
  | { readonly kind: "receipt"; readonly ticket: number };

const SYNC_CODES: Record<SyncStep, number> = {
  "state-vector": messageYjsSyncStep1,
  missing: messageYjsSyncStep2,
  update: messageYjsUpdate,
};
const SYNC_STEPS = ["state-vector", "missing", "update"] as const;

/** lib0 would read past the end of the message, into the rest of Node's pooled buffer. */
function readBytes(decoder: decoding.Decoder): Uint8Array {
  const length = decoding.readVarUint(decoder);
  if (decoder.pos + length > decoder.arr.length) throw new RangeError("The message is cut short.");
  return decoding.readUint8Array(decoder, length);
}

function readAwareness(decoder: decoding.Decoder): RawAwarenessEntry[] {
  const entries: RawAwarenessEntry[] = [];
  for (let left = decoding.readVarUint(decoder); left > 0; left--) {
    const clientId = decoding.readVarUint(decoder);
    entries.push({ clientId, clock: decoding.readVarUint(decoder), state: readBytes(decoder) });
  }
  return entries;
}

/** Throws on anything that a y-websocket client would not send. */
export function decodeMessage(bytes: Uint8Array): ClientMessage {
  const decoder = decoding.createDecoder(bytes);
  switch (decoding.readVarUint(decoder)) {
    case MESSAGE.sync: {
      const code = decoding.readVarUint(decoder);
      const kind = SYNC_STEPS.find((step) => SYNC_CODES[step] === code);
      if (!kind) throw new RangeError("Unknown sync step.");
      return { kind, bytes: Uint8Array.from(readBytes(decoder)) };
    }
    case MESSAGE.awareness:
      return { kind: "awareness", entries: readAwareness(decoding.createDecoder(readBytes(decoder))) };
    case MESSAGE.queryAwareness:
      return { kind: "query-awareness" };
    case MESSAGE.receipt:
      return { kind: "receipt", ticket: decoding.readVarUint(decoder) };
    default:
      throw new RangeError("Unknown message type.");
  }
}

export function encodeSync(step: SyncStep, bytes: Uint8Array): Uint8Array {
  const encoder = encoding.createEncoder();
  encoding.writeVarUint(encoder, MESSAGE.sync);
  encoding.writeVarUint(encoder, SYNC_CODES[step]);
  encoding.writeVarUint8Array(encoder, bytes);
  return encoding.toUint8Array(encoder);
}

export function encodeAwareness(entries: readonly AwarenessEntry[]): Uint8Array {
  const update = encoding.createEncoder();
  encoding.writeVarUint(update, entries.length);
  for (const { clientId, clock, state } of entries) {
    encoding.writeVarUint(update, clientId);
    encoding.writeVarUint(update, clock);
    encoding.writeVarString(update, state);
  }
  const encoder = encoding.createEncoder();
  encoding.writeVarUint(encoder, MESSAGE.awareness);
  encoding.writeVarUint8Array(encoder, encoding.toUint8Array(update));
  return encoding.toUint8Array(encoder);
}
