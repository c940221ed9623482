import { destination, type Logger, pino } from "pino";
import type { Config } from "@/server/platform/config/config";
import { openDatabase } from "@/server/platform/db/client";
import { openNotices } from "@/server/platform/db/notices";
import { Events } from "@/server/platform/events";
import type { Services } from "@/server/platform/services";
import type { BlobBackend } from "@/server/platform/storage/blob-backend";
import { BlobStore } from "@/server/platform/storage/blob-store";
import { Scratch } from "@/server/platform/storage/scratch";
import { LISTENERS } from "./listeners";

export interface ConnectedServices extends Omit<Services, "auth"> {
  close(): Promise<void>;
}

export function openLog({ logLevel }: Config): Logger {
  // A log file on a full disk must not end the process.
  return pino(
    { level: logLevel },
    destination({ fd: 2, sync: true }).on("error", () => {}),
  );
}

/** What a job needs, on a database that runs and is migrated. */
export async function connectServices(
  { config, databaseUrl, log }: Pick<Services, "config" | "databaseUrl" | "log">,
  backend: BlobBackend,
): Promise<ConnectedServices> {
  const notices = await openNotices(databaseUrl, log);
  const db = openDatabase(databaseUrl, log);
  const scratch = new Scratch(config.dataFolder);
  await scratch.tidy();
  return {
    config,
    databaseUrl,
    db,
    blobs: new BlobStore(db, backend, scratch),
    scratch,
    notices,
    events: new Events(LISTENERS),
    log,
    async close(): Promise<void> {
      await notices.close();
      await db.$disconnect();
    },
  };
}
