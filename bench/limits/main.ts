import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "@/core/errors";
import { entryPath } from "@/server/platform/config/paths";
import { signInAsAdmin } from "@/server/testing/client";
import { RECORD_PEAK, temporaryFolder } from "../support/measure-process";
import { finishReport, note, printTable } from "../support/report";
import { withServer } from "../support/server";
import { HOSTILE_FILES, type HostileFile } from "./files";
import { HOSTILE_REQUESTS } from "./requests";

const CAPS = { seconds: 30, heapMegabytes: 1024, peakMegabytes: 1536 };
const HEAP_FLAG = `--max-old-space-size=${CAPS.heapMegabytes}`;

interface Outcome {
  readonly title: string;
  readonly seconds: number;
  readonly peakMegabytes?: number;
  readonly answer: string;
  readonly passed: boolean;
}

const COMMANDS: Record<HostileFile["kind"], string[]> = {
  ifc: ["build", "input", "--out", "out"],
  bcf: ["bcf", "input", "--out", "out", "--bcf-version", "3.0"],
  schedule: ["schedule", "input"],
  ids: ["check", "unread.ifc", "--ids", "input"],
};

const scratch = temporaryFolder();

function tryFile({ kind, title, make, expected }: HostileFile): Outcome {
  note(`${kind}: ${title}…`);
  const cwd = join(scratch, "case");
  const log = join(cwd, "peaks");
  mkdirSync(cwd);
  writeFileSync(join(cwd, "input"), make());
  writeFileSync(log, "");
  const NODE_OPTIONS = `${HEAP_FLAG} --import=data:text/javascript,${encodeURIComponent(RECORD_PEAK)}`;
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [entryPath("snagline"), ...COMMANDS[kind], "--json"], {
    cwd,
    env: { ...process.env, NODE_OPTIONS, PEAK_LOG: log },
    encoding: "utf8",
    timeout: 1000 * CAPS.seconds,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - started) / 1000;
  const peakMegabytes = readFileSync(log, "utf8")
    .split("\n")
    .reduce((sum, kilobytes) => sum + Number(kilobytes) / 1024, 0);
  rmSync(cwd, { recursive: true });
  const answer = status === null ? "Stopped by a cap" : (status === 0 ? stdout : stderr).trim();
  const hasEscaped = readdirSync(scratch).length > 0;
  const passed =
    (status === 0 || status === 2) && expected.test(answer) && peakMegabytes <= CAPS.peakMegabytes && !hasEscaped;
  return { title: `${kind}: ${title}`, seconds, peakMegabytes, answer, passed };
}

function tryRequests(): Promise<Outcome[]> {
  return withServer(
    async ({ url }) => {
      const user = await signInAsAdmin(url);
      const { id } = await user.api.projects.create.mutate({ name: "Limits" });
      const outcomes: Outcome[] = [];
      for (const { title, send, expected } of HOSTILE_REQUESTS) {
        const started = performance.now();
        const answer = await send(user, id, AbortSignal.timeout(1000 * CAPS.seconds)).catch(messageOf);
        const seconds = (performance.now() - started) / 1000;
        const passed = expected.test(answer) && (await user.fetch("/healthz")).ok;
        outcomes.push({ title: `server: ${title}`, seconds, answer, passed });
      }
      return outcomes;
    },
    { NODE_OPTIONS: HEAP_FLAG },
  );
}

const outcomes = [...HOSTILE_FILES.map(tryFile), ...(process.argv.includes("--quick") ? [] : await tryRequests())];
printTable(
  `Hostile input at the default limits, within ${CAPS.seconds} s, ${CAPS.heapMegabytes} MB of heap and ${CAPS.peakMegabytes} MB in all`,
  outcomes.map(({ title, seconds, peakMegabytes, answer, passed }) => ({
    Input: title,
    Seconds: seconds,
    "Peak MB": peakMegabytes,
    Passed: passed,
    Answer: answer.replace(/\s+/g, " ").slice(-70),
  })),
);
const failed = outcomes.filter(({ passed }) => !passed).length;
finishReport({ caps: CAPS, failed, outcomes });
process.exitCode = failed > 0 ? 1 : 0;
