import type { ReactNode } from "react";
import { capitalize } from "@/app/shared/ui/format";
import { ROLES, type Role } from "@/core/projects/roles";

export const toRole = (value: string): Role => ROLES.find((role) => role === value) ?? "viewer";

export function RoleOptions(): ReactNode {
  return ROLES.map((role) => (
    <option key={role} value={role}>
      {capitalize(role)}
    </option>
  ));
}
