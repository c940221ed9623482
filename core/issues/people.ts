/** A user's id, or, for someone without an account, such as an imported author, what `namedPerson` returns. */
export type PersonRef = string;

export interface Person {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  /** Has left the project, and is known only so that its history can name them. */
  readonly former?: boolean;
}

const NAMED = "name:";

export const namedPerson = (name: string): PersonRef => NAMED + name;
export const isUser = (person: PersonRef): boolean => !person.startsWith(NAMED);

export const membersAmong = (people: readonly Person[]): Person[] => people.filter(({ former }) => !former);

export function personName(person: PersonRef | null, people: readonly Person[]): string {
  if (person === null) return "Unknown";
  if (!isUser(person)) return person.slice(NAMED.length);
  return people.find(({ id }) => id === person)?.name ?? "Former member";
}

export interface TextPart {
  readonly text: string;
  readonly mentioned?: Person;
}

const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** A mention is "@" and a name, so a comment stays plain text that reads well in any tool. The longest name wins. */
export function splitMentions(text: string, people: readonly Person[]): TextPart[] {
  const candidates = people.filter(({ name }) => name).toSorted((a, b) => b.name.length - a.name.length);
  const parts: TextPart[] = [];
  let done = 0;
  for (let at = text.indexOf("@"); at >= 0; at = text.indexOf("@", Math.max(at + 1, done))) {
    if (WORD_CHARACTER.test(text.charAt(at - 1))) continue;
    const mentioned = candidates.find(({ name }) => hasNameAt(text, at + 1, name));
    if (!mentioned) continue;
    if (at > done) parts.push({ text: text.slice(done, at) });
    done = at + 1 + mentioned.name.length;
    parts.push({ text: text.slice(at, done), mentioned });
  }
  if (done < text.length) parts.push({ text: text.slice(done) });
  return parts;
}

function hasNameAt(text: string, start: number, name: string): boolean {
  const end = start + name.length;
  return text.slice(start, end).toLowerCase() === name.toLowerCase() && !WORD_CHARACTER.test(text.charAt(end));
}

/** Namesakes are all mentioned, since the text cannot tell them apart. */
export function mentionedIds(text: string, people: readonly Person[]): string[] {
  const names = new Set(splitMentions(text, people).map((part) => part.mentioned?.name.toLowerCase()));
  return people.filter(({ name }) => names.has(name.toLowerCase())).map(({ id }) => id);
}
