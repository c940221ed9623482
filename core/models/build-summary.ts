import type { Box } from "@/core/geometry/frames";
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

/** The code pages that a user can choose for a file whose text is not what the standard asks for. */
export const TEXT_ENCODINGS = {
  "iso-8859-1": "Standard (ISO 8859-1)",
  "utf-8": "Unicode (UTF-8)",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  shift_jis: "Japanese",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
} as const;

export type TextEncoding = keyof typeof TEXT_ENCODINGS;

export function isTextEncoding(name: string): name is TextEncoding {
  return Object.hasOwn(TEXT_ENCODINGS, name);
}

export interface SkippedObject {
  readonly key: string;
  readonly globalId: string;
  readonly name: string;
  readonly type: string;
  readonly reason: string;
}

export const CHANGE_KINDS = ["added", "removed", "moved", "reshaped", "propertiesOnly"] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** The GlobalIds of the elements with geometry that changed. */
export type ChangeLists = Readonly<Record<ChangeKind, readonly string[]>>;

/** What a build knows of the file that it came from. */
export interface SourceFacts {
  /** As the file names it: "IFC2X3", "IFC4X3_ADD2". */
  readonly schema: string;
  /** The program that wrote the file. */
  readonly application: string;
  /** How many tasks of a schedule it holds. */
  readonly tasks: number;
  /** The GlobalId of the IfcProject, by which BCF names a file. */
  readonly projectGlobalId: string | null;
  readonly encoding: TextEncoding;
  /** The file's unit of length. */
  readonly lengthUnit: { readonly symbol: string; readonly metres: number };
  readonly mapConversion: MapConversion | null;
  readonly skipped: readonly SkippedObject[];
  /** Sentences for the user. */
  readonly warnings: readonly string[];
}

/** What `snagline build --json` prints. It is plain JSON. */
export interface BuildSummary extends SourceFacts {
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
  readonly rebuildReason: string | null;
  /** Against the previous build. All are empty without one. */
  readonly changes: ChangeLists;
}
