import { describe, expect, it } from "vitest";
import { z } from "zod";
import { commandBreaks, parseHelp } from "./commands";
import { differences } from "./differences";
import { narrowings } from "./narrowings";

describe("an input schema", () => {
  const fields = {
    name: z.string().max(10),
    kind: z.enum(["a", "b"]).optional(),
    count: z.int().min(0).default(1),
    at: z.union([z.object({ point: z.tuple([z.number(), z.number()]) }), z.null()]),
    tags: z.array(z.string()),
  };
  const json = (shape) => z.toJSONSchema(z.object(shape), { io: "input" });
  const after = (changes) => narrowings(json(fields), json({ ...fields, ...changes }));

  it.each([
    ["nothing", {}],
    ["an optional key", { more: z.string().optional() }],
    ["a choice", { kind: z.enum(["a", "b", "c"]).optional() }],
    ["a wider range", { name: z.string().max(11), count: z.number().optional() }],
    ["an alternative", { at: z.union([z.string(), fields.at]) }],
  ])("may gain %s", (_, changes) => expect(after(changes)).toEqual([]));

  it.each([
    ["input.more is now required", { more: z.string() }],
    ["input.count is now required", { count: z.int().min(0) }],
    ['input.kind no longer takes "b"', { kind: z.enum(["a"]).optional() }],
    ["input.name has a new maxLength: 9", { name: z.string().max(9) }],
    ["input.count has a new minimum: 1", { count: z.int().min(1).default(1) }],
    ["input.at no longer takes null", { at: fields.at.options[0] }],
    ["input.at.point is gone", { at: z.object({ place: z.unknown().optional() }).nullable() }],
    [
      "input.at.point[1] no longer takes number",
      { at: z.object({ point: z.tuple([z.number(), z.int()]) }).nullable() },
    ],
    ['input.tags[0] has a new pattern: "^a"', { tags: z.array(z.string().regex(/^a/)) }],
  ])("is narrowed when %s", (message, changes) => expect(after(changes)).toEqual([message]));
});

describe("an answer", () => {
  const released = { items: [{ name: "a", size: 1 }], error: null };

  it("may gain keys", () => {
    expect(differences(released, { items: [{ name: "a", size: 1, more: 2 }], error: null }, "values")).toEqual([]);
  });

  it("keeps its values and its items", () => {
    expect(differences(released, { items: [{ name: "b", size: 1 }], error: 0 }, "values")).toEqual([
      '$.items[0].name was "a", and is "b"',
      "$.error was null, and is 0",
    ]);
    expect(differences(released, { items: [], error: null }, "values")).toEqual(["$.items had 1 items, and has 0"]);
  });

  it("keeps its keys and their types, where its values may change", () => {
    expect(differences(released, { items: [{ name: "b", size: 2 }], error: "x" }, "keys")).toEqual([]);
    expect(differences(released, { items: [{ title: "a", size: "1" }] }, "keys")).toEqual([
      "$.items[0].name is gone",
      '$.items[0].size was 1, and is "1"',
      "$.error is gone",
    ]);
  });
});

describe("a command", () => {
  const help = (usage, ...options) =>
    parseHelp(`Usage: snagline x [options] ${usage}\n\nOptions:\n${options.join("\n")}`);
  const method = '  --method <name>  how (choices: "a",\n                   "b", default: "a")';
  const released = help("<file>", method, "  --json           print");

  it("may gain flags, choices and optional arguments", () => {
    const wider = '  --method <way>  how (choices: "a", "b", "c", default: "a")';
    expect(commandBreaks(released, help("<model> [more]", wider, "  --json  print", "  --new  new"))).toEqual([]);
  });

  it("keeps its flags, choices, defaults and arguments", () => {
    expect(commandBreaks(released, help("<a> <b>", '  --method <name>  how (choices: "b", default: "b")'))).toEqual([
      "it needs 2 arguments",
      '--method no longer takes "a"',
      '--method no longer has the default "a"',
      "--json is gone",
    ]);
  });
});

it("compares JSON that an answer holds as text by its values", () => {
  const against = (rowsJson) => differences({ rowsJson: '[{"a":1}]' }, { rowsJson }, "values");
  expect(against('[{"b":2,"a":1}]')).toEqual([]);
  expect(against('[{"a":2}]')).toEqual(["$.rowsJson(parsed)[0].a was 1, and is 2"]);
});
