/** The first key of every advisory lock that the platform takes. */
export const LOCKS = {
  embeddedOwner: 7_001,
  migration: 7_002,
  firstAccount: 7_003,
  workerAlive: 7_004,
} as const;
