import { formatBytes } from "@/core/limits";
import type { Catalogue, Say, Sentence } from "../wording";

const REQUIRED_PARTS = {
  title: "title",
  type: "type",
  status: "status",
  author: "author",
  creationDate: "creation date",
  commentAuthor: "author on a comment",
  commentDate: "date on a comment",
  snippetType: "snippet type",
  snippetReference: "snippet reference",
  snippetSchema: "snippet schema",
};
const VIEWPOINT_PARTS = { lines: "lines", sections: "clipping planes", bitmaps: "bitmaps" };

export type RequiredBcfPart = keyof typeof REQUIRED_PARTS;
export type BcfViewpointPart = keyof typeof VIEWPOINT_PARTS;

type OfFile = { file: string };
type OfTopic = { title: string; cause: Sentence };

/** "It" is the topic, which `bcf.ofTopic` names. */
export const BCF_MESSAGES = {
  "bcf.ofTopic": ({ title, cause }: OfTopic, say: Say) => `"${title}": ${say(cause)}`,

  "bcf.zip.missing": "The file does not exist.",
  "bcf.zip.isFolder": "This is a folder. Zip its contents to make a BCF file.",
  "bcf.zip.forbidden": "The file may not be read.",
  "bcf.zip.notAZip": "This is not a BCF file: it is not a zip, or it is cut short.",
  "bcf.zip.encrypted": "The file is protected by a password.",
  "bcf.zip.tooLarge": ({ limit }: { limit: number }) =>
    `The file unpacks to more than the limit of ${formatBytes(limit)}.`,
  "bcf.zip.tooFull": ({ limit }: { limit: number }) =>
    `The zip holds far more files than the limit of ${limit} topics needs.`,
  "bcf.zip.entryDamaged": ({ file, cause }: OfFile & { cause: Sentence }, say: Say) =>
    `${file} cannot be unpacked: ${say(cause)}.`,
  "bcf.zip.entryTooLarge": ({ limit }: { limit: number }) => `over the limit of ${formatBytes(limit)}`,
  "bcf.zip.wrongChecksum": "its checksum is wrong",
  "bcf.zip.holdsBcf": ({ file }: OfFile) => `This zip is not a BCF file. Unpack it and use ${file}.`,
  "bcf.zip.notBcf": "This zip is not a BCF file. It has no markup.bcf and no bcf.version.",

  "bcf.read.tooManyTopics": ({ count, limit }: { count: number; limit: number }) =>
    `The file has ${count.toLocaleString("en")} topics; the limit is ${limit.toLocaleString("en")}.`,
  "bcf.read.badXml": ({ file, cause }: OfFile & { cause: Sentence }, say: Say) =>
    `${file} cannot be read. ${say(cause)}`,
  "bcf.read.noMarkup": "markup.bcf is missing.",
  "bcf.read.noTopic": "markup.bcf has no Topic element.",
  "bcf.read.noGuid": "The topic has no GUID, and its folder is not named by one.",
  "bcf.read.noTitle": ({ title }: { title: string }) => `It has no title and is called "${title}".`,
  "bcf.read.twice": "The file holds this topic twice; the newer one is kept.",
  "bcf.read.badDate": ({ name, text }: { name: string; text: string }) =>
    `${name} "${text}" is not a date of the form 2024-12-31T14:00:00Z and is left out.`,
  "bcf.read.fileMissing": ({ file }: OfFile) => `${file} is missing from the file.`,
  "bcf.read.pictureMissing": ({ file }: OfFile) => `The picture ${file} is missing from the file.`,
  "bcf.read.notAPicture": ({ file }: OfFile) => `${file} is neither a PNG nor a JPEG and is left out.`,
  "bcf.read.viewpointMissing": ({ file }: OfFile) => `The viewpoint ${file} is missing from the file.`,
  "bcf.read.viewpointUnlisted": ({ file }: OfFile) =>
    `The markup does not name the viewpoint ${file}. It was read all the same.`,
  "bcf.read.viewpointUnknown": "A comment refers to a viewpoint that the topic does not have.",
  "bcf.read.viewpointUnusable": ({ part, cause }: { part: string; cause: string }) =>
    `A viewpoint's ${part} cannot be used. ${cause}.`,
  "bcf.read.badExtras": ({ file }: OfFile) => `${file} cannot be read, so its viewpoints have no date.`,
  "bcf.read.twoCameras": "A viewpoint has two cameras; the perspective one is kept.",
  "bcf.read.badCamera": "A camera has missing or impossible values and is left out.",
  "bcf.read.badColor": ({ text }: { text: string }) =>
    `The colour "${text}" is not RRGGBB or AARRGGBB and is left out.`,
  "bcf.read.bitmapInMillimetres": "A bitmap's height is taken as millimetres, as in metres it would dwarf its view.",
  "bcf.read.incomplete": ({ part, count }: { part: BcfViewpointPart; count: number }) =>
    `Incomplete ${VIEWPOINT_PARTS[part]} are left out: ${count}.`,

  "bcf.import.refused": ({ title, cause }: OfTopic, say: Say) => `"${title}" cannot be stored. ${say(cause)}`,
  "bcf.import.badField": ({ label, cause }: { label: string; cause: string }) => `${label}: ${cause}`,
  "bcf.import.longTitle": "Its title is too long, and is kept whole at the start of the description.",
  "bcf.import.longComment": ({ limit }: { limit: number }) =>
    `A comment is longer than ${limit.toLocaleString("en")} characters.`,
  "bcf.import.badDueDate": ({ year }: { year: number | undefined }) =>
    `Its due date, in the year ${year}, is left out.`,
  "bcf.import.manyObjects": ({ limit }: { limit: number }) => `Only the first ${limit} selected objects are linked.`,
  "bcf.import.mayNotClose": ({ number, status }: { number: number; status: string }) =>
    `#${number} stays ${status}: only its author or an owner can close it.`,

  "bcf.write.filledIn": ({ part, value }: { part: RequiredBcfPart; value: string }) =>
    `It has no ${REQUIRED_PARTS[part]}; "${value}" is written.`,
  "bcf.write.noDate": ({ part }: { part: RequiredBcfPart }) =>
    `It has no ${REQUIRED_PARTS[part]}; 1970-01-01 is written.`,
  "bcf.write.noCamera": "A viewpoint has no camera; a view from the south-east is written.",
  "bcf.write.noSnapshot": "A viewpoint has no snapshot, and there is no model to draw one from.",
  "bcf.write.cameraMoved": "BCF 2.1 allows only 45° to 60°; a camera was moved to frame the same view.",
  "bcf.write.badGlobalId": ({ text }: { text: string }) =>
    `"${text}" is not a valid GlobalId and is not written as one.`,
  "bcf.write.badHeaderId": ({ text }: { text: string }) =>
    `The header's "${text}" is not a valid GlobalId and is left out.`,
} satisfies Catalogue;
