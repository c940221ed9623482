import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./lib/run.js";

// Next reloads the pages by itself. The server is started again when its own code changes.

const SETTLE_MS = 300;

function startServer() {
  const args = ["--enable-source-maps", join(ROOT, "bin", "snagline.js"), "serve", "--dev", ...process.argv.slice(2)];
  const child = spawn(process.execPath, args, { stdio: "inherit" });
  return { child, exited: once(child, "exit") };
}

let server = startServer();
let timer;
let turn = Promise.resolve();

function afterStopping(next) {
  turn = turn.then(async () => {
    server.child.kill("SIGTERM");
    await server.exited;
    next();
  });
}

function restart() {
  afterStopping(() => {
    server = startServer();
  });
}

for (const folder of ["core", "server", "workers", "prisma"]) {
  watch(join(ROOT, folder), { recursive: true }, (_event, file) => {
    if (/generated|\.test\./.test(file ?? "")) return;
    clearTimeout(timer);
    timer = setTimeout(restart, SETTLE_MS);
  });
}
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => afterStopping(() => process.exit(0)));
