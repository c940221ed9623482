import type { Logger } from "pino";
import type { Auth, SignedInUser } from "./auth/auth";
import type { Config } from "./config/config";
import type { Database } from "./db/client";
import type { Notices } from "./db/notices";
import type { Events } from "./events";
import type { BlobStore } from "./storage/blob-store";
import type { Scratch } from "./storage/scratch";

/** What one process shares between all its requests and jobs. */
export interface Services {
  readonly config: Config;
  readonly databaseUrl: string;
  readonly db: Database;
  readonly auth: Auth;
  readonly blobs: BlobStore;
  readonly scratch: Scratch;
  readonly notices: Notices;
  readonly events: Events;
  readonly log: Logger;
}

/** The first argument of every service function that acts for a user. */
export interface Caller extends Services {
  readonly user: SignedInUser;
}
