/**
 * Names an object within its model, across revisions: its GlobalId, and `#2`, `#3`, … after it for the later
 * occurrences (ordered by content) of a GlobalId that a file repeats.
 */
export type ObjectKey = string;

/** Names an object within a project. */
export interface ObjectRef {
  readonly modelId: string;
  readonly key: ObjectKey;
}

export function objectKey(globalId: string, occurrence: number): ObjectKey {
  return occurrence === 1 ? globalId : `${globalId}#${occurrence}`;
}

export function globalIdOf(key: ObjectKey): string {
  return key.replace(/#\d+$/, "");
}

/** For use as the key of a Map or Set. */
export function objectRefId({ modelId, key }: ObjectRef): string {
  return `${modelId}/${key}`;
}
