import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chown, mkdir, open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { UserError } from "@/core/errors";
import { freePort } from "@/server/platform/config/ports";
import { findBinaries, type SystemUser } from "./binaries";

/** PostgreSQL refuses to run as root. `nobody` exists everywhere, so no account has to be made. */
const RUN_AS: SystemUser | undefined = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

const ROLE = "snagline";
/** Without these, a machine that has no LANG would get SQL_ASCII. */
const LOCALE = ["--encoding=UTF8", "--locale-provider=builtin", "--builtin-locale=C.UTF-8", "--locale=C"];

/** The files and programs of the embedded PostgreSQL in one folder. */
export class PostgresFolder {
  private readonly data: string;

  constructor(private readonly folder: string) {
    this.data = join(folder, "data");
  }

  /** Where its server listens, or last listened. */
  async url(): Promise<string | undefined> {
    const pidFile = await readFile(join(this.data, "postmaster.pid"), "utf8").catch(() => "");
    const port = pidFile.split("\n")[3]?.trim();
    if (!port) return undefined;
    const password = await readFile(join(this.folder, "password"), "utf8");
    return `postgresql://${ROLE}:${password}@127.0.0.1:${port}/postgres`;
  }

  async start(settings: readonly string[]): Promise<void> {
    if (!existsSync(this.data)) await this.initialise();
    // Another process may still be waiting for it at the port that it had.
    const lastOptions = await readFile(join(this.data, "postmaster.opts"), "utf8").catch(() => "");
    const lastPort = Number(lastOptions.match(/"port=(\d+)"/)?.[1] ?? 0);
    await this.launch(await freePort(lastPort).catch(() => freePort()), settings);
  }

  /** Unlike `start`, this never makes a new database where the data has gone missing. */
  async launch(port: number, settings: readonly string[]): Promise<void> {
    const all = [`port=${port}`, "listen_addresses=127.0.0.1", "unix_socket_directories=", ...settings];
    const options = all.map((setting) => `-c ${setting}`).join(" ");
    await this.run("pg_ctl", ["start", "-w", "-t", "600", "-D", this.path("data"), "-l", "log", "-o", options]);
  }

  isRunning(): Promise<boolean> {
    return this.run("pg_ctl", ["status", "-D", this.path("data")]).then(
      () => true,
      () => false,
    );
  }

  async stop(mode: "fast" | "immediate" = "fast"): Promise<void> {
    await this.run("pg_ctl", ["stop", "-w", "-m", mode, "-D", this.path("data")]);
  }

  private async initialise(): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await writeFile(join(this.folder, "password"), randomBytes(24).toString("hex"), { mode: 0o600 });
    if (RUN_AS) {
      for (const path of [this.folder, join(this.folder, "password")]) await chown(path, RUN_AS.uid, RUN_AS.gid);
    }
    // Renamed when it is complete, so that a start that is killed half way leaves nothing to trip over.
    const draft = join(this.folder, "draft");
    await rm(draft, { recursive: true, force: true });
    const access = ["-U", ROLE, "--auth=scram-sha-256", "--pwfile=password"];
    await this.run("initdb", ["-D", this.path("draft"), ...access, ...LOCALE]);
    await rename(draft, this.data);
  }

  /** Through a descriptor that it inherits, another user reaches the data even below a folder closed to it. */
  private path(name: string): string {
    return join(RUN_AS && process.platform === "linux" ? "/proc/self/fd/3" : this.folder, name);
  }

  private async run(program: string, args: readonly string[]): Promise<void> {
    const handle = RUN_AS && (await open(this.folder));
    const child = spawn(join(findBinaries(RUN_AS), program), args, {
      ...RUN_AS,
      cwd: this.folder,
      stdio: ["ignore", "ignore", "pipe", handle?.fd ?? "ignore"],
    });
    let complaint = "";
    child.stderr?.on("data", (chunk) => {
      complaint += chunk;
    });
    const [status] = await once(child, "exit").finally(() => handle?.close());
    child.stderr?.destroy();
    if (status === 0) return;
    const log = await readFile(join(this.folder, "log"), "utf8").catch(() => "");
    const cause = log.match(/(FATAL|PANIC):.*/g)?.at(-1) ?? complaint;
    throw new UserError("unavailable", `The embedded PostgreSQL in ${this.folder} failed: ${cause}`);
  }
}
