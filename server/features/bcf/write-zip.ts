import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import ZipStream, { type FileDataInput } from "zip-stream";
import { pictureFormat } from "@/core/bcf/archive";
import type { ZipSink } from "@/core/bcf/write-bcf";

/** Streams a zip to a file, one entry at a time. */
export async function writeZip<Result>(path: string, fill: (zip: ZipSink) => Promise<Result>): Promise<Result> {
  const stream = new ZipStream();
  let failEntry: (error: unknown) => void = () => {};
  let failure: unknown;
  const written = pipeline(stream, createWriteStream(path));
  written.catch((error) => {
    failure = error;
    failEntry(error);
  });
  const add = (content: Buffer | null, data: FileDataInput): Promise<void> =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      failEntry = reject;
      stream.entry(content, data, (error) => {
        if (error) reject(error);
        // A stored entry is done as soon as it is queued, so without this a slow disk would fill the memory.
        else if (stream.writableNeedDrain) stream.once("drain", resolve);
        else resolve();
      });
    });
  try {
    const result = await fill({
      addFolder: (name) => add(null, { name: `${name}/`, type: "directory" }),
      addFile(name, content) {
        const bytes = Buffer.from(content);
        return add(bytes, { name, store: pictureFormat(bytes) !== null });
      },
    });
    stream.finalize();
    await written;
    return result;
  } finally {
    stream.destroy();
  }
}
