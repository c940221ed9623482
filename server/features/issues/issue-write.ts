import { UserError } from "@/core/errors";
import type { Happening } from "@/core/issues/events";
import type { IssueHead } from "@/core/issues/issue";
import type { IssueSettings } from "@/core/issues/lists";
import { isUser, type Person, type PersonRef } from "@/core/issues/people";
import type { Actor } from "@/core/issues/permissions";
import { now, type Seconds } from "@/core/issues/time";
import { isAtLeast, type Role } from "@/core/projects/roles";
import { requireRole } from "@/server/features/projects/access";
import { announce, MOST_NAMED_USERS } from "@/server/features/projects/announce";
import { inProjectTurn } from "@/server/features/projects/turns";
import type { Transaction } from "@/server/platform/db/client";
import type { Caller, Services } from "@/server/platform/services";
import { ISSUES_CHANGED, type NewEvent, type Remark } from "./news";
import { type FindModels, modelFinder } from "./project-models";
import { type IssueTables, readAs, readAsServer } from "./reading/tables";
import { toHead, toLists } from "./rows";
import { readPeople } from "./settings";
import { byIds, saveEvents, saveHeads } from "./store";

/** Who did something and when, where that is not the caller and now. Null is a gap in an imported file. */
export interface Origin {
  readonly author: PersonRef | null;
  readonly at: Seconds | null;
  /** True unless it says otherwise. */
  readonly imported?: boolean;
}

export const noSuchIssue = (): UserError => new UserError("not-found", "This issue does not exist.");

/**
 * One transaction's writes to a project's issues. Changed fields and events are gathered in memory and stored
 * together at the end, so a write of 5,000 issues takes as many statements as a write of one.
 */
export class IssueWrite {
  readonly now: Seconds = now();
  readonly remarks: Remark[] = [];
  /** The write only adds a comment, all of which reaches browsers through its thread. */
  isNewComment = false;
  private readonly heads = new Map<string, IssueHead>();
  private readonly touched = new Set<string>();
  private readonly events: NewEvent[] = [];
  private readonly news: NewEvent[] = [];

  constructor(
    readonly tx: Transaction,
    /** What the member who writes may read, or everything where the server acts by itself. */
    readonly tables: IssueTables,
    readonly projectId: string,
    /** Where the server acts by itself: null, or a `namedPerson` such as a check. */
    readonly userId: string | null,
    readonly version: number,
    public settings: IssueSettings,
    readonly people: readonly Person[],
  ) {}

  /** Spares `issue` one query for each of many. */
  async preload(issueIds: readonly string[]): Promise<void> {
    const missing = [...new Set(issueIds)].filter((id) => !this.heads.has(id));
    if (missing.length === 0) return;
    const rows = await byIds(missing, (ids) =>
      this.tables.issues.findMany({ where: { projectId: this.projectId, id: { in: ids } } }),
    );
    for (const row of rows) this.heads.set(row.id, toHead(row));
  }

  /** As this write has left it so far. */
  async findIssue(issueId: string): Promise<IssueHead | undefined> {
    await this.preload([issueId]);
    return this.heads.get(issueId);
  }

  async issue(issueId: string): Promise<IssueHead> {
    const head = await this.findIssue(issueId);
    if (!head) throw noSuchIssue();
    return head;
  }

  /** Like `issue`, for a write that a deleted issue does not take. */
  async liveIssue(issueId: string): Promise<IssueHead> {
    const head = await this.issue(issueId);
    if (head.deleted) throw new UserError("conflict", `Issue #${head.number} has been deleted. Restore it first.`);
    return head;
  }

  put(head: IssueHead): void {
    this.heads.set(head.id, head);
    this.touched.add(head.id);
  }

  /** Makes an issue that is already stored as given known to this write. */
  remember(head: IssueHead): void {
    this.heads.set(head.id, head);
  }

  stamp(origin?: Origin): Required<Origin> {
    if (!origin) return { author: this.userId, at: this.now, imported: false };
    return { author: origin.author, at: origin.at, imported: origin.imported ?? true };
  }

  /** Nobody is notified of what has an origin, since it is not news. */
  record(issueId: string, happening: Happening, origin?: Origin): void {
    const { author, at, imported } = this.stamp(origin);
    const event = { ...happening, issueId, actor: author, happenedAt: at, imported };
    this.events.push(event);
    if (!origin) this.news.push(event);
    if (happening.kind !== "created") this.touched.add(issueId);
  }

  async finish({ events }: Services): Promise<void> {
    const issueIds = new Set([...this.touched, ...this.events.map(({ issueId }) => issueId)]);
    if (issueIds.size === 0) return;
    await this.preload([...issueIds]);
    const heads = [...this.touched].flatMap((id) => this.heads.get(id) ?? []);
    await saveHeads(this.tx, heads, this.version);
    await saveEvents(this.tx, this.events, this.now);
    const notified = new Set<string>();
    const news = { issues: this.heads, events: this.news, remarks: this.remarks, people: this.people, notified };
    await events.raise(this.tx, ISSUES_CHANGED, news);
    // Earlier notifications show the issue's title too, whoever has them.
    const isRetitled = this.events.some((event) => event.kind === "changed" && event.field === "title");
    await announce(this.tx, this.projectId, {
      kind: "issue",
      issueId: issueIds.size === 1 ? [...issueIds][0] : undefined,
      isNewComment: this.isNewComment || undefined,
      notified: isRetitled || notified.size > MOST_NAMED_USERS ? undefined : [...notified],
    });
  }
}

/** A write that a member asks for, and whose every step checks that they may. */
export type MemberWrite = IssueWrite & { readonly actor: Actor; readonly models: FindModels };

/** Waits for the project's other writes, and holds them up until the transaction ends. */
async function beginWrite(
  tx: Transaction,
  tables: IssueTables,
  projectId: string,
  userId: string | null,
): Promise<IssueWrite> {
  const writer = userId && isUser(userId) ? userId : null;
  const [tracker] = await tx.$queryRaw<{ version: number; lists: unknown; closingReserved: boolean }[]>`
    UPDATE "IssueTracker" SET version = version + 1,
      writers = array_remove(array_append(array_remove(writers, ${writer}::text), ${writer}::text), NULL)
    WHERE "projectId" = ${projectId}::uuid
    RETURNING version, lists, "closingReserved"`;
  if (!tracker) throw new UserError("not-found", "This project does not exist.");
  const settings = { lists: toLists(tracker.lists), closingReserved: tracker.closingReserved };
  return new IssueWrite(tx, tables, projectId, userId, tracker.version, settings, await readPeople(tx, projectId));
}

/** For what follows from a write whose own service has checked the role, inside that service's `inProjectTurn`. */
export async function writeAsConsequence(
  services: Services,
  tx: Transaction,
  { projectId, userId }: { readonly projectId: string; readonly userId: string | null },
  work: (write: IssueWrite) => Promise<void>,
): Promise<void> {
  const write = await beginWrite(tx, readAsServer(tx), projectId, userId);
  await work(write);
  await write.finish(services);
}

export async function writeIssues<Result>(
  caller: Caller,
  projectId: string,
  needed: Role,
  work: (write: MemberWrite) => Promise<Result>,
): Promise<Result> {
  const role = await requireRole(caller, projectId, needed);
  return inProjectTurn(caller.db, projectId, async (tx) => {
    const write = Object.assign(await beginWrite(tx, readAs(caller, tx), projectId, caller.user.id), {
      actor: { userId: caller.user.id, role },
      models: modelFinder(caller, tx, projectId),
    });
    const result = await work(write);
    await write.finish(caller);
    return result;
  });
}

export function checkOrigin({ actor }: MemberWrite, origin: Origin | undefined): void {
  if (origin && !isAtLeast(actor.role, "editor")) {
    throw new UserError("forbidden", "Only an editor can bring in what others have written.");
  }
}
