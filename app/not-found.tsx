import { Compass } from "lucide-react";
import type { ReactNode } from "react";
import { ProjectsLink } from "./projects/projects-link";
import { EmptyState } from "./ui/states";

export default function NotFound(): ReactNode {
  return (
    <main className="flex h-dvh">
      <EmptyState icon={Compass} title="There is no page at this address" action={<ProjectsLink />} />
    </main>
  );
}
