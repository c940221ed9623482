import { createReadStream, createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { S3 } from "@aws-sdk/client-s3";
import { messageOf, UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { S3Config } from "@/server/platform/config/config";
import type { BlobBackend } from "./blob-backend";

export class S3Backend implements BlobBackend {
  private readonly s3: S3;

  constructor(private readonly config: S3Config) {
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
      // Many servers that speak S3 do not know Amazon's newer checksums.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
    });
  }

  async check(): Promise<void> {
    await this.s3.listObjectsV2({ Bucket: this.config.bucket, MaxKeys: 1 }).catch(this.explain);
  }

  async add(hash: string, path: string): Promise<void> {
    const found = await this.s3
      .headObject(this.locate(hash))
      .catch((error) => error.name !== "NotFound" && this.explain(error));
    if (found) return;
    const { size } = await stat(path);
    await this.s3
      .putObject({ ...this.locate(hash), Body: createReadStream(path), ContentLength: size })
      .catch(this.explain);
  }

  async open(hash: string): Promise<Readable> {
    const { Body } = await this.s3.getObject(this.locate(hash)).catch(this.explain);
    return Body as Readable;
  }

  async copyTo(hash: string, path: string): Promise<void> {
    await pipeline(await this.open(hash), createWriteStream(path));
  }

  async remove(hash: string): Promise<void> {
    await this.s3.deleteObject(this.locate(hash)).catch(this.explain);
  }

  private locate(hash: string): { Bucket: string; Key: string } {
    return { Bucket: this.config.bucket, Key: `blobs/${hash}` };
  }

  private readonly explain = (error: Error): never => {
    const cause = error.name === "Error" ? messageOf(error) : error.name;
    throw new UserError("unavailable", message("server.bucketUnusable", { bucket: this.config.bucket, cause }));
  };
}
