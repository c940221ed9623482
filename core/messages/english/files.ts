import { counted } from "@/core/counted";
import { formatBytes } from "@/core/limits";
import type { Catalogue } from "../wording";

const EXPORT_IFC = "Export the model as IFC (.ifc) and use that.";

/** Why a file cannot be read as a model, before any reader has looked into it. */
export const FILE_MESSAGES = {
  "file.missing": ({ path }: { path: string }) => `${path} does not exist.`,
  "file.notAFile": ({ path }: { path: string }) => `${path} is not a file.`,
  "file.unopenable": ({ cause }: { cause: string }) => `The file cannot be opened: ${cause}`,
  "file.empty": "The file is empty.",
  "file.tooLarge": ({ limit }: { limit: number }) => `The file is larger than the limit of ${formatBytes(limit)}.`,
  "file.tooLargeUnpacked": ({ limit }: { limit: number }) =>
    `The IFC is larger than the limit of ${formatBytes(limit)} unpacked.`,
  "file.archiveDamaged": ({ cause }: { cause: string }) => `The archive is damaged or cut short: ${cause}`,
  "file.zipEncrypted": "The zip is protected by a password. Pack the IFC file without one.",
  "file.zipHasNoModel": "The zip holds no IFC file.",
  "file.zipHasModels": ({ count, examples }: { count: number; examples: readonly string[] }) =>
    `The zip holds ${count} IFC files (${examples.join(", ")}). Unpack it, and add each as a model.`,
  "file.zipTooFull": ({ limit }: { limit: number }) =>
    `The zip holds more than the limit of ${counted(limit, "file")}.`,
  "file.zipInZip": "The zip holds another zip. Unpack it first.",
  "file.isIfcXml": `This is ifcXML, which Snagline does not read. ${EXPORT_IFC}`,
  "file.isWebPage": "This is a web page, not an IFC file. The download may have failed.",
  "file.isXml": `This is an XML file, not an IFC file. ${EXPORT_IFC}`,
  "file.isCompoundDocument": `This is a Revit file or another compound document, not an IFC file. ${EXPORT_IFC}`,
  "file.isDwg": `This is a DWG drawing, not an IFC file. ${EXPORT_IFC}`,
  "file.isPdf": `This is a PDF, not an IFC file. ${EXPORT_IFC}`,
  "file.isOtherArchive": "This is a RAR or 7z archive. Unpack it, or pack the IFC file as a zip.",
  "file.isLfsPointer": "This is a Git LFS pointer, not the IFC file itself.",
  "file.isUnknown": `This is not an IFC file: it does not begin with "ISO-10303-21". ${EXPORT_IFC}`,
} satisfies Catalogue;
