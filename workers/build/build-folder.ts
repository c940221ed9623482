import { copyFile, link, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { ReadBuildFile } from "@/core/models/build-files";

/** Several times faster than the default, for files a tenth larger. */
const GZIP_LEVEL = 2;

export class BuildFolder {
  constructor(readonly directory: string) {}

  pathOf(path: string): string {
    return join(this.directory, path);
  }

  readonly read: ReadBuildFile = (path) => readFile(this.pathOf(path));

  /** Compresses a file whose name ends in `.gz`. */
  async write(path: string, content: string | Uint8Array): Promise<void> {
    const bytes = path.endsWith(".gz")
      ? await promisify(gzip)(content, { level: GZIP_LEVEL, chunkSize: 2 ** 20 })
      : content;
    await writeFile(await this.clear(path), bytes);
  }

  /** Takes over a file of another build. */
  async keep(previous: BuildFolder, path: string): Promise<void> {
    const [source, target] = [previous.pathOf(path), await this.clear(path)];
    await link(source, target).catch(() => copyFile(source, target));
  }

  /** An old file is unlinked, not overwritten: it may be a link that another build shares. */
  private async clear(path: string): Promise<string> {
    const target = this.pathOf(path);
    await mkdir(dirname(target), { recursive: true });
    await rm(target, { force: true });
    return target;
  }
}
