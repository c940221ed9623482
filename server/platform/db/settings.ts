import { randomBytes } from "node:crypto";
import type { Database } from "./client";

/** A random value that is made once, and is then the same in every process. */
export async function sharedSecret(db: Database, key: string): Promise<string> {
  await db.setting.createMany({ data: { key, value: randomBytes(32).toString("base64url") }, skipDuplicates: true });
  return (await db.setting.findUniqueOrThrow({ where: { key } })).value;
}
