import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { Button } from "./button";

const WIDTHS = { md: "sm:max-w-md", lg: "sm:max-w-2xl", xl: "sm:max-w-5xl" };

interface DialogProps {
  title: string;
  description?: ReactNode;
  /** Either a trigger, or `open` and `onOpenChange`. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?(open: boolean): void;
  /** For a long form: neither Escape nor a click beside it closes it. */
  keepsWork?: boolean;
  size?: keyof typeof WIDTHS;
  children: ReactNode;
}

/** A modal dialog, which is a sheet from the bottom edge on a phone. Its children are mounted only while it is open. */
export function Dialog({
  title,
  description,
  trigger,
  size = "md",
  keepsWork,
  children,
  ...root
}: DialogProps): ReactNode {
  const stay = (event: Event): void => void (keepsWork && event.preventDefault());
  return (
    <Radix.Root {...root}>
      {trigger && <Radix.Trigger asChild>{trigger}</Radix.Trigger>}
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 flex items-end justify-center bg-black/45 sm:items-center sm:p-6">
          <Radix.Content
            onEscapeKeyDown={stay}
            onInteractOutside={stay}
            {...(description ? {} : { "aria-describedby": undefined })}
            className={clsx(
              "relative max-h-[92dvh] w-full overflow-y-auto rounded-t-xl border bg-raised p-5 shadow-float outline-none sm:rounded-xl",
              WIDTHS[size],
            )}
          >
            <div className="mb-4 pr-8">
              <Radix.Title className="wrap-anywhere font-semibold text-base">{title}</Radix.Title>
              {description && (
                <Radix.Description className="wrap-anywhere mt-1 text-muted">{description}</Radix.Description>
              )}
            </div>
            {children}
            <Radix.Close
              aria-label="Close"
              className="absolute top-4 right-4 rounded-md p-2 text-muted hover:bg-subtle"
            >
              <X />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** The row of buttons at the foot of a dialog: Cancel, and then the children. */
export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="mt-2 flex flex-wrap justify-end gap-2">
      <Radix.Close asChild>
        <Button>Cancel</Button>
      </Radix.Close>
      {children}
    </div>
  );
}

interface ConfirmDialogProps {
  title: string;
  description: ReactNode;
  /** The verb on the red button. */
  action: string;
  busy?: boolean;
  onConfirm(): void;
  onClose(): void;
}

/** Asks before something that cannot be undone. It is open for as long as it is mounted. */
export function ConfirmDialog({ action, busy, onConfirm, onClose, ...text }: ConfirmDialogProps): ReactNode {
  return (
    <Dialog open onOpenChange={onClose} {...text}>
      <DialogActions>
        <Button variant="danger" busy={busy} onClick={onConfirm}>
          {action}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
