import { mkdir, mkdtemp, readdir, rm } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Working folders on the same disk as the blobs, so that storing a file is a link and not a copy. */
export class Scratch {
  private readonly folder: string;

  constructor(dataFolder: string) {
    // Process ids mean something on one host only, and containers may share a data folder.
    this.folder = join(dataFolder, "scratch", hostname());
  }

  /** Lends an empty folder, and removes it afterwards. */
  async use<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
    await mkdir(this.folder, { recursive: true });
    const folder = await mkdtemp(join(this.folder, `${process.pid}-`));
    try {
      return await work(folder);
    } finally {
      await rm(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  /** Removes what killed processes left behind. */
  async tidy(): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => [])) {
      if (!isRunning(Number.parseInt(name, 10))) await rm(join(this.folder, name), { recursive: true, force: true });
    }
  }
}
