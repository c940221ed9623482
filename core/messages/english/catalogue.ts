import { BCF_MESSAGES } from "./bcf";
import { BUILD_MESSAGES } from "./builds";
import { EVENT_MESSAGES } from "./events";
import { FILE_MESSAGES } from "./files";
import { IDS_MESSAGES } from "./ids";
import { IFC_MESSAGES } from "./ifc";
import { NOTIFICATION_MESSAGES } from "./notifications";
import { PLACING_MESSAGES } from "./placing";
import { SCHEDULE_MESSAGES } from "./schedules";
import { SERVER_MESSAGES } from "./server";
import { XML_MESSAGES } from "./xml";

/** A code begins with the name of its part, so that two parts cannot have the same one. */
export const ENGLISH = {
  ...BCF_MESSAGES,
  ...BUILD_MESSAGES,
  ...EVENT_MESSAGES,
  ...FILE_MESSAGES,
  ...IDS_MESSAGES,
  ...IFC_MESSAGES,
  ...NOTIFICATION_MESSAGES,
  ...SCHEDULE_MESSAGES,
  ...PLACING_MESSAGES,
  ...SERVER_MESSAGES,
  ...XML_MESSAGES,
};
