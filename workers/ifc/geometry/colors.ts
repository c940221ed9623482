import { memoize } from "@/core/memoize";
import type { ObjectKind } from "@/core/models/model-geometry";
import { Links } from "../relations";
import type { Entity, StepFile } from "../step/step-file";
import type { Row } from "../step/step-index";

/** For what the file gives no colour. The first pattern that matches the type decides. */
const TYPE_COLORS: readonly [RegExp, number][] = [
  [/^IfcWindow|^IfcCurtainWall/, 0xa9cbe080],
  [/^IfcDoor|^IfcFurni/, 0xb99b76ff],
  [/^IfcSpatialZone/, 0x9fb8d030],
  [/^IfcRoof/, 0xa86a58ff],
  [/^IfcSite|^IfcGeographic|^IfcEarthworks/, 0x9db383ff],
  [/^IfcSlab|^IfcFooting|^IfcPile|^IfcStair|^IfcRamp/, 0xbfbfbaff],
  [/^IfcBeam|^IfcColumn|^IfcMember|^IfcPlate|^IfcRailing/, 0xa3a8adff],
  [/^IfcFlow|^IfcDuct|^IfcPipe|^IfcCable|^IfcAirTerminal/, 0x8fa9c2ff],
];
const NEUTRAL = 0xdcdad3ff;

export const KIND_COLORS: Partial<Record<ObjectKind, number>> = { space: 0x5b9bd540, opening: 0xe8935a60 };

/** From shares of one to 0xRRGGBBAA. */
export function packColor(rgb: readonly number[], opacity: number): number {
  const byte = (share: number): number => Math.round(255 * Math.min(1, Math.max(0, share || 0)));
  return [...rgb, opacity].reduce((packed, share) => packed * 256 + byte(share), 0);
}

export function unpackColor(color: number): number[] {
  return [24, 16, 8, 0].map((shift) => ((color >>> shift) & 255) / 255);
}

const MOST_STEPS = 8;

/** Gives the surface colour of a material or a style, if it has one. */
export function materialColors(file: StepFile): (row: Row) => number | null {
  const appearances = new Links(file, ["IFCMATERIALDEFINITIONREPRESENTATION"], 3, 2);

  /** Follows references from usage to set, layer, material, style and shading, and takes the first colour met. */
  function search(entity: Entity, steps: number): number | null {
    if (entity.type === "IFCSURFACESTYLERENDERING" || entity.type === "IFCSURFACESTYLESHADING") {
      const rgb = entity.child(0);
      return rgb
        ? packColor(
            [1, 2, 3].map((at) => rgb.number(at) ?? 0),
            1 - (entity.number(1) ?? 0),
          )
        : null;
    }
    if (steps > MOST_STEPS || !/MATERIAL|STYLE/.test(entity.type)) return null;
    const rows =
      entity.type === "IFCMATERIAL" ? appearances.all(entity.row) : entity.values.flatMap((_, at) => entity.refs(at));
    for (const row of rows) {
      const color = row === entity.row ? null : search(file.entity(row), steps + Number(entity.type !== "IFCMATERIAL"));
      if (color !== null) return color;
    }
    return null;
  }

  return memoize((row: Row) => search(file.entity(row), 0));
}

/** Gives the colour of an object whose geometry has no style: its material's, or else one for its type. */
export function objectColors(file: StepFile): (type: string, material: Row | undefined) => number {
  const ofMaterial = materialColors(file);
  const ofType = memoize((type: string) => TYPE_COLORS.find(([pattern]) => pattern.test(type))?.[1] ?? NEUTRAL);
  return (type, material) => (material === undefined ? null : ofMaterial(material)) ?? ofType(type);
}
