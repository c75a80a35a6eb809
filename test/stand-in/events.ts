/** Webhook events, with the fields that an App may rely on. */
import { createHmac, randomUUID } from 'node:crypto';
import type { Comment, Pull, Repository } from './model.js';

export interface Event {
  name: string;
  /** Stays the same when the event is delivered again. */
  id: string;
  body: string;
}

export function repositoryEvent(repository: Repository, type: string, fields: object = {}): Event {
  const [name, action] = type.split('.');
  const payload = { action, repository, installation: { id: repository.installation }, ...fields };
  return { name, id: randomUUID(), body: JSON.stringify(payload) };
}

export function pullEvent(pull: Pull, action = 'opened', fields: object = {}): Event {
  return repositoryEvent(pull.repository, `pull_request.${action}`, {
    number: pull.number,
    pull_request: pull,
    ...(action === 'synchronize' && { before: pull.heads.at(-2), after: pull.head }),
    ...fields,
  });
}

export function replyEvent(pull: Pull, comment: Comment, action = 'created', fields = {}): Event {
  const type = `pull_request_review_comment.${action}`;
  const payload = { pull_request: pull, comment, sender: comment.user, ...fields };
  return repositoryEvent(pull.repository, type, payload);
}

/** Someone presses the first button of the head's check. */
export function pressEvent({ repository, check }: Pull, login: string): Event {
  const payload = { check_run: check, requested_action: check!.actions![0], sender: { login } };
  return repositoryEvent(repository, 'check_run.requested_action', payload);
}

export function headersOf({ name, id, body }: Event, secret: string): Record<string, string> {
  return {
    'content-type': 'application/json',
    'x-github-event': name,
    'x-github-delivery': id,
    'x-hub-signature-256': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
  };
}
