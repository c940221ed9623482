import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const ROOT = dirname(dirname(import.meta.dirname));

export const TOOL_ENV = {
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  // Prisma would download its schema engine, which `generate` never calls. Any existing program will do.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

/** Runs a program to its end, and ends this one if it fails. Its output goes to stderr unless `stdout` says so. */
export function run(command, args, { stdout = process.stderr, ...options } = {}) {
  const result = spawnSync(command, args, {
    cwd: ROOT,
    stdio: ["inherit", stdout, "inherit"],
    env: { ...process.env, ...TOOL_ENV },
    ...options,
  });
  if (result.error) console.error(`Could not run ${command}: ${result.error.message}`);
  if (result.status !== 0) process.exit(result.status ?? 1);
}

export function runNpm(args, options) {
  run("npm", args, { shell: process.platform === "win32", ...options });
}

/** The script behind a package's command, so that it runs with this Node and without a shell. */
export function toolPath(packageName, command = packageName) {
  const directory = join(ROOT, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));
  return join(directory, typeof bin === "string" ? bin : bin[command]);
}

export function runTool(path, args, options) {
  run(process.execPath, [path, ...args], options);
}
