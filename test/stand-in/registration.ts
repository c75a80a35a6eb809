/** GitHub's side of registering an App from a manifest: its pages, and the code's exchange. */
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { found, ok } from './call.js';
import type { GitHub } from './github.js';

export interface Manifest {
  name: string;
  redirect_url: string;
  hook_attributes: { url: string };
  [field: string]: unknown;
}

export class Registrar {
  readonly webhookSecret = randomUUID().replaceAll('-', '');
  /** Each works once. Clear them to let an hour pass. */
  readonly codes = new Set<string>();
  readonly submitted: { path: string; manifest: Manifest }[] = [];

  constructor(github: GitHub) {
    github.addRoutes({
      'apps/create-from-manifest': (_, { params }) => {
        found(this.codes.delete(params.code) || undefined);
        const html_url = `http://${github.host}/apps/${github.app.slug}`;
        const secrets = { pem: github.privateKey, webhook_secret: this.webhookSecret };
        return ok({ ...github.app, html_url, ...secrets }, 201);
      },
    });
    github.addRawHandler((request, response) => {
      const url = new URL(request.url!, `http://${github.host}`);
      if (url.pathname.endsWith('/settings/apps/new')) void this.confirm(url, request, response);
      else if (url.pathname.endsWith('/installations/new')) show(response, '<h1>Install</h1>');
      else return false;
      return true;
    });
  }

  /** The page on which the owner names the App. Its link leads back with the code. */
  private async confirm(url: URL, request: IncomingMessage, response: ServerResponse) {
    const manifest = JSON.parse(new URLSearchParams(await text(request)).get('manifest')!);
    this.submitted.push({ path: url.pathname, manifest });
    const code = randomUUID();
    this.codes.add(code);
    const query = new URLSearchParams({ code, state: url.searchParams.get('state') ?? '' });
    show(response, `<a href="${manifest.redirect_url}?${query}">Create GitHub App</a>`);
  }
}

function show(response: ServerResponse, html: string): void {
  response.writeHead(200, { 'content-type': 'text/html' }).end(html);
}
