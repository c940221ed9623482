import { formatBytes } from "@/core/limits";
import type { Catalogue, Say, Sentence } from "../wording";

/** A check reads its IDS file again on every run, and stores why it could not. */
export const IDS_MESSAGES = {
  "ids.tooLarge": ({ limit }: { limit: number }) => `An IDS file can have ${formatBytes(limit)} at most.`,
  "ids.unreadable": ({ cause }: { cause: Sentence }, say: Say) => `The IDS file cannot be read. ${say(cause)}`,
  "ids.otherXml": ({ root }: { root: string }) => `This is not an IDS file: it holds “${root}”, not “ids”.`,
  "ids.unknownFacet": ({ name, known }: { name: string; known: readonly string[] }) =>
    `“${name}” is not a facet of IDS 1.0, which has ${known.join(", ")}.`,
} satisfies Catalogue;
