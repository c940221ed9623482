/** What can be done with a revision beyond viewing it and raising issues on it. */
export const CAPABILITIES = ["properties", "edits", "ids", "clashes", "downloadWithEdits"] as const;

export type Capability = (typeof CAPABILITIES)[number];

interface FormatFacts {
  readonly label: string;
  /** Only for naming files and choosing among those of a zip: a file's format follows from its content. */
  readonly ending: string;
  /** The endings of the format's own archives. */
  readonly zippedEndings: readonly string[];
}

/** The keys are stored with each revision. `workers/readers/readers.ts` has a reader for each. */
export const MODEL_FORMATS = {
  ifc: { label: "IFC", ending: ".ifc", zippedEndings: [".ifczip"] },
} satisfies Record<string, FormatFacts>;

export type ModelFormat = keyof typeof MODEL_FORMATS;

/** What a revision records of its reader. */
export interface Provenance {
  readonly format: ModelFormat;
  readonly capabilities: readonly Capability[];
}

/** Of a build that records none: it is from when IFC was the only format. */
export const FIRST_PROVENANCE: Provenance = {
  format: "ifc",
  capabilities: ["properties", "edits", "ids", "clashes", "downloadWithEdits"],
};

const FORMATS: readonly FormatFacts[] = Object.values(MODEL_FORMATS);

export const FORMAT_LABELS = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
  FORMATS.map(({ label }) => label),
);

export const MODEL_ENDINGS = [...FORMATS.flatMap(({ ending, zippedEndings }) => [ending, ...zippedEndings]), ".zip"];

const TRAILING_ENDINGS = new RegExp(`(${MODEL_ENDINGS.map((ending) => `\\${ending}`).join("|")})+$`, "i");

export function modelNameOf(fileName: string): string {
  return fileName.replace(TRAILING_ENDINGS, "") || fileName;
}

export function hasModelEnding(fileName: string): boolean {
  return FORMATS.some(({ ending }) => fileName.toLowerCase().endsWith(ending));
}
