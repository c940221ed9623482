import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** A folder that is removed after the suite in which it is made. Call it outside the tests themselves. */
export function scratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), "snagline-test-"));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}
