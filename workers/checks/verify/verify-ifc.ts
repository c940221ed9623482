import type { CheckResult } from "@/core/checks/result";
import { groupBy } from "@/core/collections";
import { inEnglish } from "@/core/messages/message";
import type { SkippedObject } from "@/core/models/build-summary";
import { schemaOf } from "@/workers/ifc/schema/ifc-schema";
import { lineFinder } from "@/workers/ifc/step/lines";
import type { StepFile } from "@/workers/ifc/step/step-file";
import { type CheckedIfc, distinctIds, objectNamer } from "../checked-ifc";
import { EntityScanner } from "./entity-scanner";
import { Findings, RULES, type Rule } from "./findings";
import { verifyGlobalIds } from "./global-ids";
import { Owners } from "./owners";
import { verifySpatialStructure } from "./spatial-structure";

export interface VerifyOptions {
  readonly modelId: string;
  /** From the file's build. */
  readonly skipped: readonly SkippedObject[];
}

export interface RuleCount {
  readonly rule: string;
  readonly found: number;
  /** How many of them are counted only, and not among the results. */
  readonly omitted: number;
}

export interface Verification {
  readonly results: readonly CheckResult[];
  /** Every rule that was applied, those that found nothing too. */
  readonly rules: readonly RuleCount[];
}

/** Drafts and withdrawn releases differ from these in ways that would show as the file's faults. */
const KNOWN_RELEASE = /^(IFC2X3|IFC4|IFC4X3|IFC4X3_ADD2)$/;
const SCHEMA_RULES: readonly Rule[] = ["entity", "count", "type", "missing"];
const HEADER = ["FILE_DESCRIPTION", "FILE_NAME"];

function verifyFrame({ bytes, index }: StepFile, findings: Findings): void {
  for (const keyword of HEADER.filter((each) => !index.header.has(each))) {
    findings.add("syntax", keyword, () => ({ message: `The header has no ${keyword}.`, rows: [], offset: 0 }));
  }
  if (!bytes.includes("END-ISO-10303-21", index.dataEnd)) {
    findings.add("syntax", "end", () => ({
      message: "The file does not end with END-ISO-10303-21.",
      rows: [],
      offset: index.dataEnd,
    }));
  }
}

function addSkipped({ products }: CheckedIfc, skipped: readonly SkippedObject[], findings: Findings): void {
  const byGlobalId = groupBy(skipped.length > 0 ? products.products : [], ({ globalId }) => globalId);
  for (const { key, globalId, reason } of skipped) {
    const rows = (byGlobalId.get(globalId) ?? []).filter((product) => product.key === key).map(({ row }) => row);
    findings.add("skipped", "", () => ({ message: inEnglish(reason), rows }));
  }
}

export function verifyIfc(ifc: CheckedIfc, { modelId, skipped }: VerifyOptions): Verification {
  const { file } = ifc;
  const schema = schemaOf(ifc.schema.family);
  const isKnown = KNOWN_RELEASE.test(ifc.schema.name);
  const findings = new Findings();
  const owners = new Owners(file, schema);
  verifyFrame(file, findings);
  if (!isKnown) {
    const message = `${ifc.schema.name.slice(0, 60)} is a draft or a withdrawn release, so entities and attributes were not checked.`;
    const offset = file.index.header.get("FILE_SCHEMA")?.start;
    findings.add("release", "", () => ({ message, required: "IFC2X3, IFC4 or IFC4X3_ADD2", rows: [], offset }));
  }
  const scanner = new EntityScanner(file, isKnown ? schema : null, findings, owners);
  for (let row = 0; row < file.index.count; row++) scanner.scan(row);
  verifyGlobalIds(file, schema, findings);
  verifySpatialStructure(file, schema, findings);
  addSkipped(ifc, skipped, findings);

  const [objectAt, lineAt, idOf] = [objectNamer(ifc, modelId), lineFinder(file.bytes), distinctIds()];
  const built = new Set(ifc.products.products.map(({ row }) => row));
  const applied = (Object.keys(RULES) as Rule[]).filter((rule) => isKnown || !SCHEMA_RULES.includes(rule));
  const results = applied.flatMap((rule) =>
    findings.of(rule).kept.map(({ rows, cause, offset = file.index.starts[rows[0]], ...words }): CheckResult => {
      const owning = new Set(rows.flatMap((row) => (built.has(row) ? row : (owners.of(row) ?? []))));
      const objects = [...owning].map((row) => objectAt(row));
      const id = idOf(rule, modelId, cause, rule === "repeated" ? "" : (objects[0]?.key ?? ""));
      return { id, rule: RULES[rule], ...words, objects, ...(offset !== undefined && { line: lineAt(offset) }) };
    }),
  );
  const rules = applied.map((rule) => {
    const { count, kept } = findings.of(rule);
    return { rule: RULES[rule], found: count, omitted: count - kept.length };
  });
  return { results, rules };
}
