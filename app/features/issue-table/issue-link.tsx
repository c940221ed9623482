import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { useProjectId } from "@/app/features/project/store";
import { issuePath } from "@/core/issues/paths";

/** Opens the issue in the workspace, and takes the filter along. */
export function IssueLink({
  number,
  ...rest
}: Omit<ComponentProps<typeof Link>, "href"> & { number: number }): ReactNode {
  return <Link href={issuePath(useProjectId(), number, useIssues().filter)} prefetch={false} {...rest} />;
}
