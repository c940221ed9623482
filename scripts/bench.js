import { ensureBackEnd } from "./lib/steps.js";

const [name, ...args] = process.argv.slice(2);
await ensureBackEnd();

const { runSource } = await import("./lib/compile.js");
await runSource(`bench/${name}/main.ts`, args);
