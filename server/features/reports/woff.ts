import { inflateSync } from "node:zlib";

const WOFF = { headerBytes: 44, entryBytes: 20 };
const SFNT = { headerBytes: 12, entryBytes: 16 };

/** The plain font inside a WOFF file. fontkit reads WOFF too, but its inflater fails on some tables of our fonts. */
export function unpackWoff(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12);
  const head = Buffer.alloc(SFNT.headerBytes + count * SFNT.entryBytes);
  woff.copy(head, 0, 4, 8);
  head.writeUInt16BE(count, 4);
  const parts = [head];
  let end = head.length;
  for (let index = 0; index < count; index++) {
    const from = WOFF.headerBytes + index * WOFF.entryBytes;
    const [tag, offset, packedSize, size, checksum] = [0, 4, 8, 12, 16].map((at) => woff.readUInt32BE(from + at));
    const to = SFNT.headerBytes + index * SFNT.entryBytes;
    for (const [field, value] of [tag, checksum, end, size].entries()) head.writeUInt32BE(value, to + 4 * field);
    const packed = woff.subarray(offset, offset + packedSize);
    const paddedSize = Math.ceil(size / 4) * 4;
    parts.push(Buffer.concat([packedSize < size ? inflateSync(packed) : packed], paddedSize));
    end += paddedSize;
  }
  return Buffer.concat(parts);
}
