import type { ChangeKind } from "@/core/models/build-summary";

/** The colours are from Okabe and Ito's palette, which colour-blind people can tell apart. */
export const CHANGES: Record<ChangeKind, { label: string; color: number }> = {
  added: { label: "Added", color: 0x009e73 },
  removed: { label: "Removed", color: 0xd55e00 },
  moved: { label: "Moved", color: 0x0072b2 },
  reshaped: { label: "Reshaped", color: 0xe69f00 },
  propertiesOnly: { label: "Properties only", color: 0xcc79a7 },
};
