import type { Catalogue } from "../wording";

const COUNTED_PARTS = {
  attributes: "attributes",
  attributesOfElement: "attributes on one element",
  elements: "elements",
  characters: "characters between two tags",
};

export type CountedXmlPart = keyof typeof COUNTED_PARTS;

/** "It" is the file, which the sentence around these names. */
export const XML_MESSAGES = {
  "xml.empty": "It is empty.",
  "xml.entities": "It defines XML entities, which are not allowed.",
  "xml.malformed": ({ where }: { where: string }) => `It is not well-formed XML: line ${where}`,
  "xml.tooDeep": ({ limit }: { limit: number }) => `It nests deeper than the limit of ${limit} levels.`,
  "xml.tooMany": ({ limit, part }: { limit: number; part: CountedXmlPart }) =>
    `It has more than ${limit.toLocaleString("en")} ${COUNTED_PARTS[part]}.`,
  "xml.unknownEncoding": ({ encoding }: { encoding: string }) =>
    `It declares the unknown encoding "${encoding}". Save it as UTF-8.`,
  "xml.wrongEncoding": ({ encoding }: { encoding: string }) =>
    `Its text is not valid ${encoding.toUpperCase()}. Save it as UTF-8, or declare its encoding on the first line.`,
} satisfies Catalogue;
