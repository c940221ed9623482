import { describe, expect, it } from "vitest";
import { applyOData, fieldProperties } from "./odata";

const ITEMS = [
  { id: 1, title: "Duct", status: "Open", labels: ["MEP", "Structure"], date: new Date("2024-01-01T10:00:00Z") },
  { id: 2, title: "It's a beam", status: "Closed", labels: ["Structure"], date: new Date("2024-06-01T00:00:00Z") },
  { id: 3, title: "Door", status: "Open", labels: [], date: null },
];
const ids = (query) =>
  applyOData(ITEMS, query, fieldProperties("id", "title", "status", "labels", "date")).map(({ id }) => id);

describe("OData", () => {
  it.each([
    ["status eq 'open'", [1, 3]],
    ["title eq 'It''s a beam'", [2]],
    ["id eq 2 or status eq 'Open' and date ne null", [1, 2]],
    ["(id eq 2 or status eq 'Open') and not (id ge 2)", [1]],
    ["date gt 2024-01-01T11:00:00+02:00", [1, 2]],
    ["date gt 2024-01-01T11:00:00 00:30", [2]],
    ["date lt datetime'2024-02-01T00:00:00'", [1]],
    ["date le '2024-01-01T10:00:00Z'", [1]],
    ["contains(labels, 'MEP')", [1]],
    ["labels/any(label: label eq 'Structure')", [1, 2]],
    ["labels/all(label: label eq 'Structure')", [2, 3]],
    ["not labels/any()", [3]],
    ["contains(tolower(title), 'd') eq true", [1, 3]],
    ["id in (1, 3)", [1, 3]],
  ])("filters by %s", ($filter, expected) => {
    expect(ids({ $filter })).toEqual(expected);
  });

  it("orders by several properties with null first, and then pages", () => {
    expect(ids({ $orderby: "status desc, date" })).toEqual([3, 1, 2]);
    expect(ids({ $orderby: "date desc", $skip: "1", $top: "1" })).toEqual([1]);
  });

  it.each([
    [{ $filter: "constructor eq 1" }, /cannot use “constructor”/],
    [{ $filter: "id eq" }, /ends too soon/],
    [{ $filter: "title eq 'open" }, /goes wrong at “'open”/],
    [{ $filter: "date gt 2024-02-30" }, /not a date/],
    [{ $filter: "year(date) eq 2024" }, /year is not supported/],
    [{ $filter: "(".repeat(5000) }, /nests deeper/],
    [{ $orderby: "id sideways" }, /asc or desc/],
    [{ $top: "-1" }, /whole number/],
  ])("refuses a faulty query and says why: %#", (query, message) => {
    expect(() => ids(query)).toThrow(message);
  });
});
