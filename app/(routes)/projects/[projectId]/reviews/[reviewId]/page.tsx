import type { ReactNode } from "react";
import { MinutesPage } from "@/app/features/reviews/minutes-page";

export default async function Page({ params }: { params: Promise<{ reviewId: string }> }): Promise<ReactNode> {
  return <MinutesPage reviewId={(await params).reviewId} />;
}
