import { expect, test } from "vitest";
import { verdictOf } from "./verdict";

const IDS = { kind: "ids", modelIds: [] } as const;
const clash = (a: string[], b: string[]) => ({ kind: "clash", a: { modelIds: a }, b: { modelIds: b } });
const rule = (name: string, more = {}) => ({ rule: name, found: 0, omitted: 0, ...more });
const run = (modelId: string, ...rules) => ({ rules, revisions: { [modelId]: "r" }, basis: "" });
const [MET, IDLE] = [{ applicable: 3 }, { applicable: 0 }];

test.each([
  ["an IDS that applies to no object", IDS, [run("m", rule("Walls", IDLE))], "untested"],
  ["an IDS without models", IDS, [], "untested"],
  ["an IDS of which one part applies", IDS, [run("m", rule("Walls", MET), rule("Ducts", IDLE))], "partly-tested"],
  ["an IDS that applies in one model", IDS, [run("m", rule("Walls", MET)), run("n", rule("Walls", IDLE))], "passed"],
  ["a prohibition that finds none", IDS, [run("m", rule("Proxies", { ...IDLE, isProhibition: true }))], "passed"],
  ["a required object that is missing", IDS, [run("m", rule("Walls", { ...IDLE, found: 1 }))], "found"],
  ["a clash check with an empty set", clash([], []), [run("m", rule("Hard clash", IDLE))], "untested"],
  ["a clash check that lost a model", clash(["m", "gone"], []), [run("m", rule("Hard clash"))], "partly-tested"],
  ["a clash check that has its models", clash(["m"], []), [run("m", rule("Hard clash"))], "passed"],
])("the verdict on %s", (_, settings, summaries, verdict) => expect(verdictOf(settings, summaries)).toBe(verdict));
