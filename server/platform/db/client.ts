import { PrismaPg } from "@prisma/adapter-pg";
import type { Logger } from "pino";
import { openPool } from "./connections";
import { type Prisma, PrismaClient } from "./generated/client";

export type Database = PrismaClient;

/** A transaction, or the database itself where one statement is enough. */
export type Transaction = Prisma.TransactionClient;

export function openDatabase(url: string, log: Logger): Database {
  return new PrismaClient({
    adapter: new PrismaPg(openPool(url, log, 16), { disposeExternalPool: true }),
    transactionOptions: { maxWait: 30_000, timeout: 60_000 },
  });
}

export function isAnswering(db: Database): Promise<boolean> {
  return db.$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
}
