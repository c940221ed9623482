import clsx from "clsx";
import { Check, ChevronLeft, ChevronRight, ListChecks } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { useOpenIssue } from "@/app/features/issues/use-open-issue";
import { follow } from "@/app/features/live/following";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { useAttended } from "./attended";
import type { Review } from "./use-attendance";

const PREVIOUS = { keys: ",", label: "Previous on the agenda", icon: ChevronLeft };
const NEXT = { keys: ".", label: "Next on the agenda", icon: ChevronRight };

function Step({ step: { keys, label, icon }, to }: { step: typeof NEXT; to: string | undefined }): ReactNode {
  const { open } = useOpenIssue();
  const go = (): void => open(to ?? null);
  useShortcut({ keys, label, group: "Review", enabled: to !== undefined }, go);
  return <IconButton icon={icon} label={label} shortcut={keys} disabled={!to} onClick={go} />;
}

export function Agenda({ agenda, isLead }: { agenda: Review["agenda"]; isLead: boolean }): ReactNode {
  const { issueId, open } = useOpenIssue();
  const isOnAgenda = agenda.some(({ id }) => id === issueId);
  useEffect(() => {
    if (isOnAgenda) useAttended.setState({ agendaId: issueId });
  }, [isOnAgenda, issueId]);
  // After an issue that is not on the agenda, "next" goes on from the last that was. After a reload, from the furthest.
  const placeId = useAttended(({ agendaId }) => (isOnAgenda ? issueId : agendaId));
  const index = agenda.findLastIndex(({ id, visited }) => (placeId === null ? visited : id === placeId));

  function show(id: string): void {
    follow(null);
    open(id);
  }

  if (agenda.length === 0) return null;
  const trigger = (
    <Button variant="ghost" size="sm" icon={ListChecks} className="tabular-nums">
      <span className="sr-only">Agenda:</span> {index + 1} of {agenda.length}
    </Button>
  );
  return (
    <div className="flex items-center">
      {isLead && <Step step={PREVIOUS} to={agenda[index - 1]?.id} />}
      <Menu trigger={trigger} align="center">
        {agenda.map(({ id, number, title, visited }) => (
          <MenuItem key={id} onSelect={() => show(id)}>
            <span className={clsx("flex items-center gap-2", id === issueId && "font-semibold")}>
              <Check aria-label="Visited" className={clsx("text-success", !visited && "invisible")} />
              <span className="text-muted tabular-nums">#{number}</span>
              <span className="truncate">{title}</span>
            </span>
          </MenuItem>
        ))}
      </Menu>
      {isLead && <Step step={NEXT} to={agenda[index + 1]?.id} />}
    </div>
  );
}
