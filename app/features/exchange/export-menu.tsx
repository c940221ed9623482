import {
  ChevronDown,
  Download,
  FileArchive,
  FileText,
  History,
  LoaderCircle,
  SlidersHorizontal,
  Upload,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { useUrlSort } from "@/app/features/issues/url-filter";
import { useHasRole, useWorkspace, useWorkspaceStore } from "@/app/features/project/store";
import { Button } from "@/app/shared/ui/button";
import { formatCount, formatDate } from "@/app/shared/ui/format";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { toastError } from "@/app/shared/ui/toast-error";
import type { IssueFilter } from "@/core/issues/filter";
import { isEmptyFilter } from "@/core/issues/filter-query";
import { sameValue } from "@/core/issues/issue";
import { NEWEST_FIRST, OLDEST_FIRST } from "@/core/issues/sort";
import type { Period } from "@/core/reports/export-request";
import { ExportDialog, type Scope } from "./export-dialog";
import { ExportListDialog } from "./export-list";
import { ImportDialog } from "./import-dialog";
import { type ExportChoices, useExports } from "./use-exports";

interface ExportMenuProps {
  /** Issues that the user has ticked, as `{ id }`. Without it, the menu exports what the URL's filter shows. */
  filter?: IssueFilter;
  /** Exports the minutes of this review instead. */
  reviewId?: string;
}

function useScopes(ticked: IssueFilter | undefined): Scope[] {
  const { filter, byId } = useIssues();
  const openId = useWorkspace((state) => state.issueId);
  const open = openId ? byId.get(openId) : undefined;
  return [
    ticked?.id?.length ? { label: formatCount(ticked.id.length, "selected issue"), filter: ticked } : [],
    isEmptyFilter(filter) ? [] : { label: "The filtered issues", filter },
    { label: "All issues", filter: {} },
    open ? { label: `Only issue #${open.number}`, filter: { id: [open.id] } } : [],
  ].flat();
}

/** Apart from the menu's button, so that scrubbing the timeline does not draw that again. */
function ScopeLabel({ scope }: { scope: Scope }): ReactNode {
  const date = useWorkspace((state) => state.date);
  return (
    <MenuLabel>{date === null ? scope.label : `${scope.label}; reports as of ${formatDate(date * 1000)}`}</MenuLabel>
  );
}

export function ExportMenu({ filter, reviewId }: ExportMenuProps): ReactNode {
  const exports = useExports();
  const scopes = useScopes(filter);
  const [listSort] = useUrlSort();
  const workspace = useWorkspaceStore();
  const mayImport = useHasRole("editor") && !reviewId;
  const [dialog, setDialog] = useState<"options" | "list" | "import" | null>(null);
  const close = (): void => setDialog(null);

  async function start(choices: ExportChoices): Promise<void> {
    // A list opens with the newest on top, but a report reads from #1 unless the user chose an order.
    await exports.start({ sort: sameValue(listSort, NEWEST_FIRST) ? OLDEST_FIRST : listSort, ...choices });
    setDialog("list");
  }
  function startAtOnce(format: "pdf" | "bcf-3.0"): void {
    const { date } = workspace.getState();
    const shown: Period = date === null || format !== "pdf" ? { kind: "present" } : { kind: "as-of", date };
    start({ format, filter: scopes[0].filter, period: reviewId ? { kind: "review", reviewId } : shown }).catch(
      toastError,
    );
  }

  const label = reviewId ? "Export minutes" : "Export";
  const trigger = (
    <Button aria-label={label} className="max-md:px-2!">
      {exports.isBusy ? <LoaderCircle className="animate-spin" /> : <Download />}
      <span className="max-md:hidden">{label}</span>
      <ChevronDown className="text-muted max-md:hidden" />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger} align="end">
        {!reviewId && <ScopeLabel scope={scopes[0]} />}
        <MenuItem icon={FileText} onSelect={() => startAtOnce("pdf")}>
          PDF report
        </MenuItem>
        <MenuItem icon={FileArchive} onSelect={() => startAtOnce("bcf-3.0")}>
          BCF 3.0
        </MenuItem>
        <MenuItem icon={SlidersHorizontal} onSelect={() => setDialog("options")}>
          More formats and options…
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={History} onSelect={() => setDialog("list")}>
          Recent exports
        </MenuItem>
        {mayImport && (
          <MenuItem icon={Upload} onSelect={() => setDialog("import")}>
            Import BCF…
          </MenuItem>
        )}
      </Menu>
      {dialog === "options" && (
        <ExportDialog
          scopes={scopes}
          date={workspace.getState().date}
          reviewId={reviewId}
          busy={exports.isStarting}
          onStart={start}
          onClose={close}
        />
      )}
      {dialog === "list" && <ExportListDialog exports={exports} onClose={close} />}
      {dialog === "import" && <ImportDialog onClose={close} />}
    </>
  );
}
