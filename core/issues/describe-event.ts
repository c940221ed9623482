import { objectRefId } from "@/core/models/object-ref";
import type { Checked, FieldChange, Happening, ObjectsRevised } from "./events";
import { FIELD_LABELS } from "./issue";
import { type Person, personName } from "./people";
import { formatDay } from "./time";

export interface DescribeContext {
  readonly people: readonly Person[];
  /** Without it, related issues are counted and not named. */
  readonly numberOf?: (issueId: string) => number | undefined;
}

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

const listFormat = new Intl.ListFormat("en-GB");

/** The words that follow the name of whoever did it: "changed the status from Open to Closed". */
export function describeEvent(event: Happening, context: DescribeContext): string {
  switch (event.kind) {
    case "created":
      return "raised the issue";
    case "changed":
      return describeChange(event, context);
    case "comment-added":
      return "commented";
    case "comment-edited":
      return "edited a comment";
    case "comment-deleted":
      return "deleted a comment";
    case "viewpoint-added":
      return "added a viewpoint";
    case "viewpoint-removed":
      return "removed a viewpoint";
    case "markup-changed":
      return "changed the markup";
    case "attachment-added":
      return `attached ${event.to.name}`;
    case "attachment-removed":
      return `removed the attachment ${event.to.name}`;
    case "objects-revised":
      return describeRevision(event.to);
    case "checked":
      return describeCheck(event.to);
  }
}

function describeChange(change: FieldChange, { people, numberOf }: DescribeContext): string {
  const label = FIELD_LABELS[change.field].toLowerCase();
  const nameOf = (person: string): string => personName(person, people);
  function replaced<Value>(from: Value | null, to: Value | null, show: (value: Value) => string): string {
    if (from === null) return to === null ? `cleared the ${label}` : `set the ${label} to ${show(to)}`;
    if (to === null) return `cleared the ${label}, which was ${show(from)}`;
    return `changed the ${label} from ${show(from)} to ${show(to)}`;
  }

  switch (change.field) {
    case "title":
      return replaced(change.from, change.to, (title) => `“${title}”`);
    case "description":
      return "edited the description";
    case "assignee":
      return replaced(change.from, change.to, nameOf);
    case "dueDate":
      return replaced(change.from, change.to, formatDay);
    case "labels":
      return addedAndRemoved(change.from, change.to, (labels) => named("label", labels));
    case "watchers":
      return addedAndRemoved(change.from, change.to, (ids) => named("watcher", ids.map(nameOf)));
    case "related":
      return addedAndRemoved(change.from, change.to, (ids) =>
        numberOf
          ? named(
              "related issue",
              ids.map((id) => `#${numberOf(id) ?? "?"}`),
            )
          : countOf(ids.length, "related issue"),
      );
    case "objects":
      return addedAndRemoved(change.from.map(objectRefId), change.to.map(objectRefId), (ids) =>
        countOf(ids.length, "object"),
      );
    case "pin":
      if (!change.to) return "removed the pin";
      return change.from ? "moved the pin" : "placed the pin";
    case "needsVerification":
      return change.to ? "flagged the issue as changed, to be verified" : "verified the changed objects";
    case "deleted":
      return change.to ? "deleted the issue" : "restored the issue";
    default:
      return replaced(change.from, change.to, String);
  }
}

function named(noun: string, names: readonly string[]): string {
  return `the ${noun}${names.length === 1 ? "" : "s"} ${listFormat.format(names)}`;
}

function addedAndRemoved(from: readonly string[], to: readonly string[], show: (items: string[]) => string): string {
  function phrase(verb: string, items: readonly string[], except: readonly string[]): string[] {
    const others = new Set(except);
    const left = items.filter((item) => !others.has(item));
    return left.length > 0 ? [`${verb} ${show(left)}`] : [];
  }
  return [...phrase("added", to, from), ...phrase("removed", from, to)].join(" and ");
}

function describeRevision(revised: ObjectsRevised): string {
  const effects = (["moved", "reshaped", "removed"] as const)
    .filter((effect) => revised[effect].length > 0)
    .map((effect) => `${effect} ${countOf(revised[effect].length, "object")}`);
  return `published a revision of ${revised.modelName} that ${listFormat.format(effects)}`;
}

function describeCheck({ isFound, revisions }: Checked): string {
  const where = revisions.length > 0 ? ` in ${listFormat.format(revisions)}` : "";
  return `${isFound ? "found the cause again" : "no longer found the cause"}${where}`;
}
