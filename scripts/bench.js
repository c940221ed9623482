import { join } from "node:path";
import { ROOT, runTool } from "./lib/run.js";
import { ensureBackEnd } from "./lib/steps.js";

const [name, ...args] = process.argv.slice(2);
await ensureBackEnd();

const { build } = await import("esbuild");
const { NODE_BUNDLE } = await import("./lib/compile.js");
const outdir = join(ROOT, "bench", ".cache", "dist", name);
await build({ ...NODE_BUNDLE, entryPoints: [`bench/${name}/main.ts`], outdir });

// npm runs scripts in the package's folder, but the user's paths are relative to where they typed the command.
runTool(join(outdir, "main.js"), args, { stdout: "inherit", cwd: process.env.INIT_CWD ?? process.cwd() });
