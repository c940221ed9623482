import { join } from "node:path";
import { temporaryFolder } from "@/bench/support/measure-process";
import { groupBy } from "@/core/collections";
import { readObjectList } from "@/core/models/object-list";
import { BuildFolder } from "@/workers/build/build-folder";
import { bakeSchedule } from "@/workers/build/build-model";

/** The keys of each storey, from the ground up. Storey n is under way from date n, and stands from date n + 1. */
export async function readStoreys(buildDir: string): Promise<string[][]> {
  const { objects, storeys } = await readObjectList(new BuildFolder(buildDir).read);
  const elements = objects.filter(({ kind, box }) => kind === "element" && box);
  const byElevation = groupBy(elements, ({ storey }) => Math.round(storeys[storey ?? -1]?.elevation ?? 0));
  return [...byElevation].sort(([a], [b]) => a - b).map(([, own]) => own.map(({ key }) => key));
}

/** Runs in the page. */
export function setSchedule(storeys: string[][]): void {
  const values = [{ present: false }, { color: 0x8a4fff }, {}];
  const objects = storeys.flatMap((keys, storey) => {
    const steps = { keys: [-Infinity, storey, storey + 1], values };
    return keys.map((key) => [key, steps] as const);
  });
  viewer.setVariant("schedule", { models: new Map([["model", { objects: new Map(objects) }]]) });
}

/** Builds the original form with the same schedule, and returns its folder. */
export async function bakeStoreys(buildDir: string, storeys: string[][]): Promise<string> {
  const outDir = join(temporaryFolder(), "original");
  const presences = storeys.flatMap((keys, storey) =>
    keys.map((key) => [key, { keys: [storey], values: [1] }] as const),
  );
  await bakeSchedule({ buildDir, outDir, presences });
  return outDir;
}
