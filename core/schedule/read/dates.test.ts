import { describe, expect, it } from "vitest";
import { findDateOrder, parseDate, parseDuration } from "./dates";

const iso = (text: string, order?: "dmy" | "mdy") => {
  const moment = parseDate(text, order);
  return moment && new Date(moment.time * 1000).toISOString().slice(0, 16);
};

describe("a date", () => {
  it.each([
    ...["2015-03-02", "2015/3/2", "20150302", "2015年3月2日", "2-3-2015", "02.03.15", "Mon 2/3/15", "42065"],
    ...[
      "2 March 2015",
      "02-Mar-15 A",
      "Mar 2, 2015",
      "March 2nd, 2015",
      "2. März 2015",
      "2 mrt 2015",
      "mar. 2 mars 2015",
    ],
  ])("written as %s is 2 March 2015", (text) => expect(iso(text, "dmy")).toBe("2015-03-02T00:00"));

  it.each(["2015-03-02T16:30:00.250+01:00", "3/2/15 4:30 PM", "2015-03-02 16:30", "42065.6875"])(
    "written as %s keeps the time on the site's clock",
    (text) => expect(iso(text, "mdy")).toBe("2015-03-02T16:30"),
  );

  it.each(["31/02/2015", "soon", "5", "1/2", "2015-03-02 25:00", "0001-01-01"])("is not made of %s", (text) =>
    expect(iso(text, "dmy")).toBeUndefined(),
  );

  it("has its order settled by the other dates, or is asked about", () => {
    expect(findDateOrder(["2-3-2015", "26-2-2015"])).toEqual({ order: "dmy" });
    expect(findDateOrder(["2/3/2015", "2/26/2015", ""])).toEqual({ order: "mdy" });
    expect(findDateOrder(["01/01/23", "07/01/23"])).toEqual({ unclear: "07/01/23" });
    expect(findDateOrder(["26/2/2015", "2/26/2015"])).toHaveProperty("unclear");
  });
});

it.each([
  ["5d", 120],
  ["2d16h", 64],
  ["1,5 Tage", 36],
  ["2 wks", 336],
  ["3", 72],
  ["P1DT16H0M0S", 40],
  ["long", undefined],
  ["-2d", undefined],
])("the duration %s is %s hours", (text, hours) => expect(parseDuration(text)).toBe(hours && hours * 3600));
