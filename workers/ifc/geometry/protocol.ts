import type { BodyPart } from "@/core/models/model";
import type { Shape } from "@/core/models/model-geometry";
import type { Transform } from "@/core/models/transform";

/** What the schema says of an entity type. */
export interface TypeFacts {
  /** As the schema spells it. */
  readonly name: string;
  readonly isProduct: boolean;
  /** In order. Empty for all but products and sets of properties. */
  readonly attributes: readonly string[];
}

export interface Tessellation {
  readonly parts: readonly BodyPart[];
  /** Those of the parts' shapes that this thread has not sent before. */
  readonly shapes: ReadonlyMap<string, Shape>;
}

/** What a thread can make of one entity of an excerpt. */
export interface Results {
  body: Tessellation;
  placement: Transform;
}

export type TaskKind = keyof Results;

export type Request =
  | { readonly kind: "types"; readonly schema: string; readonly types: readonly string[] }
  | { readonly kind: TaskKind; readonly excerpt: Uint8Array; readonly ids: number[]; readonly metresPerUnit: number };

/** An excerpt is answered with "opened", and then with a result for each id in turn. */
export type Reply = "opened" | Results[TaskKind] | ReadonlyMap<string, TypeFacts>;
