import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";

const DECLARED_ENCODING = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)["']/i;

function encodingFromBytes([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string {
  const declared = DECLARED_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, 256)))?.[1];
  // .NET declares UTF-16 on text that it then saves as UTF-8. Real UTF-16 is known by its bytes.
  return declared && !/^utf-?(8|16)/i.test(declared) ? declared : "utf-8";
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new UserError("invalid", message("xml.unknownEncoding", { encoding }));
  }
}

/** Goes by the byte-order mark, then by the declared encoding, then assumes UTF-8. */
export function decodeXml(bytes: Uint8Array): string {
  const encoding = encodingFromBytes(bytes) ?? declaredEncoding(bytes);
  const decoder = decoderFor(encoding);
  try {
    // Unless it streams, Node reads Windows-1252 as Latin-1 and loses the euro sign and the curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new UserError("invalid", message("xml.wrongEncoding", { encoding }));
  }
}
