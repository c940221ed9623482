import { inEnglish, message } from "@/core/messages/message";
import type { Message, Sentence } from "@/core/messages/wording";
import { objectRefId } from "@/core/models/object-ref";
import type { FieldChange, Happening } from "./events";
import { filterOf } from "./fields/filters";
import { FIELDS } from "./fields/registry";
import { FIELD_LABELS, type FieldOfType, hasType } from "./fields/select";
import type { FieldType } from "./fields/types";
import { type Person, personName } from "./people";
import { isoDay } from "./time";

export interface DescribeContext {
  readonly people: readonly Person[];
  /** Without it, related issues are counted and not named. */
  readonly numberOf?: (issueId: string) => number | undefined;
}

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** The words that follow the name of whoever did it: "changed the status from Open to Closed". */
export const describeEvent = (event: Happening, context: DescribeContext): string =>
  inEnglish(eventMessage(event, context));

/** What `describeEvent` says, in the form that is stored. */
export function eventMessage(event: Happening, context: DescribeContext): Message {
  switch (event.kind) {
    case "created":
      return message("event.created");
    case "changed":
      return changeMessage(event, context);
    case "comment-added":
      return message("event.commentAdded");
    case "comment-edited":
      return message("event.commentEdited");
    case "comment-deleted":
      return message("event.commentDeleted");
    case "viewpoint-added":
      return message("event.viewpointAdded");
    case "viewpoint-removed":
      return message("event.viewpointRemoved");
    case "markup-changed":
      return message("event.markupChanged");
    case "attachment-added":
      return message("event.attachmentAdded", { name: event.to.name });
    case "attachment-removed":
      return message("event.attachmentRemoved", { name: event.to.name });
    case "objects-revised": {
      const { modelName, moved, reshaped, removed } = event.to;
      const counts = { moved: moved.length, reshaped: reshaped.length, removed: removed.length };
      return message("event.objectsRevised", { modelName, ...counts });
    }
    case "checked":
      return message("event.checked", { isFound: event.to.isFound, revisions: event.to.revisions });
  }
}

function isOfType<Type extends FieldType>(
  change: FieldChange,
  ...types: Type[]
): change is Extract<FieldChange, { field: FieldOfType<Type> }> {
  return hasType(change.field, ...types);
}

function difference(from: readonly string[], to: readonly string[]): { added: string[]; removed: string[] } {
  const [before, after] = [new Set(from), new Set(to)];
  return { added: to.filter((item) => !before.has(item)), removed: from.filter((item) => !after.has(item)) };
}

function changeMessage(change: FieldChange, { people, numberOf }: DescribeContext): Message {
  const { field } = change;
  const label = FIELD_LABELS[field];
  const nameOf = (person: string): string => personName(person, people);
  function replaced<Value>(from: Value | null, to: Value | null, show: (value: Value) => Sentence): Message {
    const shown = (value: Value | null): Sentence | null => (value === null ? null : show(value));
    return message("event.replaced", { field, label, from: shown(from), to: shown(to) });
  }
  function named(
    noun: string,
    from: readonly string[],
    to: readonly string[],
    name: (item: string) => string,
  ): Message {
    const { added, removed } = difference(from, to);
    return message("event.itemsNamed", { field, noun, added: added.map(name), removed: removed.map(name) });
  }
  function counted(noun: string, from: readonly string[], to: readonly string[]): Message {
    const { added, removed } = difference(from, to);
    return message("event.itemsCounted", { field, noun, added: added.length, removed: removed.length });
  }

  if (change.field === "description") return message("event.descriptionEdited");
  if (change.field === "needsVerification") return message(change.to ? "event.flagged" : "event.verified");
  if (change.field === "deleted") return message(change.to ? "event.deleted" : "event.restored");
  if (isOfType(change, "text")) return replaced(change.from, change.to, (text) => message("event.text", { text }));
  if (isOfType(change, "choice")) return replaced(change.from, change.to, String);
  if (isOfType(change, "person")) return replaced(change.from, change.to, nameOf);
  if (isOfType(change, "day"))
    return replaced(change.from, change.to, (time) => message("event.day", { day: isoDay(time) }));
  if (isOfType(change, "choices")) return named(FIELDS[change.field].list.noun, change.from, change.to, String);
  if (isOfType(change, "people"))
    return named(filterOf(change.field).label.toLowerCase(), change.from, change.to, nameOf);
  if (isOfType(change, "objects")) return counted("object", change.from.map(objectRefId), change.to.map(objectRefId));
  if (isOfType(change, "issues")) {
    if (!numberOf) return counted("related issue", change.from, change.to);
    return named("related issue", change.from, change.to, (id) => `#${numberOf(id) ?? "?"}`);
  }
  change.field satisfies FieldOfType<"anchor">;
  if (!change.to) return message("event.pinRemoved");
  return message(change.from ? "event.pinMoved" : "event.pinPlaced");
}
