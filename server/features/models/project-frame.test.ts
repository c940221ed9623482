import { expect, test } from "vitest";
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
