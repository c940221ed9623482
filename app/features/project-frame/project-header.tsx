import {
  Box,
  ChartColumn,
  ChevronDown,
  LayoutGrid,
  type LucideIcon,
  Presentation,
  Settings,
  Table2,
  Tags,
  Users,
} from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { AccountMenu } from "@/app/features/account/account-menu";
import { LiveStatus } from "@/app/features/live/live-status";
import { NotificationBell } from "@/app/features/notifications/notification-bell";
import { ScreenLink, useNavigate } from "@/app/features/project/navigation";
import { useWorkspace } from "@/app/features/project/store";
import { Badge } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { Logo } from "@/app/shared/ui/logo";
import { Menu, MenuItem, MenuSeparator } from "@/app/shared/ui/menu";

/** The pages under `/projects/[projectId]`. */
export const PROJECT_PAGES: readonly { path: string; label: string; icon: LucideIcon }[] = [
  { path: "", label: "Workspace", icon: Box },
  { path: "/issues", label: "Issues", icon: Table2 },
  { path: "/dashboard", label: "Dashboard", icon: ChartColumn },
  { path: "/reviews", label: "Reviews", icon: Presentation },
  { path: "/members", label: "Members", icon: Users },
  { path: "/lists", label: "Issue lists", icon: Tags },
  { path: "/settings", label: "Settings", icon: Settings },
];

function ProjectMenu(): ReactNode {
  const project = useWorkspace((state) => state.project);
  const navigate = useNavigate();
  const trigger = (
    <Button variant="ghost" className="min-w-0 shrink! px-2!">
      <span className="truncate font-semibold">{project.name}</span>
      <ChevronDown className="text-muted" />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {PROJECT_PAGES.map(({ path, label, icon }) => (
        <MenuItem key={path} icon={icon} onSelect={() => navigate(`/projects/${project.id}${path}`)}>
          {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem icon={LayoutGrid} onSelect={() => navigate("/")}>
        All projects
      </MenuItem>
    </Menu>
  );
}

/** `children` stand at the right, and `search` in the middle. */
export function ProjectHeader({ search, children }: { search?: ReactNode; children?: ReactNode }): ReactNode {
  const project = useWorkspace((state) => state.project);
  const user = useWorkspace((state) => state.user);
  useEffect(() => {
    document.title = `${project.name} · Snagline`;
  }, [project.name]);
  return (
    <header className="flex h-12 shrink-0 items-center gap-1 border-b bg-surface px-2 md:gap-1.5 md:px-3">
      <ScreenLink href="/" aria-label="All projects" className="shrink-0 rounded-md max-md:hidden">
        <Logo />
      </ScreenLink>
      <h1 className="flex min-w-0 max-w-72">
        <ProjectMenu />
      </h1>
      {project.isSample && (
        <Badge tone="accent" className="max-md:hidden">
          Sample
        </Badge>
      )}
      <div className="flex flex-1 justify-end md:justify-center md:px-2">{search}</div>
      {children}
      <LiveStatus />
      <NotificationBell />
      <AccountMenu user={user} />
    </header>
  );
}
