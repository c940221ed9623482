import { unzipSync } from "fflate";
import { beforeAll, expect, test, vi } from "vitest";
import { decodeObjectIndex } from "@/core/hdlod/object-index";
import { numberAt } from "@/core/hdlod/presence";
import { isLeaf, parseSkeleton } from "@/core/hdlod/skeleton";
import { startOfDay } from "@/core/issues/time";
import { readPlayableTiles } from "@/core/schedule/exported-tiles";
import { valueAt } from "@/core/variants/variant";
import { whenExported } from "@/server/features/reports/testing/run-export";
import { uploadModel } from "@/server/testing/client";
import { type Team, testServer } from "@/server/testing/test-server";
import { testBuilds } from "@/workers/build/testing/builds";
import { TinyIfc } from "@/workers/ifc/testing/tiny-ifc";
import { sampleGlobalId } from "@/workers/sample/sample-building";

const server = testServer();
const { file } = testBuilds();
let team: Team;
let craneId: string;

const NAMES = ["Wall", "Shed", "Rock", "Crane"];
const WORKS = [
  "Name;Start;Finish;Type;GUID",
  `Wall;01/03/26;10/03/26;Build;${sampleGlobalId("Wall")}`,
  `Shed;01/04/26;10/04/26;Demolish;${sampleGlobalId("Shed")}`,
].join("\n");

function modelOf(names: string[]) {
  const ifc = new TinyIfc();
  for (const name of names) ifc.product({ name, at: [3 * NAMES.indexOf(name), 0, 0] });
  return file(ifc.text(), `${names[0]}.ifc`);
}

beforeAll(async () => {
  team = await server.createTeam();
  await uploadModel(team.editor, team.projectId, modelOf(["Wall", "Shed", "Rock"]));
  craneId = (await uploadModel(team.editor, team.projectId, modelOf(["Crane"]))).id;
});

const whenRead = (ref) =>
  vi.waitUntil(
    async () => {
      const preview = await team.editor.api.schedules.preview.query(ref);
      return preview.status !== "reading" && preview;
    },
    { timeout: 60_000 },
  );

async function upload(body: string) {
  const { editor, projectId } = team;
  const response = await editor.fetch(`/api/projects/${projectId}/schedules?fileName=Works.csv`, {
    method: "POST",
    body,
  });
  return { projectId, scheduleId: (await response.json()).scheduleId as string };
}

async function importWorks() {
  const ref = await upload(WORKS.replace(/(\d\d)\/(\d\d)\/26/g, "2026-$2-$1"));
  await whenRead(ref);
  await team.editor.api.schedules.confirm.mutate(ref);
  return ref;
}

test("a schedule is listed only once its dates are clear and its preview is confirmed", async () => {
  const { schedules } = team.editor.api;
  const ref = await upload(WORKS);
  const isListed = async () => (await schedules.list.query(ref)).some(({ id }) => id === ref.scheduleId);
  expect((await whenRead(ref)).summary).toMatchObject({ tasks: 0, table: { unclearDate: "01/03/26" } });
  await expect(schedules.confirm.mutate(ref)).rejects.toThrow(/No tasks have been read/);

  await schedules.readAgain.mutate({ ...ref, options: { dateOrder: "dmy" } });
  expect((await whenRead(ref)).summary).toMatchObject({ tasks: 2, linkedObjects: 2, start: "2026-03-01" });
  expect(await isListed()).toBe(false);
  await schedules.confirm.mutate(ref);
  expect(await isListed()).toBe(true);
  await expect(schedules.readAgain.mutate({ ...ref, options: {} })).rejects.toThrow(/in use/);

  await schedules.delete.mutate(ref);
  await expect(schedules.get.query(ref)).rejects.toThrow(/no such schedule/);
});

test("a file that is no schedule fails with the reason, and cannot be confirmed", async () => {
  const ref = await upload("<html><body>Sign in</body></html>");
  expect(await whenRead(ref)).toMatchObject({ status: "failed", error: expect.stringMatching(/XML/) });
  await expect(team.editor.api.schedules.confirm.mutate(ref)).rejects.toThrow(/No tasks have been read/);
});

test("two changes to one task both hold, and build nothing", async () => {
  const ref = await importWorks();
  const { schedules } = team.editor.api;
  const revisions = await team.viewer.api.revisions.list.query(ref);
  const planned = { start: startOfDay("2026-05-01"), finish: startOfDay("2026-05-09") };
  await Promise.all([
    schedules.updateTask.mutate({ ...ref, index: 0, changes: { planned } }),
    team.owner.api.schedules.updateTask.mutate({ ...ref, index: 0, changes: { kind: "temporary" } }),
  ]);
  const { tasks } = await team.viewer.api.schedules.get.query(ref);
  expect(tasks).toMatchObject([{ name: "Wall", kind: "temporary", planned }, { kind: "demolish" }]);
  expect(await team.viewer.api.revisions.list.query(ref)).toEqual(revisions);

  const backwards = { start: planned.finish, finish: planned.start };
  await expect(schedules.updateTask.mutate({ ...ref, index: 0, changes: { planned: backwards } })).rejects.toThrow(
    /before it starts/,
  );
  await expect(schedules.updateTask.mutate({ ...ref, index: 2, changes: { planned } })).rejects.toThrow(/no such task/);
});

test("next week's file updates a schedule, which keeps its links, actual dates, rule and id", async () => {
  const ref = await importWorks();
  const { schedules } = team.editor.api;
  const work = { storey: "Roof", actual: { start: startOfDay("2026-03-03"), finish: null } };
  const rule = { field: "Name", equals: "name" } as const;
  await schedules.updateTask.mutate({ ...ref, index: 0, changes: work });
  await schedules.updateTask.mutate({ ...ref, index: 1, changes: { type: "IfcWall" } });
  await schedules.update.mutate({ ...ref, rule });
  const listed = await schedules.list.query(ref);

  const next = await upload("Name,Start,Finish\nFence,2026-02-20,2026-02-21\nWall,2026-03-08,2026-03-17");
  await whenRead(next);
  expect((await schedules.previewUpdates.query(next)).find(({ id }) => id === ref.scheduleId)).toMatchObject({
    isLikely: true,
    summary: { kept: 1, added: 1, removed: 1, lost: ["Shed"] },
  });
  await expect(schedules.confirm.mutate({ ...ref, updates: next.scheduleId })).rejects.toThrow(/newly read file/);
  await schedules.confirm.mutate({ ...next, updates: ref.scheduleId });

  expect(await schedules.list.query(ref)).toEqual(listed);
  expect(await schedules.get.query(ref)).toMatchObject({
    rule,
    tasks: [
      { name: "Fence", storey: "", actual: null },
      { name: "Wall", ...work, globalIds: [sampleGlobalId("Wall")], planned: { start: startOfDay("2026-03-08") } },
    ],
  });
  const stale = { ...ref, index: 0, changes: { storey: "Cellar" }, expected: { code: "", name: "Wall" } };
  await expect(schedules.updateTask.mutate(stale)).rejects.toThrow(/may have moved it/);
});

test("both forms of 3D Tiles hold the same objects on each date, with a crane while it is on the site", async () => {
  const ref = await importWorks();
  const keyframes = ["2026-03-20", "2026-03-15"].map((day) => ({
    time: startOfDay(day),
    offset: [0, 0, 0],
    degrees: 0,
  }));
  await team.editor.api.schedules.setMotion.mutate({
    ...ref,
    motion: { modelId: craneId, pivot: [0, 0, 0], keyframes },
  });

  for (const method of ["multi-variant", "original"] as const) {
    const { exportId } = await team.viewer.api.schedules.exportTiles.mutate({ ...ref, shows: "planned", method });
    const { bytes, fileName } = await whenExported(team.viewer, ref.projectId, exportId);
    const files = new Map(Object.entries(unzipSync(bytes)));
    const tiles = readPlayableTiles(files);
    expect([fileName, tiles.method, files.has("dynamics.json")]).toEqual([
      `Test project Works ${method}.zip`,
      method,
      method !== "original",
    ]);

    function presentOn(day: string) {
      const keys = tiles.models.flatMap(({ path }) => {
        const beside = (name: string) => files.get(path.replace("tileset.json", name));
        const skeleton = parseSkeleton(JSON.parse(Buffer.from(files.get(path)).toString()));
        const index = decodeObjectIndex(beside(skeleton.objectIndex), skeleton);
        expect(skeleton.clusters.filter(({ tile }) => !beside(tile))).toEqual([]);
        const { objects } = tiles.variant.models.get(path);
        return skeleton.clusters
          .filter(
            (cluster) =>
              isLeaf(cluster) && (method !== "original" || numberAt(cluster.HDLODPresenceFunction, startOfDay(day))),
          )
          .flatMap((leaf) => index.keysOf(leaf))
          .filter((key) => !objects.has(key) || valueAt(objects.get(key), startOfDay(day)).present !== false);
      });
      return NAMES.filter((name) => keys.includes(sampleGlobalId(name))).join();
    }
    expect(["2026-02-01", "2026-03-17", "2026-05-01"].map(presentOn)).toEqual([
      "Shed,Rock",
      "Wall,Shed,Rock,Crane",
      "Wall,Rock",
    ]);
  }
});
