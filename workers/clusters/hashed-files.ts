import { createHash } from "node:crypto";
import { copyFileSync, existsSync, linkSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";

export function hashedName(bytes: Uint8Array | string, extension: string): string {
  return `${createHash("sha256").update(bytes).digest("hex")}.${extension}`;
}

/** Returns the file's name. */
export function writeHashedFile(directory: string, bytes: Uint8Array | string, extension: string): string {
  const name = hashedName(bytes, extension);
  replaceFile(join(directory, name), bytes);
  return name;
}

/** Never writes into an existing file: it may be a link that an earlier revision shares. */
export function replaceFile(path: string, bytes: Uint8Array | string): void {
  const draft = `${path}.${threadId}.part`;
  writeFileSync(draft, bytes);
  renameSync(draft, path);
}

export function reuseFile(name: string, fromDirectory: string, toDirectory: string): void {
  const [from, to] = [join(fromDirectory, name), join(toDirectory, name)];
  if (existsSync(to)) return;
  try {
    linkSync(from, to);
  } catch {
    // Another disk, or one without links.
    copyFileSync(from, to);
  }
}
