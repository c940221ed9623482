import { migrate } from "@/server/platform/db/migrate";
import { openScratchDatabase } from "@/server/platform/db/tools/scratch-database";
import { createDatabase, TEMPLATE } from "./databases";

/** One real PostgreSQL for the whole run. Each test server copies a migrated template. */
export default async function setup() {
  const postgres = await openScratchDatabase();
  process.env.SNAGLINE_TEST_POSTGRES = postgres.url;
  try {
    await migrate(await createDatabase({ name: TEMPLATE, isEmpty: true }));
  } catch (error) {
    await postgres.close();
    throw error;
  }
  return postgres.close;
}
