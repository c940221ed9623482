import { setImmediate } from "node:timers/promises";
import { BUILD_FILES } from "@/core/models/build-files";
import { chunkCountFor, chunkOf, encodeRecordChunk, readRecordIndex } from "@/core/models/record-chunks";
import { hashText } from "@/core/models/text-hash";
import type { RecordSource } from "../readers/model-reader";
import type { BuildFolder } from "./build-folder";

/** How often the tessellating threads get their turn to be fed. */
const RECORDS_A_TURN = 64;

/** Gives the hash of each chunk. */
export async function writeRecordChunks(
  sources: readonly RecordSource[],
  out: BuildFolder,
  previous?: BuildFolder,
): Promise<number[]> {
  const chunks = Array.from({ length: chunkCountFor(sources.length) }, (): RecordSource[] => []);
  for (const source of sources) chunks[chunkOf(source.key, chunks.length)].push(source);
  const previousHashes = previous ? (await readRecordIndex(previous.read)).chunks : [];
  const hashes: number[] = [];
  let writing: Promise<void> | undefined;
  for (const [number, chunk] of chunks.entries()) {
    const records: ReturnType<RecordSource["read"]>[] = [];
    for (const source of chunk) if (records.push(source.read()) % RECORDS_A_TURN === 0) await setImmediate();
    hashes.push(hashText(records.map(({ value, hash }) => `${value.key} ${hash}`).join()));
    await writing;
    const path = BUILD_FILES.recordChunk(number);
    const isUnchanged = previous && previousHashes[number] === hashes[number];
    writing = isUnchanged
      ? out.keep(previous, path)
      : out.write(path, encodeRecordChunk(records.map(({ value }) => value)));
    // It is awaited in the next round, perhaps only after it has failed.
    writing.catch(() => undefined);
  }
  await writing;
  return hashes;
}
