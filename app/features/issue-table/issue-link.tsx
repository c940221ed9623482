import type { ComponentProps, ReactNode } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { ScreenLink } from "@/app/features/project/navigation";
import { useProjectId } from "@/app/features/project/store";
import { issuePath } from "@/core/issues/paths";

/** Opens the issue in the workspace, and takes the filter along. */
export function IssueLink({
  number,
  ...rest
}: Omit<ComponentProps<typeof ScreenLink>, "href"> & { number: number }): ReactNode {
  return <ScreenLink href={issuePath(useProjectId(), number, useIssues().filter)} {...rest} />;
}
