export interface Caller {
  /** Absent when the App itself is calling, or nobody is signed in. */
  installation?: number;
  login: string;
  /** The names that the token is limited to, if it is. */
  repositories?: string[];
  permissions?: Record<string, string>;
}

export const ANONYMOUS = 'anonymous';

export interface Call extends Caller {
  /** An OpenAPI operation id, such as `pulls/create-review`, or `graphql`. */
  operation: string;
  url: URL;
  params: Record<string, string>;
  query: Record<string, string>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- checked against OpenAPI
  body: any;
  at: number;
}

export interface Reply {
  status: number;
  body: unknown;
  headers?: Record<string, string>;
}

/** Thrown by a handler to answer with an error, as GitHub would. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly errors?: string[],
  ) {
    super(message);
  }
}

export function found<T>(value: T | undefined): T {
  if (value === undefined) throw new Refusal(404, 'Not Found');
  return value;
}

export function unprocessable(cause: string): Refusal {
  return new Refusal(422, 'Unprocessable Entity', [cause]);
}

export const ok = (body: unknown, status = 200): Reply => ({ status, body });

export function page<T>(
  call: Call,
  items: T[],
  wrap: (items: T[]) => unknown = (all) => all,
): Reply {
  const size = Math.min(Number(call.query.per_page ?? 30), 100);
  const number = Number(call.query.page ?? 1);
  const next = new URL(call.url);
  next.searchParams.set('page', String(number + 1));
  return {
    ...ok(wrap(items.slice((number - 1) * size, number * size))),
    headers: number * size < items.length ? { link: `<${next}>; rel="next"` } : {},
  };
}
