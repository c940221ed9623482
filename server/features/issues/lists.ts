import { filterOf } from "@/core/issues/fields/filters";
import { hasType } from "@/core/issues/fields/select";
import { filterFromQuery, filterToQuery } from "@/core/issues/filter-query";
import type { ListEdit } from "@/core/issues/inputs";
import { sameValue } from "@/core/issues/issue";
import { editList, type ListNames, withMissingValues } from "@/core/issues/list-edit";
import { DEFAULT_LISTS, type IssueSettings, type ListField } from "@/core/issues/lists";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";
import { asJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { type IssueWrite, writeIssues } from "./issue-write";
import { allIssueIds } from "./reading/tables";
import { columnList } from "./rows";

export async function createDefaultLists(tx: Transaction, projectId: string): Promise<void> {
  await tx.issueTracker.create({ data: { projectId, lists: asJson(DEFAULT_LISTS) } });
}

async function saveSettings(write: IssueWrite, changes: Partial<IssueSettings>): Promise<void> {
  const settings = { ...write.settings, ...changes };
  if (sameValue(settings, write.settings)) return;
  write.settings = settings;
  const data = { lists: asJson(settings.lists), closingReserved: settings.closingReserved };
  await write.tx.issueTracker.update({ where: { projectId: write.projectId }, data });
  await announce(write.tx, write.projectId, { kind: "list" });
}

/** For imports. Names that differ from a known one only in letter case or spacing are not added. */
export function addMissingListValues(write: IssueWrite, names: ListNames): Promise<void> {
  return saveSettings(write, { lists: withMissingValues(write.settings.lists, names) });
}

export function setClosingReserved(caller: Caller, input: { projectId: string; reserved: boolean }): Promise<void> {
  return writeIssues(caller, input.projectId, "owner", (write) =>
    saveSettings(write, { closingReserved: input.reserved }),
  );
}

export function updateList(caller: Caller, edit: ListEdit): Promise<void> {
  return writeIssues(caller, edit.projectId, "owner", async (write) => {
    const { lists, renames } = editList(write.settings.lists, edit);
    await saveSettings(write, { lists });
    if (renames.size === 0) return;
    await renameInIssues(write, edit.field, renames);
    await renameInSavedFilters(write, edit.field, renames);
  });
}

/** A renamed value is still the same value, so it takes its new name in the history too. */
async function renameInIssues(
  { tx, projectId, version }: IssueWrite,
  field: ListField,
  renames: ReadonlyMap<string, string>,
): Promise<void> {
  const { sql } = Prisma;
  const names = sql`${JSON.stringify(Object.fromEntries(renames))}::jsonb`;
  const one = (json: Prisma.Sql): Prisma.Sql => sql`coalesce(${names} -> (${json} #>> '{}'), ${json})`;
  const each = (json: Prisma.Sql): Prisma.Sql =>
    sql`(SELECT coalesce(jsonb_agg(${one(sql`value`)}), '[]') FROM jsonb_array_elements(${json}))`;
  const holdsMany = hasType(field, "choices");
  const renamed = holdsMany ? each : one;
  const column = columnList([field]);
  const newValue = renamed(sql`to_jsonb(${column})`);

  await tx.$executeRaw`
    UPDATE "Issue" SET version = ${version},
      ${column} = ${holdsMany ? sql`ARRAY(SELECT DISTINCT jsonb_array_elements_text(${newValue}))` : sql`${newValue} #>> '{}'`}
    WHERE "projectId" = ${projectId}::uuid`;
  const inProject = sql`"issueId" IN (${allIssueIds(projectId)})`;
  await tx.$executeRaw`
    UPDATE "IssueEvent" SET "from" = ${renamed(sql`"from"`)}, "to" = ${renamed(sql`"to"`)}
    WHERE field = ${field} AND ${inProject}`;
  await tx.$executeRaw`
    UPDATE "IssueEvent" SET "to" = jsonb_set("to", ARRAY[${field}::text], ${renamed(sql`("to" -> ${field}::text)`)})
    WHERE kind = 'created' AND jsonb_exists("to", ${field}::text) AND ${inProject}`;
}

async function renameInSavedFilters(
  { tx, projectId }: IssueWrite,
  field: ListField,
  renames: ReadonlyMap<string, string>,
): Promise<void> {
  const { key } = filterOf(field);
  for (const saved of await tx.savedFilter.findMany({ where: { projectId } })) {
    const filter = filterFromQuery(saved.query);
    const query = filterToQuery({ ...filter, [key]: filter[key]?.map((name) => renames.get(name) ?? name) });
    if (query !== saved.query) await tx.savedFilter.update({ where: { id: saved.id }, data: { query } });
  }
}
