import { CFile } from '../c/file.js';
import { HeaderIndex, type Include } from './header-index.js';
import type { Snapshot } from './snapshot.js';
import type { SourceRef, SourceStore } from './store.js';

const MAX_HEADERS = 3000;
const MAX_HEADER_BYTES = 48 * 1024 * 1024;

export interface Headers {
  /** In the order that a compiler finishes reading them. */
  refs: SourceRef[];
  /** Those of `refs` that are only one of several possibilities. */
  ambiguous: SourceRef[];
  /** The headers that were found but are left out. */
  unread: { path: string; reason: string }[];
}

interface Node {
  path: string;
  ref?: SourceRef;
  size: number;
  reason?: string;
  edges: { to: Node; ambiguous: boolean }[];
}

/** Who includes whom. Each file is scanned once, and no text is kept. */
export class IncludeGraph {
  private readonly nodes = new Map<string, Node>();
  private unresolved: { node: Node; includes: readonly Include[] }[] = [];

  get isComplete(): boolean {
    return this.unresolved.length === 0;
  }

  add(ref: SourceRef, file: CFile): void {
    const node = this.nodeOf(ref.path);
    if (node.ref) return;
    node.ref = ref;
    node.size = file.text.length;
    const includes = file.includes.map(({ name, angled }) => ({ name, angled }));
    // A substring keeps the whole of its text alive; a clone does not.
    if (includes.length > 0) this.unresolved.push({ node, includes: structuredClone(includes) });
  }

  markUnread(path: string, reason: string): void {
    this.nodeOf(path).reason = reason;
  }

  headersOf(path: string): Headers {
    const root = this.nodeOf(path);
    const certain = new Set(reachable(root, false));
    const headers: Headers = { refs: [], ambiguous: [], unread: [] };
    let bytes = 0;
    for (const node of reachable(root, true)) {
      if (!node.ref) {
        headers.unread.push({ path: node.path, reason: node.reason ?? 'it could not be read' });
      } else if (headers.refs.length >= MAX_HEADERS || bytes + node.size > MAX_HEADER_BYTES) {
        headers.unread.push({ path: node.path, reason: 'the file has too many headers' });
      } else {
        bytes += node.size;
        headers.refs.push(node.ref);
        if (!certain.has(node)) headers.ambiguous.push(node.ref);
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

  private nodeOf(path: string): Node {
    let node = this.nodes.get(path);
    if (!node) this.nodes.set(path, (node = { path, size: 0, edges: [] }));
    return node;
  }
}

/** Reads all that the graph's files include, a level at a time so that reads come in batches. */
export async function readIncludes(
  graph: IncludeGraph,
  store: SourceStore,
  includeDirs: readonly string[],
): Promise<void> {
  let index: HeaderIndex | undefined;
  while (!graph.isComplete) {
    index ??= new HeaderIndex(
      (await store.snapshot.listHeaders()).map((entry) => entry.path),
      includeDirs,
    );
    await store.eachText(graph.resolveLevel(index, store.snapshot), (path, result) => {
      if ('reason' in result) graph.markUnread(path, result.reason);
      else graph.add(result.ref, new CFile(path, result.text));
    });
  }
}

/** Each node after those that it includes, without the root. A cycle is entered once. */
function reachable(root: Node, followAmbiguous: boolean): Node[] {
  const finished: Node[] = [];
  const seen = new Set([root]);
  const open = [{ node: root, next: 0 }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const edge = top.node.edges[top.next++];
    if (!edge) {
      open.pop();
      if (top.node !== root) finished.push(top.node);
    } else if (!seen.has(edge.to) && (followAmbiguous || !edge.ambiguous)) {
      seen.add(edge.to);
      open.push({ node: edge.to, next: 0 });
    }
  }
  return finished;
}
