import { spawnSync } from "node:child_process";
import { delimiter, isAbsolute, join } from "node:path";
import { findPackagedBinaries } from "./packaged-binaries";

export interface SystemUser {
  readonly uid: number;
  readonly gid: number;
}

/** One major version only, so that a data folder opens wherever it is moved. */
const MAJOR = "18";
const PROGRAMS = ["postgres", "initdb", "pg_ctl"];
/** Debian keeps the server's programs off the PATH. */
const DEBIAN_FOLDER = `/usr/lib/postgresql/${MAJOR}/bin`;

function canRun(folder: string, user: SystemUser | undefined): boolean {
  return PROGRAMS.every((program) => {
    const { status, stdout } = spawnSync(join(folder, program), ["--version"], { ...user, cwd: "/", encoding: "utf8" });
    return status === 0 && stdout.match(/\d+/)?.[0] === MAJOR;
  });
}

/**
 * The folder of PostgreSQL's programs, in a place where `user` can run them. An installed build comes first: it is
 * from a source that the administrator chose, and gets its security updates.
 */
export function findBinaries(user: SystemUser | undefined, searchPath: string = process.env.PATH ?? ""): string {
  const folders = [...searchPath.split(delimiter).filter(isAbsolute), DEBIAN_FOLDER];
  const isUsable = (folder: string): boolean => canRun(folder, user);
  return folders.find(isUsable) ?? findPackagedBinaries(isUsable);
}
