import { describe, expect, it } from "vitest";
import { findDateOrder } from "./date-order";
import { parseDate } from "./dates";
import { parseDuration } from "./durations";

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

  it.each([
    ...["2015-03-02T16:30:00.250+01:00", "3/2/15 4:30 PM", "2015-03-02 16:30", "42065.6875", "20150302T163000"],
    ...["3/2/15 4.30pm", "2. März 2015, 16.30 Uhr", "2015-03-02 kl. 16.30", "2 mars 2015 16h30", "2015-03-02 16.30.00"],
    ...["2015年3月2日 16時30分", "2015/3/2 下午4:30", "2015-03-02 오후 4:30", "15年3月2日 16:30"],
  ])("written as %s keeps the time on the site's clock", (text) => expect(iso(text, "mdy")).toBe("2015-03-02T16:30"));

  it.each([
    ["2.3.2015 8 AM", "08"],
    ["2 Mar 2015 12 a.m.", "00"],
    ["2/3/15 5pm", "17"],
    ["2.3.2015 8 Uhr", "08"],
    ["2/3/2015 8h", "08"],
    ["2. 3.15", "00"],
  ])("written as %s is at %s o'clock", (text, hour) => expect(iso(text, "dmy")).toBe(`2015-03-02T${hour}:00`));

  it.each(["31/02/2015", "soon", "5", "1/2", "2015-03-02 25:00", "0001-01-01"])("is not made of %s", (text) =>
    expect(iso(text, "dmy")).toBeUndefined(),
  );

  it("has its order settled by the other dates, or is asked about", () => {
    expect(findDateOrder(["2-3-2015", "26-2-2015"])).toEqual({ order: "dmy" });
    expect(findDateOrder(["2/3/2015", "2/26/2015", ""])).toEqual({ order: "mdy" });
    expect(findDateOrder(["01/01/23", "07/01/23"])).toEqual({ unclear: "07/01/23", orders: ["dmy", "mdy"] });
    expect(findDateOrder(["26/2/2015", "2/26/2015"])).toHaveProperty("unclear");
  });

  it("may have its year first if that keeps the dates together", () => {
    expect(findDateOrder(["26/04/13", "26/04/24"])).toEqual({ unclear: "26/04/13", orders: ["dmy", "ymd"] });
    expect(findDateOrder(["26.11.02", "27.01.15"])).toEqual({ unclear: "26.11.02", orders: ["dmy", "ymd"] });
    expect(findDateOrder(["26-Apr-13", "26-Apr-24"])).toHaveProperty("orders", ["dmy", "ymd"]);
    expect(findDateOrder(["13-Apr-26", "24-Apr-26"])).toEqual({ order: "dmy" });
    expect(findDateOrder(["13/04/26", "24/04/26"])).toEqual({ order: "dmy" });
    expect(findDateOrder(["2026-04-13", "2026-04-24"])).toEqual({ order: "dmy" });
  });
});

it.each([
  ["5d", 120],
  ["2d16h", 64],
  ["1,5 Tage", 36],
  ["2 wks", 336],
  ["3", 72],
  ["P1DT16H0M0S", 40],
  ["2 meses", 1440],
  ["2 mois", 1440],
  ["1 Monat", 720],
  ["2 maanden", 1440],
  ["2 semanas", 336],
  ["2 tygodnie", 336],
  ["3 timmar", 3],
  ["5 дней", 120],
  ["5 Werktage", 120],
  ["1 year", 8760],
  ["2 edays?", 48],
  ["2h 30m", 2.5],
  ["2m", undefined],
  ["2 moons", undefined],
  ["long", undefined],
  ["-2d", undefined],
])("the duration %s is %s hours", (text, hours) => expect(parseDuration(text)).toBe(hours && hours * 3600));
