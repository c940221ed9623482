import { FIRST_PROVENANCE } from "@/core/formats/formats";
import type { Box } from "@/core/geometry/frames";
import { BUILD_FILES, BUILD_FORMAT, gunzip, parseStored, type ReadBuildFile } from "./build-files";
import { Interner } from "./interner";
import type { Body, Model, ModelObject, Reading } from "./model";
import { OBJECT_KINDS } from "./object-list";
import { globalIdOf } from "./object-ref";
import type { Transform } from "./transform";

// The file is the length of a JSON header as 64 bits, the header padded to a multiple of eight bytes, and then
// 64-bit numbers: each body's box and its parts' matrices, then each object's record hash, placement and box.

type StoredReading = [version: number, sourceHash: number, correction?: number[] | null];

interface Header extends Omit<Model, "objects"> {
  version: number;
  texts: string[];
  bodies: [hash: string, triangles: number, parts: [shape: number, color: number | null][]][];
  objects: [
    key: string,
    name: number,
    type: number,
    kind: number,
    storey: number | null,
    parent: string | null,
    host: string | null,
    body: number | null,
    color: number,
    reading?: StoredReading,
  ][];
}

const BOX_NUMBERS = 6;
const MATRIX_NUMBERS = 16;

class NumberCursor {
  private at = 0;

  constructor(private readonly numbers: Float64Array) {}

  write(values: ArrayLike<number>): void {
    this.numbers.set(values, this.at);
    this.at += values.length;
  }

  writeBox({ min, max }: Box): void {
    this.write(min);
    this.write(max);
  }

  number(): number {
    return this.numbers[this.at++];
  }

  matrix(): Transform {
    this.at += MATRIX_NUMBERS;
    return this.numbers.subarray(this.at - MATRIX_NUMBERS, this.at);
  }

  box(): Box {
    return { min: [this.number(), this.number(), this.number()], max: [this.number(), this.number(), this.number()] };
  }
}

function packReading({ version, sourceHash, correction }: Reading, texts: Interner<string>): StoredReading {
  const hash = texts.numberOf(sourceHash);
  return correction === undefined ? [version, hash] : [version, hash, correction && [...correction]];
}

function unpackReading([version, hash, correction]: StoredReading, texts: readonly string[]): Reading {
  return { version, sourceHash: texts[hash], correction: correction && Float64Array.from(correction) };
}

export function encodeModel({ objects, facts, storeys, packs }: Model): Uint8Array {
  const texts = new Interner<string>();
  const bodies = new Interner<Body>();
  const header: Header = {
    version: BUILD_FORMAT,
    facts,
    storeys,
    packs,
    objects: objects.map(({ key, name, type, kind, storey, parent, host, body, color, reading }) => [
      key,
      texts.numberOf(name),
      texts.numberOf(type),
      OBJECT_KINDS.indexOf(kind),
      storey,
      parent,
      host,
      body && bodies.numberOf(body),
      color,
      reading && packReading(reading, texts),
    ]),
    bodies: bodies.values.map(({ hash, triangles, parts }) => [
      hash,
      triangles,
      parts.map(({ shape, color }) => [texts.numberOf(shape), color]),
    ]),
    texts: texts.values,
  };
  const json = new TextEncoder().encode(JSON.stringify(header));
  const numberCount =
    bodies.values.reduce((sum, { parts }) => sum + BOX_NUMBERS + MATRIX_NUMBERS * parts.length, 0) +
    objects.reduce((sum, { box }) => sum + 1 + MATRIX_NUMBERS + (box ? BOX_NUMBERS : 0), 0);
  const file = new Float64Array(numbersStart(json.length) + numberCount);
  file[0] = json.length;
  new Uint8Array(file.buffer).set(json, 8);

  const cursor = new NumberCursor(file.subarray(numbersStart(json.length)));
  for (const { box, parts } of bodies.values) {
    cursor.writeBox(box);
    for (const { matrix } of parts) cursor.write(matrix);
  }
  for (const { recordHash, placement, box } of objects) {
    cursor.write([recordHash]);
    cursor.write(placement);
    if (box) cursor.writeBox(box);
  }
  return new Uint8Array(file.buffer);
}

const numbersStart = (jsonBytes: number): number => 1 + Math.ceil(jsonBytes / 8);

/** The model as it was uploaded: see `readEditedModel` for the one that the revision shows. */
export async function readModel(read: ReadBuildFile): Promise<Model> {
  return decodeModel(await read(BUILD_FILES.model));
}

export async function decodeModel(stored: Uint8Array): Promise<Model> {
  const bytes = await gunzip(stored);
  const file = new Float64Array(bytes.buffer);
  const header = parseStored<Header>(bytes.subarray(8, 8 + file[0]), BUILD_FILES.model);
  const { texts, facts, storeys, packs } = header;
  const cursor = new NumberCursor(file.subarray(numbersStart(file[0])));
  const bodies = header.bodies.map(
    ([hash, triangles, parts]): Body => ({
      hash,
      triangles,
      box: cursor.box(),
      parts: parts.map(([shape, color]) => ({ shape: texts[shape], color, matrix: cursor.matrix() })),
    }),
  );
  const objects = header.objects.map(
    ([key, name, type, kind, storey, parent, host, body, color, reading]): ModelObject => ({
      key,
      globalId: globalIdOf(key),
      name: texts[name],
      type: texts[type],
      kind: OBJECT_KINDS[kind],
      storey,
      parent,
      host,
      color,
      body: body === null ? null : bodies[body],
      ...(reading && { reading: unpackReading(reading, texts) }),
      recordHash: cursor.number(),
      placement: cursor.matrix(),
      box: body === null ? null : cursor.box(),
    }),
  );
  return { facts: { ...FIRST_PROVENANCE, ...facts }, storeys, packs, objects };
}
