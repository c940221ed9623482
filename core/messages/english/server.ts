import { counted } from "@/core/counted";
import type { Catalogue } from "../wording";

export const SERVER_MESSAGES = {
  "server.fault": "Something went wrong on the server. Try again; if it persists, its log has the cause.",
  "server.checkKeepsFailing": "This check failed several times over. The server's log has the cause.",
  "server.moreWarnings": ({ count }: { count: number }) => `And ${counted(count, "more warning")}.`,
  "server.notAMember": "This project does not exist, or you are not one of its members.",
  "server.roleTooLow": ({ needed, role }: { needed: string; role: string }) =>
    `This needs the ${needed} role, and yours in this project is ${role}.`,
  "server.diskFull": "The server's disk is full. Nothing was changed; try again once there is room.",
  "server.nullCharacter": "Text cannot hold the null character.",
  "server.bucketUnusable": ({ bucket, cause }: { bucket: string; cause: string }) =>
    `The S3 bucket "${bucket}" cannot be used: ${cause}.`,
} satisfies Catalogue;
