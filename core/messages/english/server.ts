import type { Catalogue } from "../wording";

export const SERVER_MESSAGES = {
  "server.fault": "Something went wrong on the server. Try again; if it persists, its log has the cause.",
  "server.diskFull": "The server's disk is full. Nothing was changed; try again once there is room.",
  "server.nullCharacter": "Text cannot hold the null character.",
  "server.bucketUnusable": ({ bucket, cause }: { bucket: string; cause: string }) =>
    `The S3 bucket "${bucket}" cannot be used: ${cause}.`,
} satisfies Catalogue;
