import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { ROOT, toolPath } from "./lib/run.js";
import { ensurePackages } from "./lib/steps.js";

// Installs Snagline outside the checkout, from a tarball and from the last commit's git URL, and walks the main job
// on each. As root, it does so as root and as an ordinary user. Name "tarball" or "git" to try only that.

const NOBODY = 65534;
const [only] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "snagline-install-"));
chmodSync(folder, 0o755);

const npm = (cwd, ...args) => execFileSync("npm", [...args, "--no-audit", "--no-fund"], { cwd, stdio: "inherit" });

const SOURCES = {
  tarball() {
    npm(ROOT, "pack", "--loglevel=warn", "--pack-destination", folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz")),
    );
  },
  git: () => `git+${pathToFileURL(ROOT)}`,
};

async function announcedUrl(output) {
  for await (const line of createInterface(output)) {
    const [url] = line.match(/http\S+/) ?? [];
    if (url) return url;
  }
  throw new Error("The installed server did not start.");
}

async function walkMainJob(home, uid) {
  const data = mkdtempSync(join(home, "data-"));
  if (uid) chownSync(data, uid, uid);
  const command = [
    join(home, "node_modules", "snagline", "bin", "snagline.js"),
    "serve",
    "--port",
    "0",
    "--data",
    data,
  ];
  const server = spawn(process.execPath, command, { cwd: data, uid, gid: uid, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  try {
    const url = await announcedUrl(server.stdout);
    const env = { ...process.env, SNAGLINE_TEST_URL: url, SNAGLINE_TEST_URL_IS_NEW: "1" };
    const test = [toolPath("@playwright/test", "playwright"), "test", "main-job", "-g", "sample"];
    execFileSync(process.execPath, test, { cwd: ROOT, env, stdio: "inherit" });
  } finally {
    server.kill();
    await exited;
  }
}

await ensurePackages();
try {
  for (const name of only ? [only] : Object.keys(SOURCES)) {
    const home = join(folder, name);
    mkdirSync(home);
    writeFileSync(join(home, "package.json"), "{}");
    npm(home, "install", SOURCES[name]());
    for (const uid of process.getuid?.() === 0 ? [undefined, NOBODY] : [undefined]) {
      console.log(`\nInstalled from ${name}, run as user ${uid ?? process.getuid?.()}`);
      await walkMainJob(home, uid);
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
