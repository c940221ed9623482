import { execFileSync } from "node:child_process";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { MIGRATIONS_FOLDER } from "../migrate";
import { diffSchemas, readSchema, type SchemaFile } from "./schema-diff";
import { openScratchDatabase } from "./scratch-database";

const git = (...args: string[]): string => execFileSync("git", args, { cwd: PACKAGE_ROOT, encoding: "utf8" }).trim();

/** The schema as it stood when a migration was last committed. */
function migratedSchema(): SchemaFile[] {
  const commit = git("log", "-1", "--format=%H", "--", "prisma/migrations");
  const paths = git("ls-tree", "--name-only", commit, "prisma/schema/").split("\n");
  return paths.map((path) => ({ path, content: git("show", `${commit}:${path}`) }));
}

const [title] = process.argv.slice(2);
if (!/^[\w-]+$/.test(title ?? "")) throw new Error("Name the migration: npm run db:migration add_deadlines");
const timestamp = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
const name = `${timestamp}_${title}`;

const database = await openScratchDatabase();
const sql = await diffSchemas(database.url, migratedSchema(), await readSchema()).finally(database.close);
if (sql) {
  await mkdir(join(MIGRATIONS_FOLDER, name), { recursive: true });
  await writeFile(join(MIGRATIONS_FOLDER, name, "migration.sql"), sql);
}
console.log(sql ? `Wrote the migration ${name}.` : "The migrations already match the schema.");
