import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { signInAsAdmin } from "@/server/testing/client";
import { readCommands } from "../commands";
import { ask, type Exchange, type User } from "../exchanges";
import { RELEASE_FILES, RELEASES_FOLDER } from "../release";
import { type Run, run } from "../runs";
import { serve, signInAll } from "../server";
import { readPages, readProcedures, readRoutes, type Surface } from "../surface";
import { COMMAND_LINES, writeInputs } from "./command-lines";
import { type Furnished, furnish } from "./furnish";
import { listReads, listWrites, type Unanswered } from "./questions";
import { readSettings } from "./settings";

const [release] = process.argv.slice(2);
if (!/^\w[\w.-]*$/.test(release ?? "")) throw new Error("Name the release: npm run record-release 1.2.0");

const folder = join(RELEASES_FOLDER, release);
const file = (name: keyof typeof RELEASE_FILES): string => join(folder, RELEASE_FILES[name]);
const writeLines = (path: string, values: readonly unknown[]): Promise<void> =>
  writeFile(path, values.map((value) => `${JSON.stringify(value)}\n`).join(""));

// This fails if the folder exists, so a recorded release is never replaced.
await mkdir(folder);
const scratch = await mkdtemp(join(tmpdir(), "snagline-release-"));
const folders = { in: file("inputs"), out: scratch };
const dataIn = (name: string): Record<string, string> => ({ SNAGLINE_DATA: join(scratch, name), DATABASE_URL: "" });

async function makeBackup(): Promise<Furnished> {
  const env = dataIn("original");
  const server = await serve(env);
  try {
    const owner = await signInAsAdmin(server.url);
    const furnished = await furnish(owner);
    // The test must give the same answers on any day.
    await server.services.db.invitation.updateMany({ data: { expiresAt: new Date("2999-01-01") } });
    await writeInputs(file("inputs"), owner, furnished);
    await run(`backup {in}/../${RELEASE_FILES.backup}`, folders, env);
    return furnished;
  } finally {
    await server.stop();
  }
}

async function answer(users: User[], questions: Unanswered[]): Promise<Exchange[]> {
  const exchanges: Exchange[] = [];
  for (const each of questions) {
    const given = (await ask(users[each.account], each.question)) as { status?: number; refusal?: unknown };
    if (given.refusal || (given.status ?? 0) >= 400) console.warn(`Refused: ${JSON.stringify([each, given])}`);
    exchanges.push({ ...each, answer: given });
  }
  return exchanges;
}

function warnOfUnasked(reads: Unanswered[]): void {
  const asked = reads.flatMap(({ question }) => ("procedure" in question ? question.procedure : []));
  for (const [name, { kind }] of Object.entries(readProcedures())) {
    if (kind === "query" && !asked.includes(name)) console.warn(`No answer of ${name} is recorded.`);
  }
}

/** Asks what the test will ask, in the same order, of an installation that is restored as the test's will be. */
async function recordAnswers(furnished: Furnished): Promise<void> {
  const env = dataIn("restored");
  await run(`restore {in}/../${RELEASE_FILES.backup}`, folders, env);
  const { url, services, stop } = await serve(env);
  try {
    const users = await signInAll(url, furnished);
    const reads = await listReads(users[0], services, furnished);
    await writeLines(file("reads"), await answer(users, reads));
    warnOfUnasked(reads);
    await writeLines(file("writes"), await answer(users, listWrites(furnished)));
    const runs: Run[] = [];
    for (const line of COMMAND_LINES) runs.push(await run(line, folders, env));
    await writeLines(file("runs"), runs);
    const surface: Surface = {
      procedures: readProcedures(),
      routes: readRoutes(services),
      pages: readPages(),
      commands: await readCommands(),
      settings: readSettings(),
    };
    await writeLines(file("surface"), [surface]);
  } finally {
    await stop();
  }
}

try {
  const furnished = await makeBackup();
  await writeLines(file("installation"), [{ projectId: furnished.projectId, accounts: furnished.accounts }]);
  await recordAnswers(furnished);
  console.log(`Recorded ${folder}`);
} catch (error) {
  await rm(folder, { recursive: true });
  throw error;
} finally {
  await rm(scratch, { recursive: true, force: true });
}
