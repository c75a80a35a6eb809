/** `npm run demo`: a real review, with no account and no network. */
import { renderPreview } from '../../src/github/preview.js';
import { reviewSample } from './sample.js';

// A reader such as `head` may leave early. The App must still be stopped, so the demo goes on.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

console.log(
  'Starting the App and a stand-in for GitHub, and opening the pull request in test/demo.\n',
);
const pull = await reviewSample();
const comments = pull.comments.map(({ path, start_line: start, line, body }) => ({
  path,
  line: start ?? line,
  endLine: line,
  body,
}));
for (const { user, body } of pull.reviews) console.log(`# ${user.login} reviewed\n\n${body}\n`);
const { title, summary } = pull.check!.output!;
console.log(
  renderPreview(comments, { title: `Check run (${pull.check!.conclusion}): ${title}`, summary }),
);
