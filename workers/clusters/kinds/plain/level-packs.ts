// Simplifying is the costly part of a build, and depends only on the shape. So the simplified forms of each shape
// are stored under its hash, in packs that every thread reads and that the next revision takes over.

import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packContainer, unpackContainer } from "@/core/hdlod/container";
import { hashedName, reuseFile, writeHashedFile } from "../../hashed-files";

const FOLDER = "levels";
const MAGIC = "SLLV";
/** Raise this whenever a shape would be simplified, or split into chunks, in another way. */
const FORMAT = 1;

interface PackJson {
  readonly format: number;
  readonly shapes: readonly (readonly [name: string, bytes: number])[];
}

/** Where one shape's encoded components are. */
export interface LevelsLocation {
  /** From the build's folder. */
  readonly file: string;
  readonly offset: number;
  readonly length: number;
}

export type LevelsIndex = ReadonlyMap<string, LevelsLocation>;

function indexOf(file: string, bytes: Uint8Array): LevelsIndex {
  const { json, binary } = unpackContainer<PackJson>(MAGIC, bytes);
  const index = new Map<string, LevelsLocation>();
  let offset = bytes.length - binary.length;
  for (const [name, length] of json.format === FORMAT ? json.shapes : []) {
    index.set(name, { file, offset, length });
    offset += length;
  }
  return index;
}

export function writeLevelPack(outDir: string, shapes: readonly (readonly [string, Uint8Array])[]): LevelsIndex {
  const json: PackJson = { format: FORMAT, shapes: shapes.map(([name, bytes]) => [name, bytes.length]) };
  const pack = packContainer(
    MAGIC,
    json,
    shapes.map(([, bytes]) => bytes),
  );
  mkdirSync(join(outDir, FOLDER), { recursive: true });
  return indexOf(`${FOLDER}/${writeHashedFile(join(outDir, FOLDER), pack, "bin")}`, pack);
}

/** Undefined for a damaged pack, whose shapes are then simplified again. */
function readPack(directory: string, name: string): { bytes: Uint8Array; index: LevelsIndex } | undefined {
  const bytes = readFileSync(join(directory, FOLDER, name));
  return name === hashedName(bytes, "bin") ? { bytes, index: indexOf(`${FOLDER}/${name}`, bytes) } : undefined;
}

/** Links each pack that is still mostly in use, and copies what is in use from the others. */
export function takeOverLevels(previousDir: string, outDir: string, isUsed: (shape: string) => boolean): LevelsIndex {
  const taken = new Map<string, LevelsLocation>();
  const names = existsSync(join(previousDir, FOLDER)) ? readdirSync(join(previousDir, FOLDER)).sort() : [];
  for (const name of names) {
    const pack = readPack(previousDir, name);
    const used = [...(pack?.index ?? [])].filter(([shape]) => isUsed(shape) && !taken.has(shape));
    if (!pack || used.length === 0) continue;
    const isKept = 2 * used.reduce((sum, [, { length }]) => sum + length, 0) >= pack.bytes.length;
    if (isKept) {
      mkdirSync(join(outDir, FOLDER), { recursive: true });
      reuseFile(`${FOLDER}/${name}`, previousDir, outDir);
    }
    const entries = used.map(
      ([shape, { offset, length }]) => [shape, pack.bytes.subarray(offset, offset + length)] as const,
    );
    for (const [shape, location] of isKept ? used : writeLevelPack(outDir, entries)) taken.set(shape, location);
  }
  return taken;
}
