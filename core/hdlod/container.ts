// The binary glTF container: a JSON chunk and a binary one. Our other files use it too, under their own magic.

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const SPACE = 0x20;

export interface Container<Json> {
  readonly json: Json;
  /** Starts on a multiple of 4 bytes in its buffer. */
  readonly binary: Uint8Array;
}

export const padToWord = (bytes: number): number => Math.ceil(bytes / 4) * 4;

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** `magic` is four letters. Each section is padded to a multiple of 4 bytes. */
export function packContainer(magic: string, json: unknown, sections: readonly ArrayBufferView[]): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(json));
  const textStart = HEADER_BYTES + CHUNK_HEADER_BYTES;
  const textEnd = textStart + padToWord(text.length);
  const binaryLength = sections.reduce((sum, section) => sum + padToWord(section.byteLength), 0);
  const bytes = new Uint8Array(textEnd + CHUNK_HEADER_BYTES + binaryLength);
  bytes.set(new TextEncoder().encode(magic));
  new Uint32Array(bytes.buffer, 4, 4).set([2, bytes.length, textEnd - textStart, JSON_CHUNK]);
  bytes.fill(SPACE, textStart, textEnd).set(text, textStart);
  new Uint32Array(bytes.buffer, textEnd, 2).set([binaryLength, BINARY_CHUNK]);
  let offset = textEnd + CHUNK_HEADER_BYTES;
  for (const section of sections) {
    bytes.set(bytesOf(section), offset);
    offset += padToWord(section.byteLength);
  }
  return bytes;
}

export function unpackContainer<Json>(magic: string, source: Uint8Array): Container<Json> {
  const bytes = source.byteOffset % 4 === 0 ? source : new Uint8Array(source);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const textStart = HEADER_BYTES + CHUNK_HEADER_BYTES;
  const decoder = new TextDecoder();
  const isWhole = bytes.length > textStart && view.getUint32(8, true) === bytes.length;
  if (!isWhole || decoder.decode(bytes.subarray(0, 4)) !== magic) {
    throw new Error(`The file is cut short, or is not of the kind "${magic}".`);
  }
  const textEnd = textStart + view.getUint32(HEADER_BYTES, true);
  return {
    json: JSON.parse(decoder.decode(bytes.subarray(textStart, textEnd))),
    binary: bytes.subarray(textEnd + CHUNK_HEADER_BYTES),
  };
}
