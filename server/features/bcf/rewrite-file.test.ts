import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { DEFAULT_LIMITS } from "@/core/limits";
import { inEnglish } from "@/core/messages/message";
import { runCli } from "@/server/testing/run-cli";
import { scratchDirectory } from "@/server/testing/scratch";
import { rewriteBcfFile } from "./rewrite-file";
import { bcfOf, commentXml, guid, markupXml, PNG, pointXml, viewXml, zipOf } from "./testing/example-file";
import { readBcfFile } from "./testing/read-file";

const folder = scratchDirectory();
const output = join(folder, "out.bcf");
let files = 0;

function saved(bytes: Uint8Array) {
  const path = join(folder, `${files++}.bcf`);
  writeFileSync(path, bytes);
  return path;
}

const MARKUP = markupXml(1, { title: "Tür", after: commentXml(9, "Geprüft", "2024-03-02T08:00:00Z") });
const VIEW = viewXml({ fieldOfView: 90, more: pointXml([0, 0, 1.5]) });
const CLEAN = bcfOf([MARKUP], { [`${guid(1)}/viewpoint.bcfv`]: VIEW, [`${guid(1)}/snapshot.png`]: PNG });

describe("reading a BCF file", () => {
  it.each([
    ["zipped with its folder, on a Mac", (name: string) => `Export/${guid(1)}/${name}`, (text: string) => text],
    [
      "with backslashes and in upper case",
      (name: string) => `${guid(1)}\\${name.toUpperCase()}`,
      (text: string) => text,
    ],
    [
      "in UTF-16",
      (name: string) => `${guid(1)}/${name}`,
      (text: string) => iconv.encode(text, "utf16le", { addBOM: true }),
    ],
    [
      "with decimal commas, braces and unknown elements",
      (name: string) => `${guid(1)}/${name}`,
      (text: string) =>
        text
          .replaceAll(">1.5<", ">1,5<")
          .replace(guid(1), `{${guid(1)}}`)
          .replace("<Title>", "<Extra><A/></Extra>$&"),
    ],
  ])("%s gives the same as a clean one", async (_name, pathOf, encode) => {
    const entries = {
      [pathOf("markup.bcf")]: encode(MARKUP),
      [pathOf("viewpoint.bcfv")]: encode(VIEW),
      [pathOf("snapshot.png")]: PNG,
    };
    const file = await readBcfFile(saved(zipOf({ ...entries, "__MACOSX/x/markup.bcf": "junk" })));
    expect(file).toMatchObject({ topics: (await readBcfFile(saved(CLEAN))).topics, damaged: [], warnings: [] });
    expect(file.topics[0]).toMatchObject({ title: "Tür", pin: [0, 0, 1.5] });
  });

  it("takes a viewpoint and its picture that the markup does not name, and says so", async () => {
    const { topics, warnings } = await readBcfFile(join(import.meta.dirname, "testing/unlisted-viewpoint.bcf"));
    expect(topics[0].viewpoints).toMatchObject([
      { guid: "00000007-2222-4333-8444-555555555555", snapshot: expect.any(String) },
    ]);
    expect(warnings.map(inEnglish)).toEqual([expect.stringContaining("does not name the viewpoint")]);
  });

  it("takes an unnamed viewpoint beside a named one, unless it is a copy", async () => {
    const markup = markupXml(1, { after: `<Viewpoints Guid="${guid(2)}"><Viewpoint>a.bcfv</Viewpoint></Viewpoints>` });
    const parts = { "a.bcfv": VIEW, "viewpoint.bcfv": VIEW, "Viewpoint_2.BCFV": viewXml(), "Snapshot_2.jpg": PNG };
    const inFolder = Object.entries(parts).map(([name, content]) => [`${guid(1)}/${name}`, content]);
    const { topics } = await readBcfFile(saved(bcfOf([markup], Object.fromEntries(inFolder))));
    expect(topics[0].viewpoints).toMatchObject([{ snapshot: null }, { snapshot: expect.any(String) }]);
  });

  it("names what it leaves out: an ambiguous date, a broken viewpoint, a snapshot that is no picture", async () => {
    const parts = { [`${guid(1)}/viewpoint.bcfv`]: "<V", [`${guid(1)}/snapshot.png`]: "<svg/>" };
    const { topics, warnings } = await readBcfFile(
      saved(bcfOf([markupXml(1, { inside: "<DueDate>01/02/2025</DueDate>" })], parts)),
    );
    expect(topics).toMatchObject([{ dueDate: null, viewpoints: [] }]);
    expect(warnings.map(inEnglish).join()).toMatch(
      /viewpoint.bcfv cannot be read.*neither a PNG.*DueDate "01\/02\/2025"/,
    );
  });

  it("refuses a file past a limit, also where its headers understate its size", async () => {
    const large = Buffer.from(bcfOf([markupXml(1, { inside: " ".repeat(100_000) })]));
    const limits = { ...DEFAULT_LIMITS, bcfBytes: 50_000 };
    await expect(readBcfFile(saved(large), limits)).rejects.toThrow(/limit of 48.8 kB/);
    large.writeUInt32LE(10, large.lastIndexOf("PK\x01\x02") + 24);
    await expect(readBcfFile(saved(large), limits)).rejects.toThrow(/limit of 48.8 kB/);
    const two = saved(bcfOf([markupXml(1), markupXml(2)]));
    await expect(readBcfFile(two, { ...DEFAULT_LIMITS, bcfTopics: 1 })).rejects.toThrow(/2 topics; the limit is 1/);
  });
});

describe("writing a BCF file", () => {
  it("names 2.1's first pair as strict readers expect, and backs the camera off to a legal angle", async () => {
    await rewriteBcfFile(saved(CLEAN), output, "2.1", DEFAULT_LIMITS);
    const names = ["", "snapshot.png", "viewpoint.bcfv", "markup.bcf"].map((name) => `${guid(1)}/${name}`);
    expect(Object.keys(unzipSync(readFileSync(output)))).toEqual([
      "bcf.version",
      "project.bcfp",
      "extensions.xsd",
      "snagline.json",
      ...names,
    ]);
    const [{ pin, viewpoints }] = (await readBcfFile(output)).topics;
    expect(pin).toEqual([0, 0, 1.5]);
    expect(viewpoints[0].viewpoint.camera).toMatchObject({
      fieldOfView: 60,
      position: [0, expect.closeTo(-20 * Math.sqrt(3)), 1.5],
    });
  });

  it("carries a viewpoint's date and schedule in a file of our own", async () => {
    const moment = { date: 1_700_000_000, schedule: { id: randomUUID(), view: "actual" } };
    const extras = JSON.stringify({ version: 1, viewpoints: { [guid(5)]: moment } });
    const markup = markupXml(1, { after: `<Viewpoints Guid="${guid(5)}"><Viewpoint>a.bcfv</Viewpoint></Viewpoints>` });
    const file = bcfOf([markup], { [`${guid(1)}/a.bcfv`]: VIEW, [`${guid(1)}/snagline.json`]: extras });
    await rewriteBcfFile(saved(file), output, "3.0", DEFAULT_LIMITS);
    expect((await readBcfFile(output)).topics[0].viewpoints[0].viewpoint).toMatchObject(moment);
  });

  it("gives 3.0 the camera that it needs, and says what it filled in and what it could not", async () => {
    const file = bcfOf([markupXml(1)], {
      [`${guid(1)}/viewpoint.bcfv`]: VIEW.replace(/<Persp.*PerspectiveCamera>/s, ""),
    });
    const { warnings } = await rewriteBcfFile(saved(file), output, "3.0", DEFAULT_LIMITS);
    expect(warnings.join()).toMatch(/no snapshot.*no camera/);
    expect(strFromU8(unzipSync(readFileSync(output))[`${guid(1)}/viewpoint.bcfv`])).toContain("<PerspectiveCamera>");
  });
});

describe("snagline bcf", { timeout: 60_000 }, () => {
  it("prints its counts as JSON, and may write over its input", async () => {
    const path = saved(CLEAN);
    const { status, stdout } = await runCli(["bcf", path, "--out", path, "--bcf-version", "3.0", "--json"]);
    expect([status, JSON.parse(stdout)]).toEqual([0, { topics: 1, comments: 1, viewpoints: 1, warnings: [] }]);
    expect((await readBcfFile(path)).version).toBe("3.0");
  });

  it("ends with status 2 and one line for a file that is cut short, and writes nothing", async () => {
    const unwritten = join(folder, "unwritten.bcf");
    const { status, stderr } = await runCli(["bcf", saved(CLEAN.subarray(0, 300)), "--out", unwritten]);
    expect([status, stderr]).toEqual([2, "snagline: This is not a BCF file: it is not a zip, or it is cut short.\n"]);
    expect(existsSync(unwritten)).toBe(false);
  });
});
