import type { Transform } from "@/core/models/transform";
import type { ExactMesh } from "../solids/exact-mesh";

export type Operator = "DIFFERENCE" | "UNION" | "INTERSECTION";

/** What a thread can be asked for. All answers are in metres. */
export interface Requests {
  /** The meshes are in metres. Only a difference takes several tools. web-ifc gets them enlarged by `zoom`. */
  boolean: {
    readonly operator: Operator;
    readonly base: ExactMesh;
    readonly tools: readonly ExactMesh[];
    readonly zoom: number;
  };
  /** The triangles of one element of an excerpt. */
  element: { readonly excerpt: Uint8Array; readonly id: number; readonly chordsAnArc: number };
  placements: { readonly excerpt: Uint8Array; readonly ids: readonly number[]; readonly metresPerUnit: number };
}

export interface Results {
  boolean: ExactMesh;
  element: ExactMesh;
  placements: readonly Transform[];
}

export type TaskKind = keyof Requests;
export type Request = { [Kind in TaskKind]: { readonly kind: Kind } & Requests[Kind] }[TaskKind];

/** A thread says when it has loaded, and then answers each request in turn. */
export type Reply = "ready" | { readonly result: Results[TaskKind]; readonly ms: number };
