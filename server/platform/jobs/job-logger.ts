import { Logger } from "graphile-worker";

/** graphile-worker would print a line of prose for every job. We log its events ourselves. */
export const SILENT_JOB_LOGGER = new Logger(() => () => {});
