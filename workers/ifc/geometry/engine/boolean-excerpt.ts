import { enumeration, STEP_FOOTER, StepWriter, stepHeader, Token } from "../../step/step-writer";
import type { ExactMesh } from "../solids/exact-mesh";
import { NO_GLOBAL_ID, writeProduct } from "./excerpt";
import type { Operator } from "./protocol";

function triples(values: ArrayLike<number>, format: (value: number) => string): Token {
  const rows: string[] = [];
  for (let at = 0; at < values.length; at += 3) {
    rows.push(`(${format(values[at])},${format(values[at + 1])},${format(values[at + 2])})`);
  }
  return new Token(`(${rows.join(",")})`);
}

function writeMesh(writer: StepWriter, { positions, indices }: ExactMesh): Token {
  const points = writer.add(
    "IfcCartesianPointList3D",
    triples(positions, (value) => value.toFixed(12)),
  );
  return writer.add(
    "IfcTriangulatedFaceSet",
    points,
    null,
    true,
    triples(indices, (index) => String(index + 1)),
    null,
  );
}

/** An IFC file whose one element is the result. The operands are plain triangles, which web-ifc cannot misread. */
export function booleanExcerpt(
  operator: Operator,
  base: ExactMesh,
  tools: readonly ExactMesh[],
): { excerpt: Uint8Array; id: number } {
  const writer = new StepWriter();
  const [first, ...others] = [base, ...tools].map((mesh) => writeMesh(writer, mesh));
  const isCut = operator === "DIFFERENCE";
  const item = isCut ? first : writer.add("IfcBooleanResult", enumeration(operator), first, others[0]);
  const element = writeProduct(writer, "IfcBuildingElementProxy", item);
  for (const tool of isCut ? others : []) {
    const opening = writeProduct(writer, "IfcOpeningElement", tool);
    writer.add("IfcRelVoidsElement", NO_GLOBAL_ID, null, null, null, element, opening);
  }
  return {
    excerpt: Buffer.from(stepHeader({ schema: "IFC4" }) + writer.toString() + STEP_FOOTER, "latin1"),
    id: element.id,
  };
}
