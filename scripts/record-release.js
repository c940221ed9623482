import { runSource } from "./lib/compile.js";
import { ensureBackEnd } from "./lib/steps.js";

await ensureBackEnd();
await runSource("compatibility/recording/main.ts", process.argv.slice(2));
