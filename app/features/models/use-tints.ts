import { useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import { useWorkspace } from "@/app/features/project/store";
import { useVariant } from "@/app/features/view/view-provider";
import { wholeModelVariant } from "@/core/objects/color-by";

/** Draws each tinted model in its tint. */
export function useTints(): void {
  // Compared by value, so that a build's progress does not restyle the models.
  const tints = useWorkspace(
    useShallow(({ models }) =>
      Object.fromEntries(models.flatMap(({ id, tint }) => (tint === null ? [] : [[id, tint]]))),
    ),
  );
  useVariant(
    "tint",
    useMemo(() => (Object.keys(tints).length > 0 ? wholeModelVariant(Object.entries(tints)) : null), [tints]),
  );
}
