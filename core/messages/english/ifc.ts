import { counted } from "@/core/counted";
import { TEXT_ENCODINGS, type TextEncoding } from "@/core/formats/text-encodings";
import type { Catalogue } from "../wording";

interface Count {
  readonly count: number;
}

const SCHEMAS_READ = "Snagline reads IFC 2x3, 4 and 4.3.";

const objectsHave = (count: number): string => counted(count, "object has", "objects have");

export const IFC_MESSAGES = {
  "ifc.noSchema": "The file's header names no schema.",
  "ifc.otherSchema": ({ schema }: { schema: string }) => `The file uses the schema ${schema}. ${SCHEMAS_READ}`,
  "ifc.otherStep": ({ schema }: { schema: string }) =>
    `The file is a STEP file but not an IFC file: it uses the schema ${schema}. ${SCHEMAS_READ}`,
  "ifc.cutShort": "The file is cut short: it ends in the middle of its data. Export or copy it again.",
  "ifc.damaged": ({ line }: { line: number }) =>
    `The file is damaged at line ${line}, which is not a whole IFC entity. Export it again.`,

  "ifc.nothingDrawn": "The file places no objects that can be drawn.",
  "ifc.onlyTypes": "The file places no objects: its geometry is on types only.",
  "ifc.skipped": ({ count }: Count) => `${counted(count, "object was", "objects were")} skipped.`,
  "ifc.incomplete": ({ count }: Count) => `${counted(count, "object is", "objects are")} not drawn exactly as defined.`,
  "ifc.lineObjects": ({ count }: Count) =>
    `${objectsHave(count)} only lines, points or text (grids, annotations), which are not drawn.`,
  "ifc.repeatedIds": ({ count }: Count) => `${objectsHave(count)} the GlobalId of another. Each is kept.`,
  "ifc.unusableIds": ({ count }: Count) => `${objectsHave(count)} no usable GlobalId, and got one from Snagline.`,
  "ifc.missingEntities": ({ count, first }: Count & { first: number }) =>
    `The file refers to ${counted(count, "entity", "entities")} that it does not hold, such as #${first}.`,
  "ifc.noLengthUnit": "The file states no unit of length, so it was read as metres.",
  "ifc.guessedEncoding": ({ encoding }: { encoding: TextEncoding }) =>
    `The file's text is in a code page that it does not name, and was read as ${TEXT_ENCODINGS[encoding]} (${encoding}). If names look wrong, choose another encoding.`,

  "ifc.unknownProduct": "No released IFC schema has a product of its type.",
  "ifc.noPlacement": "Its placement cannot be worked out.",
  "ifc.nestedTooDeeply": "Its geometry is nested too deeply.",
  "ifc.noTriangles": "Its geometry gave no triangles.",
  "ifc.geometryHung": ({ seconds }: { seconds: number }) => `Its geometry was not finished after ${seconds} s.`,
  "ifc.geometryCrashed": "Its geometry crashed the geometry engine.",
  "ifc.lostSolid": "One of its solids could not be drawn.",
  "ifc.uncutOpening": "One of its openings could not be cut, and is drawn filled.",
  "ifc.uncutShape": "A cut in its shape could not be made, so too much of it is drawn.",
  "ifc.damagedSolid": "One of its solids breaks the rules of IFC, and may be drawn wrongly.",
} satisfies Catalogue;
