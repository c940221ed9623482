import TinyQueue from "tinyqueue";

/** What the traversal asks of a forest of clusters. A leaf of one tree may hold the roots of another. */
export interface Forest<Node> {
  readonly roots: readonly Node[];
  /** Null while they are in a skeleton that has not been loaded. */
  childrenOf(node: Node): readonly Node[] | null;
  /** False for a node that only groups others, such as the place where a model's tree hangs. */
  hasTile(node: Node): boolean;
  /** What its tile takes in the cache. */
  bytesOf(node: Node): number;
  /** False where the variants hide all of it. Such a node is not even fetched. */
  isPresent(node: Node): boolean;
  /** False outside the frustum, and where a section clips it all. */
  isInView(node: Node): boolean;
  /** Pixels. */
  screenError(node: Node): number;
}

export interface CutLimits {
  /** Pixels. At 0 the cut is the leaves. */
  readonly threshold: number;
  /** Bytes. The coarsest tile of each tree is included even past it. */
  readonly budget: number;
}

/** The cut that a view would draw if everything were loaded, with its ancestors: what the view wants in the cache. */
export interface TargetCut<Node> {
  readonly roots: readonly Node[];
  /** The needed children of each node that they are to replace. */
  readonly refined: ReadonlyMap<Node, readonly Node[]>;
  /** The most urgent first: a parent comes before its children. */
  readonly tiles: readonly Node[];
  /** Siblings out of view. With them at hand, turning the camera does not fall back to a coarse ancestor. */
  readonly spares: readonly Node[];
  /** Too coarse, but their children are in a skeleton that is not loaded yet. */
  readonly unopened: readonly Node[];
}

export interface Cut<Node> {
  readonly nodes: readonly Node[];
  /** Whether something in view has nothing loaded that stands for it. */
  readonly hasHole: boolean;
  /** Whether this is the target cut itself, and not a coarser one. */
  readonly isComplete: boolean;
}

/** Refines wherever the error is worst, until the threshold is met or the budget is spent. */
export function chooseCut<Node>(forest: Forest<Node>, { threshold, budget }: CutLimits): TargetCut<Node> {
  const refined = new Map<Node, readonly Node[]>();
  const tiles: Node[] = [];
  const unopened: Node[] = [];
  const spares: Node[] = [];
  const outOfView: Node[] = [];
  const coarse = new TinyQueue<{ node: Node; error: number }>([], (a, b) => b.error - a.error);
  const bytesOf = (node: Node): number => (forest.hasTile(node) ? forest.bytesOf(node) : 0);
  let spent = 0;

  function include(all: readonly Node[], isOptional: boolean): Node[] | null {
    const siblings = all.filter((node) => forest.isPresent(node));
    const needed = siblings.filter((node) => forest.isInView(node));
    // A tree's root is kept even out of view, since nothing else could stand for it once the camera turns.
    const cost = (isOptional ? needed : siblings).reduce((sum, node) => sum + bytesOf(node), 0);
    if (isOptional && spent + cost > budget) return null;
    spent += cost;
    for (const node of needed) {
      const error = forest.hasTile(node) ? forest.screenError(node) : Number.MAX_VALUE;
      if (forest.hasTile(node)) tiles.push(node);
      if (error >= threshold) coarse.push({ node, error });
    }
    (isOptional ? outOfView : spares).push(
      ...siblings.filter((node) => forest.hasTile(node) && !needed.includes(node)),
    );
    return needed;
  }

  const roots = include(forest.roots, false) ?? [];
  for (let worst = coarse.pop(); worst; worst = coarse.pop()) {
    const { node } = worst;
    const children = forest.childrenOf(node);
    if (children === null) unopened.push(node);
    else if (children.length > 0) {
      const needed = include(children, forest.hasTile(node));
      if (needed) refined.set(node, needed);
    }
  }

  for (const node of outOfView) {
    spent += bytesOf(node);
    if (spent > budget) break;
    spares.push(node);
  }
  return { roots, refined, tiles, spares, unopened };
}

/** The finest cut above the target cut that can be drawn now. It descends only where all needed children are loaded. */
export function loadedCut<Node>(
  target: TargetCut<Node>,
  hasTile: (node: Node) => boolean,
  isLoaded: (node: Node) => boolean,
): Cut<Node> {
  const nodes: Node[] = [];
  const unopened = new Set(target.unopened);
  let isComplete = true;
  const isReady = (node: Node): boolean =>
    hasTile(node) ? isLoaded(node) : !unopened.has(node) && (target.refined.get(node) ?? []).every(isReady);

  function descend(node: Node): void {
    const children = target.refined.get(node);
    if (unopened.has(node)) isComplete = false;
    if (!hasTile(node)) children?.forEach(descend);
    else if (!isLoaded(node)) isComplete = false;
    else if (children?.every(isReady)) children.forEach(descend);
    else {
      nodes.push(node);
      if (children) isComplete = false;
    }
  }

  target.roots.forEach(descend);
  return { nodes, hasHole: !target.roots.every(isReady), isComplete };
}
