import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";

/** Each release has a folder here, which never changes once it is recorded. */
export const RELEASES_FOLDER = join(PACKAGE_ROOT, "compatibility", "releases");

/** Paths within a release's folder. */
export const RELEASE_FILES = {
  surface: "surface.json",
  backup: "sample.backup",
  installation: "installation.json",
  reads: "reads.jsonl",
  writes: "writes.jsonl",
  runs: "runs.jsonl",
  /** The files that the commands read, and the build folder. */
  inputs: "inputs",
} as const;

/** What it takes to use the restored backup. */
export interface Installation {
  readonly projectId: string;
  /** The first is the administrator. */
  readonly accounts: readonly { email: string; password: string; apiToken: string }[];
}

export function readJson<Value>(path: string): Value {
  return JSON.parse(readFileSync(path, "utf8"));
}

export function readJsonLines<Value>(path: string): Value[] {
  const lines = readFileSync(path, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}
