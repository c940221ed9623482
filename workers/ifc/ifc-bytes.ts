import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import { toUtf8 } from "../readers/unicode";
import { unknownFormat } from "../readers/unknown-format";
import { readHead, readUnpacked } from "../readers/unpack";
import { skipBlanks } from "./step/characters";

const SIGNATURE = "ISO-10303-21";
/** The index holds positions in 32 bits. */
const MOST_INDEXABLE_BYTES = 2 ** 32 - 1;

/** Also true where the bytes end before the signature does, as after a long comment. */
export function beginsAsStep(head: Buffer): boolean {
  const bytes = toUtf8(head);
  const start = skipBlanks(bytes, 0);
  return SIGNATURE.startsWith(bytes.toString("latin1", start, start + SIGNATURE.length).toUpperCase());
}

/** The STEP text of an IFC file. Another format is refused before much of it is read. */
export async function readIfcBytes(path: string, limit: number): Promise<Buffer> {
  const head = await readHead(path);
  if (!beginsAsStep(head)) throw unknownFormat(head);
  const bytes = toUtf8(await readUnpacked(path, Math.min(limit, MOST_INDEXABLE_BYTES)));
  if (skipBlanks(bytes, 0) >= bytes.length) throw new UserError("invalid", message("file.empty"));
  if (!beginsAsStep(bytes)) throw unknownFormat(head);
  return bytes;
}
