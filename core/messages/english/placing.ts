import { counted } from "@/core/counted";
import type { Catalogue } from "../wording";

interface InFile {
  readonly path: string;
  readonly count: number;
}

export const PLACING_MESSAGES = {
  "placing.untested": ({ path, count }: InFile) =>
    `${path}: ${counted(count, "object has", "objects have")} no usable geometry, and went untested.`,
  "placing.incomplete": ({ path, count }: InFile) =>
    `${path}: ${counted(count, "object lacks", "objects lack")} a solid or a cut, so clashes may be missed or false.`,
  "placing.differentMaps": ({ first, second }: { first: string; second: string }) =>
    `The models are on different maps, ${first} and ${second}. Their coordinates are taken as they are, so they may not line up.`,
  "placing.farApart": ({ metres }: { metres: number }) =>
    `The models are ${(metres / 1000).toLocaleString("en", { maximumFractionDigits: 1 })} km apart, so nothing can clash. One may lack a map conversion.`,
} satisfies Catalogue;
