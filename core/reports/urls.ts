export const exportUrl = (projectId: string, exportId: string): string =>
  `/api/projects/${projectId}/exports/${exportId}`;

/** POST the bytes of a BCF file here. */
export const bcfImportUrl = (projectId: string, fileName: string): string =>
  `/api/projects/${projectId}/bcf-imports?${new URLSearchParams({ fileName })}`;
