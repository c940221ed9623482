export const BCF_VERSIONS = ["2.1", "3.0"] as const;

/** The versions that are written. All from 1.0 on are read. */
export type BcfVersion = (typeof BCF_VERSIONS)[number];
