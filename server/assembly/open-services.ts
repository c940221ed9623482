import { destination, pino } from "pino";
import { createAuth } from "@/server/platform/auth/auth";
import type { Config } from "@/server/platform/config/config";
import { openDatabase } from "@/server/platform/db/client";
import { migrate } from "@/server/platform/db/migrate";
import { openNotices } from "@/server/platform/db/notices";
import { reachDatabase } from "@/server/platform/db/reach";
import { Events } from "@/server/platform/events";
import type { Services } from "@/server/platform/services";
import { BlobStore } from "@/server/platform/storage/blob-store";
import { openBlobBackend } from "@/server/platform/storage/open-backend";
import { Scratch } from "@/server/platform/storage/scratch";
import { LISTENERS } from "./listeners";

export interface OpenServices extends Services {
  close(): Promise<void>;
}

export async function openServices(config: Config): Promise<OpenServices> {
  const log = pino({ level: config.logLevel }, destination({ fd: 2, sync: true }));
  const backend = await openBlobBackend(config);
  const database = await reachDatabase(config);
  await migrate(database.url).catch(async (error) => {
    await database.close();
    throw error;
  });

  const db = openDatabase(database.url, log);
  const notices = await openNotices(database.url, log);
  const scratch = new Scratch(config.dataFolder);
  await scratch.tidy();
  return {
    config,
    databaseUrl: database.url,
    db,
    auth: await createAuth({ db, config, log }),
    blobs: new BlobStore(db, backend, scratch),
    scratch,
    notices,
    events: new Events(LISTENERS),
    log,
    async close(): Promise<void> {
      await notices.close();
      await db.$disconnect();
      await database.close();
    },
  };
}
