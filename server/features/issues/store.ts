import { ISSUE_FIELDS } from "@/core/issues/fields/select";
import type { IssueHead } from "@/core/issues/issue";
import { type Seconds, toDate } from "@/core/issues/time";
import type { Transaction } from "@/server/platform/db/client";
import type { NewEvent } from "./news";
import { columnList, headRow } from "./rows";

const ROWS_AT_ONCE = 2000;

/** Rows travel as one JSON array, which PostgreSQL takes several times faster than a parameter for each value. */
export async function inBatches(rows: readonly object[], run: (json: string) => Promise<unknown>): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    await run(JSON.stringify(rows.slice(start, start + ROWS_AT_ONCE), wellFormed));
  }
}

/** A statement takes only so many parameters. */
export async function byIds<Row>(ids: readonly string[], read: (ids: string[]) => Promise<Row[]>): Promise<Row[]> {
  const batches: Row[][] = [];
  for (let start = 0; start < ids.length; start += ROWS_AT_ONCE) {
    batches.push(await read(ids.slice(start, start + ROWS_AT_ONCE)));
  }
  return batches.flat();
}

/** PostgreSQL refuses the escape that JSON writes for half of a surrogate pair. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

const headRows = (heads: readonly IssueHead[], version: number): object[] =>
  heads.map((head) => headRow(head, version));

const CHANGING_COLUMNS = [...ISSUE_FIELDS, "version", "storeys", "modifiedBy", "modifiedAt", "bcf"] as const;

export function insertHeads(tx: Transaction, heads: readonly IssueHead[], version: number): Promise<void> {
  return inBatches(
    headRows(heads, version),
    (json) => tx.$executeRaw`INSERT INTO "Issue" SELECT * FROM jsonb_populate_recordset(NULL::"Issue", ${json}::jsonb)`,
  );
}

export function saveHeads(tx: Transaction, heads: readonly IssueHead[], version: number): Promise<void> {
  return inBatches(
    headRows(heads, version),
    (json) => tx.$executeRaw`
      UPDATE "Issue" i SET (${columnList(CHANGING_COLUMNS)}) = (${columnList(CHANGING_COLUMNS, "n")})
      FROM jsonb_populate_recordset(NULL::"Issue", ${json}::jsonb) n WHERE i.id = n.id`,
  );
}

export function saveEvents(tx: Transaction, events: readonly NewEvent[], recordedAt: Seconds): Promise<void> {
  return inBatches(
    events.map((event) => ({ ...event, happenedAt: toDate(event.happenedAt), recordedAt: toDate(recordedAt) })),
    (json) => tx.$executeRaw`
      INSERT INTO "IssueEvent" ("issueId", kind, field, "from", "to", actor, "happenedAt", "recordedAt", imported)
      SELECT "issueId", kind, field, "from", "to", actor, "happenedAt", "recordedAt", imported
      FROM jsonb_populate_recordset(NULL::"IssueEvent", ${json}::jsonb) WITH ORDINALITY ORDER BY ordinality`,
  );
}
