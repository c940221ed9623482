import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import sharp from "sharp";
import { beforeAll, describe, expect, it } from "vitest";
import { validateXML } from "xmllint-wasm";
import { BCF_VERSIONS } from "@/core/bcf/versions";
import { DEFAULT_LIMITS } from "@/core/limits";
import { corpusCases, corpusPath, describeCorpus } from "@/server/testing/corpus";
import { scratchDirectory } from "@/server/testing/scratch";
import { rewriteBcfFile } from "./rewrite-file";
import { readBcfFile } from "./testing/read-file";
import { bcfSchemaErrors } from "./testing/schema-errors";

const names = corpusCases(() =>
  readdirSync(corpusPath("bcf"), { recursive: true, encoding: "utf8" }).filter((name) => /\.bcf(zip)?$/.test(name)),
);
const read = (name: string) => readBcfFile(corpusPath("bcf", name));
const firstViewpoint = async (name: string) => (await read(name)).topics[0].viewpoints[0].viewpoint;

/** The topics without what the version cannot hold, or holds in another form. */
function comparable(topics, version) {
  const holdable = (camera) => {
    if (!camera || version === "3.0") return camera;
    const isLegal = camera.projection === "orthographic" || (camera.fieldOfView > 45 && camera.fieldOfView < 60);
    return isLegal ? { ...camera, aspect: 1 } : { direction: camera.direction, up: camera.up };
  };
  return topics.map((topic) => ({
    ...topic,
    serverAssignedId: version === "3.0" ? topic.serverAssignedId : null,
    documents: topic.documents
      .map(({ file, ...document }) => ({
        ...document,
        file: file && { ...file, guid: version === "3.0" && file.guid },
      }))
      .sort((a, b) => a.guid.localeCompare(b.guid)),
    viewpoints: topic.viewpoints.map(({ guid, snapshot, viewpoint }) => ({
      guid,
      hasSnapshot: snapshot !== null,
      ...viewpoint,
      selection: new Set(viewpoint.selection.map((component) => JSON.stringify(component))),
      camera: holdable(viewpoint.camera),
    })),
  }));
}

/** Counted in the raw XML, so that what the reader overlooked would show. */
function countRaw(path: string) {
  const text = Object.entries(unzipSync(readFileSync(path)))
    .filter(([name]) => /\.bcfv?$/.test(name))
    .map(([, bytes]) => strFromU8(bytes))
    .join("");
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  return {
    topics: count(/<Markup[ >]/g),
    comments: count(/<Comment Guid/g),
    cameras: count(/<CameraViewPoint>/g),
    lines: count(/<StartPoint>/g),
    planes: count(/<ClippingPlane>/g),
    bitmaps: count(/<Normal>/g),
    files: count(/<Filename>[^<]/g),
    globalIds: new Set(text.match(/IfcGuid="[^"]+"/g)),
  };
}

describeCorpus("the corpus of BCF files", () => {
  const folder = scratchDirectory();

  describe.each(BCF_VERSIONS)("written as %s", (version) => {
    const outputOf = (name: string) => join(folder, `${version}-${names.indexOf(name)}.bcf`);
    beforeAll(async () => {
      for (const name of names) await rewriteBcfFile(corpusPath("bcf", name), outputOf(name), version, DEFAULT_LIMITS);
    }, 120_000);

    it("is valid against the official schemas", async () => {
      expect(names.length).toBeGreaterThan(70);
      expect(
        await bcfSchemaErrors(
          names.map((name) => readFileSync(outputOf(name))),
          version,
        ),
      ).toEqual([]);
    }, 60_000);

    it.each(names)("loses nothing of %s", async (name) => {
      const [before, after] = [await read(name), await readBcfFile(outputOf(name))];
      expect(before.damaged).toEqual([]);
      expect(comparable(after.topics, version)).toEqual(comparable(before.topics, version));
      expect(countRaw(outputOf(name))).toEqual(countRaw(corpusPath("bcf", name)));
      for (const [list, values] of Object.entries(before.project.extensions)) {
        expect(after.project.extensions[list]).toEqual(expect.arrayContaining(values));
      }
    });

    it("opens in an independent reader", async () => {
      const { BcfReader } = createRequire(import.meta.url)(`@parametricos/bcf-js/dist/${version}`);
      for (const name of names) {
        const { topics } = await read(name);
        const isColored = topics.some(({ viewpoints }) => viewpoints.some(({ viewpoint }) => viewpoint.coloring[0]));
        // This reader knows colouring only in its 2.1 form, and throws on the form that the 3.0 schema requires.
        if (isColored && version === "3.0") continue;
        const reader = new BcfReader();
        await reader.read(readFileSync(outputOf(name)));
        const theirs = reader.project.markups.map(({ topic, viewpoints }) => [topic.guid, viewpoints.length]);
        const ours = topics.map(({ guid, viewpoints }) => [guid, viewpoints.length]);
        expect(theirs, name).toEqual(ours);
      }
    }, 60_000);

    it("has a folder entry for each topic, and no snapshot over 1,500 pixels", async () => {
      for (const name of names) {
        const entries = unzipSync(readFileSync(outputOf(name)));
        for (const [path, bytes] of Object.entries(entries)) {
          if (path.endsWith("/markup.bcf")) expect(Object.keys(entries)).toContain(path.replace("markup.bcf", ""));
          if (!path.includes("/snapshot")) continue;
          const { width, height } = await sharp(bytes).metadata();
          expect(Math.max(width, height)).toBeLessThanOrEqual(1500);
        }
      }
    });
  });

  it("writes a 2.1 extension schema that compiles and allows the file's own topics", async () => {
    const output = join(folder, "extended.bcf");
    await rewriteBcfFile(
      corpusPath("bcf/2.1/Markup/MaximumInformation/MaximumInformation.bcf"),
      output,
      "2.1",
      DEFAULT_LIMITS,
    );
    const entries = unzipSync(readFileSync(output));
    const markup = strFromU8(entries[Object.keys(entries).find((path) => path.endsWith("/markup.bcf"))]);
    const validate = (contents: string) =>
      validateXML({
        xml: { fileName: "markup.xml", contents },
        schema: { fileName: "extensions.xsd", contents: entries["extensions.xsd"] },
        preload: { fileName: "markup.xsd", contents: readFileSync(corpusPath("bcf/schemas/2.1/markup.xsd")) },
      });
    expect((await validate(markup)).errors).toEqual([]);
    expect((await validate(markup.replace(/<CreationAuthor>/, "$&x"))).valid).toBe(false);
  });

  it("takes a bitmap's height as millimetres where it would dwarf its view", async () => {
    const { bitmaps } = await firstViewpoint("2.0/Visualization/Bitmap/Bitmap.bcfzip");
    expect(bitmaps[0].height).toBeCloseTo(1.666, 3);
  });

  it("takes the type and status of a 1.0 topic from its latest comment, and its date and author from the first", async () => {
    const { version, topics } = await read("vendors/schependomlaan/Controle_staalconstructie_27-03-2015.bcfzip");
    expect(version).toBe("1.0");
    expect(topics.find(({ guid }) => guid.startsWith("05896083"))).toMatchObject({
      status: "BERNTS",
      type: null,
      author: "Ligtvoet Joep",
      createdAt: new Date("2015-03-27T07:14:53.147Z"),
    });
  });

  it("keeps the gaps of a topic without date or author, and warns when it fills them", async () => {
    expect((await read("vendors/dds-cad.bcfzip")).topics[0]).toMatchObject({ createdAt: null, author: null });
    const input = corpusPath("bcf/vendors/dds-cad.bcfzip");
    const { warnings } = await rewriteBcfFile(input, join(folder, "gaps.bcf"), "3.0", DEFAULT_LIMITS);
    expect(warnings.join()).toMatch(/no creation date.*no author/);
  });

  it.each([
    ["SingleVisibleSpace", false, 1],
    ["SingleInvisibleWall", true, 1],
    ["SelectedComponent", false, 4],
    ["ComponentColoring", false, 1],
    ["ComponentSelection", true, 0],
    ["Lines", true, 0],
  ])("reads the 2.0 flags of %s as its snapshot shows them", async (name, defaultVisible, exceptions) => {
    const { visibility } = await firstViewpoint(`2.0/Visualization/${name}/${name}.bcfzip`);
    expect([visibility.defaultVisible, visibility.exceptions.length]).toEqual([defaultVisible, exceptions]);
  });
});
