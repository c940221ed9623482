import type { ObjectKind } from "@/core/models/model-geometry";
import type { ObjectKey } from "@/core/models/object-ref";
import { ObjectSlots } from "@/core/variants/object-slots";
import type { ExtraKind } from "./scene-model";

/** The slots of the objects met so far, and which of them are spaces and openings. */
export class KnownObjects extends ObjectSlots {
  readonly extras: Record<ExtraKind, Set<number>> = { space: new Set(), opening: new Set() };

  meet(scope: string, keys: readonly ObjectKey[], kind: ObjectKind): number[] {
    const slots = keys.map((key) => this.slotOf(scope, key));
    if (kind !== "element") for (const slot of slots) this.extras[kind].add(slot);
    return slots;
  }
}
