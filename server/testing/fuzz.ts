import { createContext, Script } from "node:vm";
import fc from "fast-check";
import { expect } from "vitest";
import { UserError } from "@/core/errors";

/** `FUZZ_SCALE=50 FUZZ_SEED=2` searches longer, and elsewhere. */
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** Not a measure of speed: whatever runs for this long on so small an input is stuck. */
const STUCK_MS = 10_000;
const FLOOD_LENGTH = 200_000;

const ODD_TOKENS = [
  ..."()[]{}<>&#$%*+?|\\/'\",;:=.-\t\r\n \0\ufeff\ud800é😀",
  ...["", "0", "-1", "1e999", "NaN", "4294967296", "9".repeat(30), "__proto__", "constructor", "../"],
];

const index = fc.noBias(fc.nat());

/** A good text with a few of its words and marks dropped, replaced, moved or repeated very often, or cut short. */
export function damagedText(seeds: readonly string[]): fc.Arbitrary<string> {
  const kind = fc.constantFrom("odd", "odd", "value", "value", "value", "insert", "borrow", "drop", "flood", "end");
  const edits = fc.array(fc.tuple(kind, index, index), { maxLength: 3 });
  return fc.tuple(fc.constantFrom(...seeds), edits).map(([seed, changes]) => {
    const original = seed.match(/\w+|\W/g) ?? [];
    const tokens = [...original];
    const values = [...original.keys()].filter((at) => /\d/.test(original[at]));
    for (const [change, place, choice] of changes) {
      const at = change === "value" && values.length > 0 ? values[place % values.length] : place % tokens.length;
      const odd = ODD_TOKENS[choice % ODD_TOKENS.length];
      const run = original.slice(at, at + 1 + (choice % 8)).join("");
      if (change === "odd") tokens[at] = odd;
      else if (change === "value") tokens[at] = choice % 2 ? odd : original[values[choice % values.length] ?? 0];
      else if (change === "insert") tokens[at] += odd;
      else if (change === "borrow") tokens[at] = original[choice % original.length];
      else if (change === "drop") tokens.fill("", at, at + 1 + (choice % 8));
      else if (change === "end") tokens.fill("", at);
      else tokens[at] = "".padEnd(FLOOD_LENGTH, choice % 3 ? run : odd) + tokens[at];
    }
    return tokens.join("");
  });
}

/** A good binary file with a few bytes changed, mostly near its end, where a zip has its directory. */
export function damagedBytes(seed: Uint8Array): fc.Arbitrary<Uint8Array> {
  const edit = fc.tuple(index, fc.constantFrom(200, seed.length), fc.constantFrom(0, 1, 8, 46, 127, 255));
  return fc.array(edit, { maxLength: 3 }).map((edits) => {
    const bytes = Uint8Array.from(seed);
    for (const [place, span, value] of edits) bytes[seed.length - 1 - (place % Math.min(span, seed.length))] = value;
    return bytes;
  });
}

const sandbox = createContext();
const call = new Script("run()");

/**
 * Expects a result or a `UserError` for each input, and a result for some. A timer cannot stop a loop, so the call
 * is made through `vm`, which can.
 */
export async function fuzz<Input>(inputs: fc.Arbitrary<Input>, runs: number, read: (input: Input) => unknown) {
  let results = 0;
  for (const input of fc.sample(inputs, { seed: SEED, numRuns: runs * SCALE })) {
    sandbox.run = () => read(input);
    try {
      await call.runInContext(sandbox, { timeout: STUCK_MS });
      results++;
    } catch (error) {
      if (error instanceof UserError) continue;
      const shown = JSON.stringify(input)
        .replace(/(.{1,80}?)\1{50,500}/g, "«$1»")
        .replace(/(«.*?»).*»/, "$1…");
      throw new Error(`A fault on ${shown.slice(0, 3000)}`, { cause: error });
    }
  }
  expect(results).toBeGreaterThan(runs / 20);
}
