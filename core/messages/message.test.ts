import { expect, test } from "vitest";
import { sentenceOf, UserError } from "@/core/errors";
import { inEnglish, message } from "./message";

const stored = (value: unknown) => JSON.parse(JSON.stringify(value));

test("a message is stored as its code and parameters, and worded when it is read", () => {
  const warning = stored(message("ifc.skipped", { count: 1200 }));
  expect(warning).toEqual({ code: "ifc.skipped", params: { count: 1200 } });
  expect(inEnglish(warning)).toBe("1,200 objects were skipped.");
});

test("an error's cause is worded inside it", () => {
  const cause = sentenceOf(new UserError("invalid", message("file.empty")));
  const error = new UserError("invalid", message("build.previousUnreadable", { cause }));
  expect(error.message).toBe("The previous build cannot be read: The file is empty.");
  expect(stored(error.sentence).params.cause).toEqual({ code: "file.empty" });
});

test("text that was stored before there were codes shows as it is, and an unknown code shows as itself", () => {
  expect(inEnglish("3 objects were skipped.")).toBe("3 objects were skipped.");
  expect(inEnglish({ code: "constructor" })).toBe("constructor");
});
