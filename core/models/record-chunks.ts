import { BUILD_FILES, BUILD_FORMAT, type ReadBuildFile, readStored } from "./build-files";
import { Interner } from "./interner";
import type { Classification, Material, ObjectRecord, ObjectType, Property, PropertySet } from "./object-record";
import type { ObjectKey } from "./object-ref";
import { hashText } from "./text-hash";

const MOST_RECORDS_A_CHUNK = 1024;

export interface RecordIndex {
  readonly version: number;
  /** A hash of each chunk's content, by which the next revision knows that it can keep the file. */
  readonly chunks: readonly number[];
  /** The records of objects that were added in the app. */
  readonly added: readonly ObjectRecord[];
}

interface StoredChunk {
  version: number;
  properties: Property[];
  sets: [name: string, properties: number[]][];
  types: [name: string, type: string, sets: number[]][];
  records: [
    key: ObjectKey,
    attributes: number[],
    propertySets: number[],
    quantitySets: number[],
    objectType: number | null,
    materials: readonly Material[],
    classifications: readonly Classification[],
    groups: readonly string[],
  ][];
}

/** A power of two, so that objects stay in their chunks while a model grows or shrinks a little. */
export function chunkCountFor(records: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(records / MOST_RECORDS_A_CHUNK)));
}

export function chunkOf(key: ObjectKey, chunkCount: number): number {
  return hashText(key) % chunkCount;
}

/** Properties, sets and types that are one object in memory are stored once. */
export function encodeRecordChunk(records: readonly ObjectRecord[]): string {
  const properties = new Interner<Property>();
  const sets = new Interner<PropertySet>();
  const types = new Interner<ObjectType>();
  const propertyNumbers = (list: readonly Property[]): number[] => list.map((item) => properties.numberOf(item));
  const setNumbers = (list: readonly PropertySet[]): number[] => list.map((item) => sets.numberOf(item));
  // Each table is complete only once the one before it is written.
  const chunk: StoredChunk = {
    version: BUILD_FORMAT,
    records: records.map((record) => [
      record.key,
      propertyNumbers(record.attributes),
      setNumbers(record.propertySets),
      setNumbers(record.quantitySets),
      record.objectType && types.numberOf(record.objectType),
      record.materials,
      record.classifications,
      record.groups,
    ]),
    types: types.values.map(({ name, type, propertySets }) => [name, type, setNumbers(propertySets)]),
    sets: sets.values.map((set) => [set.name, propertyNumbers(set.properties)]),
    properties: properties.values,
  };
  return JSON.stringify(chunk);
}

export function readRecordIndex(read: ReadBuildFile): Promise<RecordIndex> {
  return readStored(read, BUILD_FILES.recordIndex);
}

export async function readRecordChunk(read: ReadBuildFile, number: number): Promise<ObjectRecord[]> {
  const chunk = await readStored<StoredChunk>(read, BUILD_FILES.recordChunk(number));
  const propertiesAt = (numbers: number[]): Property[] => numbers.map((at) => chunk.properties[at]);
  const sets = chunk.sets.map(([name, numbers]) => ({ name, properties: propertiesAt(numbers) }));
  const setsAt = (numbers: number[]): PropertySet[] => numbers.map((at) => sets[at]);
  const types = chunk.types.map(([name, type, numbers]) => ({ name, type, propertySets: setsAt(numbers) }));
  return chunk.records.map(
    ([key, attributes, propertySets, quantitySets, type, materials, classifications, groups]) => ({
      key,
      attributes: propertiesAt(attributes),
      propertySets: setsAt(propertySets),
      quantitySets: setsAt(quantitySets),
      objectType: type === null ? null : types[type],
      materials,
      classifications,
      groups,
    }),
  );
}

export async function readObjectRecord(read: ReadBuildFile, key: ObjectKey): Promise<ObjectRecord | undefined> {
  const { chunks, added } = await readRecordIndex(read);
  const hasKey = (record: ObjectRecord): boolean => record.key === key;
  return added.find(hasKey) ?? (await readRecordChunk(read, chunkOf(key, chunks.length))).find(hasKey);
}

/** Every record, a chunk at a time. Objects that an edit removed keep theirs: the object list says what exists. */
export async function* readAllRecords(read: ReadBuildFile): AsyncGenerator<readonly ObjectRecord[]> {
  const { chunks, added } = await readRecordIndex(read);
  for (const number of chunks.keys()) yield await readRecordChunk(read, number);
  if (added.length > 0) yield added;
}
