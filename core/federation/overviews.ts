import { packContainer, padToWord, unpackContainer } from "@/core/hdlod/container";

const MAGIC = "SLov";
const FORMAT = 1;

/** A revision's root cluster: the whole model at its coarsest. */
export interface Overview {
  readonly revisionId: string;
  /** Metres. */
  readonly error: number;
  readonly tile: Uint8Array;
}

interface Header {
  version: number;
  overviews: [revisionId: string, error: number, tileBytes: number][];
}

export function overviewsUrl(projectId: string): string {
  return `/api/projects/${projectId}/overviews`;
}

export function packOverviews(overviews: readonly Overview[]): Uint8Array {
  const header: Header = {
    version: FORMAT,
    overviews: overviews.map(({ revisionId, error, tile }) => [revisionId, error, tile.length]),
  };
  return packContainer(
    MAGIC,
    header,
    overviews.map(({ tile }) => tile),
  );
}

/** None from a server of another version: the models then load one by one. */
export function unpackOverviews(bytes: Uint8Array): Overview[] {
  const { json, binary } = unpackContainer<Header>(MAGIC, bytes);
  if (json.version !== FORMAT) return [];
  let offset = 0;
  return json.overviews.map(([revisionId, error, tileBytes]) => {
    // A copy, since a view would take the whole response along to the worker that decodes it.
    const tile = binary.slice(offset, offset + tileBytes);
    offset += padToWord(tileBytes);
    return { revisionId, error, tile };
  });
}
