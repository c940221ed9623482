import { UserError } from "@/core/errors";
import type { Transaction } from "@/server/platform/db/client";
import type { Services } from "@/server/platform/services";
import type { StoredBlob } from "@/server/platform/storage/blob-store";

// The service that calls these has checked the role.

export const noSuchFile = (): UserError => new UserError("not-found", "This project has no such file.");

/** Makes these stored blobs the project's, which keeps them from being collected. */
export async function addProjectFiles(tx: Transaction, projectId: string, hashes: readonly string[]): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "ProjectFile" ("projectId", hash) SELECT ${projectId}::uuid, unnest(${hashes}::text[])
    ON CONFLICT DO NOTHING`;
}

export async function storeProjectFile(services: Services, projectId: string, bytes: Uint8Array): Promise<StoredBlob> {
  const [blob] = await services.blobs.putBytes([bytes]);
  await addProjectFiles(services.db, projectId, [blob.hash]);
  return blob;
}

/** For hashes that a client names: knowing one must not bring another project's file into this one. */
export async function requireProjectFiles(
  tx: Transaction,
  projectId: string,
  hashes: readonly string[],
): Promise<void> {
  const distinct = [...new Set(hashes)];
  if (distinct.length === 0) return;
  // One array, since a statement takes only so many parameters.
  const [{ found }] = await tx.$queryRaw<{ found: number }[]>`
    SELECT count(*)::int AS found FROM "ProjectFile"
    WHERE "projectId" = ${projectId}::uuid AND hash = ANY(${distinct}::text[])`;
  if (found < distinct.length) throw noSuchFile();
}
