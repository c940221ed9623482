import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { zipSync } from "fflate";
import type { Client } from "@/server/testing/client";
import { runCli } from "@/server/testing/run-cli";
import { BCF_FILE, FLAWED_IFC, SCHEDULE_CSV } from "./examples";
import type { Furnished } from "./furnish";

export const COMMAND_LINES = [
  "build {in}/structure.ifczip --out {out}/same --previous {in}/build",
  "build {in}/structure-edited.ifczip --out {out}/edited --previous {in}/build",
  "build {in}/flawed.ifc --out {out}/flawed --method original",
  "check {in}/flawed.ifc",
  "check {in}/structure.ifczip --ids {in}/requirements.ids",
  "clash {in}/build {in}/ducts.ifczip --tolerance 0.01",
  "bcf {in}/site.bcf --out {out}/site.bcf --bcf-version 2.1",
  "schedule {in}/columns.csv",
  "user list",
  "user add later@example.com Later",
  "user promote later@example.com",
  "user disable later@example.com",
  "user reset-password later@example.com",
  "backup {out}/later.backup",
];

/** Writes the files that the command lines read. The sample's are kept too, since the sample may change. */
export async function writeInputs(folder: string, owner: Client, { projectId, modelId }: Furnished): Promise<void> {
  const download = async (path: string): Promise<Uint8Array> =>
    new Uint8Array(await (await owner.fetch(`/api/projects/${projectId}/${path}`)).arrayBuffer());
  const zipped = async (id?: string): Promise<Uint8Array> =>
    zipSync({ "model.ifc": await download(`revisions/${id}/ifc`) }, { level: 9 });
  const revisions = await owner.api.revisions.list.query({ projectId, modelId });
  const numbered = (wanted: number): string | undefined => revisions.find(({ number }) => number === wanted)?.id;
  const ducts = (await owner.api.models.list.query({ projectId })).find(({ name }) => name === "Ducts");
  const ids = (await owner.api.checks.list.query({ projectId })).find(({ settings }) => settings.kind === "ids");
  const files = {
    "structure.ifczip": await zipped(numbered(1)),
    "structure-edited.ifczip": await zipped(numbered(2)),
    "ducts.ifczip": await zipped(ducts?.revision?.id),
    "requirements.ids": await download(`ids/${ids?.id}`),
    "flawed.ifc": FLAWED_IFC,
    "site.bcf": BCF_FILE,
    "columns.csv": SCHEDULE_CSV,
  };
  await mkdir(folder);
  for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);
  const { status, stderr } = await runCli(["build", join(folder, "structure.ifczip"), "--out", join(folder, "build")]);
  if (status !== 0) throw new Error(stderr);
}
