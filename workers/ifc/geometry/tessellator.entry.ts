import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";
import type * as WebIfc from "web-ifc";
import { memoize } from "@/core/memoize";
import type { BodyPart } from "@/core/models/model";
import type { Shape } from "@/core/models/model-geometry";
import type { Transform } from "@/core/models/transform";
import { packColor } from "./colors";
import type { Reply, Request, Tessellation, TypeFacts } from "./protocol";
import { weld } from "./weld";

// `import` would scan its 6 MB for exports first, which takes as long again as loading it.
const webIfc: typeof WebIfc = createRequire(import.meta.url)("web-ifc");
const api = new webIfc.IfcAPI();
await api.Init();
api.SetLogLevel(webIfc.LogLevel.LOG_LEVEL_OFF);

const reply = (message: Reply): void => parentPort?.postMessage(message);

function digest(first: NodeJS.ArrayBufferView, second: NodeJS.ArrayBufferView): string {
  return createHash("sha1").update(first).update(second).digest("hex").slice(0, 24);
}

/** Exporters put newer entities into older schemas, so the file's own is only the first to be asked. */
function describeType(schema: string, type: string): TypeFacts {
  const code = api.GetTypeCodeFromName(type);
  const own = webIfc.SchemaNames.findIndex((names) => names?.includes(schema));
  const schemaWithIt = (supertype: number): number | undefined =>
    [own, 3, 2, 1].find((id) => webIfc.InheritanceDef[id][supertype].includes(code));
  const productSchema = schemaWithIt(webIfc.IFCPRODUCT);
  const home = productSchema ?? schemaWithIt(webIfc.IFCPROPERTYSETDEFINITION);
  const name = api.GetNameFromTypeCode(code);
  const fields = home === undefined ? [] : Object.keys(webIfc.FromRawLineData[home][code]([]));
  return {
    name: name.toUpperCase() === type ? name : type,
    isProduct: productSchema !== undefined,
    attributes: fields.filter((field) => field !== "expressID" && field !== "type"),
  };
}

const sentShapes = new Set<string>();

/** By the hash of web-ifc's output, which repeats for every use of a mapped shape. Null where nothing is left. */
const shapeHashOf = memoize((_raw: string, make: () => Shape, unsent: Map<string, Shape>): string | null => {
  const shape = make();
  if (shape.indices.length === 0) return null;
  const hash = digest(shape.positions, shape.indices);
  if (!sentShapes.has(hash)) unsent.set(hash, shape);
  sentShapes.add(hash);
  return hash;
});

/** web-ifc's matrix goes from the file's unit to metres, and turns Y up. Ours goes from metres, and keeps Z up. */
function zUp(flat: readonly number[], metresPerUnit: number): Transform {
  const matrix = new Float64Array(16);
  for (let at = 0; at < 16; at += 4) {
    const divisor = at < 12 ? metresPerUnit : 1;
    matrix.set([flat[at] / divisor + 0, -flat[at + 2] / divisor + 0, flat[at + 1] / divisor + 0, flat[at + 3]], at);
  }
  return matrix;
}

function tessellate(model: number, id: number, metresPerUnit: number): Tessellation {
  const parts: BodyPart[] = [];
  const shapes = new Map<string, Shape>();
  api.StreamMeshes(model, [id], ({ geometries }) => {
    for (let index = 0; index < geometries.size(); index++) {
      const { geometryExpressID, geomType, flatTransformation, hasColor, color } = geometries.get(index);
      if (geomType !== webIfc.GEOM_TRIANGLES || !flatTransformation.every(Number.isFinite)) continue;
      const geometry = api.GetGeometry(model, geometryExpressID);
      const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      const corners = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
      geometry.delete();
      const shape = shapeHashOf(digest(vertices, corners), () => weld(vertices, corners, metresPerUnit), shapes);
      if (!shape) continue;
      const matrix = zUp(flatTransformation, metresPerUnit);
      parts.push({ shape, matrix, color: hasColor ? packColor([color.x, color.y, color.z], color.w) : null });
    }
  });
  return { parts, shapes };
}

function place(model: number, id: number, metresPerUnit: number): Transform {
  const matrix = api.GetWorldTransformMatrix(model, id);
  return Float64Array.from(matrix, (value, at) => (at >= 12 && at < 15 ? value * metresPerUnit : value));
}

parentPort?.on("message", (request: Request) => {
  if (request.kind === "types") {
    return reply(new Map(request.types.map((type) => [type, describeType(request.schema, type)])));
  }
  const model = api.OpenModel(request.excerpt);
  if (model < 0) throw new Error("web-ifc could not open the definition.");
  reply("opened");
  for (const id of request.ids) reply((request.kind === "body" ? tessellate : place)(model, id, request.metresPerUnit));
  api.CloseModel(model);
});
