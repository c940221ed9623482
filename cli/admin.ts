import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@/core/errors";
import { openServices } from "@/server/assembly/open-services";
import { writeBackup } from "@/server/features/backup/backup";
import { BackupFile } from "@/server/features/backup/backup-file";
import type { BackupSummary } from "@/server/features/backup/backup-format";
import { restoreBackup } from "@/server/features/backup/restore";
import { type Config, readConfig } from "@/server/platform/config/config";
import type { Database } from "@/server/platform/db/client";
import { reachDatabase } from "@/server/platform/db/reach";
import { openBlobBackend } from "@/server/platform/storage/open-backend";
import { Scratch } from "@/server/platform/storage/scratch";

/** A mistyped folder must not become a new, empty installation. */
function readExistingConfig(dataFolder?: string): Config {
  const config = readConfig(process.env, { dataFolder });
  if (config.databaseUrl || existsSync(join(config.dataFolder, "postgres"))) return config;
  throw new UserError("not-found", `${config.dataFolder} holds no Snagline data. Name its folder with --data.`);
}

export async function withDatabase<Result>(
  dataFolder: string | undefined,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const services = await openServices(readExistingConfig(dataFolder));
  return work(services.db).finally(services.close);
}

/** It migrates nothing, so that a backup can be taken before an upgrade. */
export async function backUp(path: string, dataFolder?: string): Promise<BackupSummary> {
  const config = readExistingConfig(dataFolder);
  const backend = await openBlobBackend(config);
  const database = await reachDatabase(config);
  return writeBackup(database.url, backend, path).finally(database.close);
}

export async function restore(path: string, dataFolder?: string): Promise<BackupSummary> {
  const config = readConfig(process.env, { dataFolder });
  const file = await BackupFile.open(path);
  try {
    const target = { backend: await openBlobBackend(config), scratch: new Scratch(config.dataFolder) };
    const database = await reachDatabase(config);
    return await restoreBackup(file, { ...target, databaseUrl: database.url }).finally(database.close);
  } finally {
    file.close();
  }
}
