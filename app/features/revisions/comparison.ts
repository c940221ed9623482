import { skipToken, useQuery } from "@tanstack/react-query";
import { useEffect, useMemo } from "react";
import { useProjectId } from "@/app/features/project/store";
import type { Revision } from "@/app/features/view/shown-models";
import { useVariant, useView } from "@/app/features/view/view-provider";
import { type Outputs, trpc } from "@/app/shared/api/client";
import { setUrlParams, useUrlParam } from "@/app/shared/ui/url-state";
import { BUILD_FILES } from "@/core/models/build-files";
import { CHANGE_KINDS } from "@/core/models/build-summary";
import { buildFileUrl } from "@/core/projects/urls";
import { constant, type Style, type Variant } from "@/core/variants/variant";
import { CHANGES } from "./changes";

const PARAM = "compare";
const SEPARATOR = "..";
/** Faint, since most changes are inside the building. */
const UNCHANGED: Style = { color: 0xb8bcc4, opacity: 0.12 };

export type ChangedKeys = Outputs["revisions"]["compare"];

export interface Comparison {
  readonly from: Revision;
  readonly to: Revision;
  readonly changes: { data: ChangedKeys | undefined; error: unknown; refetch(): unknown };
}

/** Starts or ends a comparison. It lives in the URL, so that it can be sent to a colleague. */
export function compare(pair: { fromId: string; toId: string } | null): void {
  setUrlParams({ [PARAM]: pair && `${pair.fromId}${SEPARATOR}${pair.toId}` });
}

export function useComparison(): Comparison | null {
  const projectId = useProjectId();
  const [pair] = useUrlParam(PARAM);
  const revisions = useQuery(trpc.revisions.list.queryOptions(pair ? { projectId } : skipToken));
  const [from, to] = (pair?.split(SEPARATOR) ?? []).map((wanted) => revisions.data?.find(({ id }) => id === wanted));
  const input = from && to ? { projectId, fromId: from.id, toId: to.id } : skipToken;
  // Two revisions differ in the same way for ever.
  const changes = useQuery({ ...trpc.revisions.compare.queryOptions(input), staleTime: Infinity });
  return from && to ? { from, to, changes } : null;
}

function comparisonVariant(modelId: string, changes: ChangedKeys): Variant {
  const styles = CHANGE_KINDS.flatMap((kind) => {
    const style = constant<Style>({ color: CHANGES[kind].color, opacity: 1 });
    return changes[kind].map((key) => [key, style] as const);
  });
  return { models: new Map([[modelId, { objects: new Map(styles) }]]), rest: UNCHANGED };
}

/** Shows the comparison's second revision with its changes coloured, and ghosts of what the first one alone has. */
export function useDrawnComparison(comparison: Comparison | null): void {
  const view = useView();
  const projectId = useProjectId();
  const [modelId, fromId, toId] = [comparison?.to.modelId, comparison?.from.id, comparison?.to.id];
  const changes = comparison?.changes.data;
  useVariant(
    "comparison",
    useMemo(() => (modelId && changes ? comparisonVariant(modelId, changes) : null), [modelId, changes]),
  );

  useEffect(() => {
    if (!toId) return;
    view.store.setState({ tool: "history", comparedRevisionId: toId });
    return () => view.store.setState({ comparedRevisionId: null });
  }, [view, toId]);

  useEffect(() => {
    if (!modelId || !fromId || !changes?.removed.length) return;
    const tilesetUrl = buildFileUrl(projectId, fromId, BUILD_FILES.tileset);
    view.store.setState({ ghosts: { [modelId]: { tilesetUrl, keys: changes.removed, color: CHANGES.removed.color } } });
    return () => view.store.setState({ ghosts: {} });
  }, [view, projectId, modelId, fromId, changes]);
}
