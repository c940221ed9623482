import { z } from "zod";
import { writeXml } from "@/core/xml/write-xml";
import { BCF_FRAMES, type BcfFrame, type BcfProject } from "./topic";
import { BCF_VERSIONS } from "./versions";
import { projectFiles } from "./write-project";

/** At the root of every file that we write. It says whose coordinates the file has, where that is known. */
export const FRAME_FILE = "snagline.json";

const fileSchema = z.object({ version: z.literal(1), frame: z.enum(BCF_FRAMES).nullable() });

export const writeFrameFile = (frame: BcfFrame | null): string => JSON.stringify({ version: 1, frame });

type ReadRootText = (name: string) => Promise<string | null>;

/** Release 0.1.0 left no mark, so it is known by its root files, which no other tool lays out byte for byte as we do. */
async function hasOurLayout(read: ReadRootText, project: BcfProject, stated: string): Promise<boolean> {
  const version = BCF_VERSIONS.find((known) => known === stated);
  if (!version || project.extensions.users.length === 0) return false;
  for (const [name, root] of Object.entries(projectFiles(project, version))) {
    if ((await read(name)) !== writeXml(root)) return false;
  }
  return true;
}

/** Null for another tool's file. `project` has its lists as the file spells them. */
export async function readFrame(read: ReadRootText, project: BcfProject, version: string): Promise<BcfFrame | null> {
  const text = await read(FRAME_FILE);
  if (text === null) return (await hasOurLayout(read, project, version)) ? "project" : null;
  try {
    return fileSchema.parse(JSON.parse(text)).frame;
  } catch {
    return null;
  }
}
