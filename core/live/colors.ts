/** Each is dark enough for white text, vivid enough for an outline on a building, and not the selection's blue. */
const COLORS = ["#d6204f", "#087f5b", "#7048e8", "#c2410c", "#0b7285", "#ae2ec9", "#3a7d0a", "#c2188b"];

/** The colour that stands for a person: avatar, cursor, selection. */
export function personColor(id: string): string {
  const hash = [...id].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0);
  return COLORS[hash % COLORS.length];
}

/** Each person's own colour, unless someone earlier in the list has it and another is free. */
export function distinctColors(ids: readonly string[]): string[] {
  let free: string[] = [];
  return ids.map((id) => {
    if (free.length === 0) free = [...COLORS];
    return free.splice(Math.max(free.indexOf(personColor(id)), 0), 1)[0];
  });
}
