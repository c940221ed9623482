import { memoize } from "@/core/memoize";
import { type PatternNode, parsePattern, patternFault } from "./pattern-syntax";

const MAX_STATES = 20_000;
const ACCEPTED = 0;

/** With a test, it takes one character and goes on to `next`. Without, it goes to all of `next` at once. */
interface State {
  readonly test?: (character: string) => boolean;
  readonly next: number[];
}

function canBeEmpty(node: PatternNode): boolean {
  if (node.kind === "character") return false;
  if (node.kind === "repeat") return node.min === 0 || canBeEmpty(node.part);
  return node.kind === "choice" ? node.parts.some(canBeEmpty) : node.parts.every(canBeEmpty);
}

/** Whether the node can match by an endless repeat alone. */
function canBeOneLoop(node: PatternNode): boolean {
  if (node.kind === "character") return false;
  if (node.kind === "repeat") return node.max === Infinity || canBeOneLoop(node.part);
  const needed = node.kind === "sequence" ? node.parts.filter((part) => !canBeEmpty(part)) : [];
  return needed.length <= 1 && (needed.length === 1 ? needed : node.parts).some(canBeOneLoop);
}

function loopsALoop(node: PatternNode): boolean {
  if (node.kind === "character") return false;
  if (node.kind !== "repeat") return node.parts.some(loopsALoop);
  return (node.max === Infinity && canBeOneLoop(node.part)) || loopsALoop(node.part);
}

/** At least as many as `buildStates` makes. */
function statesOf(node: PatternNode): number {
  if (node.kind === "character") return 1;
  if (node.kind !== "repeat") return node.parts.reduce((sum, part) => sum + statesOf(part), 1);
  return (node.max === Infinity ? node.min + 1 : node.max) * (statesOf(node.part) + 1);
}

/**
 * Throws a `UserError` for a pattern that cannot be used, in time that grows only with its length. We never backtrack,
 * but a repeat of a repeat is refused all the same, since the file also goes to tools that do.
 */
export function checkPattern(pattern: string): PatternNode {
  const root = parsePattern(pattern);
  if (loopsALoop(root)) {
    throw patternFault(pattern, "repeats a repetition, which can make a checker backtrack for ever. Write (a+)+ as a+");
  }
  if (!(statesOf(root) <= MAX_STATES)) throw patternFault(pattern, "is too large: lower its counts");
  return root;
}

function buildStates(root: PatternNode): { states: State[]; start: number } {
  const states: State[] = [{ next: [] }];
  const testFor = memoize((source: string) => {
    const expression = new RegExp(`^${source}$`, "u");
    return memoize((character: string) => expression.test(character));
  });
  const add = (state: State): number => states.push(state) - 1;
  function build(node: PatternNode, next: number): number {
    if (node.kind === "character") return add({ test: testFor(node.source), next: [next] });
    if (node.kind === "choice") return add({ next: node.parts.map((part) => build(part, next)) });
    if (node.kind !== "repeat") return node.parts.reduceRight((after, part) => build(part, after), next);
    let start = next;
    if (node.max === Infinity) {
      start = add({ next: [next] });
      states[start].next.push(build(node.part, start));
    } else {
      for (let count = node.min; count < node.max; count++) start = add({ next: [next, build(node.part, start)] });
    }
    for (let count = 0; count < node.min; count++) start = build(node.part, start);
    return start;
  }
  return { states, start: build(root, ACCEPTED) };
}

/** Tests whole values against a regular expression of XML Schema. It follows all paths at once, in linear time. */
export function compilePattern(pattern: string): (value: string) => boolean {
  const { states, start } = buildStates(checkPattern(pattern));
  function spread(from: Iterable<number>): Set<number> {
    const reached = new Set(from);
    for (const state of reached) if (!states[state].test) for (const next of states[state].next) reached.add(next);
    return reached;
  }
  return (value) => {
    let current = spread([start]);
    for (const character of value) {
      current = spread([...current].flatMap((state) => (states[state].test?.(character) ? states[state].next : [])));
      if (current.size === 0) return false;
    }
    return current.has(ACCEPTED);
  };
}
