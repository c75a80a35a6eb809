import { LRUCache } from 'lru-cache';
import { CFile } from '../c/file.js';
import { HeaderIndex, type IncludedName } from './header-index.js';
import type { Snapshot } from './snapshot.js';
import type { SourceRef, SourceStore } from './store.js';

const REMEMBERED_INCLUDES = 200_000;
const MAX_HEADERS = 3000;
const MAX_HEADER_BYTES = 128 * 1024 * 1024;

export interface Headers {
  /** In the order that a compiler finishes reading them. */
  refs: SourceRef[];
  /** Those of `refs` that are only one of several possibilities. */
  ambiguous: SourceRef[];
  /** The headers that were found but are left out. */
  unread: { path: string; reason: string }[];
}

interface Edge {
  to: GraphNode;
  ambiguous: boolean;
}

interface GraphNode {
  path: string;
  ref: SourceRef | undefined;
  size: number;
  reason: string | undefined;
  edges: Edge[];
  /** The latest walk that came here. */
  walk: number;
}

/** All that the graph needs of a file. */
interface Includer {
  size: number;
  includes: readonly IncludedName[];
}

function includerOf({ text, includes }: CFile): Includer {
  // A substring keeps the whole of its text alive; a copy does not.
  const copy = (name: string): string => Buffer.from(name).toString();
  return {
    size: text.length,
    includes: includes.map(({ name, angled }) => ({ name: copy(name), angled })),
  };
}

/** By scope, path and id. One review after another reaches much the same headers. */
const includers = new LRUCache<string, Includer>({
  maxSize: REMEMBERED_INCLUDES,
  sizeCalculation: ({ includes }) => includes.length + 5,
});

/** Who includes whom. Each file is scanned once, and no text is kept. */
export class IncludeGraph {
  private readonly nodes = new Map<string, GraphNode>();
  private unresolved: { node: GraphNode; includes: readonly IncludedName[] }[] = [];

  get isComplete(): boolean {
    return this.unresolved.length === 0;
  }

  add(ref: SourceRef, file: CFile): void {
    if (!this.nodeOf(ref.path).ref) this.addIncluder(ref, includerOf(file));
  }

  addIncluder(ref: SourceRef, { size, includes }: Includer): void {
    const node = this.nodeOf(ref.path);
    node.ref = ref;
    node.size = size;
    if (includes.length > 0) this.unresolved.push({ node, includes });
  }

  markUnread(path: string, reason: string): void {
    this.nodeOf(path).reason = reason;
  }

  headersOf(path: string): Headers {
    const root = this.nodeOf(path);
    const all = new Walk(root, true);
    const certain = all.hasChoices ? new Set(new Walk(root, false).finished) : undefined;
    const headers: Headers = { refs: [], ambiguous: [], unread: [] };
    let bytes = 0;
    for (const node of all.finished) {
      if (!node.ref) {
        headers.unread.push({ path: node.path, reason: node.reason ?? 'it could not be read' });
      } else if (headers.refs.length >= MAX_HEADERS || bytes + node.size > MAX_HEADER_BYTES) {
        headers.unread.push({ path: node.path, reason: 'the file has too many headers' });
      } else {
        bytes += node.size;
        headers.refs.push(node.ref);
        if (certain?.has(node) === false) headers.ambiguous.push(node.ref);
      }
    }
    return headers;
  }

  /** Resolves the includes of the files just added. Gives the paths that are to be added next. */
  resolveLevel(index: HeaderIndex, build?: Pick<Snapshot, 'includeDirsOf'>): string[] {
    const found: string[] = [];
    for (const { node, includes } of this.unresolved) {
      for (const include of includes) {
        const paths = index.resolve(include, node.path, build?.includeDirsOf?.(node.path));
        for (const path of paths) {
          if (!this.nodes.has(path)) found.push(path);
          node.edges.push({ to: this.nodeOf(path), ambiguous: paths.length > 1 });
        }
      }
    }
    this.unresolved = [];
    return found;
  }

  private nodeOf(path: string): GraphNode {
    let node = this.nodes.get(path);
    if (!node)
      this.nodes.set(
        path,
        (node = { path, size: 0, edges: [], ref: undefined, reason: undefined, walk: 0 }),
      );
    return node;
  }
}

/** Reads all that the graph's files include, a level at a time so that reads come in batches. */
export async function readIncludes(
  graph: IncludeGraph,
  store: SourceStore,
  includeDirs: readonly string[],
  scope = '',
): Promise<void> {
  const keyOf = ({ path, id }: SourceRef): string => `${scope}\0${path}\0${id}`;
  let index: HeaderIndex | undefined;
  while (!graph.isComplete) {
    index ??= new HeaderIndex(
      (await store.snapshot.listHeaders()).map((entry) => entry.path),
      includeDirs,
    );
    const unknown: string[] = [];
    for (const path of graph.resolveLevel(index, store.snapshot)) {
      const ref = { path, id: (await store.snapshot.idOf?.(path)) ?? '' };
      const known = ref.id && includers.get(keyOf(ref));
      if (known) graph.addIncluder(ref, known);
      else unknown.push(path);
    }
    await store.eachText(unknown, (path, result) => {
      if ('reason' in result) return graph.markUnread(path, result.reason);
      const includer = includerOf(new CFile(path, result.text));
      if (store.snapshot.idOf) includers.set(keyOf(result.ref), includer);
      graph.addIncluder(result.ref, includer);
    });
  }
}

let walks = 0;

/** A cycle is entered once. It does not recurse, since a chain of includes may be very long. */
class Walk {
  /** Each node after those that it includes, without the root. */
  readonly finished: GraphNode[] = [];
  /** Some include on the way may mean one of several headers. */
  readonly hasChoices: boolean = false;

  constructor(root: GraphNode, followsChoices: boolean) {
    const walk = (root.walk = ++walks);
    const open = [{ node: root, next: 0 }];
    while (open.length > 0) {
      const top = open[open.length - 1] as { node: GraphNode; next: number };
      if (top.next === top.node.edges.length) {
        open.pop();
        if (top.node !== root) this.finished.push(top.node);
        continue;
      }
      const { to, ambiguous } = top.node.edges[top.next++] as Edge;
      this.hasChoices ||= ambiguous;
      if (to.walk === walk || (ambiguous && !followsChoices)) continue;
      to.walk = walk;
      open.push({ node: to, next: 0 });
    }
  }
}
