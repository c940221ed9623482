import { MeshoptEncoder } from "meshoptimizer/encoder";
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { groupBy } from "@/core/collections";
import { boxCenter, boxDiagonal } from "@/core/geometry/box";
import { boxOfPoints, compactMesh, connectedComponents, joinMeshes, type Mesh } from "@/core/geometry/mesh";
import { Component } from "./simplify";

/** Await this before a `ShapeCache` is used. */
export const meshToolsReady = Promise.all([MeshoptEncoder.ready, MeshoptSimplifier.ready]);

const reordered = new WeakMap<Mesh, Mesh>();

/** The same triangles, in the order that compresses best. */
export function inStripOrder(mesh: Mesh): Mesh {
  let result = reordered.get(mesh);
  if (!result) {
    const indices = mesh.indices.slice();
    const [places] = MeshoptEncoder.reorderMesh(indices, true, true);
    const sources = new Uint32Array(places.length);
    for (let vertex = 0; vertex < places.length; vertex++) {
      if (places[vertex] < places.length) sources[places[vertex]] = vertex;
    }
    result = compactMesh(
      mesh.positions,
      indices.map((place) => sources[place]),
    );
    reordered.set(mesh, result);
  }
  return result;
}

const MAX_LOOSE_COMPONENTS = 24;
const CLUMP_METRES = 0.5;

/** A rail clip may be hundreds of loose faces. Taken one by one, they would be worked on at each of its places. */
function clumpsOf(mesh: Mesh): Mesh[] {
  const components = connectedComponents(mesh);
  if (components.length <= MAX_LOOSE_COMPONENTS) return components;
  const clumps = groupBy(components, (component) => {
    const box = boxOfPoints(component.positions);
    if (boxDiagonal(box) > CLUMP_METRES) return component;
    return boxCenter(box)
      .map((value) => Math.round(value / CLUMP_METRES))
      .join();
  });
  return Array.from(clumps.values(), joinMeshes);
}

/** The shapes that one thread has in hand, with all that was derived from them. */
export class ShapeCache {
  private readonly entries = new Map<string, { mesh: Mesh; components?: Component[] }>();

  add(name: string, mesh: Mesh): void {
    this.entries.set(name, { mesh });
  }

  clear(): void {
    this.entries.clear();
  }

  meshOf(name: string): Mesh {
    return this.entryOf(name).mesh;
  }

  componentsOf(name: string): readonly Component[] {
    const entry = this.entryOf(name);
    entry.components ??= clumpsOf(entry.mesh).map((mesh) => new Component(mesh));
    return entry.components;
  }

  private entryOf(name: string): { mesh: Mesh; components?: Component[] } {
    const entry = this.entries.get(name);
    if (!entry) throw new Error(`The shape ${name} was not sent to this thread.`);
    return entry;
  }
}
