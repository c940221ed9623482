import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";

/** The version of every file that is named here. */
export const BUILD_FORMAT = 1;

/** Paths within a build folder. The tileset names its tiles, and the model its packs of shapes. */
export const BUILD_FILES = {
  tileset: "tileset.json",
  objects: "objects.json.gz",
  model: "model.bin.gz",
  edits: "edits.json.gz",
  recordIndex: "properties/index.json.gz",
  recordChunk: (chunk: number): string => `properties/${chunk}.json.gz`,
  shapePack: (hash: string): string => `shapes/${hash}.bin`,
} as const;

/** Gives one file of a build, from a folder, the blob store or the network. */
export type ReadBuildFile = (path: string) => Promise<Uint8Array>;

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  // A proxy that took the file for an encoded response has already inflated it.
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return new Uint8Array(bytes);
  const inflated = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(inflated).arrayBuffer());
}

export function parseStored<Stored extends { version: number }>(json: Uint8Array, path: string): Stored {
  const stored: Stored = JSON.parse(new TextDecoder().decode(json));
  if (stored.version === BUILD_FORMAT) return stored;
  throw new UserError("invalid", message("build.otherFormat", { path, format: stored.version, known: BUILD_FORMAT }));
}

export async function readStored<Stored extends { version: number }>(
  read: ReadBuildFile,
  path: string,
): Promise<Stored> {
  return parseStored(await gunzip(await read(path)), path);
}
