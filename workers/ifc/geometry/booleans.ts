import { boxDiagonal } from "@/core/geometry/box";
import type { Box } from "@/core/geometry/frames";
import type { Operator } from "./engine/protocol";
import type { TessellatorPool } from "./engine/tessellator-pool";
import { type Boxed, boxed, isUncut, losesMaterial, overlap } from "./solids/check-cut";
import { type ExactMesh, facingOut } from "./solids/exact-mesh";

/** In metres. A tool that reaches no deeper than this only touches. */
const TOUCHING = 1e-5;
/** Beyond this, cutting one by one would take too long. */
const MOST_RETRIES = 64;
const EASIEST_SIZE = 16;

export interface Cut {
  /** Empty where the tools leave nothing. */
  readonly mesh: ExactMesh;
  /** The tools that could not be taken out of it. */
  readonly uncut: readonly Boxed[];
}

export const reaching = (base: Boxed, tools: readonly Boxed[]): Boxed[] =>
  tools.filter(({ box }) => overlap(base.box, box, TOUCHING));

/** web-ifc's tolerances suit a solid of some metres, so a small one is enlarged. Another size may work where one fails. */
function zoomsFor(box: Box): number[] {
  const zoom = 2 ** Math.max(0, Math.min(10, Math.round(Math.log2(EASIEST_SIZE / boxDiagonal(box)))));
  return [zoom, zoom * 64];
}

interface Attempt extends Cut {
  readonly hung?: boolean;
}

/** Tries each zoom until one works, and else gives the best result. */
async function cutAtOnce(pool: TessellatorPool, base: Boxed, tools: readonly Boxed[]): Promise<Attempt> {
  const meshes = tools.map(({ mesh }) => mesh);
  let best: Cut = { mesh: base.mesh, uncut: tools };
  for (const zoom of zoomsFor(base.box)) {
    const mesh = await pool.run({ kind: "boolean", operator: "DIFFERENCE", base: base.mesh, tools: meshes, zoom });
    if (mesh === "hung") return { ...best, hung: true };
    if (mesh === "crashed" || losesMaterial(base, tools, mesh)) continue;
    const uncut = tools.filter((tool) => isUncut(base, tool, mesh));
    if (uncut.length < best.uncut.length) best = { mesh, uncut };
    if (uncut.length === 0) break;
  }
  return best;
}

/** Takes the tools out of the base: all at once, and then one by one those for which that failed. */
export async function subtract(pool: TessellatorPool, solid: Boxed, tools: readonly Boxed[]): Promise<Cut> {
  const first = await cutAtOnce(pool, { ...solid, mesh: facingOut(solid.mesh) }, tools);
  if (first.hung || tools.length === 1 || first.uncut.length > MOST_RETRIES) return first;
  let { mesh } = first;
  const uncut: Boxed[] = [];
  for (const [at, tool] of first.uncut.entries()) {
    if (mesh.indices.length === 0) break;
    const next = await cutAtOnce(pool, boxed(mesh), [tool]);
    if (next.hung) return { mesh, uncut: [...uncut, ...first.uncut.slice(at)] };
    if (next.uncut.length > 0) uncut.push(tool);
    else mesh = next.mesh;
  }
  return { mesh, uncut };
}

/** Undefined where web-ifc fails. */
export async function combine(
  pool: TessellatorPool,
  operator: Exclude<Operator, "DIFFERENCE">,
  first: ExactMesh,
  second: ExactMesh,
): Promise<ExactMesh | undefined> {
  const [zoom] = zoomsFor(boxed(first).box);
  const mesh = await pool.run({ kind: "boolean", operator, base: facingOut(first), tools: [facingOut(second)], zoom });
  if (typeof mesh === "string") return undefined;
  return operator === "UNION" && [first, second].some((part) => losesMaterial(boxed(part), [], mesh))
    ? undefined
    : mesh;
}
