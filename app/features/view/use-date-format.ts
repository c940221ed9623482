import { formatDate, formatDateTime } from "@/app/shared/ui/format";
import { formatDay, formatDayAndTime, type Seconds } from "@/core/issues/time";
import { useViewState } from "./view-provider";

export interface DateFormat {
  day(time: Seconds): string;
  dayAndTime(time: Seconds): string;
}

const SITE_CLOCK: DateFormat = { day: formatDay, dayAndTime: formatDayAndTime };
const OWN_CLOCK: DateFormat = {
  day: (time) => formatDate(time * 1000),
  dayAndTime: (time) => formatDateTime(time * 1000),
};

/** For the timeline's date. While a schedule plays it is on the site's clock, and so one day in every time zone. */
export function useDateFormat(): DateFormat {
  return useViewState(({ schedule }) => schedule !== null) ? SITE_CLOCK : OWN_CLOCK;
}
