import { counted } from "@/core/counted";
import type { Catalogue, Say, Sentence } from "../wording";

const listFormat = new Intl.ListFormat("en-GB");
const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** Another language can look a field up by its name, and fall back on the English label or noun beside it. */
interface Replaced {
  field: string;
  label: string;
  from: Sentence | null;
  to: Sentence | null;
}

interface AddedAndRemoved<Items> {
  field: string;
  noun: string;
  added: Items;
  removed: Items;
}

function replaced({ label, from, to }: Replaced, say: Say): string {
  const name = label.toLowerCase();
  if (from === null) return to === null ? `cleared the ${name}` : `set the ${name} to ${say(to)}`;
  if (to === null) return `cleared the ${name}, which was ${say(from)}`;
  return `changed the ${name} from ${say(from)} to ${say(to)}`;
}

function addedAndRemoved<Items>(change: AddedAndRemoved<Items>, show: (items: Items) => string | false): string {
  const [added, removed] = [show(change.added), show(change.removed)];
  return [added && `added ${added}`, removed && `removed ${removed}`].filter(Boolean).join(" and ");
}

function objectsRevised(revised: { modelName: string; moved: number; reshaped: number; removed: number }): string {
  const effects = (["moved", "reshaped", "removed"] as const)
    .filter((effect) => revised[effect] > 0)
    .map((effect) => `${effect} ${counted(revised[effect], "object")}`);
  return `published a revision of ${revised.modelName} that ${listFormat.format(effects)}`;
}

function checked({ isFound, revisions }: { isFound: boolean; revisions: readonly string[] }): string {
  const where = revisions.length > 0 ? ` in ${listFormat.format(revisions)}` : "";
  return `${isFound ? "found the cause again" : "no longer found the cause"}${where}`;
}

/** What happened to an issue, in words that follow the name of whoever did it. */
export const EVENT_MESSAGES = {
  "event.created": "raised the issue",
  "event.replaced": replaced,
  "event.text": ({ text }: { text: string }) => `“${text}”`,
  "event.day": ({ day }: { day: string }) => dayFormat.format(new Date(day)),
  "event.itemsNamed": (change: AddedAndRemoved<readonly string[]>) =>
    addedAndRemoved(
      change,
      (names) => names.length > 0 && `the ${change.noun}${names.length === 1 ? "" : "s"} ${listFormat.format(names)}`,
    ),
  "event.itemsCounted": (change: AddedAndRemoved<number>) =>
    addedAndRemoved(change, (count) => count > 0 && counted(count, change.noun)),
  "event.descriptionEdited": "edited the description",
  "event.pinPlaced": "placed the pin",
  "event.pinMoved": "moved the pin",
  "event.pinRemoved": "removed the pin",
  "event.flagged": "flagged the issue as changed, to be verified",
  "event.verified": "verified the changed objects",
  "event.deleted": "deleted the issue",
  "event.restored": "restored the issue",
  "event.commentAdded": "commented",
  "event.commentEdited": "edited a comment",
  "event.commentDeleted": "deleted a comment",
  "event.viewpointAdded": "added a viewpoint",
  "event.viewpointRemoved": "removed a viewpoint",
  "event.markupChanged": "changed the markup",
  "event.attachmentAdded": ({ name }: { name: string }) => `attached ${name}`,
  "event.attachmentRemoved": ({ name }: { name: string }) => `removed the attachment ${name}`,
  "event.objectsRevised": objectsRevised,
  "event.checked": checked,
} satisfies Catalogue;
