import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Invitation } from "@/app/features/account/invitation";

export const metadata: Metadata = { title: "Invitation", referrer: "strict-origin" };

export default async function InvitationPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  return <Invitation token={(await params).token} />;
}
