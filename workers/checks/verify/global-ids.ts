import { groupBy } from "@/core/collections";
import { hashText } from "@/core/models/text-hash";
import type { IfcSchema } from "@/workers/ifc/schema/ifc-schema";
import { QUOTE } from "@/workers/ifc/step/characters";
import type { StepFile } from "@/workers/ifc/step/step-file";
import type { Row } from "@/workers/ifc/step/step-index";
import type { Findings } from "./findings";

const LENGTH = 22;
/** 22 digits of base 64 hold 132 bits, so the first uses only two of its six. */
const WELL_FORMED = /^[0-3][\w$]{21}$/;
const MOST_NAMED = 10;

/** Undefined where it is no text at all, which another rule reports. */
function globalIdAt(file: StepFile, row: Row): string | undefined {
  const quote = file.index.starts[row] + 1;
  if (file.bytes[quote] === QUOTE && file.bytes[quote + LENGTH + 1] === QUOTE) {
    const text = file.bytes.toString("latin1", quote + 1, quote + LENGTH + 1);
    if (WELL_FORMED.test(text)) return text;
  }
  const [value] = file.entity(row).values;
  return typeof value === "string" ? value : undefined;
}

export function verifyGlobalIds(file: StepFile, schema: IfcSchema, findings: Findings): void {
  const rows = file.rowsWhere((type) => schema.family("IFCROOT").has(type));
  // Millions of texts would take far more memory than their hashes. NaN equals nothing.
  const hashes = Float64Array.from(rows, (row) => {
    const globalId = globalIdAt(file, row);
    if (globalId !== undefined && !WELL_FORMED.test(globalId)) {
      findings.add("malformed", "", () => {
        const found = `“${globalId.slice(0, 100)}”`;
        const required = "22 characters of 0–9, A–Z, a–z, _ and $, of which the first is 0, 1, 2 or 3";
        return {
          message: `The GlobalId ${found} of #${file.index.ids[row]} is not well formed.`,
          rows: [row],
          required,
          found,
        };
      });
    }
    return globalId ? hashText(globalId) : Number.NaN;
  });
  const repeated = new Set(hashes.toSorted().filter((hash, index, sorted) => hash === sorted[index - 1]));
  const suspects = rows.filter((_, index) => repeated.has(hashes[index]));
  for (const [globalId = "", group] of groupBy(suspects, (row) => globalIdAt(file, row))) {
    if (group.length === 1) continue;
    findings.add("repeated", globalId.slice(0, 100), () => {
      const named = group.slice(0, MOST_NAMED);
      const numbers = `${named.map((row) => `#${file.index.ids[row]}`).join(", ")}${group.length > MOST_NAMED ? ", …" : ""}`;
      const message = `${group.length} entities have the GlobalId ${globalId.slice(0, 100)}: ${numbers}.`;
      return { message, rows: named, offset: file.index.starts[group[1]] };
    });
  }
}
