import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import { UserError } from "@/core/errors";
import { readIds } from "@/core/ids/read-ids";
import { writeIds } from "@/core/ids/write-ids";
import { DEFAULT_LIMITS } from "@/core/limits";
import { corpusPath, describeCorpus } from "@/server/testing/corpus";
import { openWithoutGeometry } from "../testing/open";
import { validateIfc } from "./validate-ifc";

const read = (bytes: Uint8Array) => readIds(bytes, DEFAULT_LIMITS.xmlDepth);
const filesIn = (folder: string) =>
  readdirSync(corpusPath("ids", folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ids"))
    .map((name) => corpusPath("ids", folder, name));

function verdictOn(path: string) {
  try {
    const ifc = openWithoutGeometry(readFileSync(path.replace(/ids$/, "ifc")));
    return validateIfc(ifc, { modelId: "m", ids: read(readFileSync(path)) }).passed ? "pass" : "fail";
  } catch (error) {
    if (error instanceof UserError) return "invalid";
    throw error;
  }
}

/** The schema borrows two parts from XML Schema's own, which it would fetch. These stand in for them. */
function offline(schema: string) {
  const occurs = '<xs:attribute name="minOccurs" type="xs:nonNegativeInteger"/><xs:attribute name="maxOccurs"/>';
  return schema
    .replace(/<xs:import [^>]*>/g, "")
    .replace('<xs:attributeGroup ref="xs:occurs"/>', occurs)
    .replace(
      /<xs:element ref="xs:restriction"[^>]*>/,
      '<xs:any namespace="http://www.w3.org/2001/XMLSchema" processContents="skip"/>',
    );
}

describeCorpus("buildingSMART's IDS files", () => {
  test("each case gets its verdict", () => {
    const allowed = { pass: ["pass"], fail: ["fail"], invalid: ["fail", "invalid"] };
    const cases = filesIn("cases");
    expect(cases.length).toBeGreaterThan(0);
    expect(
      cases.filter((path) => !allowed[/(pass|fail|invalid)-[^/\\]*$/.exec(path)[1]].includes(verdictOn(path))),
    ).toEqual([]);
  });

  test("each example and case is written as valid IDS, which reads the same", async () => {
    const paths = [...filesIn("examples"), ...filesIn("cases").filter((path) => !path.includes("invalid-"))];
    const xml = paths.map((path, index) => {
      const ids = read(readFileSync(path));
      const contents = writeIds(ids);
      expect(read(Buffer.from(contents)), path).toEqual(ids);
      return { fileName: `${index}.ids`, contents };
    });
    const { errors } = await validateXML({ xml, schema: offline(readFileSync(corpusPath("ids", "ids.xsd"), "utf8")) });
    expect(errors).toEqual([]);
  });
});
