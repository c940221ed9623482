import { expect, test } from "vitest";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { raise, viewpoint } from "@/server/features/issues/testing/issues";
import { uploadModel } from "@/server/testing/client";
import { testServer } from "@/server/testing/test-server";
import { testBuilds } from "@/workers/build/testing/builds";
import { TinyIfc } from "@/workers/ifc/testing/tiny-ifc";

const server = testServer();
const { file } = testBuilds();

function modelAt(eastings?: number) {
  const ifc = new TinyIfc();
  ifc.product({ name: "Wall" });
  if (eastings) {
    const map = ifc.add("IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)");
    ifc.add(`IFCMAPCONVERSION(${ifc.context},${map},${eastings}.,600.,0.,1.,0.,1.)`);
  }
  return file(ifc.text());
}

test("georeferenced models agree after a first that is not, and in an older project once its owner accepts", async () => {
  const { projectId, owner } = await server.createTeam();
  for (const eastings of [undefined, 500, 532]) await uploadModel(owner, projectId, modelAt(eastings));
  const places = async () =>
    (await owner.api.models.list.query({ projectId })).map(({ placement, isOffMap }) => [
      Math.round(placement.offset[0]),
      isOffMap,
    ]);
  const agreeing = [
    [0, false],
    [0, false],
    [32, false],
  ];
  expect(await places()).toEqual(agreeing);

  // As release 0.1.0 left such a project.
  await server.services.db.project.update({ where: { id: projectId }, data: { frame: { mapConversion: null } } });
  await uploadModel(owner, projectId, modelAt(500));
  expect(await places()).toEqual([...agreeing.with(2, [0, true]), [0, false]]);

  await owner.api.models.alignOnMap.mutate({ projectId });
  expect(await places()).toEqual([...agreeing, [0, false]]);
});

test("the views and the issues of a model follow it when it is moved, and those of another stay", async () => {
  const { projectId, owner } = await server.createTeam();
  const models = [await uploadModel(owner, projectId, modelAt()), await uploadModel(owner, projectId, modelAt())];
  const pose = { position: [0, -20, 1.5], direction: [0, 1, 0], up: [0, 0, 1] };
  const view = { ...EMPTY_VIEWPOINT, camera: { ...pose, projection: "perspective", aspect: 1, fieldOfView: 60 } };
  const [onMoved, onOther] = await Promise.all(
    models.map(({ id: modelId }) =>
      raise(owner, projectId, { objects: [{ modelId, key: "wall" }], viewpoints: [{ ...viewpoint(), view }] }),
    ),
  );
  const [{ id: modelId, revision }] = models;
  const { id: viewId } = await owner.api.views.save.mutate({
    projectId,
    viewpoint: { ...view, revisions: { [modelId]: revision.id } },
  });
  const cameraOf = async (issueId: string) => (await owner.api.issues.get.query({ issueId })).viewpoints[0].view.camera;
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));

  await owner.api.models.place.mutate({ projectId, modelId, adjustment: { offset: [7, 0, 0], rotation: 1 } });
  // A quarter turn and a shift: the model's (x, y, z) is the project's (100 − y, 200 + x, z + 10).
  const adjustment = { offset: [100, 200, 10], rotation: Math.PI / 2 };
  await owner.api.models.place.mutate({ projectId, modelId, adjustment });
  const moved = { position: near(120, 200, 11.5), direction: near(-1, 0, 0) };
  expect(await cameraOf(onMoved)).toMatchObject(moved);
  expect((await owner.api.views.get.query({ projectId, viewId })).camera).toMatchObject(moved);
  expect(await cameraOf(onOther)).toMatchObject(pose);
});
