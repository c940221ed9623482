import { type LateChanges, type LateContext, lateChanges } from "@/core/bcf/late-models";
import { applyChanges } from "@/server/features/issues/change-issue";
import { writeAsConsequence } from "@/server/features/issues/issue-write";
import { locateObjects, modelFinder } from "@/server/features/issues/project-models";
import { loadIssues } from "@/server/features/issues/read-issues";
import { type IssueTables, readAsServer } from "@/server/features/issues/reading/tables";
import { readModels } from "@/server/features/models/model-view";
import { inProjectTurn } from "@/server/features/projects/turns";
import type { Transaction } from "@/server/platform/db/client";
import { asJson } from "@/server/platform/db/json";
import { addJob, defineJob } from "@/server/platform/jobs/jobs";
import type { Services } from "@/server/platform/services";
import { readFrames } from "./frame-setting";
import { ProjectObjects } from "./project-objects";

/** Gives the issues that came from BCF tools the objects and the place of models that came later. */
export const FOLLOW_MODELS_JOB = defineJob<{ projectId: string }>("bcf-follow-models", "checks");

/** Each batch is one write, so that the project's other writes wait only briefly. */
const ISSUES_AT_ONCE = 200;
const FROM_BCF = { bcf: { path: ["version"], equals: 1 } };

export async function queueFollowModels(tx: Transaction, projectId: string): Promise<void> {
  if (!(await readAsServer(tx).issues.findFirst({ where: { projectId, ...FROM_BCF }, select: { id: true } }))) return;
  await addJob(tx, FOLLOW_MODELS_JOB, { projectId }, { key: `${FOLLOW_MODELS_JOB.name}:${projectId}` });
}

type Models = Omit<LateContext, "hasHadObjects">;

async function findChanges(tables: IssueTables, ids: string[], models: Models): Promise<Map<string, LateChanges>> {
  const where = { issueId: { in: ids }, field: "objects" };
  const changed = new Set(
    (await tables.events.findMany({ where, select: { issueId: true } })).map((row) => row.issueId),
  );
  const context = { ...models, hasHadObjects: (id: string) => changed.has(id) };
  return new Map(
    (await loadIssues(tables, ids)).flatMap((issue) => {
      const late = lateChanges(issue, context);
      return late ? [[issue.id, late]] : [];
    }),
  );
}

function saveChanges(services: Services, projectId: string, ids: string[], models: Models): Promise<void> {
  const work = (tx: Transaction): Promise<void> =>
    writeAsConsequence(services, tx, { projectId, userId: null }, async (write) => {
      const findModels = modelFinder(services, tx, projectId);
      await write.preload(ids);
      for (const [id, { changes, extras, viewpoints }] of await findChanges(write.tables, ids, models)) {
        const before = await write.issue(id);
        // The topic has always named these objects, so this is no news and no modification.
        const after = applyChanges(write, before, changes, { author: before.author, at: before.createdAt });
        const found = await locateObjects(await findModels(), after.objects);
        const storeys = found.storeys.length > 0 ? found.storeys : after.storeys;
        write.put({ ...after, storeys, bcf: extras, modifiedBy: before.modifiedBy, modifiedAt: before.modifiedAt });
        for (const { id, view, bcf } of viewpoints) {
          await tx.issueViewpoint.update({ where: { id }, data: { view: asJson(view), bcf: asJson(bcf as object) } });
        }
      }
    });
  return inProjectTurn(services.db, projectId, work);
}

/** Without an issue, for all of the project's. */
export async function followModels(
  services: Services,
  { projectId, issueId }: { projectId: string; issueId?: string },
): Promise<void> {
  const tables = readAsServer(services.db);
  const rows = await tables.issues.findMany({ where: { projectId, id: issueId, ...FROM_BCF }, select: { id: true } });
  if (rows.length === 0) return;
  const objects = await ProjectObjects.load(services, await readModels(services.db, projectId));
  const { objectsOf, pinOf } = objects;
  const models = { objectsOf, pinOf, frames: await readFrames(services.db, projectId, objects) };
  for (let start = 0; start < rows.length; start += ISSUES_AT_ONCE) {
    const ids = rows.slice(start, start + ISSUES_AT_ONCE).map(({ id }) => id);
    // Most need nothing, and finding that out takes no lock.
    const needy = [...(await findChanges(tables, ids, models)).keys()];
    if (needy.length > 0) await saveChanges(services, projectId, needy, models);
  }
}
