import { randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { getIssue } from "@/server/features/issues/read-issues";
import { runExport, runImport } from "@/server/features/reports/testing/run-export";
import { uploadModel } from "@/server/testing/client";
import { scratchDirectory } from "@/server/testing/scratch";
import { type Team, testServer } from "@/server/testing/test-server";
import { SAMPLE_CLASHES } from "@/workers/sample/sample-places";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { bcfOf, guid, markupXml, pointXml, viewXml, zipOf } from "./testing/example-file";
import { readBcfFile } from "./testing/read-file";

/** A quarter turn and a shift: the model's (x, y, z) is the project's (100 − y, 200 + x, z + 10). */
const ADJUSTMENT = { offset: [100, 200, 10], rotation: Math.PI / 2, scale: 1 };
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));
const IN_MODEL = { position: near(0, -20, 1.5), direction: near(0, 1, 0) };
const IN_PROJECT = { position: near(120, 200, 11.5), direction: near(-1, 0, 0) };
const { key } = SAMPLE_CLASHES[0].objects[0];

const server = testServer();
const folder = scratchDirectory();
let team: Team;
let projectId: string;
let modelId: string;

const topicFiles = (number: number) => ({
  [`${guid(number)}/markup.bcf`]: markupXml(number),
  [`${guid(number)}/viewpoint.bcfv`]: viewXml({ globalId: key, more: pointXml([5, 5, 1]) }),
});
const bring = (file: Uint8Array) => runImport(team.editor, projectId, file);
const cameraOf = ({ viewpoints }) => viewpoints[0].view.camera;

async function issue(topicGuid: string) {
  const { id } = await server.services.db.issue.findFirstOrThrow({ where: { projectId, guid: topicGuid } });
  return getIssue(await server.callerFor(team.viewer), id);
}

async function exported(topicGuid: string) {
  const { bytes } = await runExport(team.editor, { projectId, format: "bcf-3.0" });
  writeFileSync(join(folder, "out.bcf"), bytes);
  const topic = (await readBcfFile(join(folder, "out.bcf"))).topics.find((each) => each.guid === topicGuid);
  return { bytes, ...topic, camera: topic.viewpoints[0].viewpoint.camera };
}

beforeAll(async () => {
  team = await server.createTeam();
  ({ projectId } = team);
  await bring(bcfOf([], { ...topicFiles(1), ...topicFiles(2) }));
  await team.owner.api.issues.update.mutate({ issueId: (await issue(guid(2))).id, changes: { title: "Renamed" } });

  const path = (await writeSampleModels(folder))[2];
  const header = "FILE_NAME('C:\\\\Jobs\\\\MEP.ifc','2025-02-03T04:05:06'";
  writeFileSync(path, readFileSync(path, "utf8").replace(/FILE_NAME\('[^']*','[^']*'/, header));
  // The model has its place before it is built, as one with a map conversion does.
  await server.services.db.$executeRawUnsafe(
    `ALTER TABLE "Model" ALTER adjustment SET DEFAULT '${JSON.stringify(ADJUSTMENT)}'`,
  );
  modelId = (await uploadModel(team.owner, projectId, path)).id;
}, 180_000);

describe("BCF in the frame of a model that is turned and shifted", { timeout: 120_000 }, () => {
  it("gives a topic that came before its model its objects and its place, and no modification", async () => {
    await vi.waitFor(async () => expect((await issue(guid(2))).objects).toHaveLength(1), {
      timeout: 60_000,
      interval: 200,
    });
    const early = await issue(guid(1));
    expect(early).toMatchObject({ objects: [{ modelId, key }], storeys: ["Level 1"], modifiedAt: null });
    expect(early.pin).toMatchObject({ object: { modelId, key }, point: near(5, 5, 1) });
    expect(cameraOf(early)).toMatchObject(IN_PROJECT);
  });

  it("takes another tool's coordinates as the model's, and gives them back", async () => {
    await bring(bcfOf([], topicFiles(3)));
    const brought = await issue(guid(3));
    expect([cameraOf(brought), brought.pin.point]).toMatchObject([IN_PROJECT, near(5, 5, 1)]);
    expect(await exported(guid(3))).toMatchObject({ camera: IN_MODEL, pin: near(5, 5, 1) });
  });

  it("exports an issue that was raised here in its model's frame, under the name and date in the IFC", async () => {
    const [id, object] = [randomUUID(), { modelId, key }];
    const pin = { object, point: [5, 5, 1] };
    await team.owner.api.issues.create.mutate({ id, projectId, title: "Ours", objects: [object], pin });
    const files = [{ name: "C:\\Jobs\\MEP.ifc", date: new Date("2025-02-03T04:05:06Z") }];
    expect(await exported(id)).toMatchObject({ pin: near(5, 5, 1), files });
  });

  it("does the same in the API, also where a topic's files are named after its viewpoint", async () => {
    const { token } = await team.editor.api.apiAccess.createToken.mutate({ name: "Test", days: 1 });
    const call = async (method: string, path: string, body?: unknown) => {
      const init = { method, headers: { authorization: `Bearer ${token}` }, body: JSON.stringify(body) };
      return (await fetch(`${server.url}/bcf/3.0/projects/${projectId}/topics${path}`, init)).json();
    };
    const perspective_camera = {
      camera_view_point: { x: 0, y: -20, z: 1.5 },
      camera_direction: { x: 0, y: 1, z: 0 },
      camera_up_vector: { x: 0, y: 0, z: 1 },
      field_of_view: 50,
    };
    for (const selection of [[{ ifc_guid: key }], []]) {
      const topic = (await call("POST", "", { title: "From a tool" })).guid;
      await call("POST", `/${topic}/viewpoints`, { perspective_camera, components: { selection } });
      if (selection.length === 0) await call("PUT", `/${topic}/files`, [{ filename: "Ducts.ifc" }]);
      expect(cameraOf(await issue(topic))).toMatchObject(IN_PROJECT);
      const [viewpoint] = await call("GET", `/${topic}/viewpoints`);
      expect(Object.values(viewpoint.perspective_camera.camera_view_point)).toEqual(IN_MODEL.position);
    }
  });

  it("reads a file of release 0.1.0 in the project frame, as that wrote it", async () => {
    const xml = (...lines: string[]) => ['<?xml version="1.0" encoding="UTF-8"?>', ...lines, ""].join("\n");
    const released = {
      "bcf.version": xml('<Version VersionId="3.0"/>'),
      "project.bcfp": xml(
        "<ProjectInfo>",
        `  <Project ProjectId="${guid(9)}">`,
        "    <Name>Depot</Name>",
        "  </Project>",
        "</ProjectInfo>",
      ),
      "extensions.xml": xml("<Extensions>", "  <Users>", "    <User>Unknown</User>", "  </Users>", "</Extensions>"),
    };
    await bring(zipOf({ ...released, ...topicFiles(4) }));
    expect(cameraOf(await issue(guid(4)))).toMatchObject(IN_MODEL);
  });

  it("keeps to the project frame where the owner says so, and reads such a file rightly afterwards", async () => {
    await team.owner.api.bcf.setFrame.mutate({ projectId, frame: "project" });
    const { bytes, ...topic } = await exported(guid(3));
    expect(topic).toMatchObject({ camera: IN_PROJECT, pin: near(95, 205, 11) });
    await bring(bcfOf([], topicFiles(5)));
    expect(cameraOf(await issue(guid(5)))).toMatchObject(IN_MODEL);

    await team.owner.api.bcf.setFrame.mutate({ projectId, frame: "model" });
    await bring(zipOf({ "snagline.json": unzipSync(bytes)["snagline.json"], ...topicFiles(6) }));
    expect(cameraOf(await issue(guid(6)))).toMatchObject(IN_MODEL);
  });
});
