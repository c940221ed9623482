import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compareBuilds } from "@/core/edits/compare-builds";
import { boxCenter } from "@/core/geometry/box";
import { modelPoint, toProject } from "@/core/geometry/frames";
import { distance } from "@/core/geometry/vec3";
import { memoize } from "@/core/memoize";
import { listChanges } from "@/core/models/compare-models";
import { placementBetween } from "@/core/models/map-conversion";
import { matchObjects } from "@/core/models/match-objects";
import { corpusCases, corpusPath, describeCorpus } from "@/server/testing/corpus";
import { testBuilds } from "./testing/builds";

const { build } = testBuilds();
const built = memoize((file: string) => build(corpusPath("ifc", file)));
const reference = corpusCases(() =>
  readFileSync(corpusPath("ifc-reference.tsv"), "utf8").split("\n").slice(1).filter(Boolean),
);

describeCorpus("third-party models", () => {
  for (const [file, objects, triangles, min, max] of reference.map((line) => line.split("\t"))) {
    test(`${file} agrees with web-ifc alone`, async () => {
      const { summary } = await built(file.slice("ifc/".length));
      expect(summary.objects).toBe(Number(objects));
      // Triangles with a corner twice are dropped, and an opening is cut in its host's own frame.
      expect(Math.abs(summary.triangles - Number(triangles))).toBeLessThanOrEqual(0.01 * Number(triangles));
      const expected = min ? `${min},${max}`.split(",").map((value) => expect.closeTo(Number(value), 2)) : null;
      expect(summary.bounds && [...summary.bounds.min, ...summary.bounds.max]).toEqual(expected);
    });
  }

  test.each([
    ["non-latin/House-Renga.ifc", "Уровень 1"],
    ["non-latin/ac16_sjis.ifc", "1階"],
    ["non-latin/vectorworks_unicode.ifc", "1階 - Story"],
  ])("%s has the storey %s", async (file, name) => {
    expect((await built(file)).storeys.map((storey) => storey.name)).toContain(name);
  });

  test("the markers of two models with map conversions of their own meet", async () => {
    const pair = [await built("fed-pcert/Building-Architecture.ifc"), await built("fed-pcert/Infra-Road.ifc")];
    const [first, second] = pair.map(({ named, summary }) =>
      toProject(
        modelPoint(boxCenter(named("geo-reference").box)),
        placementBetween(summary.mapConversion, pair[0].summary.mapConversion),
      ),
    );
    expect(distance(first, second)).toBeLessThan(0.15);
  });

  test("a real revision has 73 objects added and 1 removed", async () => {
    const [before, after] = [
      await built("revisions/creative-freedom_r1.ifc"),
      await built("revisions/creative-freedom_r2.ifc"),
    ];
    const { added, removed } = listChanges(await compareBuilds(before.read, after.read));
    expect([added.length, removed.length]).toEqual([73, 1]);
  });

  test("most of a re-export with all new GlobalIds is matched", async () => {
    const [before, after] = [await built("revisions/GEELEN-V1_a.ifc"), await built("revisions/GEELEN-V1_b.ifc")];
    expect((await matchObjects(before.read, after.read)).size).toBeGreaterThan(0.9 * before.summary.objects);
  });
});
