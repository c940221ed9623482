import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { UNIT_CUBE_HASH } from "@/core/edits/added-box";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import { BUILD_FILES } from "@/core/models/build-files";
import type { Shape } from "@/core/models/model-geometry";
import {
  type PackedShape,
  packedBytes,
  type ShapePack,
  shapesWithOffsets,
  unpackShape,
} from "@/core/models/shape-pack";
import type { BuildFolder } from "./build-folder";

const CACHE_BYTES = 2 ** 28;
const PACK_BYTES = 2 ** 24;

interface Location {
  readonly file: number;
  readonly offset: number;
  readonly shape: PackedShape;
}

/** The shapes of a build in progress and of the one before. They stay on disk, but for a cache. */
export class ShapeStore {
  private readonly locations = new Map<string, Location>();
  private readonly cache = new Map<string, Shape>();
  private cachedBytes = 0;
  private readonly files: number[] = [];
  private readonly spillPath: string;
  private readonly spill: number;
  private spilledBytes = 0;
  private previous: { folder: BuildFolder; packs: readonly ShapePack[] } | undefined;

  constructor(private readonly out: BuildFolder) {
    this.spillPath = out.pathOf("shapes.tmp");
    this.spill = this.open(this.spillPath, "w+");
  }

  addPrevious(folder: BuildFolder, packs: readonly ShapePack[]): void {
    this.previous = { folder, packs };
    for (const pack of packs) {
      const file = this.open(folder.pathOf(BUILD_FILES.shapePack(pack.hash)), "r");
      for (const [shape, offset] of shapesWithOffsets(pack)) this.locations.set(shape[0], { file, offset, shape });
    }
  }

  add(hash: string, shape: Shape): void {
    if (this.locations.has(hash)) return;
    const { positions, indices } = shape;
    const packed: PackedShape = [hash, positions.length / 3, indices.length / 3];
    this.locations.set(hash, { file: this.spill, offset: this.spilledBytes, shape: packed });
    for (const values of [positions, indices]) {
      for (let written = 0; written < values.byteLength; ) written += writeSync(this.spill, values, written);
    }
    this.spilledBytes += packedBytes(packed);
    this.remember(packed, shape);
  }

  get(hash: string): Shape | undefined {
    const cached = hash === UNIT_CUBE_HASH ? UNIT_CUBE : this.cache.get(hash);
    if (cached) return cached;
    const location = this.locations.get(hash);
    return location && this.remember(location.shape, unpackShape(this.bytesAt(location), location.shape));
  }

  /** Keeps each previous pack that is still mostly in use, and packs the other shapes in the order given. */
  async writePacks(used: ReadonlySet<string>): Promise<ShapePack[]> {
    const sizeOf = (shapes: readonly PackedShape[]): number =>
      shapes.reduce((sum, shape) => sum + packedBytes(shape), 0);
    const packs: ShapePack[] = [];
    for (const pack of this.previous?.packs ?? []) {
      if (!this.previous || 2 * sizeOf(pack.shapes.filter(([hash]) => used.has(hash))) < sizeOf(pack.shapes)) continue;
      await this.out.keep(this.previous.folder, BUILD_FILES.shapePack(pack.hash));
      packs.push(pack);
    }
    const kept = new Set(packs.flatMap(({ shapes }) => shapes.map(([hash]) => hash)));
    const rest = [...used].flatMap((hash) => (kept.has(hash) ? [] : (this.locations.get(hash) ?? [])));
    for (let first = 0, next = 0; first < rest.length; first = next) {
      for (let size = 0; next < rest.length && size < PACK_BYTES; next++) size += packedBytes(rest[next].shape);
      const members = rest.slice(first, next);
      const bytes = Buffer.concat(members.map((location) => this.bytesAt(location)));
      const hash = createHash("sha256").update(bytes).digest("hex").slice(0, 32);
      await this.out.write(BUILD_FILES.shapePack(hash), bytes);
      packs.push({ hash, shapes: members.map(({ shape }) => shape) });
    }
    return packs;
  }

  close(): void {
    for (const file of this.files.splice(0)) closeSync(file);
    rmSync(this.spillPath, { force: true });
  }

  private open(path: string, flags: string): number {
    const file = openSync(path, flags);
    this.files.push(file);
    return file;
  }

  private bytesAt({ file, offset, shape }: Location): Uint8Array {
    const bytes = new Uint8Array(packedBytes(shape));
    if (readSync(file, bytes, 0, bytes.length, offset) < bytes.length)
      throw new Error(`Shape ${shape[0]} is cut short.`);
    return bytes;
  }

  /** The oldest go first. */
  private remember(packed: PackedShape, shape: Shape): Shape {
    this.cachedBytes += packedBytes(packed);
    if (this.cachedBytes > CACHE_BYTES) {
      for (const [hash, { positions, indices }] of this.cache) {
        if (this.cachedBytes <= CACHE_BYTES / 2) break;
        this.cachedBytes -= positions.byteLength + indices.byteLength;
        this.cache.delete(hash);
      }
    }
    this.cache.set(packed[0], shape);
    return shape;
  }
}
