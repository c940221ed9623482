import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import type { StepFunction, Style, Variant } from "@/core/variants/variant";
import type { Seconds } from "./time";
import { isMorePressing, type ShownIssue, type Track } from "./tracks";

const GHOST: Style = { opacity: 0.1 };
const UNCHANGED: Style = {};

/** A time during which one issue, in one state, is on an object. */
interface Spell {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly shown: ShownIssue;
}

/** On every date, gives each object the colour of its most pressing issue. */
export function issueVariant(tracks: readonly Track[], { ghostRest }: { readonly ghostRest: boolean }): Variant {
  const rest = ghostRest ? GHOST : UNCHANGED;
  const styles = new Map<number, Style>();
  function styleOf(shown: ShownIssue | undefined): Style {
    if (!shown) return rest;
    const { color } = shown.category;
    const style = styles.get(color) ?? { color };
    styles.set(color, style);
    return style;
  }

  const models = new Map<string, { objects: Map<ObjectKey, StepFunction<Style>> }>();
  for (const [modelId, spellsByKey] of spellsByObject(tracks)) {
    const objects = new Map<ObjectKey, StepFunction<Style>>();
    for (const [key, spells] of spellsByKey) objects.set(key, sweep(spells, styleOf));
    models.set(modelId, { objects });
  }
  return ghostRest ? { models, rest } : { models };
}

function spellsByObject(tracks: readonly Track[]): Map<string, Map<ObjectKey, Spell[]>> {
  const models = new Map<string, Map<ObjectKey, Spell[]>>();
  function add({ modelId, key }: ObjectRef, spell: Spell): void {
    const objects = models.get(modelId) ?? new Map<ObjectKey, Spell[]>();
    models.set(modelId, objects);
    const spells = objects.get(key);
    if (spells) spells.push(spell);
    else objects.set(key, [spell]);
  }
  for (const { keys, values } of tracks) {
    values.forEach((shown, step) => {
      if (!shown) return;
      const spell = { start: keys[step], end: keys[step + 1] ?? Infinity, shown };
      for (const object of shown.state.objects) add(object, spell);
    });
  }
  return models;
}

/** Steps from each moment at which the winner can change to the next: when it ends, or when another spell starts. */
function sweep(spells: Spell[], styleOf: (shown: ShownIssue | undefined) => Style): StepFunction<Style> {
  spells.sort((a, b) => (a.start === b.start ? 0 : a.start - b.start));
  const keys: Seconds[] = [];
  const values: Style[] = [];
  let running: Spell[] = [];
  let winner: Spell | undefined;
  let next = 0;
  for (let time = spells[0].start; time < Infinity; ) {
    if (winner && winner.end <= time) {
      running = running.filter(({ end }) => end > time);
      winner = running.reduce<Spell | undefined>(morePressing, undefined);
    }
    for (; spells[next]?.start <= time; next++) {
      running.push(spells[next]);
      winner = morePressing(winner, spells[next]);
    }
    const style = styleOf(winner?.shown);
    if (style !== values.at(-1)) {
      keys.push(time);
      values.push(style);
    }
    time = Math.min(spells[next]?.start ?? Infinity, winner?.end ?? Infinity);
  }
  return { keys, values };
}

function morePressing(a: Spell | undefined, b: Spell): Spell {
  return a && isMorePressing(a.shown, b.shown) ? a : b;
}
