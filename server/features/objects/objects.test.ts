import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { overviewsUrl, unpackOverviews } from "@/core/federation/overviews";
import { decodeTile } from "@/core/hdlod/decode-tile";
import { BUILD_FILES } from "@/core/models/build-files";
import { revisionReader } from "@/server/features/models/build-files";
import { uploadModel } from "@/server/testing/client";
import { scratchDirectory } from "@/server/testing/scratch";
import { type Team, testServer } from "@/server/testing/test-server";
import { SAMPLE_CLASHES } from "@/workers/sample/sample-places";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { indexRevision } from "./search-index";

const server = testServer();
const [duct, beam] = SAMPLE_CLASHES[0].objects;
const folder = scratchDirectory();
let team: Team;
let projectId: string;
let structure: Awaited<ReturnType<typeof uploadModel>>;
let ducts: typeof structure;

const search = (text, limit?) => team.viewer.api.objects.search.query({ projectId, text, limit });
const namesFound = async (text) => (await search(text)).hits.map(({ name }) => name);

beforeAll(async () => {
  team = await server.createTeam();
  projectId = team.projectId;

  const [, ...paths] = await writeSampleModels(folder);
  [structure, ducts] = await Promise.all(paths.map((path) => uploadModel(team.editor, projectId, path)));
});

test("an object is found by its name or its GlobalId, in whichever model it is", async () => {
  expect((await search("BEAM 1-d1")).hits).toEqual([
    { modelId: structure.id, key: beam.key, name: beam.name, type: "IfcBeam", storey: "Level 1", reason: null },
  ]);
  expect((await search(duct.key)).hits).toMatchObject([{ modelId: ducts.id, name: duct.name }]);
});

test("names that hold the words as they were typed come first, in natural order", async () => {
  const names = (await search("column 1", 1000)).hits.map(({ name }) => name);
  expect(names.slice(0, 2)).toEqual(["Column 1-A1", "Column 1-A2"]);
  expect(names).toContain("Column 2-A1");
});

test("a hit on a property says which one matched", async () => {
  const { hits, hasMore } = await search("ifccolumn xc1", 3);
  const reason = { field: "Pset_ConcreteElementGeneral.ExposureClass", value: "XC1" };
  expect(hits).toMatchObject(Array(3).fill({ type: "IfcColumn", reason }));
  expect(hasMore).toBe(true);
});

test.each(["", "  ", "%%%", "___", "\\", "'; --", "\u0000", "no such thing"])(
  "%j is plain text, and finds nothing",
  async (text) => {
    expect(await search(text)).toEqual({ hits: [], hasMore: false });
  },
);

test("the values of a property name the same objects as a search for them", async () => {
  const field = "Pset_BeamCommon.FireRating";
  expect(await team.viewer.api.objects.fields.query({ projectId })).toContain(field);
  const [group] = await team.viewer.api.objects.values.query({ projectId, field });
  const { hits } = await search(`${field}=R 90`, 1000);
  expect(group).toMatchObject({ modelId: structure.id, value: "R 90", keys: expect.arrayContaining([beam.key]) });
  expect(hits.map(({ key }) => key).sort()).toEqual([...group.keys].sort());
});

test("an object's record has its type, materials and quantities with their units", async () => {
  const record = await team.viewer.api.objects.properties.query({
    projectId,
    revisionId: structure.revision.id,
    key: beam.key,
  });
  expect(record.objectType.type).toBe("IfcBeamType");
  expect(record.materials[0].name).toMatch(/concrete/i);
  expect(record.quantitySets[0].properties).toContainEqual(expect.objectContaining({ name: "Length", unit: "m" }));
});

test("one response holds a drawable root tile of every model, and is not sent twice", async () => {
  const response = await team.viewer.fetch(overviewsUrl(projectId));
  const overviews = unpackOverviews(new Uint8Array(await response.arrayBuffer()));
  expect(overviews.map(({ revisionId }) => revisionId)).toEqual([structure.revision.id, ducts.revision.id].sort());
  for (const { tile } of overviews) await decodeTile(tile);
  const headers = { "if-none-match": response.headers.get("etag") };
  expect((await team.viewer.fetch(overviewsUrl(projectId), { headers })).status).toBe(304);
});

test("a member of another project gets nothing, even by naming a revision from there", async () => {
  const { api, fetch } = team.outsider;
  const revisionId = structure.revision.id;
  await expect(api.objects.search.query({ projectId, text: "beam" })).rejects.toThrow("not one of its members");
  expect((await fetch(overviewsUrl(projectId))).status).toBe(404);
  const own = { projectId: (await api.projects.list.query())[0].id };
  await expect(api.objects.properties.query({ ...own, revisionId, key: beam.key })).rejects.toThrow("no such object");
  expect(await api.objects.values.query({ ...own, field: "Material", revisionIds: [revisionId] })).toEqual([]);
});

test("indexing what is already indexed reads no records", async () => {
  const read = revisionReader(server.services, structure.revision.id);
  const paths = [];
  await indexRevision(server.services.db, { id: structure.revision.id, modelId: structure.id }, (path) => {
    paths.push(path);
    return read(path);
  });
  expect(paths.sort()).toEqual([BUILD_FILES.objects, BUILD_FILES.recordIndex]);
});

test("search follows the latest revision and forgets a deleted model, while an older revision keeps its values", async () => {
  const path = join(folder, "Structure.ifc");
  await writeFile(path, (await readFile(path, "latin1")).replaceAll("'XC1'", "'XD3'"), "latin1");
  await uploadModel(team.editor, projectId, path, structure.id);
  expect(await namesFound("ExposureClass=XC1")).toEqual([]);
  expect(await namesFound(`${beam.name} xd3`)).toEqual([beam.name]);
  const older = { field: "Pset_ConcreteElementGeneral.ExposureClass", revisionIds: [structure.revision.id] };
  expect(await team.viewer.api.objects.values.query({ projectId, ...older })).toMatchObject([{ value: "XC1" }]);

  await team.editor.api.models.delete.mutate({ projectId, modelId: structure.id });
  expect(await namesFound(beam.key)).toEqual([]);
});
