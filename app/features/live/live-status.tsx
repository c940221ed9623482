import clsx from "clsx";
import { CircleAlert, CloudUpload, LoaderCircle, type LucideIcon, Radio, WifiOff } from "lucide-react";
import type { ReactNode } from "react";
import { UnsavedItem } from "@/app/features/offline/unsaved-item";
import { useUnsavedItems } from "@/app/features/offline/use-outbox";
import { useProjectId } from "@/app/features/project/store";
import { Badge, type TONES } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { Popover } from "@/app/shared/ui/popover";
import type { RoomStatus } from "@/core/live/room-client";
import { useRoom, useRoomStatus } from "./use-room";

interface Look {
  label: string;
  icon: LucideIcon;
  tone: keyof typeof TONES;
  explanation: string;
}

function lookOf({ isLive, isLoaded, refusal }: RoomStatus): Look {
  if (refusal) {
    const explanation = `${refusal.reason} Reload the page to connect again.`;
    return { label: "Disconnected", icon: WifiOff, tone: "danger", explanation };
  }
  if (isLive) return { label: "Live", icon: Radio, tone: "success", explanation: "You see changes as they are made." };
  const explanation = "Comments and new issues wait on this device, and are sent when the connection is back.";
  return isLoaded
    ? { label: "Offline", icon: WifiOff, tone: "warning", explanation }
    : { label: "Connecting", icon: LoaderCircle, tone: "neutral", explanation };
}

/** Whether the page is live, and what it has not saved. */
export function LiveStatus(): ReactNode {
  const { label, icon: Icon, tone, explanation } = lookOf(useRoomStatus(useRoom("project", useProjectId())));
  const items = useUnsavedItems();
  const hasRefused = items.some(({ refusal }) => refusal);
  const trigger = (
    <Button variant="ghost" className="px-1.5!">
      <span role="status" aria-label="Connection" className="flex items-center gap-1">
        <Badge tone={tone}>
          <Icon className="size-3.5" />
          <span className={clsx(tone === "success" && "max-md:sr-only")}>{label}</span>
        </Badge>
        {items.length > 0 && (
          <Badge tone={hasRefused ? "danger" : "warning"}>
            {hasRefused ? <CircleAlert className="size-3.5" /> : <CloudUpload className="size-3.5" />}
            {items.length} <span className="max-md:sr-only">not saved</span>
          </Badge>
        )}
      </span>
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Connection and unsaved work" align="end" className="flex w-88 flex-col gap-1 p-3">
      <p className="font-medium">{label}</p>
      <p className="text-muted">
        {explanation} {items.length === 0 && "Everything you wrote is saved."}
      </p>
      {items.length > 0 && (
        <ul aria-label="Not saved" className="mt-2 flex flex-col gap-2">
          {items.map((item) => (
            <UnsavedItem key={item.id} item={item} />
          ))}
        </ul>
      )}
    </Popover>
  );
}
