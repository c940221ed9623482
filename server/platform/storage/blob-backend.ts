import type { Readable } from "node:stream";

/** Where the bytes of blobs lie. A blob appears whole or not at all. */
export interface BlobBackend {
  /** Does nothing if the blob is there already. The file must not be changed afterwards. */
  add(hash: string, path: string): Promise<void>;
  open(hash: string): Promise<Readable>;
  read(hash: string): Promise<Buffer>;
  /** The copy is for reading only: it may be a link to the blob itself. */
  copyTo(hash: string, path: string): Promise<void>;
  remove(hash: string): Promise<void>;
}
