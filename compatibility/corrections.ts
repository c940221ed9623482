/** A value that a release gave wrongly, and that may therefore differ now. */
interface Correction {
  readonly release: string;
  /** Matches the question, as JSON. */
  readonly question: RegExp;
  /** Matches the difference, as `differences` words it. */
  readonly difference: RegExp;
  /** What was wrong, and which test holds the right value. */
  readonly reason: string;
}

const CORRECTIONS: readonly Correction[] = [
  {
    release: "0.1.0",
    question: /"\/bcf\/[\d.]+\/projects\/[\w-]+\/topics(\/[\da-f-]{36})?"/,
    difference: /\.modified_(date|author) was .*, and is "/,
    reason: "Comments and viewpoints did not count as modifications. See server/features/bcf-api/clients.test.ts.",
  },
];

export function isCorrected(release: string, question: unknown, difference: string): boolean {
  return CORRECTIONS.some(
    (each) =>
      each.release === release && each.question.test(JSON.stringify(question)) && each.difference.test(difference),
  );
}
