import { createReadStream, createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { S3, S3ServiceException } from "@aws-sdk/client-s3";
import { messageOf, UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { S3Config } from "@/server/platform/config/config";
import type { BlobBackend } from "./blob-backend";

const RETRY_PAUSES_MS = [100, 300, 1000, 3000];

/** The bucket is busy, or the connection to it failed. */
function mayPass(error: Error): boolean {
  if (!(error instanceof S3ServiceException)) return true;
  const status = error.$metadata.httpStatusCode ?? 500;
  return status >= 500 || status === 429 || error.name === "RequestTimeout";
}

function isOfOurDisk({ path, code }: NodeJS.ErrnoException): boolean {
  return path !== undefined || code === "ENOSPC";
}

export class S3Backend implements BlobBackend {
  private readonly s3: S3;

  constructor(
    private readonly config: S3Config,
    private readonly retryPausesMs: readonly number[] = RETRY_PAUSES_MS,
  ) {
    // The SDK's notice about its future versions would break the log's JSON lines; ours is pinned.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = "true";
    this.s3 = new S3({
      endpoint: config.endpoint,
      forcePathStyle: Boolean(config.endpoint),
      region: config.region,
      // Otherwise the SDK may ask a cloud's metadata service where it is running.
      defaultsMode: "standard",
      credentials: { accessKeyId: config.accessKeyId, secretAccessKey: config.secretAccessKey },
      requestHandler: { connectionTimeout: 5000, socketTimeout: 60_000 },
      // The SDK cannot send a stream a second time, nor mend a download, so all is tried again in `insist`.
      maxAttempts: 1,
      // It would say so on the console.
      logger: { debug() {}, info() {}, warn() {}, error() {} },
      // Many servers that speak S3 do not know Amazon's newer checksums.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
    });
  }

  async check(): Promise<void> {
    await this.insist(() => this.s3.listObjectsV2({ Bucket: this.config.bucket, MaxKeys: 1 }));
  }

  async add(hash: string, path: string): Promise<void> {
    const { size } = await stat(path);
    await this.insist(async () => {
      if (await this.has(hash)) return;
      const Body = createReadStream(path);
      await this.s3.putObject({ ...this.locate(hash), Body, ContentLength: size }).finally(() => Body.destroy());
    });
  }

  open(hash: string): Promise<Readable> {
    return this.insist(() => this.download(hash));
  }

  read(hash: string): Promise<Buffer> {
    return this.insist(async () => buffer(await this.download(hash)));
  }

  copyTo(hash: string, path: string): Promise<void> {
    return this.insist(async () => pipeline(await this.download(hash), createWriteStream(path)));
  }

  async remove(hash: string): Promise<void> {
    await this.insist(() => this.s3.deleteObject(this.locate(hash)));
  }

  private has(hash: string): Promise<boolean> {
    return this.s3.headObject(this.locate(hash)).then(
      () => true,
      (error) => (error.name === "NotFound" ? false : Promise.reject(error)),
    );
  }

  private async download(hash: string): Promise<Readable> {
    return (await this.s3.getObject(this.locate(hash))).Body as Readable;
  }

  private locate(hash: string): { Bucket: string; Key: string } {
    return { Bucket: this.config.bucket, Key: `blobs/${hash}` };
  }

  private insist<Result>(request: () => Promise<Result>, pauses = this.retryPausesMs): Promise<Result> {
    return request().catch(async (error: Error) => {
      if (isOfOurDisk(error)) throw error;
      if (pauses.length > 0 && mayPass(error)) {
        // Spread out, so that the files of one build do not all come back at once.
        await sleep(pauses[0] * (1 + Math.random()));
        return this.insist(request, pauses.slice(1));
      }
      const cause = error.name === "Error" ? messageOf(error) : error.name;
      throw new UserError("unavailable", message("server.bucketUnusable", { bucket: this.config.bucket, cause }));
    });
  }
}
