import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";

const SCHEMA_FOLDER = join(PACKAGE_ROOT, "prisma", "schema");

/** The package imports its WebAssembly as a module, which Node 20 cannot do. */
async function loadEngine(): Promise<void> {
  const folder = dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
  const { instance } = await WebAssembly.instantiate(await readFile(join(folder, "schema_engine_bg.wasm")), {
    "./schema_engine_bg.js": Object.fromEntries(Object.entries(bindings)),
  });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
}

export interface SchemaFile {
  readonly path: string;
  readonly content: string;
}

export async function readSchema(): Promise<SchemaFile[]> {
  const names = (await readdir(SCHEMA_FOLDER)).sort();
  return Promise.all(names.map(async (path) => ({ path, content: await readFile(join(SCHEMA_FOLDER, path), "utf8") })));
}

/** The SQL that takes a database from one schema to another. The engine wants a scratch database to look at. */
export async function diffSchemas(scratchUrl: string, from: SchemaFile[], to: SchemaFile[]): Promise<string> {
  await loadEngine();
  const pool = new pg.Pool({ connectionString: scratchUrl });
  try {
    const engine = await bindings.SchemaEngine.new(
      { datamodels: to.map(({ path, content }) => [path, content]) },
      () => {},
      bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool)),
    );
    const { stdout } = await engine.diff({
      from: from.length > 0 ? { tag: "schemaDatamodel", files: from } : { tag: "empty" },
      to: { tag: "schemaDatamodel", files: to },
      script: true,
      exitCode: null,
      filters: { externalTables: [], externalEnums: [] },
    });
    return !stdout || stdout.includes("This is an empty migration") ? "" : stdout;
  } finally {
    await pool.end();
  }
}
