import type { EditedModel } from "@/core/edits/edit-model";
import type { TextEncoding } from "@/core/formats/text-encodings";
import type { Limits } from "@/core/limits";
import type { BuildStage } from "@/core/models/build-summary";
import type { Body, Model, Shapes } from "@/core/models/model";
import type { Shape } from "@/core/models/model-geometry";
import type { ObjectRecord } from "@/core/models/object-record";
import type { ObjectKey } from "@/core/models/object-ref";

export interface ModelInput {
  /** The path of a model's file, plain or zipped. */
  readonly input: string;
  /** Detected when left out. */
  readonly encoding?: TextEncoding;
  readonly limits: Limits;
}

export interface GrowingShapes extends Shapes {
  add(hash: string, shape: Shape): void;
}

/** Records are too large to hold all at once, so each is read when it is stored. */
export interface RecordSource {
  readonly key: ObjectKey;
  read(): { readonly value: ObjectRecord; readonly hash: number };
}

export interface ReadOptions extends ModelInput {
  readonly shapes: GrowingShapes;
  /** The previous revision's bodies by hash, which need no tessellating. */
  readonly knownBodies: ReadonlyMap<string, Body>;
  /** The version of the reader that made the previous revision. */
  readonly previousVersion?: number;
  /** Call it once. It may run while geometry is being made, and it reads every record. */
  readonly storeRecords: (records: readonly RecordSource[]) => Promise<void>;
  readonly onProgress: (stage: BuildStage, shareOfStage: number) => void;
}

/** All that the rest of Snagline knows of a format. */
export interface ModelReader {
  /** `head` is the first few kilobytes of the file, unpacked. */
  recognises(head: Buffer): boolean;
  /** The model's facts name its format and its capabilities. */
  read(options: ReadOptions): Promise<Omit<Model, "packs">>;
  /** Writes the uploaded file again, unpacked, with the edits in it. For the capability `downloadWithEdits`. */
  writeEdited?(source: ModelInput, model: EditedModel, outFile: string): Promise<void>;
}
