import type { TopicViewpoint } from "@/core/bcf/topic";
import type { Issue } from "@/core/issues/issue";
import { pinPosition } from "@/core/issues/pins";
import type { ProjectObjects } from "@/server/features/bcf/project-objects";
import { setMissingSnapshot } from "@/server/features/issues/draft-edits";
import { storeProjectFile } from "@/server/features/projects/project-files";
import { exportedPicture, type PictureOptions, type SizedPicture } from "@/server/features/reports/pictures";
import type { Services } from "@/server/platform/services";
import { drawSnapshot } from "./draw/draw-snapshot";
import { ProjectGeometry } from "./draw/project-geometry";

/** The snapshots of one project's issues. One that is missing is drawn, and kept for the next time. */
export class Snapshots {
  readonly geometry: ProjectGeometry;

  constructor(
    private readonly services: Services,
    private readonly projectId: string,
    private readonly objects: ProjectObjects,
  ) {
    this.geometry = new ProjectGeometry(services, objects.models);
  }

  /** With its markup. Null where there is none and no model to draw one from. */
  async of(
    issue: Issue,
    source: TopicViewpoint,
    options: Omit<PictureOptions, "markup">,
  ): Promise<SizedPicture | null> {
    const stored = issue.viewpoints.find(({ guid }) => guid === source.guid);
    const convert = (bytes: Uint8Array): Promise<SizedPicture | null> =>
      exportedPicture(bytes, { ...options, markup: stored?.markup });
    const picture = source.snapshot && (await convert(await this.services.blobs.read(source.snapshot)));
    if (picture) return picture;

    const pin = pinPosition(issue.pin, this.objects.placements);
    // A camera of our own choosing may well have a wall between it and the objects.
    const camera = source.viewpoint.camera ?? source.standInCamera ?? null;
    const drawn = await drawSnapshot(
      this.geometry,
      { ...source.viewpoint, camera },
      { pin, revealSelection: !stored?.view.camera },
    );
    if (drawn && stored && !source.snapshot) await this.keep(stored.id, drawn);
    return drawn && convert(drawn);
  }

  private async keep(viewpointId: string, bytes: Uint8Array): Promise<void> {
    const { hash } = await storeProjectFile(this.services, this.projectId, bytes);
    await setMissingSnapshot(this.services, viewpointId, hash);
  }
}
