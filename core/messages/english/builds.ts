import { counted } from "@/core/counted";
import type { Capability } from "@/core/formats/formats";
import type { Catalogue, Say, Sentence } from "../wording";

const LACKS: Record<Capability, string> = {
  properties: "has no properties",
  edits: "cannot be edited",
  ids: "cannot be verified or checked against requirements",
  clashes: "cannot be checked for clashes",
  downloadWithEdits: "cannot be downloaded with its edits",
};

export const BUILD_MESSAGES = {
  "build.lacksCapability": ({ format, capability }: { format: string; capability: Capability }) =>
    `This ${format} model ${LACKS[capability]}.`,
  "build.outOfMemory": "The build was stopped, most likely because the machine ran out of memory.",
  "build.keepsFailing": "Building this file failed several times over. The server's log has the cause.",
  "build.nothingInCommon":
    "This file has no object in common with the current revision, so it may be another model. It was not published.",
  "build.previousUnreadable": ({ cause }: { cause: Sentence }, say: Say) =>
    `The previous build cannot be read: ${say(cause)}`,
  "build.otherFormat": ({ path, format, known }: { path: string; format: number; known: number }) =>
    `${path} has format ${format}, and this Snagline reads format ${known}.`,
  "build.allNewIds": ({ matched }: { matched: number }) =>
    `The GlobalIds are all new. By shape and place, ${counted(matched, "object matches one", "objects match ones")} of the previous revision.`,
  "build.nothingScheduled":
    "No task with dates is linked to an object of this model, so everything is present at all times.",

  "build.anew.original": "The original form is always built anew.",
  "build.anew.treeDamaged": "The previous build's cluster tree is missing or damaged.",
  "build.anew.otherVersion": "The previous revision was built by another version of Snagline.",
  "build.anew.previousOriginal": "The previous build is of the original form.",
  "build.anew.tilesMissing": "Tiles of the previous build are missing.",
  "build.anew.manyChanges": ({ percent }: { percent: number }) =>
    `${percent}% of the objects were added, removed or changed.`,
  "build.anew.stretched": "The changes stretch the clusters so far that the model would draw slowly.",

  "build.edit.objectExists": ({ key }: { key: string }) => `The model already has an object ${key}.`,
  "build.edit.noObject": ({ key }: { key: string }) => `The model has no object ${key}.`,
  "build.edit.opening": "An opening goes with the element that it is cut from. Add a provision for a void instead.",
} satisfies Catalogue;
