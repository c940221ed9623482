import clsx from "clsx";
import { CircleAlert, Info, LoaderCircle, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { errorMessage, UNREACHABLE } from "@/app/shared/api/errors";
import { TONES } from "./badge";
import { Button } from "./button";

const CENTRED = "flex flex-1 flex-col items-center justify-center gap-1 px-6 py-8 text-center";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What to do about it. */
  children?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, action }: EmptyStateProps): ReactNode {
  return (
    <div className={CENTRED}>
      <span className="mb-2 rounded-xl bg-subtle p-2.5 text-muted">
        <Icon className="size-5" />
      </span>
      <p className="font-medium">{title}</p>
      {children && <p className="wrap-anywhere max-w-xs text-balance text-muted">{children}</p>}
      {action && <div className="mt-3 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function LoadingState({ label = "Loading…" }: { label?: string }): ReactNode {
  return (
    <div role="status" className={clsx(CENTRED, "text-muted")}>
      <LoaderCircle className="size-5 animate-spin" />
      {label}
    </div>
  );
}

interface ErrorStateProps {
  error: unknown;
  title?: string;
  onRetry?(): void;
}

export function ErrorState({ error, title = "This could not be loaded", onRetry }: ErrorStateProps): ReactNode {
  return (
    <div role="alert" className="flex flex-1">
      <EmptyState
        icon={CircleAlert}
        title={title}
        action={onRetry && <Button onClick={() => onRetry()}>Try again</Button>}
      >
        {errorMessage(error)}
      </EmptyState>
    </div>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: unknown; isPaused?: boolean; refetch(): unknown };
  children(data: Data): ReactNode;
}

/** Shows a query's loading and error states, and its data through `children`. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  // It goes on by itself when the browser is online again.
  if (query.isPaused) return <ErrorState error={new Error(UNREACHABLE)} />;
  return query.error ? <ErrorState error={query.error} onRetry={query.refetch} /> : <LoadingState />;
}

const NOTICE_ICONS = { accent: Info, warning: TriangleAlert, danger: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof NOTICE_ICONS;
  className?: string;
  children: ReactNode;
}

/** A message in the flow of the page. It draws nothing when there is no message. */
export function Notice({ tone = "accent", className, children }: NoticeProps): ReactNode {
  if (!children) return null;
  const Icon = NOTICE_ICONS[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={clsx("flex gap-2 rounded-md px-2.5 py-2 text-xs", TONES[tone], className)}
    >
      <Icon />
      <div className="wrap-anywhere min-w-0 flex-1">{children}</div>
    </div>
  );
}
