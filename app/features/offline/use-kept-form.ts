import { useWorkspace } from "@/app/features/project/store";
import { formKey, storeForm, useForms } from "./kept-forms";

export interface FormKind<Values> {
  /** Among all of the user's forms. */
  readonly name: string;
  /** A stored form that lacks a value takes it from here. */
  readonly blank: Values;
  hasWork(values: Values): boolean;
}

export interface KeptForm<Values> {
  readonly values: Values;
  /** The values as they are by now, for use after a wait. */
  latest(): Values;
  change(change: Partial<Values> | ((latest: Values) => Partial<Values>)): void;
  discard(): void;
  /** While the outbox holds the work the storage does not, so that a reload does not offer it a second time. */
  handOver<Result>(send: (values: Values) => Promise<Result>): Promise<Result>;
}

const useFormKey = (name: string): string => useWorkspace(({ user }) => formKey(user.id, name));

/** A form's values, which outlast the component, the page and the sign-in. */
export function useKeptForm<Values extends object>({ name, blank, hasWork }: FormKind<Values>): KeptForm<Values> {
  const userId = useWorkspace(({ user }) => user.id);
  const key = useFormKey(name);
  const entered = useForms((forms) => forms[key]);
  const latest = (): Values => ({ ...blank, ...useForms.getState()[key] });
  const store = (values: Values): void => void storeForm(key, hasWork(values) ? { userId, values } : null);
  return {
    values: { ...blank, ...entered },
    latest,
    change(change) {
      const before = latest();
      const values = { ...before, ...(typeof change === "function" ? change(before) : change) };
      useForms.setState({ [key]: values });
      // A blank form must not erase the one that another tab has stored.
      if (hasWork(before) || hasWork(values)) store(values);
    },
    discard() {
      if (hasWork(latest())) store(blank);
      useForms.setState({ [key]: undefined });
    },
    handOver(send) {
      store(blank);
      return send(latest()).catch((error) => {
        store(latest());
        throw error;
      });
    },
  };
}

export function useHasKeptWork<Values extends object>({ name, blank, hasWork }: FormKind<Values>): boolean {
  const key = useFormKey(name);
  return useForms((forms) => hasWork({ ...blank, ...forms[key] }));
}
