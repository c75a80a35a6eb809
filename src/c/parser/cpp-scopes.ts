/** What stands between the items of a namespace or a class. */
import { ACCESS_KEYWORDS, isKeyword, isTag, isUpperCase } from '../keywords.js';
import { isWord } from '../token.js';
import { endOfName, isAttributeList, lastWordOfName, startsName } from './cpp-names.js';
import type { Input } from './input.js';

export interface OpenedScope {
  /** The index of its `{`. */
  open: number;
  /** Empty for a namespace or `extern "C"`. */
  className: string;
}

/** The scope whose head starts here, if each thing in it is to be an item of its own. */
export function scopeOpenedAt(input: Input): OpenedScope | undefined {
  let index = input.position;
  if (input.peek().text === 'extern' && input.peek(2).text === '{') {
    return { open: index + 2, className: '' };
  }
  if (!input.isCpp) return undefined;
  if (isUpperCase(input.peek().text) && input.peek().kind === 'identifier') index++;
  while (isKeyword(input.at(index), 'template')) index = input.after(index + 1);
  if (input.at(index).text === 'inline') index++;
  const keyword = input.at(index);
  const isNamespace = isKeyword(keyword, 'namespace');
  if (!isNamespace && (!isTag(keyword) || keyword.text === 'enum')) return undefined;
  const head = readHead(input, index + 1);
  if (isNamespace) return head && { open: head.open, className: '' };
  return head?.className && hasMethods(input, head.open) ? head : undefined;
}

/** `EXPORT name final : bases {` */
function readHead(input: Input, from: number): OpenedScope | undefined {
  let className = '';
  let index = from;
  while (startsName(input, index) || isAttributeList(input, index) || input.opens('(', index + 1)) {
    const end = endOfName(input, index);
    const name = input.at(lastWordOfName(input, index));
    if (input.opens('(', end) && !isUpperCase(name.text) && !/^(__|alignas)/.test(name.text)) break;
    if (name.kind === 'identifier' && name.text !== 'final') className = name.text;
    index = input.opens('(', end) ? input.after(end) : end;
  }
  if (input.at(index).text === ':') {
    while (index < input.limit && !/^[{;]$/.test(input.at(index).text)) index = input.after(index);
  }
  return input.at(index).text === '{' ? { open: index, className } : undefined;
}

/** A plain struct stays one declaration, as in C, and so does a class that declares a variable. */
function hasMethods(input: Input, open: number): boolean {
  const close = input.after(open) - 1;
  if (close === open) return true;
  if (input.at(close + 1).text !== ';') return false;
  for (let index = open + 1; index < close; index++) {
    if (input.at(index).text === '(') return true;
  }
  return false;
}

/** Past `public:`, `public slots:` or `signals:`; the position itself if there is none. */
export function endOfAccessLabel(input: Input): number {
  const { position } = input;
  const { kind, text } = input.peek();
  const isAccess = kind === 'keyword' && ACCESS_KEYWORDS.has(text);
  if (!isAccess && text !== 'signals' && text !== 'Q_SIGNALS') return position;
  const colon = isAccess && isWord(input.peek(1)) ? position + 2 : position + 1;
  return input.at(colon).text === ':' ? colon + 1 : position;
}

/** Past `Q_OBJECT` or `DECLARE(x)` on a line of its own, with no `;`. */
export function endOfBareMacro(input: Input): number {
  const { position } = input;
  const { kind, text } = input.peek();
  const isCall = input.opens('(', position + 1);
  const isMacro = kind === 'identifier' && isUpperCase(text) && (isCall || text.includes('_'));
  if (!isMacro) return position;
  const end = isCall ? input.after(position + 1) : position + 1;
  const next = input.at(end);
  const startsItem = isWord(next) || /^([}~[]|::)$/.test(next.text);
  const isOnNewLine = next.indent >= 0 && !/^(const|noexcept|override|try)$/.test(next.text);
  const opensScope = isKeyword(next, 'namespace') || next.text === '}';
  return end === input.limit || (startsItem && (isOnNewLine || opensScope)) ? end : position;
}
