import type { Provenance } from "@/core/formats/formats";
import type { TextEncoding } from "@/core/formats/text-encodings";
import type { Box } from "@/core/geometry/frames";
import { inEnglish } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { MapConversion } from "./map-conversion";

/** In order. */
export const BUILD_STAGES = ["reading", "geometry", "properties", "clusters"] as const;

export type BuildStage = (typeof BUILD_STAGES)[number];

export const BUILD_STAGE_LABELS: Record<BuildStage, string> = {
  reading: "Reading the file",
  geometry: "Making geometry",
  properties: "Collecting properties",
  clusters: "Building levels of detail",
};

export interface BuildProgress {
  readonly stage: BuildStage;
  /** Of the whole build, from 0 to 1. It never falls. */
  readonly share: number;
}

export interface SkippedObject<Text = Sentence> {
  readonly key: string;
  readonly globalId: string;
  readonly name: string;
  readonly type: string;
  readonly reason: Text;
}

export const CHANGE_KINDS = ["added", "removed", "moved", "reshaped", "propertiesOnly"] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** The GlobalIds of the elements with geometry that changed. */
export type ChangeLists = Readonly<Record<ChangeKind, readonly string[]>>;

/** What a build knows of the file that it came from. */
export interface SourceFacts<Text = Sentence> extends Provenance {
  /** As the file names it: "IFC2X3", "IFC4X3_ADD2". */
  readonly schema: string;
  /** The program that wrote the file. */
  readonly application: string;
  /** How many tasks of a schedule it holds. */
  readonly tasks: number;
  /** The GlobalId of the IfcProject, by which BCF names a file. */
  readonly projectGlobalId: string | null;
  /** The name and the date that the file gives itself, as it spells them. Builds of release 0.1.0 lack both. */
  readonly statedName?: string;
  readonly statedDate?: string;
  readonly encoding: TextEncoding;
  /** The file's unit of length. */
  readonly lengthUnit: { readonly symbol: string; readonly metres: number };
  readonly mapConversion: MapConversion | null;
  readonly skipped: readonly SkippedObject<Text>[];
  /** Those that are drawn, but lack a solid or a cut. Older revisions do not say. */
  readonly incomplete?: readonly SkippedObject<Text>[];
  readonly warnings: readonly Text[];
}

/** Plain JSON. With its sentences in English, it is what `snagline build --json` prints. */
export interface BuildSummary<Text = Sentence> extends SourceFacts<Text> {
  /** Elements that have triangles. Spaces and openings count neither here nor in `triangles` and `bounds`. */
  readonly objects: number;
  /** As placed. */
  readonly triangles: number;
  /** In the model frame. Null where the file places no objects. */
  readonly bounds: Box | null;
  readonly clusters: number;
  /** The rest were kept from the previous build. */
  readonly clustersBuilt: number;
  readonly clusterMs: number;
  /** Why every cluster was built although there was a previous build. */
  readonly rebuildReason: Text | null;
  /** Against the previous build. All are empty without one. */
  readonly changes: ChangeLists;
}

type Sentences<Text> = Pick<BuildSummary<Text>, "skipped" | "incomplete" | "warnings" | "rebuildReason">;

export function summaryInEnglish<Summary extends Sentences<Sentence>>(
  summary: Summary,
): Omit<Summary, keyof Sentences<Sentence>> & Sentences<string> {
  const { skipped, incomplete = [], warnings, rebuildReason } = summary;
  const worded = (object: SkippedObject): SkippedObject<string> => ({ ...object, reason: inEnglish(object.reason) });
  return {
    ...summary,
    skipped: skipped.map(worded),
    incomplete: incomplete.map(worded),
    warnings: warnings.map(inEnglish),
    rebuildReason: rebuildReason && inEnglish(rebuildReason),
  };
}
