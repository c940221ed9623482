import { join } from "node:path";
import type { Config } from "@/server/platform/config/config";
import type { BlobBackend } from "./blob-backend";
import { DiskBackend } from "./disk-backend";

export async function openBlobBackend({ s3, dataFolder }: Config): Promise<BlobBackend> {
  if (!s3) return new DiskBackend(join(dataFolder, "blobs"));
  // The SDK takes a moment to load, and most installations have no use for it.
  const { S3Backend } = await import("./s3-backend");
  const backend = new S3Backend(s3);
  await backend.check();
  return backend;
}
