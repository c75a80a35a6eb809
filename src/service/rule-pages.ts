/** The manual's page for each rule, served so that comments can link to it. */
import { readFile } from 'node:fs/promises';
import { rules } from '../rules/index.js';

/** The pages link to each other with the `.md` ending. */
const PAGE_PATH = /^\/rules\/([a-z-]+)(?:\.md)?$/;

const STYLE = `
  :root { color-scheme: light dark }
  body { max-width: 50rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui }
  pre { padding: 1rem; overflow-x: auto; background: #8882 }
  table { border-collapse: collapse }
  td, th { padding: 0.25rem 0.5rem; border: 1px solid #8886; text-align: left }`;

/** The HTML for `/rules/ID`, if that is the path. */
export async function rulePageAt(path: string): Promise<string | undefined> {
  const id = PAGE_PATH.exec(path)?.[1];
  if (!rules.some((rule) => rule.id === id)) return undefined;
  const { marked } = await import('marked');
  const source = await readFile(new URL(`../../docs/rules/${id}.md`, import.meta.url), 'utf8');
  // The rest of the manual is not served.
  const withinReach = source.replace(/\[([^\]]+)\]\(\.\.\/[^)]*\)/g, '$1');
  return `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
<title>${id} · whilezero</title>
<style>${STYLE}</style>
${await marked.parse(withinReach)}`;
}
