import type { Vec3 } from "@/core/geometry/frames";
import { SAMPLE_CRANE_BASE } from "@/workers/sample/sample-tasks";
import { ALUMINIUM, CONCRETE } from "./finishes";
import { ModelAuthor } from "./model-author";
import { box, type Finish } from "./solids";

const YELLOW: Finish = { name: "Painted steel", color: 0xe8b219 };
const HEIGHT = 24;

const PARTS: [name: string, finish: Finish, min: Vec3, max: Vec3][] = [
  ["Crane base", CONCRETE, [-1.5, -1.5, 0], [1.5, 1.5, 0.8]],
  ["Crane mast", YELLOW, [-0.5, -0.5, 0.8], [0.5, 0.5, HEIGHT + 3]],
  ["Crane jib", YELLOW, [-0.35, -21, HEIGHT], [0.35, 7, HEIGHT + 0.7]],
  ["Crane counterweight", CONCRETE, [-0.8, 4.5, HEIGHT - 1.6], [0.8, 7, HEIGHT]],
  ["Crane cab", ALUMINIUM, [0.5, -1.4, HEIGHT - 1.9], [1.8, 0.4, HEIGHT]],
  ["Crane rope", ALUMINIUM, [-0.04, -15.04, HEIGHT - 4], [0.04, -14.96, HEIGHT]],
  ["Crane hook", ALUMINIUM, [-0.25, -15.25, HEIGHT - 4.7], [0.25, -14.75, HEIGHT - 4]],
];

export function writeCrane(): string {
  const author = new ModelAuthor("Crane");
  for (const [name, material, min, max] of PARTS) {
    const type = { entity: "IfcTransportElement", name: `${name} type`, predefinedType: "CRANEWAY", material };
    author.add(type, { name, storey: 0, at: SAMPLE_CRANE_BASE, solids: [box(material, min, max)] });
  }
  return author.finish();
}
