import { storedFormsOf, storeForm } from "./kept-forms";
import { discardItem, itemsOf, loadOutbox } from "./outbox-store";

/** All that a user has written and that only this browser holds: the outbox, and forms that were begun. */
export async function countUnsentWork(userId: string): Promise<number> {
  const [forms] = await Promise.all([storedFormsOf(userId), loadOutbox()]);
  return forms.length + itemsOf(userId).length;
}

/** That of another user, whose sign-in ran out in this browser, stays. */
export async function eraseUnsentWork(userId: string): Promise<void> {
  const [forms] = await Promise.all([storedFormsOf(userId), loadOutbox()]);
  await Promise.all([
    ...forms.map(([key]) => storeForm(key, null)),
    ...itemsOf(userId).map(({ id }) => discardItem(id)),
  ]);
}
