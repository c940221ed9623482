import { memoize } from "@/core/memoize";
import type { Entity } from "../step/step-file";
import type { Row } from "../step/step-index";
import { materialColors, packColor } from "./colors";
import type { Definitions } from "./definitions";

const DEEPEST_OPERAND = 4096;
/** Where an item holds the one that it takes its style from, if it has none. */
const STYLED_THROUGH: Readonly<Record<string, number>> = {
  IFCBOOLEANRESULT: 1,
  IFCBOOLEANCLIPPINGRESULT: 1,
  IFCCSGSOLID: 0,
};

/** The colours that a file gives to single items and faces. */
export class ItemColors {
  private readonly ofStyle: (row: Row) => number | null;
  private aspectNames: Map<Row, string> | undefined;

  constructor(private readonly definitions: Definitions) {
    this.ofStyle = materialColors(definitions.file);
  }

  /** That of its surface style. */
  of(item: Row): number | null {
    const { file } = this.definitions;
    for (let row: Row | undefined = item, depth = 0; row !== undefined && depth < DEEPEST_OPERAND; depth++) {
      for (const styled of this.stylesOf(row, "IFCSTYLEDITEM")) {
        for (const style of styled.refs(1)) {
          const color = this.ofStyle(style);
          if (color !== null) return color;
        }
      }
      const inner: number | undefined = STYLED_THROUGH[file.typeOf(row)];
      row = inner === undefined ? undefined : file.entity(row).ref(inner);
    }
    return null;
  }

  /** From an IfcIndexedColourMap, by the number of the face. */
  ofFaces(item: Row): (number | null)[] | undefined {
    const [map] = this.stylesOf(item, "IFCINDEXEDCOLOURMAP");
    const list = map?.child(2)?.values[0];
    if (!Array.isArray(list)) return undefined;
    const palette = list.map((rgb) =>
      Array.isArray(rgb) && rgb.length === 3 ? packColor(rgb.map(Number), map.number(1) ?? 1) : null,
    );
    return map.numbers(3).map((index) => palette[index - 1] ?? null);
  }

  /** The name of the shape aspect that an item is in. A material constituent of that name gives it its colour. */
  aspectOf(item: Row): string | undefined {
    this.aspectNames ??= new Map(
      [...this.definitions.file.all("IFCSHAPEASPECT")].flatMap((aspect) =>
        aspect.children(0).flatMap((shape) => shape.refs(3).map((row) => [row, aspect.text(1)] as const)),
      ),
    );
    return this.aspectNames.get(item);
  }

  /** By name. Empty for a material that has no constituents, and in a file that has no shape aspects. */
  readonly ofConstituents = memoize((material: Row): ReadonlyMap<string, number> => {
    const { file } = this.definitions;
    const isUsable =
      file.typeOf(material) === "IFCMATERIALCONSTITUENTSET" && file.index.typeNames.includes("IFCSHAPEASPECT");
    return new Map(
      (isUsable ? file.entity(material).children(2) : []).flatMap((constituent) => {
        const color = this.ofStyle(constituent.row);
        return color === null ? [] : [[constituent.text(0), color] as const];
      }),
    );
  });

  private stylesOf(row: Row, type: string): Entity[] {
    const { file } = this.definitions;
    return (
      this.definitions
        .stylesOf(row)
        ?.filter((style) => file.typeOf(style) === type)
        .map((style) => file.entity(style)) ?? []
    );
  }
}
