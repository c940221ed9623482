import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { emptyExtensions, type Topic } from "@/core/bcf/topic";
import { derivedGuid } from "@/core/bcf/values";
import { type Picture, writeBcf } from "@/core/bcf/write-bcf";
import { projectPoint } from "@/core/geometry/frames";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { writeZip } from "@/server/features/bcf/write-zip";
import { SAMPLE_CLASHES, SAMPLE_PLACES } from "@/workers/sample/sample-places";

const PLACES = [...SAMPLE_CLASHES, ...Object.values(SAMPLE_PLACES)];
const HOUR_MS = 3600_000;
const REMARK =
  "The clearance here is less than the drawings ask for. Please check it with the engineer and say which part moves. ";

export const PLACE_COUNT = PLACES.length;

function topicAt(index: number): Topic {
  const { objects, camera, point } = PLACES[index % PLACES.length];
  const guid = derivedGuid("bench", index);
  const authored = (hours: number): Pick<Topic, "author" | "createdAt" | "modifiedBy" | "modifiedAt"> => ({
    author: `member-${(index + hours) % 12}@example.com`,
    createdAt: new Date(Date.UTC(2024, 0) + (index + hours) * HOUR_MS),
    modifiedBy: null,
    modifiedAt: null,
  });
  const viewpoint = { ...EMPTY_VIEWPOINT, camera, selection: objects.map(({ key }) => ({ key })) };
  return {
    guid,
    serverAssignedId: null,
    title: `${objects[0].name}: remark ${index + 1}`,
    description: REMARK.repeat(1 + (index % 4)),
    type: "Clash",
    status: ["Open", "In progress", "Resolved", "Closed"][index % 4],
    priority: ["High", "Normal", "Low"][index % 3],
    stage: null,
    labels: ["Structure"],
    assignedTo: `member-${index % 12}@example.com`,
    dueDate: null,
    index: null,
    ...authored(0),
    referenceLinks: [],
    files: [],
    snippet: null,
    documents: [],
    relatedGuids: [],
    comments: [1, 2, 3].map((hours) => ({
      guid: derivedGuid(guid, hours),
      text: REMARK,
      viewpointGuid: null,
      ...authored(hours),
    })),
    viewpoints: [{ guid: derivedGuid(guid, "view"), viewpoint, snapshot: null }],
    pin: projectPoint(point),
  };
}

/** Topics on the sample's models, each with three comments, a viewpoint and, where `pictures` has any, a snapshot. */
export async function makeBcf(folder: string, count: number, pictures: readonly Picture[]): Promise<Buffer> {
  const path = join(folder, "input.bcf");
  const topics = Array.from({ length: count }, (_, index) => topicAt(index));
  let made = 0;
  // Bytes after a picture's end are ignored by decoders, and make each a blob of its own, as real snapshots are.
  async function snapshotOf({ guid }: Topic): Promise<Picture | null> {
    const picture = pictures[made++ % pictures.length];
    return picture ? { ...picture, bytes: Buffer.concat([picture.bytes, Buffer.from(guid)]) } : null;
  }
  const project = { id: null, name: "Benchmark", extensions: emptyExtensions() };
  await writeZip(path, (zip) => writeBcf(zip, { project, topics }, { version: "3.0", snapshotOf, readFile }));
  return readFile(path);
}

export function snapshotsIn(bcf: Uint8Array): Uint8Array[] {
  return Object.values(unzipSync(bcf, { filter: ({ name }) => name.includes("/snapshot.") }));
}
