import { expect, test } from "vitest";
import { ownUrl } from "./own-url";

const origin = "https://snagline.example";

test("signing in leads back to the page that was asked for", () => {
  expect(ownUrl("/projects/1?issue=2", origin)).toBe(`${origin}/projects/1?issue=2`);
});

test.each([
  null,
  "//other.example",
  "/\\other.example",
  "https://snagline.example.org/",
  "javascript:void 0",
  "http://[",
])("%s leads to the list of projects", (asked) => expect(ownUrl(asked, origin)).toBe(`${origin}/`));
