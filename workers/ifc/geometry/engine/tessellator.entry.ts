import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";
import type * as WebIfc from "web-ifc";
import { boxCenter } from "@/core/geometry/box";
import { boxOfPoints } from "@/core/geometry/mesh";
import { scale } from "@/core/geometry/vec3";
import { fromAxes, invert, multiply, scaling, type Transform, translation } from "@/core/models/transform";
import { inMetres } from "../axes";
import { type ExactMesh, merged, transformed } from "../solids/exact-mesh";
import { booleanExcerpt } from "./boolean-excerpt";
import type { Reply, Request, Requests, Results, TaskKind } from "./protocol";

// `import` would scan its 6 MB for exports first, which takes as long again as loading it.
const webIfc: typeof WebIfc = createRequire(import.meta.url)("web-ifc");
const api = new webIfc.IfcAPI();
await api.Init();
api.SetLogLevel(webIfc.LogLevel.LOG_LEVEL_OFF);

/** web-ifc gives a position and a normal for each vertex, and turns Y up. */
const STRIDE = 6;
const Z_UP = fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0], [0, 0, 0]);

function withModel<Result>(
  excerpt: Uint8Array,
  settings: WebIfc.LoaderSettings,
  use: (model: number) => Result,
): Result {
  // Its default is to set 64 MB aside for each file.
  const model = api.OpenModel(excerpt, { ...settings, TAPE_SIZE: 4 * excerpt.length + 2 ** 12 });
  if (model < 0) throw new Error("web-ifc could not open the definition.");
  const result = use(model);
  api.CloseModel(model);
  return result;
}

function meshOf(model: number, id: number, frame: Transform): ExactMesh {
  const meshes: ExactMesh[] = [];
  api.StreamMeshes(model, [id], ({ geometries }) => {
    for (let index = 0; index < geometries.size(); index++) {
      const { geometryExpressID, geomType, flatTransformation } = geometries.get(index);
      if (geomType !== webIfc.GEOM_TRIANGLES || !flatTransformation.every(Number.isFinite)) continue;
      const geometry = api.GetGeometry(model, geometryExpressID);
      const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
      geometry.delete();
      const positions = vertices.filter((_, at) => at % STRIDE < 3);
      meshes.push(transformed({ positions, indices }, multiply(frame, Float64Array.from(flatTransformation))));
    }
  });
  return merged(meshes);
}

function operate({ operator, base, tools, zoom }: Requests["boolean"]): ExactMesh {
  // Its tolerances are absolute, and hold only near the origin.
  const center = boxCenter(boxOfPoints(base.positions));
  const toEngine = multiply(scaling([zoom, zoom, zoom]), translation(scale(center, -1)));
  const [first, ...others] = [base, ...tools].map((mesh) => transformed(mesh, toEngine));
  const { excerpt, id } = booleanExcerpt(operator, first, others);
  return withModel(excerpt, {}, (model) => meshOf(model, id, multiply(invert(toEngine), Z_UP)));
}

function answer(request: Request): Results[TaskKind] {
  if (request.kind === "boolean") return operate(request);
  if (request.kind === "element") {
    return withModel(request.excerpt, { CIRCLE_SEGMENTS: request.chordsAnArc + 1 }, (model) =>
      meshOf(model, request.id, Z_UP),
    );
  }
  return withModel(request.excerpt, {}, (model) =>
    request.ids.map((id) => inMetres(Float64Array.from(api.GetWorldTransformMatrix(model, id)), request.metresPerUnit)),
  );
}

const reply = (message: Reply): void => parentPort?.postMessage(message);

reply("ready");
parentPort?.on("message", (request: Request) => {
  const started = performance.now();
  reply({ result: answer(request), ms: performance.now() - started });
});
