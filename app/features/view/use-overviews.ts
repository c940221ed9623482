import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { type Overview, overviewsUrl, unpackOverviews } from "@/core/federation/overviews";

/** By revision id. */
type Overviews = ReadonlyMap<string, Overview>;

/** A browser asks for six files at once, so fewer models gain nothing from coming in one response. */
const FEWEST_MODELS = 7;
const NONE: Overviews = new Map();

/** Without overviews each model loads by itself, which is slower and no less right: a failure needs no message. */
async function fetchOverviews(projectId: string): Promise<Overviews> {
  const response = await fetch(overviewsUrl(projectId));
  if (!response.ok) return NONE;
  const overviews = unpackOverviews(new Uint8Array(await response.arrayBuffer()));
  return new Map(overviews.map((overview) => [overview.revisionId, overview]));
}

/** The root tiles of the models that the project had when it was opened. Undefined while they are on their way. */
export function useOverviews(): Overviews | undefined {
  const projectId = useProjectId();
  const [enabled] = useState(useWorkspace((state) => state.models.length >= FEWEST_MODELS));
  const { data } = useQuery({
    queryKey: ["overviews", projectId],
    queryFn: () => fetchOverviews(projectId).catch(() => NONE),
    enabled,
    networkMode: "always",
    staleTime: "static",
    gcTime: 0,
  });
  return enabled ? data : NONE;
}
