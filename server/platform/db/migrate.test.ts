import { describe, expect, it } from "vitest";
import { freePort } from "@/server/platform/config/ports";
import { createDatabase, query } from "@/server/testing/databases";
import { migrate, readMigrations } from "./migrate";
import { diffSchemas, readSchema } from "./tools/schema-diff";

const CATALOGUE = `
  SELECT concat_ws(' ', table_name, column_name, udt_name, datetime_precision, is_nullable, column_default) AS fact
    FROM information_schema.columns WHERE table_schema = 'public'
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION ALL SELECT conrelid::regclass || ' ' || pg_get_constraintdef(oid) FROM pg_constraint
    WHERE connamespace = 'public'::regnamespace
  UNION ALL SELECT typname || ' ' || enumlabel FROM pg_enum JOIN pg_type t ON t.oid = enumtypid`;

async function catalogueOf(url: string) {
  const facts: string[] = (await query(url, CATALOGUE)).map(({ fact }) => fact);
  return facts.filter((fact) => !fact.includes("_prisma_migrations")).sort();
}

describe("the migrations", () => {
  it("give exactly the database that the Prisma schema describes", async () => {
    const direct = await createDatabase({ isEmpty: true });
    await query(direct, await diffSchemas(direct, [], await readSchema()));
    const expected = await catalogueOf(direct);
    expect(expected.length).toBeGreaterThan(100);
    expect(await catalogueOf(await createDatabase())).toEqual(expected);
  });

  it("are applied once when several processes start together", async () => {
    const url = await createDatabase({ isEmpty: true });
    await Promise.all([migrate(url), migrate(url), migrate(url)]);
    expect(await query(url, "SELECT FROM _prisma_migrations")).toHaveLength((await readMigrations()).length);
  });

  it("refuse a database from a newer version", async () => {
    const url = await createDatabase();
    await query(url, "INSERT INTO _prisma_migrations VALUES ('x', 'x', now(), '29990101000000_future')");
    await expect(migrate(url)).rejects.toThrow(/newer version of Snagline \(migration 29990101000000_future\)/);
  });

  it("name the setting when the database is out of reach", async () => {
    await expect(migrate(`postgresql://127.0.0.1:${await freePort()}/x`)).rejects.toThrow(
      /DATABASE_URL cannot be reached/,
    );
  });
});
