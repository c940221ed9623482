const MEGABYTE = 1024 ** 2;
const GIGABYTE = 1024 ** 3;

/** The server reads each from an environment variable: see `server/platform/config/limits.ts`. */
export const DEFAULT_LIMITS = {
  /** Unpacked. */
  ifcBytes: 2 * GIGABYTE,
  /** For the geometry of one element, which is skipped if it takes longer. */
  elementSeconds: 60,
  /** Unpacked. */
  bcfBytes: GIGABYTE,
  bcfTopics: 50_000,
  /** Unpacked. */
  scheduleBytes: 200 * MEGABYTE,
  attachmentBytes: 100 * MEGABYTE,
  xmlDepth: 100,
  socketMessageBytes: 4 * MEGABYTE,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

export function formatBytes(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB"];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}
