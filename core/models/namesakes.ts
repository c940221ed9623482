import { modelNameOf } from "@/core/formats/formats";

/** Without its endings, and without the " (1)" that a browser adds to a second download. */
const stem = (name: string): string => modelNameOf(name.normalize().toLowerCase()).replace(/ ?\(\d+\)$/, "");

/** Snagline names an edited revision's download "Ducts-r10". */
const withoutRevision = (name: string): string => stem(name).replace(/(-r\d+)+$/, "");

/** The one of the things that a file is named after, under any of its names. An exact name wins. */
export function findNamesake<Thing>(
  fileName: string,
  things: readonly Thing[],
  namesOf: (thing: Thing) => readonly (string | undefined)[],
): Thing | undefined {
  const find = (spell: (name: string) => string): Thing | undefined =>
    things.find((thing) => namesOf(thing).some((name) => name && spell(name) === spell(fileName)));
  return find(stem) ?? find(withoutRevision);
}
