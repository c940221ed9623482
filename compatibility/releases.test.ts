import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { whenBuilt } from "@/server/testing/client";
import { createDatabase } from "@/server/testing/databases";
import { runCli } from "@/server/testing/run-cli";
import { scratchDirectory } from "@/server/testing/scratch";
import { commandBreaks, readCommands } from "./commands";
import { isCorrected } from "./corrections";
import { differences } from "./differences";
import { ask, type Exchange, type User } from "./exchanges";
import { narrowings } from "./narrowings";
import { type Installation, RELEASE_FILES, RELEASES_FOLDER, readJson, readJsonLines } from "./release";
import { type Run, run } from "./runs";
import { type RunningServer, serve, signInAll } from "./server";
import { ignoredSettings, readPages, readProcedures, readRoutes, type Surface } from "./surface";

describe.each(readdirSync(RELEASES_FOLDER))("release %s", (release) => {
  const file = (name: keyof typeof RELEASE_FILES) => join(RELEASES_FOLDER, release, RELEASE_FILES[name]);
  const surface = readJson<Surface>(file("surface"));
  const installation = readJson<Installation>(file("installation"));
  const { projectId } = installation;
  const folders = { in: file("inputs"), out: scratchDirectory() };
  const env = { SNAGLINE_DATA: scratchDirectory(), DATABASE_URL: "" };
  let server: RunningServer;
  let users: User[];

  beforeAll(async () => {
    env.DATABASE_URL = await createDatabase({ isEmpty: true });
    expect(await runCli(["restore", file("backup")], env)).toMatchObject({ status: 0 });
    server = await serve(env);
    users = await signInAll(server.url, installation);
  });
  afterAll(() => server?.stop());

  async function replay(exchanges: Exchange[]) {
    const found: string[] = [];
    for (const { account, question, strictness, answer } of exchanges) {
      const present = await ask(users[account], question);
      const problems = differences(answer, present, strictness).filter((each) => !isCorrected(release, question, each));
      if (answer.status !== present.status) problems.unshift(`it answered ${JSON.stringify(present)}`);
      if (problems.length > 0)
        found.push(`${JSON.stringify(question).slice(0, 200)}: ${problems.slice(0, 5).join("; ")}`);
    }
    return found;
  }

  describe("a program written against it", () => {
    it("finds each procedure, which takes all the input that it took", () => {
      const procedures = readProcedures();
      const breaks = Object.entries(surface.procedures).flatMap(([name, { kind, input, mayOmitInput }]) => {
        const present = procedures[name];
        if (present?.kind !== kind) return [`${name} is no longer a ${kind}`];
        if (mayOmitInput && !present.mayOmitInput) return [`${name} now needs an input`];
        return input ? narrowings(input, present.input ?? false, name) : [];
      });
      expect(breaks).toEqual([]);
    });

    it("finds each route and each page", () => {
      const present = [...readRoutes(server.services), ...readPages()];
      expect([...surface.routes, ...surface.pages].filter((name) => !present.includes(name))).toEqual([]);
    });

    it("finds each command, with its flags", async () => {
      const commands = await readCommands();
      const breaks = Object.entries(surface.commands).flatMap(([name, shape]) =>
        (commands[name] ? commandBreaks(shape, commands[name]) : ["it is gone"]).map((text) => `${name}: ${text}`),
      );
      expect(breaks).toEqual([]);
    });

    it("has each of its settings read", () => {
      expect(ignoredSettings(surface.settings)).toEqual([]);
    });
  });

  // These tests share the restored installation. The first reads it as it was stored, and the others change it.
  describe("its backup", () => {
    it("gives every answer and every file that the release gave", async () => {
      expect(await replay(readJsonLines(file("reads")))).toEqual([]);
    });

    it("takes the release's writes: an edit is built, and a comment joins its thread", async () => {
      const writes = readJsonLines<Exchange>(file("writes"));
      const inputOf = (name) => writes.find(({ question }) => question.procedure === name).question.input;
      const [edit, comment] = [inputOf("revisions.applyEdit"), inputOf("issues.addComment")];
      const revision = async () =>
        (await whenBuilt(users[0], projectId)).find(({ id }) => id === edit.modelId).revision;
      const thread = async () => (await ask(users[0], { room: { kind: "thread", id: comment.issueId } })).comments;
      const before = { revision: await revision(), thread: await thread() };

      expect(await replay(writes)).toEqual([]);

      expect(await revision()).toMatchObject({
        number: before.revision.number + 1,
        summary: { objects: before.revision.summary.objects - 1, rebuildReason: null },
      });
      expect(await thread()).toEqual({
        ...before.thread,
        [comment.id]: expect.objectContaining({ text: comment.text }),
      });
    });
  });

  describe("its command lines", () => {
    const runs = readJsonLines<Run>(file("runs"));

    it.each(runs.map((each) => [each.line, each]))("%s ends as it did, with the same keys", async (line, released) => {
      const present = await run(line, folders, env);
      expect(present.status).toBe(released.status);
      expect(differences(released.output, present.output, "keys")).toEqual([]);
      if (!line.includes("--previous")) return;
      // The release's build folder is built upon, and not merely put aside.
      expect(present.output).toMatchObject({ changes: released.output.changes, rebuildReason: null });
      expect(present.output.clustersBuilt).toBeLessThanOrEqual(released.output.clustersBuilt);
    });
  });
});
