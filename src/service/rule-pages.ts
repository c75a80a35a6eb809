/** The manual's page for each rule, served so that comments can link to it. */
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { rules } from '../rules/index.js';

/** The pages link to each other with the `.md` ending. */
const PAGE_PATH = /^\/rules\/([a-z-]+)(?:\.md)?\/?(?:\?|$)/;

const STYLE = `
  :root { color-scheme: light dark }
  body { max-width: 50rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui }
  pre { padding: 1rem; overflow-x: auto; background: #8882 }
  table { border-collapse: collapse }
  td, th { padding: 0.25rem 0.5rem; border: 1px solid #8886; text-align: left }`;

/** Answers `GET /rules/ID`. Gives false for any other request, which it leaves untouched. */
export async function serveRulePage(
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const id = PAGE_PATH.exec(request.url ?? '')?.[1];
  const rule = rules.find((one) => one.id === id);
  if (!rule || (request.method !== 'GET' && request.method !== 'HEAD')) return false;
  const page = await render(rule.id);
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page);
  return true;
}

async function render(id: string): Promise<string> {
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
