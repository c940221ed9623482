import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import { toUtf8 } from "./unicode";

/** What people send in place of a model, known by its first bytes. */
const OTHER_FORMATS: readonly [RegExp, Message][] = [
  [/^<[\s\S]*(ifcxml|iso_10303_28|<ifc)/i, message("file.isIfcXml")],
  [/^<(!doctype )?html/i, message("file.isWebPage")],
  [/^</, message("file.isXml")],
  [/^\xd0\xcf.\xe0\xa1\xb1/, message("file.isCompoundDocument")],
  [/^AC10\d\d/, message("file.isDwg")],
  [/^%PDF/, message("file.isPdf")],
  [/^(Rar!|7z\xbc\xaf)/, message("file.isOtherArchive")],
  [/^PK/, message("file.zipInZip")],
  [/^version https:\/\/git-lfs/, message("file.isLfsPointer")],
];

/** Says what a file is that no reader takes, where its first bytes tell. */
export function unknownFormat(head: Buffer): UserError {
  const start = toUtf8(head).toString("latin1").trimStart();
  const known = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  return new UserError("invalid", known?.[1] ?? message("file.isUnknown"));
}
