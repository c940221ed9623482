import { runSource } from "./lib/compile.js";
import { runTool, toolPath } from "./lib/run.js";
import { ensureDatabaseClient } from "./lib/steps.js";

// Formatting also adds the other side of each new relation.
runTool(toolPath("prisma"), ["format", "--schema", "prisma/schema"]);
await ensureDatabaseClient();
await runSource("server/platform/db/tools/write-migration.ts", process.argv.slice(2));
