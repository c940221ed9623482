export const RESULT_FORMATS = { html: "HTML", "bcf-3.0": "BCF 3.0", "bcf-2.1": "BCF 2.1" } as const;
export type ResultFormat = keyof typeof RESULT_FORMATS;

/** POST the bytes of an IDS file here. With a check, they replace its requirements. */
export function idsUploadUrl(projectId: string, fileName: string, checkId?: string): string {
  return `/api/projects/${projectId}/ids?${new URLSearchParams({ fileName, ...(checkId && { checkId }) })}`;
}

export const idsUrl = (projectId: string, checkId: string): string => `/api/projects/${projectId}/ids/${checkId}`;

export const resultsUrl = (projectId: string, hash: string): string =>
  `/api/projects/${projectId}/check-results/${hash}`;

export const resultsExportUrl = (projectId: string, runId: string, format: ResultFormat): string =>
  `/api/projects/${projectId}/check-runs/${runId}/export?format=${format}`;
