/** The first key of every advisory lock that the platform takes. */
export const LOCKS = {
  embeddedOwner: 7_001,
  migration: 7_002,
  administrators: 7_003,
  workerAlive: 7_004,
  /** A backup holds this shared, and the collector of blobs alone. */
  blobsKept: 7_005,
  checks: 7_006,
  projectTurn: 7_010,
  modelsMoving: 7_020,
} as const;
