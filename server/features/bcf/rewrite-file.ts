import { createHash } from "node:crypto";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { issuesFromTopics } from "@/core/bcf/convert-topics";
import { type BcfFile, type DamagedTopic, readBcf } from "@/core/bcf/read-bcf";
import type { Topic } from "@/core/bcf/topic";
import { type ExportContext, topicFromIssue } from "@/core/bcf/topic-from-issue";
import { UNKNOWN_NAME } from "@/core/bcf/values";
import type { BcfVersion } from "@/core/bcf/versions";
import { MAX_SNAPSHOT_SIDE, type WriteOptions, writeBcf } from "@/core/bcf/write-bcf";
import { messageOf, UserError } from "@/core/errors";
import { atPoint } from "@/core/issues/anchor";
import { recordOf } from "@/core/issues/fields/select";
import { guessStatus, LIST_FIELDS } from "@/core/issues/lists";
import type { Limits } from "@/core/limits";
import { inEnglish } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import { exportedPicture } from "@/server/features/reports/pictures";
import { withZip } from "./read-zip";
import { writeZip } from "./write-zip";

export interface RewriteSummary {
  readonly topics: number;
  readonly comments: number;
  readonly viewpoints: number;
  readonly warnings: readonly string[];
}

export const hashOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** With no project, there are no lists to spell values by, no members and no models. */
function throughIssues(file: BcfFile): { topics: Topic[]; damaged: DamagedTopic[]; warnings: Sentence[] } {
  const lists = { ...recordOf(LIST_FIELDS, () => []), status: [guessStatus(UNKNOWN_NAME)] };
  const { issues, damaged, warnings } = issuesFromTopics(file.topics, new Map(), {
    lists,
    people: [],
    modelFiles: new Map(),
    objectsOf: () => [],
    pinOf: (point) => point && atPoint(point),
  });
  const guids = new Map(issues.map(({ id, guid }) => [id, guid]));
  const serverIds = new Map(file.topics.map(({ guid, serverAssignedId }) => [guid, serverAssignedId]));
  const context: ExportContext = {
    people: [],
    placements: new Map(),
    modelFiles: new Map(),
    shorten: (visibility) => visibility,
    guidOfIssue: (id) => guids.get(id),
    boxOf: () => null,
  };
  const topics = issues.map((issue) => ({
    ...topicFromIssue({ ...issue, projectId: "", number: 0, storeys: [], raisedOn: {} }, context),
    serverAssignedId: serverIds.get(issue.guid) ?? null,
  }));
  return { topics, damaged: [...file.damaged, ...damaged], warnings: [...file.warnings, ...warnings] };
}

/** The output appears whole or not at all, so it may be the input. */
export async function writeInPlace<Result>(path: string, write: (draft: string) => Promise<Result>): Promise<Result> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    const result = await write(draft);
    await rename(draft, path);
    return result;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new UserError("invalid", `${path} cannot be written: ${messageOf(error).split(",")[0]}.`);
  }
}

/** Reads a BCF file into the issue model and writes it again. */
export function rewriteBcfFile(
  input: string,
  output: string,
  version: BcfVersion,
  limits: Limits,
): Promise<RewriteSummary> {
  return withZip(input, limits, async (archive) => {
    const paths = new Map<string, string>();
    const file = await readBcf(archive, {
      limits,
      async keepFile(bytes, path) {
        const hash = hashOf(bytes);
        paths.set(hash, path);
        return hash;
      },
    });
    const { topics, damaged, warnings } = throughIssues(file);
    const skipped = damaged.map(({ folder, reason }) => `The topic in ${folder} is left out: ${inEnglish(reason)}`);
    if (topics.length === 0 && damaged.length > 0)
      throw new UserError("invalid", `No topic can be read. ${skipped[0]}`);

    // The same files are read a second time, which must not count against the limit of the first.
    const filled = await withZip(input, { ...limits, bcfBytes: Infinity }, (source) => {
      const readFile = (hash: string): Promise<Uint8Array> => source.read(paths.get(hash) ?? hash);
      const snapshotOf: WriteOptions["snapshotOf"] = async (_topic, { snapshot }, mustBePng) => {
        const options = { maxSide: MAX_SNAPSHOT_SIDE, format: mustBePng ? ("png" as const) : undefined };
        return snapshot ? exportedPicture(await readFile(snapshot), options) : null;
      };
      return writeInPlace(output, (draft) =>
        writeZip(draft, (zip) =>
          writeBcf(zip, { project: file.project, topics }, { version, frame: file.frame, readFile, snapshotOf }),
        ),
      );
    });
    return {
      topics: topics.length,
      comments: topics.reduce((sum, { comments }) => sum + comments.length, 0),
      viewpoints: topics.reduce((sum, { viewpoints }) => sum + viewpoints.length, 0),
      warnings: [...skipped, ...warnings, ...filled].map(inEnglish),
    };
  });
}
