import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { projectPoint } from "@/core/geometry/frames";
import { depthOf, viewHeightAt } from "@/core/viewpoints/camera";
import { withLegalAngle } from "./legal-camera";
import { formatColor, parseColor, parseDate } from "./values";

describe("BCF values", () => {
  it.each([
    ["2024-03-01T10:00:00", "2024-03-01T10:00:00.000Z"],
    ["2024-03-01T10:00:00.1234567+0130", "2024-03-01T08:30:00.123Z"],
    ["2024-03-01 10:00", "2024-03-01T10:00:00.000Z"],
    ["2024-03-01", "2024-03-01T00:00:00.000Z"],
    ["2023-02-29T00:00:00Z", undefined],
    ["2024-03-01T25:00:00Z", undefined],
    ["01/03/2024", undefined],
  ])("read the date %s as %s", (text, expected) => {
    expect(parseDate(text)?.toISOString()).toBe(expected);
  });

  it("read a colour's alpha first, and write colours in upper case", () => {
    expect(parseColor("3300ff0a")).toEqual({ color: 0x00ff0a, opacity: 0.2 });
    expect(["3300ff0a", "ff00ff0a"].map((text) => formatColor(parseColor(text)))).toEqual(["3300FF0A", "00FF0A"]);
  });

  it("give BCF 2.1 a legal angle that frames the subject as before", () => {
    const subject = projectPoint([3, 40, 0]);
    const pose = { projection: "perspective", position: [0, 5, 2], direction: [0, 2, 0], up: [0, 0, 1], aspect: 1 };
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 179 }), (fieldOfView) => {
        const before = { ...pose, fieldOfView };
        const after = withLegalAngle(before, subject);
        expect(after.fieldOfView).toBe(Math.min(Math.max(fieldOfView, 45), 60));
        expect(viewHeightAt(after, depthOf(after, subject))).toBeCloseTo(viewHeightAt(before, 35), 6);
      }),
      { seed: 1 },
    );
  });
});
