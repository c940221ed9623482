import { mkdir, readdir } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { mapConcurrently } from "@/core/concurrency";
import { UserError } from "@/core/errors";
import type { ReadBuildFile } from "@/core/models/build-files";
import type { Transaction } from "@/server/platform/db/client";
import type { Services } from "@/server/platform/services";
import { FILES_AT_ONCE } from "@/server/platform/storage/blob-store";

/** The hash of each file of a build, by its path. */
export type Manifest = ReadonlyMap<string, string>;

/** Tiles and packs of shapes are named by their content, so their path means the same in every revision. */
export function isNamedByContent(path: string): boolean {
  return /(^|\/)[0-9a-f]{16,}\.\w+$/.test(path);
}

export function noSuchBuildFile(): UserError {
  return new UserError("not-found", "This project has no such model file.");
}

export async function readManifest(tx: Transaction, revisionId: string): Promise<Manifest> {
  const files = await tx.revisionFile.findMany({ where: { revisionId }, select: { path: true, hash: true } });
  return new Map(files.map(({ path, hash }) => [path, hash]));
}

export function manifestReader({ blobs }: Services, manifest: Manifest): ReadBuildFile {
  return async (path) => {
    const hash = manifest.get(path);
    if (!hash) throw noSuchBuildFile();
    return blobs.read(hash);
  };
}

/** Reads a published revision's files, for callers that have checked the role. */
export function revisionReader(
  { db, blobs }: Pick<Services, "blobs"> & { readonly db: Transaction },
  revisionId: string,
): ReadBuildFile {
  return async (path) => {
    const file = await db.revisionFile.findUnique({ where: { revisionId_path: { revisionId, path } } });
    if (!file) throw noSuchBuildFile();
    return blobs.read(file.hash);
  };
}

/** Lays a stored build out as a folder, for reading only. */
export async function layOutBuild({ blobs }: Services, manifest: Manifest, folder: string): Promise<void> {
  const folders = new Set([...manifest.keys()].map((path) => dirname(join(folder, path))));
  for (const each of folders) await mkdir(each, { recursive: true });
  await mapConcurrently([...manifest], FILES_AT_ONCE, ([path, hash]) => blobs.backend.copyTo(hash, join(folder, path)));
}

/** Stores a build folder's files, without reading those that the previous build already has. */
export async function storeBuild({ blobs }: Services, folder: string, previous: Manifest): Promise<Manifest> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
  const manifest = new Map<string, string>();
  for (const path of paths.filter(isNamedByContent)) {
    const hash = previous.get(path);
    if (hash) manifest.set(path, hash);
  }
  const fresh = paths.filter((path) => !manifest.has(path));
  const stored = await blobs.putFiles(fresh.map((path) => join(folder, path)));
  for (const [index, path] of fresh.entries()) manifest.set(path, stored[index].hash);
  return manifest;
}
