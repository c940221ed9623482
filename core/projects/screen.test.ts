import { expect, test } from "vitest";
import { carryScreen, FOLLOWED_PARAMS, followedQuery, LINKED_PARAMS, withParamsOf } from "./screen";

const from = { pathname: "/projects/a", search: "?issue=4&priority=High&priority=Critical&date=2026&review=r&view=v" };

test.each([
  ["/projects/a/dashboard", "/projects/a/dashboard?priority=High&priority=Critical&date=2026&review=r"],
  ["/projects/a?issue=7", "/projects/a?issue=7&priority=High&priority=Critical&date=2026&review=r"],
  ["/projects/a/issues?overdue=1", "/projects/a/issues?overdue=1&date=2026&review=r"],
  ["/projects/a?review=s", "/projects/a?review=s&priority=High&priority=Critical&date=2026"],
  ["/projects/ab?issue=7", "/projects/ab?issue=7"],
  ["/account", "/account"],
])("a link to %s leads to %s", (href, expected) => {
  expect(carryScreen(href, from)).toBe(expected);
});

test("a copied link holds the comparison, and does not join the review", () => {
  const comparing = { pathname: "/projects/a", search: "?compare=1..2&review=r&view=old" };
  expect(carryScreen("/projects/a?view=new", comparing, LINKED_PARAMS)).toBe("/projects/a?view=new&compare=1..2");
});

test("a follower takes the leader's filter and colours, and nothing else of their URL", () => {
  const shared = followedQuery("colorBy=priority&status=Open&panel=tree&date=2026");
  expect(shared).toBe("status=Open&colorBy=priority");
  expect(withParamsOf("review=r&type=Clash&ghost=1", `${shared}&review=other`, FOLLOWED_PARAMS)).toBe(
    "review=r&status=Open&colorBy=priority",
  );
});

test("a filter that is too long to share does not keep the colours from a follower", () => {
  expect(followedQuery(`paint=storey${"&object=0123456789".repeat(300)}`)).toBe("paint=storey");
});
