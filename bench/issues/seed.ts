import { randomUUID } from "node:crypto";
import * as prng from "lib0/prng";
import type { IssueFields } from "@/core/issues/issue";
import { DEFAULT_LISTS } from "@/core/issues/lists";
import { namedPerson } from "@/core/issues/people";
import { DAY, now, type Seconds } from "@/core/issues/time";
import type { ObjectRef } from "@/core/models/object-ref";
import { addIssues } from "@/server/features/issues/add-issues";
import { changeIssue } from "@/server/features/issues/change-issue";
import { addComments, type NewCommentRecord } from "@/server/features/issues/comment-steps";
import { type MemberWrite, type Origin, writeIssues } from "@/server/features/issues/issue-write";
import type { Caller } from "@/server/platform/services";

export const ISSUES = 10_000;
const ISSUES_A_WRITE = 1000;
/** With the event that raises it, ten an issue. */
const STEPS = [
  "assignee",
  "status",
  "comment",
  "priority",
  "status",
  "dueDate",
  "comment",
  "status",
  "status",
] as const;
const LIFE = 365 * DAY;

export const PEOPLE = Array.from({ length: 20 }, (_, index) => namedPerson(`Trade ${index + 1}`));
export const WORDS = "duct beam wall door slab pipe clash opening fire rating level missing size support ceiling".split(
  " ",
);

const namesOf = (values: readonly { name: string }[]): string[] => values.map(({ name }) => name);

/** Always another value, so that every step is an event. */
function changeOf(
  random: prng.PRNG,
  field: Exclude<(typeof STEPS)[number], "comment">,
  issue: IssueFields,
  at: Seconds,
): Partial<IssueFields> {
  if (field === "dueDate") return { dueDate: at + prng.int31(random, 1, 60) * DAY };
  const values = field === "assignee" ? PEOPLE : namesOf(DEFAULT_LISTS[field]);
  return {
    [field]: prng.oneOf(
      random,
      values.filter((value) => value !== issue[field]),
    ),
  };
}

async function addBatch(write: MemberWrite, random: prng.PRNG, objects: ObjectRef[]): Promise<void> {
  const sentence = (words: number): string => Array.from({ length: words }, () => prng.oneOf(random, WORDS)).join(" ");
  const origin = (at: Seconds): Origin => ({ author: prng.oneOf(random, PEOPLE), at });
  const present = now();
  const issues = await addIssues(
    write,
    Array.from({ length: ISSUES_A_WRITE }, () => ({
      id: randomUUID(),
      title: sentence(5),
      description: sentence(25),
      type: prng.oneOf(random, namesOf(DEFAULT_LISTS.type)),
      labels: [prng.oneOf(random, namesOf(DEFAULT_LISTS.labels))],
      objects: Array.from({ length: prng.int31(random, 1, 3) }, () => prng.oneOf(random, objects)),
      origin: origin(present - DAY - prng.real53(random) * LIFE),
    })),
  );
  const comments: NewCommentRecord[] = [];
  for (let issue of issues) {
    let at = issue.createdAt ?? present;
    for (const step of STEPS) {
      at += ((0.1 + prng.real53(random)) * (present - at)) / STEPS.length;
      if (step === "comment")
        comments.push({ id: randomUUID(), issueId: issue.id, text: sentence(15), origin: origin(at) });
      else issue = await changeIssue(write, issue.id, changeOf(random, step, issue, at), { origin: origin(at) });
    }
  }
  await addComments(write, comments);
}

/** A year of issues, each with a pin and one to three objects, written through the app's own services. */
export async function seedIssues(caller: Caller, projectId: string, objects: ObjectRef[]): Promise<void> {
  const random = prng.create(1);
  for (let done = 0; done < ISSUES; done += ISSUES_A_WRITE) {
    await writeIssues(caller, projectId, "editor", (write) => addBatch(write, random, objects));
  }
  // Autovacuum would have done this long before a real project had so many.
  await caller.db.$executeRaw`ANALYZE`;
}
