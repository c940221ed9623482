import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import type { RouteContext } from "@/server/platform/http/routes";

export interface BlobResponseOptions {
  readonly mediaType?: string;
  /** Has the browser save it under this name. */
  readonly fileName?: string;
  readonly compress?: boolean;
}

/** Only these are shown in the browser. Anything else, HTML and SVG above all, is a download. */
const PICTURE_SIGNATURES: Record<string, RegExp> = {
  "image/png": /^89504e470d0a1a0a/,
  "image/jpeg": /^ffd8ff/,
  "image/gif": /^47494638/,
  "image/webp": /^52494646.{8}57454250/,
};
const SIGNATURE_BYTES = 12;

export function pictureTypeOf(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, SIGNATURE_BYTES)).toString("hex");
  return Object.keys(PICTURE_SIGNATURES).find((type) => PICTURE_SIGNATURES[type].test(head));
}

/** Any name is safe here: quotes and line breaks cannot leave the header. */
export function attachmentHeader(fileName: string): string {
  const plain = fileName.replace(/[^\w .()-]/g, "_");
  const encoded = Buffer.from(fileName).toString("hex").toUpperCase().replace(/../g, "%$&");
  return `attachment; filename="${plain}"${plain === fileName ? "" : `; filename*=UTF-8''${encoded}`}`;
}

async function peek(stream: Readable): Promise<{ head: Uint8Array; whole: Readable }> {
  const chunks = stream[Symbol.asyncIterator]();
  const head: Uint8Array = (await chunks.next()).value ?? new Uint8Array();
  const whole = Readable.from(
    (async function* () {
      yield head;
      yield* chunks;
    })(),
    { objectMode: false },
  );
  return { head, whole: whole.once("close", () => stream.destroy()) };
}

/** Sends a blob to a caller whose access has been checked. Its bytes never change, so it is cached for ever. */
export async function blobResponse(
  context: Pick<RouteContext, "var" | "req">,
  hash: string,
  { mediaType, fileName, compress }: BlobResponseOptions = {},
): Promise<Response> {
  const { head, whole } = await peek(await context.var.services.blobs.open(hash));
  const type = mediaType ?? pictureTypeOf(head);
  const headers = new Headers({
    "content-type": type ?? "application/octet-stream",
    "cache-control": "private, max-age=31536000, immutable",
    "content-security-policy": "default-src 'none'; sandbox",
    vary: "accept-encoding",
  });
  if (fileName || !type) headers.set("content-disposition", attachmentHeader(fileName ?? hash));

  const isZipped = compress && /\bgzip\b/.test(context.req.header("accept-encoding") ?? "");
  if (isZipped) headers.set("content-encoding", "gzip");
  const body = isZipped ? pipeline(whole, createGzip(), () => {}) : whole;
  return new Response(Readable.toWeb(body) as ReadableStream, { headers });
}
