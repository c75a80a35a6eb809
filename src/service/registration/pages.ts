/** What registration shows. The pages have no scripts, and load nothing. */
import type { Manifest } from '../manifest.js';

export interface Page {
  status: number;
  html: string;
}

/** The form that takes the browser to GitHub. */
export interface Offer {
  action: string;
  manifest: Manifest & { hook_attributes: { url: string }; redirect_url: string };
  organisation?: string;
  /** GitHub would refuse the webhook's address. */
  isUnreachable: boolean;
}

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  main { max-width: 36rem; margin: 4rem auto; padding: 0 1rem; }
  h1 { font-size: 1.6rem; line-height: 1.25; }
  dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.4rem 1.5rem; }
  dt, .brand { opacity: 0.7; }
  dd { margin: 0; overflow-wrap: anywhere; }
  .brand, code { font-family: ui-monospace, monospace; }
  .warning { border-left: 4px solid #bf8700; padding: 0.5rem 1rem; background: #bf870022; }
  input, button { font: inherit; padding: 0.5rem 1rem; border-radius: 6px; }
  input { border: 1px solid #888; width: 18rem; }
  button { border: 0; background: #1f7a37; color: white; cursor: pointer; }`;

export function offerPage(offer: Offer): Page {
  const { manifest, organisation } = offer;
  const webhook = manifest.hook_attributes.url;
  const permissions = Object.entries(manifest.default_permissions).map(
    ([name, access]) => `${escape(name.replace('_', ' '))}: ${escape(access)}`,
  );
  const owner = organisation
    ? escape(organisation)
    : 'Your own account. For an organisation, start the server with <code>GH_ORG</code>.';
  const unreachable = `<p class="warning">GitHub refuses a private address for events. Open
    this page at the server's public address, or start it with <code>WEBHOOK_PROXY_URL</code>.</p>`;
  return page(
    200,
    'Register whilezero',
    `<p>${escape(manifest.description)}</p>
    <dl>
      <dt>Owner</dt><dd>${owner}</dd>
      <dt>Events go to</dt><dd><code>${escape(webhook)}</code></dd>
      <dt>Permissions</dt><dd>${permissions.join('<br>')}</dd>
    </dl>
    <p>GitHub asks for a name that no other App has, such as <code>acme-whilezero</code>, and then
    for the repositories. Reviews start at once, with no restart.</p>
    ${offer.isUnreachable ? unreachable : offerForm(offer)}`,
  );
}

export function secretPage(wasWrong: boolean): Page {
  const wrong = '<p class="warning">That is not the secret. Each start prints a new one.</p>';
  return page(
    403,
    'Register whilezero',
    `${wasWrong ? wrong : ''}
    <p><label for="secret">Enter the one-time secret that the server printed on its terminal.</label></p>
    <form action="/probot">
      <input id="secret" name="secret" type="password" autocomplete="off" required autofocus>
      <button>Continue</button>
    </form>`,
  );
}

export function strangerPage(): Page {
  return page(
    403,
    'This registration did not start here',
    `<p>The server may have been restarted since it began. If GitHub has created an App, delete it
    in GitHub's settings. Then <a href="/probot">start again</a>.</p>`,
  );
}

export function staleCodePage(offer: Offer): Page {
  return page(
    400,
    'The code from GitHub has expired',
    `<p>It works once, and only within an hour. The App that GitHub created is of no use without it:
    delete that App in GitHub's settings, which frees its name, and register again.</p>
    ${offerForm(offer)}`,
  );
}

export function failurePage(title: string, cause: string, advice: string): Page {
  return page(500, title, `<p class="warning">${escape(cause)}</p><p>${escape(advice)}</p>`);
}

function offerForm({ action, manifest }: Offer): string {
  return `<form action="${escape(action)}" method="post">
      <input type="hidden" name="manifest" value="${escape(JSON.stringify(manifest))}">
      <button>Register GitHub App</button>
    </form>`;
}

function page(status: number, title: string, body: string): Page {
  const html = `<!DOCTYPE html>
<html lang="en">
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <style>${STYLE}
  </style>
  <main>
    <p class="brand">whilezero</p>
    <h1>${title}</h1>
    ${body}
  </main>
</html>
`;
  return { status, html };
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
