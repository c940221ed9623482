import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { create } from "zustand";
import { coalesce } from "@/core/coalesce";

/** What a user has entered in a form and not yet sent. */
interface KeptForm {
  readonly userId: string;
  readonly values: object;
}

interface FormsSchema extends DBSchema {
  forms: { key: string; value: KeptForm };
}

/** This tab's forms, by `formKey`. The browser's storage holds those that are worth keeping. */
export const useForms = create<Readonly<Record<string, object | undefined>>>(() => ({}));

export const formKey = (userId: string, name: string): string => `${userId}/${name}`;

let opening: Promise<IDBPDatabase<FormsSchema>> | undefined;

/** Where the browser allows no storage, forms last as long as the page. */
async function withDatabase<Result>(
  work: (db: IDBPDatabase<FormsSchema>) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    opening ??= openDB<FormsSchema>("snagline-forms", 1, { upgrade: (db) => db.createObjectStore("forms") });
    return await work(await opening);
  } catch {
    return undefined;
  }
}

const unwritten = new Map<string, KeptForm | null>();

// A form can hold photos, so the keys that are typed during one write share the next.
const write = coalesce(async () => {
  const forms = [...unwritten];
  unwritten.clear();
  await withDatabase((db) =>
    Promise.all(forms.map(([key, form]) => (form ? db.put("forms", form, key) : db.delete("forms", key)))),
  );
});

/** Null takes it out of the storage. */
export function storeForm(key: string, form: KeptForm | null): Promise<void> {
  unwritten.set(key, form);
  return write();
}

export async function storedFormsOf(userId: string): Promise<[key: string, values: object][]> {
  await write();
  const stored = await withDatabase((db) => {
    const { store } = db.transaction("forms");
    return Promise.all([store.getAllKeys(), store.getAll()]);
  });
  const [keys, forms] = stored ?? [[], []];
  return forms.flatMap((form, index) => (form.userId === userId ? [[keys[index], form.values]] : []));
}

export async function loadForms(userId: string): Promise<void> {
  const stored = Object.fromEntries(await storedFormsOf(userId));
  useForms.setState((inHand) => ({ ...stored, ...inHand }));
}
