/** Each is dark enough for white text. */
const COLORS = ["#b4451f", "#8a6100", "#2f7a3b", "#0b7480", "#3559c7", "#7449c4", "#b03579", "#56616f"];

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
