import { v4 as uuid } from "uuid";
import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { type ImportContext, type IncomingIssue, issueFromTopic } from "./issue-from-topic";
import type { DamagedTopic } from "./read-bcf";
import type { Topic } from "./topic";
import { Warnings } from "./warnings";

export interface ConvertedTopics {
  readonly issues: readonly IncomingIssue[];
  readonly damaged: readonly DamagedTopic[];
  readonly warnings: readonly Sentence[];
}

/** `knownIds` holds the ids of the project's issues by GUID. The others get new ids, and can relate to each other. */
export function issuesFromTopics(
  topics: readonly Topic[],
  knownIds: ReadonlyMap<string, string>,
  context: Omit<ImportContext, "idOfIssue">,
): ConvertedTopics {
  const ids = new Map([...topics.map(({ guid }) => [guid, uuid()] as const), ...knownIds]);
  const fullContext = { ...context, idOfIssue: (guid: string) => ids.get(guid) };
  const issues: IncomingIssue[] = [];
  const usable: Topic[] = [];
  const damaged: DamagedTopic[] = [];
  const warnings = new Warnings();
  for (const topic of topics) {
    const title = topic.title.slice(0, 100);
    try {
      issues.push(issueFromTopic(topic, fullContext, warnings.ofTopic(title)));
      usable.push(topic);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      damaged.push({ folder: topic.guid, reason: message("bcf.import.refused", { title, cause: error.sentence }) });
    }
  }
  // Without the damaged ones, so that no issue relates to one that will not exist.
  return damaged.length > 0
    ? { ...issuesFromTopics(usable, knownIds, context), damaged }
    : { issues, damaged, warnings: warnings.list() };
}
