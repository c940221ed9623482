import { expect, it } from "vitest";
import { freePort } from "@/server/platform/config/ports";
import { S3Backend } from "./s3-backend";

it("names the bucket and the cause when it is out of reach", async () => {
  const endpoint = `http://127.0.0.1:${await freePort()}`;
  const backend = new S3Backend({ endpoint, bucket: "blobs", region: "none", accessKeyId: "a", secretAccessKey: "b" });
  for (const call of [() => backend.check(), () => backend.open("0"), () => backend.add("0", import.meta.filename)]) {
    await expect(call()).rejects.toMatchObject({
      kind: "unavailable",
      message: expect.stringMatching(/"blobs".*ECONNREFUSED/),
    });
  }
});
