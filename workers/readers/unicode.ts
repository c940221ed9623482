import iconv from "iconv-lite";

const CHUNK_BYTES = 2 ** 22;

function wideEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 4);
  if (/^(\xff\xfe|[^\0]\0)\0\0/.test(start)) return "utf-32le";
  if (/^\0\0(\xfe\xff|\0[^\0])/.test(start)) return "utf-32be";
  if (/^(\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) return "utf-16le";
  return /^(\xfe\xff|\0[^\0]\0[^\0])/.test(start) ? "utf-16be" : undefined;
}

/** Undoes what a text editor does on saving. */
export function toUtf8(marked: Buffer): Buffer {
  let start = 0;
  while (marked[start] === 0xef && marked[start + 1] === 0xbb && marked[start + 2] === 0xbf) start += 3;
  const bytes = marked.subarray(start);
  const encoding = wideEncodingOf(bytes);
  if (!encoding) return bytes;
  const decoder = iconv.getDecoder(encoding);
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    chunks.push(Buffer.from(decoder.write(bytes.subarray(at, at + CHUNK_BYTES))));
  }
  return Buffer.concat(chunks);
}
