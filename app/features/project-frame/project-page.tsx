import clsx from "clsx";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { ScreenLink } from "@/app/features/project/navigation";
import { useProjectId } from "@/app/features/project/store";
import { buttonClass } from "@/app/shared/ui/button";
import { useUrlParam } from "@/app/shared/ui/url-state";
import { PROJECT_PAGES, ProjectHeader } from "./project-header";

interface ProjectPageProps {
  title: string;
  /** Buttons beside the title. */
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** On a phone the tabs are wider than the screen. */
function scrollIntoSight(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ block: "nearest", inline: "center" });
}

/** The header and tabs of a project's pages other than the workspace. */
export function ProjectFrame({ className, children }: { className: string; children: ReactNode }): ReactNode {
  const home = `/projects/${useProjectId()}`;
  const pathname = usePathname();
  const [reviewId] = useUrlParam("review");
  return (
    <div className={clsx("flex flex-col", className)}>
      <ProjectHeader>
        {reviewId && (
          <ScreenLink href={home} className={buttonClass({ variant: "primary", size: "sm" })}>
            Back to the review
          </ScreenLink>
        )}
      </ProjectHeader>
      <nav aria-label="Project" className="flex shrink-0 gap-2 overflow-x-auto border-b bg-surface px-2">
        {PROJECT_PAGES.map(({ path, label, icon: Icon }) => (
          <ScreenLink
            key={path}
            ref={pathname === home + path ? scrollIntoSight : undefined}
            href={home + path}
            aria-current={pathname === home + path ? "page" : undefined}
            className="flex h-10 items-center gap-1.5 whitespace-nowrap border-transparent border-b-2 px-2 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
          >
            <Icon className="max-sm:hidden" />
            {label}
          </ScreenLink>
        ))}
      </nav>
      {children}
    </div>
  );
}

export function ProjectPage({ title, actions, wide, children }: ProjectPageProps): ReactNode {
  return (
    <ProjectFrame className="min-h-dvh">
      <main className={clsx("mx-auto flex w-full flex-1 flex-col gap-5 px-4 py-8", wide ? "max-w-6xl" : "max-w-3xl")}>
        <div className="flex flex-wrap items-center gap-2">
          <h2 className="mr-auto font-semibold text-xl tracking-tight">{title}</h2>
          {actions}
        </div>
        {children}
      </main>
    </ProjectFrame>
  );
}
