import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildFileUrl, uploadPartsUrl, uploadUrl } from "@/core/projects/urls";
import { startWorker } from "@/server/platform/jobs/worker";
import { collectBlobs } from "@/server/platform/storage/collect-blobs";
import { startUpload, uploadModel, whenBuilt } from "@/server/testing/client";
import { sampleFiles } from "@/server/testing/sample-files";
import { testServer } from "@/server/testing/test-server";
import { JOB_HANDLERS } from "@/workers/jobs/handlers";

const LIMIT = 4 * 1024 ** 2;
const TOMORROW = () => Date.now() + 86_400_000;

const files = sampleFiles();
const server = testServer({ env: { SNAGLINE_MAX_IFC_BYTES: String(LIMIT) } });

describe("an upload", () => {
  it("is published with tiles that members, and only they, can fetch", async () => {
    const { projectId, editor, viewer, outsider } = await server.createTeam();
    const { name, revision } = await uploadModel(editor, projectId, files.ducts);
    expect([name, revision.number, revision.summary.objects > 10]).toEqual(["Ducts", 1, true]);

    const tilesetUrl = buildFileUrl(projectId, revision.id, "tileset.json");
    const [tileName] = (await (await viewer.fetch(tilesetUrl)).text()).match(/\w+\.glb/) ?? [];
    const tilePath = new URL(`${tileName}`, server.url + tilesetUrl).pathname;
    const tile = await viewer.fetch(tilePath);
    expect(tile.headers.get("cache-control")).toBe("private, max-age=31536000, immutable");
    expect((await tile.text()).slice(0, 4)).toBe("glTF");

    const [{ id: theirs }] = await outsider.api.projects.list.query();
    for (const path of [tilePath, tilePath.replace(projectId, theirs), tilesetUrl.replace(projectId, theirs)]) {
      expect((await outsider.fetch(path)).status).toBe(404);
    }
  });

  it("leaves the model as it was when the file cannot be used, and the worker goes on", async () => {
    const { projectId, editor } = await server.createTeam();
    const model = await uploadModel(editor, projectId, files.ducts);
    const half = join(files.folder, "half.ifc");
    await writeFile(half, (await readFile(files.ducts)).subarray(0, 9000));

    await expect(uploadModel(editor, projectId, half, model.id)).rejects.toThrow(/cut short/);
    const [after] = await editor.api.models.list.query({ projectId });
    expect([after.revision?.id, after.pending?.status]).toEqual([model.revision.id, "failed"]);

    const next = await uploadModel(editor, projectId, files.ducts, model.id);
    expect([next.revision.number, next.revision.summary.clustersBuilt, next.pending]).toEqual([2, 0, null]);
  });

  it("is refused past the limit, whether or not it says its size", async () => {
    const { projectId, editor } = await server.createTeam();
    const bytes = new Blob([new Uint8Array(LIMIT + 1)]);
    for (const body of [bytes, bytes.stream()]) {
      const response = await editor.fetch(uploadUrl(projectId, "big.ifc"), { method: "POST", body, duplex: "half" });
      expect([response.status, (await response.json()).message]).toEqual([
        413,
        "The file is larger than the limit of 4 MB.",
      ]);
    }
    expect(await editor.api.models.list.query({ projectId })).toEqual([]);
  });

  it("resumes after a part breaks off", async () => {
    const { projectId, editor } = await server.createTeam();
    const file = await readFile(files.ducts);
    const url = uploadPartsUrl(projectId, "a/b ä.ifc");
    const put = (offset: number, body: BodyInit) =>
      editor.fetch(`${url}?offset=${offset}&totalBytes=${file.length}`, { method: "PUT", body, duplex: "half" });
    const finish = () =>
      editor.fetch(
        `${uploadUrl(projectId, "Ducts.ifc")}&uploadId=${encodeURIComponent("a/b ä.ifc")}&totalBytes=${file.length}`,
        { method: "POST" },
      );

    await put(0, file.subarray(0, 5000));
    const broken = new ReadableStream({
      start: (stream) => stream.enqueue(file.subarray(5000, 6000)),
      pull: (stream) => stream.error(new Error("The line went dead.")),
    });
    await expect(put(5000, broken)).rejects.toThrow();
    expect(await (await editor.fetch(url)).json()).toEqual({ offset: 5000 });
    expect([(await finish()).status, (await put(6000, file.subarray(6000))).status]).toEqual([409, 409]);

    await put(5000, file.subarray(5000));
    const { revisionId } = await (await finish()).json();
    await whenBuilt(editor, projectId);
    const download = await editor.api.revisions.prepareDownload.mutate({ projectId, revisionId });
    expect(await (await editor.fetch(`${download.url}`)).text()).toBe(file.toString());
  });
});

describe("with no worker yet", () => {
  const idle = testServer({ worker: false });

  it("publishes nothing of a cancelled upload, and builds it on a retry", async () => {
    const { projectId, editor } = await idle.createTeam();
    const { modelId } = await startUpload(editor, projectId, files.ducts);
    await editor.api.models.cancel.mutate({ projectId, modelId });
    const worker = await startWorker(idle.services, JOB_HANDLERS);
    await expect.poll(() => idle.admin.api.admin.jobs.query()).toEqual([]);
    expect(await whenBuilt(editor, projectId)).toMatchObject([{ revision: null, pending: { status: "cancelled" } }]);

    await editor.api.models.retry.mutate({ projectId, modelId });
    expect(await whenBuilt(editor, projectId)).toMatchObject([{ revision: { number: 1 }, pending: null }]);
    await worker.stop();
  });

  it("ends in a message when a file has killed its worker every time", async () => {
    const { projectId, editor } = await idle.createTeam();
    await startUpload(editor, projectId, files.ducts);
    await idle.services.db.$executeRaw`
      SELECT graphile_worker.reschedule_jobs(array_agg(id), attempts => max(max_attempts) - 1) FROM graphile_worker.jobs`;
    const worker = await startWorker(idle.services, JOB_HANDLERS);
    expect((await whenBuilt(editor, projectId))[0].pending?.error).toMatch(/failed several times/);
    await worker.stop();
  });
});

describe("the collector", () => {
  it("removes a deleted project's blobs, but neither shared ones nor those that a job has just stored", async () => {
    const { services } = server;
    const [kept, deleted] = [await server.createTeam(), await server.createTeam()];
    const { revision } = await uploadModel(kept.editor, kept.projectId, files.ducts);
    await uploadModel(deleted.editor, deleted.projectId, files.ducts);
    const only = await uploadModel(deleted.editor, deleted.projectId, files.structure);
    const { uploadHash } = await services.db.revision.findUniqueOrThrow({ where: { id: only.revision.id } });
    await deleted.owner.api.projects.delete.mutate({ projectId: deleted.projectId });

    expect(await collectBlobs(services)).toBe(0);
    expect(await collectBlobs(services, TOMORROW())).toBeGreaterThan(3);
    await expect(services.blobs.read(uploadHash)).rejects.toThrow(/ENOENT/);
    for (const { hash } of await services.db.revisionFile.findMany({ where: { revisionId: revision.id } })) {
      expect((await services.blobs.read(hash)).length).toBeGreaterThan(0);
    }
  });

  it("never takes a blob from under someone who stores it again", async () => {
    const { blobs, db } = server.services;
    for (let round = 0; round < 20; round++) {
      const bytes = Buffer.from(`tile ${round}`);
      const [{ hash }] = await blobs.putBytes([bytes]);
      await db.blob.update({ where: { hash }, data: { touchedAt: new Date(0) } });
      await Promise.all([collectBlobs(server.services), blobs.putBytes([bytes])]);
      expect([await blobs.read(hash), await db.blob.count({ where: { hash } })]).toEqual([bytes, 1]);
    }
  });
});
