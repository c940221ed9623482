import { CircleAlert, CircleCheck, X } from "lucide-react";
import { Toast as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { create } from "zustand";
import { buttonClass } from "./button";

interface ToastOptions {
  tone?: "success" | "danger";
  action?: { label: string; run(): void };
}

const MAX_SHOWN = 3;
const useToasts = create<{ toasts: (ToastOptions & { message: string })[] }>(() => ({ toasts: [] }));

function dismiss(message: string): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown.message !== message) }));
}

export function toast(message: string, options: ToastOptions = {}): void {
  dismiss(message);
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts, { message, ...options }].slice(-MAX_SHOWN) }));
}

export function Toaster(): ReactNode {
  const toasts = useToasts((state) => state.toasts);
  return (
    <Radix.Provider>
      {toasts.map(({ message, tone, action }) => (
        <Radix.Root
          key={message}
          duration={tone === "danger" || action ? 10_000 : 3500}
          onOpenChange={() => dismiss(message)}
          className="floating pointer-events-auto flex items-center gap-2 py-1.5 pr-1.5 pl-3"
        >
          {tone === "danger" ? <CircleAlert className="text-danger" /> : <CircleCheck className="text-success" />}
          <Radix.Description className="wrap-anywhere min-w-0 flex-1">{message}</Radix.Description>
          {action && (
            <Radix.Action altText={action.label} onClick={action.run} className={buttonClass({ size: "sm" })}>
              {action.label}
            </Radix.Action>
          )}
          <Radix.Close aria-label="Dismiss" className="rounded-md p-1.5 text-muted hover:bg-subtle">
            <X />
          </Radix.Close>
        </Radix.Root>
      ))}
      <Radix.Viewport className="pointer-events-none fixed inset-x-3 top-14 z-50 flex flex-col items-center gap-2 outline-none *:max-w-lg" />
    </Radix.Provider>
  );
}
