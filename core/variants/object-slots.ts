import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";

/** Numbers objects as they are met. Vertices carry these slots, so all views of one geometry share one numbering. */
export class ObjectSlots {
  private readonly objects: ObjectRef[] = [];
  private readonly byModel = new Map<string, { readonly byKey: Map<ObjectKey, number>; readonly slots: number[] }>();

  get count(): number {
    return this.objects.length;
  }

  get modelIds(): string[] {
    return [...this.byModel.keys()];
  }

  slotOf(modelId: string, key: ObjectKey): number {
    let model = this.byModel.get(modelId);
    if (!model) {
      model = { byKey: new Map(), slots: [] };
      this.byModel.set(modelId, model);
    }
    let slot = model.byKey.get(key);
    if (slot === undefined) {
      slot = this.objects.push({ modelId, key }) - 1;
      model.byKey.set(key, slot);
      model.slots.push(slot);
    }
    return slot;
  }

  slotsIn(modelId: string): readonly number[] {
    return this.byModel.get(modelId)?.slots ?? [];
  }

  objectAt(slot: number): ObjectRef {
    return this.objects[slot];
  }
}
