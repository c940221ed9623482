import { Compass } from "lucide-react";
import type { ReactNode } from "react";
import { ProjectsLink } from "./features/project/projects-link";
import { EmptyState } from "./shared/ui/states";

export default function NotFound(): ReactNode {
  return (
    <main className="flex h-dvh">
      <EmptyState icon={Compass} title="There is no page at this address" action={<ProjectsLink />} />
    </main>
  );
}
