import type { ReportIssue } from "@/core/reports/report";
import type { SizedPicture } from "@/server/features/reports/pictures";

export interface PlanPicture {
  /** The same object for every issue on a storey, so that a document can hold it once. */
  readonly picture: SizedPicture;
  readonly caption: string;
  /** Where the issue is, in shares of the picture from its top left corner. */
  readonly x: number;
  readonly y: number;
}

export interface IssuePictures {
  /** Snapshots with their markup, then photos. All are JPEG. */
  readonly pictures: readonly SizedPicture[];
  readonly plan: PlanPicture | null;
}

export interface PictureNeeds {
  readonly maxSide: number;
  /** Only the first picture, and no plan. */
  readonly thumbnail: boolean;
}

export interface ReportPictures {
  readonly logo: SizedPicture | null;
  /** Goes through the report's issues in order, working a few ahead, and reports the progress. */
  issues(needs: PictureNeeds): AsyncIterable<[ReportIssue, IssuePictures]>;
}
