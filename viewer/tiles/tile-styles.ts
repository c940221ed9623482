import { HIGHLIGHT_SHIFT, PREVIEW_SHIFT, type StyleTable } from "@/core/variants/style-table";
import { SELECTED } from "../shaders/common";

/** What the style table says of a tile's objects taken together. It decides which passes draw which faces. */
export interface TileStyles {
  someHidden: boolean;
  someWithOwnOpacity: boolean;
  someMadeOpaque: boolean;
  someMadeTranslucent: boolean;
  someSelected: boolean;
  /** Of the shown objects; 0 stands for those that are in no preview. */
  readonly previews: Set<number>;
}

export function summariseStyles(table: StyleTable<string>, slots: readonly number[]): TileStyles {
  const styles: TileStyles = {
    someHidden: false,
    someWithOwnOpacity: false,
    someMadeOpaque: false,
    someMadeTranslucent: false,
    someSelected: false,
    previews: new Set(),
  };
  for (const slot of table.oneOfEachKind(slots)) {
    if (table.isHidden(slot)) {
      styles.someHidden = true;
      continue;
    }
    const opacity = table.opacityOf(slot);
    if (opacity === null) styles.someWithOwnOpacity = true;
    else if (opacity === 255) styles.someMadeOpaque = true;
    else styles.someMadeTranslucent = true;
    styles.someSelected ||= table.tagOf(slot, HIGHLIGHT_SHIFT) === SELECTED;
    styles.previews.add(table.tagOf(slot, PREVIEW_SHIFT));
  }
  return styles;
}
