import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { connect, PASSWORD, signInAsAdmin, startUpload, whenBuilt } from "@/server/testing/client";
import { createDatabase } from "@/server/testing/databases";
import { runCli } from "@/server/testing/run-cli";
import { sampleFiles } from "@/server/testing/sample-files";
import { scratchDirectory } from "@/server/testing/scratch";
import { startProcess } from "@/server/testing/server-process";

const files = sampleFiles();
// Only its owner may enter it, as with root's home.
const scratch = scratchDirectory();

async function serve(data: string, flags: string[] = [], env = {}) {
  const args = ["serve", "--no-pages", "--port", "0", "--data", data, ...flags];
  const server = await startProcess(args, { DATABASE_URL: "", ...env });
  onTestFinished(async () => void (await server.stop()));
  return server;
}

describe("snagline serve", () => {
  it("starts again after kill -9, finishes the job that it was on, and stops its database on Ctrl-C", async () => {
    const data = join(scratch, "with space");
    const first = await serve(data);
    const admin = await signInAsAdmin(first.url);
    const { id: projectId } = await admin.api.projects.create.mutate({ name: "Depot" });
    await startUpload(admin, projectId, files.architecture);
    const status = async () => (await admin.api.models.list.query({ projectId }))[0].pending?.status;
    await expect.poll(status, { interval: 10 }).toBe("running");
    await first.stop("SIGKILL");

    const second = await serve(data);
    const again = { ...admin, ...connect(second.url, admin.cookie) };
    expect((await again.fetch("/healthz")).status).toBe(200);
    expect(await whenBuilt(again, projectId)).toMatchObject([{ revision: { number: 1 }, pending: null }]);

    expect(await readdir(join(data, "postgres", "data"))).toContain("postmaster.pid");
    expect(await second.stop("SIGINT")).toBe(0);
    expect(await readdir(join(data, "postgres", "data"))).not.toContain("postmaster.pid");
  });

  it("takes the printed token for the first account where a proxy may bring others in", async () => {
    const env = { DATABASE_URL: await createDatabase(), SNAGLINE_URL: "https://snagline.example.com" };
    const server = await serve(join(scratch, "proxied"), ["--no-worker"], env);
    const { setUp } = connect(server.url).api.account;
    const account = { name: "Coordinator", email: "coordinator@example.com", password: PASSWORD };
    await expect(setUp.mutate({ ...account, token: "a guess" })).rejects.toMatchObject({ data: { field: "token" } });

    await expect.poll(() => server.output.join("\n")).toMatch(/token: \S+/);
    const token = server.output.join("\n").match(/token: (\S+)/)?.[1];
    await setUp.mutate({ ...account, token });
    await expect(setUp.mutate({ ...account, email: "other@example.com", token })).rejects.toThrow(/already set up/);
  });

  it.each([
    [{ DATABASE_URL: "mysql://localhost/x" }, /DATABASE_URL must be a URL/],
    [{ S3_BUCKET: "blobs" }, /S3_ACCESS_KEY_ID must be set, since S3_BUCKET is/],
    [{ SNAGLINE_MAX_IFC_BYTES: "2GB" }, /SNAGLINE_MAX_IFC_BYTES must be a whole number/],
  ])("names the wrong setting in %o", async (env, message) => {
    const { status, stderr } = await runCli(["serve", "--no-pages", "--port", "0", "--data", scratch], env);
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(message)]]);
  });
});
