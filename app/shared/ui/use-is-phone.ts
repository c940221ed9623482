import { useSyncExternalStore } from "react";

/** Below Tailwind's `md`. */
const PHONE = "(width < 48rem)";

function subscribe(onChange: () => void): () => void {
  const query = window.matchMedia(PHONE);
  query.addEventListener("change", onChange);
  return () => query.removeEventListener("change", onChange);
}

export const isPhone = (): boolean => window.matchMedia(PHONE).matches;

export function useIsPhone(): boolean {
  return useSyncExternalStore(subscribe, isPhone, () => false);
}
