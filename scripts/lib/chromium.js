import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { toolPath } from "./run.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** WebGL 2 without a GPU, and no traffic of the browser's own. */
const ARGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  // The page around the canvas is drawn faster by the CPU than by an emulated GPU.
  "--disable-gpu-compositing",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
];

function findChromium() {
  const chosen = process.env.SNAGLINE_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`SNAGLINE_CHROMIUM names ${chosen}, which does not exist.`);
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return chosen || [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

function installChromium() {
  const succeeds = (command, ...args) => spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0;
  const isRoot = process.getuid?.() === 0;
  if (isRoot && succeeds("apt-get", "update") && succeeds("apt-get", "install", "-y", "chromium")) return;
  succeeds(process.execPath, toolPath("@playwright/test", "playwright"), "install", "--no-shell", "chromium");
}

/** Playwright's launch options for a Chromium that is found or, failing that, installed. */
export function chromiumLaunchOptions() {
  if (!findChromium()) installChromium();
  const executablePath = findChromium();
  if (executablePath) return { executablePath, args: ARGS };
  throw new Error(
    "No Chromium was found, and none could be installed. Run `sudo apt-get install chromium` or " +
      "`npx playwright install chromium`, or set SNAGLINE_CHROMIUM to the path of Chrome or Chromium.",
  );
}
