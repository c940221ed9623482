import { WebIO } from "@gltf-transform/core";
import { ALL_EXTENSIONS } from "@gltf-transform/extensions";
import { validateBytes } from "gltf-validator";
import { MeshoptDecoder } from "meshoptimizer/decoder";
import { beforeAll, describe, expect, it } from "vitest";
import { packContainer, unpackContainer } from "@/core/hdlod/container";
import { decodeTile } from "@/core/hdlod/decode-tile";
import { parseSkeleton } from "@/core/hdlod/skeleton";
import { scratchDirectory } from "@/server/testing/scratch";
import { COLORS, objectOf, partOf, ringField, sceneBuilder } from "./testing/scenes";
import type { OpenTileset } from "./testing/tileset";

const build = sceneBuilder(scratchDirectory());
const WARNING = 1;

async function complaintsAbout(bytes: Uint8Array) {
  const { issues } = await validateBytes(new Uint8Array(bytes));
  return issues.messages.filter(({ severity }: { severity: number }) => severity <= WARNING);
}

describe("the stored format", () => {
  let tileset: OpenTileset;
  beforeAll(async () => {
    tileset = await build([
      ...ringField(6, 6),
      ...[1, 2].map((at) => objectOf(`mirrored ${at}`, partOf("pipe", { at: [at, 0, 0], size: [-1, 1, 1] }))),
      objectOf("Glas ß", partOf("ball", { color: COLORS.glass })),
      objectOf("wall", partOf("cube", { size: [9, 0.2, 3], color: COLORS.red })),
    ]);
  });

  it("passes gltf-validator, as stored and with its buffers unpacked by another library", async () => {
    const io = new WebIO()
      .registerExtensions(ALL_EXTENSIONS)
      .registerDependencies({ "meshopt.decoder": MeshoptDecoder });
    await MeshoptDecoder.ready;
    for (const { tile } of tileset.clusters) {
      expect(await complaintsAbout(tileset.read(tile))).toEqual([]);
      const document = await io.readBinary(new Uint8Array(tileset.read(tile)));
      document.disposeExtension("EXT_meshopt_compression");
      expect(await complaintsAbout(await io.writeBinary(document))).toEqual([]);
    }
  });

  it("keeps keys that are not ASCII", async () => {
    expect((await tileset.tileOf(tileset.leaves[0])).keys).toContain("Glas ß");
  });

  const retagged = (kind: string | undefined) => {
    const { json, binary } = unpackContainer<{ extras: object }>("glTF", tileset.read(tileset.root.tile));
    const whole = JSON.parse(tileset.read("tileset.json").toString());
    return {
      tags: [json.extras, whole.extras],
      tile: packContainer("glTF", { ...json, extras: { ...json.extras, kind } }, [binary]),
      tileset: { ...whole, extras: { ...whole.extras, kind } },
    };
  };

  it("tags tiles and tilesets with their kind, and reads those without a tag as plain", async () => {
    const untagged = retagged(undefined);
    expect(untagged.tags).toMatchObject([{ kind: "plain" }, { kind: "plain" }]);
    expect(await decodeTile(untagged.tile)).toEqual(await tileset.tileOf(tileset.root));
    expect(parseSkeleton(untagged.tileset).kind).toBe("plain");
  });

  it.each(["hologram", "constructor"])("names the unknown kind %s when it refuses it", async (kind) => {
    const message = `tiles of the kind "${kind}", which this version of Snagline cannot read`;
    await expect(decodeTile(retagged(kind).tile)).rejects.toThrow(message);
    expect(() => parseSkeleton(retagged(kind).tileset)).toThrow(message);
  });

  it("refuses a tile that is cut short, and a tileset of another format", async () => {
    await expect(decodeTile(tileset.read(tileset.root.tile).subarray(0, 500))).rejects.toThrow("cut short");
    const json = JSON.parse(tileset.read("tileset.json").toString());
    expect(() => parseSkeleton({ ...json, extras: { ...json.extras, format: 0 } })).toThrow("Build the model again");
  });
});
