import { useUrlParam } from "@/app/shared/ui/url-state";

/** The review that this tab attends. Opening its link is joining it. */
export const useReviewParam = (): ReturnType<typeof useUrlParam> => useUrlParam("review");
