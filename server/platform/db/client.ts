import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "pino";
import { type Prisma, PrismaClient } from "./generated/client";

export type Database = PrismaClient;

/** A transaction, or the database itself where one statement is enough. */
export type Transaction = Prisma.TransactionClient;

export function openDatabase(url: string, log: Logger): Database {
  const pool = new pg.Pool({ connectionString: url, max: 16 });
  // Without a listener, a connection that breaks would end the process.
  pool.on("error", (error) => log.debug({ err: error }, "An idle database connection broke"));
  pool.on("connect", (client) => client.on("error", () => {}));
  return new PrismaClient({
    adapter: new PrismaPg(pool, { disposeExternalPool: true }),
    transactionOptions: { maxWait: 30_000, timeout: 60_000 },
  });
}

export function isAnswering(db: Database): Promise<boolean> {
  return db.$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
}
