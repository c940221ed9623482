import { expect, test } from "vitest";
import { mentionedIds, splitMentions } from "./people";

const people = ["Site", "Site manager", "Инженер"].map((name, index) => ({ id: String(index), name, email: "" }));

test.each([
  ["@site manager, see this", ["1"]],
  ["@Site and (@Инженер)", ["0", "2"]],
  ["office@site.example and @Sites", []],
  ["@@Site@", ["0"]],
])("“%s” mentions %j and loses no text", (text, ids) => {
  expect(mentionedIds(text, people)).toEqual(ids);
  expect(splitMentions(text, people).reduce((whole, part) => whole + part.text, "")).toBe(text);
});
