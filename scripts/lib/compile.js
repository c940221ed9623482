import { readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";
import { sourceFiles } from "./freshness.js";
import { ROOT, runTool } from "./run.js";

export const NODE_BUNDLE = {
  absWorkingDir: ROOT,
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  sourcemap: "linked",
  logLevel: "warning",
};

/** Compiles each `NAME.entry.ts` (the command line, child processes, threads) to `dist/NAME.js`. */
export async function compileBackEnd() {
  const entryPoints = sourceFiles(["cli", "workers"])
    .filter((file) => file.endsWith(".entry.ts"))
    .map((file) => ({ in: file, out: basename(file, ".entry.ts") }));
  const { metafile } = await build({ ...NODE_BUNDLE, entryPoints, outdir: "dist", metafile: true });
  const written = new Set(Object.keys(metafile.outputs).map((path) => basename(path)));
  for (const name of readdirSync(join(ROOT, "dist"))) {
    if (!written.has(name)) rmSync(join(ROOT, "dist", name), { recursive: true });
  }
}

/** Compiles and runs a TypeScript program that is no part of the product: a benchmark or a maintainer's tool. */
export async function runSource(file, args) {
  const outdir = join(ROOT, ".cache", dirname(file));
  await build({ ...NODE_BUNDLE, entryPoints: [{ in: file, out: "main" }], outdir });
  // npm runs scripts in the package's folder, but the user's paths are relative to where they typed the command.
  runTool(join(outdir, "main.js"), args, { stdout: "inherit", cwd: process.env.INIT_CWD ?? process.cwd() });
}
