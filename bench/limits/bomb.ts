import { constants, crc32, deflateRawSync } from "node:zlib";

/** Text, or a piece of text repeated until it has about so many megabytes. */
export type Content = readonly (string | readonly [piece: string, megabytes: number])[];

export interface BombEntry {
  readonly name: string;
  readonly content: Content;
  /** What the zip says that it unpacks to, in place of the truth. */
  readonly claimedBytes?: number;
}

export function* chunksOf(content: Content): Generator<Buffer> {
  for (const part of content) {
    const chunk = Buffer.from(typeof part === "string" ? part : part[0].repeat(2 ** 20 / part[0].length));
    for (let count = typeof part === "string" ? 1 : part[1]; count > 0; count--) yield chunk;
  }
}

function fields(...values: readonly (readonly [bytes: number, value: number])[]): Buffer {
  return Buffer.concat(
    values.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

/** A zip library would mend the names and the sizes, and compress each repeat anew. */
export function bombZip(entries: readonly BombEntry[]): Buffer {
  const [files, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const { name, content, claimedBytes } of entries) {
    const blocks = new Map<Buffer, Buffer>();
    const packed: Buffer[] = [];
    let [size, checksum] = [0, 0];
    for (const chunk of chunksOf(content)) {
      const block = blocks.get(chunk) ?? deflateRawSync(chunk, { finishFlush: constants.Z_FULL_FLUSH });
      blocks.set(chunk, block);
      packed.push(block);
      size += chunk.length;
      checksum = crc32(chunk, checksum);
    }
    const data = Buffer.concat([...packed, Buffer.of(3, 0)]);
    const path = Buffer.from(name);
    const common = fields(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, checksum],
      [4, data.length],
      [4, claimedBytes ?? size],
      [2, path.length],
      [2, 0],
    );
    files.push(Buffer.concat([fields([4, 0x04034b50]), common, path, data]));
    directory.push(
      Buffer.concat([fields([4, 0x02014b50], [2, 20]), common, fields([6, 0], [4, 0], [4, offset]), path]),
    );
    offset += files[files.length - 1].length;
  }
  const listing = Buffer.concat(directory);
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, entries.length],
    [2, entries.length],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...files, listing, end]);
}
