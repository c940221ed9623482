import type { CheckResult } from "@/core/checks/result";
import { UserError } from "@/core/errors";
import type { Ids } from "@/core/ids/ids";
import type { OpenIfc } from "@/workers/ifc/open-ifc";

export interface ValidateOptions {
  readonly modelId: string;
  readonly ids: Ids;
  readonly onProgress?: (share: number) => void;
}

export interface SpecificationCount {
  /** The `rule` of its results: its name, made distinct. */
  readonly rule: string;
  readonly passed: boolean;
  /** How many objects it applies to, and how many of those fail. */
  readonly applicable: number;
  readonly failed: number;
  /** How many failures are counted only, and not among the results. */
  readonly omitted: number;
}

export interface Validation {
  readonly passed: boolean;
  readonly results: readonly CheckResult[];
  /** In the order of the IDS. */
  readonly specifications: readonly SpecificationCount[];
}

export function validateIfc(_ifc: OpenIfc, _options: ValidateOptions): Validation {
  throw new UserError("unavailable", "Validation against an IDS is not available yet.");
}
