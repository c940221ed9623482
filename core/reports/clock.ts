import { toDate } from "@/core/issues/time";
import type { Clock } from "./report";

export function clockIn(timeZone: string): Clock {
  const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone });
  const dayAndTime = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone });
  const offset = new Intl.DateTimeFormat("en-GB", { timeZoneName: "longOffset", timeZone });
  return {
    day: (time) => day.format(toDate(time)),
    dayAndTime: (time) => dayAndTime.format(toDate(time)),
    wallClock(time) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+\-−])(\d+):(\d+)/.exec(offset.format(toDate(time))) ?? [];
      return toDate(time + (sign === "+" ? 60 : -60) * (Number(hours) * 60 + Number(minutes)));
    },
  };
}
