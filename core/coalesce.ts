/**
 * Runs `work` one at a time. Each call resolves after a run that began no earlier than the call, and all the calls
 * made during one run share the next.
 */
export function coalesce(work: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let next: Promise<void> | null = null;
  const start = (): Promise<void> => {
    next = null;
    return work();
  };
  return () => {
    if (!next) last = next = last.then(start, start);
    return last;
  };
}
