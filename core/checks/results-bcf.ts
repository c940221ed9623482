import { type Frames, movedTopic, topicPlacement } from "@/core/bcf/frames";
import { emptyExtensions, type Topic } from "@/core/bcf/topic";
import { derivedGuid } from "@/core/bcf/values";
import type { BcfVersion } from "@/core/bcf/versions";
import { type WriteOptions, writeBcf, type ZipSink } from "@/core/bcf/write-bcf";
import { invertPlacement } from "@/core/geometry/frames";
import { type CheckKind, resultText, resultTitle } from "./result";
import type { ReportedResult, ResultsReport } from "./results-report";
import { resultsViewpoint } from "./results-view";

export interface ResultsBcfOptions extends Partial<Pick<WriteOptions, "snapshotOf" | "onProgress">> {
  readonly kind: CheckKind;
  readonly version?: BcfVersion;
  /** Left out where there is no project, and the results are in their files' own coordinates. */
  readonly frames?: Frames;
}

export const issueTypeOf = (kind: CheckKind): string => (kind === "clash" ? "Clash" : "Issue");

export const RESULT_STATUS = "Open";

export const resultViewpointGuid = (topicGuid: string): string => derivedGuid(topicGuid, "viewpoint");

/** Its GUID follows from the result, so a tool that imports a later export updates its topics and adds none twice. */
function topicOf(result: ReportedResult, { title, date }: ResultsReport, kind: CheckKind): Topic {
  const guid = derivedGuid(kind, result.id);
  const viewpoint = { guid: resultViewpointGuid(guid), viewpoint: resultsViewpoint([result]), snapshot: null };
  return {
    guid,
    serverAssignedId: null,
    title: resultTitle(result),
    description: [resultText(result), `Check: ${title}`, result.note].filter(Boolean).join("\n"),
    type: issueTypeOf(kind),
    status: RESULT_STATUS,
    priority: null,
    stage: null,
    labels: [],
    assignedTo: null,
    dueDate: null,
    index: null,
    author: "Snagline",
    createdAt: date,
    modifiedBy: null,
    modifiedAt: null,
    referenceLinks: [],
    files: [],
    snippet: null,
    documents: [],
    relatedGuids: [],
    comments: [],
    viewpoints: result.objects.length > 0 ? [viewpoint] : [],
    pin: result.point ?? null,
  };
}

/** One topic for each result. */
export async function writeResultsBcf(zip: ZipSink, report: ResultsReport, options: ResultsBcfOptions): Promise<void> {
  const { kind, version = "2.1", snapshotOf = async () => null, onProgress, frames } = options;
  const project = { id: derivedGuid(report.title), name: report.title, extensions: emptyExtensions() };
  const topics = report.results.map((result) => {
    const topic = topicOf(result, report, kind);
    const placement = frames && topicPlacement([], result.objects, frames);
    return placement ? movedTopic(topic, invertPlacement(placement)) : topic;
  });
  const readFile = (hash: string): Promise<never> => Promise.reject(new Error(`A result names the file ${hash}.`));
  await writeBcf(zip, { project, topics }, { version, frame: frames?.frame, snapshotOf, onProgress, readFile });
}
