/** Which other files under review a file's rules get to see. */
import { posix } from 'node:path';
import type { Subject } from './task.js';

const MAX_PEERS = 60;
const MAX_PEER_BYTES = 4 * 1024 * 1024;

export interface Peer {
  subject: Subject;
  size: number;
}

/** The first of the candidates that fit within the limits. */
function withinBudget(candidates: Iterable<Peer>): Subject[] {
  const peers: Subject[] = [];
  let bytes = 0;
  for (const { subject, size } of candidates) {
    if (peers.length >= MAX_PEERS) break;
    if (bytes + size > MAX_PEER_BYTES) continue;
    bytes += size;
    peers.push(subject);
  }
  return peers;
}

/** For a change too large to show whole: the files that include a file, then its neighbours. */
export function peerChooser(all: readonly Peer[]): (subject: Subject) => Subject[] {
  const includers = new Map(all.map(({ subject }) => [subject.file, [] as Peer[]]));
  for (const peer of all) {
    for (const header of peer.subject.headers) includers.get(header)?.push(peer);
  }
  return (subject) => {
    const folder = `${posix.dirname(subject.file.path)}/`;
    const neighbours = all.filter((peer) => peer.subject.file.path.startsWith(folder));
    const ranked = new Set([...(includers.get(subject.file) ?? []), ...neighbours, ...all]);
    return withinBudget([...ranked].filter((peer) => peer.subject !== subject));
  };
}
