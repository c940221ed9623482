import { BUILD_STAGES, type BuildProgress, type BuildStage } from "@/core/models/build-summary";

export type StageWeights = Readonly<Record<BuildStage, number>>;
export type ReportStage = (stage: BuildStage, shareOfStage: number) => void;

export const UPLOAD_WEIGHTS: StageWeights = { reading: 0.2, geometry: 0.3, properties: 0.15, clusters: 0.35 };
export const EDIT_WEIGHTS: StageWeights = { reading: 0, geometry: 0, properties: 0, clusters: 1 };

const SMALLEST_STEP = 0.01;

/** Stages overlap, so it adds up their shares, and names the first that is not done. */
export function progressReporter(weights: StageWeights, report: (progress: BuildProgress) => void): ReportStage {
  const shares: Record<BuildStage, number> = { reading: 0, geometry: 0, properties: 0, clusters: 0 };
  let last: BuildProgress | undefined;
  return (changed, shareOfStage) => {
    if (changed === "clusters") Object.assign(shares, { reading: 1, geometry: 1, properties: 1 });
    shares[changed] = Math.max(shares[changed], shareOfStage);
    const stage = BUILD_STAGES.find((name) => shares[name] < 1) ?? "clusters";
    const share =
      Math.round(BUILD_STAGES.reduce((sum, name) => sum + weights[name] * shares[name], 0) / SMALLEST_STEP) *
      SMALLEST_STEP;
    if (last?.stage === stage && last.share === share) return;
    last = { stage, share };
    report(last);
  };
}
