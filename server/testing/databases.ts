import { randomUUID } from "node:crypto";
import pg from "pg";

export const TEMPLATE = "migrated";

export async function query(url: string, sql: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}

/** Returns the URL of a new database in the test run's PostgreSQL. */
export async function createDatabase({ name = `test_${randomUUID().replaceAll("-", "")}`, isEmpty = false } = {}) {
  const url = new URL(process.env.SNAGLINE_TEST_POSTGRES ?? "");
  await query(url.href, `CREATE DATABASE ${name} TEMPLATE ${isEmpty ? "template0" : TEMPLATE}`);
  url.pathname = name;
  return url.href;
}
