import { writeFile } from "node:fs/promises";
import { test } from "@playwright/test";
import { type Client, uploadModel } from "@/server/testing/client";

// A model of a few plain boxes, each in a colour of its own, so that a test can tell from pixels what is drawn.

export interface Block {
  name: string;
  color: number;
  min: [number, number, number];
  max: [number, number, number];
  type?: "space" | "opening";
}

export const FLOOR: Block = { name: "Floor", color: 0x909090, min: [-1, -1, -0.2], max: [12, 8, 0] };
export const WALL: Block = { name: "Wall", color: 0xff0000, min: [0, 0, 0], max: [4.321, 0.3, 3] };
export const PIER: Block = { name: "Pier", color: 0x00ff00, min: [6, 0, 0], max: [7.5, 1.5, 3] };
/** Behind the wall, seen from the south. */
export const CHEST: Block = { name: "Chest", color: 0xffff00, min: [1, 4, 0], max: [3, 6, 1] };
/** On the upper storey. */
export const TANK: Block = { name: "Tank", color: 0xff00ff, min: [9, 5, 3.8], max: [11, 7, 5] };
export const ROOM: Block = { name: "Room", color: 0x00ffff, min: [9, 0, 0], max: [11, 2, 2.5], type: "space" };
export const HATCH: Block = {
  name: "Hatch",
  color: 0x00ffff,
  min: [4, 5, -0.5],
  max: [5.5, 6.5, 1.5],
  type: "opening",
};
export const BLOCKS = [FLOOR, WALL, PIER, CHEST, TANK, ROOM, HATCH];

const STOREYS = { "Ground floor": 0, "Upper floor": 3.8 };

export const keyOf = ({ name }: { name: string }, series = "0") =>
  `${series}${name.replaceAll(" ", "")}`.padEnd(22, "0");

export const middleOf = ({ min, max }: Block) => min.map((low, axis) => (low + max[axis]) / 2);

export function shifted(block: Block, offset: number[]): Block {
  const shift = (corner: number[]) => corner.map((value, axis) => value + offset[axis]) as Block["min"];
  return { ...block, min: shift(block.min), max: shift(block.max) };
}

/** Another `series` gives every object a new GlobalId, as a careless export does. */
export function blocksIfc(blocks: Block[], series = "0") {
  const lines: string[] = [];
  const add = (entity: string) => `#${lines.push(`#${lines.length + 1}=${entity};`)}`;
  const reals = (values: number[]) => values.map((value) => value.toFixed(6)).join();
  const root = (name: string) => `'${keyOf({ name }, series)}',$,'${name}',$`;
  const axesAt = (point: number[]) => add(`IFCAXIS2PLACEMENT3D(${add(`IFCCARTESIANPOINT((${reals(point)}))`)},$,$)`);
  const placeAt = (point: number[]) => add(`IFCLOCALPLACEMENT($,${axesAt(point)})`);

  const context = add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,${axesAt([0, 0, 0])},$)`);
  const units = add(`IFCUNITASSIGNMENT((${add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")}))`);
  const project = add(`IFCPROJECT(${root("Blocks")},$,$,$,(${context}),${units})`);
  const storeys = Object.entries(STOREYS).map(([name, z]) =>
    add(`IFCBUILDINGSTOREY(${root(name)},$,${placeAt([0, 0, z])},$,$,.ELEMENT.,${reals([z])})`),
  );
  add(`IFCRELAGGREGATES(${root("Storeys")},${project},(${storeys}))`);

  for (const block of blocks) {
    const { name, color, min, max, type } = block;
    const [width, depth, height] = max.map((high, axis) => high - min[axis]);
    const profile = add(
      `IFCRECTANGLEPROFILEDEF(.AREA.,$,${add(`IFCAXIS2PLACEMENT2D(${add("IFCCARTESIANPOINT((0.,0.))")},$)`)},${reals([width, depth])})`,
    );
    const solid = add(
      `IFCEXTRUDEDAREASOLID(${profile},${axesAt([width / 2, depth / 2, 0])},${add("IFCDIRECTION((0.,0.,1.))")},${reals([height])})`,
    );
    const rgb = add(`IFCCOLOURRGB($,${reals([16, 8, 0].map((bits) => ((color >> bits) & 255) / 255))})`);
    add(
      `IFCSTYLEDITEM(${solid},(${add(`IFCSURFACESTYLE($,.BOTH.,(${add(`IFCSURFACESTYLESHADING(${rgb},0.)`)}))`)}),$)`,
    );
    const shape = add(
      `IFCPRODUCTDEFINITIONSHAPE($,$,(${add(`IFCSHAPEREPRESENTATION(${context},'Body','SweptSolid',(${solid}))`)}))`,
    );
    const product = `${root(name)},$,${placeAt(min)},${shape}`;
    if (type === "space") add(`IFCSPACE(${product},$,.ELEMENT.,$,$)`);
    else if (type === "opening") add(`IFCOPENINGELEMENT(${product},$,$)`);
    else {
      const element = add(`IFCBUILDINGELEMENTPROXY(${product},$,$)`);
      add(
        `IFCRELCONTAINEDINSPATIALSTRUCTURE(${root(`In ${name}`)},(${element}),${storeys[min[2] < STOREYS["Upper floor"] ? 0 : 1]})`,
      );
    }
  }
  const header = ["FILE_DESCRIPTION((''),'2;1');", "FILE_NAME('','',(''),(''),'','','');", "FILE_SCHEMA(('IFC4'));"];
  return ["ISO-10303-21;", "HEADER;", ...header, "ENDSEC;", "DATA;", ...lines, "ENDSEC;", "END-ISO-10303-21;"].join(
    "\n",
  );
}

/** With a model, the blocks become its next revision. */
export async function uploadBlocks(
  client: Client,
  projectId: string,
  blocks = BLOCKS,
  { modelId = undefined as string | undefined, series = "0" } = {},
) {
  const path = test.info().outputPath("Blocks.ifc");
  await writeFile(path, blocksIfc(blocks, series));
  return uploadModel(client, projectId, path, modelId);
}
