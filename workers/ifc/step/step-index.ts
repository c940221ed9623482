import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import { Interner } from "@/core/models/interner";
import { EQUALS, HASH, isDigit, isNameByte, QUOTE, SEMICOLON, SLASH, skipBlanks, skipString, ZERO } from "./characters";
import { SpanCache } from "./span-cache";

/** An entity's place in the file's order. Unlike its `#` number, it is dense, so it can index arrays. */
export type Row = number;

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where each entity is. Nothing is parsed until it is asked for. */
export interface StepIndex {
  readonly count: number;
  readonly ids: Float64Array;
  readonly largestId: number;
  /** From the opening parenthesis to the semicolon. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** Indices into `typeNames`, which are in upper case. */
  readonly types: Uint32Array;
  readonly typeNames: readonly string[];
  /** The arguments of FILE_NAME, FILE_SCHEMA, … */
  readonly header: ReadonlyMap<string, Span>;
  /** Where the ENDSEC after the last entity begins. */
  readonly dataEnd: number;
}

function endOfStatement(bytes: Buffer, start: number): number {
  for (let at = start; at < bytes.length; ) {
    const byte = bytes[at];
    if (byte === SEMICOLON) return at;
    // The next entity has begun, so this one lacks its end.
    if (byte === EQUALS) throw damagedAt(bytes, start);
    if (byte === QUOTE) at = skipString(bytes, at);
    else if (byte === SLASH) at = Math.max(at + 1, skipBlanks(bytes, at));
    else at++;
  }
  throw cutShort();
}

function cutShort(): UserError {
  return new UserError("invalid", message("ifc.cutShort"));
}

function damagedAt(bytes: Buffer, at: number): UserError {
  let line = 1;
  for (let end = bytes.indexOf(10); end >= 0 && end < at; end = bytes.indexOf(10, end + 1)) line++;
  return new UserError("invalid", message("ifc.damaged", { line }));
}

function doubled<Values extends Uint32Array | Float64Array>(
  values: Values,
  Kind: new (size: number) => Values,
): Values {
  const larger = new Kind(values.length * 2);
  larger.set(values);
  return larger;
}

const BYTES_PER_ENTITY = 64;
const TYPE_SLOTS = 2 ** 14;

export function indexStep(bytes: Buffer): StepIndex {
  const capacity = Math.ceil(bytes.length / BYTES_PER_ENTITY) + 1;
  let ids = new Float64Array(capacity);
  let starts = new Uint32Array(capacity);
  let ends = new Uint32Array(capacity);
  let types = new Uint32Array(capacity);
  const typeNames = new Interner<string>();
  const spellings = new SpanCache(bytes, TYPE_SLOTS, (start, end) =>
    typeNames.numberOf(bytes.toString("latin1", start, end).toUpperCase()),
  );
  const header = new Map<string, Span>();
  let count = 0;
  let largestId = 0;
  let inData = false;
  let dataEnd = -1;

  for (let at = skipBlanks(bytes, 0); at < bytes.length; at = skipBlanks(bytes, at + 1)) {
    const first = at;
    if (bytes[at] !== HASH) {
      while (isNameByte(bytes[at])) at++;
      const keyword = bytes.toString("latin1", first, at).toUpperCase();
      if (keyword === "END" && !inData) break;
      const start = skipBlanks(bytes, at);
      at = endOfStatement(bytes, at);
      if (keyword === "DATA") inData = true;
      else if (!inData) header.set(keyword, { start, end: at });
      else if (keyword === "ENDSEC") [inData, dataEnd] = [false, first];
      else if (at > first) throw damagedAt(bytes, first);
      continue;
    }

    let id = 0;
    for (at++; isDigit(bytes[at]); at++) id = id * 10 + bytes[at] - ZERO;
    at = skipBlanks(bytes, at);
    if (bytes[at] !== EQUALS) throw at < bytes.length ? damagedAt(bytes, first) : cutShort();
    const nameStart = skipBlanks(bytes, at + 1);
    for (at = nameStart; isNameByte(bytes[at]); ) at++;
    if (count === ids.length) {
      ids = doubled(ids, Float64Array);
      [starts, ends, types] = [starts, ends, types].map((values) => doubled(values, Uint32Array));
    }
    ids[count] = id;
    types[count] = spellings.get(nameStart, at, 0);
    if (id > largestId) largestId = id;
    starts[count] = skipBlanks(bytes, at);
    at = endOfStatement(bytes, at);
    ends[count++] = at;
  }
  if (inData || dataEnd < 0) throw cutShort();
  return { count, ids, largestId, starts, ends, types, typeNames: typeNames.values, header, dataEnd };
}
