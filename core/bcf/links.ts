import type { Anchor } from "@/core/issues/anchor";
import { globalIdOf, type ObjectRef, objectRefId } from "@/core/models/object-ref";
import type { Component } from "@/core/viewpoints/viewpoint";
import { derivedGuid, distinct } from "./values";

// In BCF only a viewpoint names objects. An issue whose viewpoints do not name its own is exported with one more.

export const objectsFingerprint = (objects: readonly ObjectRef[]): string =>
  derivedGuid(objects.map(objectRefId).sort().join());

export const pinFingerprint = ({ point }: Anchor): string => point.map((value) => value.toFixed(3)).join();

export const globalIdsOf = (components: readonly Component[]): string[] =>
  distinct(components.map(({ key }) => key && globalIdOf(key)));

/** It follows from the selection, so the added viewpoint is known again when the file comes back. */
export function addedViewpointGuid(topicGuid: string, selection: readonly Component[]): string {
  return derivedGuid(topicGuid, "objects", globalIdsOf(selection).sort().join());
}
