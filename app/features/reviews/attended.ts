"use client";

import { useEffect } from "react";
import { create } from "zustand";
import { useShared } from "@/app/features/live/use-shared-view";
import { useReviewParam } from "./review-param";

interface Attended {
  /** Set once this tab has arrived in the review. */
  readonly reviewId: string | null;
  /** The agenda's issue that was open last. */
  readonly agendaId: string | null;
}

const NONE: Attended = { reviewId: null, agendaId: null };

export const useAttended = create(() => NONE);

/** Keeps this tab in the review that the URL names, on every page of the project. */
export function ReviewPresence(): null {
  const [named] = useReviewParam();
  useShared(
    "reviewId",
    useAttended(({ reviewId }) => reviewId),
  );
  useEffect(() => () => useAttended.setState(NONE), [named]);
  return null;
}
