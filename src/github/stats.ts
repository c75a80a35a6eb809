/** What became of a repository's comments, by check. */
import { commandsUnder } from './dismissals.js';
import type { PostedComment } from './posted.js';

export interface CommentCounts {
  posted: number;
  fixed: number;
  dismissed: number;
  left: number;
  thumbsUp: number;
  thumbsDown: number;
}

export interface CommentStats {
  /** Those with the most comments first. A comment counts under each check that it speaks for. */
  checks: ({ check: string } & CommentCounts)[];
  total: CommentCounts;
}

export function statsOf(comments: readonly PostedComment[]): CommentStats {
  const ids = [...new Set(comments.flatMap(({ checks }) => checks))].sort();
  const rows = ids.map((check) => ({
    check,
    ...countsOf(comments.filter(({ checks }) => checks.includes(check))),
  }));
  return { checks: rows.sort((a, b) => b.posted - a.posted), total: countsOf(comments) };
}

function countsOf(comments: readonly PostedComment[]): CommentCounts {
  const counts = { posted: 0, fixed: 0, dismissed: 0, left: 0, thumbsUp: 0, thumbsDown: 0 };
  for (const comment of comments) {
    counts.posted++;
    counts[fateOf(comment)]++;
    counts.thumbsUp += comment.thumbs.up;
    counts.thumbsDown += comment.thumbs.down;
  }
  return counts;
}

/** A dismissed finding that the config then silences is marked as fixed, though nobody fixed it. */
function fateOf(comment: PostedComment): 'fixed' | 'dismissed' | 'left' {
  if (commandsUnder(comment).some(({ answer }) => answer)) return 'dismissed';
  return comment.state === 'fixed' ? 'fixed' : 'left';
}
