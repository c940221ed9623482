import { isUser, membersAmong, namedPerson, type Person, type PersonRef, personName } from "@/core/issues/people";

/** BCF names people by e-mail address. */
export function toBcfUser(person: PersonRef | null, people: readonly Person[]): string | null {
  if (person === null) return null;
  return (isUser(person) && people.find(({ id }) => id === person)?.email) || personName(person, people);
}

export function fromBcfUser(user: string | null, people: readonly Person[]): PersonRef | null {
  if (user === null) return null;
  const address = user.toLowerCase();
  return membersAmong(people).find(({ email }) => email.toLowerCase() === address)?.id ?? namedPerson(user);
}
