import { useMutation, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useProjectId } from "@/app/features/project/store";
import { INLINE_ERRORS, type Inputs, type Outputs, refresh, trpc } from "@/app/shared/api/client";
import { toast } from "@/app/shared/ui/toast";
import { exportUrl } from "@/core/reports/urls";

export type ExportView = Outputs["reports"]["list"][number];
export type ExportChoices = Omit<Inputs["reports"]["start"], "projectId" | "timeZone">;

/** The project's room announces progress; this is for when its socket is down. */
export const FALLBACK_POLL_MS = 2000;

const LETTER_REGIONS = ["US", "CA", "MX", "PH"];

export const isUnderWay = ({ status }: ExportView): boolean => status === "queued" || status === "running";

export function localPaper(): "A4" | "Letter" {
  return LETTER_REGIONS.includes(new Intl.Locale(navigator.language).region ?? "") ? "Letter" : "A4";
}

export interface Exports {
  readonly query: { data: ExportView[] | undefined; error: unknown; refetch(): unknown };
  readonly isBusy: boolean;
  readonly isStarting: boolean;
  start(choices: ExportChoices): Promise<void>;
  /** Downloads an export that was started another way, once it is done. */
  follow(exportId: string): Promise<void>;
}

/** The user's exports. One that is started here downloads by itself when it is done. */
export function useExports(): Exports {
  const projectId = useProjectId();
  const [awaited, setAwaited] = useState<readonly string[]>([]);
  const query = useQuery(
    trpc.reports.list.queryOptions(
      { projectId },
      { refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? FALLBACK_POLL_MS : false) },
    ),
  );
  const starting = useMutation(trpc.reports.start.mutationOptions(INLINE_ERRORS));

  const finished = query.data?.find((each) => awaited.includes(each.id) && !isUnderWay(each));
  useEffect(() => {
    if (!finished) return;
    setAwaited((ids) => ids.filter((id) => id !== finished.id));
    if (finished.error) return toast(finished.error, { tone: "danger" });
    Object.assign(document.createElement("a"), {
      href: exportUrl(projectId, finished.id),
      download: finished.fileName,
    }).click();
  }, [finished, projectId]);

  function follow(exportId: string): Promise<void> {
    setAwaited((ids) => [...ids, exportId]);
    return refresh(trpc.reports.list);
  }

  return {
    query,
    follow,
    isBusy: query.data?.some(isUnderWay) ?? false,
    isStarting: starting.isPending,
    async start(choices) {
      const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
      const { exportId } = await starting.mutateAsync({ paper: localPaper(), ...choices, projectId, timeZone });
      await follow(exportId);
    },
  };
}
