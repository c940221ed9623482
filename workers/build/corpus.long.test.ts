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
  for (const [file, objects, , min, max] of reference.map((line) => line.split("\t"))) {
    test(`${file} has the objects and the extent that web-ifc alone gives it`, async () => {
      const { summary } = await built(file.slice("ifc/".length));
      expect(summary).toMatchObject({ objects: Number(objects), incomplete: [] });
      // web-ifc misplaces what stands along an alignment.
      if (file.includes("railway")) return;
      const expected = min ? `${min},${max}`.split(",").map((value) => expect.closeTo(Number(value), 1.7)) : null;
      expect(summary.bounds && [...summary.bounds.min, ...summary.bounds.max]).toEqual(expected);
    });
  }

  test.each([
    ["3CmqzHr1n5tPa_E1tMxXX8", [453169.119, 4539311.912, 45.359]],
    ["2lACRunvr0UgQ38bbinCxK", [479543.095, 4554245.739, 120.353]],
  ])("the signalling object %s stands where its alignment puts it", async (globalId, origin) => {
    const { objects } = await built("fed-rfi-railway/RFI-signalling.zip");
    const { placement } = objects.find((object) => object.globalId === globalId);
    expect([...placement.slice(12, 15)]).toEqual(origin.map((value) => expect.closeTo(value, 2)));
  });

  test("a window is its body, without its clearance", async () => {
    const { objects } = await built("revisions/creative-freedom_r2.ifc");
    // Its Body has two face sets, and its Clearance a third.
    expect(objects.find(({ globalId }) => globalId === "3V3mWEn793HQ4_Zs2u3oU$").body.parts).toHaveLength(2);
  });

  test("frames that their openings remove entirely are no fault", async () => {
    const { summary } = await built("fed-schependomlaan/ROOT-houten_kozijnen.ifczip");
    expect(summary.skipped).toEqual([]);
  });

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
