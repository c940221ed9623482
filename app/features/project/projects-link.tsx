"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass } from "@/app/shared/ui/button";

/** The way out of a dead end. */
export function ProjectsLink(): ReactNode {
  return (
    <Link href="/" className={buttonClass()}>
      Go to your projects
    </Link>
  );
}
