import { reach } from "@/core/collections";
import { Links } from "@/workers/ifc/relations";
import type { IfcSchema } from "@/workers/ifc/schema/ifc-schema";
import type { StepFile } from "@/workers/ifc/step/step-file";
import type { Row } from "@/workers/ifc/step/step-index";
import type { Findings } from "./findings";

/** All of these have the whole or the host in their fifth attribute, and what belongs to it in their sixth. */
const PARTS = [
  "IFCRELAGGREGATES",
  "IFCRELNESTS",
  "IFCRELVOIDSELEMENT",
  "IFCRELPROJECTSELEMENT",
  "IFCRELADHERESTOELEMENT",
];

export function verifySpatialStructure(file: StepFile, schema: IfcSchema, findings: Findings): void {
  const links = [new Links(file, PARTS, 4, 5), new Links(file, ["IFCRELCONTAINEDINSPATIALSTRUCTURE"], 5, 4)];
  const rowsOf = (...names: string[]): Row[] =>
    file.rowsWhere((type) => names.some((name) => schema.family(name).has(type)));
  function report(rows: readonly Row[], roots: readonly Row[], message: string): void {
    const placed = new Set(reach(roots, (row) => links.flatMap((link) => link.all(row))));
    for (const row of rows) if (!placed.has(row)) findings.add("outside", "", () => ({ message, rows: [row] }));
  }
  report(
    rowsOf("IFCSPATIALSTRUCTUREELEMENT"),
    rowsOf("IFCPROJECT"),
    "It is not a part of the project, neither directly nor through a site, a building or a storey.",
  );
  // A virtual element is only the boundary between two spaces.
  const elements = rowsOf("IFCELEMENT").filter((row) => file.typeOf(row) !== "IFCVIRTUALELEMENT");
  report(
    elements,
    rowsOf("IFCSPATIALELEMENT", "IFCSPATIALSTRUCTUREELEMENT"),
    "It is in no site, building, storey or space, nor a part of anything that is.",
  );
}
