import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { freePort } from "@/server/platform/config/ports";
import { scratchDirectory } from "@/server/testing/scratch";
import { S3Backend } from "./s3-backend";
import { startBucket } from "./testing/bucket";

const folder = scratchDirectory();

const backendAt = (endpoint: string) =>
  new S3Backend({ endpoint, bucket: "blobs", region: "none", accessKeyId: "a", secretAccessKey: "b" }, [1, 1]);

async function openBucket() {
  const bucket = await startBucket();
  onTestFinished(bucket.stop);
  return { bucket, backend: backendAt(bucket.endpoint), bytes: await readFile(import.meta.filename) };
}

it("names the bucket and the cause when it is out of reach", async () => {
  const backend = backendAt(`http://127.0.0.1:${await freePort()}`);
  for (const call of [() => backend.check(), () => backend.open("0"), () => backend.add("0", import.meta.filename)]) {
    await expect(call()).rejects.toMatchObject({
      kind: "unavailable",
      message: expect.stringMatching(/"blobs".*ECONNREFUSED/),
    });
  }
});

it("stores the whole file after a 503 and after a broken connection", async () => {
  const { bucket, backend, bytes } = await openBucket();
  bucket.mishaps.PUT.push(503, "break");
  await backend.add("0", import.meta.filename);
  expect(bucket.mishaps.PUT).toEqual([]);
  expect(bucket.objects.get("/blobs/blobs/0")).toEqual(bytes);
});

it("reads the whole blob after a download broke off half way", async () => {
  const { bucket, backend, bytes } = await openBucket();
  await backend.add("0", import.meta.filename);
  const copy = join(folder, "copy");
  bucket.mishaps.GET.push("break", 503);
  await backend.copyTo("0", copy);
  expect(await readFile(copy)).toEqual(bytes);
  bucket.mishaps.GET.push("break");
  expect(await backend.read("0")).toEqual(bytes);
  expect(bucket.mishaps.GET).toEqual([]);
});

it("gives up on a bucket that stays busy, and does not repeat what it has refused", async () => {
  const { bucket, backend } = await openBucket();
  bucket.mishaps.PUT.push(503, 503, 503, 403, 503);
  await expect(backend.add("0", import.meta.filename)).rejects.toThrow(/SlowDown/);
  await expect(backend.add("0", import.meta.filename)).rejects.toThrow(/AccessDenied/);
  expect(bucket.mishaps.PUT).toEqual([503]);
});
