import type { Transaction } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";
import type { Caller } from "@/server/platform/services";
import { READ_POLICY } from "./policy";

// Only this folder reads the issue tables. `only-readers.test.ts` keeps it so.

const READS = ["findMany", "findFirst", "count"] as const;

type Reads<Table extends keyof Transaction> = Pick<
  Transaction[Table],
  (typeof READS)[number] & keyof Transaction[Table]
>;
type Query = (args?: { where?: object }) => unknown;

/** Prisma's queries, narrowed to the issues that one reader may see. */
export interface IssueTables {
  readonly issues: Reads<"issue">;
  readonly events: Reads<"issueEvent">;
  readonly comments: Reads<"issueComment">;
  readonly viewpoints: Reads<"issueViewpoint">;
  readonly attachments: Reads<"issueAttachment">;
  /** For a table of another feature whose rows each belong to an issue. */
  readonly condition: Prisma.IssueWhereInput;
}

function narrowed<Table extends object>(table: Table, condition: object): Table {
  const queries = table as Record<string, Query>;
  const narrow = (name: string): [string, Query] => [
    name,
    (args) => queries[name]({ ...args, where: { AND: [args?.where ?? {}, condition] } }),
  ];
  return Object.fromEntries(READS.map(narrow)) as Table;
}

/** In a transaction, pass it. */
export function readAs({ db, user }: { db: Transaction; user: Pick<Caller["user"], "id"> }, tx = db): IssueTables {
  const condition = READ_POLICY.condition(user.id);
  const ofIssue = { issue: condition };
  return {
    issues: narrowed(tx.issue, condition),
    events: narrowed(tx.issueEvent, ofIssue),
    comments: narrowed(tx.issueComment, ofIssue),
    viewpoints: narrowed(tx.issueViewpoint, ofIssue),
    attachments: narrowed(tx.issueAttachment, ofIssue),
    condition,
  };
}

/** Sees every issue. For the server's own upkeep, such as moving pins: what it reads is never an answer to a user. */
export function readAsServer(tx: Transaction): IssueTables {
  return {
    issues: tx.issue,
    events: tx.issueEvent,
    comments: tx.issueComment,
    viewpoints: tx.issueViewpoint,
    attachments: tx.issueAttachment,
    condition: {},
  };
}

/** A subquery, for a statement that writes to all of a project's issues. */
export function allIssueIds(projectId: string): Prisma.Sql {
  return Prisma.sql`SELECT id FROM "Issue" WHERE "projectId" = ${projectId}::uuid`;
}
