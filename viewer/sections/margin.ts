/** Metres beyond a plane that are still kept, so that a face in the plane is not half clipped by rounding. */
export const SECTION_MARGIN = 0.001;
