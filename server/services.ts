import { destination, type Logger, pino } from "pino";
import { type Auth, createAuth } from "./auth/auth";
import type { Config } from "./config/config";
import { type Database, openDatabase } from "./db/client";
import { migrate } from "./db/migrate";
import { type Notices, openNotices } from "./db/notices";
import { reachDatabase } from "./db/reach";
import { BlobStore } from "./storage/blob-store";
import { openBlobBackend } from "./storage/open-backend";
import { Scratch } from "./storage/scratch";

/** What one process shares between all its requests and jobs. */
export interface Services {
  readonly config: Config;
  readonly databaseUrl: string;
  readonly db: Database;
  readonly auth: Auth;
  readonly blobs: BlobStore;
  readonly scratch: Scratch;
  readonly notices: Notices;
  readonly log: Logger;
}

export interface SignedInUser {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly isAdmin: boolean;
}

/** The first argument of every service function that acts for a user. */
export interface Caller extends Services {
  readonly user: SignedInUser;
}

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
    log,
    async close(): Promise<void> {
      await notices.close();
      await db.$disconnect();
      await database.close();
    },
  };
}
