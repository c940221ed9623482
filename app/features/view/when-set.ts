import type { StoreApi } from "zustand";

/** Resolves with the first value that `read` finds in a store. */
export function whenSet<State, Value>(store: StoreApi<State>, read: (state: State) => Value | null): Promise<Value> {
  return new Promise((resolve) => {
    const stop = store.subscribe(look);
    function look(): void {
      const value = read(store.getState());
      if (value === null) return;
      stop();
      resolve(value);
    }
    look();
  });
}
