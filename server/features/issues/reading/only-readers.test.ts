import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sourceFiles } from "@/scripts/lib/freshness.js";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";

const TABLE = "[iI]ssue(Event|Comment|Viewpoint|Attachment)?";
const DIRECT_READS = [
  new RegExp(`\\.${TABLE}\\s*\\.(find|count|aggregate|groupBy)`),
  new RegExp(`\\b(FROM|JOIN)\\s+"${TABLE}"`, "i"),
  /\bissues?:\s*(true|\{\s*(select|include|omit)\b)/,
];
const EXEMPT = /^server\/(features\/issues\/reading|platform\/db\/generated)\//;

const readsDirectly = (source: string) => DIRECT_READS.some((pattern) => pattern.test(source));

test.each([
  "await tx.issue.findMany({ where })",
  "db.issueComment\n  .count()",
  'SELECT title FROM "Issue"',
  'join "IssueEvent" e ON true',
  "db.notification.findMany({ include: { issue: true } })",
  "db.checkMark.findMany({ select: { issue: { select: { title: true } } } })",
])("%j counts as a direct read", (source) => {
  expect(readsDirectly(source)).toBe(true);
});

test("only the reading folder reads the issue tables", () => {
  const files: string[] = sourceFiles(["cli", "server", "workers"]).filter((file) => !EXEMPT.test(file));
  expect(files).toContain("server/features/issues/issues.ts");
  expect(files.filter((file) => readsDirectly(readFileSync(join(PACKAGE_ROOT, file), "utf8")))).toEqual([]);
});
