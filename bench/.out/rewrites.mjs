var __getOwnPropNames = Object.getOwnPropertyNames;
var __esm = (fn, res, err) =>
  function __init() {
    if (err) throw err[0];
    try {
      return (fn && (res = (0, fn[__getOwnPropNames(fn)[0]])((fn = 0))), res);
    } catch (e) {
      throw ((err = [e]), e);
    }
  };

// src/config/config.ts
function mergeRuleConfigs(earlier, later) {
  const merged2 = { ...earlier };
  for (const [id, { level, options }] of Object.entries(later)) {
    merged2[id] = {
      level: level ?? earlier[id]?.level,
      options: { ...earlier[id]?.options, ...options },
    };
  }
  return merged2;
}
var defaultConfig;
var init_config = __esm({
  'src/config/config.ts'() {
    'use strict';
    defaultConfig = {
      rules: {},
      include: ['**/*.c', '**/*.h'],
      ignoreGenerated: true,
      includeDirs: [],
      overrides: [],
      drafts: false,
      skip: { authors: [], labels: [], titles: [], baseBranches: [] },
      inline: 'useful',
      maxComments: 25,
      failOn: 'never',
      failOnIncomplete: false,
    };
  },
});

// src/c/token.ts
function tokenAt(tokens, index) {
  return (index >= 0 && index < tokens.length ? tokens[index] : void 0) ?? NO_TOKEN;
}
function words(list) {
  return new Set(list.trim().split(/\s+/));
}
function isWord(token) {
  return token.kind === 'identifier' || token.kind === 'keyword';
}
function spell(tokens) {
  let text = '';
  for (const token of tokens) text += token.spaced && text ? ` ${token.text}` : token.text;
  return text;
}
function tokenKey(tokens) {
  return tokens.map((token) => token.text).join(' ');
}
function spanOfTokens(tokens) {
  return { start: tokenAt(tokens, 0).start, end: tokenAt(tokens, tokens.length - 1).end };
}
var NO_TOKEN;
var init_token = __esm({
  'src/c/token.ts'() {
    'use strict';
    NO_TOKEN = {
      kind: 'other',
      text: '',
      start: 0,
      end: 0,
      spaced: false,
      indent: -1,
    };
  },
});

// src/c/operators.ts
function infixPrecedence(operator) {
  return INFIX.get(operator) ?? 0;
}
var Precedence, BINARY_LEVELS, ASSIGNMENTS, COMPARISONS, PREFIX_OPERATORS, INFIX;
var init_operators = __esm({
  'src/c/operators.ts'() {
    'use strict';
    init_token();
    Precedence = {
      comma: 1,
      assignment: 2,
      conditional: 3,
      unary: 14,
      postfix: 15,
      primary: 16,
    };
    BINARY_LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
    ASSIGNMENTS = words('= += -= *= /= %= <<= >>= &= |= ^=');
    COMPARISONS = words('== != < > <= >=');
    PREFIX_OPERATORS = words('! ~ - + * & ++ -- &&');
    INFIX = new Map([
      [',', Precedence.comma],
      ['?', Precedence.conditional],
      ...[...ASSIGNMENTS].map((operator) => [operator, Precedence.assignment]),
      ...BINARY_LEVELS.flatMap((level, index) =>
        level.split(' ').map((operator) => [operator, Precedence.conditional + 1 + index]),
      ),
    ]);
  },
});

// src/c/tree.ts
function tokensOf(node) {
  return node.tokens.slice(node.from, node.to);
}
function firstToken(node) {
  return tokenAt(node.tokens, node.from);
}
function lastToken(node) {
  return tokenAt(node.tokens, node.to - 1);
}
function spanOf(node) {
  const { end } = lastToken(node);
  return { start: isEmpty(node) ? end : firstToken(node).start, end };
}
function isEmpty(node) {
  return node.to <= node.from;
}
function textOf(node) {
  return spell(tokensOf(node));
}
function keyOf(node) {
  return tokenKey(tokensOf(node));
}
function sameTokens(a, b) {
  const length = a.to - a.from;
  if (length !== b.to - b.from) return false;
  for (let offset = 0; offset < length; offset++) {
    const { text } = tokenAt(a.tokens, a.from + offset);
    if (text !== tokenAt(b.tokens, b.from + offset).text) return false;
  }
  return true;
}
function isInside(inner, outer) {
  return outer.from <= inner.from && inner.to <= outer.to;
}
function withoutParentheses(expression) {
  let inner = expression;
  while (inner.kind === 'parenthesised') inner = inner.inner;
  return inner;
}
function withParentheses(node) {
  let outer = node;
  while (outer.parent?.kind === 'parenthesised') outer = outer.parent;
  return outer;
}
function calleeName(call) {
  return call.callee.kind === 'name' ? call.callee.name : void 0;
}
function isLoop(node) {
  const { kind } = node;
  return kind === 'while' || kind === 'do' || kind === 'for' || kind === 'macro-loop';
}
function endsWithSemicolon(statement) {
  return !isEmpty(statement) && lastToken(statement).text === ';';
}
function precedenceOf(expression) {
  switch (expression.kind) {
    case 'binary':
    case 'assignment':
      return infixPrecedence(expression.operator);
    case 'conditional':
      return Precedence.conditional;
    case 'cast':
      return expression.operand.kind === 'list' ? Precedence.postfix : Precedence.unary;
    case 'prefix':
    case 'unevaluated':
      return Precedence.unary;
    case 'postfix':
    case 'call':
    case 'member':
    case 'subscript':
      return Precedence.postfix;
    default:
      return Precedence.primary;
  }
}
function ancestorsOf(node) {
  const ancestors = [];
  for (let outer = node.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}
function childrenOf(node) {
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'label':
    case 'empty':
    case 'stray':
      return NONE;
    case 'parenthesised':
      return [node.inner];
    case 'prefix':
    case 'postfix':
    case 'unevaluated':
      return [node.operand];
    case 'binary':
    case 'assignment':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return present(node.condition, node.then, node.otherwise);
    case 'call':
      return [node.callee, ...node.arguments];
    case 'member':
      return [node.object];
    case 'subscript':
      return [node.object, node.index];
    case 'cast':
      return [node.type, node.operand];
    case 'type':
    case 'asm':
      return node.operands;
    case 'list':
      return node.items;
    case 'designated':
      return [...node.indexes, node.value];
    case 'statement-expression':
      return [node.body];
    case 'opaque':
      return node.parts;
    case 'block':
      return node.statements;
    case 'while':
    case 'switch':
      return [node.condition, node.body];
    case 'do':
      return [node.body, node.condition];
    case 'for':
      return present(node.setup, node.condition, node.step, node.body);
    case 'macro-loop':
    case 'function':
      return [node.head, node.body];
    case 'case':
    case 'jump':
      return present(node.value);
    case 'expression':
      return [node.expression];
    case 'declarator':
      return [...node.sizes, ...(node.parameters ?? NONE), ...present(node.initializer)];
    case 'declaration':
      return [...node.operands, ...node.members, ...node.enumerators, ...node.declarators];
  }
}
function present(...nodes) {
  return nodes.filter((node) => node !== void 0);
}
function descendants(roots, enter2) {
  const found = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (enter2 && !enter2(node)) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index];
      child.parent = node;
      pending.push(child);
    }
  }
  return found;
}
var NONE;
var init_tree = __esm({
  'src/c/tree.ts'() {
    'use strict';
    init_operators();
    init_token();
    NONE = [];
  },
});

// src/rules/wording.ts
function quote(code) {
  const text = (typeof code === 'string' ? code : textOf(code)).replaceAll('`', "'");
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}\u2026` : text}\``;
}
function listOf(items) {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
function times(count) {
  return ['never', 'once', 'twice'][count] ?? `${count} times`;
}
var LONGEST_QUOTE;
var init_wording = __esm({
  'src/rules/wording.ts'() {
    'use strict';
    init_tree();
    LONGEST_QUOTE = 60;
  },
});

// src/config/globs.ts
function matchesGlobs(path, patterns) {
  let globs = compiled.get(patterns);
  if (!globs) compiled.set(patterns, (globs = patterns.map(compile)));
  const names2 = path.toLowerCase().split('/');
  const decisive = globs.findLast((glob) => glob.alternatives.some((one) => matches(names2, one)));
  return decisive !== void 0 && !decisive.negated;
}
function matchesWildcard(text, pattern) {
  const steps = pattern
    .toLowerCase()
    .split('')
    .map((wanted) => (wanted === '*' ? ANY : (character) => character === wanted));
  return matches(text.toLowerCase(), steps);
}
function compile(pattern) {
  const text = pattern.trim().toLowerCase().replaceAll('\\', '/');
  const negated = text.startsWith('!');
  const alternatives = expandBraces(negated ? text.slice(1) : text) ?? [];
  return { negated, alternatives: alternatives.map(compilePath) };
}
function expandBraces(pattern) {
  const pending = [pattern];
  const expanded = [];
  for (let next = pending.pop(); next !== void 0; next = pending.pop()) {
    const [before = '', choices, after] = splitAtBraces(next);
    if (choices === void 0) expanded.push(before);
    else pending.push(...choices.split(',').map((choice) => before + choice + after));
    if (pending.length + expanded.length > MAX_ALTERNATIVES) return void 0;
  }
  return expanded;
}
function splitAtBraces(text) {
  const match = INNERMOST_BRACES.exec(text);
  if (!match) return [text];
  return [text.slice(0, match.index), match[1], text.slice(match.index + match[0].length)];
}
function compilePath(text) {
  const anchored = text === '.' || text.slice(0, -1).includes('/');
  const names2 = text.split('/').filter((name) => name !== '' && name !== '.');
  const steps = names2.map((name) => (name === '**' ? ANY : compileName(name)));
  return anchored ? [...steps, ANY] : [ANY, ...steps, ANY];
}
function compileName(text) {
  if (!/[*?[]/.test(text)) return (name) => name === text;
  const steps = (text.match(NAME_PARTS) ?? []).map((part) =>
    part.startsWith('*') ? ANY : compileCharacter(part),
  );
  return (name) => matches(name, steps);
}
function compileCharacter(part) {
  if (part === '?') return () => true;
  if (part.length === 1) return (character) => character === part;
  const negated = /^\[[!^]./.test(part.slice(0, -1));
  const ranges = [...part.slice(negated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/g)];
  return (character) =>
    negated !== ranges.some(([, low = '', high = low]) => low <= character && character <= high);
}
function matches(items, pattern) {
  let step = 0;
  let index = 0;
  let retryStep = -1;
  let retryIndex = 0;
  while (index < items.length) {
    const test = pattern[step];
    if (test === ANY) {
      retryStep = ++step;
      retryIndex = index;
    } else if (test?.(items[index])) {
      step++;
      index++;
    } else if (retryStep < 0) {
      return false;
    } else {
      step = retryStep;
      index = ++retryIndex;
    }
  }
  return pattern.slice(step).every((test) => test === ANY);
}
var MAX_ALTERNATIVES, ANY, INNERMOST_BRACES, NAME_PARTS, compiled;
var init_globs = __esm({
  'src/config/globs.ts'() {
    'use strict';
    MAX_ALTERNATIVES = 32;
    ANY = /* @__PURE__ */ Symbol('any');
    INNERMOST_BRACES = /\{([^{}]*)\}/;
    NAME_PARTS = /\*+|\[[!^]?[^\]]+\]|[^]/g;
    compiled = /* @__PURE__ */ new WeakMap();
  },
});

// src/c/memo.ts
function memo(compute) {
  const slot = slots++;
  return (key) => {
    const facts = key[FACTS] ?? attachFacts(key);
    const found = facts[slot];
    if (found !== void 0) return found === UNDEFINED ? void 0 : found;
    const value = compute(key);
    facts[slot] = value === void 0 ? UNDEFINED : value;
    return value;
  };
}
function attachFacts(key) {
  const value = new Array(slots);
  Object.defineProperty(key, FACTS, { value });
  return value;
}
function addTo(lists, key, value) {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
var FACTS, UNDEFINED, slots;
var init_memo = __esm({
  'src/c/memo.ts'() {
    'use strict';
    FACTS = /* @__PURE__ */ Symbol('facts');
    UNDEFINED = /* @__PURE__ */ Symbol('computed as undefined');
    slots = 0;
  },
});

// src/c/brackets.ts
function isOpener(text) {
  return text === '(' || text === '[' || text === '{';
}
function isCloser(text) {
  return text === ')' || text === ']' || text === '}';
}
function matchBrackets(tokens) {
  const partners = new Array(tokens.length).fill(-1);
  const open = [];
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index];
    const wanted = kind === 'punctuator' ? OPENER_OF[text.charCodeAt(0)] : void 0;
    if (!wanted) continue;
    if (wanted === text) {
      open.push(index);
      continue;
    }
    const lowest = Math.max(0, open.length - MOST_UNCLOSED);
    for (let depth = open.length - 1; depth >= lowest; depth--) {
      const candidate = open[depth] ?? -1;
      const found = tokens[candidate]?.text;
      if (found === wanted) {
        partners[index] = candidate;
        partners[candidate] = index;
        while (open.length > depth) open.pop();
      }
      if (found === wanted || found === '{') break;
    }
  }
  return partners;
}
function loneBrackets(tokens) {
  const partners = matchBrackets(tokens);
  return tokens.filter(
    ({ text }, index) => partners[index] === -1 && (isOpener(text) || isCloser(text)),
  );
}
var MOST_UNCLOSED, OPENER_OF;
var init_brackets = __esm({
  'src/c/brackets.ts'() {
    'use strict';
    MOST_UNCLOSED = 8;
    OPENER_OF = Array.from({ length: 128 }, (_, code) =>
      ['()', '[]', '{}'].find((pair) => pair.includes(String.fromCharCode(code)))?.charAt(0),
    );
  },
});

// src/c/keywords.ts
function looksLikeTypeName(name) {
  return TYPE_NAME.test(name);
}
function isUpperCase(name) {
  return !/[a-z]/.test(name);
}
function looksLikeLoopName(name) {
  return /for_?each|for_?all|(^|_)(each|for|while)(_|$)/i.test(name);
}
var TYPE_KEYWORDS,
  TAG_KEYWORDS,
  TYPEOF_KEYWORDS,
  QUALIFIERS,
  STORAGE_KEYWORDS,
  ATTRIBUTE_KEYWORDS,
  SIZE_KEYWORDS,
  ASM_KEYWORDS,
  STATEMENT_KEYWORDS,
  SPECIFIER_KEYWORDS,
  KEYWORDS,
  TYPE_NAME;
var init_keywords = __esm({
  'src/c/keywords.ts'() {
    'use strict';
    init_token();
    TYPE_KEYWORDS = words(`
  void char short int long float double signed unsigned _Bool bool _Complex __int128 __signed__
  __auto_type`);
    TAG_KEYWORDS = words('struct union enum');
    TYPEOF_KEYWORDS = words('typeof __typeof__ __typeof typeof_unqual __typeof_unqual__');
    QUALIFIERS = words(`
  const volatile restrict _Atomic __const __const__ __volatile __volatile__ __restrict
  __restrict__`);
    STORAGE_KEYWORDS = words(`
  static extern typedef register auto inline __inline __inline__ _Noreturn _Thread_local __thread`);
    ATTRIBUTE_KEYWORDS = words('__attribute__ __attribute __declspec _Alignas');
    SIZE_KEYWORDS = words('sizeof _Alignof alignof __alignof__ __alignof');
    ASM_KEYWORDS = words('asm __asm __asm__');
    STATEMENT_KEYWORDS = words(
      'if else for while do switch case default break continue return goto',
    );
    SPECIFIER_KEYWORDS = /* @__PURE__ */ new Set([
      ...TYPE_KEYWORDS,
      ...TAG_KEYWORDS,
      ...TYPEOF_KEYWORDS,
      ...QUALIFIERS,
      ...STORAGE_KEYWORDS,
      ...ATTRIBUTE_KEYWORDS,
    ]);
    KEYWORDS = /* @__PURE__ */ new Set([
      ...SPECIFIER_KEYWORDS,
      ...SIZE_KEYWORDS,
      ...ASM_KEYWORDS,
      ...STATEMENT_KEYWORDS,
      '__extension__',
    ]);
    TYPE_NAME =
      /(_t|_T|_type|_TYPE)$|^_*([usif]|[lb]e|u?int|U?INT|[US])(8|16|32|64|128)$|^u_?(char|short|int|long)$|^(BYTE|[DQ]?WORD|U?LONG|U?INT|U?CHAR|U?SHORT|BOOL)$/;
  },
});

// src/c/scanner.ts
function isLineBreak(code) {
  return code === 10 || code === 13;
}
function isBlank(code) {
  return code === 32 || code === 9 || code === 11 || code === 12;
}
function withoutSplices(text) {
  return text.includes('\\') ? text.replace(SPLICES, '') : text;
}
function endOfSplice(text, offset) {
  SPLICE.lastIndex = offset;
  return SPLICE.test(text) ? SPLICE.lastIndex : offset;
}
function endOfComment(text, offset) {
  if (text[offset + 1] === '*') {
    const close = text.indexOf('*/', offset + 2);
    return close < 0 ? text.length : close + 2;
  }
  let position = find(IN_LINE, text, offset);
  while (text[position] === '\\') position = find(IN_LINE, text, pastBackslash(text, position));
  return position;
}
function endOfQuoted(text, offset) {
  const quote2 = text.charCodeAt(offset);
  let position = offset + 1;
  while (position < text.length) {
    const code = text.charCodeAt(position);
    if (code === quote2) return position + 1;
    if (isLineBreak(code)) break;
    if (code === BACKSLASH) position = Math.max(endOfSplice(text, position), position + 2);
    else position++;
  }
  return -1;
}
function scan(text) {
  const outline = { directives: [], comments: [] };
  let position = find(IN_CODE, text, 0);
  while (position < text.length) {
    let end = position + 1;
    if (text[position] !== '#' && text[position] !== '%') {
      end = skipCommentOrLiteral(text, position, outline.comments);
    } else if (startsLine(text, position, outline.comments)) {
      end = endOfDirective(text, position, outline.comments);
      outline.directives.push({ start: position, end });
    }
    position = find(IN_CODE, text, end);
  }
  return outline;
}
function endOfDirective(text, offset, comments) {
  let position = find(IN_DIRECTIVE, text, offset);
  while (position < text.length && !isLineBreak(text.charCodeAt(position))) {
    const next =
      text[position] === '\\'
        ? pastBackslash(text, position)
        : skipCommentOrLiteral(text, position, comments);
    position = find(IN_DIRECTIVE, text, next);
  }
  return position;
}
function skipCommentOrLiteral(text, start, comments) {
  if (text[start] !== '/') return Math.max(endOfQuoted(text, start), start + 1);
  const end = endOfComment(text, start);
  comments.push({ start, end });
  return end;
}
function startsLine(text, offset, comments) {
  let position = offset;
  for (let index = comments.length - 1; ; index--) {
    while (position > 0 && isBlank(text.charCodeAt(position - 1))) position--;
    if (position === 0 || isLineBreak(text.charCodeAt(position - 1))) return true;
    const comment = comments[index];
    if (comment?.end !== position) return false;
    position = comment.start;
  }
}
function pastBackslash(text, offset) {
  return Math.max(endOfSplice(text, offset), offset + 1);
}
function find(pattern, text, from) {
  pattern.lastIndex = from;
  if (!pattern.test(text)) return text.length;
  const last = pattern.lastIndex - 1;
  return text[last] === '*' || text[last] === '/' ? last - 1 : last;
}
var SPLICE, SPLICES, IN_CODE, IN_DIRECTIVE, IN_LINE, BACKSLASH;
var init_scanner = __esm({
  'src/c/scanner.ts'() {
    'use strict';
    SPLICE = /\\[ \t]*(?:\r\n?|\n)/y;
    SPLICES = /\\[ \t]*(?:\r\n?|\n)/g;
    IN_CODE = /\/[*/]|["'#]|%(?=:)/g;
    IN_DIRECTIVE = /\/[*/]|["'\\\r\n]/g;
    IN_LINE = /[\\\r\n]/g;
    BACKSLASH = 92;
  },
});

// src/c/span.ts
function contains(outer, inner) {
  return outer.start <= inner.start && inner.end <= outer.end;
}
function overlaps(a, b) {
  return a.start < b.end && b.start < a.end;
}
function spanning(first, last) {
  return { start: first.start, end: last.end };
}
function insert(offset, text) {
  return { start: offset, end: offset, text };
}
function replace({ start, end }, text) {
  return { start, end, text };
}
function parenthesise(span) {
  return [insert(span.start, '('), insert(span.end, ')')];
}
function applyEdits(text, edits) {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted(byPlace2)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
function byPlace2(a, b) {
  return a.start - b.start || a.end - b.end || hug(a) - hug(b);
}
function hug({ text }) {
  return Number(text === '(') - Number(text === ')');
}
function firstIndexWhere(items, test) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
function overlapping(sorted, span) {
  const from = firstIndexWhere(sorted, (item) => item.end > span.start);
  const to = firstIndexWhere(sorted, (item) => item.start >= span.end);
  return sorted.slice(from, to);
}
function overlapFinder(spans) {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let furthest = 0;
  const reaches = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return (span) => {
    const from = firstIndexWhere(reaches, (reach) => reach > span.start);
    const to = firstIndexWhere(sorted, (item) => item.start >= span.end);
    return sorted.slice(from, to).filter((item) => overlaps(item, span));
  };
}
var init_span = __esm({
  'src/c/span.ts'() {
    'use strict';
  },
});

// src/c/spellings.ts
function hasOperatorWords(text) {
  if (text !== latest.text) {
    const code = withoutComments(text).replace(STRING_OR_MESSAGE, '""');
    const isEvident = USED_AS_OPERATOR.test(code) && !USED_AS_NAME.test(code);
    latest = { text, hasOperatorWords: isEvident || INCLUDES_ISO646.test(code) };
  }
  return latest.hasOperatorWords;
}
function withoutComments(text) {
  const { comments } = scan(text);
  const ends = [0, ...comments.map(({ end }) => end)];
  return ends.map((end, index) => text.slice(end, comments[index]?.start)).join(' ');
}
function trigraphsIn(file) {
  if (!file.text.includes('??')) return [];
  return [...file.text.matchAll(TRIGRAPH)]
    .map(({ index }) => ({ start: index, end: index + 3 }))
    .filter((span) => {
      const tokens = file.unitAt(span.start)?.define?.body ?? file.tokens;
      return overlapping(tokens, span)[0]?.text === '?';
    });
}
var DIGRAPHS,
  OPERATOR_WORDS,
  WORD,
  INCLUDES_ISO646,
  USED_AS_OPERATOR,
  USED_AS_NAME,
  STRING_OR_MESSAGE,
  TRIGRAPH,
  latest;
var init_spellings = __esm({
  'src/c/spellings.ts'() {
    'use strict';
    init_scanner();
    init_span();
    DIGRAPHS = /* @__PURE__ */ new Map([
      ['%:%:', '##'],
      ['%:', '#'],
      ['<%', '{'],
      ['%>', '}'],
      ['<:', '['],
      [':>', ']'],
    ]);
    OPERATOR_WORDS = /* @__PURE__ */ new Map([
      ['and', '&&'],
      ['and_eq', '&='],
      ['bitand', '&'],
      ['bitor', '|'],
      ['compl', '~'],
      ['not', '!'],
      ['not_eq', '!='],
      ['or', '||'],
      ['or_eq', '|='],
      ['xor', '^'],
      ['xor_eq', '^='],
    ]);
    WORD = `\\b(?:${[...OPERATOR_WORDS.keys()].join('|')})\\b`;
    INCLUDES_ISO646 = /#\s*include\s*<iso646\.h>/;
    USED_AS_OPERATOR = new RegExp(`[\\w)\\]] +${WORD} +[\\w!]|\\( ?not +\\w`);
    USED_AS_NAME = new RegExp(`(?:\\.|->)${WORD}|${WORD}\\s*[;,=.)[\\]]|${WORD}->`);
    STRING_OR_MESSAGE = /"(?:[^"\\\n]|\\.)*"|#\s*(?:error|warning|pragma).*/g;
    TRIGRAPH = /\?\?[=/'()!<>-]/g;
    latest = { text: '', hasOperatorWords: false };
  },
});

// src/c/lexer.ts
function lex(text, from = 0, to = text.length, tokens = []) {
  let spaced = from > 0;
  let indent = from === 0 ? 0 : -1;
  let position = from;
  while (position < to) {
    const code = text.charCodeAt(position);
    const starts = code < 128 ? STARTS[code] : Start.name;
    if (starts === Start.blank) {
      if (indent >= 0) indent += code === TAB ? 8 - (indent % 8) : 1;
      spaced = true;
      position++;
    } else if (starts === Start.lineBreak) {
      indent = 0;
      spaced = true;
      position++;
    } else if (code === SLASH && opensComment(text.charCodeAt(position + 1))) {
      spaced = true;
      position = endOfComment(text, position);
    } else if (code === BACKSLASH2 && endOfSplice(text, position) > position) {
      indent = 0;
      position = endOfSplice(text, position);
    } else {
      let token = readToken(text, position, spaced, indent);
      if (text.charCodeAt(token.end) === BACKSLASH2) token = joinAcrossSplices(text, token);
      tokens.push(token);
      position = token.end;
      spaced = false;
      indent = -1;
    }
  }
  return tokens;
}
function readToken(source, start, spaced, indent) {
  const code = source.charCodeAt(start);
  const starts = code < 128 ? STARTS[code] : Start.name;
  let kind = 'other';
  let end = start + 1;
  let text;
  let quote2 = -1;
  if (starts === Start.lonePunctuator) {
    kind = 'punctuator';
  } else if (starts === Start.name) {
    NAME.lastIndex = start;
    NAME.test(source);
    end = NAME.lastIndex;
    text = source.slice(start, end);
    kind = KEYWORDS.has(text) ? 'keyword' : 'identifier';
    if (isQuote(source.charCodeAt(end)) && LITERAL_PREFIX.test(text)) quote2 = end;
    if (OPERATOR_WORDS.has(text) && hasOperatorWords(source)) {
      kind = 'punctuator';
      text = OPERATOR_WORDS.get(text);
    }
  } else if (
    starts === Start.digit ||
    (code === DOT && STARTS[source.charCodeAt(end)] === Start.digit)
  ) {
    NUMBER.lastIndex = start;
    NUMBER.test(source);
    kind = 'number';
    end = NUMBER.lastIndex;
  } else if (isQuote(code)) {
    quote2 = start;
  } else {
    text = punctuatorAt(source, start);
    if (text) {
      kind = 'punctuator';
      end = start + text.length;
      text = DIGRAPHS.get(text) ?? text;
    }
  }
  const literalEnd = quote2 < 0 ? -1 : endOfQuoted(source, quote2);
  if (literalEnd >= 0) {
    kind = source.charCodeAt(quote2) === QUOTE ? 'string' : 'char';
    end = literalEnd;
    text = withoutSplices(source.slice(start, end));
  }
  return { kind, text: text ?? source.slice(start, end), start, end, spaced, indent };
}
function punctuatorAt(source, offset) {
  const candidates = PUNCTUATORS_BY_FIRST_CHARACTER[source.charCodeAt(offset)] ?? [];
  for (let index = 0; index < candidates.length; index++) {
    const candidate = candidates[index];
    if (candidate.length === 1 || source.startsWith(candidate, offset)) return candidate;
  }
  return void 0;
}
function joinAcrossSplices(source, token) {
  if (isBlank(source.charCodeAt(endOfSplice(source, token.end)))) return token;
  const logical = withoutSplices(source.slice(token.start, token.start + LONGEST_SPLIT_TOKEN));
  const { kind, text } = readToken(logical, 0, false, -1);
  if (text.length <= token.text.length) return token;
  let end = token.start;
  for (let left = text.length; left > 0; left--) {
    while (endOfSplice(source, end) > end) end = endOfSplice(source, end);
    end++;
  }
  return { ...token, kind, text, end };
}
function opensComment(afterSlash) {
  return afterSlash === STAR || afterSlash === SLASH;
}
function isQuote(code) {
  return code === QUOTE || code === APOSTROPHE;
}
var PUNCTUATORS,
  PUNCTUATORS_BY_FIRST_CHARACTER,
  Start,
  STARTS,
  NAME,
  NUMBER,
  LITERAL_PREFIX,
  LONGEST_SPLIT_TOKEN,
  TAB,
  QUOTE,
  APOSTROPHE,
  STAR,
  DOT,
  SLASH,
  BACKSLASH2;
var init_lexer = __esm({
  'src/c/lexer.ts'() {
    'use strict';
    init_keywords();
    init_scanner();
    init_spellings();
    PUNCTUATORS = `... <<= >>= -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ##
  ( ) [ ] { } . , ; : ? + - * / % & | ^ ~ ! = < > #`.split(/\s+/);
    PUNCTUATORS_BY_FIRST_CHARACTER = Array.from({ length: 128 }, (_, code) =>
      [...DIGRAPHS.keys(), ...PUNCTUATORS].filter(
        (punctuator) => punctuator.charCodeAt(0) === code,
      ),
    );
    Start = { other: 0, blank: 1, lineBreak: 2, name: 3, digit: 4, lonePunctuator: 5 };
    STARTS = Uint8Array.from({ length: 128 }, (_, code) => {
      const character = String.fromCharCode(code);
      if (isBlank(code)) return Start.blank;
      if (isLineBreak(code)) return Start.lineBreak;
      if (/\d/.test(character)) return Start.digit;
      if (/[\w$]/.test(character)) return Start.name;
      return /[()[\]{},;?~]/.test(character) ? Start.lonePunctuator : Start.other;
    });
    NAME = /[\w$\u0080-\uffff]+/y;
    NUMBER = /\.?\d(?:[eEpP][+-]|[\w.]|'(?=\w))*/y;
    LITERAL_PREFIX = /^(?:L|u8?|U)$/;
    LONGEST_SPLIT_TOKEN = 256;
    TAB = 9;
    QUOTE = 34;
    APOSTROPHE = 39;
    STAR = 42;
    DOT = 46;
    SLASH = 47;
    BACKSLASH2 = 92;
  },
});

// src/c/directives.ts
function readDirectives(source, spans) {
  const groups = [];
  let branch;
  return spans.map((span) => {
    const directive = readDirective(source, span);
    const { name } = directive;
    if (name.startsWith('if')) groups.push({ arms: [], settled: false });
    const group = groups.at(-1);
    if (group && name === 'endif') {
      groups.pop();
      branch = branch?.parent;
    } else if (group && directive.isConditional) {
      const parent = group.arms.length === 0 ? branch : branch?.parent;
      const truth2 = knownTruth(directive);
      const dead = group.settled || truth2 === false || parent?.dead === true;
      group.settled ||= truth2 === true;
      branch = { opener: directive, parent, arms: group.arms, dead };
      group.arms.push(branch);
    }
    directive.branch = branch;
    return directive;
  });
}
function readDirective(source, { start, end }) {
  PLAIN_HEAD.lastIndex = start;
  const head = PLAIN_HEAD.exec(source);
  if (head) return new Directive(source, start, end, head[1] ?? '', head[2] ?? '');
  const tokens = lex(source, start, end);
  return new Directive(source, start, end, tokenAt(tokens, 1).text, tokenAt(tokens, 2).text);
}
function knownTruth(directive) {
  const { name, subject } = directive;
  if (name === 'else') return true;
  if (name.endsWith('def')) {
    return NEVER_DEFINED_IN_C.test(subject) ? name.endsWith('ndef') : void 0;
  }
  const condition = tokenKey(directive.tokens).replace(/defined (?:\( (\w+) \)|(\w+))/g, '$1$2');
  const alternatives = condition.replace(/^\( ([^()]*) \)$/, '$1').split(' || ');
  if (alternatives.length > 1 && condition.includes('(')) return void 0;
  const values = alternatives.map(truthOfConjunction);
  if (values.includes(true)) return true;
  return values.includes(void 0) ? void 0 : false;
}
function truthOfConjunction(conjunction) {
  const values = conjunction.split(' && ').map((term) => {
    const [, not, operand = ''] = /^(! )?(\w+)(?: >=? \d+L?)?$/.exec(term) ?? [];
    if (operand === '0' || NEVER_DEFINED_IN_C.test(operand)) return not !== void 0;
    return term === '1' ? true : void 0;
  });
  if (values.includes(false)) return false;
  return values.includes(void 0) ? void 0 : true;
}
function enclosingBranches(branch) {
  const chain = [];
  for (let arm = branch; arm; arm = arm.parent) chain.push(arm);
  return chain;
}
function areExclusive(a, b) {
  if (a === b) return false;
  const others = enclosingBranches(b);
  return enclosingBranches(a).some((arm) =>
    others.some((other) => other !== arm && other.arms === arm.arms),
  );
}
function describeBranch(branch) {
  const quote2 = ({ opener }) => `\`#${opener.name} ${spell(opener.tokens)}\``;
  const first = branch.arms[0] ?? branch;
  return branch.opener.name === 'else' ? `the \`#else\` of ${quote2(first)}` : quote2(branch);
}
var Directive, PLAIN_HEAD, NEVER_DEFINED_IN_C;
var init_directives = __esm({
  'src/c/directives.ts'() {
    'use strict';
    init_lexer();
    init_token();
    Directive = class {
      constructor(source, start, end, name, subject) {
        this.source = source;
        this.start = start;
        this.end = end;
        this.name = name;
        this.subject = subject;
        /** The arm that the code after it is in. */
        this.branch = void 0;
        this.lexed = void 0;
      }
      /** What follows the directive's name. */
      get tokens() {
        return (this.lexed ??= lex(this.source, this.start, this.end).slice(2));
      }
      get isConditional() {
        return /^(if|el|endif)/.test(this.name);
      }
    };
    PLAIN_HEAD = /#[ \t]*(\w+)(?:[ \t]+([\w$]+)(?=[\s(]|$)|(?=[ \t]*[<"(!\r\n]))/y;
    NEVER_DEFINED_IN_C =
      /^(__cplusplus|c_plusplus|__OBJC__|__CHECKER__|__COVERITY__|_*DOXYGEN_*|_*(ASSEMBLY|ASSEMBLER|ASM|ACPI|LINKER(_SCRIPT)?|LANGUAGE_ASSEMBLY)_*)$/;
  },
});

// src/c/parser/lookahead.ts
function isSpecifier(token) {
  return token.kind === 'keyword' && SPECIFIER_KEYWORDS.has(token.text);
}
function namesType(input, { text }) {
  const isType = looksLikeTypeName(text) || (input.isTypedef?.(text) ?? false);
  return isType && !variableNames(input).has(text);
}
function isTypeName(input, from, to) {
  const first = input.at(from);
  if (isSpecifier(first)) return true;
  if (first.kind !== 'identifier' || to - from < 2) return false;
  if (isSpecifier(input.at(from + 1)) || isFunctionPointer(input, from + 1)) return true;
  if (input.at(from + 1).text === '[' && input.at(from + 2).text === ']') return true;
  let index = from + 1;
  if (input.opens('(', index)) index = input.after(index);
  while (index < to && isWord(input.at(index))) index++;
  if (index >= to || input.at(index).text !== '*') return false;
  while (index < to && (input.at(index).text === '*' || QUALIFIERS.has(input.at(index).text))) {
    index++;
  }
  return index === to;
}
function startsCast(input) {
  const from = input.position + 1;
  const to = input.after(input.position) - 1;
  if (isTypeName(input, from, to)) return true;
  const name = input.at(from);
  if (name.kind !== 'identifier') return false;
  const next = input.at(to + 1);
  const operandFollows = startsOperand(next) || next.text === '{';
  if (to - from > 1) {
    const onlyWords = input.at(from + 1).kind === 'identifier' && to - from <= 3;
    const isMacroCall3 = input.opens('(', from + 1) && input.after(from + 1) === to;
    if (input.opens('[', from + 1) && next.text === '{') return true;
    if (onlyWords) return isWord(input.at(to - 1)) && (operandFollows || next.text === '(');
    return isMacroCall3 && operandFollows && next.indent < 0;
  }
  if (operandFollows) return true;
  if (next.text === '(') return holdsOneExpression(input, to + 1);
  if (next.text === '++' || next.text === '--') return startsOperand(input.at(to + 2));
  return /^[-+*&]$/.test(next.text) && namesType(input, name);
}
function startsOperand({ kind, text }) {
  if (kind === 'punctuator') return text === '~' || text === '!';
  return kind === 'keyword' ? SIZE_KEYWORDS.has(text) : kind !== 'other';
}
function holdsOneExpression(input, open) {
  const close = input.after(open) - 1;
  for (let index = open + 1; index < close; index = input.after(index)) {
    if (input.at(index).text === ',') return false;
  }
  return close > open + 1;
}
function isFunctionPointer(input, index) {
  if (!input.opens('(', index) || input.at(index + 1).text !== '*') return false;
  const next = input.after(index);
  return next - index <= 4 && input.at(next).text === '(';
}
function startsDeclaration(input) {
  const first = input.peek();
  if (first.kind !== 'identifier') return isSpecifier(first);
  let index = input.position + 1;
  if (isFunctionPointer(input, index)) return true;
  const isCall = input.opens('(', index);
  if (isCall) {
    if (looksLikeLoopName(first.text)) return false;
    index = input.after(index);
  }
  const next = input.at(index);
  if (next.indent >= 0) {
    return !isCall && (definesFunction(input, index) || (isWord(next) && namesType(input, first)));
  }
  if (isSpecifier(next)) return true;
  if (next.text === '*') return declaresPointer(input, index);
  if (next.kind !== 'identifier') return false;
  const afterName = input.at(index + 1);
  if (AFTER_DECLARED_NAME.has(afterName.text) || definesFunction(input, index)) return true;
  if (afterName.kind === 'string' || isCall) return false;
  return afterName.text !== '(' || !isUpperCase(next.text) || namesType(input, first);
}
function definesFunction(input, index) {
  const name = input.at(index);
  if (name.kind !== 'identifier' || looksLikeLoopName(name.text)) return false;
  return input.opens('(', index + 1) && input.at(input.after(index + 1)).text === '{';
}
function declaresPointer(input, star) {
  let index = star;
  while (input.at(index).text === '*' || QUALIFIERS.has(input.at(index).text)) index++;
  if (isFunctionPointer(input, index)) return true;
  if (input.at(index).kind !== 'identifier') return false;
  const next = input.at(index + 1);
  if (next.text === '=' || isWord(next) || definesFunction(input, index)) return true;
  const isLopsided = input.at(star).spaced !== input.at(index).spaced;
  if (next.text === ';' && index + 2 < input.limit) return true;
  const mayFollowName = AFTER_DECLARED_NAME.has(next.text) || ['', '('].includes(next.text);
  return mayFollowName && (isLopsided || namesType(input, input.peek()));
}
function headsStatement(input, from) {
  const name = input.at(from);
  const next = input.peek();
  if (next.text === '{') return true;
  if (input.atEnd || next.text === 'else' || next.text === 'case') return false;
  if (looksLikeLoopName(name.text)) return !/end/i.test(name.text);
  return name.indent >= 0 && next.indent > name.indent && input.at(from + 1).text === '(';
}
var AFTER_DECLARED_NAME, variableNames;
var init_lookahead = __esm({
  'src/c/parser/lookahead.ts'() {
    'use strict';
    init_keywords();
    init_memo();
    init_token();
    AFTER_DECLARED_NAME = words('= ; , [');
    variableNames = memo(({ tokens }) => {
      const isVariable2 = (token, index) => {
        const before = tokenAt(tokens, index - 1);
        const followsType =
          before.text === '*' || before.kind === 'identifier' || TYPE_KEYWORDS.has(before.text);
        const next = tokenAt(tokens, index + 1).text;
        const isLast = AFTER_DECLARED_NAME.has(next) || (next === ')' && !isUpperCase(before.text));
        return token.kind === 'identifier' && followsType && (isLast || before.text === '*');
      };
      const hasTypedef = tokens.some(({ text }) => text === 'typedef');
      return new Set(hasTypedef ? [] : tokens.filter(isVariable2).map(({ text }) => text));
    });
  },
});

// src/c/parser/statements.ts
function readStatements(input) {
  const statements = [];
  while (!input.atEnd) {
    const statement = readStatement(input);
    if (statement.kind === 'macro-loop' && input.accept('else')) {
      const { from, head: condition, body: then2 } = statement;
      statements.push(
        input.node('if', from, { condition, then: then2, otherwise: readBody(input) }),
      );
    } else {
      statements.push(statement);
    }
  }
  return statements;
}
function readBlock(input) {
  const from = input.position;
  return input.node('block', from, { statements: input.inside(readStatements) });
}
function readBody(input) {
  return input.nested(readStatement);
}
function readStatement(input) {
  const from = input.position;
  const { kind, text } = input.peek();
  if (input.atEnd || input.accept(';')) return input.node('empty', from, {});
  if (input.opens('{')) return readBlock(input);
  if (kind === 'keyword' && STATEMENT_KEYWORDS.has(text)) return readKeywordStatement(input);
  if (kind === 'keyword' && ASM_KEYWORDS.has(text)) return readAsm(input);
  if (kind === 'identifier' && input.peek(1).text === ':') {
    input.position += 2;
    return input.node('label', from, { name: text });
  }
  return startsDeclaration(input) ? readDeclaration(input) : readExpressionStatement(input);
}
function readKeywordStatement(input) {
  const from = input.position;
  const keyword = input.take().text;
  switch (keyword) {
    case 'if':
      return readIf(input);
    case 'while':
    case 'switch':
      return input.node(keyword, from, { condition: readCondition(input), body: readBody(input) });
    case 'for':
      return input.opens('(') ? readFor(input) : input.node('stray', from, {});
    case 'do': {
      const body = readBody(input);
      const condition = input.accept('while') ? readCondition(input) : nothing(input);
      input.accept(';');
      return input.node('do', from, { body, condition });
    }
    case 'case':
    case 'default': {
      const value = keyword === 'case' ? input.until(input.find(':'), readWhole) : void 0;
      input.accept(':');
      return input.node('case', from, { value });
    }
    case 'return':
    case 'goto':
    case 'break':
    case 'continue':
      return readJump(input, keyword);
    default:
      return input.node('stray', from, {});
  }
}
function readIf(input) {
  const chain = [];
  let otherwise;
  for (;;) {
    const from = input.position - 1;
    const condition = readCondition(input);
    chain.push(input.node('if', from, { condition, then: readBody(input), otherwise: void 0 }));
    if (!input.accept('else')) break;
    if (input.accept('if')) continue;
    otherwise = readBody(input);
    break;
  }
  for (const link of chain.reverse()) {
    link.otherwise = otherwise;
    link.to = input.position;
    otherwise = link;
  }
  return otherwise;
}
function readCondition(input) {
  return input.opens('(') ? input.inside(readWhole) : readExpression(input, Precedence.unary);
}
function readFor(input) {
  const from = input.position - 1;
  const head = input.inside(() => {
    const setup = input.until(Math.min(input.find(';') + 1, input.limit), readStatement);
    const condition = input.until(input.find(';'), readOptional);
    input.accept(';');
    return { setup, condition, step: readOptional(input) };
  });
  return input.node('for', from, { ...head, body: readBody(input) });
}
function readOptional(input) {
  return input.atEnd ? void 0 : readWhole(input);
}
function readJump(input, keyword) {
  const from = input.position - 1;
  const takesValue = keyword === 'return' || keyword === 'goto';
  const value = takesValue ? input.until(input.find(';'), readOptional) : void 0;
  input.accept(';');
  return input.node('jump', from, { keyword, value });
}
function readAsm(input) {
  const from = input.position;
  const operands = [];
  if (isOneLineAsm(input)) {
    do input.skip();
    while (!input.atEnd && input.peek().indent < 0 && input.peek().text !== ';');
    input.accept(';');
    return input.node('asm', from, { operands });
  }
  while (isWord(input.peek())) input.take();
  if (input.opens('(')) {
    input.inside(() => {
      while (!input.atEnd) {
        const isConstraint = input.peek().kind === 'string';
        input.skip();
        if (isConstraint && input.opens('(')) operands.push(input.inside(readWhole));
      }
    });
  } else if (input.opens('{')) {
    input.skip();
  }
  input.accept(';');
  return input.node('asm', from, { operands });
}
function isOneLineAsm(input) {
  let index = input.position + 1;
  while (isWord(input.at(index)) && input.at(index).indent < 0) index++;
  const { kind, text } = input.at(index - 1);
  if (index === input.position + 1 || (kind === 'keyword' && text !== 'int')) return false;
  return input.at(index).text !== '(' || input.at(index).indent >= 0;
}
function readExpressionStatement(input) {
  const from = input.position;
  let expression = readLoopHead(input) ?? readExpression(input);
  if (input.position === from) {
    input.skip();
    return input.node('stray', from, {});
  }
  const next = input.peek();
  if (next.text !== ';' && !input.atEnd) {
    const mayBeMacro3 = expression.kind === 'call' || expression.kind === 'name';
    if (mayBeMacro3 && headsStatement(input, from)) {
      return input.node('macro-loop', from, { head: expression, body: readBody(input) });
    }
    const startsStatement2 = mayBeMacro3 && isWord(next);
    if (!startsStatement2 && !STATEMENT_KEYWORDS.has(next.text)) {
      const parts = [expression, input.until(input.find(';'), readWhole)];
      expression = input.node('opaque', from, { parts });
    }
  }
  input.accept(';');
  return input.node('expression', from, { expression });
}
function readLoopHead(input) {
  const open = input.position + 1;
  if (!input.opens('(', open)) return void 0;
  const end = input.after(open);
  const isAmbiguous = /^(\*|\(|\+\+|--)$/.test(input.at(end).text);
  return isAmbiguous && looksLikeLoopName(input.peek().text) ? input.until(end, readWhole) : void 0;
}
function nothing(input) {
  return input.node('opaque', input.position, { parts: [] });
}
var init_statements = __esm({
  'src/c/parser/statements.ts'() {
    'use strict';
    init_keywords();
    init_operators();
    init_token();
    init_declarations();
    init_expressions();
    init_lookahead();
  },
});

// src/c/parser/expressions.ts
function readWhole(input) {
  const from = input.position;
  if (isTypeName(input, from, input.limit)) return readType(input);
  const first = readExpression(input);
  if (input.atEnd) return first;
  const parts = [first];
  while (!input.atEnd) {
    const { position } = input;
    const { text } = input.peek();
    if (text === ';' || STATEMENT_KEYWORDS.has(text)) {
      for (const statement of readStatements(input)) parts.push(statement);
    } else {
      const part = readExpression(input);
      if (input.position > position) parts.push(part);
      else input.skip();
    }
  }
  return input.node('opaque', from, { parts });
}
function readExpression(input, lowest = Precedence.comma) {
  const from = input.position;
  let left = readUnary(input);
  if (input.position === from) return left;
  for (;;) {
    const { kind, text: operator } = input.peek();
    const precedence = kind === 'punctuator' ? infixPrecedence(operator) : 0;
    if (precedence < lowest) return left;
    input.take();
    if (precedence === Precedence.conditional) {
      left = input.nested(() => readConditional(input, left));
    } else if (precedence === Precedence.assignment) {
      const right = input.nested(() => readExpression(input, precedence));
      left = input.node('assignment', from, { operator, left, right });
    } else {
      const right = readExpression(input, precedence + 1);
      left = input.node('binary', from, { operator, left, right });
    }
  }
}
function readConditional(input, condition) {
  const then2 = input.peek().text === ':' ? void 0 : readExpression(input);
  if (!input.accept(':')) {
    return input.node('opaque', condition.from, {
      parts: then2 ? [condition, then2] : [condition],
    });
  }
  const otherwise = readExpression(input, Precedence.conditional);
  return input.node('conditional', condition.from, { condition, then: then2, otherwise });
}
function readUnary(input) {
  const from = input.position;
  const { kind, text } = input.peek();
  if (kind === 'punctuator') {
    if (PREFIX_OPERATORS.has(text)) {
      input.take();
      return input.node('prefix', from, { operator: text, operand: input.nested(readUnary) });
    }
    if (input.opens('(') && startsCast(input)) return readCast(input);
  } else if (kind === 'keyword') {
    if (SIZE_KEYWORDS.has(text) || TYPEOF_KEYWORDS.has(text)) return readUnevaluated(input);
    if (input.accept('__extension__')) return input.nested(readUnary);
  }
  const primary = readPrimary(input);
  return input.position === from ? primary : readPostfixes(input, primary);
}
function readCast(input) {
  const from = input.position;
  const type = input.inside(readType);
  if (!input.opens('{'))
    return input.node('cast', from, { type, operand: input.nested(readUnary) });
  return readPostfixes(input, input.node('cast', from, { type, operand: readList(input) }));
}
function readUnevaluated(input) {
  const from = input.position;
  const operator = input.take().text;
  if (!input.opens('(')) {
    return input.node('unevaluated', from, { operator, operand: input.nested(readUnary) });
  }
  let operand = input.node('parenthesised', from + 1, {
    inner: input.inside(readWhole),
  });
  if (SIZE_KEYWORDS.has(operator)) operand = readPostfixes(input, operand);
  return input.node('unevaluated', from, { operator, operand });
}
function readType(input) {
  const from = input.position;
  const operands = [];
  while (!input.atEnd) {
    if (TYPEOF_KEYWORDS.has(input.peek().text)) operands.push(readUnevaluated(input));
    else if (input.opens('[')) operands.push(input.inside(readWhole));
    else input.skip();
  }
  return input.node('type', from, { operands });
}
function readPostfixes(input, start) {
  const { from } = start;
  let object = start;
  for (;;) {
    const { kind, text: operator } = input.peek();
    if (kind !== 'punctuator') return object;
    if (input.opens('(')) {
      object = input.node('call', from, { callee: object, arguments: input.inside(readArguments) });
    } else if (input.opens('[')) {
      object = input.node('subscript', from, { object, index: input.inside(readWhole) });
    } else if ((operator === '->' || operator === '.') && isWord(input.peek(1))) {
      input.take();
      object = input.node('member', from, { object, operator, member: input.take() });
    } else if (operator === '++' || operator === '--') {
      input.take();
      object = input.node('postfix', from, { operator, operand: object });
    } else {
      return object;
    }
  }
}
function readArguments(input) {
  return input.separated(readItem);
}
function readPrimary(input) {
  const from = input.position;
  const { kind, text } = input.peek();
  if (kind === 'string' || (kind === 'identifier' && input.peek(1).kind === 'string')) {
    skipJoinedStrings(input);
    return input.literal(from);
  }
  if (kind === 'identifier') return input.name();
  if (kind === 'number' || kind === 'char') {
    input.take();
    return input.literal(from);
  }
  if (input.opens('{')) return holdsStatements(input) ? readBlockArgument(input) : readList(input);
  if (text !== '(' || !input.opens('(')) return input.node('opaque', from, { parts: [] });
  if (input.opens('{', from + 1) && input.after(from + 1) === input.after(from) - 1) {
    return input.node('statement-expression', from, { body: input.inside(readBlock) });
  }
  return input.node('parenthesised', from, { inner: input.inside(readWhole) });
}
function skipJoinedStrings(input) {
  while (input.peek().kind === 'string' || input.peek().kind === 'identifier') {
    if (input.take().kind === 'identifier' && input.opens('(')) input.skip();
  }
}
function holdsStatements(input) {
  const close = input.after(input.position) - 1;
  return input.at(close - 1).text === ';' || STATEMENT_KEYWORDS.has(input.peek(1).text);
}
function readBlockArgument(input) {
  const block = readBlock(input);
  return input.node('opaque', block.from, { parts: [block] });
}
function readList(input) {
  const from = input.position;
  return input.node('list', from, { items: input.inside(readArguments) });
}
function readItem(input) {
  const from = input.position;
  const { text } = input.peek();
  if (text !== '.' && text !== '[') return readWhole(input);
  const equals = input.find('=');
  if (equals === input.limit) return readWhole(input);
  const indexes = [];
  while (input.position < equals) {
    if (input.opens('[')) indexes.push(input.inside(readWhole));
    else input.skip();
  }
  input.take();
  const path = input.tokens.slice(from, equals);
  return input.node('designated', from, { path, indexes, value: readWhole(input) });
}
var init_expressions = __esm({
  'src/c/parser/expressions.ts'() {
    'use strict';
    init_keywords();
    init_operators();
    init_token();
    init_lookahead();
    init_statements();
  },
});

// src/c/parser/declarations.ts
function readDeclaration(input) {
  const from = input.position;
  const head = input.until(endOfHead(input), readDeclarationInSight);
  if (!input.opens('{')) {
    if (input.accept(';')) head.to++;
    return head;
  }
  const declarator = head.declarators.at(-1);
  const parameters = declarator?.parameters ?? [];
  const name = declarator?.name;
  return input.node('function', from, { head, name, parameters, body: readBlock(input) });
}
function endOfHead(input) {
  let mayBeFunction = input.peek().text === '{';
  let tagIsOpen = false;
  let initialised = false;
  let index = input.position;
  for (; index < input.limit; index = input.after(index)) {
    const { kind, text } = input.at(index);
    if (kind === 'keyword' && TAG_KEYWORDS.has(text)) {
      tagIsOpen = true;
      mayBeFunction = false;
    }
    if (kind !== 'punctuator') continue;
    if (text === ';' || (text === '{' && mayBeFunction && !initialised)) break;
    if (text === '=') initialised = true;
    if (text === '(') mayBeFunction ||= !tagIsOpen || followsDeclaredName(input, index);
    else tagIsOpen = false;
  }
  return Math.min(index, input.limit);
}
function followsDeclaredName(input, open) {
  return !isAttribute(input.at(open - 1)) && !TAG_KEYWORDS.has(input.at(open - 2).text);
}
function isAttribute({ kind, text }) {
  if (kind === 'identifier') return ATTRIBUTE_NAME.test(text);
  return ATTRIBUTE_KEYWORDS.has(text) || ASM_KEYWORDS.has(text);
}
function readDeclarationInSight(input) {
  const specifiers = [];
  const declaration = input.node('declaration', input.position, {
    specifiers,
    operands: [],
    members: [],
    enumerators: [],
    declarators: [],
  });
  const end = startOfDeclarator(input);
  while (input.position < end) {
    const from = input.position;
    if (input.opens('{')) {
      if (specifiers.some((token) => token.text === 'enum')) {
        declaration.enumerators = input.inside(() => input.separated(readDeclarator));
      } else {
        declaration.members = input.inside(readStatements);
      }
      continue;
    }
    if (TYPEOF_KEYWORDS.has(input.peek().text)) declaration.operands.push(readUnevaluated(input));
    else input.skip();
    for (let index = from; index < input.position; index++) specifiers.push(input.at(index));
  }
  declaration.declarators = input.separated(readDeclarator);
  declaration.to = input.position;
  return declaration;
}
function startOfDeclarator(input) {
  let hasType = false;
  let name = -1;
  let index = input.position;
  for (; index < input.limit; index = input.after(index)) {
    const token = input.at(index);
    const { kind, text } = token;
    const takesArguments = input.opens('(', index + 1);
    if (text === '*' || (text === '(' && name < 0)) return index;
    const takesNumber2 = kind === 'identifier' && input.at(index + 2).kind === 'number';
    if (takesArguments && (isAttribute(token) || takesNumber2)) {
      index++;
    } else if (kind === 'identifier') {
      if (takesArguments && isTypeMacro(input, index, hasType)) index++;
      else if (takesArguments && isNestedDeclarator(input, index + 1)) return index + 1;
      else if (takesArguments) return index;
      else if (hasType && (name < 0 || !isDecoration(text, input.at(name).text))) name = index;
      hasType = true;
    } else if (text === '{' || TYPE_KEYWORDS.has(text) || TYPEOF_KEYWORDS.has(text)) {
      if (TYPEOF_KEYWORDS.has(text)) index++;
      hasType = true;
      name = -1;
    } else if (kind === 'keyword') {
      if (TAG_KEYWORDS.has(text)) hasType = false;
    } else {
      break;
    }
  }
  return name < 0 ? Math.min(index, input.limit) : name;
}
function isTypeMacro(input, index, hasType) {
  const next = input.at(input.after(index + 1));
  if (next.text === '*' || (next.kind === 'keyword' && !isAttribute(next))) return true;
  return next.kind === 'identifier' && (!hasType || isUpperCase(input.at(index).text));
}
function isNestedDeclarator(input, open) {
  return input.at(open + 1).text === '*' || input.at(input.after(open)).text === '(';
}
function isDecoration(word, name) {
  if (word.startsWith('__')) return !name.startsWith('__');
  return isUpperCase(word) && !isUpperCase(name) && !name.startsWith('__');
}
function readDeclarator(input) {
  const declarator = input.node('declarator', input.position, {
    name: void 0,
    pointers: 0,
    isArray: false,
    parameters: void 0,
    sizes: [],
    initializer: void 0,
  });
  input.until(input.find('='), () => readDeclaratorParts(input, declarator));
  if (input.accept('=')) declarator.initializer = readWhole(input);
  declarator.to = input.position;
  return declarator;
}
function readDeclaratorParts(input, declarator) {
  while (!input.atEnd) {
    const token = input.peek();
    const { name } = declarator;
    const isComplete = declarator.isArray || declarator.parameters !== void 0;
    if (input.opens('(', input.position + 1) && isAttribute(token)) {
      input.take();
      input.skip();
    } else if (input.opens('[')) {
      declarator.isArray ||= !isComplete && input.at(input.position - 1).text !== ')';
      declarator.sizes.push(input.inside(readWhole));
    } else if (input.opens('(') && !name) {
      input.inside(() => readDeclaratorParts(input, declarator));
    } else if (input.opens('(') && !declarator.parameters) {
      declarator.parameters = input.inside(() => input.separated(readDeclarationInSight));
    } else if (input.accept(':')) {
      declarator.sizes.push(readWhole(input));
    } else {
      if (token.text === '*') {
        declarator.pointers++;
        declarator.name = void 0;
      } else if (token.kind === 'identifier' && !isComplete) {
        if (!name || !isDecoration(token.text, name.text)) declarator.name = token;
      }
      input.skip();
    }
  }
}
var ATTRIBUTE_NAME;
var init_declarations = __esm({
  'src/c/parser/declarations.ts'() {
    'use strict';
    init_keywords();
    init_expressions();
    init_statements();
    ATTRIBUTE_NAME =
      /^__(aligned|section|printf|scanf|cleanup|free|acquires|releases|must_hold|counted_by|alloc_size)$|^alignas$|ATTRIBUTE|ALIGNED$/;
  },
});

// src/c/limits.ts
var LimitError, MAX_NESTING;
var init_limits = __esm({
  'src/c/limits.ts'() {
    'use strict';
    LimitError = class extends Error {};
    MAX_NESTING = 256;
  },
});

// src/c/parser/input.ts
function tooDeep() {
  return new LimitError(`it is nested more than ${MAX_NESTING} levels deep`);
}
var Input;
var init_input = __esm({
  'src/c/parser/input.ts'() {
    'use strict';
    init_brackets();
    init_limits();
    init_token();
    Input = class {
      constructor(tokens, isTypedef) {
        this.tokens = tokens;
        this.isTypedef = isTypedef;
        this.position = 0;
        this.depth = 0;
        this.openBrackets = 0;
        this.limit = tokens.length;
        this.partners = matchBrackets(tokens);
      }
      get atEnd() {
        return this.position >= this.limit;
      }
      at(index) {
        return index < this.limit ? (this.tokens[index] ?? NO_TOKEN) : NO_TOKEN;
      }
      /** Not through `at`: it runs several times a token, and `check` turns inlining off. */
      peek(ahead = 0) {
        const index = this.position + ahead;
        return index < this.limit ? (this.tokens[index] ?? NO_TOKEN) : NO_TOKEN;
      }
      take() {
        const token = this.peek();
        if (this.position < this.limit) this.position++;
        return token;
      }
      accept(text) {
        if (this.peek().text !== text) return false;
        this.position++;
        return true;
      }
      /** The index past the token at `index`, or past the whole group that it opens. */
      after(index) {
        const partner = this.partners[index] ?? -1;
        return partner > index && partner < this.limit ? partner + 1 : index + 1;
      }
      /** Whether `bracket` stands at `index` and is closed. */
      opens(bracket, index = this.position) {
        return this.at(index).text === bracket && this.after(index) > index + 1;
      }
      skip() {
        this.position = Math.min(this.after(this.position), this.limit);
      }
      /** The index of the next `text` outside brackets, or the limit. */
      find(text, from = this.position) {
        let index = from;
        while (index < this.limit && this.tokens[index]?.text !== text) index = this.after(index);
        return Math.min(index, this.limit);
      }
      /** Reads with only the tokens before `end` in sight, then moves to `end`. */
      until(end, read) {
        const { limit } = this;
        this.limit = end;
        const result = this.nested(read);
        this.limit = limit;
        this.position = end;
        return result;
      }
      /** Reads the inside of the group that opens here, then moves past it. */
      inside(read) {
        const close = this.after(this.position) - 1;
        this.position++;
        if (++this.openBrackets > MAX_NESTING) throw tooDeep();
        const result = this.until(close, read);
        this.openBrackets--;
        this.position++;
        return result;
      }
      /** Reads each comma-separated part of what is in sight. A final comma adds no part. */
      separated(read) {
        const parts = [];
        while (!this.atEnd) {
          parts.push(this.until(this.find(','), read));
          this.accept(',');
        }
        return parts;
      }
      nested(read) {
        if (++this.depth > MAX_NESTING * 4) throw tooDeep();
        const result = read(this);
        this.depth--;
        return result;
      }
      /** Half of all nodes are names and literals. Made whole, they take half the room. */
      name() {
        const { tokens, position: from } = this;
        const name = this.take().text;
        return { kind: 'name', tokens, from, to: from + 1, parent: void 0, name };
      }
      literal(from) {
        return { kind: 'literal', tokens: this.tokens, from, to: this.position, parent: void 0 };
      }
      /** A node from `from` to the current position. */
      node(kind, from, fields) {
        const node = fields;
        node.kind = kind;
        node.tokens = this.tokens;
        node.from = from;
        node.to = this.position;
        node.parent = void 0;
        return fields;
      }
    };
  },
});

// src/c/define.ts
function readParts(tokens) {
  const nameToken = tokenAt(tokens, 0);
  const open = tokenAt(tokens, 1);
  const close = open.text === '(' && !open.spaced ? tokens.findIndex((t) => t.text === ')') : -1;
  if (close < 0) {
    const body2 = tokens.slice(1);
    return { nameToken, parameters: void 0, variadic: false, headEnd: nameToken.end, body: body2 };
  }
  const list = tokens.slice(2, close);
  const parameters = list.filter(isWord).map((token) => token.text);
  const variadic = list.at(-1)?.text === '...';
  if (variadic && !isWord(list.at(-2) ?? NO_TOKEN)) parameters.push('__VA_ARGS__');
  const body = tokens
    .slice(close + 1)
    .map((token) =>
      token.kind === 'keyword' && parameters.includes(token.text)
        ? { ...token, kind: 'identifier' }
        : token,
    );
  return { nameToken, parameters, variadic, headEnd: tokenAt(tokens, close).end, body };
}
function withOperatorsFolded(define) {
  const { body } = define;
  if (!body.some((token) => token.text === '#' || token.text === '##')) return body;
  const folded = [];
  body.forEach((token, index) => {
    const operator = tokenAt(body, index - 1);
    const previous = folded.at(-1) ?? NO_TOKEN;
    if (token.text === '##') return;
    if (operator.text === '#' && define.parameterIndex(token) >= 0) {
      folded.splice(-1, 1, { ...operator, kind: 'string', text: `#${token.text}`, end: token.end });
    } else if (operator.text === '##' && canPaste(previous) && canPaste(token)) {
      const text = `${previous.text}##${token.text}`;
      const kind = previous.kind === 'number' ? 'number' : 'identifier';
      folded.splice(-1, 1, { ...previous, kind, text, end: token.end });
    } else {
      folded.push(token);
    }
  });
  return folded;
}
function canPaste(token) {
  return isWord(token) || token.kind === 'number';
}
var Define;
var init_define = __esm({
  'src/c/define.ts'() {
    'use strict';
    init_token();
    Define = class {
      constructor(file, directive) {
        this.file = file;
        this.directive = directive;
        this.read = void 0;
        this.name = directive.subject;
        this.start = directive.start;
        this.end = directive.end;
      }
      get branch() {
        return this.directive.branch;
      }
      get nameToken() {
        return this.parts.nameToken;
      }
      /** Absent for an object-like macro. An unnamed `...` is `__VA_ARGS__`. */
      get parameters() {
        return this.parts.parameters;
      }
      /** The last parameter takes all the remaining arguments. */
      get variadic() {
        return this.parts.variadic;
      }
      /** The offset just past the name and the parameter list. */
      get headEnd() {
        return this.parts.headEnd;
      }
      /** The replacement list, with its `#` and `##`. */
      get body() {
        return this.parts.body;
      }
      /** The position of the parameter that a token of the body names, or -1. */
      parameterIndex(token) {
        return token.kind === 'identifier' ? (this.parameters?.indexOf(token.text) ?? -1) : -1;
      }
      get parts() {
        return (this.read ??= readParts(this.directive.tokens));
      }
    };
  },
});

// src/c/parser/index.ts
function parseStatements(tokens, typeNames) {
  return treeOf(readStatements(new Input(tokens, typeNames)));
}
function parseTopLevel(tokens, typeNames) {
  const input = new Input(tokens, typeNames);
  const isDeclaration = tokens.at(-1)?.text === '}' || !isMacroCall(input);
  const first = isDeclaration ? [readDeclaration(input)] : [];
  return treeOf([...first, ...readStatements(input)]);
}
function parseExpression(tokens, typeNames) {
  const expression = readItem(new Input(tokens, typeNames));
  descendants([expression]);
  return expression;
}
function parseBody(tokens, typeNames) {
  const input = new Input(tokens, typeNames);
  if (!isInitializerPart(input)) return treeOf(readStatements(input));
  const expression = input.node('list', 0, { items: input.separated(readItem) });
  return treeOf([input.node('expression', 0, { expression })]);
}
function isInitializerPart(input) {
  const { text } = input.peek();
  if (text === '.' || text === '[') return input.find(';') === input.limit;
  if (text === '{') {
    const isStatement3 = (token) => token.text === ';' || STATEMENT_KEYWORDS.has(token.text);
    return !input.tokens.some(isStatement3);
  }
  if (input.find(',') === input.limit || input.find(';') < input.limit) return false;
  const isStatement2 = STATEMENT_KEYWORDS.has(text) || isTypeName(input, 0, input.limit);
  return !isStatement2 && !startsDeclaration(input);
}
function isMacroCall(input) {
  return (
    input.peek().kind === 'identifier' && input.opens('(', 1) && input.limit <= input.after(1) + 1
  );
}
function treeOf(statements) {
  return { statements, nodes: descendants(statements) };
}
var init_parser = __esm({
  'src/c/parser/index.ts'() {
    'use strict';
    init_keywords();
    init_tree();
    init_declarations();
    init_expressions();
    init_input();
    init_lookahead();
    init_statements();
  },
});

// src/c/unit.ts
function groupByKind(nodes) {
  const groups = /* @__PURE__ */ new Map();
  for (const node of nodes) addTo(groups, node.kind, node);
  return groups;
}
var TOO_DEEP, Unit;
var init_unit = __esm({
  'src/c/unit.ts'() {
    'use strict';
    init_define();
    init_limits();
    init_memo();
    init_parser();
    TOO_DEEP = { statements: [], nodes: [] };
    Unit = class _Unit {
      constructor(kind, span, readTokens, define) {
        this.kind = kind;
        this.readTokens = readTokens;
        this.define = define;
        /** The view sets it before the unit is parsed. Without it, types are told by their spelling. */
        this.typeNames = void 0;
        this.parsed = void 0;
        this.byKind = void 0;
        this.start = span.start;
        this.end = span.end;
      }
      static ofMacro(define) {
        return new _Unit('macro', define, () => withOperatorsFolded(define), define);
      }
      /** Without directives. For a macro, its body, with `a ## b` and `#a` as one token each. */
      get tokens() {
        return this.parsed?.statements[0]?.tokens ?? this.readTokens();
      }
      get statements() {
        return this.tree.statements;
      }
      /** Every node, each before its children. */
      get nodes() {
        return this.tree.nodes;
      }
      nodesOf(kind) {
        this.byKind ??= groupByKind(this.nodes);
        return this.byKind.get(kind) ?? [];
      }
      /** It is nested too deeply to parse, so its tree is empty. */
      get isTooDeep() {
        return this.end - this.start > MAX_NESTING && this.tree === TOO_DEEP;
      }
      /** What it defines or first declares; empty if nothing. */
      get name() {
        if (this.define) return this.define.name;
        const [first] = this.statements;
        if (first?.kind === 'function') return first.name?.text ?? '';
        if (first?.kind !== 'declaration') return '';
        return (first.declarators[0]?.name ?? first.specifiers.at(-1))?.text ?? '';
      }
      get tree() {
        try {
          return (this.parsed ??= this.parse());
        } catch (error) {
          if (!(error instanceof LimitError)) throw error;
          return (this.parsed = TOO_DEEP);
        }
      }
      parse() {
        const { define, typeNames } = this;
        this.typeNames = void 0;
        if (!define) return parseTopLevel(this.readTokens(), typeNames);
        const isType = (name) => !define.parameters?.includes(name) && (typeNames?.(name) ?? false);
        return parseBody(this.readTokens(), isType);
      }
    };
  },
});

// src/c/code.ts
function readCode(text, directives) {
  const tokens = [];
  const stretches = [];
  let offset = 0;
  let branch;
  const readUpTo = (end) => {
    const from = tokens.length;
    if (!branch?.dead) lex(text, offset, end, tokens);
    if (tokens.length > from) stretches.push({ branch, from, to: tokens.length });
  };
  for (const directive of directives) {
    readUpTo(directive.start);
    offset = directive.end;
    branch = directive.branch;
  }
  readUpTo(text.length);
  const dropped = unbalancedAlternatives(tokens, stretches);
  if (dropped.size === 0) return tokens;
  return stretches
    .filter((stretch) => !enclosingBranches(stretch.branch).some((arm) => dropped.has(arm)))
    .flatMap(({ from, to }) => tokens.slice(from, to));
}
function unbalancedAlternatives(tokens, stretches) {
  const balances = /* @__PURE__ */ new Map();
  for (const { branch, from, to } of stretches) {
    if (!branch || branch.arms.length < 2) continue;
    let balance = balances.get(branch) ?? 0;
    for (let index = from; index < to; index++) {
      const { text } = tokenAt(tokens, index);
      balance += Number(isOpener(text)) - Number(isCloser(text));
    }
    balances.set(branch, balance);
  }
  const groupsSeen = /* @__PURE__ */ new Set();
  const dropped = /* @__PURE__ */ new Set();
  for (const [branch, balance] of balances) {
    if (balance === 0) continue;
    if (groupsSeen.has(branch.arms)) dropped.add(branch);
    groupsSeen.add(branch.arms);
  }
  return dropped;
}
function slicesOf(tokens) {
  return (_, from, to) => () => tokens.slice(from, to);
}
function relexing(text, directives, tokens) {
  return (span, from, to) =>
    overlapping(directives, span).length > 0
      ? constant(tokens.slice(from, to))
      : lexingAfter(text, tokenAt(tokens, from), span.end);
}
function constant(tokens) {
  return () => tokens;
}
function lexingAfter(text, first, end) {
  return () => lex(text, first.start, end).with(0, first);
}
function splitTopLevel(tokens, supply = slicesOf(tokens)) {
  const input = new Input(tokens);
  const units = [];
  while (!input.atEnd) {
    if (skipLinkage(input)) continue;
    const from = input.position;
    const kind = skipItem(input);
    const to = input.position;
    const span = spanOfTokens([input.at(from), input.at(to - 1)]);
    units.push(new Unit(kind, span, supply(span, from, to)));
  }
  return units;
}
function skipLinkage(input) {
  const opens = input.peek().text === 'extern' && input.peek(2).text === '{';
  if (opens) input.position += 3;
  return opens || input.accept('}');
}
function skipItem(input) {
  if (isBareMacroCall(input)) {
    input.position = input.after(input.position + 1);
    return 'declaration';
  }
  input.position = endOfHead(input);
  if (input.peek().text !== '{') {
    input.take();
    return 'declaration';
  }
  if (input.opens('{')) input.skip();
  else skipUnclosedBody(input);
  return 'function';
}
function isBareMacroCall(input) {
  const name = input.peek();
  if (name.kind !== 'identifier' || !input.opens('(', input.position + 1)) return false;
  const next = input.at(input.after(input.position + 1));
  return next.indent === 0 && isWord(next) && (isUpperCase(name.text) || next.text === 'static');
}
function skipUnclosedBody(input) {
  while (!input.atEnd) {
    const { text, indent } = input.take();
    if (text === '}' && indent === 0) return;
  }
}
var init_code = __esm({
  'src/c/code.ts'() {
    'use strict';
    init_brackets();
    init_directives();
    init_keywords();
    init_lexer();
    init_declarations();
    init_input();
    init_token();
    init_span();
    init_unit();
  },
});

// src/c/language.ts
function detectLanguage(tokens, included) {
  if (included.some((name) => CPP_STANDARD_HEADER.test(name))) return 'c++';
  for (let index = 0; index < tokens.length; index++) {
    if (tokenAt(tokens, index).indent < 0) continue;
    if (startsCppLine(tokens, index)) return 'c++';
    if (startsAssemblyLine(tokens, index)) return 'assembly';
  }
  return 'c';
}
function startsCppLine(tokens, index) {
  const first = tokenAt(tokens, index);
  if (first.kind !== 'identifier') return false;
  const second = tokenAt(tokens, index + 1);
  const third = tokenAt(tokens, index + 2);
  switch (first.text) {
    case 'template':
      return second.text === '<' && first.indent === 0;
    case 'namespace':
      return second.text === '{' || (second.kind === 'identifier' && third.text !== ';');
    case 'using':
      return second.kind === 'identifier';
    case 'class':
      return second.kind === 'identifier' && (first.indent === 0 || third.text === '{');
    default:
      if (second.text !== ':') return false;
      if (third.text === ':') return !third.spaced && !second.spaced && first.text === 'std';
      return ACCESS_SPECIFIERS.has(first.text) && /^(virtual|explicit|~)$/.test(third.text);
  }
}
function startsAssemblyLine(tokens, index) {
  const first = tokenAt(tokens, index);
  const second = tokenAt(tokens, index + 1);
  if (first.text === 'SECTIONS') return second.text === '{';
  if (first.text !== '.' || !ASSEMBLER_DIRECTIVES.has(second.text)) return false;
  const third = tokenAt(tokens, index + 2);
  const previous = tokenAt(tokens, index - 1).text;
  if (previous === ',' || previous === '{') return false;
  return third.kind !== 'punctuator' || (third.text === '.' && third.spaced && third.indent < 0);
}
var ASSEMBLER_DIRECTIVES, ACCESS_SPECIFIERS, CPP_STANDARD_HEADER;
var init_language = __esm({
  'src/c/language.ts'() {
    'use strict';
    init_token();
    ASSEMBLER_DIRECTIVES = words(`
  macro endm section text data globl global align balign p2align set equ type size long word byte
  quad if ifdef endif rept irp pushsection popsection`);
    ACCESS_SPECIFIERS = words('public private protected');
    CPP_STANDARD_HEADER = /^[a-z_]+$/;
  },
});

// src/c/file.ts
var LINKER_SCRIPT, HEADER_NAME, CFile;
var init_file = __esm({
  'src/c/file.ts'() {
    'use strict';
    init_code();
    init_define();
    init_directives();
    init_language();
    init_lexer();
    init_scanner();
    init_span();
    init_unit();
    LINKER_SCRIPT = /\.lds?\.h$/;
    HEADER_NAME = /include(?:_next)?\s*(?:\/\*.*?\*\/\s*)?(?:"([^"\n]+)"|<([^>\n]+)>)/;
    CFile = class {
      constructor(path, text) {
        this.path = path;
        this.text = text;
        this.known = {};
      }
      /** Other files may include it, so callers of its macros may be out of view. */
      get isHeader() {
        return !/\.c$/i.test(this.path);
      }
      get comments() {
        return this.outline.comments;
      }
      /** All of them, dead arms included. */
      get directives() {
        return this.outline.directives;
      }
      get includes() {
        return (this.known.includes ??= this.liveDirectives('include', 'include_next').flatMap(
          (directive) => {
            const [, quoted, angled] = HEADER_NAME.exec(this.slice(directive)) ?? [];
            const name = quoted ?? angled;
            if (!name) return [];
            const ending = name.replace(/^(\.\.?\/)+/, '');
            return { name, ending, angled: quoted === void 0, directive };
          },
        ));
      }
      /** Every `#if` variant that a C compiler could see. */
      get defines() {
        return (this.known.defines ??= this.liveDirectives('define').map(
          (directive) => new Define(this, directive),
        ));
      }
      /** The code outside directives and dead arms. Arms of one `#if` follow one another. */
      get tokens() {
        return (this.known.tokens ??= readCode(this.text, this.directives));
      }
      /** Functions and declarations, in order. */
      get items() {
        return (this.known.items ??= this.readItems());
      }
      /** One unit for each of `defines`. */
      get macros() {
        return (this.known.macros ??= this.defines.map((define) => Unit.ofMacro(define)));
      }
      /** Items and macros, by their start. A macro may lie inside an item. */
      get units() {
        return (this.known.units ??= [...this.items, ...this.macros].sort(
          (a, b) => a.start - b.start,
        ));
      }
      get language() {
        if (LINKER_SCRIPT.test(this.path)) return 'assembly';
        const angled = () => this.includes.filter((i) => i.angled).map((i) => i.name);
        return (this.known.language ??= detectLanguage(this.tokens, angled()));
      }
      /** The innermost unit there. */
      unitAt(offset) {
        const point = { start: offset, end: offset + 1 };
        return overlapping(this.macros, point)[0] ?? overlapping(this.items, point)[0];
      }
      slice({ start, end }) {
        return this.text.slice(start, end);
      }
      /** The tokens as written, those of directives included. The span must not cut a token. */
      tokensIn({ start, end }) {
        return lex(this.text, start, end);
      }
      commentsIn(span) {
        return overlapping(this.comments, span);
      }
      directivesIn(span) {
        return overlapping(this.directives, span);
      }
      /** Whether an `#if`, `#else` or the like lies in the span. A tree is not to be trusted across one. */
      hasConditionalIn(span) {
        return this.directivesIn(span).some((directive) => directive.isConditional);
      }
      branchAt(offset) {
        const next = firstIndexWhere(this.directives, (directive) => directive.start > offset);
        return this.directives[next - 1]?.branch;
      }
      /** The two offsets are in different arms of one `#if`. */
      areExclusive(a, b) {
        return areExclusive(this.branchAt(a), this.branchAt(b));
      }
      get lineCount() {
        return this.lineStarts.length;
      }
      /** From 1. */
      lineOf(offset) {
        return firstIndexWhere(this.lineStarts, (start) => start > offset);
      }
      /** From 1, in UTF-16 code units. */
      columnOf(offset) {
        return offset - this.lineSpan(this.lineOf(offset)).start + 1;
      }
      /** The line without its line break. */
      lineSpan(line) {
        const start = this.lineStarts[line - 1] ?? this.text.length;
        const next = this.lineStarts[line];
        if (next === void 0) return { start, end: this.text.length };
        return { start, end: this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1 };
      }
      /** The white space that starts the line that `offset` is on. */
      indentationAt(offset) {
        return /^[ \t]*/.exec(this.slice(this.lineSpan(this.lineOf(offset))))?.[0] ?? '';
      }
      get outline() {
        if (!this.known.outline) {
          const { directives, comments } = scan(this.text);
          this.known.outline = { directives: readDirectives(this.text, directives), comments };
        }
        return this.known.outline;
      }
      readItems() {
        if (this.known.tokens) return splitTopLevel(this.known.tokens);
        const tokens = readCode(this.text, this.directives);
        return splitTopLevel(tokens, relexing(this.text, this.directives, tokens));
      }
      liveDirectives(...names2) {
        return this.directives.filter((each) => names2.includes(each.name) && !each.branch?.dead);
      }
      get lineStarts() {
        if (!this.known.lineStarts) {
          const { text } = this;
          const starts = [0];
          for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            starts.push(at + 1);
          }
          this.known.lineStarts = starts;
        }
        return this.known.lineStarts;
      }
    };
  },
});

// src/c/word-index.ts
function* occurrences(text, word) {
  if (!word) return;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!isInWord(text, at - 1) && !isInWord(text, at + word.length)) yield at;
  }
}
function occurrencesIn(file, word) {
  const searches = searchesOf(file);
  const key = keyOf2(word);
  if (key === void 0 || searches.count++ < SEARCHES_BEFORE_INDEXING) {
    return [...occurrences(file.text, word)];
  }
  return (searches.index ??= new WordIndex(file.text)).find(word, key);
}
function mentions(file, word) {
  return occurrencesIn(file, word).length > 0;
}
function directivesMentioning(file, word) {
  return occurrencesIn(file, word).flatMap((start) => file.directivesIn({ start, end: start + 1 }));
}
function keyOf2(word) {
  if (word !== latest2.word) {
    let key = 0;
    for (let at = 0; at < word.length; at++) key = mixed(key, word.charCodeAt(at));
    latest2 = { word, key: /^\w+$/.test(word) ? key : void 0 };
  }
  return latest2.key;
}
function isInWord(text, offset) {
  const code = offset >= 0 && offset < text.length ? text.charCodeAt(offset) : 0;
  return code < 128 && IS_WORD_CHARACTER[code] === 1;
}
function mixed(key, code) {
  return (Math.imul(key, 33) + code) & 1073741823;
}
var SEARCHES_BEFORE_INDEXING, IS_WORD_CHARACTER, searchesOf, latest2, NOWHERE, WordIndex;
var init_word_index = __esm({
  'src/c/word-index.ts'() {
    'use strict';
    init_memo();
    SEARCHES_BEFORE_INDEXING = 64;
    IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) =>
      Number(/\w/.test(String.fromCharCode(code))),
    );
    searchesOf = memo(() => ({ count: 0 }));
    latest2 = { word: '', key: void 0 };
    NOWHERE = [];
    WordIndex = class {
      constructor(text) {
        this.text = text;
        const lastIn = new Int32Array(2 ** Math.ceil(Math.log2(text.length / 32 + 2)));
        const entries = new Int32Array(text.length + 4);
        let count = 0;
        for (let at = 0; at < text.length; at++) {
          const start = at;
          let key = 0;
          while (isInWord(text, at)) key = mixed(key, text.charCodeAt(at++));
          if (at === start) continue;
          const bucket = key & (lastIn.length - 1);
          entries[2 * ++count] = start;
          entries[2 * count + 1] = lastIn[bucket] ?? 0;
          lastIn[bucket] = count;
        }
        this.lastIn = lastIn;
        this.entries = entries.slice(0, 2 * count + 2);
      }
      find(word, key) {
        const { text, entries, lastIn } = this;
        let found;
        for (let entry = lastIn[key & (lastIn.length - 1)]; entry; entry = entries[2 * entry + 1]) {
          const at = entries[2 * entry] ?? 0;
          if (text.startsWith(word, at) && !isInWord(text, at + word.length))
            (found ??= []).push(at);
        }
        return found?.reverse() ?? NOWHERE;
      }
    };
  },
});

// src/c/dialect.ts
var dialectOf;
var init_dialect = __esm({
  'src/c/dialect.ts'() {
    'use strict';
    init_keywords();
    init_memo();
    init_word_index();
    init_span();
    dialectOf = memo((file) => {
      const isCode = (start) => overlapping(file.comments, { start, end: start + 1 }).length === 0;
      const usesWord = (word) => occurrencesIn(file, word).some(isCode);
      const uses2 = (pattern) =>
        [...file.text.matchAll(pattern)].some(({ index }) => isCode(index));
      return {
        typeOf: [...TYPEOF_KEYWORDS].find(usesWord),
        inline: ['inline', '__inline__', '__inline'].find(usesWord),
        statementExpressions: uses2(/\(\{[\s\\]/g),
        loopDeclarations: uses2(/\bfor ?\( ?\w+ [\w *]{1,60}=/g),
      };
    });
  },
});

// src/c/integers.ts
function integerOf(spelling) {
  const digits = INTEGER.exec(spelling)?.[1];
  if (digits === void 0) return void 0;
  return BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
}
function valueOf(expression, leaves2) {
  switch (expression.kind) {
    case 'literal':
      return integerOf(firstToken(expression).text) ?? leaves2?.(expression);
    case 'parenthesised':
      return valueOf(expression.inner, leaves2);
    case 'cast':
      return valueOf(expression.operand, leaves2);
    case 'prefix': {
      const apply = PREFIX[expression.operator];
      if (!apply) return leaves2?.(expression);
      const operand = valueOf(expression.operand, leaves2);
      return operand === void 0 ? void 0 : apply(operand);
    }
    case 'binary':
      return binaryValue(expression.operator, expression.left, expression.right, leaves2);
    case 'conditional': {
      const condition = valueOf(expression.condition, leaves2);
      if (condition === void 0) return void 0;
      const taken = condition ? (expression.then ?? expression.condition) : expression.otherwise;
      return valueOf(taken, leaves2);
    }
    case 'name':
      if (expression.name === 'true') return 1n;
      return expression.name === 'false' || expression.name === 'NULL' ? 0n : leaves2?.(expression);
    default:
      return leaves2?.(expression);
  }
}
function binaryValue(operator, leftSide, rightSide, leaves2) {
  const right = valueOf(rightSide, leaves2);
  if (operator === ',') return right;
  const left = valueOf(leftSide, leaves2);
  if (operator === '&&' && (left === 0n || right === 0n)) return 0n;
  if (operator === '||' && (left || right)) return 1n;
  if (left === void 0 || right === void 0) return void 0;
  if (operator === '&&' || operator === '||') return truth(operator === '&&');
  const value = BINARY[operator]?.(left, right);
  return value === void 0 ? void 0 : BigInt.asIntN(64, value);
}
var truth, BINARY, PREFIX, INTEGER;
var init_integers = __esm({
  'src/c/integers.ts'() {
    'use strict';
    init_tree();
    truth = (condition) => (condition ? 1n : 0n);
    BINARY = {
      '+': (a, b) => a + b,
      '-': (a, b) => a - b,
      '*': (a, b) => a * b,
      '/': (a, b) => (b === 0n ? void 0 : a / b),
      '%': (a, b) => (b === 0n ? void 0 : a % b),
      '<<': (a, b) => a << (b & 63n),
      '>>': (a, b) => a >> (b & 63n),
      '&': (a, b) => a & b,
      '|': (a, b) => a | b,
      '^': (a, b) => a ^ b,
      '==': (a, b) => truth(a === b),
      '!=': (a, b) => truth(a !== b),
      '<': (a, b) => truth(a < b),
      '>': (a, b) => truth(a > b),
      '<=': (a, b) => truth(a <= b),
      '>=': (a, b) => truth(a >= b),
    };
    PREFIX = {
      '+': (a) => a,
      '-': (a) => -a,
      '~': (a) => ~a,
      '!': (a) => truth(a === 0n),
    };
    INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]*$/i;
  },
});

// src/c/flow.ts
function targetOfJump(jump, keyword) {
  return ancestorsOf(jump).find(
    (outer) =>
      (isLoop(outer) || (outer.kind === 'switch' && keyword === 'break')) &&
      isInside(jump, outer.body),
  );
}
function escapingJumps(roots) {
  const nodes = descendants(roots, (node) => node.kind !== 'function');
  const labels = new Set(nodes.flatMap((node) => (node.kind === 'label' ? [node.name] : [])));
  return nodes.filter((node) => {
    if (node.kind !== 'jump') return false;
    if (node.keyword === 'return') return true;
    if (node.keyword === 'goto') return !node.value || !labels.has(textOf(node.value));
    const target = targetOfJump(node, node.keyword);
    return !target || !roots.some((root) => isInside(target, root));
  });
}
function isLoopJump(jump) {
  return jump.keyword === 'break' || jump.keyword === 'continue';
}
function isWrapper(node) {
  return node?.kind === 'do' && valueOf(node.condition) === 0n;
}
function tailOf(statement) {
  const tail = [];
  for (let next = statement; next;) {
    tail.push(next);
    if (next.kind === 'if') next = next.otherwise ?? next.then;
    else next = (isLoop(next) && next.kind !== 'do') || next.kind === 'switch' ? next.body : void 0;
  }
  return tail;
}
function openIf(statement) {
  return tailOf(statement).findLast((each) => each.kind === 'if' && !each.otherwise);
}
function awaitsBody(statement) {
  const last = tailOf(statement).at(-1);
  return last?.kind === 'empty' && isEmpty(last);
}
function guardOf(statement) {
  const { parent } = statement;
  if (parent?.kind === 'if') return statement === parent.condition ? void 0 : parent;
  return parent && isLoop(parent) && parent.body === statement ? parent : void 0;
}
var init_flow = __esm({
  'src/c/flow.ts'() {
    'use strict';
    init_integers();
    init_tree();
  },
});

// src/c/effects.ts
function isUnevaluated(node) {
  if (node.kind === 'call') return UNEVALUATING_BUILTINS.has(calleeName(node) ?? '');
  return node.kind === 'unevaluated' || node.kind === 'type';
}
function evaluatedNodes(root) {
  return descendants([root], (node) => !isUnevaluated(node));
}
function isMutation(node) {
  if (node.kind === 'prefix') return node.operator === '++' || node.operator === '--';
  return node.kind === 'assignment' || node.kind === 'postfix';
}
function targetOf(mutation) {
  return mutation.kind === 'assignment' ? mutation.left : mutation.operand;
}
function mutationsIn(root) {
  return evaluatedNodes(root).filter(isMutation);
}
function callsIn(root) {
  return evaluatedNodes(root).filter((node) => node.kind === 'call' && !isUnevaluated(node));
}
var UNEVALUATING_BUILTINS;
var init_effects = __esm({
  'src/c/effects.ts'() {
    'use strict';
    init_token();
    init_tree();
    UNEVALUATING_BUILTINS = words(`
  __builtin_constant_p __builtin_types_compatible_p __builtin_object_size __builtin_classify_type
  __builtin_dynamic_object_size __builtin_offsetof offsetof _Static_assert static_assert`);
  },
});

// src/macros/evaluations.ts
function countEvaluations(roots, isCounted) {
  const { onward, byBreak, byReturn } = new Counter(isCounted).sequence(roots);
  return Math.max(onward, byBreak, byReturn, 0);
}
function truthOf(condition) {
  const value = valueOf(condition, (leaf) =>
    leaf.kind === 'call' && calleeName(leaf) === '__builtin_constant_p' ? 0n : void 0,
  );
  return value === void 0 ? void 0 : value !== 0n;
}
function isCompileTime(condition) {
  const nodes = descendants([condition], (node) => !isUnevaluated(node));
  return nodes.some(isUnevaluated) && !nodes.some((node) => node.kind === 'name');
}
function then(first, second) {
  if (second === NOTHING) return first;
  if (first === NOTHING) return second;
  return {
    onward: first.onward + second.onward,
    byBreak: Math.max(first.byBreak, first.onward + second.byBreak),
    byReturn: Math.max(first.byReturn, first.onward + second.byReturn),
  };
}
function either(a, b) {
  if (a === b) return a;
  return {
    onward: Math.max(a.onward, b.onward),
    byBreak: Math.max(a.byBreak, b.byBreak),
    byReturn: Math.max(a.byReturn, b.byReturn),
  };
}
var NEVER, straight, NOTHING, Counter;
var init_evaluations = __esm({
  'src/macros/evaluations.ts'() {
    'use strict';
    init_effects();
    init_flow();
    init_integers();
    init_keywords();
    init_tree();
    NEVER = -Infinity;
    straight = (onward) => ({ onward, byBreak: NEVER, byReturn: NEVER });
    NOTHING = straight(0);
    Counter = class {
      constructor(isCounted) {
        this.isCounted = isCounted;
      }
      sequence(nodes) {
        let paths = NOTHING;
        for (const node of nodes) {
          const isEntry2 = node.kind === 'case' || node.kind === 'label';
          if (isEntry2) paths = { ...paths, onward: Math.max(paths.onward, 0) };
          else paths = then(paths, this.paths(node));
        }
        return paths;
      }
      paths(node) {
        if (!node || isUnevaluated(node)) return NOTHING;
        const inner = this.pathsThrough(node);
        return this.isCounted(node) ? then(straight(1), inner) : inner;
      }
      pathsThrough(node) {
        switch (node.kind) {
          case 'if':
          case 'conditional':
            return then(
              this.paths(node.condition),
              this.choice(node.condition, node.then, node.otherwise),
            );
          case 'binary': {
            const shortCircuit = { '&&': false, '||': true }[node.operator];
            const isSkipped = shortCircuit !== void 0 && truthOf(node.left) === shortCircuit;
            return then(this.paths(node.left), isSkipped ? NOTHING : this.paths(node.right));
          }
          case 'call':
            return this.call(node);
          case 'opaque':
            return node.parts.map((part) => this.paths(part)).reduce(either, NOTHING);
          case 'jump':
            return then(this.paths(node.value), {
              onward: NEVER,
              byBreak: node.keyword === 'break' || node.keyword === 'continue' ? 0 : NEVER,
              byReturn: node.keyword === 'return' || node.keyword === 'goto' ? 0 : NEVER,
            });
          case 'while':
            return truthOf(node.condition) === false ? NOTHING : this.breakable(node);
          case 'do':
          case 'for':
          case 'switch':
          case 'macro-loop':
            return this.breakable(node);
          case 'declarator':
            return this.paths(node.initializer);
          default:
            return this.sequence(childrenOf(node));
        }
      }
      choice(condition, yes, no) {
        const truth2 = truthOf(condition);
        if (truth2 !== void 0) return this.paths(truth2 ? yes : no);
        if (!no && isCompileTime(condition)) return NOTHING;
        return either(this.paths(yes), this.paths(no));
      }
      call(call) {
        const name = calleeName(call) ?? '';
        if (name === '__builtin_choose_expr' || name === '_Generic') {
          const arms = call.arguments.slice(1).map((arm) => this.paths(arm));
          return (
            arms.filter(({ onward }) => onward > 0).sort((a, b) => a.onward - b.onward)[0] ??
            NOTHING
          );
        }
        if (!name || !isUpperCase(name)) return this.sequence(childrenOf(call));
        const alternatives = call.arguments.map((each) => this.paths(each));
        return then(this.paths(call.callee), alternatives.reduce(either, NOTHING));
      }
      breakable(node) {
        const { onward, byBreak, byReturn } = this.sequence(childrenOf(node));
        const skipped = isWrapper(node) ? NEVER : 0;
        return { onward: Math.max(onward, byBreak, skipped), byBreak: NEVER, byReturn };
      }
    };
  },
});

// src/macros/expanded-token.ts
function derive(token, changes) {
  const known = token;
  return {
    kind: changes.kind ?? token.kind,
    text: changes.text ?? token.text,
    start: token.start,
    end: token.end,
    spaced: changes.spaced ?? token.spaced,
    indent: token.indent,
    define: changes.define ?? known.define,
    id: changes.id ?? known.id ?? -1,
    argument: changes.argument ?? known.argument ?? -1,
    inCall: changes.inCall ?? known.inCall ?? false,
    painted: changes.painted ?? known.painted ?? false,
    madeBy: changes.madeBy ?? known.madeBy,
  };
}
function originOf(token) {
  return 'id' in token ? token : derive(token, {});
}
var init_expanded_token = __esm({
  'src/macros/expanded-token.ts'() {
    'use strict';
  },
});

// src/macros/substitution.ts
function substitute(call) {
  const tokens = substituteRange(call, 0, call.define.body.length);
  return tokens.filter((token) => token !== PLACEMARKER);
}
function substituteRange(call, from, to) {
  const { body } = call.define;
  const result = [];
  let pastes = false;
  let owesSpace = false;
  for (let index = from; index < to;) {
    const token = tokenAt(body, index);
    if (token.text === '##' && index > from && index + 1 < to) {
      pastes = true;
      index++;
      continue;
    }
    const { tokens, next } = readOperand(call, index, pastes);
    const spaced = token.spaced || owesSpace;
    owesSpace = !pastes && spaced && tokens[0] === PLACEMARKER;
    if (!pastes) append(result, tokens, spaced);
    else if (isCommaBeforeRest(call, index)) keepOrDropComma(call, result, tokens);
    else paste(call, result, tokens);
    pastes = false;
    index = next;
  }
  return result;
}
function readOperand(call, index, followsPaste) {
  const { define } = call;
  const token = tokenAt(define.body, index);
  const following2 = tokenAt(define.body, index + 1);
  const takesOperand = define.parameterIndex(following2) >= 0 || isOptional(define, index + 1);
  if (token.text === '#' && takesOperand) {
    const { tokens: tokens2, next } = readOperand(call, index + 1, true);
    const changes = { kind: 'string', text: stringify(tokens2), madeBy: '#' };
    return { tokens: [derive(call.instantiate(token), changes)], next };
  }
  if (isOptional(define, index)) {
    const close = matchBrackets(define.body)[index + 1] ?? -1;
    const end = close < 0 ? define.body.length : close;
    const isPresent = call.expanded((define.parameters?.length ?? 0) - 1).length > 0;
    const tokens2 = isPresent ? substituteRange(call, index + 2, end) : [];
    return { tokens: tokens2.length > 0 ? tokens2 : [PLACEMARKER], next: end + 1 };
  }
  const parameter = define.parameterIndex(token);
  if (parameter < 0) return { tokens: [call.instantiate(token)], next: index + 1 };
  const isRaw = followsPaste || following2.text === '##';
  const tokens = isRaw ? (call.arguments[parameter] ?? []) : call.expanded(parameter);
  return { tokens: tokens.length > 0 ? tokens : [PLACEMARKER], next: index + 1 };
}
function isOptional({ variadic, body }, index) {
  return (
    variadic && tokenAt(body, index).text === '__VA_OPT__' && tokenAt(body, index + 1).text === '('
  );
}
function append(result, tokens, spaced) {
  tokens.forEach((token, index) => {
    const needsSpacing = index === 0 && token.spaced !== spaced && token !== PLACEMARKER;
    result.push(needsSpacing ? derive(token, { spaced }) : token);
  });
}
function isCommaBeforeRest({ define }, index) {
  const last = (define.parameters?.length ?? 0) - 1;
  const isRest = define.variadic && define.parameterIndex(tokenAt(define.body, index)) === last;
  return isRest && tokenAt(define.body, index - 2).text === ',';
}
function keepOrDropComma(call, result, rest) {
  const count = call.define.parameters?.length ?? 0;
  const isOmitted = call.arguments.length < count || (count === 1 && rest[0] === PLACEMARKER);
  if (isOmitted) result.pop();
  else for (const token of rest) result.push(token);
}
function paste(call, result, operand) {
  const left = result.pop() ?? PLACEMARKER;
  const [right = PLACEMARKER] = operand;
  if (left === PLACEMARKER || right === PLACEMARKER) {
    result.push(left === PLACEMARKER ? right : left);
  } else {
    const [joined3, extra] = lex(left.text + right.text);
    if (joined3 && !extra) {
      const made = call.instantiate({ ...joined3, start: left.start, end: left.end, indent: -1 });
      result.push(derive(made, { spaced: left.spaced, madeBy: '##' }));
    } else {
      result.push(left, right);
    }
  }
  for (const token of operand.slice(1)) result.push(token);
}
function stringify(tokens) {
  let text = '';
  for (const token of tokens) {
    if (token.spaced && text) text += ' ';
    const isQuoted = token.kind === 'string' || token.kind === 'char';
    text += isQuoted ? token.text.replace(/["\\]/g, '\\$&') : token.text;
  }
  return `"${text}"`;
}
var PLACEMARKER;
var init_substitution = __esm({
  'src/macros/substitution.ts'() {
    'use strict';
    init_brackets();
    init_lexer();
    init_token();
    init_expanded_token();
    PLACEMARKER = derive(NO_TOKEN, {});
  },
});

// src/macros/expander.ts
function expand(tokens, lookup, studied = -1) {
  const written = tokens.map((token, id) => derive(token, { id }));
  return new Expander(lookup, studied, tokens.length).run(written);
}
function markArguments(list) {
  const indexes = /* @__PURE__ */ new Map();
  splitAtCommas(list).forEach((part, index) => part.forEach((token) => indexes.set(token, index)));
  return list.map((token) => derive(token, { argument: indexes.get(token) ?? -1, inCall: true }));
}
function splitAtCommas(list, most = Infinity) {
  const parts = [[]];
  let open = 0;
  for (const token of list.slice(1, -1)) {
    if (token.text === '(') open++;
    if (token.text === ')') open--;
    if (token.text === ',' && open === 0 && parts.length < most) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
function splitArguments(list, { parameters = [], variadic }) {
  if (list.length < 2 || list.at(-1)?.text !== ')') return void 0;
  if (parameters.length === 0) return list.length === 2 ? [] : void 0;
  const parts = splitAtCommas(list, variadic ? parameters.length : Infinity);
  const fewest = parameters.length - Number(variadic);
  return parts.length >= fewest && parts.length <= parameters.length ? parts : void 0;
}
var MAX_EXPANSION_DEPTH, MAX_EXPANSION_TOKENS, MAX_EXPANSION_CHARACTERS, Expander;
var init_expander = __esm({
  'src/macros/expander.ts'() {
    'use strict';
    init_limits();
    init_token();
    init_expanded_token();
    init_substitution();
    MAX_EXPANSION_DEPTH = 200;
    MAX_EXPANSION_TOKENS = 2e5;
    MAX_EXPANSION_CHARACTERS = 4e6;
    Expander = class {
      constructor(lookup, studiedId, nextId) {
        this.lookup = lookup;
        this.studiedId = studiedId;
        this.nextId = nextId;
        this.active = /* @__PURE__ */ new Set();
        this.depth = 0;
        /** A macro that expands to nothing leaves the space before it to the next token. */
        this.owesSpace = false;
        this.tokensMade = 0;
        this.charactersMade = 0;
      }
      run(tokens) {
        const contexts = [{ tokens, position: 0, name: void 0 }];
        const output = [];
        this.depth++;
        for (let token = this.next(contexts); token; token = this.next(contexts)) {
          const define = isWord(token) && !token.painted ? this.lookup(token.text) : void 0;
          if (!define || (define.parameters && this.peek(contexts)?.text !== '('))
            output.push(token);
          else this.call(define, token, contexts, output);
        }
        this.depth--;
        this.owesSpace = false;
        return output;
      }
      call(define, name, contexts, output) {
        const isStudied = name.id === this.studiedId;
        const read = define.parameters ? this.readArgumentList(contexts) : [];
        const list = isStudied ? markArguments(read) : read;
        const written = define.parameters ? splitArguments(list, define) : [];
        if (!written) {
          output.push(name);
          for (const token of read) output.push(token);
          return;
        }
        if (this.depth + this.active.size > MAX_EXPANSION_DEPTH) {
          throw new LimitError(`its macros nest more than ${MAX_EXPANSION_DEPTH} deep`);
        }
        const expanded = [];
        const inCall = isStudied || name.inCall;
        const argument =
          !isStudied && (list[0] ?? name).argument === name.argument ? name.argument : -1;
        const tokens = substitute({
          define,
          arguments: written,
          expanded: (index) => {
            const result = (expanded[index] ??= this.run(written[index] ?? []));
            this.charge(result);
            return result;
          },
          instantiate: (token) => derive(token, { define, id: this.nextId++, inCall, argument }),
        });
        this.charge(tokens);
        if (tokens[0]) tokens[0] = derive(tokens[0], { spaced: name.spaced });
        else this.owesSpace = name.spaced;
        if (isStudied && !define.parameters && tokens.length === 1)
          this.studiedId = tokens[0]?.id ?? -1;
        this.active.add(define.name);
        contexts.push({ tokens, position: 0, name: define.name });
      }
      charge(tokens) {
        this.tokensMade += tokens.length;
        for (const token of tokens) this.charactersMade += token.text.length;
        if (
          this.tokensMade > MAX_EXPANSION_TOKENS ||
          this.charactersMade > MAX_EXPANSION_CHARACTERS
        ) {
          throw new LimitError('its expansion is too large');
        }
      }
      /** From the `(` to its `)`, or to the end if there is none. */
      readArgumentList(contexts) {
        const list = [];
        let open = 0;
        for (let token = this.next(contexts); token; token = this.next(contexts)) {
          list.push(token);
          if (token.text === '(') open++;
          if (token.text === ')' && --open === 0) break;
        }
        return list;
      }
      peek(contexts) {
        for (let context = contexts.at(-1); context; context = contexts.at(-1)) {
          if (context.position < context.tokens.length) return context.tokens[context.position];
          if (context.name !== void 0) this.active.delete(context.name);
          contexts.pop();
        }
        return void 0;
      }
      next(contexts) {
        const token = this.peek(contexts);
        if (!token) return void 0;
        contexts.at(-1).position++;
        const isRecursive2 = isWord(token) && !token.painted && this.active.has(token.text);
        if (!isRecursive2 && !this.owesSpace) return token;
        const spaced = token.spaced || this.owesSpace;
        this.owesSpace = false;
        return derive(token, { spaced, painted: token.painted || isRecursive2 });
      }
    };
  },
});

// src/macros/expansion.ts
function argumentAt(node) {
  return originOf(firstToken(node)).argument;
}
function expansionsOf(tokens, variants, studied, typeNames) {
  const expansions = [];
  const pending = [[]];
  const tried = /* @__PURE__ */ new Set();
  let budget = VARIANT_TOKEN_BUDGET;
  for (const pinned of pending) {
    if (expansions.length === MOST_VARIANTS || budget < 0) break;
    const choices = /* @__PURE__ */ new Map();
    const lookup = (name) => {
      const defines = variants(name);
      if (defines.length < 2) return defines[0];
      const chosen = choices.get(name) ?? choose(defines, pinned, [...choices.values()]);
      for (const define of defines) {
        if (!tried.has(define) && define !== chosen) pending.push([...pinned, define]);
        tried.add(define);
      }
      choices.set(name, chosen);
      return chosen;
    };
    const expanded = expand(tokens, lookup, studied);
    budget -= expanded.length + 1;
    const isUnexpanded = expanded.some((token) => token.id === studied);
    if (!isUnexpanded) expansions.push(new Expansion(expanded, [...choices.values()], typeNames));
  }
  return expansions;
}
function choose(defines, pinned, chosen) {
  const fits = (define) =>
    [...pinned, ...chosen].every((other) => !areExclusive(define.branch, other.branch));
  return pinned.find((define) => defines.includes(define)) ?? defines.find(fits) ?? defines[0];
}
var MOST_VARIANTS, VARIANT_TOKEN_BUDGET, Expansion;
var init_expansion = __esm({
  'src/macros/expansion.ts'() {
    'use strict';
    init_directives();
    init_parser();
    init_span();
    init_token();
    init_tree();
    init_expanded_token();
    init_expander();
    MOST_VARIANTS = 6;
    VARIANT_TOKEN_BUDGET = 4e3;
    Expansion = class {
      constructor(tokens, choices, typeNames) {
        this.tokens = tokens;
        this.choices = choices;
        this.typeNames = typeNames;
        this.parsed = void 0;
      }
      get statements() {
        return (this.parsed ??= parseBody(this.tokens, this.typeNames)).statements;
      }
      get nodes() {
        return (this.parsed ??= parseBody(this.tokens, this.typeNames)).nodes;
      }
      get text() {
        return spell(this.tokens);
      }
      /** Each place where an argument of the call under study landed. */
      copiesOf(argument) {
        return this.runsOf((token) => token.argument === argument);
      }
      /** Each place where the expansion of the call under study landed. */
      get results() {
        return this.runsOf((token) => token.inCall);
      }
      /** The smallest node that holds the whole range. */
      nodeAround({ from, to }) {
        const { nodes } = this;
        let node = nodes[firstIndexWhere(nodes, (each) => each.from > from) - 1];
        while (node && node.to < to) node = node.parent;
        return node;
      }
      runsOf(belongs) {
        const runs = [];
        this.tokens.forEach((token, index) => {
          if (!belongs(token)) return;
          const last = runs.at(-1);
          if (last?.to === index) last.to++;
          else runs.push({ from: index, to: index + 1 });
        });
        return runs;
      }
    };
  },
});

// src/c/scope.ts
function declaredIn(nodes, outermost2) {
  const variables = [];
  for (const declarator of nodes) {
    if (declarator.kind !== 'declarator' || !declarator.name) continue;
    const declaration = declarator.parent;
    const placed = place2(declarator, declaration, outermost2);
    if (placed) variables.push({ name: declarator.name.text, declaration, declarator, ...placed });
  }
  return variables;
}
function place2(declarator, declaration, outermost2) {
  const owner = declaration.parent;
  const [firstEnumerator] = declaration.enumerators;
  if (firstEnumerator && declarator.from < (declaration.declarators[0]?.from ?? Infinity)) {
    return { role: 'enumerator', scope: owner?.kind === 'block' ? owner : void 0 };
  }
  if (owner?.kind === 'declaration') return { role: 'member', scope: owner };
  if (owner?.kind === 'declarator') {
    const definition = owner.parent?.parent;
    return definition?.kind === 'function' ? { role: 'parameter', scope: definition } : void 0;
  }
  if (owner?.kind === 'function') return { role: 'global', scope: void 0 };
  return { role: owner ? 'local' : outermost2, scope: owner };
}
function isVisibleAt(variable, node) {
  if (variable.role === 'member' || variable.declarator.from > node.from) return false;
  return !variable.scope || isInside(node, variable.scope);
}
function localAt(unit, node, name) {
  return variablesOf(unit)
    .get(name)
    ?.findLast((variable) => isVisibleAt(variable, node));
}
function topLevelDeclarations(file, name) {
  const cache = topLevelCache(file);
  let found = cache.get(name);
  if (!found) {
    const offsets = occurrencesIn(file, name);
    if (offsets.length === 0) return NO_VARIABLES;
    const candidates = /* @__PURE__ */ new Set();
    for (const start of offsets) {
      const point = { start, end: start + 1 };
      if (file.commentsIn(point).length + file.directivesIn(point).length > 0) continue;
      const [item] = overlapping(file.items, point);
      if (item && (item.kind !== 'function' || start < file.text.indexOf('{', item.start))) {
        candidates.add(item);
      }
    }
    found = [...candidates]
      .flatMap((item) => variablesOf(item).get(name) ?? [])
      .filter(({ role }) => role !== 'local' && role !== 'parameter');
    cache.set(name, found);
  }
  return found;
}
function hasSpecifier({ declaration }, keyword) {
  return declaration.specifiers.some((token) => token.text === keyword);
}
function baseTypeOf({ declaration }) {
  return spell(declaration.specifiers.filter((token) => !STORAGE_KEYWORDS.has(token.text)));
}
var variablesOf, NO_VARIABLES, topLevelCache;
var init_scope = __esm({
  'src/c/scope.ts'() {
    'use strict';
    init_keywords();
    init_memo();
    init_span();
    init_token();
    init_tree();
    init_word_index();
    variablesOf = memo((unit) => {
      const byName = /* @__PURE__ */ new Map();
      const outermost2 = unit.kind === 'macro' ? 'local' : 'global';
      for (const variable of declaredIn(unit.nodesOf('declarator'), outermost2)) {
        addTo(byName, variable.name, variable);
      }
      return byName;
    });
    NO_VARIABLES = [];
    topLevelCache = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/macros/loops.ts
function runsOnce(loop2) {
  if (loop2.kind !== 'for') return isWrapper(loop2);
  const { setup, condition, step } = loop2;
  if (!condition || !step || mutationsIn(condition).length > 0) return false;
  const tested = descendants([condition]).filter((node) => node.kind === 'name');
  if (tested.length === 0 || tested.some((name) => argumentAt(name) >= 0)) return false;
  const values = /* @__PURE__ */ new Map();
  const read = (leaf) => values.get(keyOf(leaf));
  for (const node of [...descendants([setup]), ...mutationsIn(step)]) {
    if (node.kind === 'declarator' && node.name) {
      values.set(node.name.text, node.initializer && valueOf(node.initializer, read));
    } else if (isMutation(node)) {
      const name = keyOf(withoutParentheses(targetOf(node)));
      values.set(name, valueAfter(node, values.get(name), read));
    }
  }
  const changed = mutationsIn(step).map((each) => keyOf(withoutParentheses(targetOf(each))));
  return tested.some(({ name }) => changed.includes(name)) && valueOf(condition, read) === 0n;
}
function isInLoop(node) {
  return ancestorsOf(node).some(
    (outer) =>
      isLoop(outer) && !runsOnce(outer) && !(outer.kind === 'for' && isInside(node, outer.setup)),
  );
}
function isLoopBound(node) {
  const test = withParentheses(node).parent;
  if (test?.kind !== 'binary' || !COMPARISONS.has(test.operator)) return false;
  const loop2 = withParentheses(test).parent;
  const isOneArgument = argumentAt(test.left) === argumentAt(test.right) && argumentAt(test) >= 0;
  return loop2?.kind === 'for' && !isOneArgument && !runsOnce(loop2);
}
function valueAfter(mutation, before, read) {
  const amount = mutation.kind === 'assignment' ? valueOf(mutation.right, read) : 1n;
  if (mutation.operator === '=') return amount;
  if (before === void 0 || amount === void 0) return void 0;
  if (mutation.operator.startsWith('+')) return before + amount;
  return mutation.operator.startsWith('-') ? before - amount : void 0;
}
function noticesBreak(outer, inner) {
  if (!isLoop(outer) || !isLoop(inner) || outer.kind === 'macro-loop') return true;
  const head = childrenOf(inner).filter((child) => child !== inner.body);
  const changed = head
    .flatMap(mutationsIn)
    .map((each) => keyOf(withoutParentheses(targetOf(each))));
  const tested = childrenOf(outer).filter((child) => child !== outer.body && child !== outer.setup);
  return descendants(tested).some((node) => changed.includes(keyOf(node)));
}
var init_loops = __esm({
  'src/macros/loops.ts'() {
    'use strict';
    init_effects();
    init_flow();
    init_integers();
    init_operators();
    init_tree();
    init_expansion();
  },
});

// src/macros/roles.ts
function roleOf(node) {
  if (!node || node.kind === 'literal' || node.kind === 'opaque' || node.kind === 'asm')
    return 'text';
  if (node.kind !== 'name') return 'name';
  const { parent } = node;
  if (isInUnknownCompany(node)) return 'text';
  if (startsMemberName(node)) return 'name';
  if (parent?.kind === 'jump' && parent.keyword === 'goto') return 'name';
  if (parent?.kind === 'call' && parent.callee === node) return 'callee';
  if (parent?.kind === 'macro-loop') return 'text';
  if (parent?.kind === 'expression') return givesValue(parent) ? 'value' : 'statement';
  return bindingOn(node) > Precedence.conditional ? 'operand' : 'value';
}
function givesValue(statement) {
  const block = statement.parent;
  if (!block) return statement.tokens.length === 1;
  return block.parent?.kind === 'statement-expression' && statement.to === block.to - 1;
}
function bindingOn(node) {
  const { parent } = node;
  switch (parent?.kind) {
    case 'binary':
      return precedenceOf(parent) + Number(node === parent.right);
    case 'assignment':
      return node === parent.left ? Precedence.conditional : Precedence.assignment;
    case 'conditional':
      if (node === parent.then) return 0;
      return Precedence.conditional + Number(node === parent.condition);
    case 'prefix':
      return ['&', '++', '--', '&&'].includes(parent.operator)
        ? Precedence.conditional
        : Precedence.unary;
    case 'cast':
    case 'unevaluated':
      return Precedence.unary;
    case 'postfix':
    case 'member':
      return Precedence.postfix;
    case 'subscript':
      return node === parent.object ? Precedence.postfix : 0;
    default:
      return 0;
  }
}
function isAssigned(node) {
  const whole = withParentheses(node);
  return whole.parent !== void 0 && isMutation(whole.parent) && targetOf(whole.parent) === whole;
}
function operatorChainOf(node) {
  let top = node;
  for (let outer = top.parent; outer && isOperandOf(top, outer); outer = top.parent) top = outer;
  return top;
}
function isOperandOf(node, parent) {
  if (parent.kind === 'call') return node === parent.callee;
  if (parent.kind === 'subscript') return node === parent.object;
  return precedenceOf(parent) < Precedence.primary;
}
function isInUnknownCompany(node) {
  return operatorChainOf(node).parent?.kind === 'opaque';
}
function startsMemberName(node) {
  const top = operatorChainOf(node);
  const call = top.parent;
  if (call?.kind !== 'call' || top.from !== node.from) return false;
  return TAKES_MEMBER_NAME.test(calleeName(call) ?? '') && call.arguments.at(-1) === top;
}
var TAKES_MEMBER_NAME;
var init_roles = __esm({
  'src/macros/roles.ts'() {
    'use strict';
    init_effects();
    init_operators();
    init_tree();
    TAKES_MEMBER_NAME = /offsetof|offset_of|container_?of/i;
  },
});

// src/macros/sizes.ts
function measureOf(node) {
  if (node.kind !== 'binary') return void 0;
  const array = sizeOperand(node.left);
  if (!array) return void 0;
  if (node.operator === '-' && valueOf(node.right) === 1n) return { kind: 'string-length', array };
  const element = node.operator === '/' ? sizeOperand(node.right) : void 0;
  if (element?.kind === 'type' && array.kind === 'name') return { kind: 'element-count', array };
  const owner = element && ownerOf(element);
  return owner && keyOf(withoutParentheses(owner)) === keyOf(array)
    ? { kind: 'element-count', array }
    : void 0;
}
function sizeOperand(expression) {
  const inner = withoutParentheses(expression);
  const isSize = inner.kind === 'unevaluated' && inner.operator === 'sizeof';
  return isSize ? withoutParentheses(inner.operand) : void 0;
}
function ownerOf(element) {
  if (element.kind === 'prefix' && element.operator === '*') return element.operand;
  if (element.kind !== 'subscript') return void 0;
  return element.object.kind === 'literal' ? element.index : element.object;
}
var init_sizes = __esm({
  'src/macros/sizes.ts'() {
    'use strict';
    init_integers();
    init_tree();
  },
});

// src/macros/profile.ts
function profileOf(define, count, variants) {
  const known = knownProfiles(define);
  const match = known.find((each) => each.count === count && stillHolds(each, variants));
  if (match) return match.profile;
  const lookups = /* @__PURE__ */ new Map();
  const recording = (name) => {
    const defines = variants(name);
    if (!lookups.has(name)) lookups.set(name, defines.length > 0 ? defines.map(serialOf) : NONE2);
    return defines;
  };
  const profile = summarise(genericExpansions(define.name, count, recording), count ?? 0);
  if (known.unshift({ count, lookups, profile }) > MOST_KEPT) known.pop();
  return profile;
}
function genericExpansions(name, count, variants) {
  const list = Array.from({ length: count ?? 0 }, (_, index) => placeholder(index)).join(', ');
  return expansionsOf(lex(count === void 0 ? name : `${name}(${list})`), variants, 0);
}
function stillHolds({ lookups }, variants) {
  for (const [name, before] of lookups) {
    const now = variants(name);
    if (now.length !== before.length || now.some((define, i) => serialOf(define) !== before[i]))
      return false;
  }
  return true;
}
function summarise(expansions, count) {
  const profile = {
    arguments: Array.from({ length: count }, () => ({
      most: 0,
      fewest: expansions.length > 0 ? Infinity : 0,
      binding: 0,
      roles: /* @__PURE__ */ new Set(),
      assigned: false,
      looped: false,
      pasted: false,
      stringified: false,
      measured: void 0,
      locals: /* @__PURE__ */ new Set(),
    })),
    precedence: Precedence.primary,
    isLooseStatement: false,
    isLoopHead: false,
    declares: false,
    leaks: /* @__PURE__ */ new Set(),
  };
  for (const expansion of expansions) {
    const locals = ownLocals(expansion);
    addShape(profile, expansion.statements, locals);
    profile.arguments.forEach((each, index) => addArgument(each, index, expansion, locals));
    for (const node of expansion.nodes) {
      const measure = measureOf(node);
      const measured =
        measure?.array.kind === 'name' && profile.arguments[argumentAt(measure.array)];
      if (measured) measured.measured = measure.kind;
    }
  }
  return profile;
}
function ownLocals(expansion) {
  return declaredIn(expansion.nodes, 'local').filter(({ role, declarator: { name } }) => {
    const origin = name && originOf(name);
    return role === 'local' && origin?.inCall && origin.argument < 0 && !origin.madeBy;
  });
}
function addShape(profile, statements, locals) {
  const last = statements.at(-1);
  if (!last) return;
  if (statements.length === 1 && last.kind === 'expression') {
    profile.precedence = Math.min(profile.precedence, precedenceOf(last.expression));
  }
  const isHead = awaitsBody(last);
  const isClosed = endsWithSemicolon(last) || (last.kind !== 'expression' && last.kind !== 'do');
  profile.isLoopHead ||= isHead;
  profile.isLooseStatement ||= statements.length > 1 || (!isHead && (isClosed || !!openIf(last)));
  profile.declares ||= statements.some(({ kind }) => kind === 'declaration' || kind === 'function');
  if (statements.some(({ kind }) => kind === 'stray')) return;
  for (const { name, scope } of locals) if (!scope) profile.leaks.add(name);
}
function addArgument(profile, index, expansion, locals) {
  const name = placeholder(index);
  const copies = /* @__PURE__ */ new Set();
  expansion.tokens.forEach((token, at) => {
    if (token.madeBy && token.text.includes(name)) {
      profile[token.madeBy === '#' ? 'stringified' : 'pasted'] = true;
    }
    if (token.text !== name) return;
    const node = expansion.nodeAround({ from: at, to: at + 1 });
    profile.roles.add(roleOf(node));
    if (node?.kind === 'name') copies.add(node);
  });
  for (const copy of copies) {
    profile.binding = Math.max(profile.binding, bindingOn(copy));
    profile.assigned ||= isAssigned(copy);
    profile.looped ||= isInLoop(copy);
    for (const local of locals) if (isVisibleAt(local, copy)) profile.locals.add(local.name);
  }
  const evaluations2 = copies.size && countEvaluations(expansion.statements, (n) => copies.has(n));
  profile.most = Math.max(profile.most, evaluations2);
  profile.fewest = Math.min(profile.fewest, evaluations2);
}
var MOST_KEPT, knownProfiles, NONE2, serials, serialOf, placeholder;
var init_profile = __esm({
  'src/macros/profile.ts'() {
    'use strict';
    init_flow();
    init_lexer();
    init_memo();
    init_operators();
    init_scope();
    init_tree();
    init_evaluations();
    init_expanded_token();
    init_expansion();
    init_loops();
    init_roles();
    init_sizes();
    MOST_KEPT = 8;
    knownProfiles = memo(() => []);
    NONE2 = [];
    serials = 0;
    serialOf = memo(() => serials++);
    placeholder = (index) => `__argument${index}__`;
  },
});

// src/macros/calls.ts
function withinLimits(view, name, span, run) {
  if (exploded(view).has(name)) return void 0;
  const allowance = allowanceOf(view);
  if (exploded(view).size >= PATIENT_EXPLOSIONS) allowance.lookups = IMPATIENT_LOOKUPS;
  try {
    return run();
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof RangeError)) throw error;
    const cause =
      error instanceof LimitError ? error.message : 'its expansion is nested too deeply';
    exploded(view).add(name);
    view.skips.push({ span, reason: `uses of \`${name}\` were not expanded: ${cause}` });
    return void 0;
  } finally {
    allowance.lookups = Infinity;
  }
}
function variantsIn(view, unit, offset, pinned) {
  const only = new Map([pinned ?? []].flat().map((each) => [each.name, [each]]));
  const { macros } = view;
  const { define } = unit;
  const allowance = allowanceOf(view);
  return (name) => {
    if (allowance.lookups-- < 0) throw new LimitError('its expansion is too large');
    const fixed = only.get(name);
    if (fixed) return fixed;
    if (!define) return macros.variants(name, offset);
    const before = macros.variants(name, offset);
    return before.length > 0 ? before : macros.variantsAfter(name, offset);
  };
}
function nodeOfUse(name, define) {
  const { parent } = name;
  const call = parent?.kind === 'call' && parent.callee === name ? parent : void 0;
  if (define.parameters) return call;
  return call && define.body.length === 1 ? call : name;
}
function isPlainConstant({ parameters, body }) {
  return !parameters && body.length <= 1 && body[0]?.kind !== 'identifier';
}
var exploded, PATIENT_EXPLOSIONS, IMPATIENT_LOOKUPS, allowanceOf, MacroCall, macroCallsIn;
var init_calls = __esm({
  'src/macros/calls.ts'() {
    'use strict';
    init_limits();
    init_memo();
    init_tree();
    init_expanded_token();
    init_expander();
    init_expansion();
    init_profile();
    exploded = memo(() => /* @__PURE__ */ new Set());
    PATIENT_EXPLOSIONS = 2;
    IMPATIENT_LOOKUPS = 1e4;
    allowanceOf = memo(() => ({ lookups: Infinity }));
    MacroCall = class _MacroCall {
      constructor(view, unit, node, define, pinned = []) {
        this.view = view;
        this.unit = unit;
        this.node = node;
        this.define = define;
        this.pinned = pinned;
        this.knownProfile = void 0;
        this.name = define.name;
        this.arguments = node.kind === 'call' ? node.arguments : [];
        this.variants = variantsIn(view, unit, firstToken(node).start, pinned);
      }
      /** The same call with another definition in force, of its own macro or of one that this uses. */
      with(define) {
        const own = define.name === this.name ? define : this.define;
        return new _MacroCall(this.view, this.unit, this.node, own, [...this.pinned, define]);
      }
      get span() {
        return spanOf(this.node);
      }
      get profile() {
        if (!this.knownProfile) {
          const count = this.node.kind === 'call' ? this.writtenArguments().length : void 0;
          const read = () => profileOf(this.define, count, this.variants);
          const isSplitAlike = count === void 0 || count <= Math.max(this.arguments.length, 1);
          const profile = isSplitAlike && withinLimits(this.view, this.name, this.span, read);
          this.knownProfile = profile || summarise([], 0);
        }
        return this.knownProfile;
      }
      /** As the preprocessor splits them, which differs from C's way when braces hold a comma. */
      writtenArguments() {
        const list = tokensOf(this.node).slice(1);
        return list.length === 2 && this.define.parameters?.length === 0 ? [] : splitAtCommas(list);
      }
      /** The call, or a node around it, expanded under each variant. */
      expansions(around = this.node) {
        if (this.unit.kind !== 'macro' && this.view.file.hasConditionalIn(spanOf(around)))
          return [];
        const tokens = tokensOf(around).map((token) => this.withParameterPainted(token));
        const run = () =>
          expansionsOf(tokens, this.variants, this.node.from - around.from, this.view.typeNames);
        return withinLimits(this.view, this.name, this.span, run) ?? [];
      }
      withParameterPainted(token) {
        const isParameter = (this.unit.define?.parameterIndex(token) ?? -1) >= 0;
        return isParameter ? derive(token, { painted: true }) : token;
      }
    };
    macroCallsIn = memo((view) => {
      const calls = [];
      for (const unit of view.units) {
        for (const name of unit.nodesOf('name')) {
          const token = firstToken(name);
          if (!view.macros.mayDefine(name.name) || name.name === unit.define?.name) continue;
          if ((unit.define?.parameterIndex(token) ?? -1) >= 0) continue;
          const defines = variantsIn(view, unit, token.start)(name.name);
          const define = defines.find((each) => !isPlainConstant(each));
          const node = define && nodeOfUse(name, define);
          if (node && view.touches(spanOf(node.parent ?? node))) {
            calls.push(new MacroCall(view, unit, node, define));
          }
        }
      }
      return calls;
    });
  },
});

// src/c/standard-form.ts
function inStandardC({ tokens, nodes }) {
  const respellings = /* @__PURE__ */ new Map();
  const semicolonsAt = /* @__PURE__ */ new Set();
  for (const node of nodes) {
    for (const each of respellingsOf(node)) {
      if (each.to > each.from && !respellings.has(each.from)) respellings.set(each.from, each);
    }
    if (bringsOwnSemicolon(node) && node.to < tokens.length) semicolonsAt.add(node.to);
  }
  const spelled = [];
  for (let index = 0; index < tokens.length;) {
    const respelling = respellings.get(index);
    spelled.push(respelling?.text ?? plainSpelling(tokenAt(tokens, index)));
    index = respelling?.to ?? index + 1;
    if (semicolonsAt.has(index)) spelled.push(';');
  }
  return spelled.join(' ');
}
function plainSpelling({ kind, text }) {
  if (kind === 'identifier') return 'x';
  return text === '__extension__' ? '' : text;
}
function bringsOwnSemicolon(node) {
  if (node.kind !== 'expression' || endsWithSemicolon(node)) return false;
  return node.expression.kind === 'call' || node.expression.kind === 'name';
}
function respellingsOf(node) {
  const as = (text, { from, to } = node) => [{ from, to, text }];
  switch (node.kind) {
    case 'literal':
      return as('0');
    case 'type':
      return as(node.parent?.kind === 'call' ? 'x' : 'int');
    case 'unevaluated':
      return as('sizeof x');
    case 'opaque':
    case 'designated':
      return node.parent?.kind === 'call' ? as('x') : [];
    case 'call':
      return node.arguments.some(isEmpty)
        ? [{ from: node.callee.to, to: node.to, text: '()' }]
        : [];
    case 'case':
      return as('case 0: ;');
    case 'label':
      return as('x: ;');
    case 'macro-loop':
      return as('while (x)', node.head);
    case 'if':
      return node.from === node.condition.from ? as('if (x)', node.condition) : [];
    case 'asm':
      return as(endsWithSemicolon(node) ? 'x();' : 'x()');
    case 'declaration':
      return respellDeclaration(node);
    default:
      return [];
  }
}
function respellDeclaration(declaration) {
  const { from, to, declarators, specifiers } = declaration;
  const [first] = declarators;
  const { text } = firstToken(declaration);
  if (!first) {
    const isBareSpecifier = STORAGE_KEYWORDS.has(text) || ATTRIBUTE_KEYWORDS.has(text);
    const end = endsWithSemicolon(declaration) ? to - 1 : to;
    return [{ from, to: end, text: isBareSpecifier ? 'x()' : 'struct x' }];
  }
  const type = specifiers.length === 0 ? 'int ' : '';
  const parameters = declaration.parent?.kind === 'function' ? '(void)' : '';
  return [
    { from, to: first.from, text: 'int' },
    ...declarators.map((declarator) => ({
      from: declarator.from,
      to: declarator.initializer ? declarator.initializer.from - 1 : declarator.to,
      text: `${declarator === first ? type : ''}x${parameters}`,
    })),
  ];
}
var init_standard_form = __esm({
  'src/c/standard-form.ts'() {
    'use strict';
    init_keywords();
    init_token();
    init_tree();
  },
});

// src/c/grammar.ts
import { LRUCache as LRUCache2 } from 'lru-cache';
import TreeSitter from 'tree-sitter';
import C from 'tree-sitter-c';
function parsesAs(code, production) {
  const [before, after] = WRAPPERS[production];
  const source = before + inStandardC(code) + after;
  let verdict = verdicts.get(source);
  if (verdict === void 0) {
    verdict = parse(source) !== void 0;
    verdicts.set(source, verdict);
  }
  return verdict;
}
function parseStrictly(source) {
  const cursor = parse(source)?.walk();
  return cursor && copyOut(cursor, source);
}
function copyOut(cursor, source) {
  const { nodeType: type, currentFieldName: field } = cursor;
  if (!cursor.gotoFirstChild()) {
    return { type, field, text: source.slice(cursor.startIndex, cursor.endIndex), children: [] };
  }
  const children = [copyOut(cursor, source)];
  while (cursor.gotoNextSibling()) children.push(copyOut(cursor, source));
  cursor.gotoParent();
  return { type, field, text: '', children };
}
function parse(source) {
  if (!parser) {
    parser = new TreeSitter();
    parser.setLanguage(C);
    parser.setTimeoutMicros(PARSE_TIMEOUT_MICROS);
  }
  const bufferSize = source.length + 1;
  const tree = parser.parse(source, void 0, { bufferSize });
  if (!tree) parser.reset();
  return tree?.rootNode.hasError === false ? tree : void 0;
}
function syntaxFaults(file, span) {
  const units = [...overlapping(file.items, span), ...overlapping(file.macros, span)];
  return units.reduce((sum, unit) => sum + faultsOfUnit(unit), 0);
}
function faultsIn(code, productions) {
  const passedOver = code.nodes.filter(
    (node) => node.kind === 'stray' || (node.kind === 'opaque' && !isEmpty(node)),
  );
  const isRejected = !productions.some((production) => parsesAs(code, production));
  return Number(isRejected) + passedOver.length + loneBrackets(code.tokens).length;
}
var WRAPPERS, PARSE_TIMEOUT_MICROS, verdicts, parser, faultsOfUnit;
var init_grammar = __esm({
  'src/c/grammar.ts'() {
    'use strict';
    init_brackets();
    init_memo();
    init_span();
    init_standard_form();
    init_tree();
    WRAPPERS = {
      expression: ['void f(void) { if (', ') ; }'],
      statements: ['void f(void) { ', ' ; }'],
      declarations: ['', ' ;'],
      initializer: ['int x[] = { ', ' };'],
      'loop-head': ['void f(void) { ', ' { } }'],
    };
    PARSE_TIMEOUT_MICROS = 2e6;
    verdicts = new LRUCache2({
      maxSize: 1e6,
      sizeCalculation: (_, source) => source.length,
    });
    faultsOfUnit = memo((unit) => {
      const productions =
        unit.kind === 'macro' ? ['statements', 'initializer', 'declarations'] : ['declarations'];
      return faultsIn(unit, productions);
    });
  },
});

// src/macros/shape.ts
function isForeign(node) {
  if (node.kind === 'call') return firstToken(node).kind === 'number';
  if (node.kind !== 'binary' || node.operator !== '>') return false;
  return node.left.kind === 'binary' && node.left.operator === '<';
}
function isPointless(statement) {
  if (statement.kind === 'declaration')
    return statement.declarators.some((each) => !each.name || /^[%#$]/.test(firstToken(each).text));
  if (statement.kind !== 'expression') return false;
  const expression = withoutParentheses(statement.expression);
  const mayAct = ['call', 'name', 'cast', 'conditional', 'statement-expression'];
  if (mayAct.includes(expression.kind) || isMutation(expression)) return false;
  return !(expression.kind === 'binary' && [',', '&&', '||'].includes(expression.operator));
}
function realStatements(statements) {
  return statements.filter(({ kind }) => kind !== 'empty');
}
function soleExpression(statements) {
  const [only, second] = realStatements(statements);
  return only?.kind === 'expression' && !second ? only.expression : void 0;
}
function isValue(argument) {
  return !isEmpty(argument) && !['type', 'opaque', 'list', 'designated'].includes(argument.kind);
}
var shapeOf;
var init_shape = __esm({
  'src/macros/shape.ts'() {
    'use strict';
    init_brackets();
    init_effects();
    init_flow();
    init_grammar();
    init_memo();
    init_tree();
    shapeOf = memo((body) => {
      const { statements, tokens } = body;
      const last = statements.at(-1);
      if (!last) return 'empty';
      if (loneBrackets(tokens).length > 0 || body.nodes.some(isForeign)) return 'fragment';
      const confirm = (shape) => (parsesAs(body, shape) ? shape : 'fragment');
      if (statements.length === 1 && last.kind === 'expression' && !endsWithSemicolon(last)) {
        return confirm(last.expression.kind === 'list' ? 'initializer' : 'expression');
      }
      if (awaitsBody(last)) return confirm('loop-head');
      const kinds = new Set(statements.map(({ kind }) => kind));
      kinds.delete('empty');
      const onlyDeclares = kinds.size === 1 && kinds.has('declaration');
      if (kinds.has('function') || onlyDeclares) return confirm('declarations');
      return statements.length > 1 && statements.some(isPointless)
        ? 'fragment'
        : confirm('statements');
    });
  },
});

// src/macros/events.ts
function addEvents(index, file) {
  let defined = 0;
  for (const { name, subject, start, branch } of file.directives) {
    if (branch?.dead || (name !== 'define' && name !== 'undef')) continue;
    const define = name === 'define' ? file.defines[defined++] : void 0;
    addTo(index, subject, { file, start, branch, define });
  }
}
function eventsOf(file, name) {
  return eventsIn(file).get(name) ?? [];
}
function definesOf(file, name) {
  return eventsOf(file, name).flatMap((event) => event.define ?? []);
}
function isUndefinedLater(define) {
  const arms = enclosingBranches(define.branch);
  return eventsOf(define.file, define.name).some(
    ({ start, branch, define: other }) =>
      !other && start > define.start && (!branch || arms.includes(branch)),
  );
}
function isUnconditional({ file, branch }) {
  if (!branch) return true;
  const [first, second] = file.directives;
  if (branch.opener !== first || branch.arms.length > 1 || second?.name !== 'define') return false;
  return second.tokens.length <= 2 && first.tokens.some(({ text }) => text === second.subject);
}
var eventsIn, HeaderEvents;
var init_events = __esm({
  'src/macros/events.ts'() {
    'use strict';
    init_directives();
    init_memo();
    eventsIn = memo((file) => {
      const index = /* @__PURE__ */ new Map();
      addEvents(index, file);
      return index;
    });
    HeaderEvents = class {
      constructor() {
        /** Of the headers that it holds. */
        this.characters = 0;
        this.index = /* @__PURE__ */ new Map();
        this.files = /* @__PURE__ */ new Set();
      }
      /** Covers at least these headers: callers must ignore events of other files. */
      among(headers) {
        for (const file of headers) {
          if (this.files.has(file)) continue;
          this.files.add(file);
          this.characters += file.text.length;
          addEvents(this.index, file);
        }
        return this.index;
      }
    };
  },
});

// src/macros/standard.ts
function standardMacro(name) {
  return BY_NAME.get(name) ?? NONE3;
}
function isStandard(define) {
  return define.file === STANDARD;
}
var STANDARD, NONE3, BY_NAME;
var init_standard = __esm({
  'src/macros/standard.ts'() {
    'use strict';
    init_file();
    STANDARD = new CFile(
      '<standard>',
      `#ifndef NDEBUG
#define assert(condition) ((condition) ? (void)0 : abort())
#else
#define assert(condition) ((void)0)
#endif
#define getc(stream) ((stream)->_count-- > 0 ? *(stream)->_next++ : fgetc(stream))
#define putc(c, stream) ((stream)->_count-- > 0 ? (*(stream)->_next++ = (c)) : fputc(c, stream))
#define FD_SET(fd, set) ((set)->fds_bits[(fd) / NFDBITS] |= 1UL << ((fd) % NFDBITS))
#define FD_CLR(fd, set) ((set)->fds_bits[(fd) / NFDBITS] &= ~(1UL << ((fd) % NFDBITS)))
#define FD_ISSET(fd, set) ((set)->fds_bits[(fd) / NFDBITS] & (1UL << ((fd) % NFDBITS)))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
`,
    );
    NONE3 = [];
    BY_NAME = new Map(
      STANDARD.defines.map(({ name }) => [name, STANDARD.defines.filter((d) => d.name === name)]),
    );
  },
});

// src/macros/headers.ts
function compareRoutes(a, b) {
  const differing = a.findIndex((offset, index) => offset !== b[index]);
  return differing < 0 ? a.length - b.length : (a[differing] ?? 0) - (b[differing] ?? -1);
}
var NO_HEADERS, HeaderNames, endingsOf, IncludeOrder;
var init_headers = __esm({
  'src/macros/headers.ts'() {
    'use strict';
    init_memo();
    NO_HEADERS = [];
    HeaderNames = class {
      constructor(headers) {
        this.byEnding = /* @__PURE__ */ new Map();
        for (const header of headers) {
          for (const ending of endingsOf(header.file)) addTo(this.byEnding, ending, header);
        }
      }
      matching(include) {
        return this.byEnding.get(include.ending) ?? NO_HEADERS;
      }
    };
    endingsOf = memo(({ path }) => {
      const parts = path.split('/');
      return parts.map((_, index) => parts.slice(index).join('/'));
    });
    IncludeOrder = class {
      constructor(root, headers) {
        this.root = root;
        this.entries = /* @__PURE__ */ new Map();
        /** The includes that no header in view matches. */
        this.missing = [];
        this.names = new HeaderNames(headers);
        this.visit(root);
      }
      /**
       * Where an offset falls in the translation unit: the offset of each `#include` on the way there,
       * then the offset itself. Compare two with `compareRoutes`.
       */
      routeTo(file, offset) {
        if (file === this.root) return [offset];
        const entry = this.entries.get(file);
        const route = entry ? this.routeTo(entry.from, entry.offset) : [-1];
        route.push(offset);
        return route;
      }
      visit(file) {
        for (const include of file.includes) {
          const matches2 = this.names.matching(include);
          if (matches2.length === 0) this.missing.push(include);
          for (const { file: header } of matches2) {
            if (header === this.root || this.entries.has(header)) continue;
            this.entries.set(header, { from: file, offset: include.directive.start });
            this.visit(header);
          }
        }
      }
    };
  },
});

// src/macros/table.ts
function eventsInForce(own, offset) {
  const to = firstIndexWhere(own, ({ start }) => start >= offset);
  let from = to - 1;
  while (from > 0 && !isUnconditional(own[from])) from--;
  return own.slice(Math.max(from, 0), to);
}
function isFallback({ branch }, name, live) {
  const isGuarded2 = branch?.opener.name === 'ifndef' && branch.opener.subject === name;
  return isGuarded2 && live.some(isUnconditional);
}
var NONE4, NO_EVENTS, signatureOf, MacroTable;
var init_table = __esm({
  'src/macros/table.ts'() {
    'use strict';
    init_directives();
    init_memo();
    init_scope();
    init_span();
    init_token();
    init_events();
    init_headers();
    init_standard();
    NONE4 = [];
    NO_EVENTS = [];
    signatureOf = memo((define) => {
      const body = define.body.map((token) => {
        const index = define.parameterIndex(token);
        return index < 0 ? token : { ...token, text: `$${index}` };
      });
      return `${define.parameters?.length ?? ''}:${tokenKey(body)}`;
    });
    MacroTable = class {
      constructor(file, headers, shared = new HeaderEvents()) {
        this.file = file;
        this.headers = headers;
        this.headerFiles = /* @__PURE__ */ new Set();
        this.ambiguous = /* @__PURE__ */ new Set();
        this.fromHeadersAlone = /* @__PURE__ */ new Map();
        this.knownOrder = void 0;
        this.own = eventsIn(file);
        for (const header of headers) {
          if (header.file.path !== file.path) this.headerFiles.add(header.file);
          if (header.ambiguous) this.ambiguous.add(header.file);
        }
        this.headerEvents = shared.among(this.headerFiles);
      }
      /** One definition for each `#if` variant that says something else. Empty if unknown. */
      variants(name, offset) {
        const own = this.own.get(name);
        if (own) return this.resolve(name, own, offset);
        if (!this.mayDefine(name)) return NONE4;
        let found = this.fromHeadersAlone.get(name);
        if (!found) {
          found = this.resolve(name, [], Infinity);
          this.fromHeadersAlone.set(name, found);
        }
        return found;
      }
      /** The first definitions that the file gives the name after the offset. */
      variantsAfter(name, offset) {
        const own = this.own.get(name);
        if (!own) return NONE4;
        const here = this.file.branchAt(offset);
        const later = own.filter(
          ({ start, branch }) => start > offset && !areExclusive(branch, here),
        );
        const [first] = later.filter((event) => event.define);
        const arms = later.filter(
          (event) => event === first || areExclusive(event.branch, first?.branch),
        );
        return arms.flatMap((event) => event.define ?? []);
      }
      /** Whether anything in view defines the name, wherever that is. */
      isDefined(name) {
        return this.own.has(name) || this.included(name).length > 0;
      }
      /** Whether a header of the project's own, which might define anything, was not found. */
      get lacksHeaders() {
        return this.order.missing.some(({ angled }) => !angled);
      }
      /** A quick test that spares most names a call of `variants`. */
      mayDefine(name) {
        return this.headerEvents.has(name) || this.own.has(name) || standardMacro(name).length > 0;
      }
      resolve(name, own, offset) {
        const included = this.included(name);
        if (included.length + own.length === 0) return this.standard(name);
        const here = offset === Infinity ? void 0 : this.file.branchAt(offset);
        const before = eventsInForce(own, offset).filter(
          (event) => !areExclusive(event.branch, here),
        );
        let live = [];
        for (const event of this.inOrder([...included, ...before], offset)) {
          live = live.filter((earlier) => !this.replaces(event, earlier, here));
          if (event.define && !isFallback(event, name, live)) live.push(event);
        }
        const defines = live.flatMap((event) => event.define ?? []);
        if (defines.length < 2) return defines;
        const distinct = [
          ...new Map(defines.toReversed().map((d) => [signatureOf(d), d])).values(),
        ];
        const isGuess = distinct.length > 1 && defines.some(({ file }) => this.ambiguous.has(file));
        return isGuess ? NONE4 : distinct.sort((a, b) => defines.indexOf(a) - defines.indexOf(b));
      }
      inOrder(events, offset) {
        const isOneFile = events.every((event) => event.file === events[0]?.file);
        if (isOneFile) return events;
        return events
          .map((event) => ({ event, route: this.order.routeTo(event.file, event.start) }))
          .filter(({ route }) => (route[0] ?? 0) < offset)
          .sort((a, b) => compareRoutes(a.route, b.route))
          .map(({ event }) => event);
      }
      /** Whether every build that reaches `here` through `earlier` also passes `event`. */
      replaces(event, earlier, here) {
        if (event.file !== earlier.file) {
          if (this.ambiguous.has(event.file)) return false;
          if (event.define && event.file !== this.file) return false;
        }
        if (!event.branch || isUnconditional(event)) return true;
        return [earlier.branch, here].some((arm) => enclosingBranches(arm).includes(event.branch));
      }
      standard(name) {
        const defines = standardMacro(name);
        if (defines.length === 0) return NONE4;
        if (topLevelDeclarations(this.file, name).length > 0) return NONE4;
        const { missing } = this.order;
        const isCertain = missing.some((include) => /^(assert|sys\/param)\.h$/.test(include.name));
        return isCertain || !this.lacksHeaders ? defines : NONE4;
      }
      get order() {
        return (this.knownOrder ??= new IncludeOrder(this.file, this.headers));
      }
      included(name) {
        const events = this.headerEvents.get(name);
        return events?.filter((event) => this.headerFiles.has(event.file)) ?? NO_EVENTS;
      }
    };
  },
});

// src/macros/users.ts
import { posix } from 'node:path';
function usersOf(view, define, mostFiles) {
  const { repository } = view;
  const included = includedWhileDefined(view, define);
  const taken = new Set([view.file, ...included].map(({ path }) => path));
  const paths = candidatePaths(view, define).filter((path) => !taken.has(path));
  const searched = nearestFirst(paths, define.file.path).slice(0, Math.max(mostFiles, 0));
  const files = repository.filesAt(searched).filter((file) => mentions(file, define.name));
  const reached = define.file.isHeader ? files : files.filter((file) => includes(file, define));
  const isC = (file) => C_FILE.test(file.path) && file.language === 'c';
  return {
    files: [
      { view, isIncluded: false },
      ...included.filter(isC).map((file) => ({ view: view.ofIncluded(file), isIncluded: true })),
      ...repository.viewsOf(reached.filter(isC)).map((each) => ({
        view: each,
        isIncluded: !define.file.isHeader,
      })),
    ],
    foreign: [...included, ...reached].filter((file) => !isC(file)),
    unsearched: paths.length - searched.length,
  };
}
function isSoleDefiner({ repository }, { file, name }) {
  const others = repository.pathsMentioning([name, 'define']).filter((path) => path !== file.path);
  const declaring = new Set(repository.pathsDeclaring(name));
  const suspects = repository.filesAt(others.filter((path) => declaring.has(path)).slice(0, 20));
  return repository.isWhole && suspects.every((other) => definesOf(other, name).length === 0);
}
function candidatePaths({ repository }, define) {
  if (isUndefinedLater(define)) return [];
  const { file, name } = define;
  const words2 = file.isHeader ? [name] : [name, 'include', posix.basename(file.path, '.c')];
  return repository.pathsMentioning(words2);
}
function includes(file, { file: { path } }) {
  return file.includes.some(({ ending }) => `/${path}`.endsWith(`/${ending}`));
}
function includedWhileDefined(view, define) {
  const later = view.file.includes.filter(
    ({ directive: { start } }) =>
      start > define.start && view.macros.variants(define.name, start).includes(define),
  );
  if (later.length === 0) return [];
  const names2 = new HeaderNames(view.headers);
  const targetsOf = (include, from) => {
    const headers = names2.matching(include).map(({ file }) => file);
    if (headers.length > 0 || include.angled) return headers;
    return view.repository.filesAt([posix.join(posix.dirname(from.path), include.name)]);
  };
  const reached = new Set(later.flatMap((include) => targetsOf(include, view.file)));
  for (const file of reached) {
    for (const include of file.includes) {
      for (const { file: header } of names2.matching(include)) reached.add(header);
    }
  }
  return [...reached].filter((file) => file.path !== view.file.path && mentions(file, define.name));
}
function nearestFirst(paths, to) {
  const folders = to.split('/');
  const nearness = (path) =>
    path.split('/').findIndex((folder, depth) => folder !== folders[depth]);
  const ranked = paths.map((path) => ({ path, nearness: nearness(path) }));
  return ranked.sort((a, b) => b.nearness - a.nearness).map(({ path }) => path);
}
var C_FILE;
var init_users = __esm({
  'src/macros/users.ts'() {
    'use strict';
    init_word_index();
    init_events();
    init_headers();
    C_FILE = /\.(c|h|inc|inl|def)$/i;
  },
});

// src/macros/uses.ts
function searchUses(view, define, mostFiles = MOST_USING_FILES) {
  const { files, foreign, unsearched } = usersOf(view, define, mostFiles);
  const uses2 = files.flatMap((user) => usesIn(user, define, view));
  return { uses: uses2, views: files.map((user) => user.view), foreign, unsearched };
}
function searchIndirectUses(define, direct, follows = () => true, mostFiles = MOST_USING_FILES) {
  const found = { uses: [], views: [], foreign: [], unsearched: 0 };
  const followed = /* @__PURE__ */ new Set([define]);
  const pending = [...direct];
  let filesLeft = mostFiles;
  for (const inner of pending) {
    const wrapper = inner.unit.define;
    if (!wrapper || followed.has(wrapper) || !follows(inner)) continue;
    followed.add(wrapper);
    if (inner.through.length === MOST_WRAPPER_DEPTH || followed.size > MOST_WRAPPERS) {
      found.unsearched++;
      continue;
    }
    const { uses: uses2, views, foreign, unsearched } = searchUses(inner.view, wrapper, filesLeft);
    filesLeft -= views.length - 1 + foreign.length;
    for (const use of uses2) {
      const call = use.call?.with(define);
      const certain = use.certain && inner.certain && sees(use, define);
      const outer = { ...use, call, certain, through: [wrapper, ...inner.through] };
      found.uses.push(outer);
      pending.push(outer);
    }
    found.views.push(...views);
    found.foreign.push(...foreign);
    found.unsearched += unsearched;
  }
  return found;
}
function usesIn({ view, isIncluded }, define, home) {
  const uses2 = [];
  let isAssumed;
  for (const start of occurrencesIn(view.file, define.name)) {
    const unit = view.file.unitAt(start);
    if (!unit || unit.define === define) continue;
    const token = tokenStartingAt(parsedIn(view, unit), start);
    if (token?.text !== define.name || unit.define?.parameters?.includes(define.name)) continue;
    const seen = variantsIn(view, unit, start)(define.name);
    const isShadowed = seen.some(({ file }) => file.path === view.file.path);
    let certain = isIncluded && !isShadowed;
    certain ||= seen.some((each) => isSameDefinition(each, define));
    if (!certain && (view === home || seen.some(({ file }) => file.path !== define.file.path))) {
      continue;
    }
    certain ||= seen.length === 0 && (isAssumed ??= mustSee(view, define, home));
    const name = nameNodes(unit).get(start);
    const node = name && nodeOfUse(name, define);
    const call = node && new MacroCall(view, unit, node, define, [define]);
    uses2.push({ view, unit, token, certain, call, through: [] });
  }
  return uses2;
}
function mustSee(view, define, home) {
  const hasUnseenHeaders = view.file.isHeader || view.macros.lacksHeaders;
  if (!define.parameters || !hasUnseenHeaders || standardMacro(define.name).length > 0)
    return false;
  return view.declarationsOf(define.name).length === 0 && isSoleDefiner(home, define);
}
function sees({ view, unit, token }, define) {
  const seen = variantsIn(view, unit, token.start)(define.name);
  return seen.length === 0 || seen.some((each) => isSameDefinition(each, define));
}
function isSameDefinition(seen, define) {
  if (seen.file === define.file) return signatureOf(seen) === signatureOf(define);
  const rankOf = (each) => definesOf(each.file, each.name).indexOf(each);
  return (
    seen.file.path === define.file.path &&
    (rankOf(seen) === rankOf(define) || signatureOf(seen) === signatureOf(define))
  );
}
function parsedIn(view, unit) {
  unit.typeNames = view.typeNames;
  const tokens = unit.nodes[0]?.tokens ?? [];
  unit.typeNames = void 0;
  return tokens;
}
function tokenStartingAt(tokens, start) {
  const token = tokens[firstIndexWhere(tokens, (each) => each.start >= start)];
  return token?.start === start ? token : void 0;
}
function enclosingCall(view, unit, node) {
  const { parent } = node;
  if (parent?.kind !== 'call' || parent.callee === node) return void 0;
  const [define] = variantsIn(view, unit, firstToken(parent).start)(calleeName(parent) ?? '');
  const index = parent.arguments.findIndex((argument) => argument === node);
  return define && { call: new MacroCall(view, unit, parent, define), index };
}
var MOST_USING_FILES, MOST_WRAPPERS, MOST_WRAPPER_DEPTH, nameNodes;
var init_uses = __esm({
  'src/macros/uses.ts'() {
    'use strict';
    init_memo();
    init_word_index();
    init_span();
    init_tree();
    init_calls();
    init_events();
    init_standard();
    init_table();
    init_users();
    MOST_USING_FILES = 300;
    MOST_WRAPPERS = 200;
    MOST_WRAPPER_DEPTH = 4;
    nameNodes = memo(
      (unit) => new Map(unit.nodesOf('name').map((name) => [firstToken(name).start, name])),
    );
  },
});

// src/macros/macro.ts
var Macro, macrosIn;
var init_macro = __esm({
  'src/macros/macro.ts'() {
    'use strict';
    init_memo();
    init_calls();
    init_profile();
    init_shape();
    init_events();
    init_uses();
    Macro = class {
      constructor(view, body, define) {
        this.view = view;
        this.body = body;
        this.define = define;
        this.known = {};
        this.name = define.name;
      }
      get shape() {
        return shapeOf(this.body);
      }
      /** Without the one that takes the remaining arguments. */
      get parameters() {
        const { parameters = [], variadic } = this.define;
        return (this.known.parameters ??= parameters
          .slice(0, variadic ? -1 : void 0)
          .map((name, index) => ({
            name,
            index,
            uses: this.body.nodesOf('name').filter((node) => node.name === name),
          })));
      }
      get profile() {
        const read = () => profileOf(this.define, this.argumentCount, this.variants);
        return (this.known.profile ??=
          withinLimits(this.view, this.name, this.define, read) ??
          summarise([], this.argumentCount ?? 0));
      }
      /** The body with the macros in it expanded, and placeholders for arguments. */
      expansions() {
        const run = () => genericExpansions(this.name, this.argumentCount, this.variants);
        return (this.known.expansions ??=
          withinLimits(this.view, this.name, this.define, run) ?? []);
      }
      /** It searches the repository. */
      get search() {
        return (this.known.search ??= searchUses(this.view, this.define));
      }
      /** The direct ones. */
      get uses() {
        return this.search.uses;
      }
      get calls() {
        return this.uses.flatMap((use) => use.call ?? []);
      }
      /** The file `#undef`s it again, so all its uses are in view. */
      get isLocal() {
        return isUndefinedLater(this.define);
      }
      /** Whether a name in the body is a parameter, a macro, or declared at file scope in view. */
      knows(name) {
        if (this.define.parameters?.includes(name) || this.view.macros.isDefined(name)) return true;
        return this.view.globalNamed(name) !== void 0;
      }
      get argumentCount() {
        return this.define.parameters?.length;
      }
      get variants() {
        return variantsIn(this.view, this.body, this.define.start, this.define);
      }
    };
    macrosIn = memo((view) =>
      view.units.flatMap((unit) => (unit.define ? [new Macro(view, unit, unit.define)] : [])),
    );
  },
});

// src/semantics/bindings.ts
function isFunction({ declarator }) {
  const { parameters, name, tokens, from } = declarator;
  return !!parameters && !!name && tokens[tokens.indexOf(name, from) + 1]?.text === '(';
}
function variableAt({ view, unit }, node, name) {
  return localAt(unit, node, name) ?? view.globalNamed(name);
}
function variableOf(site, expression) {
  const inner = withoutParentheses(expression);
  if (inner.kind === 'name') return variableAt(site, inner, inner.name);
  if (inner.kind !== 'member') return void 0;
  const owner = variableOf(site, holderOf(inner.object));
  return owner && memberOf(site, owner, inner.member.text);
}
function holderOf(expression) {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'subscript' || inner.kind === 'prefix') {
    inner = withoutParentheses(inner.kind === 'prefix' ? inner.operand : inner.object);
  }
  return inner;
}
function memberOf({ view, unit }, owner, name) {
  const local = unit.kind === 'function' ? (variablesOf(unit).get(name) ?? []) : [];
  const members = [...local, ...view.declarationsOf(name)].filter(({ role }) => role === 'member');
  if (members.length === 0) return void 0;
  for (const { declaration } of throughTypedefs(view, owner)) {
    const tag = tagOf(declaration);
    const isOwner = (struct) => struct === declaration || (!!tag && tagOf(struct) === tag);
    const member = members.find(({ scope }) => scope && structsThatHold(scope).some(isOwner));
    if (member) return member;
  }
  return void 0;
}
function* throughTypedefs(view, variable) {
  let typed = variable;
  for (let step = 0; typed && step < MOST_TYPEDEF_STEPS; step++) {
    yield typed;
    typed = typedefOf(view, typed);
  }
}
function typedefOf(view, { declaration }) {
  if (tagOf(declaration) !== void 0) return void 0;
  const name = declaration.specifiers.find((token) => token.kind === 'identifier')?.text;
  return name === void 0 ? void 0 : typedefNamed(view, name);
}
function typedefNamed(view, name) {
  const known = knownTypedefs(view);
  if (known.has(name)) return known.get(name);
  let found;
  for (const file of view.files) {
    found = topLevelDeclarations(file, name).find((each) => hasSpecifier(each, 'typedef'));
    if (found) break;
  }
  known.set(name, found);
  return found;
}
function structsThatHold(struct) {
  const isAnonymous = struct.kind === 'declaration' && struct.declarators.length === 0;
  return isAnonymous && struct.parent ? [struct, ...structsThatHold(struct.parent)] : [struct];
}
function tagOf(node) {
  if (node.kind !== 'declaration') return void 0;
  const keyword = node.specifiers.findIndex((token) => TAG_KEYWORDS.has(token.text));
  return keyword < 0 ? void 0 : (node.specifiers[keyword + 1]?.text ?? '');
}
var MOST_TYPEDEF_STEPS, knownTypedefs;
var init_bindings = __esm({
  'src/semantics/bindings.ts'() {
    'use strict';
    init_keywords();
    init_memo();
    init_scope();
    init_tree();
    init_calls();
    MOST_TYPEDEF_STEPS = 4;
    knownTypedefs = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/semantics/access.ts
function accessOf(place3) {
  const outer = withParentheses(place3);
  const { parent } = outer;
  if (parent?.kind === 'prefix' && parent.operator === '&') return 'address';
  if (!parent || !isMutation(parent) || targetOf(parent) !== outer) return 'read';
  return parent.operator === '=' ? 'write' : 'update';
}
function isCallee(node) {
  return node.parent?.kind === 'call' && node.parent.callee === node;
}
function usesOf(unit, name) {
  return usesByName(unit).get(name) ?? [];
}
function readsOf(unit, name) {
  return usesOf(unit, name).filter((use) => accessOf(use) !== 'write');
}
function valuesOf(unit, variable) {
  const assigned = usesOf(unit, variable.name).flatMap((use) => {
    const { parent } = withParentheses(use);
    const isSet = parent?.kind === 'assignment' && accessOf(use) === 'write';
    return isSet && localAt(unit, use, use.name) === variable ? [parent.right] : [];
  });
  const { initializer } = variable.declarator;
  return initializer ? [initializer, ...assigned] : assigned;
}
function storeOf(statement) {
  if (statement.kind !== 'expression') return void 0;
  const { expression } = statement;
  return expression.kind === 'assignment' && expression.operator === '=' ? expression : void 0;
}
function rootOf(expression) {
  let root = withoutParentheses(expression);
  while (root.kind === 'member' || root.kind === 'subscript') {
    root = withoutParentheses(root.object);
  }
  return root;
}
function lastNameOf(target) {
  const holder = holderOf(target);
  if (holder.kind === 'member') return holder.member.text;
  return holder.kind === 'name' ? holder.name : '';
}
function withoutCasts(expression) {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'cast') inner = withoutParentheses(inner.operand);
  return inner;
}
function isPrivate(unit, node) {
  if (node.kind !== 'name' || addressedNames(unit).has(node.name)) return false;
  const variable = localAt(unit, node, node.name);
  if (!variable || variable.declarator.isArray) return false;
  const isShared = hasSpecifier(variable, 'static') || hasSpecifier(variable, 'extern');
  return !isShared && (variable.role === 'local' || variable.role === 'parameter');
}
var usesByName, addressedNames;
var init_access = __esm({
  'src/semantics/access.ts'() {
    'use strict';
    init_effects();
    init_memo();
    init_scope();
    init_tree();
    init_bindings();
    usesByName = memo((unit) => {
      const uses2 = /* @__PURE__ */ new Map();
      for (const node of unit.nodesOf('name')) addTo(uses2, node.name, node);
      return uses2;
    });
    addressedNames = memo((unit) => {
      const roots = unit
        .nodesOf('prefix')
        .filter((prefix) => prefix.operator === '&')
        .map((prefix) => rootOf(prefix.operand));
      return new Set(roots.flatMap((root) => (root.kind === 'name' ? [root.name] : [])));
    });
  },
});

// src/semantics/library.ts
function libraryFunction(name) {
  if (ONLY_AS_BUILTIN.test(name)) return void 0;
  const plain2 = name
    .replace(/^__builtin_/, '')
    .replace(/^__(c11_)?atomic_/, 'atomic_')
    .replace(/^(atomic_\w+)_(n|explicit)$/, '$1');
  return READ_MODIFY_WRITE.test(plain2) ? { action: 'step', target: 0 } : BY_NAME2.get(plain2);
}
var TABLE, BY_NAME2, READ_MODIFY_WRITE, ONLY_AS_BUILTIN;
var init_library = __esm({
  'src/semantics/library.ts'() {
    'use strict';
    TABLE = [
      [{ returns: 'size_t' }, 'strlen strnlen strspn strcspn wcslen'],
      [
        { returns: 'int' },
        `strcmp strncmp strcasecmp strncasecmp strcoll memcmp bcmp wcscmp abs atoi tolower toupper ffs
    isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper
    isxdigit isnan isinf isfinite signbit feof ferror fileno pthread_equal`,
      ],
      [
        {},
        `strchr strrchr strstr strcasestr strpbrk memchr memrchr memmem bsearch strerror getenv labs
    llabs atol atoll atof fabs fabsf floor floorf ceil ceilf round roundf lround lrint lrintf rint
    trunc sqrt sqrtf cbrt pow powf exp expf exp2 log logf log2 log2f log10 log10f sin sinf cos cosf
    tan atan atan2 hypot fmod fmin fminf fmax fmaxf ldexp htons htonl ntohs ntohl getpid getuid
    geteuid getgid getpagesize sysconf pthread_self pthread_getspecific offsetof _Generic expect
    constant_p choose_expr types_compatible_p object_size dynamic_object_size assume_aligned
    prefetch clz clzl clzll ctz ctzl ctzll ffsl ffsll popcount popcountl popcountll parity bswap16
    bswap32 bswap64 return_address frame_address atomic_is_lock_free atomic_thread_fence
    atomic_signal_fence __sync_synchronize`,
      ],
      [{ action: 'sample' }, 'time clock ftell ftello access atomic_load'],
      [
        { action: 'store', target: 0 },
        `memcpy memmove memset bzero explicit_bzero strcpy strncpy strlcpy stpcpy sprintf snprintf
    vsprintf vsnprintf strftime qsort getcwd gethostname gettimeofday va_start va_copy va_end
    sigemptyset sigfillset sigaddset sigdelset atomic_init atomic_store atomic_clear
    atomic_flag_clear __sync_lock_release pthread_mutex_init pthread_cond_init pthread_rwlock_init
    pthread_spin_init pthread_attr_init pthread_mutexattr_init pthread_mutexattr_settype
    pthread_attr_setdetachstate pthread_attr_setstacksize sem_init mtx_init cnd_init regcomp`,
      ],
      [
        { action: 'store', target: 1 },
        `stat fstat lstat statfs statvfs clock_gettime getrlimit getrusage localtime_r gmtime_r bcopy
    strtol strtoul strtoll strtoull strtod strtof frexp modf getsockname getpeername`,
      ],
      [
        { action: 'store', target: 2 },
        'sscanf inet_pton inet_ntop add_overflow sub_overflow mul_overflow',
      ],
      [
        { action: 'step', target: 0 },
        `strcat strncat strlcat strsep rand_r va_arg atomic_exchange atomic_compare_exchange
    atomic_compare_exchange_strong atomic_compare_exchange_weak atomic_test_and_set
    atomic_flag_test_and_set __sync_bool_compare_and_swap __sync_val_compare_and_swap
    __sync_lock_test_and_set InterlockedIncrement InterlockedDecrement InterlockedExchange
    InterlockedExchangeAdd InterlockedCompareExchange`,
      ],
      [{ action: 'step', target: 2 }, 'strtok_r'],
      [{ action: 'step', returns: 'int' }, 'rand getopt getopt_long'],
      [
        { action: 'step' },
        'random lrand48 mrand48 drand48 rand_s arc4random arc4random_uniform strtok',
      ],
      [{ action: 'input', returns: 'int' }, 'getchar getc fgetc getc_unlocked'],
      [
        { action: 'input' },
        `fgets getline getdelim gets ungetc scanf fscanf fread fseek fseeko rewind read readv pread lseek
    recv recvfrom recvmsg readdir getrandom`,
      ],
      [
        { action: 'output' },
        `fwrite write writev pwrite send sendto sendmsg pipe pipe2 socketpair
    dup2 fork wait waitpid kill raise bind listen connect shutdown setsockopt unlink mkdir rmdir
    chdir chmod chown rename remove link symlink ftruncate fsync system setenv unsetenv
    setuid setgid setsid setrlimit signal sigaction sigprocmask mprotect epoll_ctl epoll_wait poll
    select atexit sleep usleep nanosleep pthread_create pthread_join pthread_detach
    pthread_cancel pthread_sigmask pthread_key_create pthread_setspecific pthread_barrier_wait
    pthread_cond_wait pthread_cond_timedwait pthread_cond_signal pthread_cond_broadcast thrd_create
    thrd_join cnd_wait cnd_signal cnd_broadcast`,
      ],
      [
        { action: 'print' },
        'printf fprintf vprintf vfprintf dprintf puts fputs putchar putc fputc perror fflush syslog',
      ],
      [
        { action: 'allocate' },
        `malloc calloc realloc reallocarray aligned_alloc posix_memalign strdup strndup asprintf
    vasprintf mmap fopen fdopen popen tmpfile mkstemp opendir open openat creat dup socket accept
    eventfd epoll_create epoll_create1 dlopen getaddrinfo`,
      ],
      [
        { action: 'release', target: 0 },
        `free munmap fclose pclose closedir close dlclose freeaddrinfo pthread_mutex_destroy
    pthread_cond_destroy pthread_rwlock_destroy pthread_attr_destroy sem_destroy`,
      ],
      [
        { action: 'lock' },
        `pthread_mutex_lock pthread_rwlock_rdlock pthread_rwlock_wrlock pthread_spin_lock sem_wait
    mtx_lock flockfile`,
      ],
      [
        { action: 'unlock' },
        'pthread_mutex_unlock pthread_rwlock_unlock pthread_spin_unlock sem_post mtx_unlock funlockfile',
      ],
      [
        { action: 'exit' },
        'exit _exit _Exit quick_exit abort err errx longjmp siglongjmp pthread_exit trap unreachable',
      ],
    ];
    BY_NAME2 = new Map(
      TABLE.flatMap(([entry, names2]) => names2.split(/\s+/).map((name) => [name, entry])),
    );
    READ_MODIFY_WRITE =
      /^(atomic_|__sync_)(fetch_(and_)?(add|sub|and|or|xor|nand)|(add|sub|and|or|xor|nand)_(and_)?fetch)$/;
    ONLY_AS_BUILTIN = /^(expect|trap|prefetch|parity|c[lt]zl*|popcountl*|bswap\d+|\w+_overflow)$/;
  },
});

// src/semantics/words.ts
function wordsOf(name) {
  const known = remembered.get(name);
  if (known) return known;
  const words2 = Array.from(name.matchAll(WORD2), ({ 0: text, index }) => ({
    text: text.toLowerCase(),
    start: index,
    end: index + text.length,
  }));
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(name, words2);
  return words2;
}
function wordTextsOf(name) {
  return wordsOf(name).map(({ text }) => text);
}
var WORD2, MOST_REMEMBERED, remembered;
var init_words = __esm({
  'src/semantics/words.ts'() {
    'use strict';
    WORD2 = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
    MOST_REMEMBERED = 2e4;
    remembered = /* @__PURE__ */ new Map();
  },
});

// src/semantics/guesses.ts
function guessFromName(name) {
  const parts = wordTextsOf(name);
  const has = (list, stem) => parts.some((part) => list.has(part) || stem?.test(part));
  const verb = parts.find((part) => ADVANCING.has(part) || SETTLING.has(part) || ASKING.has(part));
  if (/^(is|has|can)$/.test(verb ?? '') || /test_?(bit|flag)s?$/i.test(name)) return 'asks';
  if (parts.some((part) => ADVANCING_STEM.test(part))) return 'advances';
  if (SETTLING.has(verb ?? '')) return 'settles';
  if (has(ADVANCING)) return 'advances';
  if (has(SETTLING)) return 'settles';
  return has(ASKING, ASKING_STEM) ? 'asks' : 'unknown';
}
function calledName(call) {
  const callee = withoutParentheses(call.callee);
  if (callee.kind === 'member') return callee.member.text;
  return callee.kind === 'name' ? callee.name : '';
}
function looksAllocating(name) {
  const isKnown = libraryFunction(name)?.action === 'allocate';
  return isKnown || wordTextsOf(name).some((word) => MAKING.test(word));
}
function looksLikeBookkeeping(place3) {
  const names2 = tokensOf(place3).filter(({ kind }) => kind === 'identifier');
  const telling =
    names2.length > 1 && /cache/i.test(names2[0]?.text ?? '') ? names2.slice(1) : names2;
  return telling.some(({ text }) => wordTextsOf(text).some((word) => BOOKKEEPING.has(word)));
}
function looksLikeDebugSwitch(condition) {
  const parts = wordTextsOf(condition);
  const isIncludeGuard = parts.includes('h');
  return !isIncludeGuard && parts.some((word) => DEBUGGING.test(word));
}
function incidentalCallsIn(tokens) {
  const body = tokens.findIndex(({ text }) => text === '{');
  const isCalled = ({ kind }, index) =>
    index > body && kind === 'identifier' && tokenAt(tokens, index + 1).text === '(';
  const names2 = [...new Set(tokens.filter(isCalled).map(({ text }) => text))];
  const named = (pattern) =>
    names2.filter((name) => wordTextsOf(name).some((word) => pattern.test(word)));
  const paired = BRACKETS.flatMap((pair) => {
    const [openers = [], closers = []] = pair.map(named);
    return openers.flatMap((opener) =>
      closers.flatMap((closer) => (belongTogether(opener, closer) ? [opener, closer] : [])),
    );
  });
  return /* @__PURE__ */ new Set([
    ...named(DIAGNOSTIC).filter((name) => !libraryFunction(name)),
    ...paired,
  ]);
}
function belongTogether(opener, closer) {
  const [first, second] = [wordTextsOf(opener), wordTextsOf(closer)];
  const isBare2 = first.length === 1 || second.length === 1;
  return opener !== closer && (isBare2 || first.some((word) => second.includes(word)));
}
function looksLikeInquiry(name) {
  const parts = wordTextsOf(name);
  return parts.some((word) => INQUIRING.has(word)) && !parts.includes('and');
}
function looksLikeAction(name) {
  return wordTextsOf(name).some((word) => ACTING.has(word)) && !looksLikeInquiry(name);
}
function looksLikeTestPath(path) {
  return /(^|[/_.-])((self|k?unit)?test(s|ing)?|examples?|fuzz\w*)([/_.-]|$)/i.test(path);
}
var ADVANCING,
  ADVANCING_STEM,
  SETTLING,
  ASKING,
  ASKING_STEM,
  MAKING,
  BOOKKEEPING,
  DEBUGGING,
  DIAGNOSTIC,
  BRACKETS,
  INQUIRING,
  ACTING;
var init_guesses = __esm({
  'src/semantics/guesses.ts'() {
    'use strict';
    init_token();
    init_tree();
    init_access();
    init_library();
    init_words();
    ADVANCING = words(`
  next prev pop push shift skip advance consume accept expect eat take step tick inc dec incr decr
  increment decrement put emit append insert feed kick toggle pulse strobe clock cycle poll retry
  try trylock fetch scan parse token lex recv receive send xmit transmit transfer xfer in out rd wr
  bits bit1 byte rand random prng rng time now ref unref hold nop pad dummy round rounds sqr square
  dbl double mul rotate swap yield schedule up down indent dedent outdent newline nl alloc malloc
  calloc new open dup fork encode decode flush sync barrier fence ioctl cmd command exec run w
  update digest hash absorb mix`);
    ADVANCING_STEM =
      /read(?!y|able|only)|write(?!able)|delay|sleep|wait|^f?(get|put)(c|s|ch|char|bits?|byte)$|^put|^w[bl]$|^(in|out)s?[bwl]$|^[rw]reg|^io(rd|wr)|xchg|^strtok|^strsep$|^va$/;
    SETTLING = words(`
  set setopt setup init initialize install register unregister enable disable clear clr bind unbind
  free kfree vfree destroy close fclose cleanup deinit fini memset memcpy bzero strcpy strncpy
  strlcpy strscpy sprintf snprintf clrsetbits setbits clrbits define declare cancel`);
    ASKING = words(`
  is has have can equal equals eq match matches valid enabled supported empty exists contains
  likely unlikely min max abs size len length starts ends startswith endswith`);
    ASKING_STEM =
      /cmp$|^str(n?len|r?chr|(case)?str|n?eq)$|^is(alnum|alpha|ascii|blank|cntrl|x?digit|graph|lower|print|punct|space|upper|nan|inf)$|^to(lower|upper)$|^[nh]to[nh][sl]$/;
    MAKING = /alloc|dup$|^(new|create|make|clone|copy|open)$/;
    BOOKKEEPING = words(`
  stat stats statistics metrics hit hits miss misses lookups calls ncalls queries probes debug dbg
  trace perf prof profile cache cached memo hint errno err error errors errmsg warned`);
    DEBUGGING = /^(n?debug\w*|dbg|assert\w*|stats|statistics|trace|tracing|check(s|ing)?|verify)$/;
    DIAGNOSTIC =
      /assert|^(d|v|sys)?(log|debug|dbg|trace)[a-z]?$|^(warn|warning|warnx|err|error|errorf|info|notice|msg|bug|panic|die|fatal|oops|dump|report|printk|pr|lockdep|kasan|kcsan|instrument|stats?)$/;
    BRACKETS = [
      [/(?<![bc]|un)lock$/, /unlock$/],
      [
        /^(acquire|hold|take|get|ref|retain|pin|wait)$/,
        /^(release|rele|give|put|unref|drop|unpin|post)$/,
      ],
      [
        /^(enter|begin|start|save|disable|push|down|inc|map)$/,
        /^(exit|leave|end|stop|restore|enable|pop|up|dec|unmap)$/,
      ],
      [
        /alloc$|dup$|^(new|create|init|f?open|opendir)$/,
        /free$|^(destroy|release|fini|cleanup|f?close|closedir)$/,
      ],
    ];
    INQUIRING = words(`
  is has have can may should want wants need needs in valid validate check verify sane sanity
  invariant invariants consistent ok empty count size len length done contains exists equal equals
  eq cmp compare match matches held owned owns locked find lookup search get peek test`);
    ACTING = words(`
  init setup set create destroy alloc free open close write send push pop insert remove delete
  register unregister append`);
  },
});

// src/c/layout.ts
function mostCommon(values) {
  const counts2 = /* @__PURE__ */ new Map();
  for (const value of values) counts2.set(value, (counts2.get(value) ?? 0) + 1);
  return [...counts2].sort((a, b) => b[1] - a[1])[0]?.[0];
}
function widthOf(text) {
  let width = 0;
  for (const character of text) width += character === '	' ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}
function realignBackslashes(file, replaced, text) {
  if (!text.includes('\\')) return text;
  const [directive] = file.directivesIn(replaced);
  if (!directive) return text;
  const start = file.lineSpan(file.lineOf(directive.start)).start;
  const continued = linesOf2(file.slice({ start, end: directive.end })).filter(isContinued);
  const widths = continued.map((line) => widthOf(line) - 1);
  const column = mostCommon(widths) ?? 0;
  const inColumn = continued.filter((_, index) => widths[index] === column);
  const isPadded = inColumn.some((line) => /(\t| {2})\\$/.test(line));
  if (!isPadded || inColumn.length * 2 <= continued.length) return text;
  const withTabs = inColumn.some((line) => line.endsWith('	\\'));
  const unchanged = new Set(linesOf2(file.slice(replaced)));
  return text.replace(/^.*[ \t]\\(?=\r?$)/gm, (line) =>
    unchanged.has(line) ? line : padded(line.slice(0, -1).trimEnd(), column, withTabs),
  );
}
function linesOf2(text) {
  return text.split(/\r?\n/);
}
function isContinued(line) {
  return line.endsWith('\\');
}
function padded(code, column, withTabs) {
  const width = widthOf(code);
  if (width >= column) return `${code} \\`;
  if (!withTabs) return `${code}${' '.repeat(column - width)}\\`;
  return `${code}${'	'.repeat(Math.ceil(column / TAB_WIDTH) - Math.floor(width / TAB_WIDTH))}\\`;
}
var TAB_WIDTH, BLOCKS_SAMPLED, indentUnitOf;
var init_layout = __esm({
  'src/c/layout.ts'() {
    'use strict';
    init_memo();
    TAB_WIDTH = 8;
    BLOCKS_SAMPLED = 50;
    indentUnitOf = memo((file) => {
      const steps = [];
      for (const match of file.text.matchAll(/\{[ \t]*\\?\r?\n([ \t]+)(?=\S)/g)) {
        const outer = file.indentationAt(match.index);
        const inner = match[1] ?? '';
        if (inner.length > outer.length && inner.startsWith(outer))
          steps.push(inner.slice(outer.length));
        if (steps.length === BLOCKS_SAMPLED) break;
      }
      return mostCommon(steps) ?? (/^\t/m.test(file.text) ? '	' : '    ');
    });
  },
});

// src/semantics/order.ts
function isConditional(outer, inner) {
  switch (outer.kind) {
    case 'binary':
      return /^(&&|\|\|)$/.test(outer.operator) && inner === outer.right;
    case 'do':
      return false;
    case 'for':
      return inner !== outer.setup && inner !== outer.condition;
    case 'macro-loop':
    case 'opaque':
      return true;
    default:
      return 'condition' in outer && inner !== outer.condition;
  }
}
function isOutsideBranches(node, root) {
  for (let inner = node; inner !== root && inner.parent; inner = inner.parent) {
    if (isConditional(inner.parent, inner)) return false;
  }
  return true;
}
var init_order = __esm({
  'src/semantics/order.ts'() {
    'use strict';
  },
});

// src/proof/hoisting.ts
function canHoist(hoisting) {
  const { call, statement, part } = hoisting;
  const { view, unit } = call;
  const { start } = firstToken(part);
  const tokens = tokensOf(statement).toSpliced(part.from - statement.from, part.to - part.from, {
    ...firstToken(part),
    kind: 'identifier',
    text: STAND_IN,
  });
  const variants = variantsIn(view, unit, start);
  const expansions = withinLimits(view, call.name, call.span, () =>
    expansionsOf(tokens, variants, -1),
  );
  return !!expansions?.length && expansions.every((each) => keepsMeaning(each, hoisting));
}
function keepsMeaning(expansion, { part, name, mayGoUnused }) {
  const { tokens, nodes, statements } = expansion;
  const isText = tokens.some(
    ({ madeBy, text }) => text.includes(STAND_IN) && madeBy && (madeBy === '##' || !mayGoUnused),
  );
  if (isText || tokens.some(({ text }) => text === name)) return false;
  const copies = nodes.filter((node) => node.kind === 'name' && node.name === STAND_IN);
  const isUnderstood = copies.length === tokens.filter(({ text }) => text === STAND_IN).length;
  if (!isUnderstood || !copies.every(isOnlyRead)) return false;
  const evaluated = statements.flatMap(evaluatedNodes);
  const first = evaluated.find((node) => copies.includes(node));
  if (!first) return mayGoUnused;
  const earlier = evaluated.filter((node) => node.to <= first.from);
  return (
    isOutsideBranches(first) &&
    earlier.every((node) => mayFollow(node, part)) &&
    !evaluated.some((node) => isEntangled(node, part))
  );
}
function isOnlyRead(copy) {
  const { parent } = withParentheses(copy);
  const isRecord2 = parent?.kind === 'member' && parent.operator === '.';
  return (
    !isRecord2 && accessOf(copy) === 'read' && !ancestorsOf(copy).some(({ kind }) => kind === 'asm')
  );
}
function mayFollow(node, part) {
  if (/^(jump|call|asm|label|opaque|macro-loop)$/.test(node.kind)) return false;
  const inPart = evaluatedNodes(part);
  const onlyCounts =
    inPart.every(({ kind }) => kind !== 'call') && mutationsIn(part).every(isOfName);
  if (isMutation(node)) {
    const target = withoutParentheses(targetOf(node));
    return onlyCounts && target.kind === 'name' && !mentions2(part, target.name);
  }
  const isSequenced =
    node.kind === 'expression' || node.kind === 'declarator' || node.kind === 'if';
  return !isSequenced || onlyCounts || evaluatedNodes(node).every(({ kind }) => kind !== 'name');
}
function isOfName(mutation) {
  return isMutation(mutation) && withoutParentheses(targetOf(mutation)).kind === 'name';
}
function isEntangled(node, part) {
  if (node.kind === 'declarator') return mentions2(part, node.name?.text ?? '');
  if (node.kind !== 'name') return false;
  return mutationsIn(part).some((mutation) => mentions2(rootOf(targetOf(mutation)), node.name));
}
function mentions2(node, name) {
  return tokensOf(node).some(({ text }) => text === name);
}
var STAND_IN;
var init_hoisting = __esm({
  'src/proof/hoisting.ts'() {
    'use strict';
    init_effects();
    init_tree();
    init_tree();
    init_calls();
    init_expansion();
    init_access();
    init_order();
    STAND_IN = '__hoisted__';
  },
});

// src/semantics/types.ts
function typeOfVariable(variable) {
  if (variable.role === 'enumerator') return { ...plain('int'), variable };
  const { pointers, isArray: isArray2, sizes, parameters } = variable.declarator;
  const dimensions = isArray2 ? sizes.length : 0;
  return {
    base: baseTypeOf(variable),
    pointers,
    dimensions,
    parameters: parameters?.length,
    variable,
  };
}
function typeOf(site, expression) {
  const inner = withoutParentheses(expression);
  if (isMutation(inner)) return typeOf(site, targetOf(inner));
  switch (inner.kind) {
    case 'literal':
      return typeOfLiteral(firstToken(inner));
    case 'cast':
      return typeNamed(inner.type);
    case 'call':
      return resultOf2(site, inner);
    case 'subscript':
      return elementOf(typeOf(site, inner.object));
    case 'prefix':
      if (inner.operator === '&') return pointerTo(typeOf(site, inner.operand));
      return inner.operator === '*' ? elementOf(typeOf(site, inner.operand)) : void 0;
    default: {
      const variable = variableOf(site, inner);
      return variable && typeOfVariable(variable);
    }
  }
}
function plain(base, pointers = 0) {
  return { base, pointers, dimensions: 0 };
}
function typeOfLiteral({ text }) {
  if (SMALL_INTEGER.test(text) || text.startsWith("'")) return plain('int');
  if (/^\d+\.\d*f?$/.test(text)) return plain(text.endsWith('f') ? 'float' : 'double');
  return text.startsWith('"') ? plain('const char', 1) : void 0;
}
function typeNamed(type) {
  const [, base, stars] = /^([\w ]*\w)([ *]*)$/.exec(spell(tokensOf(type))) ?? [];
  return base ? plain(base, stars?.replaceAll(' ', '').length) : void 0;
}
function resultOf2(site, call) {
  const callee = typeOf(site, call.callee);
  if (callee) return callee.parameters === void 0 ? void 0 : { ...callee, parameters: void 0 };
  const result = libraryFunction(calleeName(call) ?? '')?.returns;
  return result === void 0 ? void 0 : plain(result);
}
function elementOf(type) {
  if (!type || type.parameters !== void 0) return void 0;
  if (type.dimensions > 0) return { ...type, dimensions: type.dimensions - 1 };
  return type.pointers > 0 ? { ...type, pointers: type.pointers - 1 } : void 0;
}
function pointerTo(type) {
  const isSimple = type?.dimensions === 0 && type.parameters === void 0;
  return isSimple ? { ...type, pointers: type.pointers + 1 } : void 0;
}
function areSameType(a, b) {
  const unqualified = ({ base }) => base.replace(/\bconst\b\s*/g, '').trim();
  return (
    unqualified(a) === unqualified(b) &&
    a.pointers + a.dimensions === b.pointers + b.dimensions &&
    a.parameters === b.parameters
  );
}
function categoryOf(view, type) {
  const typedefs = type.variable ? [...throughTypedefs(view, type.variable)].slice(1) : [];
  const layers = [type, ...typedefs.map(typeOfVariable)];
  const isIndirect = ({ pointers, dimensions, parameters }) =>
    pointers + dimensions > 0 || parameters !== void 0;
  if (layers.some(isIndirect)) return 'pointer';
  const words2 = layers.flatMap(({ base }) => base.split(' '));
  if (words2.includes('struct') || words2.includes('union')) return 'record';
  if (words2.includes('enum')) return 'integer';
  if (words2.some((word) => FLOATING.test(word))) return 'floating';
  const isInteger = (word) => TYPE_KEYWORDS.has(word) || looksLikeTypeName(word);
  return words2.some(isInteger) ? 'integer' : 'unknown';
}
function spellType({ base, pointers, dimensions, parameters, variable }) {
  if (dimensions > 0 || parameters !== void 0) return void 0;
  if (variable && !isPlainlyDeclared(variable)) return void 0;
  const hasAttribute = !/^[\w ]+$/.test(base) || /\b__/.test(base);
  const isNameless = base === 'enum' || (base === 'void' && pointers === 0);
  return hasAttribute || isNameless ? void 0 : `${base} ${'*'.repeat(pointers)}`;
}
function isPlainlyDeclared({ declaration, declarator }) {
  const { tokens, from, name } = declarator;
  const stars = tokens.slice(from, name ? tokens.indexOf(name, from) : from);
  const isPlain2 = stars.every(({ text }) => !QUALIFIERS.has(text) && text !== '(');
  return isPlain2 && declaration.members.length === 0;
}
function marksVolatile(token) {
  return token.kind !== 'string' && VOLATILE.test(token.text);
}
function isVolatile(view, variable) {
  if (variable.declarator.parameters) return false;
  return [...throughTypedefs(view, variable)].some(({ declaration, declarator }) => {
    const { tokens, from, to, initializer, name } = declarator;
    const stars = tokens.slice(from, initializer?.from ?? to).filter((token) => token !== name);
    return declaration.specifiers.some(marksVolatile) || stars.some(marksVolatile);
  });
}
function touchesVolatile(site, root) {
  const { view } = site;
  return evaluatedNodes(root).some((node) => {
    if (node.kind === 'type') return tokensOf(node).some(marksVolatile);
    if ((node.kind !== 'name' && node.kind !== 'member') || isCallee(node)) return false;
    const variable = variableOf(site, node);
    if (variable) return isVolatile(view, variable);
    const namesakes = node.kind === 'member' ? view.declarationsOf(node.member.text) : [];
    return namesakes.some((each) => isVolatile(view, each));
  });
}
var FLOATING, VOLATILE, SMALL_INTEGER;
var init_types = __esm({
  'src/semantics/types.ts'() {
    'use strict';
    init_effects();
    init_keywords();
    init_scope();
    init_token();
    init_tree();
    init_access();
    init_bindings();
    init_library();
    FLOATING = /float|double|real|flt|_Complex|^_*f(16|32|64)$/i;
    VOLATILE = /volatile|atomic|^__(iomem|IO?M?|OM?)$|^vu_?(char|short|int|long|\d+)$/i;
    SMALL_INTEGER = /^(\d{1,9}|0x[\da-f]{1,7})$/i;
  },
});

// src/rules/macro/shared/braces.ts
function bracesAround(file, body) {
  const { start, end } = spanOf(body);
  const head = tokenAt(body.tokens, body.from - 1);
  const next = tokenAt(body.tokens, body.to);
  const lineEnd = file.lineSpan(file.lineOf(end)).end;
  const commentRunsOn = file.commentsIn({ start: lineEnd, end: lineEnd + 1 }).length > 0;
  const hasOwnLines2 = firstToken(body).indent >= 0 && next.indent >= 0 && !commentRunsOn;
  if (!hasOwnLines2) return [insert(start, '{ '), insert(end, ' }')];
  const indentation = file.indentationAt(spanOf(body.parent ?? body).start);
  const close =
    next.text === 'else'
      ? insert(next.start, '} ')
      : insert(
          lineEnd,
          `
${indentation}}`,
        );
  return [insert(head.end, ' {'), close];
}
var init_braces = __esm({
  'src/rules/macro/shared/braces.ts'() {
    'use strict';
    init_span();
    init_token();
    init_tree();
  },
});

// src/rules/macro/shared/hoist.ts
function hoist(call, argument, { mayGoUnused = false } = {}) {
  const statement = statementAround(call.node);
  if (!statement || call.unit.kind !== 'function') return void 0;
  if (call.view.file.hasConditionalIn(spanOf(guardOf(statement) ?? statement))) return void 0;
  const isElsewhere = (node) => !isInside(node, argument) && !isInside(call.node, node);
  if ([...mutationsIn(statement), ...callsIn(statement)].some(isElsewhere)) return void 0;
  const [effect, another] = [...mutationsIn(argument), ...callsIn(argument)];
  const name = nameFor(call, argument);
  for (const part of effect && !another ? [argument, effect] : [argument]) {
    const type = copyableTypeOf(call, part);
    if (!type || !name || !canHoist({ call, statement, part, name, mayGoUnused })) continue;
    const lines2 = [`${type}${name} = ${call.view.file.slice(spanOf(part))};`];
    const placed = placedBefore(
      call,
      statement,
      mayGoUnused ? [...lines2, `(void)${name};`] : lines2,
    );
    if (!placed) return void 0;
    const caveat = `${quote(part)} will be evaluated ${mayGoUnused ? 'in every build' : 'just once'}.`;
    return { edits: [...placed, replace(spanOf(part), name)], safe: false, caveat };
  }
  return void 0;
}
function placedBefore(call, statement, lines2) {
  const { file } = call.view;
  const { start, end } = spanOf(statement);
  const indentation = `
${file.indentationAt(start)}`;
  const hasOwnLine = firstToken(statement).indent >= 0;
  const [outer, inner] = hasOwnLine ? [indentation, indentation + indentUnitOf(file)] : [' ', ' '];
  if (mayDeclareBefore(call, statement)) {
    const braces = guardOf(statement) ? bracesAround(file, statement) : [];
    return [...braces, insert(start, lines2.join(outer) + outer)];
  }
  const hasLiteral = descendants([statement]).some(({ kind }) => kind === 'list');
  const mayGiveValue = statement.parent?.parent?.kind === 'statement-expression';
  if (hasLiteral || mayGiveValue || call.profile.declares || call.profile.isLoopHead) return void 0;
  return [insert(start, `{${inner}${lines2.join(inner)}${inner}`), insert(end, `${outer}}`)];
}
function mayDeclareBefore({ unit, view }, statement) {
  const followsStatement = (node) =>
    node.parent?.kind === 'block' &&
    node.parent.statements.some((each) => each.to <= node.from && each.kind !== 'declaration');
  if (statement.kind === 'declaration' || !followsStatement(statement)) return true;
  return (
    dialectOf(view.file).loopDeclarations || unit.nodesOf('declaration').some(followsStatement)
  );
}
function nameFor({ view, unit }, argument) {
  const taken = temporaries(view).get(unit) ?? /* @__PURE__ */ new Map();
  temporaries(view).set(unit, taken);
  const isFree = (name2) =>
    ![...taken.values()].includes(name2) &&
    !spellingsIn(unit).has(name2) &&
    !view.macros.isDefined(name2) &&
    !view.globalNamed(name2);
  const name = taken.get(argument.from) ?? NAMES.find(isFree);
  if (name) taken.set(argument.from, name);
  return name;
}
function statementAround(node) {
  let inner = node;
  for (const outer of ancestorsOf(node)) {
    if (inner.kind === 'expression' && guardOf(inner)) return inner;
    if (outer.kind === 'block') {
      const index = firstIndexWhere(outer.statements, ({ from }) => from >= inner.from);
      const previous = outer.statements[index - 1];
      const followsLabel = previous?.kind === 'case' || previous?.kind === 'label';
      const isPlain2 = ['expression', 'declaration', 'jump'].includes(inner.kind);
      return isPlain2 && !followsLabel ? inner : void 0;
    }
    inner = outer;
  }
  return void 0;
}
function copyableTypeOf(call, part) {
  const type = typeOf(call, part);
  const [own, ...typedefs] = type?.variable ? throughTypedefs(call.view, type.variable) : [];
  const isBitField =
    own?.role === 'member' && tokensOf(own.declarator).some(({ text }) => text === ':');
  const isArray2 = type?.pointers === 0 && typedefs.some(({ declarator }) => declarator.isArray);
  return type && !isBitField && !isArray2 ? spellType(type) : void 0;
}
var NAMES, spellingsIn, temporaries;
var init_hoist = __esm({
  'src/rules/macro/shared/hoist.ts'() {
    'use strict';
    init_dialect();
    init_effects();
    init_flow();
    init_layout();
    init_memo();
    init_span();
    init_tree();
    init_hoisting();
    init_bindings();
    init_types();
    init_wording();
    init_braces();
    NAMES = ['value', 'current', 'next_value', 'hoisted'];
    spellingsIn = memo((unit) => new Set(unit.tokens.map(({ text }) => text)));
    temporaries = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/semantics/exits.ts
function statementsOf(body) {
  return body.kind === 'block' ? body.statements : [body];
}
function alwaysExits(statement) {
  const last = statementsOf(statement).at(-1);
  switch (last?.kind) {
    case 'jump':
      return true;
    case 'block':
      return alwaysExits(last);
    case 'if':
      return !!last.otherwise && alwaysExits(last.then) && alwaysExits(last.otherwise);
    default:
      return last !== void 0 && aborts(last);
  }
}
function isGuardClause(statement) {
  return statement.kind === 'if' && !statement.otherwise && alwaysExits(statement.then);
}
function aborts(statement) {
  const call = statement.kind === 'expression' ? withoutCasts(statement.expression) : void 0;
  const name = (call?.kind === 'call' && calleeName(call)) || '';
  return libraryFunction(name)?.action === 'exit' || FATAL.test(name);
}
function isOnWayToAbort(node) {
  return [node, ...ancestorsOf(node)].some((arm) => {
    const { parent } = arm;
    if (parent?.kind !== 'if' || arm === parent.condition) return false;
    return statementsOf(arm).some(aborts);
  });
}
function conditionsOver(node) {
  return ancestorsOf(node).flatMap((outer) => {
    if (outer.kind === 'if' || outer.kind === 'conditional') {
      return isInside(node, outer.condition) ? [] : [outer.condition];
    }
    if (outer.kind !== 'block') return [];
    return guardClausesIn(outer).flatMap(({ to, condition }) =>
      to <= node.from ? [condition] : [],
    );
  });
}
var FATAL, guardClausesIn;
var init_exits = __esm({
  'src/semantics/exits.ts'() {
    'use strict';
    init_memo();
    init_tree();
    init_access();
    init_library();
    FATAL = /^(die|die_errno|panic|fatal|BUG)$/;
    guardClausesIn = memo(({ statements }) => statements.filter(isGuardClause));
  },
});

// src/semantics/expanded.ts
function expandInPlace(written, variants) {
  const result = { tokens: [], hasVariants: false };
  const lookup = (name) => {
    const defines = variants(name);
    if (defines.length < 2) return defines[0];
    result.hasVariants ||= defines.some(({ parameters }) => parameters);
    return defines.reduce((a, b) => (b.body.length < a.body.length ? b : a));
  };
  const partners = matchBrackets(written);
  for (let index = 0; index < written.length; index++) {
    const token = tokenAt(written, index);
    if (token.kind !== 'identifier' || variants(token.text).length === 0) {
      result.tokens.push(token);
      continue;
    }
    const close = tokenAt(written, index + 1).text === '(' ? (partners[index + 1] ?? -1) : -1;
    const use = written.slice(index, Math.max(index, close) + 1);
    result.tokens.push(...(expandUse(use, lookup) ?? use));
    index += use.length - 1;
  }
  return result;
}
function expandUse(use, lookup) {
  const { start, end } = spanOfTokens(use);
  try {
    const tokens = expand(use, lookup);
    if (tokens.length > MOST_TOKENS_OF_A_USE) return void 0;
    return tokens.map((token) => {
      const { kind, text, spaced, define, madeBy } = token;
      return define || madeBy ? { kind, text, start, end, spaced, indent: -1 } : token;
    });
  } catch (error) {
    if (error instanceof LimitError) return void 0;
    throw error;
  }
}
var MOST_TOKENS_OF_A_USE;
var init_expanded = __esm({
  'src/semantics/expanded.ts'() {
    'use strict';
    init_brackets();
    init_limits();
    init_token();
    init_expander();
    MOST_TOKENS_OF_A_USE = 2e3;
  },
});

// src/semantics/constants.ts
function looksConstant(expression) {
  return evaluatedNodes(expression).every(
    (node) =>
      node.kind !== 'name' || isUpperCase(node.name) || /^(true|false|nullptr)$/.test(node.name),
  );
}
var init_constants = __esm({
  'src/semantics/constants.ts'() {
    'use strict';
    init_effects();
    init_integers();
    init_keywords();
    init_parser();
    init_tree();
    init_calls();
    init_expander();
    init_bindings();
  },
});

// src/semantics/purposes.ts
function placeKey(place3) {
  return tokensOf(place3)
    .map(({ text }) => (text === '(' || text === ')' ? '' : text))
    .join('');
}
function isOnMainPath(node) {
  return ancestorsOf(node).every((outer) => {
    switch (outer.kind) {
      case 'if':
      case 'conditional':
      case 'switch':
      case 'while':
        return isInside(node, outer.condition);
      case 'for':
        return isInside(node, outer.setup);
      case 'binary':
        return (outer.operator !== '&&' && outer.operator !== '||') || isInside(node, outer.left);
      default:
        return outer.kind !== 'macro-loop' && outer.kind !== 'opaque';
    }
  });
}
var MOST_LOCALS_FOLLOWED, STATUS, OPPOSITES, Purposes;
var init_purposes = __esm({
  'src/semantics/purposes.ts'() {
    'use strict';
    init_effects();
    init_scope();
    init_tree();
    init_access();
    init_constants();
    init_exits();
    init_guesses();
    MOST_LOCALS_FOLLOWED = 4;
    STATUS = /^(r|rc|rv|ret|retval|res|result|err|error|status|ok)$/;
    OPPOSITES = { '++': '--', '--': '++', '+=': '-=', '-=': '+=' };
    Purposes = class {
      constructor(unit, mutations) {
        this.unit = unit;
        this.mutations = mutations;
        this.results = unit
          .nodesOf('jump')
          .flatMap(({ keyword, value }) => (keyword === 'return' && value) || []);
        const stores = mutations.filter((mutation) => !this.feedsOnItself(mutation));
        const steps = mutations.filter((mutation) => this.feedsOnItself(mutation));
        const tests = (condition, mutation) => this.dependsOn(condition, targetOf(mutation));
        this.firstTimeTests = new Set(
          stores
            .flatMap((store) =>
              conditionsOver(store).filter((condition) => tests(condition, store)),
            )
            .filter((condition) => !steps.some((step) => tests(condition, step))),
        );
      }
      /** A second call changes the place further, or finds it changed and gives another result. */
      isStep(mutation) {
        const isExchange = (result) =>
          result.from > mutation.to && this.dependsOn(result, targetOf(mutation), mutation);
        return this.feedsOnItself(mutation) || this.results.some(isExchange);
      }
      /** Of a mutation or a call. */
      of(node) {
        if (isMutation(node) && (this.isUndone(node) || looksLikeBookkeeping(targetOf(node)))) {
          return 'incidental';
        }
        if (!conditionsOver(node).some((each) => this.firstTimeTests.has(each))) return 'main';
        return this.ofFirstTimeWork;
      }
      /** A function that answers with data does such work to fill a cache. */
      get ofFirstTimeWork() {
        const isStatus = (result) => looksConstant(result) || STATUS.test(placeKey(result));
        return this.results.every(isStatus) ? 'once' : 'incidental';
      }
      feedsOnItself(mutation) {
        if (mutation.kind !== 'assignment') return true;
        if (mutation.operator === '|=' || mutation.operator === '&=') return false;
        return mutation.operator !== '=' || this.dependsOn(mutation.right, mutation.left);
      }
      /** It is counted up and down again, or saved and put back. */
      isUndone(mutation) {
        const key = placeKey(targetOf(mutation));
        return this.mutations.some((other) => {
          if (placeKey(targetOf(other)) !== key) return false;
          if (other.operator === OPPOSITES[mutation.operator]) return true;
          if (other.kind !== 'assignment' || other.operator !== '=') return false;
          const saved = this.latestValueOf(withoutCasts(other.right));
          return saved !== void 0 && placeKey(saved) === key && !this.isChanged(other.right);
        });
      }
      isChanged(local) {
        const name = lastNameOf(local);
        return (
          this.unit.nodes.some(
            (node) =>
              isMutation(node) && node.operator !== '=' && placeKey(targetOf(node)) === name,
          ) ||
          this.unit
            .nodesOf('prefix')
            .some(({ operator, operand }) => operator === '&' && placeKey(operand) === name)
        );
      }
      /** Whether the value comes from the place, through locals; if given, as it was `before` a node. */
      dependsOn(value, place3, before, depth = 0) {
        const { kind } = withoutParentheses(place3);
        const key = placeKey(place3);
        return evaluatedNodes(value).some((node) => {
          if (node.kind === kind && placeKey(node) === key)
            return !before || node.to <= before.from;
          const source = depth < MOST_LOCALS_FOLLOWED ? this.latestValueOf(node) : void 0;
          return source !== void 0 && this.dependsOn(source, place3, before, depth + 1);
        });
      }
      /** What a local was last given in the text before this use of it. */
      latestValueOf(use) {
        const variable = use.kind === 'name' ? localAt(this.unit, use, use.name) : void 0;
        return variable && valuesOf(this.unit, variable).findLast(({ to }) => to <= use.from);
      }
    };
  },
});

// src/semantics/storage.ts
function merged(storages) {
  if (storages.length === 0) return UNKNOWN;
  const outside = storages.filter(({ kind }) => kind !== 'own');
  return outside.find(({ kind }) => kind !== 'unknown') ?? outside[0] ?? OWN;
}
var OWN, SHARED, UNKNOWN, MOST_POINTERS, Storages;
var init_storage = __esm({
  'src/semantics/storage.ts'() {
    'use strict';
    init_scope();
    init_tree();
    init_access();
    init_guesses();
    OWN = { kind: 'own' };
    SHARED = { kind: 'shared' };
    UNKNOWN = { kind: 'unknown' };
    MOST_POINTERS = 6;
    Storages = class {
      constructor(unit, outerLocal) {
        this.unit = unit;
        this.outerLocal = outerLocal;
        this.following = /* @__PURE__ */ new Set();
      }
      /** Where a store to the expression goes. */
      of(target) {
        const inner = withoutCasts(target);
        switch (inner.kind) {
          case 'name':
            return this.ofVariable(inner);
          case 'member':
            return inner.operator === '.' ? this.of(inner.object) : this.pointeeOf(inner.object);
          case 'subscript':
            return this.pointeeOf(inner.object);
          case 'prefix':
            return inner.operator === '*' ? this.pointeeOf(inner.operand) : UNKNOWN;
          default:
            return UNKNOWN;
        }
      }
      /** Where a store through the pointer goes. */
      pointeeOf(pointer) {
        const inner = withoutCasts(pointer);
        switch (inner.kind) {
          case 'name':
            return this.pointeeOfVariable(inner);
          case 'literal':
            return /^0x0*[1-9a-f]/i.test(inner.tokens[inner.from]?.text ?? '') ? SHARED : OWN;
          case 'prefix':
            if (inner.operator === '&') return this.of(inner.operand);
            return inner.operator === '*' ? this.loadedFrom(inner) : this.pointeeOf(inner.operand);
          case 'postfix':
            return this.pointeeOf(inner.operand);
          case 'member':
          case 'subscript':
            return this.loadedFrom(inner);
          case 'binary':
            return this.pointeeOf(inner.operator === ',' ? inner.right : inner.left);
          case 'assignment':
            return this.pointeeOf(inner.operator === '=' ? inner.right : inner.left);
          case 'conditional':
            return merged(
              [inner.then ?? inner.condition, inner.otherwise].map((arm) => this.pointeeOf(arm)),
            );
          case 'statement-expression': {
            const last = inner.body.statements.at(-1);
            return last?.kind === 'expression' ? this.pointeeOf(last.expression) : UNKNOWN;
          }
          case 'call':
            return this.pointeeOfResult(inner);
          default:
            return inner.kind === 'list' ? OWN : UNKNOWN;
        }
      }
      ofVariable(use) {
        const variable = localAt(this.unit, use, use.name);
        if (!variable)
          return this.outerLocal?.(use.name) ? { kind: 'local', name: use.name } : SHARED;
        if (hasSpecifier(variable, 'extern')) return SHARED;
        return hasSpecifier(variable, 'static') ? { kind: 'static' } : OWN;
      }
      pointeeOfVariable(use) {
        if (use.name === 'NULL') return OWN;
        const variable = localAt(this.unit, use, use.name);
        if (variable?.role === 'parameter' && variable.scope?.kind === 'function') {
          return {
            kind: 'argument',
            index: variable.scope.parameters.indexOf(variable.declaration),
          };
        }
        const isArray2 = (variable ?? this.outerLocal?.(use.name))?.declarator.isArray;
        if (isArray2 || (variable && hasSpecifier(variable, 'static'))) return this.ofVariable(use);
        if (!variable) return SHARED;
        if (this.following.has(variable)) return OWN;
        if (this.following.size >= MOST_POINTERS) return UNKNOWN;
        this.following.add(variable);
        const sources = valuesOf(this.unit, variable).map((value) => this.pointeeOf(value));
        this.following.delete(variable);
        return merged(sources);
      }
      /** An array inside the place, or a pointer that is kept there and may lead anywhere. */
      loadedFrom(place3) {
        const holder = this.of(place3);
        const root = withoutParentheses(place3);
        const isStepAlong = root.kind === 'member' && this.isFollowing(withoutCasts(root.object));
        return holder.kind === 'own' && !isStepAlong ? UNKNOWN : holder;
      }
      isFollowing(pointer) {
        const variable = pointer.kind === 'name' && localAt(this.unit, pointer, pointer.name);
        return !!variable && this.following.has(variable);
      }
      /** An accessor gives a part of what it is handed. */
      pointeeOfResult(call) {
        if (looksAllocating(calledName(call))) return OWN;
        const [first] = call.arguments;
        return first ? this.pointeeOf(first) : SHARED;
      }
    };
  },
});

// src/semantics/bodies.ts
function bodyOfFunction(view, { file, unit: written }) {
  const offset = file === view.file ? written.start : Infinity;
  const skipped = incidentalCallsIn(written.tokens);
  const variants = (name) =>
    skipped.has(name) || name === written.name ? [] : view.macros.variants(name, offset);
  const { tokens, hasVariants: hasVariants2 } = expandInPlace(written.tokens, variants);
  const unit = new Unit('function', written, () => tokens);
  const storages = new Storages(unit);
  const lasting = unit.nodes
    .filter(isMutation)
    .filter((each) => storages.of(targetOf(each)).kind !== 'own');
  const purposes = new Purposes(unit, lasting);
  const incidental = /* @__PURE__ */ new Set([...skipped, ...incidentalCallsIn(tokens)]);
  const stepOf = (node) => {
    const span = extentOf(node);
    const isIncidental =
      (node.kind === 'call' && incidental.has(calledName(node))) ||
      isOnWayToAbort(node) ||
      isOnlyForDebugging(file, span);
    return {
      span,
      isOnMainPath:
        isOnMainPath(node) && file.branchAt(span.start) === file.branchAt(written.start),
      purpose: isIncidental ? 'incidental' : purposes.of(node),
    };
  };
  const parts = partsOf(
    unit,
    storages,
    stepOf,
    (node) => isMutation(node) && purposes.isStep(node),
  );
  return {
    view,
    unit,
    file,
    ...parts,
    hasVariants: hasVariants2,
    firstTimeWork: purposes.ofFirstTimeWork,
  };
}
function bodyOfPiece({ view, unit: outer }, piece) {
  const inForce = variantsIn(view, outer, firstToken(piece).start);
  const variants = (name) => (outer.define?.parameters?.includes(name) ? [] : inForce(name));
  const { tokens, hasVariants: hasVariants2 } = expandInPlace(tokensOf(piece), variants);
  const unit = new Unit('function', spanOf(piece), () => [...OPENING, ...tokens, ...CLOSING]);
  const storages = new Storages(unit, (name) => {
    const variable = localAt(outer, piece, name);
    return variable?.role === 'local' || variable?.role === 'parameter' ? variable : void 0;
  });
  const stepOf = (node) => ({
    span: extentOf(node),
    isOnMainPath: true,
    purpose: isOnWayToAbort(node) ? 'incidental' : 'main',
  });
  const parts = partsOf(unit, storages, stepOf, () => true);
  return {
    view,
    unit,
    file: view.file,
    ...parts,
    hasVariants: hasVariants2,
    firstTimeWork: 'main',
  };
}
function partsOf(unit, storages, stepOf, isStep) {
  const writes = [];
  const calls = [];
  let isOpaque = unit.statements[0]?.kind !== 'function';
  const addWrite = (node, target, steps) => {
    const storage = storages.of(target);
    if (storage.kind === 'own') return;
    writes.push({
      ...stepOf(node),
      action: steps() ? 'step' : 'store',
      storage,
      name: lastNameOf(target),
    });
  };
  for (const node of unit.statements.flatMap(evaluatedNodes)) {
    if (isMutation(node)) addWrite(node, targetOf(node), () => isStep(node));
    else if (node.kind === 'call' && !isUnevaluated(node)) {
      calls.push({
        ...stepOf(node),
        ...calleeOf(unit, node),
        pointees: node.arguments.map((each) => storages.pointeeOf(each)),
      });
    } else if (node.kind === 'asm') {
      for (const { operand, mode } of outputsOf(node)) addWrite(node, operand, () => mode === '+');
    }
    isOpaque ||= isUnreadable(node);
  }
  return { writes, calls, isOpaque };
}
function calleeOf(unit, call) {
  const name = calledName(call);
  const role = localAt(unit, call, name)?.role;
  const isIndirect =
    withoutParentheses(call.callee).kind !== 'name' || role === 'local' || role === 'parameter';
  const tested = conditionsOver(call)
    .flatMap(tokensOf)
    .map(({ text }) => text);
  return { name: calleeName(call) ?? name, isIndirect, tested };
}
function isUnreadable(node) {
  if (node.kind === 'name') return EVER_CHANGING.test(node.name);
  return node.kind === 'opaque'
    ? !isEmpty(node)
    : node.kind === 'asm' || node.kind === 'macro-loop';
}
function outputsOf({ operands, tokens }) {
  return operands
    .map((operand) => ({ operand, mode: tokenAt(tokens, operand.from - 2).text.charAt(1) }))
    .filter(({ mode }) => mode === '=' || mode === '+');
}
function extentOf(node) {
  const widened2 = (span, { start, end }) => ({
    start: Math.min(span.start, start),
    end: Math.max(span.end, end),
  });
  return tokensOf(node).reduce(widened2, spanOf(node));
}
function isOnlyForDebugging(file, { start }) {
  return enclosingBranches(file.branchAt(start)).some(({ opener }) =>
    looksLikeDebugSwitch(spell(opener.tokens)),
  );
}
var OPENING, CLOSING, EVER_CHANGING;
var init_bodies = __esm({
  'src/semantics/bodies.ts'() {
    'use strict';
    init_directives();
    init_effects();
    init_lexer();
    init_scope();
    init_token();
    init_tree();
    init_unit();
    init_calls();
    init_access();
    init_exits();
    init_expanded();
    init_guesses();
    init_purposes();
    init_storage();
    [OPENING, CLOSING] = [lex('void piece(void) {'), lex('; }')];
    EVER_CHANGING = /^__(COUNTER|LINE)__$/;
  },
});

// src/semantics/definitions.ts
function definitionsInView(view, name) {
  const known = knownInView(view);
  let found = known.get(name);
  if (!found) {
    found = view.files.flatMap((file) => definitionsIn(file, name, true));
    known.set(name, found);
  }
  return found;
}
function definitionsElsewhere(view, name) {
  const { repository } = view;
  const paths = repository.pathsDeclaring(name).filter((path) => path.endsWith('.c'));
  if (paths.length > MOST_FILES) return [];
  return repository
    .filesAt(paths.filter((path) => path !== view.file.path))
    .flatMap((file) => definitionsIn(file, name, false));
}
function definitionsIn(file, name, mayBeStatic) {
  const startsBody = (offset) => {
    HEAD.lastIndex = offset + name.length;
    return HEAD.test(file.text);
  };
  if (!occurrencesIn(file, name).some(startsBody)) return [];
  const declarations = topLevelDeclarations(file, name);
  if (!mayBeStatic && declarations.some((each) => hasSpecifier(each, 'static'))) return [];
  return declarations.flatMap(({ declaration }) => {
    const isDefinition = declaration.parent?.kind === 'function';
    const unit = isDefinition && file.unitAt(firstToken(declaration).start);
    return unit ? [{ file, unit }] : [];
  });
}
var MOST_FILES, HEAD, knownInView;
var init_definitions = __esm({
  'src/semantics/definitions.ts'() {
    'use strict';
    init_memo();
    init_scope();
    init_tree();
    init_word_index();
    MOST_FILES = 12;
    HEAD = /\s*\([^;{}]*\{/y;
    knownInView = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/semantics/changes.ts
function changesOf(site, node) {
  const body = bodyOfPiece(site, node);
  const result = { changes: [], unknownCalls: [], bodies: [] };
  const frames = [
    { body, origin: void 0, pointees: [], purpose: 'main', isCertain: true, calls: [] },
  ];
  for (const frame of frames) {
    result.bodies.push(frame.body);
    for (const write of frame.body.writes) result.changes.push(changeOf(frame, write));
    for (const call of frame.body.calls) {
      const isRecursive2 = frame.calls.includes(call.name);
      if (isRecursive2) continue;
      if (call.purpose === 'incidental') {
        result.changes.push(changeOf(frame, { ...call, action: 'store', storage: SHARED }));
        continue;
      }
      const hasBudget = frame.calls.length < DEEPEST_CALL && frames.length <= MOST_BODIES;
      const callee = resolve(frame.body.view, call, hasBudget);
      if (Array.isArray(callee))
        frames.push(...callee.map((each) => enter(frame, call, each, callee)));
      else if (!callee) result.unknownCalls.push({ name: call.name, calls: frame.calls });
      else if (callee.action) {
        const storage =
          callee.target === void 0 ? SHARED : (call.pointees[callee.target] ?? UNKNOWN);
        const change = changeOf(frame, { ...call, action: callee.action, storage });
        result.changes.push({ ...change, calls: frame.origin ? frame.calls : [call.name] });
      }
    }
  }
  return { ...result, changes: result.changes.filter(({ storage }) => storage.kind !== 'own') };
}
function resolve(view, { name, isIndirect }, hasBudget) {
  if (isIndirect) return void 0;
  const library = libraryFunction(name);
  if (!hasBudget || (library && !library.action)) return library;
  const inView = definitionsInView(view, name);
  if (inView.length === 0 && library) return library;
  try {
    const bodies =
      inView.length > 0
        ? inView.map((definition) => bodyInView(view, definition))
        : definitionsElsewhere(view, name).map((definition) => bodyElsewhere(view, definition));
    return bodies.length > 0 ? bodies : void 0;
  } catch (error) {
    if (error instanceof LimitError) return void 0;
    throw error;
  }
}
function bodyInView(view, definition) {
  const known = knownBodies(view);
  const body = known.get(definition.unit) ?? bodyOfFunction(view, definition);
  known.set(definition.unit, body);
  return body;
}
function bodyElsewhere({ repository }, definition) {
  return bodyInView(repository.viewOf(definition.file), definition);
}
function enter(caller, call, body, variants) {
  const setsWhatWasTested = body.writes.some(
    ({ action, name }) => action === 'store' && call.tested.includes(name),
  );
  const purpose = setsWhatWasTested ? caller.body.firstTimeWork : call.purpose;
  const hasIdleVariant = variants.some(({ writes, calls }) => writes.length + calls.length === 0);
  return {
    body,
    origin: caller.origin ?? call.span,
    pointees: call.pointees.map((pointee2) => asSeenFromTop(caller, pointee2)),
    purpose: lesser(caller.purpose, purpose),
    isCertain: caller.isCertain && call.isOnMainPath && !hasIdleVariant,
    calls: [...caller.calls, call.name],
  };
}
function changeOf(frame, { action, storage, span, purpose, isOnMainPath: isOnMainPath2 }) {
  return {
    action,
    storage: asSeenFromTop(frame, storage),
    purpose: lesser(frame.purpose, purpose),
    isCertain: frame.isCertain && isOnMainPath2,
    origin: frame.origin ?? span,
    calls: frame.calls,
    at: { file: frame.body.file, span },
  };
}
function asSeenFromTop({ pointees }, storage) {
  return storage.kind === 'argument' ? (pointees[storage.index] ?? OWN) : storage;
}
function lesser(a, b) {
  return a === 'main' || b === 'incidental' ? b : a;
}
var DEEPEST_CALL, MOST_BODIES, knownBodies;
var init_changes = __esm({
  'src/semantics/changes.ts'() {
    'use strict';
    init_limits();
    init_memo();
    init_bodies();
    init_definitions();
    init_library();
    init_storage();
    DEEPEST_CALL = 4;
    MOST_BODIES = 24;
    knownBodies = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/rules/macro/shared/side-effects.ts
function mayHaveEffect(call, { tokens, from, to }) {
  if (call.unit.kind === 'declaration') return false;
  const mayAct = (token, next, depth) => {
    const { kind, text } = token;
    if (kind !== 'identifier') return text === '++' || text === '--' || ASSIGNMENTS.has(text);
    if (next.text === '(') return true;
    if (depth >= DEEPEST_ALIAS) return false;
    return call.view.macros
      .variants(text, call.span.start)
      .some(({ body }) => body.some((each, at) => mayAct(each, tokenAt(body, at + 1), depth + 1)));
  };
  for (let index = from; index < to; index++) {
    if (mayAct(tokenAt(tokens, index), tokenAt(tokens, index + 1), 0)) return true;
  }
  return false;
}
function changesBy(call, argument) {
  const known = knownChanges(call);
  const changes =
    known.get(argument) ??
    changesOf(call, argument).changes.filter(
      ({ purpose, storage, action }) =>
        purpose !== 'incidental' &&
        storage.kind !== 'unknown' &&
        action !== 'sample' &&
        action !== 'exit',
    );
  known.set(argument, changes);
  return changes;
}
function sourceOf({ origin }, argument) {
  const startsThere = (node) =>
    (node.kind === 'call' || node.kind === 'name') && firstToken(node).start === origin.start;
  return evaluatedNodes(argument).find(startsThere) ?? argument;
}
function isInBody({ at, origin }) {
  return at.span !== origin;
}
function codeOf({ at }) {
  return quote(spell(at.file.tokensIn(at.span)));
}
function citationOf(change) {
  if (!isInBody(change)) return [];
  const [callee = '', ...others] = change.calls.map(quote);
  const route = others.length > 0 ? `, through ${listOf(others)},` : '';
  const { file, span } = change.at;
  const code = file.slice(file.lineSpan(file.lineOf(span.start))).trim();
  return [{ label: `${callee}${route} has its effect`, at: change.at, code }];
}
var DEEPEST_ALIAS, knownChanges;
var init_side_effects = __esm({
  'src/rules/macro/shared/side-effects.ts'() {
    'use strict';
    init_effects();
    init_memo();
    init_operators();
    init_token();
    init_tree();
    init_changes();
    init_wording();
    DEEPEST_ALIAS = 3;
    knownChanges = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/rules/macro/shared/defects.ts
function defectOf(define, flaw, side) {
  const home = (flaw === 'reuse') === (side === 'call');
  return { key: `${define.file.path}:${define.start}:${flaw}`, home };
}
function* flawReport(macro, flaw, check, report2) {
  const { define } = macro;
  const defect = defectOf(define, flaw, 'definition');
  const broken = firstBrokenCall(macro, check, defect);
  if (!broken && macro.isLocal) return;
  yield { identity: macro.name, ...report2, span: define, defect, ...broken };
}
function breaksCall(macro, flaw, check) {
  return firstBrokenCall(macro, check, defectOf(macro.define, flaw, 'definition')) !== void 0;
}
function firstBrokenCall(macro, check, defect) {
  for (const { call, certain } of macro.uses) {
    const broken = certain && call && check(call).find((each) => each.defect?.key === defect.key);
    if (!broken) continue;
    const { file } = call.view;
    const cited = {
      label: broken.message,
      at: { file, span: broken.span },
    };
    const expansions = broken.exhibits?.filter((exhibit) => !exhibit.at) ?? [];
    return { level: broken.level ?? 'error', exhibits: [cited, ...expansions] };
  }
  return void 0;
}
var init_defects = __esm({
  'src/rules/macro/shared/defects.ts'() {
    'use strict';
  },
});

// src/rules/macro/shared/verdict.ts
function judge(expansions, test) {
  const results = expansions.map((expansion) => ({ expansion, proof: test(expansion) }));
  const broken = results.find(({ proof }) => proof !== void 0);
  if (broken?.proof === void 0) return void 0;
  const sound = results.filter(({ proof }) => proof === void 0).map(({ expansion }) => expansion);
  const differences2 = sound.map(({ choices }) =>
    broken.expansion.choices.filter((each) =>
      choices.some((other) => other.name === each.name && other !== each),
    ),
  );
  const variant = differences2.sort((a, b) => a.length - b.length)[0]?.[0];
  return { proof: broken.proof, expansion: broken.expansion, variant };
}
function callReport(call, { expansion, variant }, { culprit, flaw, ...finding }) {
  const called = expansion.choices.find(({ name }) => name === call.name) ?? call.define;
  const atFault = culprit ?? variant ?? called;
  return {
    span: call.span,
    ...finding,
    ...(variant && { level: 'warning', message: `${finding.message} ${whenIs(variant)}` }),
    exhibits: [...(finding.exhibits ?? shown(call, called, expansion)), ...definitionOf(atFault)],
    defect: flaw && defectOf(atFault, flaw, 'call'),
  };
}
function whenIs(variant) {
  const { branch, file, name } = variant;
  const isConditional3 = branch && !isUnconditional(variant);
  const where = isConditional3 ? `under ${describeBranch(branch)}` : `in ${quote(file.path)}`;
  return `That is with ${quote(name)} as defined ${where}.`;
}
function shown(call, called, expansion) {
  if (isStandard(called)) return [];
  const firstStep = () =>
    spell(expand(tokensOf(call.node), (name) => (name === called.name ? called : void 0)));
  const code = expansion.text.length <= LONGEST_EXHIBIT ? expansion.text : firstStep();
  return [codeExhibit('It expands to', code)];
}
function codeExhibit(label, code) {
  return {
    label,
    code: code.length > LONGEST_EXHIBIT ? `${code.slice(0, LONGEST_EXHIBIT)} \u2026` : code,
  };
}
function definitionOf(define) {
  if (isStandard(define)) return [];
  return [{ label: `${quote(define.name)} is defined`, at: { file: define.file, span: define } }];
}
function callRule(id, summary, check, level = 'error') {
  return {
    id,
    family: 'macro-call',
    summary,
    level,
    *check({ view }) {
      const reported = /* @__PURE__ */ new Set();
      for (const call of macroCallsIn(view)) {
        for (const report2 of check(call)) {
          const key = report2.identity ?? `${report2.span.start}`;
          if (!reported.has(key)) yield { ...report2, identity: void 0 };
          reported.add(key);
        }
      }
    },
  };
}
var LONGEST_EXHIBIT;
var init_verdict = __esm({
  'src/rules/macro/shared/verdict.ts'() {
    'use strict';
    init_directives();
    init_token();
    init_tree();
    init_calls();
    init_expander();
    init_standard();
    init_events();
    init_wording();
    init_defects();
    LONGEST_EXHIBIT = 400;
  },
});

// src/rules/macro/double-evaluation.ts
function findRepeatedEffects(call) {
  return call.arguments.flatMap((argument, index) => {
    if (!mayHaveEffect(call, argument)) return [];
    const profile = call.profile.arguments[index];
    if (!profile || profile.roles.has('statement')) return [];
    if (NAMES_A_SOURCE.test(call.define.parameters?.[index] ?? '')) return [];
    const isSuspect =
      mutationsIn(argument).length > 0 ||
      (profile.most > 1 &&
        (callsIn(argument).some((inner) => isRecursive(call, inner)) ||
          changesBy(call, argument).some(addsUp)));
    return isSuspect ? reportOn(call, argument, index) : [];
  });
}
function isRecursive({ unit }, node) {
  return node.kind === 'call' && unit.kind === 'function' && calleeName(node) === unit.name;
}
function addsUp({ action, purpose, isCertain, calls: [callee = ''] }) {
  if (purpose !== 'main' || action === 'store') return false;
  if (isCertain) return true;
  return (action === 'step' || action === 'input') && !looksLikeInquiry(callee);
}
function isProved({ isCertain, calls: [callee = ''] }) {
  return isCertain || guessFromName(callee) === 'advances';
}
function reportOn(call, argument, index) {
  const verdict = judge(call.expansions(), (each) => repeatIn(call, each, index));
  if (!verdict) return [];
  const { effect, count, change } = verdict.proof;
  const report2 = callReport(call, verdict, {
    level: isMutation(effect) || (change && isProved(change)) ? 'error' : 'warning',
    message: `${quote(call.name)} ${howOften(call, argument, count)}, so ${consequence(verdict.proof)}.`,
    identity: `${firstToken(effect).start}`,
    flaw: 'reuse',
    rewrite: hoist(call, argument),
  });
  return [
    { ...report2, exhibits: [...(change ? citationOf(change) : []), ...(report2.exhibits ?? [])] },
  ];
}
function howOften({ define }, argument, count) {
  if (isStandard(define)) return `may evaluate ${quote(argument)} more than once`;
  if (count === Infinity) return `evaluates ${quote(argument)} on every turn of its loop`;
  return `evaluates ${quote(argument)} ${count > 2 ? 'up to ' : ''}${times(count)}`;
}
function consequence({ effect, change }) {
  if (effect.kind !== 'call') return `${quote(effect)} takes effect each time`;
  if (!change) return 'the work of this recursion multiplies at every level';
  return isInBody(change)
    ? `${quote(effect.callee)} is called again and repeats ${codeOf(change)}`
    : `${quote(effect.callee)} is called again, with its side effects`;
}
function repeatIn(call, expansion, index) {
  for (const copies of copiesOfEffects(expansion, index)) {
    const effect = copies[0];
    if (isMutation(effect) && copies.some(isLoopBound)) return { effect, count: Infinity };
    if (copies.some(isInLoop)) continue;
    const count = countEvaluations(expansion.statements, (node) => copies.includes(node));
    if (count < 2) continue;
    if (effect.kind !== 'call') return { effect, count };
    const changes = changesBy(call, call.arguments[index]).filter(
      (each) => each.calls[0] === calleeName(effect) && addsUp(each),
    );
    const change = changes.find(({ isCertain }) => isCertain) ?? changes[0];
    if (change || isRecursive(call, effect)) return { effect, count, change };
  }
  return void 0;
}
function copiesOfEffects(expansion, argument) {
  const calls = expansion.nodes.filter(
    (node) => node.kind === 'call' && originOf(lastToken(node)).argument === argument,
  );
  const copies = /* @__PURE__ */ new Map();
  for (const node of [...expansion.nodes.filter(isMutation), ...calls]) {
    const mark = originOf(tokenAt(node.tokens, markIndex(node)));
    const isOwnBlock = (outer) => outer.kind === 'block' && argumentAt(outer) === argument;
    if (mark.argument === argument && !ancestorsOf(node).some(isOwnBlock))
      addTo(copies, mark.id, node);
  }
  return copies.values();
}
function markIndex(effect) {
  if (effect.kind === 'assignment') return effect.left.to;
  return effect.kind === 'postfix' ? effect.to - 1 : effect.from;
}
var NAMES_A_SOURCE, doubleEvaluation;
var init_double_evaluation = __esm({
  'src/rules/macro/double-evaluation.ts'() {
    'use strict';
    init_effects();
    init_memo();
    init_token();
    init_tree();
    init_evaluations();
    init_expanded_token();
    init_expansion();
    init_loops();
    init_standard();
    init_guesses();
    init_wording();
    init_hoist();
    init_side_effects();
    init_verdict();
    NAMES_A_SOURCE = /^(get|read|fetch|next)_/i;
    doubleEvaluation = callRule(
      'double-evaluation',
      'An argument with a side effect that the macro evaluates more than once',
      findRepeatedEffects,
    );
  },
});

// src/rules/macro/shared/base.ts
function beforeChange({ base, view }, macro) {
  if (!base) return void 0;
  const now = definesOf(view.file, macro.name);
  const before = definesOf(base, macro.name);
  const define = before.length === now.length ? before[now.indexOf(macro.define)] : void 0;
  const unit = define && base.unitAt(define.start);
  return unit && new Macro(view.ofVersion(base), unit, define);
}
var init_base = __esm({
  'src/rules/macro/shared/base.ts'() {
    'use strict';
    init_events();
    init_macro();
  },
});

// src/rules/macro/shared/editing.ts
function aligned({ file }, edits) {
  const offsets = edits
    .flatMap(({ start: start2, end: end2 }) => [start2, end2])
    .sort((a, b) => a - b);
  const { start } = file.lineSpan(file.lineOf(offsets[0] ?? 0));
  const { end } = file.lineSpan(file.lineOf(offsets.at(-1) ?? 0));
  const relative = edits.map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  const text = applyEdits(file.slice({ start, end }), relative).replaceAll('\r\n', '\n');
  return [{ start, end, text: realignBackslashes(file, { start, end }, text) }];
}
function withoutFinalSemicolons({ body }) {
  const last = body.findLastIndex((token) => token.text !== ';');
  return body.slice(last + 1).map((semicolon, index) => {
    const previous = tokenAt(body, last + index);
    const hasOnlySpaceBefore = semicolon.start - previous.end <= 1;
    return replace(
      { start: hasOnlySpaceBefore ? previous.end : semicolon.start, end: semicolon.end },
      '',
    );
  });
}
function wrapped(define, statements, wrapper) {
  const [first] = statements;
  const last = statements.at(-1);
  if (!first || !last) return [];
  const { body } = define;
  const open = tokenAt(body, 0);
  const close = lastToken(last);
  const strays = body
    .filter((token) => token.start >= close.end)
    .map((token) => replace(token, ''));
  if (first === last && first.kind === 'block') {
    const gap = open.start === define.headEnd ? ' ' : '';
    return [insert(open.start, `${gap}do `), insert(close.end, ' while (0)'), ...strays];
  }
  const semicolon = close.text === ';' || endsInBlock(last) ? '' : ';';
  if (!body.some((token) => token.indent >= 0)) {
    const { before, after } = WRAPPERS2[wrapper];
    return [
      insert(open.start, `${before} `),
      insert(close.end, `${semicolon} ${after}`),
      ...strays,
    ];
  }
  return [...wrappedOnOwnLines(define, close, semicolon, wrapper), ...strays];
}
function endsInBlock(statement) {
  const last = tailOf(statement).at(-1);
  return last?.kind === 'block';
}
function wrappedOnOwnLines(define, close, semicolon, wrapper) {
  const { before, after } = WRAPPERS2[wrapper];
  const { file, body } = define;
  const open = tokenAt(body, 0);
  const lineStarts = body.filter((token) => token.indent >= 0 && token.start <= close.start);
  const step = indentUnitOf(file);
  const outer = open.indent >= 0 ? file.indentationAt(open.start) : step;
  const shallowest = lineStarts.reduce(
    (a, b) => (b.indent < a.indent ? b : a),
    lineStarts[0] ?? open,
  );
  const base = open.indent >= 0 ? outer : file.indentationAt(shallowest.start);
  const edits = [];
  if (open.indent >= 0) {
    edits.push(
      insert(
        open.start,
        `${before} \\
${outer}${step}`,
      ),
    );
  } else {
    const gap = /^\s*$/.test(file.slice({ start: define.headEnd, end: open.start }));
    const space = { start: gap ? define.headEnd : open.start, end: open.start };
    edits.push(
      replace(
        space,
        ` \\
${outer}${before} \\
${outer}${step}`,
      ),
    );
  }
  for (let line = file.lineOf(open.start) + 1; line <= file.lineOf(close.start); line++) {
    const { start } = file.lineSpan(line);
    const indentation = file.indentationAt(start);
    const isInsideToken = body.some((token) => token.start < start && start < token.end);
    if (isInsideToken || /^\s*\\?$/.test(file.slice(file.lineSpan(line)))) continue;
    const deeper = indentation.startsWith(base) ? indentation.slice(base.length) : '';
    edits.push(replace({ start, end: start + indentation.length }, outer + step + deeper));
  }
  return [
    ...edits,
    insert(
      close.end,
      `${semicolon} \\
${outer}${after}`,
    ),
  ];
}
var WRAPPERS2;
var init_editing = __esm({
  'src/rules/macro/shared/editing.ts'() {
    'use strict';
    init_flow();
    init_layout();
    init_span();
    init_token();
    init_tree();
    WRAPPERS2 = {
      'do-while': { before: 'do {', after: '} while (0)' },
      braces: { before: '{', after: '}' },
    };
  },
});

// src/proof/pasted-names.ts
function pastingUses(view, name) {
  const { repository } = view;
  return partsOf2(name).flatMap((part) => {
    const paths = repository.pathsMentioning([part.word]);
    const isRare = paths.length <= MOST_FILES2[part.isStem ? 'stem' : 'word'];
    const near = new Set(view.files.map(({ path }) => path));
    const others = paths.filter((path) => path !== view.file.path && (isRare || near.has(path)));
    return [view.file, ...repository.filesAt(others)].flatMap((file) => {
      const offsets = pastedOccurrences(file, part);
      if (offsets.length === 0) return [];
      const own = file === view.file ? view : repository.viewOf(file);
      return offsets.flatMap((offset) => useAt(own, offset));
    });
  });
}
function partsOf2(name) {
  return [...name.matchAll(JOINT)].flatMap(({ index }) => {
    const [head, tail] = [name.slice(0, index), name.slice(index)];
    const isArgument = (before, after) => /[(,][\s\\]*$/.test(before) && /^[\s\\]*[,)]/.test(after);
    const nextArgument = (after) => /^\s*,\s*(\w+)/.exec(after)?.[1];
    const parts = [
      {
        word: head,
        isStem: head.endsWith('_'),
        isPasted: (before, after) =>
          /^[\s\\]*##/.test(after) ||
          (isArgument(before, after) &&
            (head.endsWith('_') || nextArgument(after) === tail.replace(/^_/, ''))),
      },
      {
        word: tail,
        isStem: tail.startsWith('_'),
        isPasted: (before, after) =>
          /##[\s\\]*$/.test(before) || (tail.startsWith('_') && isArgument(before, after)),
      },
    ];
    return parts.filter(({ word }) => /^_*[A-Za-z]/.test(word));
  });
}
function pastedOccurrences(file, { word, isPasted: isPasted3 }) {
  return occurrencesIn(file, word).filter((start) => {
    const end = start + word.length;
    const before = file.text.slice(Math.max(0, start - LOOK_AROUND), start);
    return isPasted3(before, file.text.slice(end, end + LOOK_AROUND));
  });
}
function useAt(view, offset) {
  const unit = view.file.unitAt(offset);
  if (!unit) return [];
  const { tokens } = unit;
  const token = tokenAt(
    tokens,
    firstIndexWhere(tokens, ({ end }) => end > offset),
  );
  const isParameter = unit.define?.parameters?.includes(token.text) ?? false;
  if (token.start > offset || isParameter) return [];
  return [{ view, unit, token, call: void 0, certain: false, through: [] }];
}
var JOINT, MOST_FILES2, LOOK_AROUND;
var init_pasted_names = __esm({
  'src/proof/pasted-names.ts'() {
    'use strict';
    init_span();
    init_token();
    init_word_index();
    JOINT = /(?<=[^_])(?=_)|(?<=_)(?=[^_])|(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)/g;
    MOST_FILES2 = { stem: 50, word: 8 };
    LOOK_AROUND = 80;
  },
});

// src/proof/reach.ts
function reachOf(view, define) {
  const reach = knownReaches(view).get(define) ?? search(view, define);
  knownReaches(view).set(define, reach);
  return reach;
}
function search(view, define) {
  const direct = searchUses(view, define);
  const indirect = searchIndirectUses(define, direct.uses);
  const spelled = [...direct.uses, ...indirect.uses];
  const macros = /* @__PURE__ */ new Map([[define, view]]);
  for (const use of spelled) if (use.unit.define) macros.set(use.unit.define, use.view);
  const pasting = [...macros]
    .slice(0, MOST_PASTED_NAMES)
    .flatMap(([{ name }, home]) => pastingUses(home, name));
  const pasted = searchIndirectUses(define, pasting);
  const searches = [direct, indirect, pasted];
  return {
    uses: [...spelled, ...pasting, ...pasted.uses],
    macros,
    views: [...new Set(searches.flatMap(({ views }) => views))],
    foreign: [.../* @__PURE__ */ new Set([...direct.foreign, ...indirect.foreign])],
    isPartial: searches.some(({ unsearched }) => unsearched > 0),
  };
}
var MOST_PASTED_NAMES, knownReaches;
var init_reach = __esm({
  'src/proof/reach.ts'() {
    'use strict';
    init_memo();
    init_uses();
    init_pasted_names();
    MOST_PASTED_NAMES = 16;
    knownReaches = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/semantics/arithmetic.ts
function arithmeticTypeOf(expression, typeOfName) {
  const typeOf4 = (operand) => arithmeticTypeOf(operand, typeOfName);
  const inner = withoutParentheses(expression);
  switch (inner.kind) {
    case 'name':
      return promoted(typeOfName(inner.name));
    case 'literal':
      return /^(\d{1,9}|0x[\da-f]{1,7}|'\\?.')$/i.test(textOf(inner)) ? 'int' : void 0;
    case 'prefix':
      if (inner.operator === '!') return 'int';
      return /^[-+~]$/.test(inner.operator) ? typeOf4(inner.operand) : void 0;
    case 'conditional':
      return common(typeOf4(inner.then ?? inner.condition), typeOf4(inner.otherwise));
    case 'binary':
      if (COMPARISONS.has(inner.operator) || /^(&&|\|\|)$/.test(inner.operator)) return 'int';
      if (/^(<<|>>)$/.test(inner.operator)) return typeOf4(inner.left);
      return inner.operator === ',' ? void 0 : common(typeOf4(inner.left), typeOf4(inner.right));
    default:
      return void 0;
  }
}
function promoted(type) {
  return /char|short|_Bool|bool/.test(type ?? '') ? 'int' : type;
}
function common(a, b) {
  if (a === b || b === 'int') return a;
  return a === 'int' ? b : void 0;
}
var init_arithmetic = __esm({
  'src/semantics/arithmetic.ts'() {
    'use strict';
    init_operators();
    init_tree();
  },
});

// src/semantics/effects.ts
var init_effects2 = __esm({
  'src/semantics/effects.ts'() {
    'use strict';
    init_effects();
    init_keywords();
    init_changes();
    init_guesses();
    init_types();
  },
});

// src/semantics/interference.ts
function mayBeMacro(view, call) {
  const name = calledName(call);
  return isUpperCase(name) || view.macros.isDefined(name);
}
var init_interference = __esm({
  'src/semantics/interference.ts'() {
    'use strict';
    init_effects();
    init_keywords();
    init_tree();
    init_access();
    init_effects2();
    init_guesses();
  },
});

// src/rules/macro/shared/names.ts
function freeNames(macro, among) {
  return macro.body.nodesOf('name').filter((node) => {
    if (!among(node.name) || node.name.includes('#') || node.name.startsWith('__VA_')) return false;
    const role = roleOf(node);
    if (role !== 'value' && role !== 'operand') return false;
    return !localAt(macro.body, node, node.name) && !macro.knows(node.name);
  });
}
function freshName(macro, name) {
  let fresh = `${name}_`;
  for (let suffix = 2; macro.view.mentions(fresh); suffix++) fresh = `${name}${suffix}_`;
  return fresh;
}
var init_names = __esm({
  'src/rules/macro/shared/names.ts'() {
    'use strict';
    init_scope();
    init_roles();
  },
});

// src/rules/macro/shared/parameters.ts
function isValueParameter(macro, parameter) {
  const { roles, pasted, stringified, most } = macro.profile.arguments[parameter.index] ?? {};
  if (!roles || pasted || roles.has('name') || (stringified && most === 0)) return false;
  if (isNameInBody(macro, parameter) || isUsedAsType(parameter) || isOperator(macro, parameter))
    return false;
  return macro.calls.every((call) => {
    const argument = call.arguments[parameter.index];
    return argument !== void 0 && isValue(argument);
  });
}
function isOperator({ define }, { name, uses: uses2 }) {
  const followsParameter = ({ parent }) =>
    parent?.kind === 'cast' && define.parameterIndex(firstToken(parent.type)) >= 0;
  return OPERATOR_LIKE.test(name) && uses2.some(followsParameter);
}
function isNameInBody({ body }, { name, uses: uses2 }) {
  const mentions3 = body.tokens.filter((token) => token.text === name);
  return mentions3.length > uses2.length || uses2.some((use) => roleOf(use) === 'name');
}
function isUsedAsType({ name, uses: uses2 }) {
  return uses2.some((use) => {
    const { parent, tokens, to } = use;
    if (parent?.from !== use.from) return false;
    if (parent.kind === 'subscript') return TYPE_LIKE.test(name);
    if (parent.kind !== 'binary' || parent.operator !== '*') return false;
    const isLopsided = tokens[to]?.spaced === true && tokens[to + 1]?.spaced === false;
    return TYPE_LIKE.test(name) || (isLopsided && parent.parent?.kind === 'call');
  });
}
var TYPE_LIKE, OPERATOR_LIKE;
var init_parameters = __esm({
  'src/rules/macro/shared/parameters.ts'() {
    'use strict';
    init_tree();
    init_roles();
    init_shape();
    TYPE_LIKE = /^_*(T\d?|Tp|ty|ctype|\w*[tT]ype\d?|\w*TYPE\d?|\w+_t)_*$/;
    OPERATOR_LIKE = /^_*(op\d?|oper|operator|cmp|rel)_*$/i;
  },
});

// src/rules/macro/shared/inline-function.ts
function needsNoMacro(macro) {
  const { define, body, profile } = macro;
  if (!define.parameters || define.variadic) return false;
  if (macro.shape !== 'expression' && macro.shape !== 'statements') return false;
  if (define.body.some(({ text }) => /^(##?|__(LINE|FILE|func|FUNCTION|COUNTER)__)$/.test(text)))
    return false;
  if (profile.declares || escapingJumps(body.statements).length > 0) return false;
  const isPlainValue = (parameter) => {
    const { assigned, stringified, roles } = profile.arguments[parameter.index] ?? {};
    const isMeasured2 = parameter.uses.some((use) => ancestorsOf(use).some(isUnevaluated));
    const isAddressed = parameter.uses.some((use) => {
      const { parent } = withParentheses(use);
      return parent?.kind === 'prefix' && parent.operator === '&';
    });
    const isCode = roles?.has('statement') || roles?.has('text');
    return (
      !assigned &&
      !stringified &&
      !isMeasured2 &&
      !isAddressed &&
      !isCode &&
      isValueParameter(macro, parameter)
    );
  };
  return (
    macro.parameters.every(isPlainValue) &&
    freeNames(macro, (name) => /[a-z]/.test(name)).length === 0 &&
    macro.uses.every(isAtRunTime)
  );
}
function isOnlyUsedAtRunTime(macro) {
  const { file } = macro.define;
  const isInCondition = directivesMentioning(file, macro.name).some(
    (each) => each.isConditional && each.tokens.some(({ text }) => text === macro.name),
  );
  return (
    !file.isHeader &&
    !isInCondition &&
    macro.uses.every((use) => use.unit.kind === 'function' && isAtRunTime(use))
  );
}
function isAtRunTime({ call, unit }) {
  if (!call || unit.kind === 'declaration' || isAssigned(call.node)) return false;
  return !ancestorsOf(call.node).some((outer) => {
    if (outer.kind === 'declarator') return outer.isArray;
    if (outer.kind === 'declaration')
      return outer.enumerators.length > 0 || outer.specifiers.some(({ text }) => text === 'static');
    return outer.kind === 'case' || isUnevaluated(outer);
  });
}
function asInlineFunction(macro) {
  const { define, body, name } = macro;
  const { file } = define;
  const expression = soleExpression(body.statements);
  const isSelfContained = body
    .nodesOf('name')
    .every((use) => define.parameters?.includes(use.name));
  if (!expression || !isSelfContained || file.commentsIn(define).length > 0) return void 0;
  const isInsideItem = overlapping(file.items, define).length > 0;
  if (isInsideItem || !needsNoMacro(macro) || !isOnlyUsedAtRunTime(macro)) return void 0;
  if (!isOnlyCalledPlainly(macro, expression)) return void 0;
  const types = new Map(macro.parameters.map((each) => [each.name, typeOfArguments(macro, each)]));
  const result = arithmeticTypeOf(expression, (parameter) => types.get(parameter));
  if (!result || [...types.values()].includes(void 0)) return void 0;
  const list = [...types].map(([parameter, type]) => `${type} ${parameter}`).join(', ');
  const head = `static ${dialectOf(file).inline ?? 'inline'} ${result} ${name}(${list || 'void'})`;
  const value = textOf(withoutParentheses(expression));
  const text = `${head}
{
${indentUnitOf(file)}return ${value};
}`;
  const caveat = 'A later call with arguments of another type will have them converted.';
  return { edits: [replace(define, text)], safe: false, caveat };
}
function isOnlyCalledPlainly(macro, expression) {
  const { view, define, name } = macro;
  const isInMacroCall = ({ node }) =>
    ancestorsOf(node).some((outer) => outer.kind === 'call' && mayBeMacro(view, outer));
  const regroups = ({ node }) => bindingOn(node) > precedenceOf(expression);
  return (
    define.body.at(-1)?.text !== ';' &&
    directivesMentioning(view.file, name).length === 1 &&
    !view.headers.some(({ file }) => mentions(file, name)) &&
    !macro.calls.some((call) => isInMacroCall(call) || regroups(call)) &&
    reachOf(view, define).uses.length === macro.calls.length
  );
}
function typeOfArguments(macro, { index, uses: uses2 }) {
  const isAlwaysRead = uses2.some((use) => isOutsideBranches(use));
  const types = macro.calls.map((call) => {
    const argument = call.arguments[index];
    const variable = argument && variableOf(call, argument);
    if (!variable || (variable.role === 'member' && !isAlwaysRead)) return void 0;
    const { initializer, from, to } = variable.declarator;
    const isBareName = (initializer ? initializer.from - 1 : to) === from + 1;
    const type = baseTypeOf(variable).replace(/^const /, '');
    const isBuiltIn = type.split(' ').every((word) => TYPE_KEYWORDS.has(word));
    return isBareName && isBuiltIn && type !== '__auto_type' ? type : void 0;
  });
  return new Set(types).size === 1 ? types[0] : void 0;
}
var init_inline_function = __esm({
  'src/rules/macro/shared/inline-function.ts'() {
    'use strict';
    init_dialect();
    init_effects();
    init_flow();
    init_keywords();
    init_layout();
    init_scope();
    init_span();
    init_tree();
    init_word_index();
    init_roles();
    init_shape();
    init_reach();
    init_arithmetic();
    init_bindings();
    init_interference();
    init_order();
    init_names();
    init_parameters();
  },
});

// src/rules/macro/argument-reuse.ts
function evaluations(macro, { uses: uses2, index }) {
  const own = countEvaluations(macro.body.statements, (node) => uses2.includes(node));
  return own < 2 ? own : Math.min(own, macro.profile.arguments[index]?.most ?? 0);
}
function isReused(macro, parameter) {
  if (parameter.uses.length < 2 || evaluations(macro, parameter) < 2) return false;
  if (macro.shape !== 'expression' && macro.shape !== 'statements') return false;
  const { assigned, looped, roles } = macro.profile.arguments[parameter.index] ?? {};
  if (assigned || looped || roles?.has('statement') || roles?.has('callee')) return false;
  return !macro.profile.isLoopHead && !macro.profile.declares && isValueParameter(macro, parameter);
}
function isOnlyHandle({ uses: uses2 }) {
  return uses2.some((use) => {
    const whole = withParentheses(use);
    const { parent } = whole;
    if (parent?.kind === 'prefix') return parent.operator === '&';
    return (parent?.kind === 'member' || parent?.kind === 'subscript') && parent.object === whole;
  });
}
function withTemporaries(macro, reused) {
  const { define, body } = macro;
  const { typeOf: typeOf4, statementExpressions } = dialectOf(define.file);
  if (!typeOf4 || !reused.every((parameter) => canBeCopied(macro, parameter))) return void 0;
  const copies = reused.map(({ name, uses: uses2 }) => ({
    name,
    uses: uses2,
    copy: freshName(macro, name),
  }));
  const declarations = copies
    .map(({ name, copy }) => `${typeOf4}(${name}) ${copy} = (${name});`)
    .join(' ');
  const renames = copies.flatMap(({ uses: uses2, copy }) =>
    uses2.map((use) => replace(spanOf(use), copy)),
  );
  const expression = soleExpression(body.statements);
  const [first] = body.statements;
  const block =
    expression?.kind === 'statement-expression' ? expression.body : isWrapper(first) && first.body;
  let opening;
  if (block && block.kind === 'block') {
    const inner = firstToken(block.statements[0]);
    const gap =
      inner.indent >= 0
        ? ` \\
${define.file.indentationAt(inner.start)}`
        : ' ';
    opening = [insert(inner.start, declarations + gap)];
  } else if (expression && statementExpressions && isOnlyUsedAtRunTime(macro)) {
    const { start, end } = spanOf(expression);
    opening = [insert(start, `({ ${declarations} `), insert(end, '; })')];
  }
  return opening && { edits: aligned(define, [...opening, ...renames]), safe: false };
}
function canBeCopied(macro, { uses: uses2, index }) {
  const isArithmetic = uses2.some((use) => {
    const { parent } = withParentheses(use);
    return parent?.kind === 'binary' && /^([*/%&|^<>]|<<|>>|[<>]=)$/.test(parent.operator);
  });
  const mayBeBitField = macro.calls.some(({ arguments: { [index]: argument } }) => {
    return !argument || withoutParentheses(argument).kind === 'member';
  });
  return isArithmetic && !mayBeBitField && !macro.profile.arguments[index]?.stringified;
}
var argumentReuse;
var init_argument_reuse = __esm({
  'src/rules/macro/argument-reuse.ts'() {
    'use strict';
    init_dialect();
    init_flow();
    init_keywords();
    init_span();
    init_tree();
    init_evaluations();
    init_macro();
    init_shape();
    init_wording();
    init_double_evaluation();
    init_base();
    init_defects();
    init_editing();
    init_inline_function();
    init_names();
    init_parameters();
    argumentReuse = {
      id: 'argument-reuse',
      family: 'macro-definition',
      summary: 'A value parameter that is evaluated more than once',
      level: 'note',
      *check(context) {
        for (const macro of macrosIn(context.view)) {
          const reused = macro.parameters.filter((parameter) => isReused(macro, parameter));
          if (reused.length === 0) continue;
          const old = beforeChange(context, macro);
          const isRaised = (parameter) => {
            const before = old?.parameters[parameter.index];
            return !!old && !!before && evaluations(old, before) === 1;
          };
          const raised = reused.filter(isRaised);
          const sameParameters = old?.parameters.length === macro.parameters.length;
          const named = sameParameters ? raised : reused;
          const [first] = named;
          if (!first) continue;
          const passesForFunction = !isUpperCase(
            macro.name.replace(/(?<=[A-Z\d])[a-z]{1,2}(?![a-z])/g, ''),
          );
          const isHazard = sameParameters || passesForFunction;
          const isIdiom =
            named.every(isOnlyHandle) || macro.body.tokens.some(({ text }) => text === 'defined');
          if (isIdiom && !breaksCall(macro, 'reuse', findRepeatedEffects)) continue;
          const count = named.length === 1 ? times(evaluations(macro, first)) : 'more than once';
          const names2 = listOf(named.map(({ name }) => quote(name)));
          yield* flawReport(macro, 'reuse', findRepeatedEffects, {
            level: isHazard ? 'warning' : 'note',
            message: `${quote(macro.name)} ${sameParameters ? 'now ' : ''}evaluates ${names2} ${count}, so the side effect of an argument such as \`*p++\` is repeated.`,
            identity: `${macro.name} ${named.map(({ index }) => index).join()}${sameParameters ? ' raised' : ''}`,
            rewrite: asInlineFunction(macro) ?? withTemporaries(macro, named),
          });
        }
      },
    };
  },
});

// src/rules/macro/array-size-pointer.ts
function misuses(call, argument, variable, measured) {
  if (isPointer(variable)) return ofPointer(call, argument, variable);
  return measured === 'element-count' ? asByteCount(call, argument, variable) : [];
}
function hasOtherDeclaration({ view, unit }, variable) {
  if (view.macros.isDefined(variable.name)) return true;
  if (variable.role === 'member') return false;
  const all =
    variable.role === 'global'
      ? view.declarationsOf(variable.name)
      : variablesOf(unit).get(variable.name);
  return (all ?? []).some(
    (other) => other.scope === variable.scope && isPointer(other) !== isPointer(variable),
  );
}
function isPointer({ declarator, role }) {
  if (declarator.parameters) return false;
  return declarator.isArray ? role === 'parameter' : declarator.pointers > 0;
}
function measures(expansion) {
  const chooses = expansion.tokens.some(({ text }) =>
    /^(_Generic|__builtin_(choose_expr|constant_p))$/.test(text),
  );
  return (!chooses && expansion.nodes.some(measureOf)) || void 0;
}
function ofPointer(call, argument, variable) {
  const verdict = judge(call.expansions(), measures);
  if (!verdict) return [];
  const what = variable.declarator.isArray ? 'an array parameter, and so a pointer' : 'a pointer';
  const message = `${quote(argument)} is ${what}, so ${quote(call.name)} works from the size of the pointer, not of what it points to.`;
  return [callReport(call, verdict, { message })];
}
function asByteCount(call, array, variable) {
  const outer = call.node.parent;
  if (outer?.kind !== 'call' || !COUNTS_BYTES.test(calleeName(outer) ?? '')) return [];
  const [first, second, size] = outer.arguments;
  const isTheArray = (each) => {
    const inner = each && withoutParentheses(each);
    const object = inner?.kind === 'prefix' && inner.operator === '&' ? inner.operand : inner;
    return object !== void 0 && keyOf(object) === keyOf(array);
  };
  const { pointers, isArray: isArray2 } = variable.declarator;
  const isWide = isArray2 && (pointers > 0 || WIDE_TYPE.test(baseTypeOf(variable)));
  if (size !== call.node || !isWide || ![first, second].some(isTheArray)) return [];
  const verdict = judge(call.expansions(), measures);
  if (!verdict) return [];
  return [
    callReport(call, verdict, {
      message: `${quote(outer.callee)} counts bytes, but ${quote(call.node)} counts elements that are wider than a byte, so only part of ${quote(array)} is covered.`,
      rewrite: { edits: [replace(call.span, `sizeof(${textOf(array)})`)], safe: false },
    }),
  ];
}
var COUNTS_BYTES, WIDE_TYPE, arraySizePointer;
var init_array_size_pointer = __esm({
  'src/rules/macro/array-size-pointer.ts'() {
    'use strict';
    init_scope();
    init_span();
    init_tree();
    init_sizes();
    init_bindings();
    init_wording();
    init_verdict();
    COUNTS_BYTES = /^(memset|memcpy|memmove|memcmp)$/;
    WIDE_TYPE =
      /\b(short|int|long|float|double|struct|union|wchar_t|size_t|u?intptr_t|u_?(short|int|long))\b|(16|32|64)(_t)?$/;
    arraySizePointer = callRule(
      'array-size-pointer',
      'An element count taken of a pointer, or used as a count of bytes',
      (call) =>
        call.arguments.flatMap((argument, index) => {
          const isVariable2 = ['name', 'member', 'parenthesised'].includes(argument.kind);
          const measured = isVariable2 && call.profile.arguments[index]?.measured;
          const variable = measured && variableOf(call, argument);
          if (!variable) return [];
          const reports = misuses(call, argument, variable, measured);
          return reports.length > 0 && hasOtherDeclaration(call, variable) ? [] : reports;
        }),
    );
  },
});

// src/macros/grouping.ts
function regroupingOf(expansion, part) {
  const around = expansion.nodeAround(part);
  if (!around || precedenceOf(around) === Precedence.primary) return void 0;
  if (around.from === part.from && around.to === part.to) return void 0;
  const { tokens, typeNames } = expansion;
  const inside = tokens.slice(part.from, part.to);
  if (precedenceOf(parseExpression(inside, typeNames)) >= Precedence.postfix) return void 0;
  const chain = operatorChainOf(around);
  const cuts = ({ from, to }) =>
    (from < part.from && part.from < to && to < part.to) ||
    (part.from < from && from < part.to && part.to < to);
  const intruder = descendants([around]).findLast(cuts) ?? around;
  const open = { ...OPEN, spaced: inside[0]?.spaced ?? false };
  const protectedPart = [
    open,
    ...inside.map((token, i) => (i ? token : { ...token, spaced: false })),
    CLOSE,
  ];
  const intended = [
    ...tokens.slice(chain.from, part.from),
    ...protectedPart,
    ...tokens.slice(part.to, chain.to),
  ];
  return {
    actual: parseExpression(tokensOf(chain), typeNames),
    intended: parseExpression(intended, typeNames),
    intruder,
  };
}
function changesValue({ actual, intended }) {
  const ranges = actual.tokens.some(({ text }) => /^(true|false)$/i.test(text)) ? [2] : RANGES;
  for (let trial = 0; trial < TRIALS; trial++) {
    const range = ranges[trial % ranges.length] ?? 2;
    const leaves2 = (leaf) => {
      const key =
        leaf.kind === 'assignment'
          ? `${leafKey(leaf.left)}=${valueOf(leaf.right, leaves2)}`
          : leafKey(leaf);
      return BigInt(hashOf(key, trial) % range);
    };
    const [a, b] = [valueOf(actual, leaves2), valueOf(intended, leaves2)];
    if (a !== void 0 && b !== void 0 && a !== b) return true;
  }
  return false;
}
function leafKey(leaf) {
  return descendants([leaf])
    .filter((node) => node.kind !== 'parenthesised')
    .map((node) => (childrenOf(node).length === 0 ? spell(tokensOf(node)) : labelOf(node)))
    .join(' ');
}
function labelOf(node) {
  if (node.kind === 'member') return node.member.text;
  return 'operator' in node ? node.operator : node.kind;
}
function hashOf(key, seed2) {
  let hash = 2166136261 + seed2;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 16777619);
  return Math.imul(hash ^ (hash >>> 15), 739982445) >>> 8;
}
function withGroupingShown(expression) {
  const opens = /* @__PURE__ */ new Map();
  const closes = /* @__PURE__ */ new Map();
  const root = withoutParentheses(expression);
  for (const node of descendants(
    [root],
    (each) => !['parenthesised', 'call', 'subscript'].includes(each.kind),
  )) {
    const { parent } = node;
    if (!parent || node === root || !needsShowing(node, parent)) continue;
    opens.set(node.from, (opens.get(node.from) ?? 0) + 1);
    closes.set(node.to - 1, (closes.get(node.to - 1) ?? 0) + 1);
  }
  return spell(
    tokensOf(root).map((token, offset) => {
      const before = '('.repeat(opens.get(root.from + offset) ?? 0);
      return {
        ...token,
        text: before + token.text + ')'.repeat(closes.get(root.from + offset) ?? 0),
      };
    }),
  );
}
function needsShowing(node, parent) {
  const precedence = precedenceOf(node);
  if (parent.kind === 'assignment' || precedence === Precedence.primary) return false;
  if (precedence === Precedence.postfix) return parent.kind === 'prefix' || parent.kind === 'cast';
  if (precedence === precedenceOf(parent))
    return node.from !== parent.from && precedence < Precedence.unary;
  return node.kind !== 'unevaluated' && (precedence < Precedence.unary || parent.kind === 'binary');
}
var TRIALS, RANGES, OPEN, CLOSE;
var init_grouping = __esm({
  'src/macros/grouping.ts'() {
    'use strict';
    init_integers();
    init_parser();
    init_token();
    init_tree();
    init_operators();
    init_roles();
    TRIALS = 48;
    RANGES = [2, 5, 61, 65521];
    OPEN = { ...NO_TOKEN, kind: 'punctuator', text: '(' };
    CLOSE = { ...NO_TOKEN, kind: 'punctuator', text: ')' };
  },
});

// src/rules/macro/precedence-change.ts
function findRegroupings(call) {
  return [
    ...call.arguments.flatMap((each, index) => inArgument(call, each, index)),
    ...aroundCall(call),
  ];
}
function inArgument(call, argument, index) {
  if (precedenceOf(argument) >= Precedence.postfix) return [];
  const profile = call.profile.arguments[index];
  if (!profile || precedenceOf(argument) >= profile.binding) return [];
  const isChained = profile.assigned && argument.kind === 'assignment';
  if (profile.pasted || profile.roles.has('name') || isChained || isUnfinished(argument)) return [];
  const verdict = judge(call.expansions(), (each) => firstHarm(call, each, each.copiesOf(index)));
  if (!verdict) return [];
  return [
    callReport(call, verdict, {
      message: `${quote(call.name)} splits the argument ${quote(argument)}: ${quote(verdict.proof.intruder)} is worked out first.`,
      exhibits: grouping(verdict),
      culprit: neighbourOf(verdict),
      flaw: 'parameters',
      rewrite: { edits: parenthesise(spanOf(argument)), safe: false },
    }),
  ];
}
function aroundCall(call) {
  const binding = bindingOn(call.node);
  if (binding <= Precedence.conditional || call.profile.precedence >= binding) return [];
  const chain = operatorChainOf(call.node);
  if (call.profile.precedence === Precedence.comma || isUnfinished(chain)) return [];
  const verdict = judge(call.expansions(chain), (each) => firstHarm(call, each, each.results));
  if (!verdict) return [];
  const { expansion, proof } = verdict;
  const result = parseExpression(
    expansion.tokens.slice(proof.part.from, proof.part.to),
    expansion.typeNames,
  );
  return [
    callReport(call, verdict, {
      message: `${quote(call.name)} does not hold together in ${quote(call.node.parent ?? chain)}: ${quote(proof.intruder)} is worked out first.`,
      exhibits: grouping(verdict),
      culprit: originOf(operatorOf(result)).define,
      flaw: 'body',
      rewrite: { edits: parenthesise(call.span), safe: false },
    }),
  ];
}
function isUnfinished(node) {
  return (
    node.parent?.kind === 'opaque' ||
    descendants([node], (each) => each.kind !== 'call').some(({ kind }) => kind === 'opaque')
  );
}
function operatorOf(expression) {
  const { tokens, from } = expression;
  if (expression.kind === 'conditional') return tokenAt(tokens, expression.condition.to);
  return tokenAt(tokens, 'left' in expression ? expression.left.to : from);
}
function neighbourOf({ expansion, proof: { intruder, part } }) {
  return expansion.tokens[intruder.from < part.from ? part.from - 1 : part.to]?.define;
}
function grouping({ proof }) {
  return [codeExhibit('Expanded, it groups as', withGroupingShown(proof.actual))];
}
function firstHarm(call, expansion, parts) {
  for (const part of parts) {
    const regrouping = regroupingOf(expansion, part);
    if (regrouping && isHarmful(call, regrouping)) return { ...regrouping, part };
  }
  return void 0;
}
function isHarmful(call, regrouping) {
  const { intruder } = regrouping;
  if (intruder.kind === 'cast') return rescalesPointer(call, intruder);
  if (isFloatingProduct(intruder)) return false;
  const isAddressOfPart = intruder.parent?.kind === 'prefix' && intruder.parent.operator === '&';
  return !(isAddressOfPart && intruder.kind !== 'binary') && changesValue(regrouping);
}
function isFloatingProduct(node) {
  if (node.kind !== 'binary' || node.operator !== '*' || node.parent?.kind !== 'binary')
    return false;
  const isFloat = ({ kind, text }) => kind === 'number' && text.includes('.');
  return node.parent.operator === '/' && tokensOf(node).some(isFloat);
}
function rescalesPointer(call, cast) {
  const { parent, operand } = cast;
  const target = textOf(cast.type);
  if (!target.endsWith('*') || parent?.kind !== 'binary' || !/^[-+]$/.test(parent.operator))
    return false;
  const variable = operand.kind === 'name' ? variableAt(call, call.node, operand.name) : void 0;
  if (!variable || valueOf(parent.right) === 0n) return false;
  const levels = variable.declarator.pointers + Number(variable.declarator.isArray);
  const source = baseTypeOf(variable);
  const stepsInBytes = (type, stars) => stars === 0 || (stars === 1 && BYTE_TYPE.test(type));
  if (levels === 0 && !/\b(int|long|u?intptr_t|size_t)\b/.test(source)) return false;
  return stepsInBytes(source, levels) !== stepsInBytes(target, target.split('*').length - 1);
}
var BYTE_TYPE, precedenceChange;
var init_precedence_change = __esm({
  'src/rules/macro/precedence-change.ts'() {
    'use strict';
    init_integers();
    init_operators();
    init_parser();
    init_scope();
    init_span();
    init_token();
    init_tree();
    init_expanded_token();
    init_grouping();
    init_roles();
    init_bindings();
    init_wording();
    init_verdict();
    BYTE_TYPE = /\b(void|char|u?int8_t|u_?char|u_int8_t|_*[us]8(_t)?|BYTE)\b/i;
    precedenceChange = callRule(
      'precedence-change',
      'An argument, or an operator beside the call, that regroups once expanded',
      findRegroupings,
    );
  },
});

// src/rules/macro/body-parens.ts
function regroupingUse(body, call) {
  switch (body.kind) {
    case 'binary':
      if (body.operator === ',') return void 0;
      if (infixPrecedence(body.operator) === infixPrecedence('*')) return `n / ${call}`;
      return infixPrecedence(body.operator) <= infixPrecedence('==') ? `!${call}` : `${call} * 2`;
    case 'conditional':
    case 'assignment':
      return `${call} + 1`;
    case 'prefix':
      if (body.operator === '&') return `${call}->member`;
      return body.operator === '*' ? `${call}++` : void 0;
    case 'cast': {
      const type = textOf(body.type);
      const isObjectPointer = type.endsWith('*') && !/\bvoid\b[^*]*\*$/.test(type);
      return isObjectPointer && body.operand.kind !== 'list' ? `${call}[0]` : void 0;
    }
    default:
      return void 0;
  }
}
function isUsedForItsValue(macro, body) {
  const places = macro.calls.map(({ node }) => node);
  if (body.kind === 'assignment' && places.every(({ parent }) => parent?.kind === 'expression'))
    return false;
  if (body.kind === 'prefix') {
    const isAddress =
      body.operator === '&' && places.every((place3) => bindingOn(place3) < Precedence.postfix);
    const isSuffix = valueOf(body.operand) !== void 0 && !macro.body.nodesOf('cast').length;
    const isPattern = /^\*\(\w+\)$/.test(textOf(body)) && !macro.knows(textOf(body).slice(2, -1));
    if (isAddress || isSuffix || isPattern) return false;
  }
  if (places.some((place3) => operatorChainOf(place3).parent?.kind === 'opaque')) return false;
  if (macro.uses.some(isStringified) || isNamedByInclude(macro)) return false;
  if (macro.uses.some((use) => !use.call && use.unit.kind !== 'macro' && !macro.define.parameters))
    return false;
  return !looksLikeText(macro, body) && !startsWithType(macro, body);
}
function isStringified(use) {
  const outer = use.call && enclosingCall(use.view, use.unit, use.call.node);
  if (outer) {
    const { stringified, pasted, most } = outer.call.profile.arguments[outer.index] ?? {};
    return most === 0 && (stringified === true || pasted === true);
  }
  const call = use.call?.node.parent;
  return call?.kind === 'call' && /stringi/i.test(calleeName(call) ?? '');
}
function isNamedByInclude({ define: { file }, name }) {
  return directivesMentioning(file, name).some((each) => each.name === 'include');
}
function looksLikeText(macro, body) {
  const tokens = tokensOf(body);
  if (tokens.slice(1).some((token) => token.spaced)) return false;
  if (tokens.some(({ kind, text }) => kind === 'punctuator' && !/^[-/.]$/.test(text))) return false;
  const names2 = tokens.filter(({ kind }) => kind === 'identifier');
  if (names2.length === 0) return /^\d+(-\d+){2,}$/.test(textOf(body));
  return names2.some(({ text }) => /[a-z]/.test(text) && !macro.knows(text));
}
function startsWithType(macro, body) {
  const first = macro.parameters.find(({ name }) => name === firstToken(body).text);
  const isProduct = body.kind === 'binary' && body.operator === '*' && body.left.kind === 'name';
  if (!isProduct) return false;
  return first ? !isValueParameter(macro, first) : looksLikeTypeName(firstToken(body).text);
}
var bodyParens;
var init_body_parens = __esm({
  'src/rules/macro/body-parens.ts'() {
    'use strict';
    init_keywords();
    init_integers();
    init_operators();
    init_word_index();
    init_span();
    init_tree();
    init_macro();
    init_roles();
    init_shape();
    init_uses();
    init_wording();
    init_precedence_change();
    init_defects();
    init_editing();
    init_parameters();
    bodyParens = {
      id: 'body-parens',
      family: 'macro-definition',
      summary: 'An expression body that the operators around a call can regroup',
      level: 'warning',
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          const { define } = macro;
          if (define.body.length < 2) continue;
          const body = soleExpression(macro.body.statements);
          const use =
            body && regroupingUse(body, define.parameters ? `${macro.name}(\u2026)` : macro.name);
          if (!use || macro.shape === 'fragment' || !isUsedForItsValue(macro, body)) continue;
          yield* flawReport(macro, 'body', findRegroupings, {
            message: `The body of ${quote(macro.name)} is not parenthesised, so in ${quote(use)} the operator takes only part of it.`,
            rewrite: { edits: aligned(define, parenthesise(spanOf(body))), safe: true },
          });
        }
      },
    };
  },
});

// src/rules/macro/broken-continuation.ts
function brokenLineOf(define) {
  return swallowingComment(define) ?? swallowedLine(define) ?? missingBackslash(define);
}
function spaceAfterBackslash(define) {
  const text = define.file.slice(define);
  if (!text.includes('\\')) return void 0;
  const edits = [...text.matchAll(/\\([ \t]+)(?=[\r\n])/g)].map(({ index, 0: whole }) =>
    replace({ start: define.start + index + 1, end: define.start + index + whole.length }, ''),
  );
  if (edits.length === 0) return void 0;
  return {
    message: `A space follows a \`\\\` in ${quote(define.name)}. gcc warns and joins the lines; other compilers end the macro there.`,
    rewrite: { edits, safe: true },
  };
}
function swallowingComment(define) {
  const { file } = define;
  const comment = file.commentsIn(define).at(-1);
  if (comment?.end !== define.end || !file.text.startsWith('//', comment.start)) return void 0;
  const lines2 = file.slice(comment).split(/\r?\n/);
  if (!lines2.slice(1).some((line) => !/^\s*(\/\/|\\?\s*$)/.test(line))) return void 0;
  const edits = [...file.slice(comment).matchAll(/\/\/(.*?)[ \t]*(?=\\[ \t]*\r?\n)/g)].map(
    (match) => {
      const start = comment.start + match.index;
      const gap = /[ \t]*$/.exec(match[0])?.[0] ?? '';
      return replace({ start, end: start + match[0].length }, `/*${match[1]} */${gap || ' '}`);
    },
  );
  const isPlain2 =
    !/\*\/|\/\*|"/.test(lines2.join('').replace(/\/\*.*?\*\/|"[^"/]*"/g, '')) &&
    !/\*\//.test(lines2[0] ?? '');
  return {
    message: `The \`//\` comment in ${quote(define.name)} ends in \`\\\`, so it swallows the lines after it.`,
    rewrite: isPlain2 ? { edits: aligned(define, edits), safe: false } : void 0,
  };
}
function swallowedLine(define) {
  const { body, file } = define;
  const index = body.findIndex((token, at) => token.indent >= 0 && startsForeignLine(define, at));
  if (index < 0) return void 0;
  const line = file.lineOf(tokenAt(body, index).start);
  const before = file.lineSpan(line - 1);
  const backslash = /[ \t]*\\[ \t]*$/.exec(file.slice(before));
  if (!backslash) return void 0;
  const swallowed = file.slice(file.lineSpan(line)).trim();
  return {
    message: `A \`\\\` at the end of ${quote(define.name)} pulls the next line, ${quote(swallowed)}, into the macro.`,
    rewrite: {
      edits: [replace({ start: before.start + backslash.index, end: before.end }, '')],
      safe: false,
    },
  };
}
function startsForeignLine(define, index) {
  const { body, file } = define;
  const token = tokenAt(body, index);
  const next = tokenAt(body, index + 1);
  if (token.text === '#') return DIRECTIVES.has(next.text) && define.parameterIndex(next) < 0;
  if (index === 0 || !isWord(token)) return false;
  const line = body.slice(index);
  const isLastLine = file.lineOf(token.start) === file.lineOf(define.end);
  if (!isLastLine || line.some((each) => define.parameterIndex(each) >= 0)) return false;
  const head = body.slice(0, index);
  if (loneBrackets(head).length > 0) return false;
  const last = parseBody(head).statements.at(-1);
  const endsLikeCode = [';', '{', ')'].includes(line.at(-1)?.text ?? '');
  if (!last || !endsLikeCode) return false;
  if (last.kind === 'do') return !isEmpty(last.condition) && !endsWithSemicolon(last);
  const declares =
    SPECIFIER_KEYWORDS.has(token.text) || next.kind === 'identifier' || next.text === '*';
  const standsOut = token.indent === 0 && head.every((each) => each.indent !== 0);
  const isComplete = last.kind === 'expression' && last.expression.kind !== 'opaque';
  return declares && standsOut && (isComplete || line.at(-1)?.text !== ';');
}
function missingBackslash(define) {
  const { file } = define;
  const lastLine = file.lineOf(define.end);
  const cutOff = linesCutOff(define, lastLine + 1);
  if (cutOff.length === 0) return void 0;
  const edits = [file.lineSpan(lastLine), ...cutOff.slice(0, -1)]
    .filter((line) => !isContinued2(file, line))
    .map((line) => insert(line.end, ' \\'));
  const endsInLineComment = edits.some(({ start }) =>
    file
      .commentsIn({ start: start - 1, end: start })
      .some((c) => file.text.startsWith('//', c.start)),
  );
  return {
    span: { start: define.start, end: cutOff.at(-1)?.end ?? define.end },
    message: `Line ${lastLine} has no \`\\\`, so ${quote(define.name)} ends there and the rest of its body is left outside.`,
    rewrite: endsInLineComment ? void 0 : { edits: aligned(define, edits), safe: false },
  };
}
function linesCutOff(define, first) {
  const { file } = define;
  if (!/^\s*[^\s#/]/.test(file.slice(file.lineSpan(first)))) return [];
  const lines2 = [];
  const tokens = [];
  for (let number = first; number < first + MOST_LINES_CUT_OFF; number++) {
    const line = file.lineSpan(number);
    if (/^\s*(#|$)/.test(file.slice(line))) break;
    lines2.push(line);
    tokens.push(...file.tokensIn(line).filter((token) => token.text !== '\\'));
    if (isContinued2(file, line) || loneBrackets([...define.body, ...tokens]).length > 0) continue;
    return belongsToBody(define, lines2, tokens) ? lines2 : [];
  }
  return [];
}
function belongsToBody(define, lines2, tokens) {
  const { file, body } = define;
  const firstLine = lines2[0] ?? define;
  if (loneBrackets(body).length > 0) return true;
  const item = overlapping(file.items, firstLine)[0];
  const isInsideItem =
    item &&
    item.start < define.start &&
    loneBrackets(file.tokensIn({ start: item.start, end: define.start })).length > 0;
  if (isInsideItem || !/^\s/.test(file.slice(firstLine))) return false;
  const isMultiLine = body.length === 0 || body.some((token) => token.indent >= 0);
  const usesParameter = tokens.some((token) => define.parameterIndex(token) >= 0);
  const declares =
    SPECIFIER_KEYWORDS.has(tokenAt(tokens, 0).text) || tokenAt(tokens, 1).kind === 'identifier';
  return !declares && (isContinued2(file, firstLine) || (isMultiLine && usesParameter));
}
function isContinued2(file, line) {
  return /\\\s*$/.test(file.slice(line));
}
var DIRECTIVES, MOST_LINES_CUT_OFF, brokenContinuation;
var init_broken_continuation = __esm({
  'src/rules/macro/broken-continuation.ts'() {
    'use strict';
    init_brackets();
    init_keywords();
    init_parser();
    init_span();
    init_token();
    init_tree();
    init_macro();
    init_wording();
    init_editing();
    DIRECTIVES = words('define undef include if ifdef ifndef else elif endif pragma');
    MOST_LINES_CUT_OFF = 60;
    brokenContinuation = {
      id: 'broken-continuation',
      family: 'macro-definition',
      summary: 'A backslash that is missing, stray, or followed by a space',
      level: 'warning',
      *check({ view }) {
        for (const { define } of macrosIn(view)) {
          const found = brokenLineOf(define) ?? spaceAfterBackslash(define);
          if (found) yield { span: define, identity: define.name, ...found };
        }
      },
    };
  },
});

// src/rules/macro/broken-wrapper.ts
function isBare(condition) {
  return tokenAt(condition.tokens, condition.from - 1).text === 'while';
}
function isMeantToRunOnce(macro, loop2) {
  if (loop2.body.kind === 'block' && realStatements(loop2.body.statements).length === 0)
    return false;
  const callees = macro.body.nodesOf('call').map((call) => calleeName(call) ?? '');
  if ([macro.name, ...callees].some((name) => ENDLESS.test(name))) return false;
  return !macro.expansions().some(({ nodes }) => nodes.some(mayLeave));
}
function mayLeave(node) {
  if (node.kind === 'jump') return node.keyword !== 'continue';
  if (node.kind === 'call') return isUpperCase(calleeName(node) ?? '');
  if (node.kind !== 'expression') return node.kind === 'asm';
  return (
    node.expression.kind === 'name' && (argumentAt(node) >= 0 || isUpperCase(node.expression.name))
  );
}
var ENDLESS, brokenWrapper;
var init_broken_wrapper = __esm({
  'src/rules/macro/broken-wrapper.ts'() {
    'use strict';
    init_integers();
    init_keywords();
    init_span();
    init_token();
    init_tree();
    init_expansion();
    init_macro();
    init_shape();
    init_wording();
    init_editing();
    ENDLESS =
      /loop|forever|hang|halt|stop|die|dead|panic|fatal|abort|exit|crash|fail|bug(?!g)(?<!debug)|trap|unreach|reboot|spin|idle|wait|wf[ie]|sleep|pause|relax|nop|yield|sched|jmp|throw|raise|poll|task|thread|serve/i;
    brokenWrapper = {
      id: 'broken-wrapper',
      family: 'macro-definition',
      summary: 'A do/while wrapper that never ends, or does not compile',
      level: 'warning',
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          const [loop2, second] = realStatements(macro.body.statements);
          if (loop2?.kind !== 'do' || second || isEmpty(loop2.condition)) continue;
          const { condition } = loop2;
          const { define } = macro;
          const value = valueOf(condition);
          const common2 = { span: define, identity: macro.name };
          if (value === 0n && condition.kind === 'literal' && isBare(condition)) {
            yield {
              ...common2,
              level: macro.uses.length > 0 ? 'error' : 'warning',
              message: `${quote(macro.name)} ends in \`while ${textOf(condition)}\` with no parentheses, so no use of it compiles.`,
              rewrite: { edits: aligned(define, parenthesise(spanOf(condition))), safe: true },
            };
          } else if (value && macro.shape === 'statements' && isMeantToRunOnce(macro, loop2)) {
            yield {
              ...common2,
              message: `${quote(macro.name)} never ends: its \`while (${textOf(condition)})\` has no way out. Was \`while (0)\` meant?`,
              rewrite: { edits: aligned(define, [replace(spanOf(condition), '0')]), safe: false },
            };
          }
        }
      },
    };
  },
});

// src/rules/macro/shared/statement-macros.ts
function actsAsStatement(macro) {
  if (macro.shape !== 'statements') return false;
  const statements = realStatements(macro.body.statements);
  if (statements.length === 0 || statements.some(isPartOfLargerWhole)) return false;
  if (endsInLoopMacro(statements) || isInsideOfFor(statements) || macro.calls.some(headsSomething))
    return false;
  return (
    !isList(macro, statements) && !macro.uses.some(isListCallback) && !generates(macro, statements)
  );
}
function isPartOfLargerWhole({ kind }) {
  return kind === 'case' || kind === 'stray' || kind === 'label';
}
function endsInLoopMacro(statements) {
  const last = statements.flatMap(tailOf).at(-1);
  return !!last && !endsWithSemicolon(last) && looksLikeLoopName(macroCalled(last) ?? '');
}
function isInsideOfFor([, condition, step, more]) {
  if (condition?.kind !== 'expression' || !step || more || endsWithSemicolon(step)) return false;
  const test = withoutParentheses(condition.expression);
  return test.kind === 'binary' || (test.kind === 'name' && !isUpperCase(test.name));
}
function headsSomething({ node }) {
  const { parent } = node;
  return (
    (parent?.kind === 'macro-loop' && parent.body.kind === 'block') ||
    (parent?.parent?.kind === 'for' && parent.parent.setup === parent)
  );
}
function macroCalled(statement) {
  if (statement.kind !== 'expression') return void 0;
  const { expression } = statement;
  if (expression.kind === 'name') return expression.name;
  return expression.kind === 'call' ? calleeName(expression) : void 0;
}
function isList(macro, statements) {
  const names2 = statements.map(macroCalled);
  if (statements.length < 2 || names2.includes(void 0)) return false;
  const isSupplied = (name = '') => macro.define.parameters?.includes(name) ?? false;
  const isSame = new Set(names2).size === 1;
  const hasNoSemicolons = !statements.some(endsWithSemicolon);
  return (isSame && isSupplied(names2[0])) || hasNoSemicolons;
}
function isListCallback({ call, unit, token }) {
  if (!call || (call.node.kind === 'name' && unit.kind !== 'function'))
    return isWholeArgument(unit.tokens, token.start);
  if (call.node.kind === 'name' && enclosingCall(call.view, unit, call.node)) return true;
  const statement = call.node.parent;
  if (!unit.define || statement?.kind !== 'expression' || statement.parent) return false;
  return unit.statements.length > 1 && !unit.statements.some(endsWithSemicolon);
}
function isWholeArgument(tokens, start) {
  const index = tokens.findIndex((token) => token.start === start);
  return (
    /^[(,]$/.test(tokens[index - 1]?.text ?? '') && /^[),]$/.test(tokens[index + 1]?.text ?? '')
  );
}
function generates(macro, statements) {
  if (macro.profile.isLoopHead || macro.uses.some((use) => !isInCode(use))) return true;
  if (macro.expansions().some(isForFileScope)) return true;
  if (
    macro.body.tokens.length === 2 &&
    macro.parameters.some(({ uses: uses2 }) => uses2.length > 0)
  )
    return true;
  if (statements[0]?.kind === 'declaration' && sharesDeclarations(macro)) return true;
  if (macro.uses.some((use) => use.unit.kind === 'function' && !macro.profile.declares))
    return false;
  const onlyCallsAndDeclares = statements.every(
    (statement) => statement.kind === 'declaration' || macroCalled(statement) !== void 0,
  );
  if (!onlyCallsAndDeclares) return false;
  if (macro.profile.declares) return !usesOwnDeclarations(macro, statements);
  const isUnknownMacro = (name = '') => isUpperCase(name) && !macro.view.macros.isDefined(name);
  return macro.expansions().some(({ statements: expanded }) => {
    const names2 = realStatements(expanded).map(macroCalled);
    return names2.length === 0 || names2.every((name) => name !== void 0 && isUnknownMacro(name));
  });
}
function sharesDeclarations(macro) {
  if (!macro.profile.declares) return false;
  const declared = macro.expansions().flatMap(({ nodes }) => declaredIn(nodes, 'local'));
  const { leaks } = macro.profile;
  if (declared.some(({ scope, name }) => !scope && !leaks.has(name))) return true;
  const others = macro.view.file.macros.filter((unit) => unit !== macro.body);
  const places = [...macro.uses, ...others.map((unit) => ({ unit, view: macro.view }))];
  return places.some(({ unit, view }) => {
    const text = view.file.slice(unit);
    return [...leaks].some(
      (name) => !occurrences(text, name).next().done && !variablesOf(unit).has(name),
    );
  });
}
function isForFileScope({ statements, tokens }) {
  if (tokens.some(({ text }) => text === '_Pragma')) return true;
  return statements.some((statement) => {
    if (statement.kind === 'asm')
      return /^[^:]*\.((push)?section|symver|globl|weak)/.test(textOf(statement));
    if (statement.kind === 'block')
      return statement.statements.length > 0 && statement.statements.every(isField);
    return statement.kind === 'function' || firstToken(statement).text === 'extern';
  });
}
function isField(statement) {
  return (
    statement.kind === 'declaration' && statement.declarators.every((each) => !each.initializer)
  );
}
function usesOwnDeclarations(macro, statements) {
  const names2 = statements.flatMap((statement) => macroCalled(statement) ?? []);
  const isFunction2 = (name) => !isUpperCase(name) && !macro.view.macros.isDefined(name);
  const isAutomatic = !macro.body.tokens.some(({ text }) => /^(static|extern|typedef)$/.test(text));
  return isAutomatic && macro.profile.leaks.size > 0 && names2.some(isFunction2);
}
function isInCode({ unit, call }) {
  if (!call) return false;
  const ancestors = ancestorsOf(call.node);
  const owner = ancestors.find(({ kind }) => kind === 'block' || kind === 'declaration');
  if (!owner) return unit.kind === 'macro';
  return owner.kind === 'block' || ancestors.some(({ kind }) => kind === 'declarator');
}
var init_statement_macros = __esm({
  'src/rules/macro/shared/statement-macros.ts'() {
    'use strict';
    init_flow();
    init_keywords();
    init_scope();
    init_tree();
    init_word_index();
    init_shape();
    init_uses();
  },
});

// src/rules/macro/unguarded-expansion.ts
function findUnguarded(call) {
  const chain = operatorChainOf(call.node);
  const statement = chain.parent?.kind === 'declarator' ? chain.parent.parent : chain.parent;
  if (!statement || !['expression', 'jump', 'declaration'].includes(statement.kind)) return [];
  const guard = guardOf(statement);
  const continues = chain.to > call.node.to && !mayStartStatement(call);
  if ((!guard && !continues) || !call.profile.isLooseStatement) return [];
  const verdict = judge(call.expansions(statement), (expansion) => {
    return (
      (continues && cutShort(call, expansion, chain)) ||
      (guard && spilled(call, expansion, statement, guard))
    );
  });
  return verdict ? [callReport(call, verdict, { ...verdict.proof, flaw: 'statement' })] : [];
}
function mayStartStatement({ node }) {
  const { text, indent } = tokenAt(node.tokens, node.to);
  return (
    /^(\*|\(|\+\+|--)$/.test(text) &&
    (indent >= 0 ||
      (node.parent?.parent?.kind === 'assignment' && node.parent.parent.from === node.from))
  );
}
function cutShort(call, expansion, chain) {
  const last = expansion.tokens.findLast((token) => token.inCall);
  if (last?.text !== ';') return void 0;
  const lost = spell(chain.tokens.slice(call.node.to, chain.to));
  return {
    message: `The \`;\` in ${quote(call.name)} ends this statement early, so ${quote(lost)} is cut off from it.`,
    culprit: last.define,
  };
}
function spilled(call, expansion, statement, guard) {
  const { file } = call.view;
  if (call.unit.kind !== 'macro' && file.hasConditionalIn(spanOf(guard))) return void 0;
  const all = expansion.statements;
  const [first] = all;
  const escaped = realStatements(all.slice(1)).find(doesSomething);
  if (!first || all.some(({ kind }) => kind === 'stray')) return void 0;
  const rewrite =
    call.unit.kind === 'macro' ? void 0 : { edits: bracesAround(file, statement), safe: false };
  const culprit = originOf(lastToken(first)).define;
  if (escaped) {
    const owner = guard.kind === 'if' ? (guard.then === statement ? '`if`' : '`else`') : 'loop';
    const outcome = guard.kind === 'if' ? 'runs either way' : 'runs once, after the loop';
    return {
      message: `Only the first statement of ${quote(call.name)} belongs to this ${owner}: ${quote(textOf(escaped).replace(/ ?;$/, ''))} ${outcome}.`,
      culprit,
      rewrite,
    };
  }
  if (tokenAt(statement.tokens, statement.to).text !== 'else') return void 0;
  if (all.length > 1) {
    const message = `${quote(call.name)} and the \`;\` after it are two statements, so the \`else\` has no \`if\` and this does not compile.`;
    return { message, culprit, rewrite };
  }
  const open = openIf(first);
  if (!open || isEmpty(tailOf(open).at(-1) ?? open)) return void 0;
  return {
    message: `The \`else\` after this call pairs with the \`if\` inside ${quote(call.name)}, so it runs when ${quote(open.condition)} is false.`,
    culprit: originOf(firstToken(open)).define,
    rewrite,
  };
}
function doesSomething(statement) {
  const acts2 = ['call', 'assignment', 'postfix', 'jump', 'asm', 'declaration'];
  return descendants([statement]).some((node) => acts2.includes(node.kind) || isMutation(node));
}
var unguardedExpansion;
var init_unguarded_expansion = __esm({
  'src/rules/macro/unguarded-expansion.ts'() {
    'use strict';
    init_effects();
    init_flow();
    init_token();
    init_tree();
    init_expanded_token();
    init_roles();
    init_shape();
    init_wording();
    init_braces();
    init_verdict();
    unguardedExpansion = callRule(
      'unguarded-expansion',
      'A call whose expansion spills out of its if, else, loop or expression',
      findUnguarded,
    );
  },
});

// src/rules/macro/dangling-else.ts
var danglingElse;
var init_dangling_else = __esm({
  'src/rules/macro/dangling-else.ts'() {
    'use strict';
    init_flow();
    init_macro();
    init_shape();
    init_wording();
    init_defects();
    init_editing();
    init_statement_macros();
    init_unguarded_expansion();
    danglingElse = {
      id: 'dangling-else',
      family: 'macro-definition',
      summary: "A macro that is an if with no else, and so takes its caller's",
      level: 'warning',
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          const [only, second] = realStatements(macro.body.statements);
          const open = only && !second && openIf(only);
          if (!open || !actsAsStatement(macro)) continue;
          const outcome = [';', '}'].includes(macro.body.tokens.at(-1)?.text ?? '')
            ? 'either pairs with that `if` or does not compile'
            : "pairs with that `if` instead of the caller's";
          yield* flawReport(macro, 'statement', findUnguarded, {
            message: `${quote(macro.name)} leaves its \`if\` on ${quote(open.condition)} open, so an \`else\` after a call ${outcome}.`,
            rewrite: {
              edits: aligned(macro.define, wrapped(macro.define, [only], 'do-while')),
              safe: true,
            },
          });
        }
      },
    };
  },
});

// src/rules/macro/shared/losses.ts
function isAssertion({ name }) {
  return ASSERTION.test(name);
}
function lossIn(call, argument) {
  const loss =
    lostMutation(call, argument) ?? lostChange(call, argument) ?? lostCall(call, argument);
  return loss && isInTest(call) ? { ...loss, isProved: false } : loss;
}
function isInTest({ view }) {
  return looksLikeTestPath(view.file.path);
}
function lostMutation(call, argument) {
  for (const effect of mutationsIn(argument)) {
    const isInBlock = ancestorsOf(effect).some(
      ({ kind, from }) => (kind === 'block' || kind === 'opaque') && from >= argument.from,
    );
    if (isInBlock) continue;
    const target = withoutParentheses(targetOf(effect));
    if (target.kind === 'name' && localAt(call.unit, target, target.name)?.role === 'local') {
      if (readsInEveryBuild(call, target.name).length > 0) return { effect, isProved: true };
    } else {
      return { effect, isProved: isAssertion(call) && !looksLikeBookkeeping(target) };
    }
  }
  return void 0;
}
function readsInEveryBuild({ unit, name, view: { file }, span }, local) {
  const isInSuchCall = (node) =>
    ancestorsOf(node).some((outer) => outer.kind === 'call' && calleeName(outer) === name);
  const isConditional3 = (node) =>
    file.branchAt(firstToken(node).start) !== file.branchAt(span.start);
  return readsOf(unit, local).filter((use) => !isInSuchCall(use) && !isConditional3(use));
}
function lostChange(call, argument) {
  if (isInTest(call) && !isAssertion(call)) return void 0;
  const missed = changesBy(call, argument).filter((change2) => isMissed(call, change2));
  const change = missed.find(({ isCertain }) => isCertain) ?? missed[0];
  if (!change) return void 0;
  const isProved2 = isAssertion(call) && !looksLikeInquiry(change.calls[0] ?? '');
  return { effect: sourceOf(change, argument), change, isProved: isProved2 };
}
function isMissed(call, change) {
  const { action, storage, isCertain, purpose } = change;
  if (storage.kind === 'static' || action === 'print') return false;
  if (storage.kind === 'local' && !isReadLater(call, storage.name)) return false;
  if (!isAssertion(call)) {
    return isCertain && purpose === 'main' && (action === 'step' || action === 'input');
  }
  if (!isInBody(change)) return true;
  if (action === 'allocate' || (isInTest(call) && storage.kind !== 'local')) return false;
  return (isCertain && purpose === 'main') || !looksLikeInquiry(change.calls[0] ?? '');
}
function isReadLater(call, local) {
  return readsInEveryBuild(call, local).some((use) => use.from >= call.node.to);
}
function lostCall(call, argument) {
  if (!isAssertion(call)) return void 0;
  const isUnknown = (inner) =>
    changesOf(call, inner).unknownCalls.some(({ calls }) => calls.length === 0);
  const effect = callsIn(argument).find(
    (inner) =>
      fillsLocal(call, inner) ||
      (!isInTest(call) && looksLikeAction(calleeName(inner) ?? '') && isUnknown(inner)),
  );
  return effect && { effect, isProved: false };
}
function fillsLocal(call, inner) {
  return inner.arguments.some((each) => {
    const address = withoutParentheses(each);
    const operand = address.kind === 'prefix' && address.operator === '&' && address.operand;
    if (!operand || operand.kind !== 'name') return false;
    const local = localAt(call.unit, address, operand.name);
    if (local?.role !== 'local' || local.declarator.initializer) return false;
    return usesOf(call.unit, operand.name)[0] === operand && isReadLater(call, operand.name);
  });
}
var ASSERTION;
var init_losses = __esm({
  'src/rules/macro/shared/losses.ts'() {
    'use strict';
    init_effects();
    init_scope();
    init_tree();
    init_access();
    init_changes();
    init_guesses();
    init_side_effects();
    ASSERTION = /assert|(BUG|WARN)_ON|DCHECK/i;
  },
});

// src/rules/macro/dropped-side-effect.ts
function findDroppedEffects(call) {
  return call.arguments.flatMap((argument, index) => {
    if (!isValue(argument) || !mayHaveEffect(call, argument) || !mayDrop(call, index)) return [];
    const loss = lossIn(call, argument);
    if (!loss || (!isAssertion(call) && switchesCode(call, loss.effect))) return [];
    return reportOn2(call, argument, index, loss);
  });
}
function mayDrop(call, index) {
  const profile = call.profile.arguments[index];
  if (profile?.fewest !== 0 || profile.roles.has('statement') || profile.pasted) return false;
  const isNeverRun = profile.most === 0 && (profile.roles.size > 0 || profile.stringified);
  return !isNeverRun && !keepsAssertions(call);
}
function keepsAssertions({ view, define }) {
  if (!isStandard(define)) return false;
  return view.files.some((file) => eventsOf(file, 'NDEBUG').some((event) => !event.define));
}
function switchesCode(call, effect) {
  if (call.arguments.length > 1) return false;
  const isBareArgument = ({ tokens }) =>
    tokens.some(({ argument }) => argument >= 0) &&
    tokens.every(({ argument, text }) => argument >= 0 || /^[()]$|^void$/.test(text));
  const isStub = call.profile.arguments[0]?.most === 0;
  const stepsLocal =
    isMutation(effect) &&
    effect.kind !== 'assignment' &&
    localAt(call.unit, effect, textOf(effect.operand));
  return isStub ? !stepsLocal : call.expansions().some(isBareArgument);
}
function reportOn2(call, argument, index, loss) {
  const isDropped2 = ({ statements }) =>
    countEvaluations(statements, (node) => argumentAt(node) === index) === 0 || void 0;
  const verdict = judge(call.expansions(), isDropped2);
  if (!verdict) return [];
  const { effect, change, isProved: isProved2 } = loss;
  const cause = isStandard(call.define)
    ? `With \`NDEBUG\` defined, ${quote(call.name)} drops its argument`
    : `${quote(call.name)} does not evaluate this argument`;
  const hoisted = (node) => hoist(call, node, { mayGoUnused: true });
  const report2 = callReport(
    call,
    { ...verdict, variant: isStandard(call.define) ? void 0 : verdict.variant },
    {
      message: `${cause}, so ${consequence2(loss)}.`,
      identity: `${firstToken(effect).start}`,
      rewrite: (isMutation(effect) ? hoisted(argument) : void 0) ?? hoisted(effect),
    },
  );
  const exhibits = [...(change ? citationOf(change) : []), ...(report2.exhibits ?? [])];
  return [{ ...report2, exhibits, level: isProved2 ? 'error' : 'warning' }];
}
function consequence2({ effect, change }) {
  if (effect.kind !== 'call') return `${quote(effect)} never happens`;
  const lost = change && isInBody(change) ? ` and its ${codeOf(change)} never happens` : '';
  return `${quote(effect.callee)} is never called${lost}`;
}
var droppedSideEffect;
var init_dropped_side_effect = __esm({
  'src/rules/macro/dropped-side-effect.ts'() {
    'use strict';
    init_effects();
    init_scope();
    init_tree();
    init_evaluations();
    init_events();
    init_expansion();
    init_shape();
    init_standard();
    init_wording();
    init_hoist();
    init_losses();
    init_side_effects();
    init_verdict();
    droppedSideEffect = callRule(
      'dropped-side-effect',
      'An argument with a side effect that some build never evaluates',
      findDroppedEffects,
      'warning',
    );
  },
});

// src/rules/macro/empty-macro.ts
function isStatement({ call, unit }) {
  const statement = call?.node.parent;
  return (
    unit.kind === 'function' && statement?.kind === 'expression' && endsWithSemicolon(statement)
  );
}
var emptyMacro;
var init_empty_macro = __esm({
  'src/rules/macro/empty-macro.ts'() {
    'use strict';
    init_span();
    init_tree();
    init_macro();
    init_wording();
    emptyMacro = {
      id: 'empty-macro',
      family: 'macro-definition',
      summary: 'An empty function-like macro that is used as a statement',
      level: 'warning',
      offByDefault: true,
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          const { define } = macro;
          if (!define.parameters || define.body.length > 0 || macro.isLocal) continue;
          if (macro.uses.length === 0 || !macro.uses.every(isStatement)) continue;
          yield {
            span: define,
            identity: macro.name,
            message: `${quote(macro.name)} expands to nothing, so as the body of an \`if\` it leaves a bare \`;\`, which compilers warn of.`,
            rewrite: { edits: [insert(define.headEnd, ' do { } while (0)')], safe: true },
          };
        }
      },
    };
  },
});

// src/rules/macro/hidden-control-flow.ts
var hiddenControlFlow;
var init_hidden_control_flow = __esm({
  'src/rules/macro/hidden-control-flow.ts'() {
    'use strict';
    init_flow();
    init_macro();
    init_wording();
    hiddenControlFlow = {
      id: 'hidden-control-flow',
      family: 'macro-definition',
      summary: 'A return, goto, break or continue that leaves the macro',
      level: 'warning',
      offByDefault: true,
      options: {
        names: {
          type: 'words',
          default: ['return', 'ret', 'goto', 'break', 'continue', 'exit', 'bail', 'throw', 'try'],
          description: 'A macro whose name has one of these words says what it does.',
        },
      },
      *check({ view }, { names: names2 }) {
        const telling = typeof names2 === 'object' ? names2.map((word) => word.toLowerCase()) : [];
        for (const macro of macrosIn(view)) {
          const [jump] = escapingJumps(macro.body.statements);
          const nameParts = macro.name.toLowerCase().split('_');
          if (!jump || macro.isLocal || macro.shape === 'fragment') continue;
          const isCase = macro.body.statements.some(({ kind }) => kind === 'case');
          if (isCase || telling.some((word) => nameParts.includes(word))) continue;
          yield {
            span: macro.define,
            identity: macro.name,
            message: `${quote(macro.name)} reads like a call, but its ${quote(jump.keyword)} jumps in the caller's code.`,
          };
        }
      },
    };
  },
});

// src/rules/macro/implicit-capture.ts
function asParameters(macro, names2, uses2) {
  const { define } = macro;
  const { parameters, variadic, file } = define;
  if (!parameters || variadic || file.isHeader || macro.calls.length < macro.uses.length)
    return void 0;
  const added = (closeEnd) =>
    insert(closeEnd - 1, (parameters.length > 0 ? ', ' : '') + names2.join(', '));
  const operands = uses2.filter((use) => roleOf(use) === 'operand');
  const inDefinition = [
    added(define.headEnd),
    ...operands.flatMap((use) => parenthesise(spanOf(use))),
  ];
  const inCalls = macro.calls.map((call) => added(call.span.end));
  return { edits: [...aligned(define, inDefinition), ...inCalls], safe: false, scattered: true };
}
var implicitCapture;
var init_implicit_capture = __esm({
  'src/rules/macro/implicit-capture.ts'() {
    'use strict';
    init_scope();
    init_span();
    init_tree();
    init_macro();
    init_roles();
    init_wording();
    init_editing();
    init_names();
    implicitCapture = {
      id: 'implicit-capture',
      family: 'macro-definition',
      summary: "A body that uses a caller's local that is not a parameter",
      level: 'warning',
      offByDefault: true,
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          if (macro.isLocal || macro.shape === 'fragment') continue;
          const isCallersLocal = (name) =>
            macro.calls.some((call) => {
              const role = localAt(call.unit, call.node, name)?.role;
              return role === 'local' || role === 'parameter';
            });
          const uses2 = freeNames(macro, isCallersLocal);
          const names2 = [...new Set(uses2.map(({ name }) => name))];
          if (names2.length === 0) continue;
          yield {
            span: macro.define,
            identity: `${macro.name} ${names2.join()}`,
            message: `${quote(macro.name)} uses its caller's ${listOf(names2.map(quote))}, which no call shows.`,
            rewrite: asParameters(macro, names2, uses2),
          };
        }
      },
    };
  },
});

// src/rules/macro/invalid-argument.ts
function testFor(call, argument, index) {
  switch (argument.kind) {
    case 'name':
      return call.profile.arguments[index]?.pasted && isLoopCounter(argument)
        ? (expansion) => pastedByName(call, argument.name, expansion)
        : void 0;
    case 'literal':
      return call.profile.arguments[index]?.assigned
        ? (expansion) => assignedLiteral(call, argument, index, expansion)
        : void 0;
    case 'opaque':
      return STATEMENT_KEYWORDS.has(tokenAt(argument.tokens, argument.from).text)
        ? (expansion) => parenthesisedStatement(call, argument, index, expansion)
        : void 0;
    default:
      return void 0;
  }
}
function isLoopCounter(name) {
  return ancestorsOf(name).some(
    (outer) =>
      outer.kind === 'for' &&
      outer.step !== void 0 &&
      mutationsIn(outer.step).some(
        (step) =>
          step.kind !== 'assignment' && keyOf(withoutParentheses(targetOf(step))) === keyOf(name),
      ),
  );
}
function pastedByName(call, counter, { nodes, tokens }) {
  const declared = new Set(
    nodes.flatMap((node) => (node.kind === 'declarator' ? [node.name?.text] : [])),
  );
  const pasted = tokens.find(
    ({ madeBy, text }) =>
      madeBy === '##' && text.includes(counter) && !declared.has(text) && !call.view.mentions(text),
  );
  const at = pasted?.text.lastIndexOf(counter) ?? -1;
  const numbered = (digit) =>
    pasted ? pasted.text.slice(0, at) + digit + pasted.text.slice(at + counter.length) : '';
  if (!pasted || !['0', '1'].some((digit) => call.view.mentions(numbered(digit)))) return void 0;
  return `${quote(call.name)} pastes the name ${quote(counter)}, not its value, which makes ${quote(pasted.text)} on every turn of the loop.`;
}
function assignedLiteral(call, literal, index, { nodes }) {
  const isTarget = nodes.some(
    (node) => node.kind === 'literal' && argumentAt(node) === index && isAssigned(node),
  );
  return isTarget
    ? `${quote(call.name)} assigns to this argument, and ${quote(literal)} is not a variable, so this does not compile.`
    : void 0;
}
function parenthesisedStatement(call, statement, index, expansion) {
  const { tokens } = expansion;
  const isEnclosed = expansion
    .copiesOf(index)
    .some(
      ({ from, to }) =>
        tokenAt(tokens, from - 1).text === '(' &&
        tokenAt(tokens, to).text === ')' &&
        tokenAt(tokens, from - 2).kind !== 'identifier',
    );
  return isEnclosed
    ? `${quote(call.name)} puts this argument in parentheses, where the statement ${quote(statement)} does not compile.`
    : void 0;
}
function splitByCommas(call) {
  const { parameters, variadic } = call.define;
  if (!parameters || variadic || call.arguments.length !== parameters.length) return [];
  const braced2 = call.arguments.find(
    (argument) =>
      argument.to - argument.from > 4 && tokensOf(argument).some(({ text }) => text === '{'),
  );
  const parts = braced2 ? call.writtenArguments() : [];
  if (!braced2 || parts.length <= parameters.length) return [];
  if (
    call.view.file.hasConditionalIn(call.span) ||
    !parts.some((part) => loneBrackets(part).length > 0)
  )
    return [];
  return [
    {
      span: spanOf(call.node),
      message: `Braces do not protect a comma from the preprocessor, so ${quote(call.name)} gets ${parts.length} arguments here and takes ${parameters.length}.`,
      exhibits: definitionOf(call.define),
    },
  ];
}
var invalidArgument;
var init_invalid_argument = __esm({
  'src/rules/macro/invalid-argument.ts'() {
    'use strict';
    init_brackets();
    init_effects();
    init_keywords();
    init_token();
    init_tree();
    init_expansion();
    init_roles();
    init_wording();
    init_verdict();
    invalidArgument = callRule(
      'invalid-argument',
      'An argument that cannot work in the place where the macro puts it',
      (call) => [
        ...splitByCommas(call),
        ...call.arguments.flatMap((argument, index) => {
          const test = testFor(call, argument, index);
          const verdict = test && judge(call.expansions(), test);
          return verdict ? [callReport(call, verdict, { message: verdict.proof })] : [];
        }),
      ],
    );
  },
});

// src/rules/macro/malformed-macro.ts
import { distance } from 'fastest-levenshtein';
function spaceBeforeList(macro) {
  const { define } = macro;
  const { body } = define;
  if (define.parameters || tokenAt(body, 0).text !== '(') return void 0;
  const close = body.findIndex((token) => token.text === ')');
  const list = body.slice(1, close);
  const rest = body.slice(close + 1);
  if (!/^\w+( , \w+)*( , \.\.\.)?$/.test(tokenKey(list)) || rest.length === 0) return void 0;
  const names2 = list.filter(({ kind }) => kind !== 'punctuator');
  if (names2.some(({ kind, text }) => kind !== 'identifier' || looksLikeTypeName(text)))
    return void 0;
  const next = tokenAt(rest, 0);
  if (next.kind === 'punctuator' && !/^[({#!~]$/.test(next.text)) return void 0;
  if (!names2.every(({ text }) => isUsedAsValue(rest, text) && !macro.knows(text))) return void 0;
  const gap = { start: define.headEnd, end: tokenAt(body, 0).start };
  return {
    identity: 'space',
    message: `The space after ${quote(macro.name)} makes it a macro with no parameters, whose body starts with ${quote(`(${names2.map(({ text }) => text).join(', ')})`)}.`,
    rewrite: { edits: aligned(define, [replace(gap, '')]), safe: false },
  };
}
function isUsedAsValue(tokens, name) {
  return tokens.some((token, index) => {
    const afterParenthesis = tokenAt(tokens, index + 2);
    const startsOperand3 =
      /^[(~]$/.test(afterParenthesis.text) || /^\w/.test(afterParenthesis.text);
    const isCast = tokenAt(tokens, index + 1).text === ')' && startsOperand3;
    return token.text === name && !isCast && tokenAt(tokens, index - 2).text !== 'sizeof';
  });
}
function loneParenthesis(macro) {
  const { define } = macro;
  const [lone, another] = loneBrackets(define.body);
  const last = define.body.at(-1);
  if (!lone || !last || !/^[()]$/.test(lone.text) || (another && another.text !== lone.text))
    return void 0;
  const isHalfOfPair =
    /^[(,{]$/.test(last.text) ||
    tokenAt(define.body, 0).text === ')' ||
    (/begin|start|open|end|close|paren/i.test(macro.name) && hasNoOperator(define));
  if (isHalfOfPair || hasPartner(macro, lone) || brokenLineOf(define)) return void 0;
  const opens = lone.text === '(';
  const edit = opens ? insert(last.end, ')') : replace(lone, '');
  const isEvident =
    !another && (opens ? lone === define.body[0] && last.text !== ';' : lone === last);
  return {
    identity: 'parenthesis',
    message: `${quote(macro.name)} has a ${quote(lone.text)} that is never ${opens ? 'closed' : 'opened'}, so no use of it compiles.`,
    rewrite: isEvident ? { edits: aligned(define, [edit]), safe: false } : void 0,
  };
}
function hasNoOperator({ body }) {
  return !body.some(({ text }) => /^([-+|&]|<<|>>)$/.test(text));
}
function hasPartner(macro, lone) {
  const other = lone.text === '(' ? ')' : '(';
  const supplies = (tokens) => loneBrackets(tokens).some(({ text }) => text === other);
  return (
    macro.define.file.defines.some(({ body }) => supplies(body)) ||
    macro.uses.some(({ unit }) => supplies(unit.tokens))
  );
}
function misspelt(macro, { name }) {
  const { define } = macro;
  if (define.body.some((token) => token.text === name) || macro.shape === 'fragment') return void 0;
  const free = freeNames(macro, (other) => isLookAlike(name, other));
  const [first] = free;
  if (!first || free.some((use) => use.name !== first.name)) return void 0;
  const edits = free.map((use) => replace(firstToken(use), name));
  return {
    identity: `unused ${name}`,
    message: `${quote(macro.name)} ignores its parameter ${quote(name)} and uses ${quote(first.name)}, which it takes from wherever it is called.`,
    rewrite: { edits: aligned(define, edits), safe: false },
  };
}
function isLookAlike(parameter, other) {
  const [short = '', long = ''] = [parameter, other]
    .map((name) => name.replaceAll('_', '').toLowerCase())
    .sort((a, b) => a.length - b.length);
  if (isUpperCase(other) && !isUpperCase(parameter) && other.length > 1) return false;
  if (short === long || long.length === 1) return true;
  const isAbbreviation =
    (long.startsWith(short) || long.endsWith(short)) && long.length - short.length <= 3;
  return (
    short.length >= 3 && (isAbbreviation || distance(short, long) <= (short.length > 4 ? 2 : 1))
  );
}
function replacesMember(macro, { name, index, uses: uses2 }) {
  const { define, view } = macro;
  const isMember = (token, at) =>
    token.text === name && /^(\.|->)$/.test(tokenAt(define.body, at - 1).text);
  if (uses2.length === 0 || !define.body.some(isMember) || SELECTOR.test(name)) return void 0;
  const { pasted, stringified } = macro.profile.arguments[index] ?? {};
  const namesMember = (text) => view.declarationsOf(text).some(({ role }) => role === 'member');
  if (pasted || stringified || !namesMember(name)) return void 0;
  const given = macro.calls.flatMap((call) => call.arguments[index] ?? []).map(textOf);
  if (given.some((text) => text !== name && namesMember(text))) return void 0;
  const fresh = freshName(macro, name);
  const head = define.file.tokensIn({ start: define.nameToken.end, end: define.headEnd });
  const renamed3 = [...head, ...define.body.filter((token, at) => !isMember(token, at))];
  const edits = renamed3.filter(({ text }) => text === name).map((token) => replace(token, fresh));
  return {
    identity: `member ${name}`,
    message: `In ${quote(macro.name)} the parameter ${quote(name)} replaces the struct member of that name too, so it works only for an argument spelled ${quote(name)}.`,
    rewrite: { edits: aligned(define, edits), safe: false },
  };
}
var SELECTOR, malformedMacro;
var init_malformed_macro = __esm({
  'src/rules/macro/malformed-macro.ts'() {
    'use strict';
    init_brackets();
    init_keywords();
    init_span();
    init_token();
    init_tree();
    init_macro();
    init_wording();
    init_broken_continuation();
    init_editing();
    init_names();
    SELECTOR =
      /^_*(.|field|member|name|attr|prop|elem|entry|link|node|reg|var|op|fn|func|key|flag|list|param|item)_*$|field|memb/i;
    malformedMacro = {
      id: 'malformed-macro',
      family: 'macro-definition',
      summary: 'A typo in a definition: a stray space, a lone parenthesis, a misspelt parameter',
      level: 'warning',
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          const faults2 = [
            spaceBeforeList(macro),
            loneParenthesis(macro),
            ...macro.parameters.map((each) => misspelt(macro, each) ?? replacesMember(macro, each)),
          ];
          for (const fault of faults2) if (fault) yield { span: macro.define, ...fault };
        }
      },
    };
  },
});

// src/rules/macro/multi-statement.ts
var multiStatement;
var init_multi_statement = __esm({
  'src/rules/macro/multi-statement.ts'() {
    'use strict';
    init_macro();
    init_shape();
    init_wording();
    init_defects();
    init_editing();
    init_statement_macros();
    init_unguarded_expansion();
    multiStatement = {
      id: 'multi-statement',
      family: 'macro-definition',
      summary: 'A macro of several statements, or a bare block, with no do/while (0) around it',
      level: 'warning',
      options: {
        style: {
          type: 'choice',
          values: ['do-while', 'braces'],
          default: 'do-while',
          description: 'With `braces`, a bare block is accepted and is what the rewrite makes.',
        },
      },
      *check({ view }, options) {
        const style = options.style === 'braces' ? 'braces' : 'do-while';
        for (const macro of macrosIn(view)) {
          const statements = realStatements(macro.body.statements);
          const isBlock2 = statements.length === 1 && statements[0]?.kind === 'block';
          const isLoose = isBlock2 ? style === 'do-while' : statements.length > 1;
          if (!isLoose || !actsAsStatement(macro)) continue;
          const name = quote(macro.name);
          yield* flawReport(macro, 'statement', findUnguarded, {
            message: isBlock2
              ? `${name} is a bare block, so the \`;\` after a call ends the \`if\` around it, and an \`else\` there does not compile.`
              : `${name} is ${statements.length} statements, so an \`if\` or a loop without braces guards only the first.`,
            rewrite: {
              edits: aligned(macro.define, wrapped(macro.define, statements, style)),
              safe: true,
            },
          });
        }
      },
    };
  },
});

// src/rules/macro/name-capture.ts
function findCaptures(call) {
  for (const [index, argument] of call.arguments.entries()) {
    const profile = argument.kind !== 'literal' && call.profile.arguments[index];
    if (!profile || profile.locals.size === 0 || isBlockOrAction(argument)) continue;
    if (profile.roles.has('statement')) continue;
    const name = namesIn(argument).find(
      (each) => profile.locals.has(each.name) && isCallers(call, each),
    );
    const verdict = name && judge(call.expansions(), (each) => hidingLocal(each, index, name.name));
    if (!verdict) continue;
    const culprit = originOf(verdict.proof.declarator.name ?? firstToken(name)).define;
    const message = `${quote(culprit?.name ?? call.name)} declares its own ${quote(name.name)}, so the ${quote(name.name)} passed here is not the one that it uses.`;
    return [callReport(call, verdict, { message, culprit, flaw: 'capture' })];
  }
  return [];
}
function isBlockOrAction(argument) {
  return !isValue(argument) || withoutParentheses(argument).kind === 'assignment';
}
function namesIn(argument) {
  return descendants([argument]).filter((node) => node.kind === 'name');
}
function isCallers(call, node) {
  return variableAt(call, node, node.name) !== void 0;
}
function hidingLocal(expansion, index, name) {
  const copies = expansion.nodes.filter(
    (node) => node.kind === 'name' && node.name === name && argumentAt(node) === index,
  );
  return ownLocals(expansion).find(
    (local) => local.name === name && copies.some((copy) => isVisibleAt(local, copy)),
  );
}
function collisions(call, leaked) {
  const statement = call.node.parent;
  const block = statement?.parent;
  if (statement?.kind !== 'expression' || block?.kind !== 'block') return [];
  const { file } = call.view;
  const isUnconditional2 = (offset) => file.branchAt(offset) === file.branchAt(call.span.start);
  for (const name of call.profile.leaks) {
    const earlier = leaked.get(block) ?? /* @__PURE__ */ new Map();
    const twin = earlier.get(name)?.span;
    leaked.set(block, earlier.set(name, call));
    const own = variablesOf(call.unit)
      .get(name)
      ?.find(
        ({ scope, role }) => scope === block || (role === 'parameter' && scope === block.parent),
      );
    const other = own ? spanOf(own.declarator) : twin;
    if (!other || !isUnconditional2(other.start)) continue;
    const leaks = (each) =>
      ownLocals(each).find(
        (local) => local.name === name && !local.scope && !hasSpecifier(local, 'extern'),
      );
    const verdict = judge(call.expansions(), leaks);
    if (!verdict) continue;
    const message = `${quote(call.name)} declares ${quote(name)} in this block, where line ${file.lineOf(other.start)} declares it too, so this does not compile.`;
    return [callReport(call, verdict, { message, flaw: 'statement' })];
  }
  return [];
}
function* exposedLocals(macro) {
  const { body } = macro;
  if (macro.parameters.length === 0 || body.nodesOf('declarator').length === 0) return;
  if (macro.shape !== 'expression' && macro.shape !== 'statements') return;
  const names2 = [...variablesOf(body).values()]
    .flat()
    .filter((local) => local.role === 'local' && local.scope && EVERYDAY_NAME.test(local.name))
    .map(({ name }) => name)
    .filter((name) => !macro.define.parameters?.includes(name) && hidesArgument(macro, name));
  const exposed = [...new Set(names2)];
  const [first] = exposed;
  if (!first || handsOverLocals(macro)) return;
  yield* flawReport(macro, 'capture', findCaptures, {
    level: 'warning',
    message: `${quote(macro.name)} declares ${listOf(exposed.map(quote))}, so an argument that mentions the caller's ${quote(first)} gets the macro's instead.`,
    rewrite: renamed(macro, exposed),
  });
}
function handsOverLocals({ body, calls }) {
  const isLocal = ({ name }) => variablesOf(body).has(name);
  return calls.some((call) =>
    call.arguments.some((argument) =>
      namesIn(argument).some(
        (each) => isLocal(each) && (isBlockOrAction(argument) || !isCallers(call, each)),
      ),
    ),
  );
}
function hidesArgument(macro, name) {
  return macro.parameters.some((parameter) => {
    const profile = macro.profile.arguments[parameter.index];
    const isCode = profile?.roles.has('statement') || profile?.roles.has('callee');
    return (
      profile?.locals.has(name) && profile.most > 0 && !isCode && isValueParameter(macro, parameter)
    );
  });
}
function renamed(macro, names2) {
  const { body, define } = macro;
  const isShared = macro
    .expansions()
    .some(({ tokens }) =>
      tokens.some((token) => names2.includes(token.text) && token.define !== define),
    );
  const edits = names2.flatMap((name) => {
    const fresh = freshName(macro, name);
    const declared =
      variablesOf(body)
        .get(name)
        ?.filter(({ role }) => role === 'local') ?? [];
    const uses2 = body
      .nodesOf('name')
      .filter((node) => node.name === name && localAt(body, node, name));
    const tokens = [
      ...declared.flatMap(({ declarator }) => declarator.name ?? []),
      ...uses2.map(firstToken),
    ];
    return tokens.map((token) => replace(token, fresh));
  });
  const mentions3 = body.tokens.filter(
    (token, index) =>
      names2.includes(token.text) && !/^(\.|->)$/.test(body.tokens[index - 1]?.text ?? ''),
  );
  if (isShared || mentions3.length !== edits.length) return void 0;
  return { edits: aligned(define, edits), safe: true };
}
var EVERYDAY_NAME, nameCapture;
var init_name_capture = __esm({
  'src/rules/macro/name-capture.ts'() {
    'use strict';
    init_scope();
    init_span();
    init_tree();
    init_calls();
    init_expanded_token();
    init_expansion();
    init_macro();
    init_profile();
    init_shape();
    init_bindings();
    init_wording();
    init_defects();
    init_editing();
    init_names();
    init_parameters();
    init_verdict();
    EVERYDAY_NAME =
      /^([a-z]{1,4}\d?|temp\d?|value|result|retval|status|count|index|length|offset|flags?|error|buffer|dummy|entry|start)$/;
    nameCapture = {
      id: 'name-capture',
      family: 'macro-call',
      summary: "A macro's local that hides, or collides with, a name of its caller's",
      level: 'error',
      *check({ view }) {
        for (const macro of macrosIn(view)) yield* exposedLocals(macro);
        const leaked = /* @__PURE__ */ new Map();
        for (const call of macroCallsIn(view))
          yield* [...findCaptures(call), ...collisions(call, leaked)];
      },
    };
  },
});

// src/rules/macro/param-parens.ts
function operandUses({ uses: uses2 }) {
  return uses2.filter((use) => roleOf(use) === 'operand' && !isDiscarded(use));
}
function isDiscarded(use) {
  const { parent } = use;
  if (parent?.kind === 'cast' && textOf(parent.type) === 'void') return true;
  return parent !== void 0 && ancestorsOf(parent).some(isUnevaluated);
}
function countOperands(macro) {
  return macro.parameters.flatMap(operandUses).length;
}
function exposedUses(macro, parameter) {
  let uses2 = operandUses(parameter);
  if (uses2.length === 0 || macro.shape === 'fragment') return [];
  if (parameter.uses.some(mustBeLvalue) || macro.profile.arguments[parameter.index]?.assigned) {
    if (macro.profile.isLoopHead) return [];
    uses2 = uses2.filter((use) => bindingOn(use) === Precedence.postfix);
  }
  const isFunction2 = parameter.uses.some((use) => roleOf(use) === 'callee');
  if (uses2.length === 0 || isFunction2 || !isValueParameter(macro, parameter)) return [];
  return isGivenAddressOfMember(macro, parameter, uses2) ? [] : uses2;
}
function mustBeLvalue(use) {
  return isAssigned(use) || (use.parent?.kind === 'prefix' && use.parent.operator === '&');
}
function isGivenAddressOfMember(macro, { index }, uses2) {
  if (!uses2.some((use) => bindingOn(use) === Precedence.postfix)) return false;
  return macro.calls.some(({ arguments: { [index]: argument } }) => {
    if (argument?.kind !== 'prefix' || argument.operator !== '&') return false;
    return uses2.some(({ parent }) => parent?.kind !== 'member' || parent.operator === '.');
  });
}
function example(use) {
  const parent = use.parent;
  const isPostfix = bindingOn(use) === Precedence.postfix;
  const arrow = parent.kind === 'member' && parent.operator === '->';
  const binding = bindingOn(use);
  const isSum = parent.kind === 'binary' && parent.operator === '+';
  let argument = 'c ? a : b';
  if (isPostfix) argument = arrow ? '&s' : '*p';
  else if (binding > infixPrecedence('+') && !isSum) argument = 'a + b';
  else if (binding > infixPrecedence('|')) argument = 'a | b';
  const operation =
    parent.kind === 'conditional' ? `${use.name} ? \u2026 : \u2026` : textOf(parent);
  return `${quote(argument)}, ${quote(operation)} applies to only part of it`;
}
var paramParens;
var init_param_parens = __esm({
  'src/rules/macro/param-parens.ts'() {
    'use strict';
    init_effects();
    init_operators();
    init_span();
    init_tree();
    init_macro();
    init_roles();
    init_wording();
    init_precedence_change();
    init_base();
    init_defects();
    init_editing();
    init_parameters();
    paramParens = {
      id: 'param-parens',
      family: 'macro-definition',
      summary: 'A parameter that is a bare operand, so that an argument can regroup',
      level: 'warning',
      *check(context) {
        for (const macro of macrosIn(context.view)) {
          const bare2 = macro.parameters.flatMap((parameter) => exposedUses(macro, parameter));
          const [first] = bare2;
          if (!first) continue;
          const old = beforeChange(context, macro);
          if (old && countOperands(old) >= countOperands(macro)) continue;
          const names2 = [...new Set(bare2.map((use) => quote(use.name)))];
          const verb = names2.length > 1 ? 'are' : 'is';
          const edits = aligned(
            macro.define,
            bare2.flatMap((use) => parenthesise(spanOf(use))),
          );
          yield* flawReport(macro, 'parameters', findRegroupings, {
            message: `${listOf(names2)} ${verb} not parenthesised in ${quote(macro.name)}: given ${example(first)}.`,
            identity: `${macro.name} ${bare2.length}`,
            rewrite: { edits, safe: true },
          });
        }
      },
    };
  },
});

// src/rules/macro/prefer-function.ts
var preferFunction;
var init_prefer_function = __esm({
  'src/rules/macro/prefer-function.ts'() {
    'use strict';
    init_macro();
    init_wording();
    init_inline_function();
    preferFunction = {
      id: 'prefer-function',
      family: 'macro-definition',
      summary: 'A macro that needs nothing that only macros have',
      level: 'warning',
      offByDefault: true,
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          const usesItsParameters = macro.parameters.every(({ uses: uses2 }) => uses2.length > 0);
          if (macro.parameters.length === 0 || !usesItsParameters || macro.isLocal) continue;
          if (!needsNoMacro(macro)) continue;
          yield {
            span: macro.define,
            identity: macro.name,
            message: `${quote(macro.name)} could be a \`static inline\` function, which would check the types of its arguments and evaluate each once.`,
            rewrite: asInlineFunction(macro),
          };
        }
      },
    };
  },
});

// src/rules/macro/shared/loop-macros.ts
function loopHeadedBy({ node }) {
  return node.parent?.kind === 'macro-loop' && node.parent.head === node ? node.parent : void 0;
}
var init_loop_macros = __esm({
  'src/rules/macro/shared/loop-macros.ts'() {
    'use strict';
  },
});

// src/rules/macro/scope-escape.ts
function releasingStep({ statements }) {
  const last = statements.at(-1);
  const loop2 = last && tailOf(last).findLast((each) => each.kind === 'for');
  if (!loop2?.step || !runsOnce(loop2)) return void 0;
  const cleansUpAnyway = tokensOf(last ?? loop2).some(({ text }) =>
    /^(_*cleanup_*|__free)$/.test(text),
  );
  return cleansUpAnyway ? void 0 : callsIn(loop2.step)[0];
}
function releasesFirst(jump, body, release) {
  return ancestorsOf(jump)
    .flatMap((outer) => (outer.kind === 'block' && isInside(outer, body) ? outer.statements : []))
    .filter((statement) => statement.kind === 'expression' && statement.to <= jump.from)
    .flatMap(callsIn)
    .some((call) => calleeName(call) === release);
}
var scopeEscape;
var init_scope_escape = __esm({
  'src/rules/macro/scope-escape.ts'() {
    'use strict';
    init_effects();
    init_flow();
    init_tree();
    init_loops();
    init_wording();
    init_loop_macros();
    init_verdict();
    scopeEscape = callRule(
      'scope-escape',
      'A jump out of a scope macro that skips its release',
      (call) => {
        const body = loopHeadedBy(call)?.body;
        const jumps = body
          ? escapingJumps([body]).filter(({ keyword }) => keyword !== 'continue')
          : [];
        const verdict = jumps.length > 0 && judge(call.expansions(), releasingStep);
        if (!body || !verdict) return [];
        const release = verdict.proof;
        return jumps
          .filter((jump) => !releasesFirst(jump, body, calleeName(release)))
          .map((jump) =>
            callReport(call, verdict, {
              span: spanOf(jump),
              message: `This ${quote(jump.keyword)} leaves ${quote(call.name)} without running ${quote(release)}.`,
            }),
          );
      },
    );
  },
});

// src/rules/macro/swallowed-break.ts
function reportOn3(call, jump, expansions, inBody) {
  const { keyword } = jump;
  const seen = targetOfJump(inBody ? (call.node.parent ?? call.node) : call.node, keyword);
  const verdict = judge(expansions, (expansion) => {
    const loops = inBody ? loopsOfHead(expansion) : loopsAround(expansion, jump);
    const [inner] = loops;
    if (!inner) return void 0;
    if (loops.every(runsOnce)) {
      const isEscape = inBody && keyword === 'break' && releasingStep(expansion);
      return seen && !isEscape
        ? `the ${seen.kind === 'switch' ? '`switch`' : 'loop'} around the call goes on as if it were not there`
        : void 0;
    }
    if (!inBody && seen && !SAYS_IT_LOOPS.test(call.name))
      return 'the loop around the call goes on';
    const outer = loops.slice(1).find((loop2) => !runsOnce(loop2));
    const isLost = keyword === 'break' && outer && !noticesBreak(outer, inner);
    return isLost ? "the macro's outer loop goes on" : void 0;
  });
  if (!verdict) return [];
  const message = `This ${quote(keyword)} binds to a loop inside ${quote(call.name)}, so ${verdict.proof}.`;
  return [callReport(call, verdict, { message, span: spanOf(jump) })];
}
function loopsOfHead({ statements }) {
  const last = statements.at(-1);
  return last ? tailOf(last).filter(isLoop).reverse() : [];
}
function loopsAround({ nodes }, jump) {
  const { start } = firstToken(jump);
  const copy = nodes.find((node) => {
    const token = originOf(firstToken(node));
    return node.kind === 'jump' && !token.define && token.start === start;
  });
  return copy ? ancestorsOf(copy).filter(isLoop) : [];
}
var SAYS_IT_LOOPS, swallowedBreak;
var init_swallowed_break = __esm({
  'src/rules/macro/swallowed-break.ts'() {
    'use strict';
    init_flow();
    init_tree();
    init_expanded_token();
    init_loops();
    init_wording();
    init_scope_escape();
    init_loop_macros();
    init_verdict();
    SAYS_IT_LOOPS =
      /each|for|all|loop|iter|while|until|repeat|retry|times|walk|scan|travers|visit|map|poll|wait/i;
    swallowedBreak = callRule(
      'swallowed-break',
      "A break or continue that binds to the macro's own loop",
      (call) => {
        const body = loopHeadedBy(call)?.body;
        const blocks = body ? [body] : call.arguments.filter(({ kind }) => kind === 'opaque');
        if (blocks.length === 0) return [];
        const jumps = escapingJumps(blocks).filter(isLoopJump);
        if (jumps.length === 0) return [];
        const expansions = call.expansions();
        return jumps.flatMap((jump) => reportOn3(call, jump, expansions, body !== void 0));
      },
    );
  },
});

// src/rules/macro/trailing-semicolon.ts
var trailingSemicolon;
var init_trailing_semicolon = __esm({
  'src/rules/macro/trailing-semicolon.ts'() {
    'use strict';
    init_flow();
    init_macro();
    init_shape();
    init_wording();
    init_defects();
    init_editing();
    init_statement_macros();
    init_unguarded_expansion();
    trailingSemicolon = {
      id: 'trailing-semicolon',
      family: 'macro-definition',
      summary: 'A macro that ends in a semicolon',
      level: 'warning',
      *check({ view }) {
        for (const macro of macrosIn(view)) {
          const { define } = macro;
          if (define.body.at(-1)?.text !== ';') continue;
          const [only, second] = realStatements(macro.body.statements);
          if (!only || second || openIf(only)) continue;
          const ending = tailOf(only).at(-1)?.kind;
          if (ending === 'block' || ending === 'empty' || !actsAsStatement(macro)) continue;
          const outcome =
            only.kind === 'expression'
              ? 'cuts short any expression that it is used in, and parts an `if` from its `else`'
              : 'makes a call two statements, which parts an `if` from its `else`';
          yield* flawReport(macro, 'statement', findUnguarded, {
            message: `The \`;\` at the end of ${quote(macro.name)} ${outcome}.`,
            rewrite: { edits: aligned(define, withoutFinalSemicolons(define)), safe: true },
          });
        }
      },
    };
  },
});

// src/rules/macro/index.ts
var macroRules;
var init_macro2 = __esm({
  'src/rules/macro/index.ts'() {
    'use strict';
    init_argument_reuse();
    init_array_size_pointer();
    init_body_parens();
    init_broken_continuation();
    init_broken_wrapper();
    init_dangling_else();
    init_double_evaluation();
    init_dropped_side_effect();
    init_empty_macro();
    init_hidden_control_flow();
    init_implicit_capture();
    init_invalid_argument();
    init_malformed_macro();
    init_multi_statement();
    init_name_capture();
    init_param_parens();
    init_precedence_change();
    init_prefer_function();
    init_scope_escape();
    init_swallowed_break();
    init_trailing_semicolon();
    init_unguarded_expansion();
    macroRules = [
      multiStatement,
      danglingElse,
      trailingSemicolon,
      brokenWrapper,
      paramParens,
      bodyParens,
      brokenContinuation,
      malformedMacro,
      argumentReuse,
      hiddenControlFlow,
      implicitCapture,
      emptyMacro,
      preferFunction,
      doubleEvaluation,
      droppedSideEffect,
      unguardedExpansion,
      precedenceChange,
      nameCapture,
      swallowedBreak,
      scopeEscape,
      arraySizePointer,
      invalidArgument,
    ];
  },
});

// src/rules/slips/repeats.ts
function repeatsIn(items, hash, areEqual) {
  const pairs = [];
  if (items.length < 2) return pairs;
  const latest3 = /* @__PURE__ */ new Map();
  items.forEach((item, later) => {
    const key = hash(item);
    if (key === void 0) return;
    const earlier = latest3.get(key);
    if (earlier !== void 0 && areEqual(items[earlier], item)) {
      pairs.push({ earlier, later });
    }
    latest3.set(key, later);
  });
  return pairs;
}
function stretchesOf(repeats) {
  const stretches = [];
  for (const { earlier, later } of repeats) {
    const last = stretches.at(-1);
    const follows =
      last && earlier === last.earlier + last.length && later === last.later + last.length;
    if (follows && earlier < last.later) last.length++;
    else stretches.push({ earlier, later, length: 1 });
  }
  return stretches;
}
function pickRuns(items, { earlier, later, length }) {
  return {
    earlier: items.slice(earlier, earlier + length),
    later: items.slice(later, later + length),
  };
}
function loneRepeats(repeats) {
  const starts = new Set(repeats.map(({ earlier }) => earlier));
  const ends = new Set(repeats.map(({ later }) => later));
  return repeats.filter(({ earlier, later }) => !ends.has(earlier) && !starts.has(later));
}
function fewOf(repeats) {
  return repeats.length > MOST_REPEATS ? [] : repeats;
}
function spanOfRun(run) {
  return spanning(spanOf(run[0]), spanOf(run.at(-1)));
}
function repeatedNodes(nodes) {
  return repeatsIn(nodes, hashOf2, sameTokens);
}
function hashOf2({ tokens, from, to }) {
  let hash = 0;
  for (let index = from; index < to; index++) {
    const { text } = tokenAt(tokens, index);
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  }
  return hash >> 1;
}
function pick(items, { earlier, later }) {
  return { earlier: items[earlier], later: items[later] };
}
var MOST_REPEATS;
var init_repeats = __esm({
  'src/rules/slips/repeats.ts'() {
    'use strict';
    init_span();
    init_token();
    init_tree();
    MOST_REPEATS = 40;
  },
});

// src/rules/slips/conditions.ts
function testOf(written) {
  let denied = false;
  let subject = withoutParentheses(written);
  for (;;) {
    if (subject.kind === 'prefix' && subject.operator === '!') {
      denied = !denied;
      subject = withoutParentheses(subject.operand);
    } else if (subject.kind === 'binary' && /^[!=]=$/.test(subject.operator)) {
      const [left, right] = [withoutParentheses(subject.left), withoutParentheses(subject.right)];
      if (!isZero(left) && !isZero(right)) {
        return {
          written,
          subject: left,
          equals: right,
          denied: denied !== (subject.operator === '!='),
        };
      }
      denied = denied !== (subject.operator === '==');
      subject = isZero(right) ? left : right;
    } else {
      return { written, subject, denied };
    }
  }
}
function valueAsTest(written) {
  return { written, subject: withoutParentheses(written), denied: false };
}
function isZero(expression) {
  return expression.to - expression.from === 1 && /^(0|NULL)$/.test(firstToken(expression).text);
}
function hashOfTest({ subject, equals }) {
  return hashOf2(subject) ^ (equals ? hashOf2(equals) : 0);
}
function askTheSame(a, b) {
  if (!a.equals || !b.equals) return a.equals === b.equals && sameTokens(a.subject, b.subject);
  return (
    (sameTokens(a.subject, b.subject) && sameTokens(a.equals, b.equals)) ||
    (sameTokens(a.subject, b.equals) && sameTokens(a.equals, b.subject))
  );
}
function areSameTest(a, b) {
  return a.denied === b.denied && askTheSame(a, b);
}
function operandsOf(chain, operator) {
  const operands = [];
  let rest = withoutParentheses(chain);
  for (; rest.kind === 'binary' && rest.operator === operator; rest = rest.left) {
    operands.push(rest.right);
  }
  return [...operands, rest].reverse();
}
function isWholeChain({ parent, operator }) {
  return parent?.kind !== 'binary' || parent.operator !== operator;
}
var init_conditions = __esm({
  'src/rules/slips/conditions.ts'() {
    'use strict';
    init_tree();
    init_repeats();
  },
});

// src/rules/slips/missed-rename/uses.ts
function useAt2(view, token) {
  const unit = token.kind === 'identifier' ? view.file.unitAt(token.start) : void 0;
  const node = unit && usesByOffset(unit).get(token.start);
  return unit && node && { unit, node };
}
function accessKey({ object }, member) {
  return `${keyOf(object)} ${member}`;
}
function isUsedBeside({ unit, node }, name) {
  if (node.kind === 'name') return namesIn2(unit).has(name);
  return accessesIn(unit).has(accessKey(node, name));
}
function isRead(node) {
  const { parent } = node;
  if (parent?.kind === 'prefix' && parent.operator === '&') return parent.parent?.kind !== 'call';
  if (parent?.kind !== 'assignment' || parent.left !== node) return true;
  return parent.parent?.kind !== 'expression';
}
function passesOver({ unit, node }, name) {
  if (node.kind !== 'name' || !isRead(node) || namesRead(unit).has(name)) return false;
  if (unit.define?.parameters?.includes(name)) return !namesIn2(unit).has(name);
  const role = localAt(unit, node, name)?.role;
  return role === 'local' || role === 'parameter';
}
function nearAncestorsOf(node) {
  const near = [];
  for (let outer = node.parent; outer && near.length < MOST_ANCESTORS; outer = outer.parent) {
    near.push(outer);
  }
  return near;
}
var usesByOffset, namesIn2, accessesIn, namesRead, MOST_ANCESTORS;
var init_uses2 = __esm({
  'src/rules/slips/missed-rename/uses.ts'() {
    'use strict';
    init_memo();
    init_scope();
    init_tree();
    usesByOffset = memo((unit) => {
      const uses2 = /* @__PURE__ */ new Map();
      for (const node of unit.nodesOf('name')) uses2.set(firstToken(node).start, node);
      for (const node of unit.nodesOf('member')) uses2.set(node.member.start, node);
      return uses2;
    });
    namesIn2 = memo((unit) => new Set(unit.nodesOf('name').map(({ name }) => name)));
    accessesIn = memo(
      (unit) => new Set(unit.nodesOf('member').map((node) => accessKey(node, node.member.text))),
    );
    namesRead = memo(
      (unit) =>
        new Set(
          unit
            .nodesOf('name')
            .filter(isRead)
            .map(({ name }) => name),
        ),
    );
    MOST_ANCESTORS = 32;
  },
});

// src/rules/slips/missed-rename/fit.ts
function maySeek(view, stale, predicted) {
  const sought = namesSought(view);
  if (sought.size < MOST_NAMES) sought.add(predicted);
  if (sought.has(predicted)) return true;
  const reason = `possible missed renames past the first ${MOST_NAMES} were not followed up`;
  if (!view.skips.some((skip) => skip.reason === reason)) view.skips.push({ span: stale, reason });
  return false;
}
function fitOf(view, stale, predicted) {
  if (stale.kind !== 'identifier') return 'fits';
  const use = useAt2(view, stale);
  if (!use || !/^[a-z_]\w*$/i.test(predicted)) return 'misfits';
  if (!maySeek(view, stale, predicted)) return 'misfits';
  const { unit, node } = use;
  return node.kind === 'member'
    ? fitOfMember(view, unit, node, predicted)
    : fitOfName(view, unit, node, predicted);
}
function fitOfMember(view, unit, node, predicted) {
  const isUsed = isUsedBeside({ unit, node }, predicted);
  const members = (name) => view.declarationsOf(name).filter(({ role }) => role === 'member');
  const candidates = members(predicted);
  if (candidates.length === 0) {
    if (isUsed) return 'fits';
    return members(node.member.text).length > 0 ? 'misfits' : 'unknown';
  }
  const stale = view.variableOf(unit, node);
  for (const each of stale ? [stale] : members(node.member.text)) {
    const fellow = candidates.find(({ scope }) => scope === each.scope);
    if (!fellow) continue;
    if (!areInterchangeable(each, fellow, node)) return 'misfits';
    return stale || isUsed ? 'fits' : 'unknown';
  }
  return isUsed ? 'fits' : 'misfits';
}
function fitOfName(view, unit, node, predicted) {
  const parameters = unit.define?.parameters ?? [];
  if (parameters.includes(node.name)) return parameters.includes(predicted) ? 'fits' : 'misfits';
  const isLabel = node.parent?.kind === 'jump' && node.parent.keyword === 'goto';
  if (isLabel || predicted === unit.name) return 'misfits';
  const isLocal = (name) => {
    const role = localAt(unit, node, name)?.role;
    return role === 'local' || role === 'parameter';
  };
  if (isLocal(node.name) !== isLocal(predicted)) return 'misfits';
  if (!isLocal(node.name) && view.macros.isDefined(node.name)) {
    return fitOfMacro(view, unit, node, predicted);
  }
  const stale = view.variableAt(unit, node, node.name);
  if (!stale && looksLikeTypeName(node.name)) return 'misfits';
  const fellow = view.variableAt(unit, node, predicted);
  if (!stale && !fellow) {
    const exists = view.macros.isDefined(predicted) || isUsedBeside({ unit, node }, predicted);
    return exists ? 'fits' : 'unknown';
  }
  if (!stale || !fellow || !areInterchangeable(stale, fellow, node)) return 'misfits';
  const { declarator } = fellow;
  if (declarator.tokens === node.tokens && isInside(node, declarator)) return 'misfits';
  const isDeclaredLater =
    !unit.define &&
    firstToken(declarator).start > firstToken(node).start &&
    topLevelDeclarations(view.file, predicted).includes(fellow);
  return isDeclaredLater ? 'unknown' : 'fits';
}
function fitOfMacro(view, unit, node, predicted) {
  if (!view.macros.isDefined(predicted)) return 'misfits';
  const offset = unit.define ? view.file.text.length : firstToken(node).start;
  const [stale] = view.macros.variants(node.name, offset);
  const [fellow] = view.macros.variants(predicted, offset);
  if (!stale || !fellow) return 'unknown';
  return stale.parameters?.length === fellow.parameters?.length ? 'fits' : 'misfits';
}
function areInterchangeable(a, b, use) {
  if (hasSpecifier(a, 'typedef') || hasSpecifier(b, 'typedef')) return false;
  if (a.role === 'enumerator' || b.role === 'enumerator') return a.declaration === b.declaration;
  const { parent } = use;
  const needsItsType =
    parent?.kind === 'member' || (parent?.kind === 'prefix' && parent.operator === '&');
  return (!needsItsType && isNumber(a) && isNumber(b)) || typeOf2(a) === typeOf2(b);
}
function isNumber({ declaration, declarator }) {
  if (declarator.pointers > 0 || declarator.isArray || declarator.parameters) return false;
  return !declaration.specifiers.some(({ text }) => TAG_KEYWORDS.has(text));
}
function typeOf2(variable) {
  const { pointers, isArray: isArray2, parameters } = variable.declarator;
  const base = baseTypeOf(variable).replace(/\bconst\b\s*/g, '');
  return `${base.trim()} ${pointers + Number(isArray2)} ${parameters?.length ?? ''}`;
}
var MOST_NAMES, namesSought;
var init_fit = __esm({
  'src/rules/slips/missed-rename/fit.ts'() {
    'use strict';
    init_keywords();
    init_memo();
    init_scope();
    init_tree();
    init_uses2();
    MOST_NAMES = 300;
    namesSought = memo(() => /* @__PURE__ */ new Set());
  },
});

// src/c/name-parts.ts
function partsOf3(name) {
  return name.match(PART) ?? [];
}
var PART;
var init_name_parts = __esm({
  'src/c/name-parts.ts'() {
    'use strict';
    PART = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
  },
});

// src/rules/slips/missed-rename/words.ts
function familyOf(word) {
  return FAMILIES.find((family) => family.includes(word));
}
function isKnownPair({ from, to }) {
  return familyOf(from)?.includes(to) ?? false;
}
function impliedBy({ from, to }) {
  const axis = AXES.find(([a, b]) => (a === from && b === to) || (a === to && b === from));
  if (!axis) return [];
  const others = AXES.filter((each) => each !== axis);
  return others.map(([a, b]) => (axis[0] === from ? { from: a, to: b } : { from: b, to: a }));
}
function isNumeric({ from, to }) {
  return /^\d+$/.test(from) && /^\d+$/.test(to);
}
function reversed({ from, to }) {
  return { from: to, to: from };
}
function wordsOf2(name) {
  const known = remembered2.get(name);
  if (known) return known;
  let end = 0;
  const words2 = partsOf3(name).map((part) => {
    const start = name.indexOf(part, end);
    end = start + part.length;
    return { text: part.toLowerCase(), start, end };
  });
  if (remembered2.size >= MOST_REMEMBERED2) remembered2.clear();
  remembered2.set(name, words2);
  return words2;
}
function sharedWords(name, other) {
  const own = wordsOf2(other).map(({ text }) => text);
  const isShared = (word) => own.includes(word) || (word.length > 3 && own.join('').includes(word));
  return new Set(
    wordsOf2(name)
      .map(({ text }) => text)
      .filter(isShared),
  ).size;
}
function renameBetween(before, after) {
  const old = wordsOf2(before);
  const fresh = wordsOf2(after);
  const shortest = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shortest && old[head]?.text === fresh[head]?.text) head++;
  let tail = 0;
  while (head + tail < shortest && old.at(-1 - tail)?.text === fresh.at(-1 - tail)?.text) tail++;
  return withoutSharedStem({
    from: joined(old.slice(head, old.length - tail)),
    to: joined(fresh.slice(head, fresh.length - tail)),
  });
}
function differingLetters(a, b) {
  const shortest = Math.min(a.length, b.length);
  let head = 0;
  while (head < shortest && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < shortest && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const stretch = (name) =>
    /[a-z]+|\d+/.exec(name.slice(head, name.length - tail).toLowerCase())?.[0] ?? '';
  return [stretch(a), stretch(b)];
}
function joined(words2) {
  let text = '';
  words2.forEach((word, index) => {
    const previous = words2[index - 1];
    const isGlued = previous?.end === word.start && /\d/.test(previous.text + word.text);
    text += !previous || isGlued ? word.text : `_${word.text}`;
  });
  return text;
}
function withoutSharedStem(rename) {
  for (const from of AFFIXES) {
    const leads = rename.from.startsWith(from);
    if (!leads && !rename.from.endsWith(from)) continue;
    const stem = leads ? rename.from.slice(from.length) : rename.from.slice(0, -from.length);
    const to = familyOf(from)?.find((word) => rename.to === (leads ? word + stem : stem + word));
    if (to) return { from, to };
  }
  return rename;
}
function renamed2(name, rename) {
  const [place3, another] = placesOf(name, rename);
  if (!place3 || another) return void 0;
  const before = name.slice(0, place3.start);
  const after = name.slice(place3.end);
  if (rename.to) return before + inStyleOf(name, place3, rename.to) + after;
  return before ? before.replace(/_$/, '') + after : after.replace(/^_/, '');
}
function carries(name, rename) {
  return placesOf(name, rename).length > 0;
}
function placesOf(name, rename) {
  const { from } = rename;
  if (!from) return [];
  const words2 = wordsOf2(name);
  const length = wordsOf2(from).length;
  const places = [];
  for (let index = 0; index + length <= words2.length; index++) {
    const { text, start } = words2[index];
    if (length === 1 ? text !== from : joined(words2.slice(index, index + length)) !== from)
      continue;
    places.push({ text: from, start, end: words2[index + length - 1].end });
  }
  if (places.length > 0 || !AFFIXES.includes(from) || !isKnownPair(rename)) return places;
  return words2.flatMap(({ text, start, end }) => {
    if (text.length > from.length + LONGEST_STEM || familyOf(text)) return [];
    if (text.startsWith(from)) return [{ text: from, start, end: start + from.length }];
    return text.endsWith(from) ? [{ text: from, start: end - from.length, end }] : [];
  });
}
function inStyleOf(name, { start, end }, words2) {
  const old = name.slice(start, end);
  const model = /[a-z]/i.test(old) ? old : name;
  const isLoneCapital = /^[A-Z]$/.test(old) && /[a-z]/.test(name);
  if (!/[a-z]/.test(model) && !isLoneCapital) return words2.toUpperCase();
  if (!/^[A-Z]/.test(old)) return words2;
  return words2.replace(/(?:^|_)(.)/g, (_, initial) => initial.toUpperCase());
}
var FAMILIES, AFFIXES, LONGEST_STEM, AXES, MOST_REMEMBERED2, remembered2;
var init_words2 = __esm({
  'src/rules/slips/missed-rename/words.ts'() {
    'use strict';
    init_name_parts();
    FAMILIES = [
      'x y z',
      'width height',
      'w h',
      'rx tx',
      'min max',
      'src dst',
      'left right',
      'top bottom',
      'row col',
      'rows cols',
      'red green blue',
      'r g b',
      'cb cr',
      'horizontal vertical',
    ].map((family) => family.split(' '));
    AFFIXES = ['x', 'y', 'z', 'rx', 'tx', 'min', 'max', 'src', 'dst', 'width', 'height'];
    LONGEST_STEM = 6;
    AXES = [
      ['x', 'y'],
      ['w', 'h'],
      ['width', 'height'],
    ];
    MOST_REMEMBERED2 = 2e4;
    remembered2 = /* @__PURE__ */ new Map();
  },
});

// src/rules/slips/counterparts.ts
function likelyRenames(tokens) {
  const names2 = tokens.filter(({ kind }) => kind === 'identifier');
  const words2 = new Set(names2.flatMap(({ text }) => wordsOf2(text).map((word) => word.text)));
  return [...words2].flatMap((from) => {
    if (/^\d+$/.test(from))
      return [{ from, to: String(Number(from) + 1).padStart(from.length, '0') }];
    const family = familyOf(from) ?? [];
    const to = family[(family.indexOf(from) + 1) % family.length];
    return to ? [{ from, to }] : [];
  });
}
function renamesBetween(before, after) {
  if (before.length !== after.length) return [];
  const changes = before.flatMap(({ text }, index) => {
    const other = after[index];
    return other.kind === 'identifier' && other.text !== text
      ? [renameBetween(text, other.text)]
      : [];
  });
  return changes.length === 1 ? changes : [];
}
function variantOf(tokens, rename) {
  const variant = /* @__PURE__ */ new Map();
  for (const token of tokens) {
    const isWordy =
      token.kind === 'identifier' || (token.kind === 'string' && !/[%\\]/.test(token.text));
    const text = isWordy ? renamed2(token.text, rename) : void 0;
    if (text) variant.set(token, text);
  }
  return variant;
}
function compiles(view, tokens, variant) {
  const names2 = [...variant].filter(([token]) => token.kind === 'identifier');
  const fits = ([token, text]) =>
    isDesignator(tokens, token)
      ? areFellowMembers(view, token.text, text)
      : fitOf(view, token, text) === 'fits';
  return names2.length > 0 && names2.every(fits);
}
function isDesignator(tokens, token) {
  return tokens[0]?.text === '.' && tokens[1] === token;
}
function areFellowMembers(view, old, fresh) {
  const membersNamed = (name) => view.declarationsOf(name).filter(({ role }) => role === 'member');
  const typeOf4 = (member) => {
    const { tokens, from, to, name } = member.declarator;
    const decoration = tokens.slice(from, to).filter((token) => token !== name);
    return [baseTypeOf(member), ...decoration.map((token) => token.text)].join(' ');
  };
  const [members, fellows] = [membersNamed(old), membersNamed(fresh)];
  const hasFellow = (member) =>
    fellows.some((fellow) => fellow.scope === member.scope && typeOf4(fellow) === typeOf4(member));
  return members.length > 0 && members.every(hasFellow);
}
var init_counterparts = __esm({
  'src/rules/slips/counterparts.ts'() {
    'use strict';
    init_scope();
    init_fit();
    init_words2();
  },
});

// src/rules/slips/prediction.ts
function predictedCopy(site, copy, siblings) {
  if (copy.to - copy.from > LONGEST_COPY) return void 0;
  const tokens = tokensOf(copy);
  const isTaken = (variant) => keysOf(siblings).has(keyWith(tokens, variant));
  const counted = nextNumbers(site, copy, isTaken).filter((variant) => !isTaken(variant));
  const named = likelyRenames(tokens)
    .map((rename) => variantOf(tokens, rename))
    .filter((variant) => !isTaken(variant) && compiles(site.view, tokens, variant));
  return editsOfOnly([...counted, ...named]);
}
function predictedTarget({ view }, { earlier, later }, targets) {
  const variantsOf = (faulty, sound) =>
    renamesBetween(sound.value, faulty.value)
      .map((rename) => variantOf(faulty.target, rename))
      .filter((variant) => !targets.has(keyWith(faulty.target, variant)))
      .filter((variant) => compiles(view, faulty.target, variant));
  return editsOfOnly([...variantsOf(later, earlier), ...variantsOf(earlier, later)]);
}
function keyWith(tokens, variant) {
  return tokens.map((token) => variant.get(token) ?? token.text).join(' ');
}
function editsOfOnly([only, another]) {
  return only && !another ? [...only].map(([token, text]) => replace(token, text)) : void 0;
}
function nextNumbers(site, copy, isTaken) {
  const numbers = descendants([copy]).filter(
    (node) => node.kind === 'literal' && /^(0|[1-9]\d{0,5})$/.test(firstToken(node).text),
  );
  return [...new Set(numbers.map((node) => firstToken(node).text))].flatMap((text) => {
    const places = numbers.filter((node) => firstToken(node).text === text);
    const step = (by) =>
      new Map(places.map((node) => [firstToken(node), String(Number(text) + by)]));
    const isBegun = text === '0' || isTaken(step(-1));
    const hasRoom =
      isTaken(step(2)) || places.every((node) => lengthIndexedBy(site, node) > Number(text) + 1);
    return isBegun && hasRoom ? [step(1)] : [];
  });
}
function lengthIndexedBy({ view, unit }, index) {
  const { parent } = index;
  if (parent?.kind !== 'subscript' || parent.index !== index) return 0;
  const [size] = view.variableOf(unit, parent.object)?.declarator.sizes ?? [];
  return Number((size && valueOf(size)) ?? 0);
}
var LONGEST_COPY, keysOf;
var init_prediction = __esm({
  'src/rules/slips/prediction.ts'() {
    'use strict';
    init_integers();
    init_memo();
    init_span();
    init_tree();
    init_counterparts();
    LONGEST_COPY = 80;
    keysOf = memo((siblings) => new Set(siblings.map(keyOf)));
  },
});

// src/rules/slips/storage.ts
function typeTokensOf(view, variable) {
  const tokens = [];
  let typed = variable;
  for (let step = 0; typed && step < MOST_TYPEDEF_STEPS2; step++) {
    const { declaration, declarator } = typed;
    const stars = declarator.tokens.slice(
      declarator.from,
      declarator.initializer?.from ?? declarator.to,
    );
    tokens.push(...declaration.specifiers, ...stars.filter((token) => token !== declarator.name));
    typed = view.typedefOf(typed);
  }
  return tokens;
}
function marksVolatile2(token) {
  return token.kind !== 'string' && VOLATILE2.test(token.text);
}
function touchesVolatile2({ view, unit }, root) {
  const isVolatile2 = (variable) =>
    !variable.declarator.parameters && typeTokensOf(view, variable).some(marksVolatile2);
  return evaluatedNodes(root).some((node) => {
    if (node.kind === 'type') return node.tokens.slice(node.from, node.to).some(marksVolatile2);
    if (node.kind !== 'name' && node.kind !== 'member') return false;
    if (node.parent?.kind === 'call' && node.parent.callee === node) return false;
    const variable = view.variableOf(unit, node);
    if (variable) return isVolatile2(variable);
    return node.kind === 'member' && view.declarationsOf(node.member.text).some(isVolatile2);
  });
}
function isConstant(expression) {
  return evaluatedNodes(expression).every(
    (node) =>
      node.kind !== 'name' || isUpperCase(node.name) || /^(true|false|nullptr)$/.test(node.name),
  );
}
function isRegisterLike({ view, unit }, target) {
  const root = rootOf2(target);
  if (root.kind !== 'name') {
    return root.kind !== 'prefix' || !view.variableOf(unit, root.operand);
  }
  const parts = tokensOf(target).flatMap((token) => partsOf3(token.text));
  if (parts.some((part) => REGISTER_WORD.test(part))) return !view.variableOf(unit, target);
  return (
    (isUpperCase(root.name) || isUpperCase(lastNameOf2(target))) && !view.variableOf(unit, target)
  );
}
function lastNameOf2(target) {
  const holder = holderOf2(target);
  if (holder.kind === 'member') return holder.member.text;
  return holder.kind === 'name' ? holder.name : '';
}
function holderOf2(expression) {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'subscript' || inner.kind === 'prefix') {
    inner = withoutParentheses(inner.kind === 'prefix' ? inner.operand : inner.object);
  }
  return inner;
}
function rootOf2(expression) {
  let root = withoutParentheses(expression);
  while (root.kind === 'member' || root.kind === 'subscript') {
    root = withoutParentheses(root.object);
  }
  return root;
}
function usesOf2(unit, name) {
  return usesByName2(unit).get(name) ?? [];
}
function isPrivate2(unit, node) {
  if (node.kind !== 'name' || addressedNames2(unit).has(node.name)) return false;
  const variable = localAt(unit, node, node.name);
  if (!variable || variable.declarator.isArray) return false;
  const isShared = hasSpecifier(variable, 'static') || hasSpecifier(variable, 'extern');
  return !isShared && (variable.role === 'local' || variable.role === 'parameter');
}
var MOST_TYPEDEF_STEPS2, REGISTER_WORD, VOLATILE2, usesByName2, addressedNames2;
var init_storage2 = __esm({
  'src/rules/slips/storage.ts'() {
    'use strict';
    init_effects();
    init_keywords();
    init_memo();
    init_name_parts();
    init_scope();
    init_tree();
    MOST_TYPEDEF_STEPS2 = 4;
    REGISTER_WORD = /^(regs?|registers?|mmio|io|iomem|sfr|fifo|doorbell|csr)$/i;
    VOLATILE2 = /volatile|atomic|^__(iomem|IO?M?|OM?)$|^vu_?(char|short|int|long|\d+)$/i;
    usesByName2 = memo((unit) => {
      const uses2 = /* @__PURE__ */ new Map();
      for (const node of unit.nodesOf('name')) addTo(uses2, node.name, node);
      return uses2;
    });
    addressedNames2 = memo((unit) => {
      const roots = unit
        .nodesOf('prefix')
        .filter((prefix) => prefix.operator === '&')
        .map((prefix) => rootOf2(prefix.operand));
      return new Set(roots.flatMap((root) => (root.kind === 'name' ? [root.name] : [])));
    });
  },
});

// src/rules/slips/removal.ts
function removal(file, span) {
  const first = file.lineOf(span.start);
  const last = file.lineOf(span.end);
  const before = file.text.slice(file.lineSpan(first).start, span.start);
  const after = file.text.slice(span.end, file.lineSpan(last).end);
  if (before.trim() !== '') {
    const start = span.start - (before.length - before.trimEnd().length);
    return [replace({ start, end: span.end }, '')];
  }
  if (!/^\s*(\/\/.*|\/\*((?!\*\/).)*\*\/\s*)?\\?$/.test(after)) {
    const end = span.end + (after.length - after.trimStart().length);
    return [replace({ start: span.start, end }, '')];
  }
  const above = file.lineSpan(Math.max(first - 1, 1));
  const continuation = /\s*\\$/.exec(file.slice(above));
  if (continuation && first > 1 && !after.endsWith('\\')) {
    return [replace({ start: above.start + continuation.index, end: span.end }, '')];
  }
  const isBlank2 = (line) => file.slice(file.lineSpan(line)).trim() === '';
  const next = first > 1 && isBlank2(first - 1) && isBlank2(last + 1) ? last + 2 : last + 1;
  return [replace({ start: file.lineSpan(first).start, end: file.lineSpan(next).start }, '')];
}
function itemRemoval(file, items) {
  const [first, last] = [items[0], items.at(-1)];
  const { start, end } = spanOfRun(items);
  const after = tokenAt(last.tokens, last.to);
  if (after.text === ',') return plainRemoval(file, { start, end: after.end });
  const comma = tokenAt(first.tokens, first.from - 1);
  const span = { start: comma.start, end };
  return file.commentsIn(span).length > 0
    ? plainRemoval(file, { start, end })
    : joinedRemoval(file, span);
}
function operandRemoval(file, operand) {
  const { parent } = withParentheses(operand);
  if (parent?.kind !== 'binary') return void 0;
  const [left, right] = [spanOf(parent.left), spanOf(parent.right)];
  return isInside(operand, parent.right)
    ? joinedRemoval(file, { start: left.end, end: right.end })
    : joinedRemoval(file, { start: left.start, end: right.start });
}
function plainRemoval(file, span) {
  return file.hasConditionalIn(span) ? void 0 : removal(file, span);
}
function joinedRemoval(file, span) {
  const isBare2 = file.commentsIn(span).length === 0 && !file.hasConditionalIn(span);
  return isBare2 ? [replace(span, '')] : void 0;
}
function holdsLastUse(unit, root) {
  const isReadElsewhere = (use) =>
    !isInside(use, root) && !(use.parent?.kind === 'assignment' && use.parent.left === use);
  return descendants([root]).some(
    (node) =>
      node.kind === 'name' &&
      localAt(unit, node, node.name)?.role === 'local' &&
      !usesOf2(unit, node.name).some(isReadElsewhere),
  );
}
var init_removal = __esm({
  'src/rules/slips/removal.ts'() {
    'use strict';
    init_scope();
    init_span();
    init_token();
    init_tree();
    init_repeats();
    init_storage2();
  },
});

// src/rules/slips/remarks.ts
function isSaidToBeMeant(file, ...spans) {
  return spans.some((span) => {
    const start = file.lineSpan(Math.max(1, file.lineOf(span.start) - 1)).start;
    const { end } = file.lineSpan(file.lineOf(span.end));
    return file
      .commentsIn({ start, end })
      .map((comment) => file.slice(comment))
      .some(
        (text) => STATES_INTENT.test(text) || (DESCRIBES_REPEAT.test(text) && !TAGGED.test(text)),
      );
  });
}
function proseOf(file, comments) {
  return comments
    .flatMap((comment) => file.slice(comment).match(/[\p{L}\p{N}]+/gu) ?? [])
    .join(' ');
}
function toLineEnd(file, { start, end }) {
  return { start, end: file.lineSpan(file.lineOf(end)).end };
}
function captionsIn(file, span) {
  return file.commentsIn(span).filter((comment) => !TAGGED.test(file.slice(comment)));
}
function headingOf(file, span) {
  const { start } = file.lineSpan(Math.max(1, file.lineOf(span.start) - 1));
  const isBlank2 = (from, to) => file.text.slice(from, to).trim() === '';
  const isHeading = (comment) =>
    isBlank2(file.lineSpan(file.lineOf(comment.start)).start, comment.start) &&
    isBlank2(comment.end, span.start);
  return proseOf(file, captionsIn(file, { start, end: span.start }).filter(isHeading));
}
function areCaptionedApart(file, earlier, later) {
  const captionOf = (span) => proseOf(file, captionsIn(file, toLineEnd(file, span)));
  const heading = headingOf(file, later);
  return (
    captionOf(earlier) !== captionOf(later) ||
    (heading !== '' && heading !== headingOf(file, earlier))
  );
}
var STATES_INTENT, DESCRIBES_REPEAT, TAGGED;
var init_remarks = __esm({
  'src/rules/slips/remarks.ts'() {
    'use strict';
    STATES_INTENT =
      /dummy|purpose|intention|deliberate|supposed to|not a (typo|mistake|bug)|work.?around|errat|\bsic\b|\byes\b|\bnan\b|compiler|(silenc|avoid|suppress|quiet).*warning/i;
    DESCRIBES_REPEAT = /twice|two times|\bagain\b|repeat|double|\bdup|second time|\b(2nd|2x|x2)\b/i;
    TAGGED = /^\W*(?!note|nb|hack)([a-z]+: |fixme|todo|xxx|bug\b)/i;
  },
});

// src/rules/slips/slip.ts
function mapPair(pair, change) {
  return { earlier: change(pair.earlier), later: change(pair.later) };
}
function reportOf(context, slip) {
  const { file } = context.view;
  const faulty =
    context.touches(slip.earlier) && !context.touches(slip.later) ? 'earlier' : 'later';
  const sibling = faulty === 'later' ? slip.earlier : slip.later;
  const label = faulty === 'later' ? 'The earlier one' : 'The later one';
  const isOneLine = file.lineOf(slip.earlier.start) === file.lineOf(slip.later.end);
  const edits = slip.mend(faulty);
  return {
    span: slip[faulty],
    message: slip.message,
    identity: tokenKey([...file.tokensIn(slip.earlier), ...file.tokensIn(slip.later)]),
    exhibits: isOneLine
      ? []
      : [{ label, at: { file, span: sibling }, code: linesOf3(file, sibling) }],
    ...(edits && { rewrite: { edits, safe: false } }),
  };
}
function linesOf3(file, span) {
  const first = file.lineOf(span.start);
  const last = Math.min(file.lineOf(span.end), first + LONGEST_EXHIBIT2 - 1);
  return file.slice(spanning(file.lineSpan(first), file.lineSpan(last)));
}
function areCompiledTogether(file, earlier, later) {
  if (file.hasConditionalIn(earlier) || file.hasConditionalIn(later)) return false;
  const [first, second] = [file.branchAt(earlier.start), file.branchAt(later.start)];
  return first === second || conditionOf(first) === conditionOf(second);
}
function conditionOf(branch) {
  return enclosingBranches(branch)
    .flatMap((arm) => arm.arms.slice(0, arm.arms.indexOf(arm) + 1))
    .map(({ opener }) => `#${opener.name} ${tokenKey(opener.tokens)}`)
    .join('\n');
}
function isRedefinedBetween(file, earlier, later) {
  return file
    .directivesIn({ start: earlier.end, end: later.start })
    .some((directive) => !directive.isConditional && directive.start >= earlier.end);
}
var LONGEST_EXHIBIT2;
var init_slip = __esm({
  'src/rules/slips/slip.ts'() {
    'use strict';
    init_directives();
    init_span();
    init_token();
    LONGEST_EXHIBIT2 = 8;
  },
});

// src/macros/purity.ts
function impurityOf(view, call, caller) {
  const name = calleeName(call);
  if (name === void 0) return void 0;
  if (caller?.kind === 'function' && caller.name === name) return 'recursive';
  return impurityOfFunction(view, name, MOST_CALLS_FOLLOWED);
}
function impurityOfFunction(view, name, depth) {
  const found = definitionOf2(view, name);
  if (!found) return IMPURE_LIBRARY.has(name) ? 'library' : void 0;
  const { unit, definition } = found;
  const always = definition.body.statements.flatMap((statement) => {
    if (statement.kind === 'if') return [statement.condition];
    return ['expression', 'declaration', 'jump'].includes(statement.kind) ? [statement] : [];
  });
  const steps = mutationsIn(definition.body).filter(({ operator }) =>
    /^(\+\+|--|[-+]=)$/.test(operator),
  );
  if (
    [...always.flatMap(mutationsIn), ...steps].some((each) => outlivesCall(unit, targetOf(each)))
  ) {
    return 'writes';
  }
  const callsImpure = (call) =>
    !onlyFillsLocal(call) && impurityOfFunction(view, calleeName(call) ?? '', depth - 1) !== void 0;
  return depth > 0 && always.flatMap(callsIn).some(callsImpure) ? 'writes' : void 0;
}
function onlyFillsLocal(call) {
  if (call.arguments.some((each) => each.kind === 'prefix' && each.operator === '&')) return true;
  return /^(mem|str[nc]|sn?printf|sscanf|[fl]?stat$|va_arg)/.test(calleeName(call) ?? '');
}
function definitionOf2(view, name) {
  const definitions = view.declarationsOf(name).flatMap(({ declaration }) => {
    return declaration.parent?.kind === 'function' ? [declaration.parent] : [];
  });
  const [definition] = definitions;
  if (!definition || definitions.length > 1) return void 0;
  const isDefinition = ({ declaration }) => declaration.parent === definition;
  const file = view.files.find((each) => topLevelDeclarations(each, name).some(isDefinition));
  const unit = file?.unitAt(firstToken(definition).start);
  return unit && { unit, definition };
}
function outlivesCall(unit, target) {
  const inner = withoutParentheses(target);
  const local = (name) => (name.kind === 'name' ? localAt(unit, name, name.name) : void 0);
  switch (inner.kind) {
    case 'name': {
      const variable = local(inner);
      return !variable || hasSpecifier(variable, 'static');
    }
    case 'member':
      return inner.operator === '->'
        ? !isLocalPointer(local(inner.object))
        : outlivesCall(unit, inner.object);
    case 'subscript': {
      const variable = local(inner.object);
      return variable?.role === 'parameter' || outlivesCall(unit, inner.object);
    }
    case 'prefix':
      return !isLocalPointer(local(inner.operand));
    default:
      return false;
  }
}
function isLocalPointer(variable) {
  return variable?.role === 'local';
}
var IMPURE_LIBRARY, MOST_CALLS_FOLLOWED;
var init_purity = __esm({
  'src/macros/purity.ts'() {
    'use strict';
    init_effects();
    init_scope();
    init_token();
    init_tree();
    IMPURE_LIBRARY = words(`
  rand random lrand48 mrand48 drand48 rand_r arc4random getchar getc fgetc fgets getline gets
  putchar putc fputc puts fputs ungetc printf fprintf sprintf snprintf scanf fscanf sscanf fread
  fwrite fopen fclose fflush fseek malloc calloc realloc free strdup strndup strtok strsep strcpy
  strncpy strcat memcpy memmove memset va_arg read write pread pwrite recv send recvfrom sendto
  open close pipe dup dup2 fork wait waitpid accept bind listen connect socket unlink mkdir rename
  remove stat fstat lstat readdir system pthread_create pthread_join pthread_mutex_init
  pthread_mutex_lock pthread_mutex_unlock pthread_cond_wait pthread_cond_signal sem_wait sem_post`);
    MOST_CALLS_FOLLOWED = 2;
  },
});

// src/rules/slips/call-names.ts
function mannerOf(name) {
  const parts = partsOf3(name).map((part) => part.toLowerCase());
  const has = (list, stem) => parts.some((part) => list.has(part) || stem?.test(part));
  const verb = parts.find(
    (part) => ADVANCING2.has(part) || SETTLING2.has(part) || ASKING2.has(part),
  );
  if (/^(is|has|can)$/.test(verb ?? '') || /test_?(bit|flag)s?$/i.test(name)) return 'asks';
  if (parts.some((part) => ADVANCING_STEM2.test(part))) return 'advances';
  if (SETTLING2.has(verb ?? '')) return 'settles';
  if (has(ADVANCING2)) return 'advances';
  if (has(SETTLING2)) return 'settles';
  return has(ASKING2, ASKING_STEM2) ? 'asks' : 'unknown';
}
function calledName2(call) {
  const callee = withoutParentheses(call.callee);
  if (callee.kind === 'member') return callee.member.text;
  return callee.kind === 'name' ? callee.name : '';
}
function allocates(value) {
  const inner = withoutCasts2(value);
  return (
    inner.kind === 'call' && partsOf3(calledName2(inner)).some((part) => ALLOCATING.test(part))
  );
}
function withoutCasts2(expression) {
  let inner = withoutParentheses(expression);
  while (inner.kind === 'cast') inner = withoutParentheses(inner.operand);
  return inner;
}
var ADVANCING2, ADVANCING_STEM2, SETTLING2, ASKING2, ASKING_STEM2, ALLOCATING;
var init_call_names = __esm({
  'src/rules/slips/call-names.ts'() {
    'use strict';
    init_name_parts();
    init_token();
    init_tree();
    ADVANCING2 = words(`
  next prev pop push shift skip advance consume accept expect eat take step tick inc dec incr decr
  increment decrement put emit append insert feed kick toggle pulse strobe clock cycle poll retry
  try trylock fetch scan parse token lex recv receive send xmit transmit transfer xfer in out rd wr
  bits bit1 byte rand random prng rng time now ref unref hold nop pad dummy round rounds sqr square
  dbl double mul rotate swap yield schedule up down indent dedent outdent newline nl alloc malloc
  calloc new open dup fork encode decode flush sync barrier fence ioctl cmd command exec run w
  update digest hash absorb mix`);
    ADVANCING_STEM2 =
      /read(?!y|able|only)|write(?!able)|delay|sleep|wait|^f?(get|put)(c|s|ch|char|bits?|byte)$|^put|^w[bl]$|^(in|out)s?[bwl]$|^[rw]reg|^io(rd|wr)|xchg|^strtok|^strsep$|^va$/;
    SETTLING2 = words(`
  set setopt setup init initialize install register unregister enable disable clear clr bind unbind
  free kfree vfree destroy close fclose cleanup deinit fini memset memcpy bzero strcpy strncpy
  strlcpy strscpy sprintf snprintf clrsetbits setbits clrbits define declare cancel`);
    ASKING2 = words(`
  is has have can equal equals eq match matches valid enabled supported empty exists contains
  likely unlikely min max abs size len length starts ends startswith endswith`);
    ASKING_STEM2 =
      /cmp$|^str(n?len|r?chr|(case)?str|n?eq)$|^is(alnum|alpha|ascii|blank|cntrl|x?digit|graph|lower|print|punct|space|upper|nan|inf)$|^to(lower|upper)$|^[nh]to[nh][sl]$/;
    ALLOCATING = /(?<!re)alloc$|strn?dup$|^(new|create)$/i;
  },
});

// src/rules/slips/steadiness.ts
function isSteady(site, root, trusted) {
  const nodes = evaluatedNodes(root);
  return (
    !nodes.some((node) => acts(site.view, node, trusted)) &&
    !touchesVolatile2(site, root) &&
    !nodes.some((node) => node.kind === 'call' && impurityOf(site.view, node))
  );
}
function hasEffects(view, root, trusted) {
  return evaluatedNodes(root).some((node) => acts(view, node, trusted));
}
function acts(view, node, trusted) {
  switch (node.kind) {
    case 'call':
      return !isUnevaluated(node) && !onlyAsks(view, node, trusted);
    case 'name':
      return !isCallee2(node) && nameActs(view, node);
    case 'opaque':
      return !isEmpty(node);
    case 'asm':
    case 'macro-loop':
    case 'statement-expression':
      return true;
    default:
      return isMutation(node);
  }
}
function isCallee2(name) {
  return name.parent?.kind === 'call' && name.parent.callee === name;
}
function nameActs(view, name) {
  if (EVER_CHANGING2.test(name.name)) return true;
  const { start } = firstToken(name);
  return view.macros.variants(name.name, start).some(({ body }) => tokensAct(view, body, start, 1));
}
function onlyAsks(view, call, trusted) {
  const name = calledName2(call);
  if (name === trusted && /^(asks|unknown)$/.test(mannerOf(name))) return true;
  return name !== '' && isQuestion(view, name, firstToken(call).start, 0);
}
function isQuestion(view, name, offset, depth) {
  const manner = mannerOf(name);
  if (manner === 'asks' || name === '__builtin_expect') return true;
  if (depth >= DEEPEST_DEFINITION) return false;
  const macros = view.macros.variants(name, offset);
  if (macros.length > 0) {
    return macros.every(
      ({ parameters, body }) => parameters && !tokensAct(view, body, offset, depth + 1),
    );
  }
  if (manner !== 'unknown') return false;
  return isUpperCase(name);
}
function tokensAct(view, tokens, offset, depth) {
  if (tokens.length > LONGEST_DEFINITION) return true;
  return tokens.some((token, index) => {
    const { kind, text } = token;
    if (ASSIGNMENTS.has(text) || EVER_CHANGING2.test(text) || marksVolatile2(token)) return true;
    const isCalled = kind === 'identifier' && tokenAt(tokens, index + 1).text === '(';
    return isCalled && !isQuestion(view, text, offset, depth);
  });
}
function mayChange(site, code, expression, trusted) {
  const { view, unit } = site;
  const reads = (text) => tokensOf(expression).some((token) => token.text === text);
  const asksAround = () => callsIn(expression).length > 0;
  return evaluatedNodes(code).some((node) => {
    if (node.kind === 'declarator') return reads(node.name?.text ?? '');
    if (!isMutation(node)) {
      if (!acts(view, node, trusted)) return false;
      return node.kind !== 'call' || !isOutOfReach(unit, expression) || mayBeMacro2(view, node);
    }
    const target = withoutParentheses(targetOf(node));
    if (reads(lastNameOf2(target))) return true;
    if (isOutOfReach(unit, expression)) return false;
    return asksAround() || (target.kind !== 'member' && !isPrivate2(unit, target));
  });
}
function isOutOfReach(unit, expression) {
  const nodes = evaluatedNodes(expression);
  const isIndirect = (node) =>
    node.kind === 'prefix' ? node.operator === '*' : /^(member|subscript|call)$/.test(node.kind);
  const variables = nodes.filter((node) => node.kind === 'name' && !isUpperCase(node.name));
  return (
    variables.length > 0 &&
    !nodes.some(isIndirect) &&
    variables.every((node) => isPrivate2(unit, node))
  );
}
function mayBeMacro2(view, call) {
  const name = calledName2(call);
  return isUpperCase(name) || view.macros.isDefined(name);
}
var DEEPEST_DEFINITION, LONGEST_DEFINITION, EVER_CHANGING2;
var init_steadiness = __esm({
  'src/rules/slips/steadiness.ts'() {
    'use strict';
    init_effects();
    init_keywords();
    init_operators();
    init_token();
    init_tree();
    init_purity();
    init_call_names();
    init_storage2();
    DEEPEST_DEFINITION = 4;
    LONGEST_DEFINITION = 200;
    EVER_CHANGING2 = /^(\+\+|--|_*asm_*|__COUNTER__|__LINE__)$/;
  },
});

// src/rules/slips/readers.ts
function mayBeRead(site, run) {
  const [first, last] = [run[0], run.at(-1)];
  const target = withoutParentheses(last.left);
  const between = run
    .slice(1, -1)
    .flatMap((store) => [...addressParts(store.left), ...evaluatedNodes(store.right)]);
  const mayAlias = (node) => node.kind === 'member' && node.member.text === lastNameOf2(target);
  return (
    between.some(mayAlias) ||
    [...between, ...valueParts(first, last)].some((node) => mayRead(site, node, target)) ||
    mayMove(run, target)
  );
}
function mayRead(site, node, target) {
  const { view, unit } = site;
  switch (node.kind) {
    case 'name': {
      const root = rootOf2(target);
      if (root.kind === 'name' && root.name === node.name) {
        return root === target || node.parent?.kind !== 'member';
      }
      return view.macros
        .variants(node.name, firstToken(node).start)
        .some(({ body }) => body.some(({ text }) => text === lastNameOf2(target)));
    }
    case 'member':
      return mayOverlap(site, node, target);
    case 'prefix':
      return node.operator === '*' && !isPrivate2(unit, target);
    case 'call':
      return isPrivate2(unit, target) ? mayBeMacro2(view, node) : hasEffects(view, node);
    default:
      return node.kind === 'opaque' || node.kind === 'statement-expression';
  }
}
function mayOverlap({ view, unit }, read, target) {
  for (let part = target; part.kind === 'member' || part.kind === 'subscript'; part = part.object) {
    if (sameTokens(part, read)) return part === target || read.parent?.kind !== 'member';
    if (part.kind !== 'member' || !sameTokens(part.object, read.object)) continue;
    const [one, other] = [view.variableOf(unit, part)?.scope, view.variableOf(unit, read)?.scope];
    const isStruct =
      one?.kind === 'declaration' && one.specifiers.some(({ text }) => text === 'struct');
    return !isStruct || one !== other;
  }
  return false;
}
function addressParts(target) {
  const parts = [];
  let inner = withoutParentheses(target);
  while (inner.kind === 'subscript' || (inner.kind === 'member' && inner.operator === '.')) {
    if (inner.kind === 'subscript') parts.push(...evaluatedNodes(inner.index));
    inner = inner.object;
  }
  return [...parts, ...evaluatedNodes(inner).slice(1)];
}
function valueParts(first, last) {
  const [one, other] = [withoutCasts2(first.right), withoutCasts2(last.right)];
  const isField2 = tokensOf(last.left).some(({ text }) => text === '->');
  if (
    !isField2 ||
    one.kind !== 'call' ||
    other.kind !== 'call' ||
    !sameTokens(one.callee, other.callee)
  ) {
    return evaluatedNodes(last.right);
  }
  const fresh = other.arguments.filter(
    (each) => !one.arguments.some((old) => sameTokens(old, each)),
  );
  const namesAnother = fresh.flatMap(tokensOf).some(({ kind }) => kind === 'string');
  if (!namesAnother) return other.arguments.flatMap(evaluatedNodes);
  return other.arguments
    .filter((each) => each.kind !== 'name')
    .flatMap(evaluatedNodes)
    .filter((node) => node.kind !== 'call');
}
function mayMove(run, target) {
  const address = new Set(tokensOf(target).map((token) => token.text));
  return run.flatMap(mutationsIn).some((mutation) => {
    if (mutation === run[0] || mutation === run.at(-1)) return false;
    const changed = withoutParentheses(targetOf(mutation));
    return address.has(lastNameOf2(changed)) && !areApart(changed, target);
  });
}
function areApart(a, b) {
  if (a.kind !== 'subscript' || b.kind !== 'subscript') return false;
  const [one, other] = [valueOf(a.index), valueOf(b.index)];
  return sameTokens(a.object, b.object) && one !== void 0 && other !== void 0 && one !== other;
}
var init_readers = __esm({
  'src/rules/slips/readers.ts'() {
    'use strict';
    init_effects();
    init_integers();
    init_tree();
    init_call_names();
    init_steadiness();
    init_storage2();
  },
});

// src/rules/slips/stores.ts
function storeOf2(statement) {
  if (statement.kind !== 'expression') return void 0;
  const { expression } = statement;
  return expression.kind === 'assignment' && expression.operator === '=' ? expression : void 0;
}
function overwritesIn(site, statements) {
  const stores = statements.map(storeOf2);
  const repeats = repeatsIn(
    stores,
    (store) => store && hashOf2(store.left),
    (a, b) => !!a && !!b && sameTokens(a.left, b.left),
  );
  if (repeats.length === 0) return [];
  const unread2 = repeats.filter(({ earlier, later }) => {
    if (later - earlier > FARTHEST) return false;
    const run = stores.slice(earlier, later + 1);
    return run.every((store) => store !== void 0) && !mayBeRead(site, run);
  });
  return fewOf(loneRepeats(unread2))
    .map((indexes) => ({ ...indexes, stores: pick(stores, indexes) }))
    .filter((overwrite) => !mayBeMeant(site, overwrite.stores));
}
function mayBeMeant(site, stores) {
  const { file } = site.view;
  const [earlier, later] = [spanOf(stores.earlier), spanOf(stores.later)];
  const target = stores.later.left;
  return (
    !areCompiledTogether(file, earlier, later) ||
    isRedefinedBetween(file, earlier, later) ||
    isSaidToBeMeant(file, earlier, later) ||
    DISCARDED.test(lastNameOf2(target)) ||
    evaluatedNodes(target).some((node) => node.kind === 'call') ||
    isRegisterLike(site, target) ||
    !isSteady(site, target)
  );
}
var FARTHEST, DISCARDED, overwritesAt;
var init_stores = __esm({
  'src/rules/slips/stores.ts'() {
    'use strict';
    init_effects();
    init_memo();
    init_tree();
    init_readers();
    init_remarks();
    init_repeats();
    init_slip();
    init_steadiness();
    init_storage2();
    FARTHEST = 24;
    DISCARDED = /dummy|unused|junk|discard|ignore|trash/i;
    overwritesAt = memo((site) => {
      const byBlock = /* @__PURE__ */ new Map();
      for (const statements of site.blocks) {
        const found = overwritesIn(site, statements);
        if (found.length > 0) byBlock.set(statements, found);
      }
      return byBlock;
    });
  },
});

// src/rules/slips/repeated-guards.ts
function repeatedGuards(site, statements) {
  const tests = statements.map((each) => (each.kind === 'if' ? testOf(each.condition) : void 0));
  const repeats = repeatsIn(
    tests,
    (test) => test && hashOfTest(test),
    (a, b) => !!a && !!b && areSameTest(a, b),
  );
  return repeats.flatMap((indexes) => {
    if (indexes.later - indexes.earlier > FARTHEST2) return [];
    const pair = pick(statements, indexes);
    const between = statements.slice(indexes.earlier + 1, indexes.later);
    const isFaulty = isExit(pair.earlier)
      ? isDead(site, pair, between, statements[indexes.earlier - 1])
      : between.length === 0 &&
        isPasted(pair) &&
        !mayChange(site, pair.earlier, pair.later.condition);
    if (!isFaulty || mayBeMeant2(site, pair)) return [];
    const near = statements.slice(
      Math.max(0, indexes.earlier - FARTHEST2),
      indexes.later + FARTHEST2,
    );
    return [
      slipOf(
        site,
        pair,
        between,
        near.filter((each) => each.kind === 'if'),
      ),
    ];
  });
}
function isExit(statement) {
  if (statement.kind !== 'if' || statement.otherwise) return false;
  return bodyOf(statement).at(-1)?.kind === 'jump';
}
function bodyOf({ then: then2 }) {
  return then2.kind === 'block' ? then2.statements : [then2];
}
function isDead(site, { later }, between, before) {
  const plain2 = between.filter((statement) => !isExit(statement));
  if (plain2.length > MOST_PLAIN_STATEMENTS_BETWEEN) return false;
  if (plain2.length > 0 && !(before && setsAny(before, later.condition))) return false;
  const run = between.map((statement) => (isExit(statement) ? statement.condition : statement));
  if (run.some((code) => mayChange(site, code, later.condition))) return false;
  return !descendants(between).some(({ kind }) => kind === 'label' || kind === 'case');
}
function setsAny(statement, condition) {
  const set =
    statement.kind === 'declaration'
      ? statement.declarators.map(({ name }) => name?.text)
      : mutationsIn(statement).map((mutation) => lastNameOf2(targetOf(mutation)));
  return tokensOf(condition).some(({ text }) => set.includes(text));
}
function isPasted({ earlier, later }) {
  if (earlier.otherwise || later.otherwise || sameTokens(earlier.then, later.then)) return false;
  const [first, second] = [tokensOf(earlier.then), tokensOf(later.then)];
  if (first.length !== second.length) return false;
  const [one, other] = [earlier, later].map((guard) => {
    const [only, ...more] = bodyOf(guard);
    return only && more.length === 0 ? storeOf2(only) : void 0;
  });
  if (one && other && sameTokens(one.left, other.left)) {
    return !tokensOf(other.right).some(({ text }) => text === lastNameOf2(one.left));
  }
  const [tested, kept] = [wordsIn(later.condition), wordsIn(later.then)];
  const lost = [...wordsIn(earlier.then)].filter((word) => !kept.has(word));
  return lost.length === 1 && tested.has(lost[0]);
}
function wordsIn(node) {
  const names2 = tokensOf(node).filter(({ kind }) => kind === 'identifier' || kind === 'string');
  return new Set(names2.flatMap(({ text }) => partsOf3(text)).map((part) => part.toLowerCase()));
}
function mayBeMeant2(site, { earlier, later }) {
  const { file } = site.view;
  const [first, second] = [spanOf(earlier), spanOf(later)];
  return (
    !areCompiledTogether(file, first, second) ||
    isRedefinedBetween(file, first, second) ||
    file.hasConditionalIn({ start: first.end, end: second.start }) ||
    valueOf(later.condition) !== void 0 ||
    isSaidToBeMeant(file, second) ||
    !isSteady(site, later.condition)
  );
}
function slipOf(site, pair, between, guards2) {
  const { earlier, later } = pair;
  const outcome = isExit(earlier)
    ? ', so the second test is never true.'
    : '. Was one of them meant to test something else?';
  return {
    earlier: spanOf(earlier.condition),
    later: spanOf(later.condition),
    message: `${quote(later.condition)} is tested twice with nothing between to change it${outcome}`,
    mend(side) {
      if (!between.every(isExit)) return void 0;
      if (!sameTokens(earlier, later))
        return predictedCopy(
          site,
          pair[side].condition,
          guards2.map(({ condition }) => condition),
        );
      return (
        predictedCopy(site, pair[side], guards2) ?? removal(site.view.file, spanOf(pair[side]))
      );
    },
  };
}
var FARTHEST2, MOST_PLAIN_STATEMENTS_BETWEEN;
var init_repeated_guards = __esm({
  'src/rules/slips/repeated-guards.ts'() {
    'use strict';
    init_effects();
    init_integers();
    init_name_parts();
    init_tree();
    init_wording();
    init_conditions();
    init_prediction();
    init_remarks();
    init_removal();
    init_repeats();
    init_slip();
    init_steadiness();
    init_storage2();
    init_stores();
    FARTHEST2 = 24;
    MOST_PLAIN_STATEMENTS_BETWEEN = 2;
  },
});

// src/rules/slips/series.ts
function commonQuestion(members) {
  const calls = /* @__PURE__ */ new Map();
  for (const call of members.flatMap(callsIn)) addTo(calls, calledName2(call), keyOf(call));
  for (const [name, keys] of calls) {
    const distinct = new Set(keys).size;
    if (distinct >= FEWEST_QUESTIONS && distinct >= keys.length - 1) return name;
  }
  return void 0;
}
var MOST_EFFECTS_BETWEEN, FEWEST_QUESTIONS, Series;
var init_series = __esm({
  'src/rules/slips/series.ts'() {
    'use strict';
    init_effects();
    init_memo();
    init_span();
    init_tree();
    init_call_names();
    init_steadiness();
    MOST_EFFECTS_BETWEEN = 32;
    FEWEST_QUESTIONS = 3;
    Series = class {
      constructor(site, members) {
        this.site = site;
        this.members = members;
        this.trusted = commonQuestion(members);
        this.effectful = members.flatMap((member, index) =>
          hasEffects(site.view, member, this.trusted) ? [index] : [],
        );
      }
      /** Whether the later of two equal members is sure to have the value of the earlier. */
      staysTheSame({ earlier, later }) {
        const { site, members, effectful, trusted } = this;
        const copy = members[later];
        const from = firstIndexWhere(effectful, (index) => index >= earlier);
        const to = firstIndexWhere(effectful, (index) => index >= later);
        return (
          to - from <= MOST_EFFECTS_BETWEEN &&
          isSteady(site, copy, trusted) &&
          !effectful.slice(from, to).some((index) => mayChange(site, members[index], copy, trusted))
        );
      }
    };
  },
});

// src/rules/slips/site.ts
var FEWEST_TOKENS, sitesOf;
var init_site = __esm({
  'src/rules/slips/site.ts'() {
    'use strict';
    init_memo();
    FEWEST_TOKENS = 3;
    sitesOf = memo((view) =>
      view.units
        .filter(({ define }) => !define || define.body.length >= FEWEST_TOKENS)
        .map((unit) => {
          const lists = [
            unit.statements,
            ...unit.nodesOf('block').map((block) => block.statements),
          ];
          return { view, unit, blocks: lists.filter((list) => list.length > 1) };
        }),
    );
  },
});

// src/rules/slips/duplicate-condition.ts
function nextLink(link) {
  if (link?.kind === 'if') return link.otherwise?.kind === 'if' ? link.otherwise : void 0;
  const otherwise = link?.kind === 'conditional' ? withoutParentheses(link.otherwise) : void 0;
  return otherwise?.kind === 'conditional' ? otherwise : void 0;
}
function startsChain(link) {
  return nextLink(link) !== void 0 && nextLink(withParentheses(link).parent) !== link;
}
function repeatedLinks(site, head) {
  const alternatives = [];
  for (let link = head; link; link = nextLink(link)) {
    const operands = operandsOf(link.condition, '||');
    const isWhole2 = operands.length === 1;
    for (const operand of operands)
      alternatives.push({ link, test: testOf(operand), isWhole: isWhole2 });
  }
  const repeats = repeatsIn(
    alternatives,
    ({ test }) => hashOfTest(test) ^ Number(test.denied),
    (a, b) => a.link !== b.link && areSameTest(a.test, b.test),
  );
  if (repeats.length === 0) return [];
  const { file } = site.view;
  const written = alternatives.map(({ test }) => test.written);
  const series = new Series(site, written);
  const reported = /* @__PURE__ */ new Set();
  return fewOf(repeats).flatMap((indexes) => {
    const pair = pick(alternatives, indexes);
    const copies = pick(written, indexes);
    if (reported.has(pair.later.link) || valueOf(copies.later) !== void 0) return [];
    if (!areCompiledTogether(file, spanOf(copies.earlier), spanOf(copies.later))) return [];
    if (!series.staysTheSame(indexes)) return [];
    reported.add(pair.later.link);
    return [slipOf2(site, pair, written)];
  });
}
function slipOf2(site, pair, siblings) {
  const { file } = site.view;
  const { earlier, later } = pair;
  const isSame = sameTokens(earlier.link.condition, later.link.condition);
  const isDead2 = isSame || later.isWhole;
  const copyOf2 = ({ link, test }) => (isSame ? link.condition : test.written);
  const outcome = isDead2 ? 'the later branch can never run' : 'it is never true the second time';
  const hasSameBody = sameTokens(earlier.link.then ?? earlier.link, later.link.then ?? later.link);
  return {
    earlier: spanOf(copyOf2(earlier)),
    later: spanOf(copyOf2(later)),
    message: `${quote(withoutParentheses(copyOf2(later)))} is tested twice in this chain, so ${outcome}.`,
    mend(side) {
      const { link, test, isWhole: isWhole2 } = pair[side];
      if (isSame && hasSameBody) return linkRemoval(file, link);
      if (isSame && !isWhole2) return void 0;
      return (
        predictedCopy(site, test.written, siblings) ??
        (isWhole2 ? void 0 : operandRemoval(file, test.written))
      );
    },
  };
}
function linkRemoval(file, link) {
  const { parent, otherwise } = link;
  if (link.kind === 'if' && link.then && parent?.kind === 'if' && parent.otherwise === link) {
    const span = { start: spanOf(parent.then).end, end: spanOf(link.then).end };
    return joinedRemoval(file, span);
  }
  return (
    otherwise && joinedRemoval(file, { start: spanOf(link).start, end: spanOf(otherwise).start })
  );
}
var duplicateCondition;
var init_duplicate_condition = __esm({
  'src/rules/slips/duplicate-condition.ts'() {
    'use strict';
    init_integers();
    init_tree();
    init_wording();
    init_conditions();
    init_prediction();
    init_removal();
    init_repeated_guards();
    init_repeats();
    init_series();
    init_slip();
    init_site();
    duplicateCondition = {
      id: 'duplicate-condition',
      family: 'slip',
      summary: 'The same condition twice in an `else if` chain, or in consecutive `if`s',
      level: 'warning',
      *check(context) {
        const { view } = context;
        for (const site of sitesOf(view)) {
          const { unit } = site;
          const heads = [...unit.nodesOf('if'), ...unit.nodesOf('conditional')].filter(startsChain);
          const slips = [
            ...heads.flatMap((head) => repeatedLinks(site, head)),
            ...site.blocks.flatMap((list) => repeatedGuards(site, list)),
          ];
          for (const slip of slips) yield reportOf(context, slip);
        }
      },
    };
  },
});

// src/rules/slips/other-variable.ts
function otherVariableIn({ unit }, left, right) {
  const [first, second] = [left, right].map((side) =>
    descendants([side]).find(({ kind }) => kind === 'name'),
  );
  const variables = variablesOf(unit);
  if (first?.kind !== 'name' || !second || variables.size > MOST_VARIABLES) return void 0;
  const doubled = localAt(unit, first, first.name);
  if (!doubled) return void 0;
  const [other, another] = [...variables.values()]
    .flat()
    .filter(
      (variable) =>
        variable.name !== doubled.name &&
        variable.role !== 'global' &&
        isVisibleAt(variable, first) &&
        !isInside(first, variable.declarator) &&
        typeOf3(variable) === typeOf3(doubled),
    );
  if (!other || another || !hasValue(other)) return void 0;
  const isStore = left.parent?.kind === 'assignment' || left.parent?.kind === 'call';
  const goesFirst =
    other.declarator.from < doubled.declarator.from && !(isStore && hasSpecifier(other, 'const'));
  return [replace(spanOf(goesFirst ? first : second), other.name)];
}
function hasValue({ role, declarator }) {
  return role === 'parameter' || (role === 'local' && declarator.initializer !== void 0);
}
function typeOf3(variable) {
  const { pointers, isArray: isArray2 } = variable.declarator;
  return `${baseTypeOf(variable)
    .replace(/\bconst\b/, '')
    .trim()} ${pointers + Number(isArray2)}`;
}
var MOST_VARIABLES;
var init_other_variable = __esm({
  'src/rules/slips/other-variable.ts'() {
    'use strict';
    init_scope();
    init_span();
    init_tree();
    MOST_VARIABLES = 24;
  },
});

// src/rules/slips/self-operand.ts
function* selfOperands(site) {
  const { unit } = site;
  for (const kind of ['binary', 'assignment', 'call']) {
    for (const operation of unit.nodesOf(kind)) {
      const left = operation.kind === 'call' ? operation.arguments[0] : operation.left;
      const right = operation.kind === 'call' ? operation.arguments[1] : operation.right;
      if (!left || !right || !sameTokens(withoutParentheses(left), withoutParentheses(right)))
        continue;
      const message = complaint(operation, left);
      if (!message || isMeant(site, operation, withoutParentheses(left))) continue;
      const mend = () => otherVariableIn(site, left, right) ?? removalOf(site, operation);
      yield { earlier: spanOf(left), later: spanOf(right), message, mend };
    }
  }
}
function removalOf({ view }, { kind, parent }) {
  const isStatement2 = parent?.kind === 'expression' && parent.parent?.kind === 'block';
  return kind === 'assignment' && isStatement2 ? removal(view.file, spanOf(parent)) : void 0;
}
function complaint(operation, operand) {
  const text = quote(operand);
  if (operation.kind === 'call') {
    const name = calledName2(operation);
    const takesTwo = TAKES_TWO.test(name) && operation.arguments.length <= MOST_ARGUMENTS;
    return takesTwo ? `${quote(name)} is given ${text} on both sides.` : void 0;
  }
  const { operator } = operation;
  if (operator === '=') return `${text} is assigned to itself, which changes nothing.`;
  if (COMPARISONS.has(operator)) {
    const result = /^(==|<=|>=)$/.test(operator);
    return `${text} is compared with itself, so the test is always ${result}.`;
  }
  if (!CANCELLING.has(operator)) return void 0;
  return `${text} is on both sides of \`${operator}\`, so the result is always ${operator === '/' ? 1 : 0}.`;
}
function isMeant(site, operation, operand) {
  const { view } = site;
  if (isEmpty(operand) || isConstant(operand) || ancestorsOf(operation).some(isUnevaluated))
    return true;
  if (operation.parent?.kind === 'opaque') return true;
  if (isSaidToBeMeant(view.file, spanOf(operation))) return true;
  if (operation.kind === 'call' && (TEST_PATH.test(view.file.path) || isAsserted(operation)))
    return true;
  if (
    operation.kind === 'assignment' &&
    (holdsAPlace(operation) || isIdleAssignment(site, operand))
  )
    return true;
  const mayTestForNan = operation.kind === 'binary' && NAN_TESTS.has(operation.operator);
  return (mayTestForNan && mayBeFloating(site, operand)) || !isSteady(site, operand);
}
function isIdleAssignment(site, target) {
  const { unit } = site;
  if (target.kind === 'name')
    return unit.kind === 'macro' || usesOf2(unit, target.name).length <= 2;
  return (
    (target.kind === 'subscript' && target.index.kind === 'literal') || isRegisterLike(site, target)
  );
}
function isAsserted(call) {
  return ancestorsOf(call).some(
    (outer) => outer.kind === 'call' && /assert|expect/i.test(calledName2(outer)),
  );
}
function holdsAPlace({ parent: statement }) {
  const outer = statement?.parent;
  const arm = outer?.kind === 'block' && outer.statements.length === 1 ? outer : statement;
  return outer?.kind === 'for' || (arm?.parent?.kind === 'if' && arm.parent.otherwise !== void 0);
}
function mayBeFloating({ view, unit }, operand) {
  const stored = holderOf2(operand);
  const variable = view.variableOf(unit, stored);
  if (!variable) return hintsAtFloats(unit) || rootOf2(stored) === stored;
  const type = typeTokensOf(view, variable).map((token) => token.text);
  if (stored === operand && type.includes('*')) return false;
  const isExact = (word) =>
    TYPE_KEYWORDS.has(word) || TAG_KEYWORDS.has(word) || looksLikeTypeName(word);
  return type.some((word) => FLOATING2.test(word)) || !type.some(isExact);
}
var CANCELLING, NAN_TESTS, TAKES_TWO, MOST_ARGUMENTS, FLOATING2, TEST_PATH, hintsAtFloats;
var init_self_operand = __esm({
  'src/rules/slips/self-operand.ts'() {
    'use strict';
    init_effects();
    init_keywords();
    init_memo();
    init_operators();
    init_token();
    init_tree();
    init_wording();
    init_call_names();
    init_other_variable();
    init_remarks();
    init_removal();
    init_steadiness();
    init_storage2();
    CANCELLING = words('- / % ^');
    NAN_TESTS = words('== != - /');
    TAKES_TWO =
      /^(?!_mm|v[a-z]+q?_[usf]\d).*(cmp|compare|equals?|_eq)$|^(mem(cpy|move)|str[nl]?cpy|f?min|f?max)$/i;
    MOST_ARGUMENTS = 3;
    FLOATING2 = /^(float|double|_Complex)$|float|double|real|flt|^_*f(16|32|64)$/i;
    TEST_PATH = /(^|[/_.-])(self|k?unit)?test(s|ing)?([/_.-]|$)/i;
    hintsAtFloats = memo((unit) =>
      unit.tokens.some(({ text }) => FLOATING2.test(text) || /nan(?!d|o)/i.test(text)),
    );
  },
});

// src/rules/slips/duplicate-operand.ts
function repeatedOperands(site, chain) {
  const { file } = site.view;
  const { operator } = chain;
  const operands = operandsOf(chain, operator);
  const tests = operands.map(operator.length === 2 ? testOf : valueAsTest);
  const repeats = fewOf(repeatsIn(tests, hashOfTest, askTheSame));
  if (repeats.length === 0) return [];
  const series = new Series(site, operands);
  return repeats.flatMap((indexes) => {
    const copies = pick(operands, indexes);
    const [earlier, later] = [spanOf(copies.earlier), spanOf(copies.later)];
    if (isFiller(copies.later) || !areCompiledTogether(file, earlier, later)) return [];
    if (isSaidToBeMeant(file, earlier, later) || !series.staysTheSame(indexes)) return [];
    const pair = pick(tests, indexes);
    const contradicts = pair.earlier.denied !== pair.later.denied;
    const mend = (side) =>
      contradicts
        ? void 0
        : (predictedCopy(site, copies[side], operands) ?? operandRemoval(file, copies[side]));
    return [{ earlier, later, message: describe(pair, operator), mend }];
  });
}
function isFiller(operand) {
  const names2 = tokensOf(operand).filter((token) => token.kind === 'identifier');
  const inner = withoutParentheses(operand);
  if (inner.kind === 'binary' && tokensOf(inner)[0]?.text === '0' && inner.operator === '<<')
    return true;
  return names2.every(
    ({ text }) => isUpperCase(text) && /^(NULL|TRUE|FALSE)$|NONE|RESERVED|UNUSED/.test(text),
  );
}
function describe({ earlier, later }, operator) {
  const [first, second] = [earlier, later].map((test) => quote(withoutParentheses(test.written)));
  if (earlier.denied !== later.denied) {
    return `${second} is the opposite of ${first}, so this \`${operator}\` is always ${operator === '||'}.`;
  }
  const repeat = first === second ? `${first} appears twice` : `${second} repeats ${first}`;
  return `${repeat} in this \`${operator}\` chain. Was one of them meant to be something else?`;
}
var CHAINING, duplicateOperand;
var init_duplicate_operand = __esm({
  'src/rules/slips/duplicate-operand.ts'() {
    'use strict';
    init_keywords();
    init_token();
    init_tree();
    init_wording();
    init_conditions();
    init_prediction();
    init_remarks();
    init_removal();
    init_repeats();
    init_self_operand();
    init_slip();
    init_series();
    init_site();
    CHAINING = words('&& || & |');
    duplicateOperand = {
      id: 'duplicate-operand',
      family: 'slip',
      summary: 'The same operand twice in a chain, or on both sides of an operator',
      level: 'warning',
      *check(context) {
        const { view } = context;
        for (const site of sitesOf(view)) {
          const { unit } = site;
          for (const slip of selfOperands(site)) yield reportOf(context, slip);
          for (const binary of unit.nodesOf('binary')) {
            if (!CHAINING.has(binary.operator) || !isWholeChain(binary)) continue;
            if (binary.parent?.kind === 'opaque') continue;
            for (const slip of repeatedOperands(site, binary)) yield reportOf(context, slip);
          }
        }
      },
    };
  },
});

// src/rules/slips/repeated-calls.ts
function repeatedCalls(site, statements) {
  const isEligible = (statement) =>
    statement.kind === 'if' ? !isExit(statement) : !!(callOf(statement) ?? updateOf(statement));
  const repeats = repeatsIn(statements, (s) => (isEligible(s) ? hashOf2(s) : void 0), sameTokens);
  if (repeats.length === 0) return [];
  const repeated = new Set(
    repeats.flatMap(({ earlier, later }) => [statements[earlier], statements[later]]),
  );
  return fewOf(stretchesOf(loneRepeats(repeats))).filter((stretch) => {
    const others = restOfRun(statements, stretch);
    if (!others || others.some((other) => repeated.has(other))) return false;
    return isNeedless(site, statements, stretch, others);
  });
}
function callOf(statement) {
  if (statement.kind !== 'expression') return void 0;
  const inner = withoutCasts2(statement.expression);
  return inner.kind === 'call' ? inner : void 0;
}
function updateOf(statement) {
  const expression = statement.kind === 'expression' ? statement.expression : void 0;
  return expression?.kind === 'assignment' && /^[|&+]=$/.test(expression.operator)
    ? expression
    : void 0;
}
function restOfRun(statements, { earlier, later, length }) {
  if (later - earlier > FARTHEST3 || (length > 1 && later > earlier + length)) return void 0;
  const copy = statements.slice(later, later + length);
  const isLike = (other) =>
    other !== void 0 && copy.some((statement) => areAlike(statement, other));
  const between = statements.slice(earlier + length, later);
  if (!between.every(isLike)) return void 0;
  let [from, to] = [earlier, later + length];
  while (earlier - from < FARTHEST3 && isLike(statements[from - 1])) from--;
  while (to - later < FARTHEST3 && isLike(statements[to])) to++;
  return [...statements.slice(from, earlier), ...between, ...statements.slice(later + length, to)];
}
function areAlike(a, b) {
  if (a.kind === 'if') return b.kind === 'if' && a.to - a.from === b.to - b.from;
  const [update, peer] = [updateOf(a), updateOf(b)];
  if (update) return update.operator === peer?.operator && sameTokens(update.left, peer.left);
  const [one, other] = [callOf(a), callOf(b)];
  return !!one && !!other && sameTokens(one.callee, other.callee);
}
function isNeedless(site, statements, stretch, others) {
  const { file } = site.view;
  const copies = pickRuns(statements, stretch);
  const [earlier, later] = [spanOfRun(copies.earlier), spanOfRun(copies.later)];
  const between = statements.slice(stretch.earlier + stretch.length, stretch.later);
  const addsNothing = (copy) => {
    if (copy.kind === 'if') return isNeedlessIf(site, copy, between);
    const update = updateOf(copy);
    if (update) return stretch.length === 1 && isNeedlessUpdate(site, update, between, others);
    return isNeedlessCall(site, callOf(copy), callsOf(between), callsOf(others));
  };
  return (
    areCompiledTogether(file, earlier, later) &&
    !isRedefinedBetween(file, earlier, later) &&
    !isSaidToBeMeant(file, earlier, later) &&
    !areCaptionedApart(file, earlier, later) &&
    copies.later.every(addsNothing)
  );
}
function callsOf(statements) {
  return statements.flatMap((statement) => callOf(statement) ?? []);
}
function isNeedlessIf(site, copy, between) {
  const nodes = evaluatedNodes(copy);
  const mutations = nodes.filter(isMutation);
  const calls = nodes.filter((node) => node.kind === 'call');
  return (
    mutations.every(({ operator }) => /^[|&]?=$/.test(operator)) &&
    calls.every((call) => mannerOf(calledName2(call)) !== 'advances') &&
    ![copy, ...between]
      .flatMap(evaluatedNodes)
      .some((node) => isMutation(node) && mayChange(site, node, copy.condition)) &&
    isSteady(site, copy.condition)
  );
}
function isNeedlessUpdate(site, update, between, others) {
  const { left, operator, right } = update;
  const sumsFields = right.kind === 'member' && others.length > 1;
  if (operator === '+=' && !sumsFields) return false;
  return (
    ![update, ...between].some((code) => mayChange(site, code, right)) &&
    !isRegisterLike(site, left) &&
    isSteady(site, left) &&
    isSteady(site, right)
  );
}
function isNeedlessCall(site, call, between, others) {
  const manner = mannerOf(calledName2(call));
  if (manner === 'advances' || call.arguments.length === 0) return false;
  if (call.arguments.some((argument) => /^0x/i.test(firstToken(argument).text))) return false;
  if (between.some((other) => mayUndo(other, call))) return false;
  if (isLayout(call, between) || (manner !== 'settles' && !variesInRun(call, others))) return false;
  const given = [call, ...between].flatMap((each) => each.arguments);
  return !given.some((argument) => hasEffects(site.view, argument));
}
function ownArguments(call, other) {
  return call.arguments.filter((argument, index) => {
    const counterpart = other.arguments[index];
    return !counterpart || !sameTokens(argument, counterpart);
  });
}
function mayUndo(other, call) {
  const [value, ...more] = ownArguments(call, other);
  if (!value || more.length > 0 || value !== call.arguments.at(-1)) return false;
  const { kind, text } = firstToken(value);
  return text !== '&' && kind !== 'string';
}
function isLayout(call, between) {
  const strings = tokensOf(call).filter(({ kind }) => kind === 'string');
  if (strings.length === 0) return false;
  const text = strings.map((token) => token.text).join('');
  const isProse = /[a-z]{2}/i.test(text.replace(/\\.|%[^a-z]*[a-z]+|<[^>]*>/gi, ''));
  const isLine = text.includes('\\n') || text.includes(' ');
  if (/sn?printf$/.test(calledName2(call))) return false;
  return !isProse || (isLine && between.length > 0 && !text.includes('%'));
}
function variesInRun(call, others) {
  const siblings = others.filter((other) => sameTokens(other.callee, call.callee));
  const own = siblings.flatMap((other) => ownArguments(call, other));
  if (tokensOf(call).some(({ kind, text }) => kind !== 'string' && HARDWARE.test(text)))
    return false;
  const namesAThing = (argument) => !isConstant(argument) || firstToken(argument).kind === 'string';
  return siblings.length > 1 || own.some(namesAThing);
}
var FARTHEST3, HARDWARE;
var init_repeated_calls = __esm({
  'src/rules/slips/repeated-calls.ts'() {
    'use strict';
    init_effects();
    init_tree();
    init_call_names();
    init_remarks();
    init_repeated_guards();
    init_repeats();
    init_slip();
    init_steadiness();
    init_storage2();
    FARTHEST3 = 24;
    HARDWARE = /(^|_)(regs?|mmio|io|hw|base|ctrl|cmd)(_|$)/i;
  },
});

// src/rules/slips/repeated-defines.ts
function repeatedDefines(file) {
  const { defines } = file;
  const repeats = [];
  const latest3 = /* @__PURE__ */ new Map();
  defines.forEach((define, later) => {
    const earlier = latest3.get(define.name);
    latest3.set(define.name, later);
    if (earlier === void 0 || !areInOneRun(file, defines[earlier], define)) return;
    if (signatureOf(defines[earlier]) === signatureOf(define)) repeats.push({ earlier, later });
  });
  const stretches = stretchesOf(repeats);
  return stretches.length > MOST_IN_A_FILE ? [] : stretches;
}
function areInOneRun(file, earlier, later) {
  const linesBetween = file.lineOf(later.start) - file.lineOf(earlier.end) - 1;
  if (linesBetween > MOST_LINES_APART) return false;
  const between = file.directivesIn({ start: earlier.end, end: later.start });
  return between.length === linesBetween && between.every(({ name }) => name === 'define');
}
var MOST_LINES_APART, MOST_IN_A_FILE;
var init_repeated_defines = __esm({
  'src/rules/slips/repeated-defines.ts'() {
    'use strict';
    init_table();
    init_repeats();
    MOST_LINES_APART = 12;
    MOST_IN_A_FILE = 2;
  },
});

// src/rules/slips/repeated-rows.ts
function repeatedRows(file, list) {
  if (list.items.length < FEWEST_ROWS || !isTable(list)) return [];
  const rows2 = list.items.filter((item) => !isEmpty(item));
  const repeats = repeatedNodes(rows2);
  if (repeats.length === 0 || rows2.length < FEWEST_ROWS) return [];
  if (repeats.length > Math.min(1 + rows2.length / ROWS_FOR_EACH_REPEAT, MOST_REPEATS)) return [];
  const faulty = loneRepeats(repeats).filter(
    (indexes) =>
      (isNext(indexes) || !hasFixedSize(list)) &&
      isEntry(rows2, indexes) &&
      !areToldApart(file, pick(rows2, indexes)),
  );
  return stretchesOf(faulty);
}
function isTerminated(rows2) {
  const last = rows2.findLast((row) => !isEmpty(row));
  return last !== void 0 && TERMINATOR.test(textOf(last));
}
function isTable({ parent, items }) {
  if (items.some((item) => firstToken(item).kind === 'number' && firstToken(item).text !== '0'))
    return false;
  if (parent?.kind === 'declarator') return parent.isArray;
  if (parent?.kind === 'cast') return tokensOf(parent.type).at(-1)?.text === ']';
  return items.every((item) => item.kind === 'list' || item.kind === 'call' || isEmpty(item));
}
function isEntry(rows2, indexes) {
  const row = rows2[indexes.later];
  const tokens = tokensOf(row);
  const key = tokens.find(({ kind }) => kind === 'string' || kind === 'identifier');
  const label = tokens.find(({ kind }) => kind === 'string');
  if (!key || row.kind === 'designated' || row.kind === 'cast') return false;
  if (PLACEHOLDER.test(key.text) || PLACEHOLDER.test(label?.text ?? '')) return false;
  if (row.kind === 'literal') return isListedName(rows2, indexes);
  const fields = fieldsOf(row);
  const equalFields = repeatedNodes(fields.filter((field) => field.kind === 'name'));
  if (equalFields.length > MOST_EQUAL_FIELDS) return false;
  if (label) {
    const startsWithData = firstToken(fields[0] ?? row).kind === 'number';
    const isName =
      !label.text.includes('\\') && (fields.length > 1 || /[a-z]{2}/i.test(label.text));
    return isName && (isNext(indexes) || !startsWithData);
  }
  if (tokens.some(({ kind }) => kind === 'number' || kind === 'char')) return false;
  if (fields.length < 2) {
    const isName = isUpperCase(key.text) || tokens[0]?.text === '&';
    return isName && rows2.length >= FEWEST_BARE_NAMES && isTerminated(rows2);
  }
  const isPlain2 = equalFields.length === 0 && fields.every((field) => field.to - field.from <= 2);
  if (!isPlain2 || rows2.length < FEWEST_UNNAMED_ROWS) return false;
  return (isNext(indexes) || isTerminated(rows2)) && hasKeyColumn(rows2);
}
function isListedName(rows2, indexes) {
  if (!isTerminated(rows2)) {
    return isNext(indexes) && rows2.every((row) => /^"[a-z]+"$/i.test(textOf(row)));
  }
  const mayBeValue = indexes.later - indexes.earlier === 2;
  return !mayBeValue && /^"[a-z][\w.-]{2,}"$/i.test(textOf(rows2[indexes.later]));
}
function isNext({ earlier, later }) {
  return later === earlier + 1;
}
function hasFixedSize({ parent }) {
  const [size] = parent?.kind === 'declarator' ? parent.sizes : [];
  return size !== void 0 && !isEmpty(size);
}
function fieldsOf(row) {
  if (row.kind === 'list') return row.items;
  return row.kind === 'call' ? row.arguments : [];
}
function hasKeyColumn(rows2) {
  const keys = rows2.map((row) => keyOf(fieldsOf(row)[0] ?? row));
  const values = rows2.map((row) => keyOf(fieldsOf(row).at(-1) ?? row));
  return new Set(keys).size >= rows2.length - 1 && new Set(values).size > 1;
}
function areToldApart(file, rows2) {
  const [earlier, later] = [spanOf(rows2.earlier), spanOf(rows2.later)];
  return (
    !areCompiledTogether(file, earlier, later) ||
    areCaptionedApart(file, earlier, later) ||
    isSaidToBeMeant(file, earlier, later)
  );
}
var FEWEST_ROWS,
  FEWEST_UNNAMED_ROWS,
  FEWEST_BARE_NAMES,
  MOST_EQUAL_FIELDS,
  ROWS_FOR_EACH_REPEAT,
  PLACEHOLDER,
  TERMINATOR;
var init_repeated_rows = __esm({
  'src/rules/slips/repeated-rows.ts'() {
    'use strict';
    init_keywords();
    init_tree();
    init_remarks();
    init_repeats();
    init_slip();
    FEWEST_ROWS = 3;
    FEWEST_UNNAMED_ROWS = 4;
    FEWEST_BARE_NAMES = 5;
    MOST_EQUAL_FIELDS = 3;
    ROWS_FOR_EACH_REPEAT = 20;
    PLACEHOLDER =
      /null|none|reserve|rsvd?|unused|unknown|invalid|undef|dummy|empty|pad|nop|illegal|unsupp|n\/a|^"\W*"$/i;
    TERMINATOR = /^[\s{},0]*$|^\{? ?(NULL|nullptr|-1)\b|^\w+_(NONE|END|LAST|NULL|INVALID)$/;
  },
});

// src/rules/slips/duplicate-statement.ts
function statementSlips(site, statements) {
  return [...repeatedStores(site, statements), ...repeatedCalls(site, statements)].map(
    (stretch) => {
      const runs = pickRuns(statements, stretch);
      return {
        earlier: spanOfRun(runs.earlier),
        later: spanOfRun(runs.later),
        message: `${subjectOf(runs.later, 'statements')} written twice. ${QUESTION}`,
        mend: (side) =>
          predictedRun(site, runs[side], statements) ??
          removal(site.view.file, spanOfRun(runs[side])),
      };
    },
  );
}
function repeatedStores(site, statements) {
  const repeats = (overwritesAt(site).get(statements) ?? []).filter(
    ({ stores: { earlier, later } }) =>
      sameTokens(earlier, later) && (allocates(later.right) || isSteady(site, later.right)),
  );
  return stretchesOf(repeats);
}
function rowSlips(site, list) {
  const { file } = site.view;
  return repeatedRows(file, list).map((stretch) => {
    const rows2 = list.items.filter((item) => !isEmpty(item));
    const runs = pickRuns(rows2, stretch);
    const isIndexed = runs.later[0]?.kind === 'literal' && !isTerminated(rows2);
    return {
      ...mapPair(runs, spanOfRun),
      message: `${subjectOf(runs.later, 'rows')} listed twice in a table whose other rows differ. ${QUESTION}`,
      mend: (side) =>
        predictedRun(site, runs[side], rows2) ??
        (isIndexed ? void 0 : itemRemoval(file, runs[side])),
    };
  });
}
function subjectOf(run, plural) {
  return run.length > 1 ? `These ${run.length} ${plural} are` : `${quote(run[0])} is`;
}
function predictedRun(site, run, siblings) {
  return run.length === 1 ? predictedCopy(site, run[0], siblings) : void 0;
}
function defineSlips({ file, units }) {
  if (!units.some((unit) => unit.define)) return [];
  return repeatedDefines(file).map((stretch) => {
    const runs = pickRuns(file.defines, stretch);
    const spans = mapPair(runs, (run) => spanning(run[0], run.at(-1)));
    const names2 = listOf(runs.later.map(({ name }) => quote(name)));
    return {
      ...spans,
      message: `${names2} ${stretch.length > 1 ? 'are' : 'is'} defined twice in this run. ${QUESTION}`,
      mend: (side) => removal(file, spans[side]),
    };
  });
}
var QUESTION, duplicateStatement;
var init_duplicate_statement = __esm({
  'src/rules/slips/duplicate-statement.ts'() {
    'use strict';
    init_span();
    init_tree();
    init_wording();
    init_call_names();
    init_prediction();
    init_removal();
    init_repeated_calls();
    init_repeated_defines();
    init_repeated_rows();
    init_repeats();
    init_slip();
    init_steadiness();
    init_site();
    init_stores();
    QUESTION = 'Was one of them meant to differ?';
    duplicateStatement = {
      id: 'duplicate-statement',
      family: 'slip',
      summary: 'A statement, table row or `#define` that repeats another exactly',
      level: 'warning',
      *check(context) {
        const { view } = context;
        for (const site of sitesOf(view)) {
          const { unit } = site;
          const slips = [
            ...site.blocks.flatMap((list) => statementSlips(site, list)),
            ...unit.nodesOf('list').flatMap((list) => rowSlips(site, list)),
          ];
          for (const slip of slips) yield reportOf(context, slip);
        }
        for (const slip of defineSlips(view)) yield reportOf(context, slip);
      },
    };
  },
});

// src/rules/slips/identical-branches.ts
function hasEqualArms(choice) {
  if (!choice.then || !choice.otherwise) return false;
  if (choice.kind === 'conditional') {
    const then3 = withoutParentheses(choice.then);
    return !isEmpty(then3) && sameTokens(then3, withoutParentheses(choice.otherwise));
  }
  const [then2, otherwise] = [contentsOf(choice.then), contentsOf(choice.otherwise)];
  return (
    then2.length === otherwise.length &&
    then2.every((statement, index) => sameTokens(statement, otherwise[index])) &&
    then2.some((statement) => statement.kind !== 'empty')
  );
}
function contentsOf(arm) {
  return arm.kind === 'block' ? arm.statements : [arm];
}
function isMeant2(file, choice) {
  const outer = withParentheses(choice);
  const { parent } = outer;
  const endsChain = parent?.kind === choice.kind && parent.otherwise === outer;
  const span = spanOf(choice);
  const hasDirective = file.directivesIn(span).some(({ start }) => start > span.start);
  if (endsChain || hasDirective || valueOf(choice.condition) !== void 0) return true;
  if (isSaidToBeMeant(file, spanOf(choice.condition))) return true;
  if (
    choice.kind === 'conditional' &&
    file.unitAt(span.start)?.define &&
    isTestedForItsOwnSake(choice)
  )
    return true;
  const divider = tokenAt(choice.tokens, choice.then.to).start;
  const end = choice.kind === 'if' ? toLineEnd(file, span).end : span.end;
  const first = file.commentsIn({ start: spanOf(choice.condition).end, end: divider });
  return proseOf(file, first) !== proseOf(file, file.commentsIn({ start: divider, end }));
}
function isTestedForItsOwnSake({ condition }) {
  const test = withoutParentheses(condition);
  if (test.kind !== 'binary' || test.operator !== '==') return test.kind === 'call';
  return [test.left, test.right].some((side) => withoutParentheses(side).kind === 'cast');
}
function report(site, choice) {
  const condition = quote(withoutParentheses(choice.condition));
  const outcome =
    choice.kind === 'if'
      ? 'This `if` and its `else` run the same code'
      : `Both arms of this \`?:\` are ${quote(choice.then)}`;
  const canDropTest =
    isSteady(site, choice.condition) && !holdsLastUse(site.unit, choice.condition);
  return {
    span: spanOf(choice),
    message: `${outcome}, so ${condition} decides nothing. Was one of them meant to differ?`,
    ...(canDropTest && { rewrite: { edits: [withOneArm(site.view.file, choice)], safe: false } }),
  };
}
function withOneArm(file, choice) {
  const whole = spanOf(choice);
  const kept = keptPart(file, choice);
  const [inner, outer] = [file.indentationAt(kept.start), file.indentationAt(whole.start)];
  const text = file
    .slice(kept)
    .replaceAll('\r\n', '\n')
    .replaceAll(
      `
${inner}`,
      `
${outer}`,
    );
  return replace(whole, text);
}
function keptPart(file, choice) {
  if (choice.kind === 'conditional') return spanOf(choice.otherwise);
  const arm = choice.then;
  const span = spanOf(arm);
  if (arm.kind !== 'block' || choice.parent?.kind !== 'block') return span;
  const inside = file.slice({ start: span.start + 1, end: span.end - 1 });
  const declares = arm.statements.some((statement) => statement.kind === 'declaration');
  if (declares || /\/\/.*\s*$/.test(inside)) return span;
  return {
    start: span.start + 1 + inside.search(/[^\s\\]/),
    end: span.start + 1 + inside.replace(/[\s\\]+$/, '').length,
  };
}
var identicalBranches;
var init_identical_branches = __esm({
  'src/rules/slips/identical-branches.ts'() {
    'use strict';
    init_integers();
    init_span();
    init_token();
    init_tree();
    init_wording();
    init_remarks();
    init_removal();
    init_steadiness();
    init_site();
    identicalBranches = {
      id: 'identical-branches',
      family: 'slip',
      summary: 'An `if` and its `else`, or the two arms of `?:`, that are the same',
      level: 'warning',
      *check({ view }) {
        for (const site of sitesOf(view)) {
          const { unit } = site;
          for (const choice of [...unit.nodesOf('if'), ...unit.nodesOf('conditional')]) {
            if (hasEqualArms(choice) && !isMeant2(view.file, choice)) yield report(site, choice);
          }
        }
      },
    };
  },
});

// src/rules/slips/missed-rename/runs.ts
function lengthOf({ from, to }) {
  return to - from;
}
function tokenOf({ tokens, from }, column) {
  return tokenAt(tokens, from + column);
}
function tokensIn({ tokens, from, to }) {
  return tokens.slice(from, to);
}
function extentOf2({ tokens, from, to }) {
  return spanOfTokens([tokenAt(tokens, from), tokenAt(tokens, to - 1)]);
}
function passageOf(tokens) {
  return { tokens, from: 0, to: tokens.length };
}
function runsIn(unit) {
  const runs = [];
  const add = (kind, passages) => {
    if (passages.length > 1) runs.push({ kind, passages });
  };
  add('statements', unit.statements);
  for (const node of unit.nodes) {
    if (node.kind === 'block') add('statements', node.statements);
    else if (node.kind === 'switch' && node.body.kind === 'block') add('arms', armsOf(node.body));
    else if (node.kind === 'if' && node.otherwise && !isElseIf(node)) add('arms', linksOf(node));
    else if (node.kind === 'list') add('items', node.items);
    else if (node.kind === 'call') add('arguments', node.arguments);
    else if (node.kind === 'binary' && isWholeChain(node))
      add('operands', operandsOf(node, node.operator));
    else if (node.kind === 'declaration') {
      add('statements', node.members);
      add('items', node.enumerators);
      add('items', node.declarators);
    }
  }
  add(
    'conditions',
    unit.nodesOf('if').map(({ condition }) => condition),
  );
  return runs;
}
function armsOf({ statements }) {
  const arms = [];
  for (const statement of statements) {
    const { tokens, from, to } = statement;
    let arm = arms.at(-1);
    if (statement.kind === 'case') {
      if (!arm || arm.body < arm.to) arms.push((arm = { tokens, from, to, labels: [], body: to }));
      arm.labels.push(statement);
      arm.body = to;
    }
    if (arm) arm.to = to;
  }
  return arms;
}
function isElseIf(node) {
  return node.parent?.kind === 'if' && node.parent.otherwise === node;
}
function linksOf(first) {
  if (first.otherwise && first.otherwise.kind !== 'if') return [first.then, first.otherwise];
  const links = [];
  for (let link = first; link?.kind === 'if'; link = link.otherwise) {
    links.push({ tokens: link.tokens, from: link.from, to: link.then.to });
  }
  return links;
}
function runsAround(file, units) {
  const all = file.units;
  const runs = [];
  let taken = -1;
  for (const unit of units) {
    const index = firstIndexWhere(all, ({ start }) => start >= unit.start);
    const first = Math.max(index - NEIGHBOURS, 0);
    if (first > taken) runs.push([]);
    const end = Math.min(index + NEIGHBOURS + 1, all.length);
    for (const each of all.slice(Math.max(first, taken), end)) {
      runs.at(-1)?.push(passageOf(each.define ? file.tokensIn(each) : each.tokens));
    }
    taken = end;
  }
  return runs.map((passages) => ({ kind: 'definitions', passages }));
}
function sectionsIn(view) {
  const { file } = view;
  const sections = file.directives.flatMap((opening, index) => {
    const closing = file.directives[index + 1];
    if (!opening.name.startsWith('if') || opening.branch?.dead || closing?.name !== 'endif')
      return [];
    return closing.start - opening.end <= LONGEST_SECTION
      ? [{ start: opening.start, end: closing.start }]
      : [];
  });
  const relevant = sections.some((span) => view.touches(span)) ? sections : [];
  return { kind: 'sections', passages: relevant.map((span) => passageOf(file.tokensIn(span))) };
}
var NEIGHBOURS, LONGEST_SECTION;
var init_runs = __esm({
  'src/rules/slips/missed-rename/runs.ts'() {
    'use strict';
    init_span();
    init_token();
    init_conditions();
    NEIGHBOURS = 12;
    LONGEST_SECTION = 200;
  },
});

// src/rules/slips/missed-rename/broken-count.ts
function brokenCount(view, { kind, rows: rows2 }) {
  if (kind !== 'arguments' || rows2.length < 3) return [];
  const slips = [];
  for (let index = 0; index + 3 <= rows2.length; index++) {
    const slip =
      brokenFour(view, rows2.slice(index, index + 4)) ??
      brokenThree(view, rows2.slice(index, index + 3));
    if (slip) slips.push(slip);
  }
  return slips;
}
function brokenFour(view, rows2) {
  const column = rows2.length === 4 ? onlyVaryingColumn(rows2) : void 0;
  if (column === void 0) return void 0;
  const [a = '', b = '', c = '', d = ''] = rows2.map((row) => tokenOf(row, column).text);
  if (a === b) {
    const predicted2 = following(d, c);
    return predicted2 && following(c, predicted2) === a
      ? slipAt(view, rows2, 1, column, predicted2)
      : void 0;
  }
  const predicted = b === c ? following(a, b) : void 0;
  return predicted && following(b, predicted) === d
    ? slipAt(view, rows2, 2, column, predicted)
    : void 0;
}
function brokenThree(view, rows2) {
  const column = onlyVaryingColumn(rows2);
  if (column === void 0) return void 0;
  const [a, b, c] = rows2.map((row) => tokenOf(row, column));
  if (!a || !b || !c || a.kind !== 'identifier' || b.text !== c.text) return void 0;
  const predicted = following(a.text, b.text);
  const use = predicted ? useAt2(view, c) : void 0;
  if (!predicted || !use) return void 0;
  const isMissed2 =
    use.node.kind === 'member'
      ? isKnownPair(renameBetween(a.text, b.text))
      : passesOver(use, predicted);
  return isMissed2 ? slipAt(view, rows2, 2, column, predicted) : void 0;
}
function onlyVaryingColumn(rows2) {
  const [model] = rows2;
  if (!model || rows2.some((row, index) => index > 0 && row.from !== rows2[index - 1].to + 1))
    return void 0;
  let found;
  for (let column = 0; column < lengthOf(model); column++) {
    const { kind, text } = tokenOf(model, column);
    if (rows2.every((row) => tokenOf(row, column).text === text)) continue;
    if (found !== void 0 || (kind !== 'identifier' && tokenOf(model, column - 1).text !== '['))
      return void 0;
    found = column;
  }
  return found;
}
function following(first, second) {
  const rename = renameBetween(first, second);
  const family = isKnownPair(rename) ? familyOf(rename.from) : void 0;
  if (!family && !isNumeric(rename)) return void 0;
  const rank = (word) => family?.indexOf(word) ?? Number(word);
  const step = rank(rename.to) - rank(rename.from);
  const next = rank(rename.to) + step;
  if (Math.abs(step) !== 1 || next < 0) return void 0;
  const to = family ? family[next] : String(next).padStart(rename.to.length, '0');
  return to && renamed2(second, { from: rename.to, to });
}
function slipAt(view, rows2, index, column, predicted) {
  const stale = tokenOf(rows2[index], column);
  const sibling = spanning(extentOf2(rows2[0]), extentOf2(rows2.at(-1)));
  if (view.file.hasConditionalIn(sibling) || fitOf(view, stale, predicted) !== 'fits')
    return void 0;
  const reason = `These arguments run in order, but ${quote(stale.text)} comes twice.`;
  return { stale, predicted, sibling, reason, compiles: true };
}
var init_broken_count = __esm({
  'src/rules/slips/missed-rename/broken-count.ts'() {
    'use strict';
    init_span();
    init_wording();
    init_fit();
    init_runs();
    init_uses2();
    init_words2();
  },
});

// src/rules/slips/missed-rename/evidence.ts
function keyColumnOf({ original, stale, renamedAt }) {
  return renamedAt.find((each) => tokenOf(original, each).text === stale.text) ?? renamedAt[0] ?? 0;
}
function exampleOf(suspect, column = keyColumnOf(suspect)) {
  return [tokenOf(suspect.original, column), tokenOf(suspect.copy, column)];
}
function isCrossed({ original, copy, predicted, rename, stale }) {
  const back = reversed(rename);
  if (tokensIn(original).some(({ text }) => text === predicted || carries(text, back))) return true;
  return tokensIn(copy).some((token) => token !== stale && token.text === stale.text);
}
function hasAliases({ others, column, predicted }) {
  const texts = others.map((row) => tokenOf(row, column).text);
  return /* @__PURE__ */ new Set([predicted, ...texts]).size <= texts.length;
}
function comesSecond({ original, stale }) {
  return tokenOf(original, 0).start < stale.start;
}
function isCallee3({ copy, column }) {
  return tokenOf(copy, column + 1).text === '(';
}
function namesRenamed(suspect) {
  const isName = (column) => exampleOf(suspect, column).every(({ kind }) => kind !== 'number');
  return suspect.renamedAt.filter(isName).length;
}
function twinsOf(suspect, view) {
  const { original, copy, stale, renamedAt, exact } = suspect;
  const node = exact ? useAt2(view, stale)?.node : void 0;
  if (!node) return void 0;
  const twins = { node, beside: [], elsewhere: [] };
  const clause = clauseOf(node);
  for (const column of renamedAt) {
    if (tokenOf(original, column).text !== stale.text) continue;
    const twin = useAt2(view, tokenOf(copy, column))?.node;
    if (!twin || ownerOf2(twin) !== ownerOf2(node)) continue;
    (clauseOf(twin) === clause ? twins.beside : twins.elsewhere).push(twin);
  }
  return twins.beside.length + twins.elsewhere.length > 0 ? twins : void 0;
}
function ownerOf2(node) {
  return node.kind === 'member' ? keyOf(node.object) : '';
}
function clauseOf(node) {
  let clause = node;
  for (const outer of nearAncestorsOf(node)) {
    if (CLAUSE_HOLDERS.has(outer.kind)) break;
    if (outer.kind === 'binary' && /^(&&|\|\|)$/.test(outer.operator)) break;
    clause = outer;
  }
  return clause;
}
function isSelfCombination(suspect, view) {
  return twinsOf(suspect, view)?.elsewhere.length === 0;
}
var votesOn, CLAUSE_HOLDERS;
var init_evidence = __esm({
  'src/rules/slips/missed-rename/evidence.ts'() {
    'use strict';
    init_memo();
    init_token();
    init_tree();
    init_runs();
    init_uses2();
    init_words2();
    votesOn = memo((suspect) => {
      const { original, copy, others, column, stale, exact } = suspect;
      const votes = { follow: [], keep: 0, differ: 0 };
      const key = keyColumnOf(suspect);
      const before = tokenOf(original, key).text;
      for (const row of others) {
        const after = tokenOf(row, key).text;
        const { text } = tokenOf(row, column);
        if (after === before) continue;
        if (text === stale.text) {
          votes.keep++;
          continue;
        }
        const expected = exact ? after : renamed2(stale.text, renameBetween(before, after));
        if (text.toLowerCase() === expected?.toLowerCase()) votes.follow.push(row);
        else if (after !== tokenOf(copy, key).text) votes.differ++;
      }
      return votes;
    });
    CLAUSE_HOLDERS = words('expression if while do for switch case jump declaration conditional');
  },
});

// src/rules/slips/missed-rename/echoed-name.ts
function wordBefore(name, number) {
  const words2 = wordsOf2(name);
  return words2[words2.findIndex(({ text }) => text === number) - 1]?.text;
}
var MANY, A_FEW, echoedName;
var init_echoed_name = __esm({
  'src/rules/slips/missed-rename/echoed-name.ts'() {
    'use strict';
    init_keywords();
    init_evidence();
    init_uses2();
    init_words2();
    MANY = 3;
    A_FEW = 2;
    echoedName = (suspect, view) => {
      const { stale, exact, otherRenames, renamedAt, predicted, rename } = suspect;
      if (stale.kind !== 'identifier' || exact || otherRenames > 0 || !rename.to) return void 0;
      if (!comesSecond(suspect) || isCallee3(suspect)) return void 0;
      if (/^(min|max)$/.test(rename.from) && isUpperCase(stale.text)) return void 0;
      if (isNumeric(rename) && Math.abs(Number(rename.to) - Number(rename.from)) > 1) return void 0;
      const shared = (column) => {
        const { text } = exampleOf(suspect, column)[0];
        const countsTheSame =
          !isNumeric(rename) ||
          wordBefore(text, rename.from) === wordBefore(stale.text, rename.from);
        return countsTheSame ? sharedWords(text, stale.text) : 0;
      };
      const example2 = renamedAt.find((column) => shared(column) >= MANY);
      const isFamily = renamedAt.filter((column) => shared(column) >= A_FEW).length >= MANY;
      if (example2 === void 0 && !isFamily) return void 0;
      if (isCrossed(suspect) || hasAliases(suspect) || votesOn(suspect).differ > 0) return void 0;
      const use = useAt2(view, stale);
      if (!use || isUsedBeside(use, predicted)) return void 0;
      return { example: example2, standsAlone: isFamily && isNumeric(rename) };
    };
  },
});

// src/rules/slips/missed-rename/slip.ts
function lineAt(file, offset) {
  const { start, end } = file.lineSpan(file.lineOf(offset));
  return { start: start + file.indentationAt(offset).length, end };
}
var init_slip2 = __esm({
  'src/rules/slips/missed-rename/slip.ts'() {
    'use strict';
  },
});

// src/rules/slips/missed-rename/excuses.ts
function isExcused(suspect, view) {
  const { file } = view;
  const { original, column, stale } = suspect;
  const model = tokenOf(original, column);
  return (
    file.areExclusive(model.start, stale.start) ||
    isReloaded(suspect) ||
    feedsPredicted(suspect, view) ||
    onlyLendsItsType(suspect, view) ||
    (isCommented(file, stale) && !isCommented(file, model))
  );
}
function isReloaded({ original, copy, stale }) {
  const before = (steps) => tokenOf(copy, -steps).text;
  if (before(1) !== ';') return false;
  let length = 1;
  while (!STATEMENT_ENDS.has(before(length + 1))) length++;
  return (
    before(length) === stale.text && before(length - 1) === '=' && copy.from - length >= original.to
  );
}
function feedsPredicted(suspect, view) {
  const { stale, predicted, rename } = suspect;
  const parent = useAt2(view, stale)?.node.parent;
  const operands = parent?.kind === 'binary' ? [parent.left, parent.right] : [];
  if (operands.some((operand) => operand.kind === 'name' && operand.name === predicted))
    return true;
  const twins = isKnownPair(rename) ? void 0 : twinsOf(suspect, view);
  return !!twins?.beside.some(
    (twin) => twin.parent?.kind === 'assignment' && twin.parent.left === twin,
  );
}
function onlyLendsItsType({ stale }, view) {
  let operand = useAt2(view, stale)?.node.parent;
  const isPointer2 = operand?.kind === 'prefix';
  while (operand?.kind === 'prefix' || operand?.kind === 'parenthesised') operand = operand.parent;
  return operand?.kind === 'unevaluated' && (isPointer2 || TYPEOF_KEYWORDS.has(operand.operator));
}
function isCommented(file, { start }) {
  const line = file.lineOf(start);
  const above = file.lineSpan(Math.max(line - 1, 1));
  return file
    .commentsIn({ start: above.start, end: file.lineSpan(line).end })
    .some((comment) => comment.end > above.end || comment.start <= lineAt(file, above.start).start);
}
var STATEMENT_ENDS;
var init_excuses = __esm({
  'src/rules/slips/missed-rename/excuses.ts'() {
    'use strict';
    init_keywords();
    init_evidence();
    init_runs();
    init_slip2();
    init_uses2();
    init_words2();
    STATEMENT_ENDS = /* @__PURE__ */ new Set([';', '{', '}', '']);
  },
});

// src/rules/slips/missed-rename/claims.ts
function claimOf(condition) {
  const { subject, equals, denied } = testOf(condition);
  if (equals) return comparison(subject, denied ? '!=' : '==', equals);
  if (isPlace(subject)) return { subject, says: denied ? 'null' : 'set' };
  if (denied) return void 0;
  if (subject.kind === 'binary' && /^[<>]=?$/.test(subject.operator)) {
    return comparison(subject.left, subject.operator, subject.right);
  }
  if (subject.kind !== 'call') return void 0;
  const [only, second] = subject.arguments;
  const name = calleeName(subject) ?? '';
  if (!only || second) return void 0;
  if (/^(un)?likely$/.test(name)) return claimOf(only);
  return isUpperCase(name) && isPlace(only) ? { subject: only, says: name } : void 0;
}
function comparison(subject, operator, value) {
  if (!isPlace(subject) || !isConstant2(value)) return void 0;
  return { subject, says: `${operator} ${keyOf(value)}` };
}
function isPlace(node) {
  if (node.kind === 'prefix') return node.operator === '*';
  if (node.kind === 'name') return !isConstant2(node);
  return node.kind === 'member' || node.kind === 'subscript';
}
function isConstant2(node) {
  if (node.kind === 'prefix') return node.operator === '-' && isConstant2(node.operand);
  if (node.kind === 'name') return isUpperCase(node.name) || node.name === 'nullptr';
  return node.kind === 'literal';
}
var init_claims = __esm({
  'src/rules/slips/missed-rename/claims.ts'() {
    'use strict';
    init_keywords();
    init_tree();
    init_conditions();
  },
});

// src/rules/slips/missed-rename/guard-and-body.ts
function guards(tested, used) {
  const guard = clauseOf(tested).parent;
  if ((guard?.kind !== 'if' && guard?.kind !== 'conditional') || !guard.then) return false;
  const claim = claimOf(guard.condition);
  if (claim?.says !== 'set' || claim.subject !== tested || !isInside(used, guard.then))
    return false;
  const { parent } = used;
  if (parent?.kind === 'jump') return false;
  return !parent || !isMutation(parent) || targetOf(parent) !== used;
}
var guardAndBody;
var init_guard_and_body = __esm({
  'src/rules/slips/missed-rename/guard-and-body.ts'() {
    'use strict';
    init_effects();
    init_tree();
    init_evidence();
    init_claims();
    guardAndBody = (suspect, view) => {
      const { kind, exact, otherRenames } = suspect;
      if (kind === 'arms') return void 0;
      if (!exact || otherRenames > 1 || !comesSecond(suspect) || isCallee3(suspect)) return void 0;
      if (votesOn(suspect).differ > 0 || isCrossed(suspect)) return void 0;
      const twins = twinsOf(suspect, view);
      const disagree = twins?.elsewhere.some(
        (twin) => guards(twin, twins.node) || guards(twins.node, twin),
      );
      return disagree
        ? { evidence: 'The test and the code that it guards no longer agree.' }
        : void 0;
    };
  },
});

// src/rules/slips/missed-rename/idle-constant.ts
var FEWEST_SHARED_WORDS, idleConstant;
var init_idle_constant = __esm({
  'src/rules/slips/missed-rename/idle-constant.ts'() {
    'use strict';
    init_word_index();
    init_wording();
    init_evidence();
    init_runs();
    init_words2();
    FEWEST_SHARED_WORDS = 2;
    idleConstant = (suspect, view) => {
      const { kind, original, copy, stale, predicted } = suspect;
      if (kind !== 'definitions' || tokenOf(copy, 1).text !== 'define' || !comesSecond(suspect))
        return void 0;
      if (sharedWords(exampleOf(suspect)[0].text, stale.text) < FEWEST_SHARED_WORDS) return void 0;
      const { file } = view;
      const between = file.directivesIn({
        start: extentOf2(original).end,
        end: extentOf2(copy).start,
      });
      if (!between.some(({ name, subject }) => name === 'define' && subject === predicted))
        return void 0;
      const [, use] = occurrencesIn(file, predicted);
      return use === void 0 ? { evidence: `Nothing here uses ${quote(predicted)}.` } : void 0;
    };
  },
});

// src/rules/slips/missed-rename/idle-variable.ts
var idleVariable;
var init_idle_variable = __esm({
  'src/rules/slips/missed-rename/idle-variable.ts'() {
    'use strict';
    init_wording();
    init_evidence();
    init_uses2();
    idleVariable = (suspect, view) => {
      const { stale, predicted, kind } = suspect;
      if (kind === 'definitions') return void 0;
      const use = useAt2(view, stale);
      if (!use || !passesOver(use, predicted) || isCrossed(suspect)) return void 0;
      return { evidence: `Nothing reads ${quote(predicted)}.` };
    };
  },
});

// src/rules/slips/missed-rename/known-pair.ts
function isInTarget(node) {
  return nearAncestorsOf(node).some(
    (outer) => outer.kind === 'assignment' && isInside(node, outer.left),
  );
}
function isInSubscript(node) {
  return nearAncestorsOf(node).some(
    (outer) => outer.kind === 'subscript' && isInside(node, outer.index),
  );
}
var LOOSE_WORDS, knownPair;
var init_known_pair = __esm({
  'src/rules/slips/missed-rename/known-pair.ts'() {
    'use strict';
    init_keywords();
    init_token();
    init_tree();
    init_evidence();
    init_uses2();
    init_words2();
    LOOSE_WORDS = words('min max src dst');
    knownPair = (suspect, view) => {
      const { kind, stale, predicted, rename, otherRenames, exact } = suspect;
      if (!isKnownPair(rename) || !comesSecond(suspect) || isCallee3(suspect)) return void 0;
      const renames = namesRenamed(suspect);
      if (LOOSE_WORDS.has(rename.from) && (renames < 2 || isUpperCase(stale.text))) return void 0;
      if (exampleOf(suspect)[0].kind !== 'identifier' || otherRenames > renames) return void 0;
      if (votesOn(suspect).differ > 0 || isCrossed(suspect)) return void 0;
      const use = useAt2(view, stale);
      if (!use || isInSubscript(use.node)) return void 0;
      if (kind === 'arms' && isInTarget(use.node)) return void 0;
      const isNamesake = exact && use.node.kind === 'name' && !twinsOf(suspect, view);
      if ((renames < 2 || isNamesake) && isUsedBeside(use, predicted)) return void 0;
      if (renames < 2 && isSelfCombination(suspect, view)) return void 0;
      const isBareWord = familyOf(stale.text.toLowerCase()) !== void 0;
      return { standsAlone: use.node.kind === 'member' && isBareWord };
    };
  },
});

// src/rules/slips/missed-rename/opposite-call.ts
var OPPOSITES2, oppositeCall;
var init_opposite_call = __esm({
  'src/rules/slips/missed-rename/opposite-call.ts'() {
    'use strict';
    init_evidence();
    OPPOSITES2 = [
      'inc dec',
      'add sub',
      'lock unlock',
      'enable disable',
      'read write',
      'push pop',
      'open close',
      'start stop',
      'suspend resume',
      'encode decode',
      'register unregister',
      'rx tx',
      'width height',
    ].map((pair) => pair.split(' '));
    oppositeCall = (suspect) => {
      const { rename, renamedAt, otherRenames, exact } = suspect;
      if (!isCallee3(suspect) || exact || otherRenames > 0) return void 0;
      if (!OPPOSITES2.some((pair) => pair.includes(rename.from) && pair.includes(rename.to)))
        return void 0;
      if (votesOn(suspect).differ > 0 || isCrossed(suspect)) return void 0;
      const isOnlyInHeading = renamedAt.every((column) => column < suspect.column);
      return isOnlyInHeading && exampleOf(suspect)[0].kind === 'identifier'
        ? { evidence: 'The two are opposites.' }
        : void 0;
    };
  },
});

// src/rules/slips/missed-rename/range-check.ts
function sideOf(value) {
  const clause = clauseOf(value);
  const comparison2 = clause.kind === 'parenthesised' ? clause.inner : clause;
  if (comparison2.kind !== 'binary' || !/^[<>]=?$/.test(comparison2.operator)) return 0;
  const { parent } = value;
  const isAssigned2 = parent?.kind === 'assignment' && parent.left === value;
  const operand = withParentheses(isAssigned2 ? parent : value);
  if (!isInside(comparison2.left, operand)) return 0;
  return comparison2.operator.startsWith('<') ? 1 : -1;
}
var INTERVAL_ENDS, rangeCheck;
var init_range_check = __esm({
  'src/rules/slips/missed-rename/range-check.ts'() {
    'use strict';
    init_token();
    init_tree();
    init_evidence();
    INTERVAL_ENDS = words('min max start end begin first last lo hi low high from to');
    rangeCheck = (suspect, view) => {
      const { kind, exact, otherRenames, rename } = suspect;
      if (kind !== 'conditions' || !exact || otherRenames > 2 || isCrossed(suspect)) return void 0;
      if (INTERVAL_ENDS.has(rename.from) || INTERVAL_ENDS.has(rename.to)) return void 0;
      const twins = twinsOf(suspect, view);
      const [twin] = twins?.elsewhere ?? [];
      if (!twins || !twin || clauseOf(twin).parent !== clauseOf(twins.node).parent) return void 0;
      const isRange = sideOf(twin) * sideOf(twins.node) < 0;
      return isRange ? { evidence: 'The two bounds are tested on different values.' } : void 0;
    };
  },
});

// src/rules/slips/missed-rename/renamed-block.ts
var PLENTY, renamedBlock;
var init_renamed_block = __esm({
  'src/rules/slips/missed-rename/renamed-block.ts'() {
    'use strict';
    init_evidence();
    init_runs();
    PLENTY = 4;
    renamedBlock = (suspect, view) => {
      const { kind, exact, otherRenames, copy } = suspect;
      if (!exact || isCallee3(suspect)) return void 0;
      const fewest = kind === 'groups' ? 3 : 2;
      if (kind === 'groups' && !comesSecond(suspect)) return void 0;
      const renames = namesRenamed(suspect);
      if (renames < (comesSecond(suspect) ? fewest : PLENTY) || otherRenames >= renames)
        return void 0;
      if (!tokensIn(copy).some(({ text }) => text === ';') || isCrossed(suspect)) return void 0;
      return twinsOf(suspect, view)?.elsewhere.length ? {} : void 0;
    };
  },
});

// src/rules/slips/missed-rename/stale-message.ts
function hasWord(text, word) {
  return !occurrences(text, word).next().done;
}
var LOOKS_LIKE_CODE, staleMessage;
var init_stale_message = __esm({
  'src/rules/slips/missed-rename/stale-message.ts'() {
    'use strict';
    init_word_index();
    init_evidence();
    LOOKS_LIKE_CODE = /[_\d]|[a-z][A-Z]/;
    staleMessage = (suspect) => {
      const { stale, predicted, renamedAt, otherRenames } = suspect;
      if (stale.kind !== 'string' || !stale.text.includes(' ') || otherRenames > 0) return void 0;
      if (!comesSecond(suspect) || isCrossed(suspect)) return void 0;
      const example2 = renamedAt.find((column) => {
        const [before, after] = exampleOf(suspect, column);
        if (before.kind !== 'identifier') return false;
        if (!LOOKS_LIKE_CODE.test(before.text) && namesRenamed(suspect) < 2) return false;
        return hasWord(stale.text, before.text) && hasWord(predicted, after.text);
      });
      return example2 === void 0 ? void 0 : { example: example2 };
    };
  },
});

// src/rules/slips/missed-rename/series.ts
function seriesIn({ kind, passages }) {
  if (!mayHaveSeries({ kind, passages })) return [];
  const shapes = passages.map(shapeOf2);
  const found = [];
  const latest3 = /* @__PURE__ */ new Map();
  let groupedUpTo = 0;
  passages.forEach((passage, index) => {
    if (lengthOf(passage) < SHORTEST_ROW && kind !== 'arguments') return;
    const shape = shapes[index];
    const previous = latest3.get(shape);
    if (!previous || index - previous.index > WIDEST_GAP) {
      latest3.set(shape, { index, rows: [passage] });
      return;
    }
    if (previous.rows.push(passage) === 2) found.push({ kind, rows: previous.rows });
    const period = index - previous.index;
    previous.index = index;
    if (kind !== 'statements' || period === 1 || index < groupedUpTo) return;
    const groups = groupsFrom(index - period, period, shapes);
    groupedUpTo = groups.at(-1)?.to ?? groupedUpTo;
    const rows2 = groups.map((group) => joined2(passages, group));
    if (rows2.length > 0) found.push({ kind: 'groups', rows: rows2 });
  });
  return found;
}
function mayHaveSeries({ kind, passages }) {
  if (passages.length > WIDEST_GAP) return true;
  const lengths = passages.map(lengthOf);
  const shortest = kind === 'arguments' && lengths.length > 2 ? 1 : SHORTEST_ROW;
  return lengths.some((length, index) => length >= shortest && lengths.includes(length, index + 1));
}
function groupsFrom(seed2, period, shapes) {
  const recurs = (index) =>
    index >= 0 && index + period < shapes.length && shapes[index] === shapes[index + period];
  let from = seed2;
  let to = seed2 + 1;
  while (to - from < period && recurs(from - 1)) from--;
  while (to - from < period && recurs(to)) to++;
  if (to - from === 1) return [];
  const groups = [{ from, to }];
  for (let index = from; recurs(index); index++) {
    if (index + 1 < to) continue;
    from += period;
    to += period;
    index = from - 1;
    groups.push({ from, to });
  }
  return groups;
}
function joined2(passages, { from, to }) {
  const first = passages[from];
  return { tokens: first.tokens, from: first.from, to: passages[to - 1].to };
}
function isVariable({ kind }) {
  return kind === 'identifier' || kind === 'number' || kind === 'string' || kind === 'char';
}
function shapeOf2({ tokens, from, to }) {
  if (to - from > SHORT && to - from < tokens.length) {
    const prefixes = prefixHashes(tokens);
    return (prefixes[to] - Math.imul(prefixes[from], power(to - from))) | 0;
  }
  let hash = 0;
  for (let index = from; index < to; index++) hash = extended(hash, tokens[index]);
  return hash;
}
function extended(hash, token) {
  const { text } = token;
  const code = isVariable(token)
    ? 1
    : (text.length << 16) + (text.charCodeAt(0) << 8) + text.charCodeAt(text.length - 1);
  return (Math.imul(hash, BASE) + code) | 0;
}
function power(exponent) {
  let result = 1;
  for (let rest = exponent, square = BASE; rest > 0; rest >>= 1) {
    if (rest & 1) result = Math.imul(result, square);
    square = Math.imul(square, square);
  }
  return result;
}
var WIDEST_GAP, SHORTEST_ROW, BASE, SHORT, prefixHashes;
var init_series2 = __esm({
  'src/rules/slips/missed-rename/series.ts'() {
    'use strict';
    init_memo();
    init_runs();
    WIDEST_GAP = 12;
    SHORTEST_ROW = 3;
    BASE = 1000003;
    SHORT = 32;
    prefixHashes = memo((tokens) => {
      const prefixes = new Int32Array(tokens.length + 1);
      tokens.forEach((token, index) => {
        prefixes[index + 1] = extended(prefixes[index], token);
      });
      return prefixes;
    });
  },
});

// src/rules/slips/missed-rename/suspects.ts
function suspectsIn(series) {
  if (series.rows.every((row) => lengthOf(row) === 1)) return [];
  return pairsIn(series.rows).flatMap(([first, second]) => compare(series, first, second));
}
function pairsIn(rows2) {
  const pairs = rows2.slice(1).map((_, index) => [index, index + 1]);
  const [model] = rows2;
  if (!model || rows2.length < 3) return pairs;
  const twins = /* @__PURE__ */ new Set();
  for (let column = 0; column < lengthOf(model); column++) {
    const { kind, text } = tokenOf(model, column);
    if (kind !== 'identifier' && kind !== 'string') continue;
    if (rows2.every((row) => tokenOf(row, column).text === text)) continue;
    const holders = /* @__PURE__ */ new Map();
    rows2.forEach((row, index) => addTo(holders, tokenOf(row, column).text, index));
    for (const [first = 0, second = 0, third] of holders.values()) {
      const gap = second - first;
      const key = first * rows2.length + second;
      if (third !== void 0 || gap < 2 || gap > FARTHEST_TWIN || twins.has(key)) continue;
      twins.add(key);
      pairs.push([first, second]);
    }
  }
  return pairs;
}
function compare(series, first, second) {
  const { rows: rows2 } = series;
  const a = rows2[first];
  const b = rows2[second];
  const kept = [];
  const changed = [];
  if (lengthOf(a) !== lengthOf(b)) return [];
  for (let column = 0; column < lengthOf(a); column++) {
    const token = tokenOf(a, column);
    const isSame = token.text === tokenOf(b, column).text;
    if (isVariable(token)) (isSame ? kept : changed).push(column);
    else if (!isSame) return [];
  }
  const letters = changed.length > 0 ? lettersIn(a, kept) : '';
  const shows = (column) => mayShowRename(letters, tokenOf(a, column), tokenOf(b, column));
  if (!letters || !changed.some(shows)) return [];
  const changes = changesIn(a, b, changed);
  const suspects = [];
  for (const { rename, columns } of changes) {
    const consider = (original, copy, way) => {
      if (!letters.includes(wordsOf2(way.from)[0]?.text ?? '')) return;
      const found = staleIn(original, copy, kept, { rename: way, columns });
      if (!found) return;
      const others = othersAround(rows2, first, second);
      const rest = { rename: way, renamedAt: columns, otherRenames: changes.length - 1 };
      suspects.push({ kind: series.kind, original, copy, others, ...found, ...rest });
    };
    for (const each of [rename, ...impliedBy(rename)]) {
      consider(a, b, each);
      consider(b, a, reversed(each));
    }
  }
  return suspects;
}
function lettersIn(row, kept) {
  let letters = '';
  for (const column of kept) {
    const { kind, text } = tokenOf(row, column);
    if (kind !== 'number' || tokenOf(row, column - 1).text === '[') letters += ` ${text}`;
  }
  return letters.toLowerCase();
}
function mayShowRename(letters, a, b) {
  const [from, to] = differingLetters(a.text, b.text);
  return letters.includes(from) || letters.includes(to) || isKnownPair({ from, to });
}
function changesIn(a, b, columns) {
  const changes = [];
  for (const column of columns) {
    const [before, after] = [tokenOf(a, column), tokenOf(b, column)];
    const areNumbers = before.kind === 'number' && after.kind === 'number';
    const rename = areNumbers
      ? { from: before.text, to: after.text }
      : renameBetween(before.text, after.text);
    const known = changes.find(
      (each) => each.rename.from === rename.from && each.rename.to === rename.to,
    );
    if (known) known.columns.push(column);
    else if (changes.push({ rename, columns: [column] }) > MOST_RENAMES) return [];
  }
  return changes;
}
function staleIn(original, copy, kept, { rename, columns }) {
  const renamedFrom = (text) => columns.find((column) => tokenOf(original, column).text === text);
  let found;
  for (const column of kept) {
    const { text } = tokenOf(copy, column);
    if (renamedFrom(text) === void 0 && !carries(text, rename)) continue;
    if (found !== void 0) return void 0;
    found = column;
  }
  if (found === void 0) return void 0;
  const stale = tokenOf(copy, found);
  const twin = renamedFrom(stale.text);
  const exact = twin !== void 0;
  const predicted = exact ? tokenOf(copy, twin).text : renamed2(stale.text, rename);
  return predicted ? { column: found, stale, predicted, exact } : void 0;
}
function othersAround(rows2, first, second) {
  const near = (index) =>
    rows2.slice(Math.max(index - OTHERS_EACH_SIDE, 0), index + OTHERS_EACH_SIDE + 1);
  const distinct = /* @__PURE__ */ new Set([...near(first), ...near(second)]);
  return [...distinct].filter((row) => row !== rows2[first] && row !== rows2[second]);
}
var MOST_RENAMES, OTHERS_EACH_SIDE, FARTHEST_TWIN;
var init_suspects = __esm({
  'src/rules/slips/missed-rename/suspects.ts'() {
    'use strict';
    init_memo();
    init_runs();
    init_series2();
    init_words2();
    MOST_RENAMES = 5;
    OTHERS_EACH_SIDE = 4;
    FARTHEST_TWIN = 24;
  },
});

// src/rules/slips/missed-rename/third-sibling.ts
function isStale(suspect, view) {
  if (suspect.kind === 'sections') return isStaleGuard(suspect, view);
  if (hasAliases(suspect)) return false;
  switch (suspect.stale.kind) {
    case 'identifier':
      return !isCrossed(suspect) && isStaleName(suspect, view);
    case 'string':
      return isStaleString(suspect);
    default:
      return isStaleIndex(suspect);
  }
}
function isStaleName(suspect, view) {
  const { kind, rename, otherRenames } = suspect;
  const { follow, differ } = votesOn(suspect);
  const twins = twinsOf(suspect, view);
  if (twins?.elsewhere.length) return !isCallee3(suspect) && differ <= follow.length;
  if (mayBeAlias(suspect)) return false;
  const isShort = kind !== 'definitions' && lengthOf(suspect.copy) <= LONGEST_SHORT_ROW;
  if (twins) return isShort && differ === 0 && follow.length > 2;
  if (!isKnownPair(rename) && mayBeShared(suspect, view)) return false;
  if (follow.length > 1) return differ <= follow.length;
  const isTelling = kind === 'arms' || isKnownPair(rename) || isNumeric(rename);
  return isTelling && differ === 0 && otherRenames === 0 && comesSecond(suspect);
}
function mayBeShared(suspect, view) {
  const { stale, predicted, rename } = suspect;
  const use = useAt2(view, stale);
  if (!use) return false;
  const { node } = use;
  if (node.kind === 'member') {
    return node.parent?.kind === 'assignment' && node.parent.right === node && !isNumeric(rename);
  }
  if (isUsedBeside(use, predicted)) return true;
  const mayBeFunction = !isCallee3(suspect) && !isUpperCase(stale.text);
  const declarations = mayBeFunction ? topLevelDeclarations(view.file, stale.text) : [];
  return declarations.some(({ declarator }) => declarator.parameters);
}
function isStaleString(suspect) {
  const { stale, copy, rename } = suspect;
  if (votesOn(suspect).differ > 0 || mayBeAlias(suspect)) return false;
  if (lengthOf(copy) > LONGEST_SHORT_ROW && !stale.text.includes(' ')) return false;
  const [before, after] = exampleOf(suspect);
  if (!isNumeric(rename)) return before.kind !== 'number' && after.kind !== 'number';
  return wordsOf2(before.text).length === 1 || sharedWords(before.text, stale.text) > 1;
}
function isStaleIndex(suspect) {
  const { copy, column, otherRenames, rename } = suspect;
  const [array, open, , close] = [-2, -1, 0, 1].map((step) => tokenOf(copy, column + step).text);
  if (open !== '[' || close !== ']' || PER_PLANE.test(array ?? '')) return false;
  if (!isNumeric(rename) || otherRenames > 0 || lengthOf(copy) > LONGEST_SHORT_ROW) return false;
  return comesSecond(suspect) && votesOn(suspect).differ === 0 && !isCrossed(suspect);
}
function mayBeAlias(suspect) {
  const { rename, otherRenames } = suspect;
  if (otherRenames > 0 && !comesSecond(suspect)) return true;
  const { from, to } = rename;
  const startAlike =
    from.length > LONGEST_CHANCE_STEM && to.startsWith(from.slice(0, LONGEST_CHANCE_STEM + 1));
  return !isNumeric(rename) && (to.includes(from) || from.includes(to) || startAlike);
}
function isStaleGuard(suspect, { file }) {
  const { stale, otherRenames } = suspect;
  if (stale.kind !== 'identifier' || otherRenames > 0 || isCrossed(suspect)) return false;
  const isRenameOfName = exampleOf(suspect)[0].kind === 'identifier';
  return isRenameOfName && overlapping(file.directives, stale).length > 0;
}
var LONGEST_SHORT_ROW, LONGEST_CHANCE_STEM, PER_PLANE, thirdSibling;
var init_third_sibling = __esm({
  'src/rules/slips/missed-rename/third-sibling.ts'() {
    'use strict';
    init_keywords();
    init_scope();
    init_span();
    init_evidence();
    init_runs();
    init_uses2();
    init_words2();
    LONGEST_SHORT_ROW = 32;
    LONGEST_CHANCE_STEM = 4;
    PER_PLANE = /stride|pitch|line_?size/i;
    thirdSibling = (suspect, view) => {
      const { follow } = votesOn(suspect);
      if (follow.length === 0 || suspect.otherRenames > 1 || !isStale(suspect, view)) return void 0;
      const { kind, rename } = suspect;
      const isSeries = follow.length > 1 && (isNumeric(rename) || isKnownPair(rename));
      const evidence = 'The other copies change both places.';
      return { evidence, standsAlone: isSeries || kind === 'sections' };
    };
  },
});

// src/rules/slips/missed-rename/wrong-size.ts
function isMeasured(node) {
  const { parent } = withParentheses(node);
  if (parent?.kind === 'call') return COUNTER.test(calleeName(parent) ?? '');
  return parent?.kind === 'unevaluated' && parent.operator === 'sizeof';
}
var COUNTER, wrongSize;
var init_wrong_size = __esm({
  'src/rules/slips/missed-rename/wrong-size.ts'() {
    'use strict';
    init_tree();
    init_wording();
    init_evidence();
    init_uses2();
    COUNTER = /ARRAY_?(SIZE|LEN|ELEMS|COUNT)|COUNT_?OF|N_?ELEM/i;
    wrongSize = (suspect, view) => {
      const { exact, stale, predicted } = suspect;
      const twins = exact ? twinsOf(suspect, view) : void 0;
      const [twin] = twins?.beside ?? [];
      const unit = twin && useAt2(view, stale)?.unit;
      if (
        !twins ||
        !twin ||
        !unit ||
        twins.beside.some((each) => isMeasured(each) === isMeasured(twins.node))
      )
        return void 0;
      if (isCrossed(suspect)) return void 0;
      const [old, fresh] = [twins.node, twin].map(
        (node) => view.variableOf(unit, node)?.declarator,
      );
      if (!old?.isArray || !fresh?.isArray) return void 0;
      const size = old.sizes.map(keyOf).join();
      if (size && size === fresh.sizes.map(keyOf).join()) return void 0;
      return { evidence: `${quote(stale.text)} and ${quote(predicted)} need not be of one size.` };
    };
  },
});

// src/rules/slips/missed-rename/copies.ts
function staleInCopies(view, series) {
  return suspectsIn(series).flatMap((suspect) => slipOf3(view, suspect) ?? []);
}
function slipOf3(view, suspect) {
  const { file } = view;
  const { kind, stale, predicted } = suspect;
  if ([stale, ...exampleOf(suspect)].some(({ text }) => PLAIN_VALUES.has(text))) return void 0;
  const judges = votesOn(suspect).keep > 0 ? DESPITE_OTHERS : JUDGES;
  const verdicts2 = judges.flatMap((judge3) => judge3(suspect, view) ?? []);
  const [verdict] = verdicts2;
  if (!verdict || !view.touches(lineAt(file, stale.start))) return void 0;
  if (isExcused(suspect, view)) return void 0;
  const fit = kind === 'sections' ? 'unknown' : fitOf(view, stale, predicted);
  if (fit === 'misfits') return void 0;
  if (fit === 'unknown' && !verdicts2.some(({ standsAlone }) => standsAlone)) return void 0;
  const sibling = siblingOf(file, suspect, verdict);
  return {
    stale,
    predicted,
    sibling,
    reason: reasonFor(suspect, verdict),
    compiles: fit === 'fits',
  };
}
function siblingOf(file, suspect, { example: example2 }) {
  const offsets = [
    exampleOf(suspect, example2)[0].start,
    tokenOf(suspect.original, suspect.column).start,
  ];
  return {
    start: lineAt(file, Math.min(...offsets)).start,
    end: lineAt(file, Math.max(...offsets)).end,
  };
}
function reasonFor(suspect, { example: example2, evidence }) {
  const [before, after] = exampleOf(suspect, example2).map(({ text }) => quote(text));
  const account = `This looks like a copy in which ${before} became ${after}, but not here.`;
  return evidence ? `${account} ${evidence}` : account;
}
var JUDGES, DESPITE_OTHERS, PLAIN_VALUES;
var init_copies = __esm({
  'src/rules/slips/missed-rename/copies.ts'() {
    'use strict';
    init_token();
    init_wording();
    init_echoed_name();
    init_evidence();
    init_excuses();
    init_fit();
    init_guard_and_body();
    init_idle_constant();
    init_idle_variable();
    init_known_pair();
    init_opposite_call();
    init_range_check();
    init_renamed_block();
    init_runs();
    init_slip2();
    init_stale_message();
    init_suspects();
    init_third_sibling();
    init_wrong_size();
    JUDGES = [
      idleVariable,
      idleConstant,
      wrongSize,
      rangeCheck,
      guardAndBody,
      thirdSibling,
      renamedBlock,
      knownPair,
      echoedName,
      oppositeCall,
      staleMessage,
    ];
    DESPITE_OTHERS = [idleConstant];
    PLAIN_VALUES = words('true false TRUE FALSE NULL');
  },
});

// src/rules/slips/missed-rename/stray-tag.ts
function strayTag(view, unit) {
  return sectionsOf(unit).flatMap((section) =>
    tagsOf(section.heading.text).flatMap((tag) => strayIn(view, section, tag) ?? []),
  );
}
function sectionsOf(unit) {
  const sections = [];
  for (const { name, body } of unit.nodesOf('function')) {
    if (name) sections.push({ heading: name, body });
  }
  for (const { body } of unit.nodesOf('switch')) {
    for (const arm of body.kind === 'block' ? armsOf(body) : []) {
      const [label, another] = arm.labels;
      if (!label?.value || another) continue;
      sections.push({ heading: firstToken(label.value), body: { ...arm, from: arm.body } });
    }
  }
  return sections;
}
function tagsOf(name) {
  if (!MAY_HAVE_TAG.test(name)) return [];
  return wordsOf2(name).flatMap(({ text: value }, index, words2) => {
    if (value === 'rx' || value === 'tx') return [{ kind: 'direction', value }];
    const kind = words2[index - 1]?.text ?? '';
    return /^\d$/.test(value) && /^[a-z]{3}/.test(kind) ? [{ kind, value }] : [];
  });
}
function strayIn(view, { heading, body }, own) {
  const agreeing = [];
  const strays = [];
  for (let index = body.from; index < body.to && strays.length < 2; index++) {
    const token = tokenAt(body.tokens, index);
    if (token.kind !== 'identifier' || !isUpperCase(token.text)) continue;
    const values = tagsOf(token.text).flatMap(({ kind, value }) =>
      kind === own.kind ? value : [],
    );
    if (values.includes(own.value)) agreeing.push(token);
    else if (values[0]) strays.push({ token, value: values[0] });
  }
  const [stray, another] = strays;
  if (!stray || another) return void 0;
  const stale = stray.token;
  const family = agreeing.filter(({ text }) => prefixOf(text) === prefixOf(stale.text));
  const predicted = renamed2(stale.text, { from: stray.value, to: own.value });
  const [model] = family;
  if (!model || family.length < FEWEST_AGREEING || !predicted) return void 0;
  const use = useAt2(view, stale);
  if (use?.node.parent?.kind !== 'call' || use.node.parent.callee === use.node) return void 0;
  if (isUsedBeside(use, predicted) || fitOf(view, stale, predicted) !== 'fits') return void 0;
  const reason = `${quote(heading.text)} uses ${quote(model.text)} and its like, but ${quote(stale.text)} belongs to another.`;
  return { stale, predicted, sibling: lineAt(view.file, model.start), reason, compiles: true };
}
function prefixOf(name) {
  return wordsOf2(name)[0]?.text;
}
var MAY_HAVE_TAG, FEWEST_AGREEING;
var init_stray_tag = __esm({
  'src/rules/slips/missed-rename/stray-tag.ts'() {
    'use strict';
    init_keywords();
    init_token();
    init_tree();
    init_wording();
    init_fit();
    init_runs();
    init_slip2();
    init_uses2();
    init_words2();
    MAY_HAVE_TAG = /[a-z]{3}_?\d(?!\d)|[rt]x/i;
    FEWEST_AGREEING = 2;
  },
});

// src/rules/slips/missed-rename/tested-other.ts
function testedOther(view, unit) {
  const slips = [];
  const sound = /* @__PURE__ */ new Map();
  for (const check of checksIn(unit)) {
    const { store, guard, claim } = check;
    const subject = textOf(claim.subject);
    if (subject === store.target) sound.set(subject, check);
    if (subject === store.target) continue;
    const evidence =
      passedBefore(unit, check, sound.get(subject)) ?? ruledOut(unit, check) ?? reliedOn(check);
    if (!evidence || !isPlain(store.target) || isTestedSoon(store.target, guard)) continue;
    const stale = spanOf(claim.subject);
    if (view.file.hasConditionalIn(spanning(spanOf(store.statement), stale))) continue;
    if (view.file.areExclusive(evidence.sibling.start, stale.start)) continue;
    const reason = `${quote(store.target)} has just been assigned, but this tests ${quote(subject)}, ${evidence.reason}.`;
    slips.push({
      stale,
      predicted: store.target,
      sibling: evidence.sibling,
      reason,
      compiles: true,
    });
  }
  return slips;
}
function passedBefore(unit, { store, guard, claim }, earlier) {
  if (earlier?.claim.says !== claim.says || !leaves(earlier.guard.then)) return void 0;
  const isSameCall = sameTokens(earlier.store.call.callee, store.call.callee);
  if (!isSameCall && !isOwnVariable(unit, claim.subject) && !isAllocation(store)) return void 0;
  if (!isInside(guard, earlier.guard.parent ?? guard)) return void 0;
  if (mayChange2(unit, claim.subject, earlier.guard, guard)) return void 0;
  const sibling = spanning(spanOf(earlier.store.statement), spanOf(earlier.guard.condition));
  return { sibling, reason: 'which has already passed the same test' };
}
function ruledOut(unit, { guard, claim }) {
  const { subject, says } = claim;
  if (says !== 'null' || !leaves(guard.then) || !isOwnVariable(unit, subject)) return void 0;
  const outer = nearAncestorsOf(guard).find((node) => node.kind === 'if');
  const known = outer && isInside(guard, outer.then) ? claimOf(outer.condition) : void 0;
  if (!outer || known?.says !== 'set' || !sameTokens(known.subject, subject)) return void 0;
  if (mayChange2(unit, subject, outer.condition, guard)) return void 0;
  return { sibling: spanOf(outer.condition), reason: 'which cannot be null here' };
}
function reliedOn({ store, claim }) {
  if (claim.says !== 'null' || !isAllocation(store)) return void 0;
  const { target, call, statement } = store;
  const pointer = textOf(claim.subject);
  const isStoredThrough =
    target === `*${pointer}` ||
    target.startsWith(`${pointer}->`) ||
    target.startsWith(`${pointer}[`);
  const isCopied =
    /^strn?dup$/.test(calleeName(call) ?? '') &&
    call.arguments.some((each) => textOf(each) === pointer);
  if (!isStoredThrough && !isCopied) return void 0;
  return { sibling: spanOf(statement), reason: 'which the assignment has already used' };
}
function isPlain(target) {
  return !/\+\+|--|\w\(/.test(target);
}
function isAllocation({ call }) {
  return ALLOCATOR.test(calleeName(call) ?? '');
}
function isOwnVariable(unit, subject) {
  return subject.kind === 'name' && localAt(unit, subject, subject.name) !== void 0;
}
function checksIn(unit) {
  const checks = [];
  for (const statements of [unit.statements, ...unit.nodesOf('block').map((b) => b.statements)]) {
    statements.forEach((guard, index) => {
      const previous = statements[index - 1];
      if (guard.kind !== 'if' || !previous) return;
      const store = storeOf3(previous);
      const claim = store && claimOf(guard.condition);
      if (store && claim) checks.push({ store, guard, claim });
    });
  }
  return checks.sort((a, b) => a.guard.from - b.guard.from);
}
function storeOf3(statement) {
  if (statement.kind === 'declaration') {
    const { name, initializer } = statement.declarators.at(-1) ?? {};
    const call2 = initializer && callOf2(initializer);
    return name && call2 && { statement, target: name.text, call: call2 };
  }
  if (statement.kind !== 'expression') return void 0;
  const { expression } = statement;
  if (expression.kind !== 'assignment' || expression.operator !== '=') return void 0;
  const call = callOf2(expression.right);
  return call && { statement, target: textOf(expression.left), call };
}
function callOf2(value) {
  const inner = withoutParentheses(value);
  if (inner.kind === 'cast') return callOf2(inner.operand);
  return inner.kind === 'call' ? inner : void 0;
}
function leaves(body) {
  const last = body.kind === 'block' ? body.statements.at(-1) : body;
  if (last?.kind !== 'expression') return last?.kind === 'jump';
  const { expression } = last;
  return expression.kind === 'call' && /^(_?exit|abort|errx?|die)$/.test(textOf(expression.callee));
}
function isTestedSoon(target, guard) {
  const siblings = guard.parent?.kind === 'block' ? guard.parent.statements : [];
  const next = siblings[firstIndexWhere(siblings, ({ from }) => from > guard.from)];
  return next?.kind === 'if' && descendants([next.condition]).some((n) => textOf(n) === target);
}
function isMacroLike(call) {
  return call.parent?.kind === 'macro-loop' || isUpperCase(calleeName(call) ?? 'f');
}
function mayChange2(unit, subject, earlier, later) {
  const loop2 = ancestorsOf(later).findLast((node) => isLoop(node) && node.from >= earlier.to);
  const end = loop2?.to ?? later.from;
  return [':', ...descendants([subject]).map(keyOf)].some((key) => {
    const places = disturbancesIn(unit).get(key) ?? [];
    return (places[firstIndexWhere(places, (at) => at >= earlier.to)] ?? end) < end;
  });
}
var ALLOCATOR, disturbancesIn;
var init_tested_other = __esm({
  'src/rules/slips/missed-rename/tested-other.ts'() {
    'use strict';
    init_effects();
    init_keywords();
    init_memo();
    init_scope();
    init_span();
    init_tree();
    init_wording();
    init_uses2();
    init_claims();
    ALLOCATOR = /alloc(_array|_node)?$|(str|mem)n?dup$/i;
    disturbancesIn = memo((unit) => {
      const places = /* @__PURE__ */ new Map();
      for (const node of unit.nodes) {
        if (node.kind === 'label' || node.kind === 'case') addTo(places, ':', node.from);
        else if (isMutation(node)) addTo(places, keyOf(targetOf(node)), node.from);
        else if (node.kind === 'declarator' && node.name) addTo(places, node.name.text, node.from);
        else if (node.kind === 'prefix' && node.operator === '&') {
          addTo(places, keyOf(node.operand), node.from);
        } else if (node.kind === 'call' && isMacroLike(node)) {
          for (const argument of node.arguments) addTo(places, keyOf(argument), node.from);
        }
      }
      return places;
    });
  },
});

// src/rules/slips/missed-rename/wrong-guard.ts
function wrongGuard(view, unit) {
  const slips = [];
  const sound = /* @__PURE__ */ new Map();
  for (const guard of unit.nodesOf('if')) {
    const subject = testedMember(guard);
    if (!subject) continue;
    const key = keyOf(subject);
    const earlier = sound.get(key);
    if (tokensOf(guard.then).some(({ text }) => text === subject.member.text)) {
      sound.set(key, guard);
      continue;
    }
    const used = earlier && !guard.otherwise && standIn(earlier, guard, subject);
    if (!earlier || !used) continue;
    const stale = subject.member;
    const predicted = used.member.text;
    const sibling = spanning(spanOf(earlier), spanOf(earlier.then));
    if (view.file.areExclusive(sibling.start, stale.start)) continue;
    if (fitOf(view, stale, predicted) !== 'fits') continue;
    if (!view.variableOf(unit, subject)?.declarator.pointers) continue;
    const reason = `This tests ${quote(subject)}, as an earlier \`if\` does, but goes on to use ${quote(used)}.`;
    slips.push({ stale, predicted, sibling, reason, compiles: true });
  }
  return slips;
}
function testedMember({ condition, then: then2 }) {
  if (lengthOf(then2) > LONGEST_BODY) return void 0;
  const claim = claimOf(condition);
  return claim?.says === 'set' && claim.subject.kind === 'member' ? claim.subject : void 0;
}
function standIn(earlier, guard, subject) {
  const owner = keyOf(subject.object);
  const membersIn = (body) =>
    descendants([body]).filter((node) => node.kind === 'member' && keyOf(node.object) === owner);
  const before = membersIn(earlier.then);
  const jobs = new Set(
    before.filter(({ member }) => member.text === subject.member.text).map(jobOf),
  );
  const conditions = [...nearAncestorsOf(guard), ...descendants([guard.then])].flatMap((node) =>
    node.kind === 'if' ? membersIn(node.condition) : [],
  );
  const taken = new Set([...before, ...conditions].map(({ member }) => member.text));
  return membersIn(guard.then).find(
    (node) => !taken.has(node.member.text) && jobOf(node) && jobs.has(jobOf(node)),
  );
}
function jobOf(node) {
  const { parent } = node;
  return parent?.kind === 'call'
    ? `${keyOf(parent.callee)} ${parent.arguments.indexOf(node)}`
    : void 0;
}
var LONGEST_BODY;
var init_wrong_guard = __esm({
  'src/rules/slips/missed-rename/wrong-guard.ts'() {
    'use strict';
    init_span();
    init_tree();
    init_wording();
    init_fit();
    init_runs();
    init_uses2();
    init_claims();
    LONGEST_BODY = 150;
  },
});

// src/rules/slips/missed-rename/wrong-signature.ts
function wrongSignature({ file }, unit) {
  if (unit.kind !== 'function') return [];
  const signed = unit.tokens.filter((token) => signatureOf2(token));
  const own = signed.find((token) => signatureOf2(token) === unit.name);
  if (!own) return [];
  return signed.flatMap((token) => {
    const name = signatureOf2(token) ?? '';
    const source = name === unit.name ? void 0 : signersIn(file).get(name);
    if (!source || names(unit, name) || names(source, unit.name)) return [];
    const stale = { start: token.start + 1, end: token.start + 1 + name.length };
    const reason = `This message names ${quote(name)}, which is another function.`;
    return {
      stale,
      predicted: unit.name,
      sibling: lineAt(file, own.start),
      reason,
      compiles: true,
    };
  });
}
function signatureOf2({ kind, text }) {
  const match = kind === 'string' ? SIGNATURE.exec(text) : null;
  return match?.index === 0 ? match[1] : void 0;
}
function names(unit, name) {
  return identifiersIn(unit).has(name);
}
var SIGNATURE, signersIn, identifiersIn;
var init_wrong_signature = __esm({
  'src/rules/slips/missed-rename/wrong-signature.ts'() {
    'use strict';
    init_memo();
    init_wording();
    init_slip2();
    SIGNATURE = /"([a-z]\w*(?:_\w+|[a-z][A-Z]\w*))(?:\(\))?: /;
    signersIn = memo((file) => {
      const signers = /* @__PURE__ */ new Map();
      for (const { 1: name = '', index } of file.text.matchAll(new RegExp(SIGNATURE, 'g'))) {
        const unit = file.unitAt(index);
        if (unit?.kind === 'function' && unit.name === name) signers.set(name, unit);
      }
      return signers;
    });
    identifiersIn = memo((unit) => new Set(unit.tokens.map(({ text }) => text)));
  },
});

// src/rules/slips/missed-rename/detect.ts
var IN_UNIT, IN_SERIES, missedRenamesIn;
var init_detect = __esm({
  'src/rules/slips/missed-rename/detect.ts'() {
    'use strict';
    init_memo();
    init_broken_count();
    init_copies();
    init_runs();
    init_series2();
    init_stray_tag();
    init_tested_other();
    init_wrong_guard();
    init_wrong_signature();
    IN_UNIT = [testedOther, wrongGuard, strayTag, wrongSignature];
    IN_SERIES = [staleInCopies, brokenCount];
    missedRenamesIn = memo((view) => {
      const { file, units } = view;
      if (file.language !== 'c') return [];
      const runs = [...units.flatMap(runsIn), ...runsAround(file, units), sectionsIn(view)];
      const series = runs.flatMap(seriesIn);
      const found = [
        ...IN_UNIT.flatMap((detect) => units.flatMap((unit) => detect(view, unit))),
        ...IN_SERIES.flatMap((detect) => series.flatMap((each) => detect(view, each))),
      ];
      const byLine = /* @__PURE__ */ new Map();
      for (const slip of found) {
        const line = file.lineOf(slip.stale.start);
        if (!byLine.has(line)) byLine.set(line, slip);
      }
      return [...byLine.values()].sort((a, b) => a.stale.start - b.stale.start);
    });
  },
});

// src/rules/slips/missed-rename.ts
function reportOf2({ file }, { stale, predicted, sibling, reason, compiles: compiles2 }) {
  return {
    span: { start: lineAt(file, stale.start).start, end: lineAt(file, stale.end).end },
    message: `${reason} Should ${quote(file.slice(stale))} be ${quote(predicted)}?`,
    identity: `${file.slice(stale)} ${predicted}`,
    exhibits: [
      { label: 'Its sibling', at: { file, span: sibling }, code: linesOf3(file, sibling) },
    ],
    ...(compiles2 && { rewrite: { edits: [replace(stale, predicted)], safe: false } }),
  };
}
var missedRename;
var init_missed_rename = __esm({
  'src/rules/slips/missed-rename.ts'() {
    'use strict';
    init_span();
    init_wording();
    init_detect();
    init_slip2();
    init_slip();
    missedRename = {
      id: 'missed-rename',
      family: 'slip',
      summary: 'A pasted copy in which one name, digit or string was not changed with the rest',
      level: 'warning',
      check: ({ view }) => missedRenamesIn(view).map((slip) => reportOf2(view, slip)),
    };
  },
});

// src/rules/slips/overwritten-assignment.ts
function lostValues(site, statements, found) {
  const targets = statements.flatMap((statement) => storeOf2(statement)?.left ?? []);
  return found
    .map(({ stores }) => stores)
    .filter((stores) => isLoss(site, stores))
    .map((stores) => ({
      earlier: spanOf(stores.earlier),
      later: spanOf(stores.later),
      message: `${quote(stores.later.left)} is assigned twice with no read between, so ${quote(stores.earlier.right)} is lost. ${QUESTION2}`,
      mend: (side) => mendedStore(site, stores, side, targets),
    }));
}
function isLoss(site, stores) {
  const { earlier, later } = stores;
  if (sameTokens(withoutParentheses(earlier.right), withoutParentheses(later.right))) return false;
  if (isOverride(site.view.file, stores)) return false;
  const isVariable2 = withoutParentheses(earlier.left).kind === 'name';
  return !isVariable2 || allocates(earlier.right) || isSteady(site, earlier.right);
}
function mendedStore(site, stores, side, targets) {
  const { earlier, later } = stores;
  const written = mapPair(stores, ({ left, right }) => ({
    target: tokensOf(left),
    value: tokensOf(right),
  }));
  const predicted =
    predictedTarget(site, written, new Set(targets.map(keyOf))) ??
    predictedCopy(site, stores[side].left, targets);
  if (predicted) return predicted;
  const lost = earlier.parent ?? earlier;
  const isNear = side === 'earlier' || lost.to === later.from;
  const isIdle = isSteady(site, earlier.right) && !holdsLastUse(site.unit, earlier.right);
  return isNear && isIdle ? removal(site.view.file, spanOf(lost)) : void 0;
}
function isOverride(file, stores) {
  const { earlier, later } = stores;
  const heading = headingOf(file, spanOf(later));
  if (heading !== '' && headingOf(file, spanOf(earlier)) === '') return true;
  if (isConstant(earlier.right) && !isConstant(later.right)) return true;
  const number = valueOf(earlier.right);
  if (number !== void 0) return number === 0n || number === -1n;
  return isConstant(earlier.right) && DEFAULT_VALUE.test(textOf(earlier.right));
}
function repeatedDesignators(site, { items }) {
  const { file } = site.view;
  const entries = items.filter((item) => item.kind === 'designated');
  if (entries.some(({ value }) => value.kind === 'opaque')) return [];
  const repeats = repeatsIn(
    entries,
    ({ path }) => hashOf2({ tokens: path, from: 0, to: path.length }),
    (a, b) => tokenKey(a.path) === tokenKey(b.path),
  );
  return fewOf(repeats).flatMap((indexes) => {
    const pair = pick(entries, indexes);
    const [earlier, later] = [spanOf(pair.earlier), spanOf(pair.later)];
    if (!areCompiledTogether(file, earlier, later)) return [];
    const isSame = sameTokens(pair.earlier, pair.later);
    const loss = isSame ? ' with the same value' : `, so ${quote(pair.earlier.value)} is lost`;
    const mend = (side) => {
      const written = mapPair(pair, ({ path, value }) => ({
        target: path,
        value: tokensOf(value),
      }));
      const targets = new Set(entries.map(({ path }) => tokenKey(path)));
      const isIdle = isSame || side === 'earlier';
      return (
        predictedTarget(site, written, targets) ??
        (isIdle ? itemRemoval(file, [pair[side]]) : void 0)
      );
    };
    const message = `${quote(spell(pair.later.path))} is initialized twice${loss}.`;
    return [{ earlier, later, message, mend }];
  });
}
var DEFAULT_VALUE, QUESTION2, overwrittenAssignment;
var init_overwritten_assignment = __esm({
  'src/rules/slips/overwritten-assignment.ts'() {
    'use strict';
    init_integers();
    init_token();
    init_tree();
    init_wording();
    init_call_names();
    init_prediction();
    init_remarks();
    init_removal();
    init_repeats();
    init_slip();
    init_steadiness();
    init_storage2();
    init_site();
    init_stores();
    DEFAULT_VALUE =
      /^(false|nullptr|""|'\\0'|0\.0*f?|~0[ul]*|-E[A-Z0-9]+)$|default|dflt|none|invalid|unknown|unspec|undef|null|fail|err/i;
    QUESTION2 = 'Was one of them meant for another target?';
    overwrittenAssignment = {
      id: 'overwritten-assignment',
      family: 'slip',
      summary: 'A target assigned twice with no read between, or initialized twice',
      level: 'warning',
      *check(context) {
        const { view } = context;
        for (const site of sitesOf(view)) {
          const slips = [
            ...[...overwritesAt(site)].flatMap(([statements, found]) =>
              lostValues(site, statements, found),
            ),
            ...site.unit.nodesOf('list').flatMap((list) => repeatedDesignators(site, list)),
          ];
          for (const slip of slips) yield reportOf(context, slip);
        }
      },
    };
  },
});

// src/rules/slips/index.ts
function amended(rule, amend) {
  const check = (context) => [...rule.check(context, {})].map((report2) => amend(report2, context));
  return { ...rule, check: memo(check) };
}
function asHome(report2, { view }) {
  const { start, end } = report2.span;
  return { ...report2, defect: { key: `slip ${view.file.path} ${start} ${end}`, home: true } };
}
function foldedIntoRepeat(report2, context) {
  const [copy] = repeatFinder(context)(report2.span).sort((a, b) => a.rank - b.rank);
  return copy?.defect ? { ...report2, defect: { ...copy.defect, home: false } } : report2;
}
function reportsOf(rules2, context) {
  return rules2.flatMap((rule) => [...rule.check(context, {})]);
}
function holdsSlip(context, span) {
  return slipFinder(context)(span).length > 0;
}
var exactRules, slipRules, repeatFinder, slipFinder;
var init_slips = __esm({
  'src/rules/slips/index.ts'() {
    'use strict';
    init_memo();
    init_span();
    init_duplicate_condition();
    init_duplicate_operand();
    init_duplicate_statement();
    init_identical_branches();
    init_missed_rename();
    init_overwritten_assignment();
    exactRules = [
      duplicateStatement,
      duplicateOperand,
      duplicateCondition,
      identicalBranches,
      overwrittenAssignment,
    ].map((rule) => amended(rule, asHome));
    slipRules = [...exactRules, amended(missedRename, foldedIntoRepeat)];
    repeatFinder = memo((context) =>
      overlapFinder(
        reportsOf(exactRules, context).flatMap(({ span, exhibits = [], defect }, rank) => {
          const copies = [span, ...exhibits.flatMap(({ at }) => at?.span ?? [])];
          return copies.map(({ start, end }) => ({ start, end, defect, rank }));
        }),
      ),
    );
    slipFinder = memo((context) =>
      overlapFinder(reportsOf(slipRules, context).map(({ span }) => span)),
    );
  },
});

// src/rules/repetition/gain.ts
function sizeOf(texts) {
  const lines2 = texts.flatMap((text) => text.split('\n')).filter((line) => line.trim() !== '');
  return { lines: lines2.length, tokens: lex(lines2.join('\n')).length };
}
function sizesAround(file, edits) {
  return {
    before: sizeOf(edits.map((edit) => file.slice(edit))),
    after: sizeOf(edits.map(({ text }) => text)),
  };
}
function isClearlyShorter(file, edits) {
  const { before, after } = sizesAround(file, edits);
  return (
    after.lines <= before.lines * CLEARLY_SHORTER.lines &&
    after.tokens <= before.tokens * CLEARLY_SHORTER.tokens
  );
}
function savesMuch(file, edits) {
  const { before, after } = sizesAround(file, edits);
  return before.lines - after.lines >= LINES_WORTH_A_COMMENT && isClearlyShorter(file, edits);
}
function isProductCode({ path }) {
  return !SIDE_CODE.test(path);
}
var CLEARLY_SHORTER, LINES_WORTH_A_COMMENT, SIDE_CODE;
var init_gain = __esm({
  'src/rules/repetition/gain.ts'() {
    'use strict';
    init_lexer();
    CLEARLY_SHORTER = { lines: 0.75, tokens: 0.9 };
    LINES_WORTH_A_COMMENT = 12;
    SIDE_CODE = /(^|\/)(tests?|testing|selftests|examples?|samples?|demos?|docs?|contrib)\//i;
  },
});

// src/rules/repetition/patterns.ts
function outlineOf(node) {
  if (node.kind === 'for') {
    const step = node.step && withoutParentheses(node.step);
    const advance = step?.kind === 'assignment' ? withoutParentheses(step.right) : step;
    return `for ${advance?.kind}`;
  }
  if (node.kind !== 'binary' && node.kind !== 'conditional') return void 0;
  const outline = operatorsOf(node, DEEPEST);
  const isWorthAName = outline === ELEMENT_COUNT || outline.split('(').length > FEWEST_OPERATORS;
  return isWorthAName ? outline : void 0;
}
function operatorsOf(expression, depth) {
  const node = expression && withoutParentheses(expression);
  const of = (operand) => operatorsOf(operand, depth - 1);
  if (!node || depth === 0) return '';
  if (node.kind === 'binary') return `(${of(node.left)}${node.operator}${of(node.right)})`;
  if (node.kind === 'conditional') {
    return `(${of(node.condition)}?${of(node.then)}:${of(node.otherwise)})`;
  }
  if (node.kind === 'prefix' && node.operator === '~') return `~${of(node.operand)}`;
  return node.kind === 'unevaluated' ? 'sizeof' : '';
}
function rootOf3(tokens) {
  const [statement, more] = parseBody(tokens).statements;
  if (!statement || more || tokens.at(-1)?.text !== ')') return void 0;
  if (statement.kind === 'for') return statement.body.kind === 'empty' ? statement : void 0;
  const isEnclosed =
    statement.kind === 'expression' && statement.expression.kind === 'parenthesised';
  return isEnclosed ? withoutParentheses(statement.expression) : void 0;
}
function definitionOf3({ define, root }) {
  const body = root.kind === 'for' ? textOf(root) : `(${textOf(root)})`;
  return `#define ${define.name}(${define.parameters?.join(', ')}) ${body}`;
}
function patternOf(define) {
  const { body, parameters = [] } = define;
  const whole = rootOf3(body);
  if (!whole) return void 0;
  if (whole.kind === 'for') return loopPattern(define, whole);
  const root = withoutTypeCheck(whole);
  const tokens = body.slice(root.from, root.to);
  const uses2 = tokens.filter((token) => define.parameterIndex(token) >= 0);
  const names2 = tokens.filter((token) => token.kind === 'identifier' && !uses2.includes(token));
  const isArbitrary = tokens.some(({ kind, text }) => kind === 'number' && !/^[01]\D*$/.test(text));
  const isFormula = names2.length === 0 && !isArbitrary && uses2.length > parameters.length;
  return isFormula || names2.length > 1 ? { define, root, needsArray: root !== whole } : void 0;
}
function loopPattern(define, root) {
  const isSpecific = define.body.some(
    (token) => token.kind === 'identifier' && define.parameterIndex(token) < 0,
  );
  return isSpecific ? { define, root } : void 0;
}
function withoutTypeCheck(root) {
  if (root.kind !== 'binary' || root.operator !== '+' || root.right.kind !== 'call') return root;
  const count = withoutParentheses(root.left);
  const isCheck =
    outlineOf(count) === ELEMENT_COUNT && /array|zero/i.test(textOf(root.right.callee));
  return isCheck ? count : root;
}
function argumentsFor({ define, root }, node) {
  const bound = /* @__PURE__ */ new Map();
  const bind = (parameter, key, text) => {
    if (!bound.has(parameter)) bound.set(parameter, { key, text });
    return bound.get(parameter)?.key === key;
  };
  const matches2 = (patternNode, codeNode) => {
    const pattern = bare(patternNode);
    const code = bare(codeNode);
    if (pattern.kind === 'name' && define.parameterIndex(firstToken(pattern)) >= 0) {
      return bind(pattern.name, keyOf(code), textOf(code));
    }
    if (pattern.kind === 'empty' && pattern.parent === root) return true;
    const elements = [pattern, code].map(firstElementOf);
    if (elements[0] && elements[1]) return matches2(elements[0], elements[1]);
    const [wanted, found] = [ownTokensOf(pattern), ownTokensOf(code)];
    const [parts, given] = [childrenOf(pattern), childrenOf(code)];
    if (pattern.kind !== code.kind || wanted.length !== found.length) return false;
    const sameToken = (text, index) => {
      const other = found[index] ?? '';
      return define.parameters?.includes(text) ? bind(text, other, other) : text === other;
    };
    return (
      wanted.every(sameToken) &&
      parts.length === given.length &&
      parts.every((part, index) => matches2(part, given[index]))
    );
  };
  if (!matches2(root, node)) return void 0;
  const values = define.parameters?.map((parameter) => bound.get(parameter)?.text);
  return values?.every((value) => value !== void 0) ? values : void 0;
}
function bare(node) {
  return node.kind === 'parenthesised' ? withoutParentheses(node) : node;
}
function firstElementOf(node) {
  if (node.kind === 'prefix' && node.operator === '*') return node.operand;
  return node.kind === 'subscript' && keyOf(node.index) === '0' ? node.object : void 0;
}
function ownTokensOf(node) {
  const texts = [];
  let index = node.from;
  for (const { from, to } of [...childrenOf(node), { from: node.to, to: node.to }]) {
    for (; index < from; index++) texts.push(tokenAt(node.tokens, index).text);
    index = Math.max(index, to);
  }
  return texts;
}
var ELEMENT_COUNT, FEWEST_OPERATORS, DEEPEST, LONGEST_DEFINITION2, MAY_BE_PATTERN, patternsIn;
var init_patterns = __esm({
  'src/rules/repetition/patterns.ts'() {
    'use strict';
    init_memo();
    init_parser();
    init_token();
    init_tree();
    ELEMENT_COUNT = '(sizeof/sizeof)';
    FEWEST_OPERATORS = 2;
    DEEPEST = 6;
    LONGEST_DEFINITION2 = 400;
    MAY_BE_PATTERN = /^#\s*define\s+\w+\(\w[\w\s,]*\)[\s\\]*(?:\(|for\b)[^#{"]*$/;
    patternsIn = memo((file) => {
      const patterns = /* @__PURE__ */ new Map();
      for (const define of file.defines) {
        if (define.end - define.start > LONGEST_DEFINITION2) continue;
        if (!MAY_BE_PATTERN.test(file.slice(define))) continue;
        const pattern = patternOf(define);
        const outline = pattern && outlineOf(pattern.root);
        if (outline) addTo(patterns, outline, pattern);
      }
      return patterns;
    });
  },
});

// src/rules/repetition/existing-macros.ts
function patternsFor(view, outline) {
  const known = knownPatterns(view);
  let patterns = known.get(outline);
  if (!patterns) {
    patterns = [];
    for (const index of indexesOf(view)) patterns.push(...(index.get(outline) ?? []));
    known.set(outline, patterns);
  }
  return patterns;
}
function existingMacroFor(view, unit, node) {
  const outline = outlineOf(node);
  if (!outline) return void 0;
  const calls = matchesOf(patternsFor(view, outline), node).flatMap(({ pattern, values }) => {
    const { define } = pattern;
    if (!values.every(isPlainArgument)) return [];
    if (pattern.needsArray && !isArray({ view, unit }, node, values)) return [];
    if (String(wordTextsOf(define.name)) === String(wordTextsOf(unit.name))) return [];
    const uses2 = occurrencesIn(view.file, define.name).length;
    const isFamiliar = uses2 > 0 || outline === ELEMENT_COUNT || isIncludedDirectly(view, define);
    if (!isFamiliar || isForAnotherType(define, unit, node)) return [];
    if (!isInScope(view, define, node)) return [];
    const text = `${define.name}(${values.join(', ')})`;
    const isCustomary = uses2 > Number(define.file === view.file) || outline === ELEMENT_COUNT;
    return { define, uses: uses2, text, definition: definitionOf3(pattern), isCustomary };
  });
  const [best, second] = calls.sort((a, b) => b.uses - a.uses);
  const isTie = second?.uses === best?.uses && second?.define.name !== best?.define.name;
  return isTie ? void 0 : best;
}
function matchesOf(patterns, node) {
  const matches2 = [];
  for (const pattern of patterns) {
    const values = argumentsFor(pattern, node);
    if (values) matches2.push({ pattern, values });
    if (matches2.length > MOST_MATCHES) return [];
  }
  return matches2;
}
function isArray(site, node, [value]) {
  const operand = descendants([node]).find((each) => textOf(each) === value);
  const type = operand && typeOf(site, operand);
  return !!type && type.dimensions > 0 && type.variable?.role !== 'parameter';
}
function isIncludedDirectly(view, define) {
  return view.file.includes.some((include) => headerOf(view, include) === define.file);
}
function isForAnotherType({ file, body }, unit, node) {
  const member = body.findLast((_, index) => tokenAt(body, index - 1).text === '->')?.text ?? '';
  if (!topLevelDeclarations(file, member).some(({ role }) => role === 'member')) return false;
  return descendants(node.kind === 'for' && node.step ? [node.step] : [node]).some((access) => {
    if (access.kind !== 'member' || access.member.text !== member) return false;
    const owner = localAt(unit, access, textOf(access.object));
    const type = owner?.declaration.specifiers.findLast(({ kind }) => kind === 'identifier');
    return type !== void 0 && !mentions(file, type.text);
  });
}
function isPlainArgument(text) {
  const expression = parseExpression(lex(text));
  const isList3 = expression.kind === 'binary' && expression.operator === ',';
  return !isList3 && mutationsIn(expression).length + callsIn(expression).length === 0;
}
function isInScope(view, define, node) {
  const { start } = firstToken(node);
  const [only, other] = view.macros.variants(define.name, start);
  if (only !== define || other || define.name.startsWith('_')) return false;
  const here = enclosingBranches(view.file.branchAt(start));
  const holds = (file, branch) =>
    enclosingBranches(branch).every(
      (arm) =>
        here.includes(arm) || isUnconditional({ file, branch: arm }) || isDefault(arm, define),
    );
  if (!holds(define.file, define.branch)) return false;
  const reached = /* @__PURE__ */ new Set([view.file]);
  for (const file of reached) {
    if (file === define.file) return true;
    for (const include of file.includes) {
      if (file === view.file && include.directive.start > start) break;
      const header = holds(file, include.directive.branch) && headerOf(view, include);
      if (header) reached.add(header);
    }
  }
  return false;
}
function isDefault({ opener }, { name }) {
  return opener.name === 'ifndef' && opener.subject === name;
}
function headerOf(view, include) {
  return headerNamesOf(view)
    .matching(include)
    .find(({ ambiguous }) => !ambiguous)?.file;
}
var knownPatterns, indexesOf, MOST_MATCHES, headerNamesOf;
var init_existing_macros = __esm({
  'src/rules/repetition/existing-macros.ts'() {
    'use strict';
    init_directives();
    init_effects();
    init_lexer();
    init_memo();
    init_parser();
    init_scope();
    init_word_index();
    init_token();
    init_tree();
    init_events();
    init_headers();
    init_types();
    init_words();
    init_patterns();
    knownPatterns = memo(() => /* @__PURE__ */ new Map());
    indexesOf = memo((view) => view.files.map(patternsIn).filter(({ size }) => size > 0));
    MOST_MATCHES = 32;
    headerNamesOf = memo((view) => new HeaderNames(view.headers));
  },
});

// src/rules/repetition/source-text.ts
function linesOf4(file, copy, edits) {
  const trims = paddingOf(file, copy).filter((trim) => !edits.some((edit) => contains(edit, trim)));
  const shifted = [...edits, ...trims].map(({ start, end, text }) => ({
    start: start - copy.start,
    end: end - copy.start,
    text,
  }));
  const margin = file.indentationAt(copy.start);
  return applyEdits(file.slice(copy), shifted)
    .split(/\r\n|\n|\r/)
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line).trimEnd());
}
function paddingOf(file, { tokens }) {
  return tokens.slice(1).flatMap((token, index) => {
    const gap = { start: tokens[index]?.end ?? token.start, end: token.start };
    const blanks = file.slice(gap);
    const endsLabel = token.text === ':' && tokens[index - 1]?.text === 'case';
    const clings = endsLabel || /^[,;\]]$/.test(token.text);
    if (!/^[ \t]+$/.test(blanks) || (blanks === ' ' && !clings)) return [];
    return replace(gap, clings ? '' : ' ');
  });
}
function asBlockComment(comment) {
  if (!comment.startsWith('//')) return comment;
  return `/* ${comment
    .slice(2)
    .trim()
    .replace(/\*(?=\/)|\/(?=\*)/g, '$& ')} */`;
}
function indented(lines2, margin) {
  return lines2.map((line) => (line ? margin + line : line));
}
function lineCountOf(file, { start, end }) {
  return file.lineOf(end) - file.lineOf(start) + 1;
}
function startOfLine(file, offset) {
  return file.lineSpan(file.lineOf(offset)).start;
}
function endOfLine(file, offset) {
  return file.lineSpan(file.lineOf(offset)).end;
}
function hasOwnLines(file, { start, end }) {
  const before = file.text.slice(startOfLine(file, start), start);
  const after = file.text.slice(end, endOfLine(file, end));
  return before.trim() === '' && /^\s*(\/\*(?:(?!\*\/).)*\*\/\s*|\/\/.*[^\\])?$/.test(after);
}
function startWithComments(file, offset) {
  let start = startOfLine(file, offset);
  while (file.lineOf(start) > 1) {
    const above = file.lineSpan(file.lineOf(start) - 1);
    const [comment] = overlapping(file.comments, above);
    if (!comment || comment.start !== startOfLine(file, comment.start)) break;
    start = comment.start;
  }
  return start;
}
function commentsAgree(file, { copies }) {
  const textOf3 = (span) =>
    file
      .commentsIn(span)
      .map((comment) => file.slice(comment))
      .join('\n');
  const first = textOf3(copies[0]);
  return copies.every((copy) => textOf3(copy) === first);
}
function hasCommentsBetween(file, repeat) {
  return file
    .commentsIn({ start: repeat.start, end: endOfLine(file, repeat.end) })
    .some(
      (comment) => !overlapping(repeat.copies, comment).some((copy) => contains(copy, comment)),
    );
}
function replaceCopies(file, repeat, calls) {
  if (hasCommentsBetween(file, repeat)) {
    return repeat.copies.map(({ start, end }, index) => ({ start, end, text: calls[index] ?? '' }));
  }
  const text = calls.join(`
${file.indentationAt(repeat.start)}`);
  return [{ start: repeat.start, end: repeat.end, text }];
}
function followsNothingOpen(file, offset) {
  const previous = file.tokens[firstIndexWhere(file.tokens, ({ start }) => start >= offset) - 1];
  const directives = file.directivesIn({ start: previous?.end ?? 0, end: offset });
  const isLoopOrFunctionPragma = (directive) =>
    /^#\s*pragma\s+(?!once|pack|GCC diagnostic)/.test(file.slice(directive));
  return /^[;{}:]$/.test(previous?.text ?? ';') && !directives.some(isLoopOrFunctionPragma);
}
function followsParagraphs(file, { copies: [first, second] }) {
  const hasBlankLine = (span) => /\n[ \t\r]*\n/.test(file.slice(span));
  const gap = { start: first.end, end: (second ?? first).start };
  return first.nodes.length === 1 || !hasBlankLine(first) || hasBlankLine(gap);
}
var init_source_text = __esm({
  'src/rules/repetition/source-text.ts'() {
    'use strict';
    init_span();
  },
});

// src/rules/repetition/house-style.ts
function casingOf(name) {
  if (/._[a-z]/.test(name)) return 'snake';
  if (/^[A-Z]/.test(name)) return 'pascal';
  return /[A-Z]/.test(name) ? 'camel' : void 0;
}
function braced(head, body, { indent }, braceOnOwnLine) {
  return [...(braceOnOwnLine ? [head, '{'] : [`${head} {`]), ...indented(body, indent), '}'];
}
var styleOf, NAMES_SAMPLED, FEWEST_FOR_PREFIX, SHARE_FOR_PREFIX, nameStyleOf;
var init_house_style = __esm({
  'src/rules/repetition/house-style.ts'() {
    'use strict';
    init_layout();
    init_memo();
    init_source_text();
    styleOf = memo((file) => {
      const count = (pattern) => file.text.match(pattern)?.length ?? 0;
      const attached = count(/^[ \t]+(?:if|for|while|switch)\b.*\{[ \t]*\r?$/gm);
      const detached = count(/(?:\)|else|do)[ \t]*\r?\n[ \t]+\{[ \t]*\r?$/gm);
      const bare2 = count(/^[ \t]+(?:if|for|while)\b.*\)[ \t]*\r?\n[^{}\n]*;/gm);
      return {
        indent: indentUnitOf(file),
        keywordGap: count(/\b(?:if|for|while)\(/g) > count(/\b(?:if|for|while) \(/g) ? '' : ' ',
        blockBraceOnOwnLine: detached > attached,
        functionBraceOnOwnLine: count(/^\{/gm) >= count(/^\w.*\) ?\{/gm),
        alwaysBraces: bare2 === 0 && attached + detached > 0,
      };
    });
    NAMES_SAMPLED = 24;
    FEWEST_FOR_PREFIX = 4;
    SHARE_FOR_PREFIX = 0.7;
    nameStyleOf = memo((file) => {
      const functions = file.items.filter(({ kind }) => kind === 'function');
      const names2 = functions.slice(0, NAMES_SAMPLED).map(({ name }) => name);
      const start = mostCommon(names2.map((name) => /^[A-Za-z]\w*?_/.exec(name)?.[0] ?? '')) ?? '';
      const sharers = names2.filter((name) => name.startsWith(start)).length;
      const isShared = sharers >= Math.max(FEWEST_FOR_PREFIX, names2.length * SHARE_FOR_PREFIX);
      const prefix = isShared ? start : '';
      const casings = names2.flatMap((name) => casingOf(name.replace(prefix, '')) ?? []);
      return { prefix, casing: mostCommon(casings) ?? 'snake' };
    });
  },
});

// src/rules/repetition/copies.ts
function copyOf(nodes) {
  const tokens = nodes.flatMap(tokensOf);
  return { nodes, tokens, ...spanOfTokens(tokens) };
}
function callsOf2(copy) {
  return nodesIn(copy).filter((node) => node.kind === 'call');
}
function nodeOfToken(copy, token) {
  return nodesIn(copy).findLast((node) => {
    if (node.kind === 'member') return node.member === token;
    const isLeaf2 = node.kind === 'name' || node.kind === 'literal';
    return isLeaf2 && node.to - node.from === 1 && firstToken(node) === token;
  });
}
function isOperand(node) {
  const { parent } = node;
  if (parent?.kind === 'subscript') return parent.object === node;
  return OPERATIONS.has(parent?.kind ?? '');
}
function outerLocalsOf(unit, copy) {
  const locals = /* @__PURE__ */ new Map();
  for (const node of nodesIn(copy)) {
    if (node.kind !== 'name') continue;
    const variable = localAt(unit, node, node.name);
    if (!variable || variable.role === 'global') continue;
    if (!contains(copy, spanOf(variable.declarator))) addTo(locals, variable, node);
  }
  return locals;
}
function isTestCode(unit, copy) {
  if (wordTextsOf(unit.name).some((word) => /^(self|unit)?tests?$/.test(word))) return true;
  const assertions = callsOf2(copy).filter((call) => ASSERTION2.test(calleeName(call) ?? ''));
  const statements = copy.tokens.filter(({ text }) => text === ';');
  return assertions.length * STATEMENTS_PER_ASSERTION > statements.length;
}
function isPlainCode(copy) {
  return nodesIn(copy).every(
    ({ kind }) => kind !== 'opaque' && kind !== 'stray' && kind !== 'asm' && kind !== 'label',
  );
}
function isUnrolled(copy) {
  const isArithmetic = nodesIn(copy).every(({ kind }) => kind !== 'call' && kind !== 'case');
  return isArithmetic && copy.nodes.some((node) => ancestorsOf(node).some(isLoop));
}
function specifiersOf({ statements: [definition] }) {
  return definition?.kind === 'function' ? definition.head.specifiers : [];
}
function isCohesive({ nodes }, stems) {
  const nodesWith = (uses2) =>
    nodes.filter((node) => uses2.some(({ token }) => contains(spanOf(node), token))).length;
  const hasFixedStatement = nodesWith(stems.flatMap(({ uses: uses2 }) => uses2)) < nodes.length;
  return hasFixedStatement || stems.some(({ uses: uses2 }) => nodesWith(uses2) > 1);
}
function isTranslated(copy, token) {
  const call = token.kind === 'string' ? nodeOfToken(copy, token)?.parent : void 0;
  return call?.kind === 'call' && /^[A-Z]?_$|gettext(_noop)?$/.test(calleeName(call) ?? '');
}
var ASSERTION2, STATEMENTS_PER_ASSERTION, nodesIn, OPERATIONS;
var init_copies2 = __esm({
  'src/rules/repetition/copies.ts'() {
    'use strict';
    init_memo();
    init_scope();
    init_span();
    init_token();
    init_tree();
    init_words();
    ASSERTION2 =
      /[Aa]ssert|ASSERT|[Ee]xpect|EXPECT|(^|_)(CHECK|TEST|VERIFY|REQUIRE|(BUG|WARN)_ON|ok)(_|$)/;
    STATEMENTS_PER_ASSERTION = 4;
    nodesIn = memo((copy) => descendants(copy.nodes));
    OPERATIONS = words('binary assignment conditional prefix postfix member cast');
  },
});

// src/rules/repetition/names.ts
function nameWordsOf(name) {
  const found = [];
  let previousEnd = -1;
  for (const { text, start, end } of wordsOf(name)) {
    const continues = start === previousEnd && /^\d/.test(text);
    found.push(continues ? (found.pop() ?? '') + text : text);
    previousEnd = end;
  }
  return found;
}
function macroName(parts) {
  return [...new Set(parts)].join('_').toUpperCase();
}
function functionName({ file }, parts) {
  const { prefix, casing } = nameStyleOf(file);
  const own = [...new Set(parts)].filter((word) => !nameWordsOf(prefix).includes(word));
  if (casing === 'snake') return prefix + own.join('_');
  const capitalised = (word, index) =>
    index === 0 && casing === 'camel' ? word : word.charAt(0).toUpperCase() + word.slice(1);
  return prefix + own.map(capitalised).join('');
}
function actionOf(copy, places) {
  const calls = callsOf2(copy).filter((call2) => calleeName(call2) !== void 0);
  const takers = calls.filter((call2) => places.some((place3) => isInside(place3, call2)));
  const isStatement2 = (call2) => call2.parent?.kind === 'expression';
  const call = takers.find(isStatement2) ?? calls.find(isStatement2) ?? takers[0] ?? calls[0];
  return call ? verbOf(calleeName(call) ?? '') : [];
}
function verbOf(callee) {
  if (/printf$|^(f?puts|printk|pr_\w+)$/.test(callee)) return ['print'];
  if (/^str(n|case|ncase)?cmp$/.test(callee)) return ['match'];
  const parts = nameWordsOf(callee).map((word) => COMPOUND_VERB.exec(word)?.[1] ?? word);
  const verb = parts.find((word) => VERBS.has(word));
  return verb ? [verb] : parts.slice(-2);
}
function subjectOf2(places, names2) {
  const isMask = (place3) => {
    const { parent } = withParentheses(place3);
    return parent?.kind === 'binary' && parent.operator === '&';
  };
  if (places.some(isMask)) return 'flag';
  if (places.some(({ kind }) => kind === 'member')) return 'field';
  return sharedNounOf(names2);
}
function sharedNounOf([first = '', ...rest]) {
  if (!/^[a-z]\w*$/.test(first)) return void 0;
  const isShared = (word) => rest.every((name) => nameWordsOf(name).includes(word));
  const isNoun = (word) => word.length >= SHORTEST_NOUN && !VERBS.has(word);
  return nameWordsOf(first).findLast((word) => isNoun(word) && isShared(word));
}
function unusedName(view, ...names2) {
  const isUsedByIncluder = (name) =>
    view.file.isHeader && view.repository.pathsMentioning([name]).length > 0;
  return withNumbered(names2).find((name) => !view.mentions(name) && !isUsedByIncluder(name));
}
function nameApartFrom(tokens, ...names2) {
  const taken = new Set(tokens.map((token) => token.text));
  const isFree = (name2) => !taken.has(name2) && !KEYWORDS.has(name2);
  let name = names2.find(isFree) ?? names2[0];
  for (let number = 2; !isFree(name); number++) name = `${names2[0]}${number}`;
  return name;
}
function withNumbered(names2) {
  const numbered = Array.from({ length: MOST_NUMBERED }, (_, index) => `${names2[0]}${index + 2}`);
  return [...names2, ...numbered];
}
var MOST_NUMBERED, SHORTEST_NOUN, VERBS, COMPOUND_VERB;
var init_names2 = __esm({
  'src/rules/repetition/names.ts'() {
    'use strict';
    init_keywords();
    init_token();
    init_tree();
    init_words();
    init_copies2();
    init_house_style();
    MOST_NUMBERED = 9;
    SHORTEST_NOUN = 3;
    VERBS = words(`
  add alloc append apply call cancel check clear close copy create decode del delete destroy disable
  draw dump emit enable encode fill find flush free get hash init insert load lock log lookup map
  mark open pack parse pop print push put read register release remove report reset save send set
  setup show start stop store swap unlock unmap unref unregister update write`);
    COMPOUND_VERB = /^(add|get|push|put|set)(str|num|int|bool|field|opt)/;
  },
});

// src/rules/repetition/parameter-types.ts
function declare(type, declarator) {
  return type.endsWith('*') ? type + declarator : `${type} ${declarator}`;
}
function parameterTypeOf(site, variable) {
  const { declaration, declarator } = variable;
  const type = typeOfVariable(variable);
  const isBitField = declarator.sizes.length > type.dimensions;
  if (isBitField || type.dimensions > 1 || declaration.enumerators.length > 0) return void 0;
  const names2 = declaration.specifiers.filter(({ kind }) => kind !== 'keyword');
  if (names2.length > 1 || hasSpecifier(variable, 'typedef')) return void 0;
  const pointers = type.pointers + type.dimensions;
  if (pointers === 0 && isArrayByTypedef(site.view, variable)) return void 0;
  return spellType({ ...type, pointers, dimensions: 0 })?.trimEnd();
}
function isArrayByTypedef(view, variable) {
  return [...throughTypedefs(view, variable)]
    .map(typeOfVariable)
    .some(({ base, dimensions }) => dimensions > 0 || STANDARD_ARRAY.test(base));
}
function hasVariants(site, variable) {
  const { name, role, scope } = variable;
  const local = variablesOf(site.unit).get(name) ?? [];
  const all = local.includes(variable) ? local : site.view.declarationsOf(name);
  const namesakes = all.filter((other) => other.role === role && other.scope === scope);
  return new Set(namesakes.map((other) => parameterTypeOf(site, other))).size > 1;
}
function hasConstantOwner(site, value) {
  const owner = value.kind === 'member' && variableOf(site, value.object);
  const isConstant3 = ({ declaration }) =>
    declaration.specifiers.some(({ text }) => QUALIFIERS.has(text));
  return !!owner && [...throughTypedefs(site.view, owner)].some(isConstant3);
}
function constantTypeOf(site, value) {
  if (value.kind === 'literal') {
    const type = value.to - value.from === 1 ? typeOf(site, value) : void 0;
    return type && spellType(type)?.trimEnd();
  }
  if (value.kind !== 'name') return void 0;
  if (isNumberMacro(site.view, firstToken(value))) return 'int';
  const variable = variableOf(site, value);
  return variable?.role === 'enumerator' && fitsInt(variable) ? 'int' : void 0;
}
function isNumberMacro(view, { kind, text, start }) {
  const variants = kind === 'identifier' ? view.macros.variants(text, start) : [];
  return (
    variants.length > 0 &&
    variants.every(({ body }) => body.length === 1 && SMALL_INTEGER2.test(body[0]?.text ?? ''))
  );
}
function fitsInt({ declaration: { tokens, enumerators } }) {
  const body = tokens.slice(enumerators[0]?.from, enumerators.at(-1)?.to);
  const mayWiden = ({ kind, text }) =>
    kind === 'number' ? !SMALL_INTEGER2.test(text) : text === '(' || text === '~';
  return !body.some(mayWiden);
}
var TEXT, SMALL_INTEGER2, STANDARD_ARRAY;
var init_parameter_types = __esm({
  'src/rules/repetition/parameter-types.ts'() {
    'use strict';
    init_keywords();
    init_scope();
    init_tree();
    init_bindings();
    init_types();
    TEXT = 'const char *';
    SMALL_INTEGER2 = /^(\d{1,9}|0x[\da-f]{1,7})$/i;
    STANDARD_ARRAY = /\b(va_list|\w*jmp_buf)\b/;
  },
});

// src/rules/repetition/soundness/builds.ts
function inEachBuild(view, offset, work) {
  const results = [];
  let count = 1;
  const variantOf2 = (name) => {
    const variants = view.macros.variants(name, offset);
    count = Math.max(count, variants.length);
    return variants[results.length] ?? variants.at(-1);
  };
  const expanded = (tokens, added = []) =>
    expand(tokens, (name) => added.find((define) => define.name === name) ?? variantOf2(name));
  try {
    while (results.length < Math.min(count, MOST_BUILDS)) results.push(work(expanded));
  } catch (error) {
    if (error instanceof LimitError) return void 0;
    throw error;
  }
  return results;
}
function build({ context, repeat, columns }, expanded) {
  const { view } = context;
  const written = repeat.unit.tokens;
  const kept = (token, index) =>
    columns.some(({ position }) => position === index) && isNumberMacro(view, token)
      ? derive(token, { painted: true })
      : token;
  const before = expanded(written.filter(({ end }) => end <= repeat.start));
  const parts = repeat.copies.map(({ tokens: tokens2 }) => expanded(tokens2.map(kept)));
  const after = expanded(written.filter(({ start }) => start >= repeat.end));
  const tokens = [before, ...parts, after].flat();
  const unit = new Unit('function', repeat.unit, () => tokens);
  unit.typeNames = view.typeNames;
  const block = unit.nodesOf('block').find((each) => startsStatement(each, before.length));
  if (!block || block.parent?.kind === 'statement-expression') return void 0;
  const copies = [];
  let from = before.length;
  for (const part of parts) {
    const to = from + part.length;
    const nodes = block.statements.filter((node) => node.from >= from && node.from < to);
    if (nodes.at(-1)?.to !== to || !endsStatement(block, to)) return void 0;
    copies.push({ nodes, tokens: part });
    from = to;
  }
  return { view, unit, copies };
}
function startsStatement(block, index) {
  return block.statements.some(({ from }) => from === index) && endsStatement(block, index);
}
function endsStatement({ tokens }, index) {
  return STATEMENT_ENDS2.has(tokenAt(tokens, index - 1).text);
}
var MOST_BUILDS, STATEMENT_ENDS2, buildsOf;
var init_builds = __esm({
  'src/rules/repetition/soundness/builds.ts'() {
    'use strict';
    init_limits();
    init_memo();
    init_token();
    init_unit();
    init_expanded_token();
    init_expander();
    init_parameter_types();
    MOST_BUILDS = 6;
    STATEMENT_ENDS2 = words('; { } :');
    buildsOf = memo((candidate) => {
      const { context, repeat } = candidate;
      const builds = inEachBuild(context.view, repeat.start, (expanded) =>
        build(candidate, expanded),
      );
      return builds?.every((each) => each !== void 0) ? builds : void 0;
    });
  },
});

// src/rules/repetition/soundness/constants.ts
function placesOf2(copy, written) {
  const isWritten = (token) => token.start === written.start && originOf(token).define === void 0;
  return copy.tokens.filter(isWritten).flatMap((token) => {
    const holds = ({ tokens, from, to }) => tokens.slice(from, to).includes(token);
    const nodes = nodesIn(copy).filter(holds);
    return nodes.filter((node) => !nodes.some(({ parent }) => parent === node));
  });
}
function isEvaluated(place3) {
  let inner = place3;
  for (const outer of ancestorsOf(place3)) {
    if (FIXED_CONTEXTS.has(outer.kind) || isUnevaluated(outer)) return false;
    if (outer.kind === 'declarator' && inner !== outer.initializer) return false;
    if (outer.kind === 'declaration' && outer.enumerators.length > 0) return false;
    inner = outer;
  }
  return true;
}
function numberTypeFor(places, type) {
  if (!places.every(({ place: place3 }) => isLoneToken(place3) && isEvaluated(place3)))
    return void 0;
  if (places.every(({ site, place: place3 }) => takesNumber(site, place3))) return type;
  const isUnsigned = places.every(({ site, place: place3 }) => takesUnsigned(site, place3));
  return type === 'int' && isUnsigned ? 'unsigned' : void 0;
}
function isLoneToken({ kind, from, to }) {
  return (kind === 'literal' || kind === 'name') && to - from === 1;
}
function takesNumber(site, place3) {
  let inner = place3;
  for (const outer of ancestorsOf(place3)) {
    if ('condition' in outer && outer.condition === inner) return !looksConstant(outer.condition);
    if (outer.kind === 'call') return !mayWantConstant(site, outer, inner);
    if (outer.kind === 'cast' && mayBePointer(site, outer)) return false;
    const other = counterpartOf(outer, inner);
    if (other && signOf(site, other) !== 'signed') return false;
    if (!ARITHMETIC.has(outer.kind)) break;
    inner = outer;
  }
  return true;
}
function takesUnsigned(site, place3) {
  const inner = withParentheses(place3);
  const { parent } = inner;
  if (parent?.kind === 'subscript') return parent.index === inner;
  if (parent?.kind === 'assignment') return parent.operator === '=';
  const other = parent?.kind === 'binary' && counterpartOf(parent, inner);
  return !!other && !looksConstant(other) && signOf(site, other) === 'unsigned';
}
function counterpartOf(outer, inner) {
  if (outer.kind === 'conditional') return inner === outer.then ? outer.otherwise : outer.then;
  if (outer.kind !== 'binary' || !COMPARISONS.has(outer.operator)) return void 0;
  return inner === outer.left ? outer.right : outer.left;
}
function signOf(site, expression) {
  const base = scalarTypeOf(site, expression) ?? '';
  if (SIGNED.test(base)) return 'signed';
  if (UNSIGNED.test(base)) return 'unsigned';
  return /\b(int|long|signed)\b/.test(base) ? 'signed' : void 0;
}
function mayBePointer(site, cast) {
  return signOf(site, cast) === void 0 && scalarTypeOf(site, cast) !== 'void';
}
function scalarTypeOf(site, expression) {
  const type = typeOf(site, expression);
  if (!type) return void 0;
  const typedef = typedefNamed(site.view, type.base.replace(/\bconst\b/g, '').trim());
  const typedefs = typedef ? [...throughTypedefs(site.view, typedef)] : [];
  const layers = [type, ...typedefs.map(typeOfVariable)];
  const isScalar = layers.every(({ pointers, dimensions }) => pointers + dimensions === 0);
  return isScalar ? layers.at(-1)?.base : void 0;
}
function mayWantConstant(site, call, argument) {
  const name = calleeName(call) ?? '';
  if (name === '__builtin_expect') return looksConstant(argument);
  const definitions = site.view.declarationsOf(name).flatMap(({ declaration: { parent } }) => {
    return parent?.kind === 'function' ? [parent] : [];
  });
  if (definitions.length === 0) return INTRINSIC.test(name);
  return definitions.some((definition) => {
    if (!definition.head.specifiers.some(({ text }) => /inline/i.test(text))) return false;
    const builds = inEachBuild(site.view, site.unit.start, (expand2) =>
      expand2(tokensOf(definition)),
    );
    return builds?.flat().some(({ text }) => ASKS_FOR_CONSTANT.test(text)) ?? true;
  });
}
function takesText(site, place3) {
  const argument = withParentheses(place3);
  const call = argument.parent;
  if (call?.kind !== 'call' || !isLoneToken(place3) || !isEvaluated(place3)) return false;
  const callee = calleeName(call) ?? '';
  const index = call.arguments.findIndex((each) => each === argument);
  const parameters = variableAt(site, call, callee)?.declarator.parameters;
  if (!parameters) {
    const isFormat = (each) => /^".*%/.test(firstToken(each).text);
    const isFormatted = /printf$/.test(callee) && call.arguments.slice(0, index).some(isFormat);
    return isFormatted || TAKES_CONSTANT_STRINGS.test(callee);
  }
  const rest = parameters.findIndex((each) => /^(\.\.\.|va_list)$/.test(firstToken(each).text));
  if (rest >= 0 && index >= rest - 1) return index >= rest;
  return /^(const char|char const|const void)$/.test(
    parameters[index]?.specifiers.map(({ text }) => text).join(' ') ?? '',
  );
}
var FIXED_CONTEXTS,
  ARITHMETIC,
  INTRINSIC,
  ASKS_FOR_CONSTANT,
  TAKES_CONSTANT_STRINGS,
  SIGNED,
  UNSIGNED;
var init_constants2 = __esm({
  'src/rules/repetition/soundness/constants.ts'() {
    'use strict';
    init_effects();
    init_operators();
    init_token();
    init_tree();
    init_expanded_token();
    init_bindings();
    init_constants();
    init_types();
    init_copies2();
    init_builds();
    FIXED_CONTEXTS = words('case list designated opaque asm');
    ARITHMETIC = words('parenthesised binary prefix cast conditional');
    INTRINSIC = /^_[_a-zA-Z]|^vec_|^v\w+_[supf](8|16|32|64)$|^sv\w+_[sufb]\d+/;
    ASKS_FOR_CONSTANT = /^(_*asm_*|__builtin_(?!expect)\w+|_mm\w+|_*error_*)$/;
    TAKES_CONSTANT_STRINGS = /^(f?puts|perror|getenv|fopen|str(len|dup|n?(case)?cmp|str))$/;
    SIGNED = /\b(char|short|float|double|bool|_Bool|u?int(8|16)_t|int\d+_t|ssize_t|off_t)\b/;
    UNSIGNED = /\b(unsigned|size_t|uint(32|64|ptr|max)_t)\b/;
  },
});

// src/rules/repetition/soundness/passing.ts
function passingsOf(site, copy, value) {
  const uses2 = usesIn2(copy, value);
  const [use] = uses2;
  const variable = use && variableOf(site, use);
  if (!variable || !uses2.every(isEvaluated) || touchesVolatile(site, use)) return [];
  if (!canLocateEarly(site, copy, use, uses2)) return [];
  const isOnlyRead2 = uses2.every((each) => accessOf(each) === 'read' && !isRecord(each));
  if (variable.declarator.isArray) {
    const mayBeFormat = hasSpecifier(variable, 'const') && hasSpecifier(variable, 'char');
    return isOnlyRead2 && (!mayBeFormat || uses2.every((each) => takesText(site, each)))
      ? ['value']
      : [];
  }
  const canReadEarly = uses2.some((each) => isAlwaysRun(copy, each)) || isAlwaysSet(site, use);
  const passings = [];
  if (isOnlyRead2 && canReadEarly && isUnchanged(site, copy, use, uses2)) passings.push('value');
  if (hasPlainAddress(site, use, variable)) passings.push('address');
  return passings;
}
function usesIn2(copy, value) {
  return nodesIn(copy).filter((node) => node.kind === value.kind && sameTokens(node, value));
}
function isRecord(use) {
  const { parent } = withParentheses(use);
  return parent?.kind === 'member' && parent.operator === '.';
}
function canLocateEarly(site, copy, use, uses2) {
  if (use.kind === 'name') return true;
  if (use.kind === 'member' && use.operator === '.') {
    return canLocateEarly(site, copy, withoutParentheses(use.object), uses2);
  }
  if (use.kind !== 'member' && use.kind !== 'subscript') return false;
  const staysPut = (part) => {
    if (part.kind === 'literal' || part.kind === 'parenthesised') return true;
    if (part.kind !== 'name' && part.kind !== 'member' && part.kind !== 'subscript') return false;
    const isOnlyRead2 = usesIn2(copy, part).every((each) => accessOf(each) === 'read');
    return isOnlyRead2 && isUnchanged(site, copy, part, uses2);
  };
  const accesses =
    use.kind === 'subscript'
      ? usesIn2(copy, use)
      : usesIn2(copy, withoutParentheses(use.object))
          .flatMap((owner) => withParentheses(owner).parent ?? [])
          .filter(({ kind }) => kind === 'member');
  return (
    accesses.some((access) => isEvaluated(access) && isAlwaysRun(copy, access)) &&
    descendants(childrenOf(use)).every(staysPut)
  );
}
function isAlwaysRun(copy, node) {
  const root = copy.nodes.find((each) => isInside(node, each));
  if (nodesIn(copy).some(({ kind, from }) => kind === 'jump' && from < node.from)) return false;
  for (let inner = node; inner !== root && inner.parent; inner = inner.parent) {
    if (isConditional2(inner.parent, inner)) return false;
  }
  return true;
}
function isConditional2(outer, inner) {
  if (outer.kind === 'binary') return /^(&&|\|\|)$/.test(outer.operator) && inner === outer.right;
  if (outer.kind === 'do') return false;
  if (outer.kind === 'for' && inner === outer.setup) return false;
  return 'condition' in outer && inner !== outer.condition;
}
function isAlwaysSet(site, use) {
  if (use.kind === 'member') return use.operator === '.' && isAlwaysSet(site, use.object);
  const variable = variableOf(site, use);
  if (!variable) return false;
  const { role, declarator } = variable;
  return role !== 'local' || !!declarator.initializer || hasSpecifier(variable, 'static');
}
function isUnchanged(site, copy, value, uses2) {
  const repeats = nodesIn(copy).some((node) => isLoop(node) && !isWrapper(node));
  const mayPrecede = (effect, use) =>
    repeats || (!isInside(use, effect) && fullExpressionOf(effect).from <= use.from);
  return copy.nodes
    .flatMap(evaluatedNodes)
    .filter((node) => mayStoreInto(site, node, value))
    .every((effect) => !uses2.some((use) => mayPrecede(effect, use)));
}
function fullExpressionOf(node) {
  const isFull = (each) =>
    each.kind === 'expression' || each.kind === 'declaration' || each.kind === 'if';
  return ancestorsOf(node).find(isFull) ?? node;
}
function mayStoreInto(site, node, value) {
  if (isMutation(node)) {
    const target = withoutParentheses(targetOf(node));
    if (sameTokens(target, value)) return true;
    return !isOutOfReach2(site, value) && !isOutOfReach2(site, target);
  }
  if (node.kind !== 'call' || isOutOfReach2(site, value)) return false;
  const known = libraryFunction(calleeName(node) ?? '');
  return !known || (known.action !== void 0 && known.action !== 'print');
}
function isOutOfReach2(site, value) {
  const variable = isPrivate(site.unit, value) && variableOf(site, value);
  if (!variable) return false;
  const category = categoryOf(site.view, typeOfVariable(variable));
  return category !== 'record' && category !== 'unknown';
}
function hasPlainAddress(site, use, variable) {
  const owner = use.kind === 'member' && use.operator === '.' && variableOf(site, use.object);
  if (hasSpecifier(owner || variable, 'register')) return false;
  const isKnown = categoryOf(site.view, typeOfVariable(variable)) !== 'unknown';
  if (variable.role === 'parameter' && !isKnown) return false;
  return variable.role !== 'member' || !mayBePacked(site, variable);
}
function mayBePacked({ view, unit }, { declaration }) {
  const struct = ancestorsOf(declaration).findLast(({ kind }) => kind === 'declaration');
  const builds = struct && inEachBuild(view, unit.start, (expand2) => expand2(tokensOf(struct)));
  return builds?.flat().some(({ text }) => /(^|_)packed(_|$)/i.test(text)) ?? true;
}
var init_passing = __esm({
  'src/rules/repetition/soundness/passing.ts'() {
    'use strict';
    init_effects();
    init_scope();
    init_tree();
    init_flow();
    init_access();
    init_bindings();
    init_library();
    init_types();
    init_copies2();
    init_builds();
    init_constants2();
  },
});

// src/rules/repetition/extractions/parameters.ts
function parametersOf(view, { unit, copies }, inputs, builds) {
  const site = { view, unit };
  const replaced = inputs.flatMap(({ places }) => places.map(spanOf));
  const taken = copies[0].tokens.filter((token) => !replaced.some((span) => contains(span, token)));
  const parameters = [];
  for (const input of inputs) {
    const isConstant3 = input.values.every((value) => constantTypeOf(site, value));
    const typed = (isConstant3 ? typedConstant : typedVariable)(site, input, builds);
    if (!typed) return void 0;
    const isShared = input.values[0] === input.values[1];
    const hidesNothing = (name2) =>
      !view.macros.isDefined(name2) && (isShared || !view.globalNamed(name2));
    const texts = input.values.map(textOf);
    const names2 = isShared ? texts : namesFor(site, input.places, texts, typed.type);
    const [wanted, ...others] = names2.filter(hidesNothing);
    if (!wanted) return void 0;
    taken.push(...lex(typed.type));
    const name = nameApartFrom(taken, wanted, ...others);
    if (!hidesNothing(name)) return void 0;
    taken.push(...lex(name));
    const isAddress = typed.passing === 'address';
    parameters.push({
      name,
      declaration: declare(typed.type, name),
      values: texts.map((text) => (isAddress ? `&${text}` : text)),
      edits: input.places.map((place3) =>
        isAddress ? throughPointer(place3, name) : replace(spanOf(place3), name),
      ),
    });
  }
  return parameters;
}
function typedConstant(written, input, builds) {
  const common2 = theOne(input.values.map((value) => constantTypeOf(written, value)));
  const inBuilds = builds.map((site) =>
    input.places
      .flatMap((place3) =>
        site.copies.slice(0, 1).flatMap((copy) => placesOf2(copy, firstToken(place3))),
      )
      .map((place3) => ({ site, place: place3 })),
  );
  if (!common2 || inBuilds.some((places2) => places2.length === 0)) return void 0;
  const places = inBuilds.flat();
  const isText =
    common2 === TEXT && places.every(({ site, place: place3 }) => takesText(site, place3));
  const type = common2 === TEXT ? isText && TEXT : numberTypeFor(places, common2);
  return type ? { type, passing: 'value' } : void 0;
}
function typedVariable(site, { values }, builds) {
  const variables = values.map((value) => variableOf(site, value));
  const common2 = theOne(
    variables.map((variable) =>
      variable && variable.role !== 'enumerator' && !hasVariants(site, variable)
        ? parameterTypeOf(site, variable)
        : void 0,
    ),
  );
  if (!common2) return void 0;
  const allowed = builds.flatMap((build2) =>
    build2.copies.map((copy, index) => passingsOf(build2, copy, values[index])),
  );
  const passing = allowed[0]?.find((way) => allowed.every((ways) => ways.includes(way)));
  if (!passing) return void 0;
  const type = passing === 'address' ? declare(common2, '*') : common2;
  const isIndirect = passing === 'address' || variables.some((each) => each?.declarator.isArray);
  if (!isIndirect || !values.some((value) => hasConstantOwner(site, value)))
    return { type, passing };
  if (/\*.*\*/.test(type)) return void 0;
  return { type: /\bconst\b/.test(type) ? type : `const ${type}`, passing };
}
function theOne(types) {
  return new Set(types).size === 1 ? types[0] : void 0;
}
function throughPointer(place3, name) {
  const { parent } = place3;
  if (parent?.kind === 'prefix' && parent.operator === '&') return replace(spanOf(parent), name);
  if (parent?.kind === 'member' && parent.operator === '.') {
    return replace({ start: firstToken(place3).start, end: parent.member.start }, `${name}->`);
  }
  const bindsTighter =
    isCallee(place3) ||
    parent?.kind === 'member' ||
    parent?.kind === 'postfix' ||
    (parent?.kind === 'subscript' && parent.object === place3) ||
    (parent?.kind === 'binary' && parent.operator === '/');
  return replace(spanOf(place3), bindsTighter ? `(*${name})` : `*${name}`);
}
function namesFor(site, places, values, type) {
  const lastNames = values.map((value) => value.replace(/^\w+(\.|->)/, ''));
  const tag = /\b(?:struct|union) (\w+)/.exec(type)?.[1] ?? '';
  const told = [
    ...places.map(roleOf2),
    sharedNounOf(lastNames),
    isUpperCase(tag) ? void 0 : nameWordsOf(tag).at(-1),
    ...places.map((place3) => nameInPrototype(site, place3)),
  ];
  const isWord2 = /^"[\w.-]+"$/.test(lastNames[0] ?? '');
  const plain2 = type !== TEXT ? ['value', 'other'] : [isWord2 ? 'name' : 'text', 'message'];
  return [...told.filter((name) => name !== void 0), ...plain2];
}
function roleOf2(place3) {
  const { parent } = place3;
  if (parent?.kind === 'subscript' && parent.index === place3) return 'idx';
  if (parent?.kind !== 'binary' || parent.right !== place3) return void 0;
  if (parent.operator === '&') return 'flag';
  return /^[<>]=?$/.test(parent.operator) ? 'limit' : void 0;
}
function nameInPrototype(site, place3) {
  const call = place3.parent;
  if (call?.kind !== 'call') return void 0;
  const parameters = variableAt(site, call, calleeName(call) ?? '')?.declarator.parameters;
  const parameter = parameters?.[call.arguments.findIndex((argument) => argument === place3)];
  const name = parameter?.declarators[0]?.name?.text;
  return name && /^[a-z]\w{2,}$/.test(name) ? name : void 0;
}
var init_parameters2 = __esm({
  'src/rules/repetition/extractions/parameters.ts'() {
    'use strict';
    init_keywords();
    init_lexer();
    init_span();
    init_tree();
    init_access();
    init_bindings();
    init_names2();
    init_parameter_types();
    init_constants2();
    init_passing();
  },
});

// src/rules/repetition/sketch-parameters.ts
function sketchParametersOf(view, block) {
  const site = { view, unit: block.unit };
  const shared = sharedVariables(site, block);
  const constants = shared && changedConstants(site, block);
  return shared && constants && [...shared, ...constants];
}
function sharedVariables(site, block) {
  const { unit, copy, original, renames } = block;
  const outer = outerLocalsOf(unit, copy);
  const variables = [...variablesOf(unit).values()]
    .flat()
    .filter((variable) => outer.has(variable) || isDeclaredAtTop(block, variable));
  const thereOf = ({ name }) => renames.get(name) ?? name;
  const results = variables.filter((variable) => {
    const isSet = outer.get(variable)?.some((use) => accessOf(use) !== 'read') ?? true;
    return (
      isSet &&
      (isReadLater2(unit, copy, variable.name) ||
        isReadLater2(original.unit, original.span, thereOf(variable)))
    );
  });
  const resultCount = results.length + Number(escapingJumps(copy.nodes).length > 0);
  if (resultCount > Math.max(1, copy.tokens.length / TOKENS_PER_RESULT)) return void 0;
  const parameters = [];
  for (const variable of variables) {
    const { name } = variable;
    const isResult = results.includes(variable);
    const uses2 = outer.get(variable) ?? [];
    if (!isResult && uses2.length === 0) continue;
    const there = thereOf(variable);
    const type = parameterTypeOf(site, variable);
    const isAlike = (other) => areSameType(typeOfVariable(other), typeOfVariable(variable));
    if (!type || !variablesOf(original.unit).get(there)?.some(isAlike)) return void 0;
    if (!isResult && isScratch(uses2)) continue;
    const isRecord2 = /\b(struct|union) \w+$/.test(type);
    const address = !variable.declarator.isArray && (isResult || isRecord2) ? '&' : '';
    parameters.push({
      name,
      declaration: declare(address ? declare(type, '*') : type, name),
      here: address + name,
      there: address + there,
      isResult,
      edits: address ? usesOf(unit, name).map((use) => throughPointer(use, name)) : [],
    });
  }
  return parameters;
}
function isDeclaredAtTop({ copy }, { declaration, role }) {
  return role === 'local' && copy.nodes.includes(declaration);
}
function isReadLater2(unit, block, name) {
  const uses2 = usesOf(unit, name);
  const inside = uses2.find((use) => contains(block, spanOf(use)));
  const variable = inside && localAt(unit, inside, name);
  const loops = (inside ? ancestorsOf(inside) : [])
    .filter(isLoop)
    .map(spanOf)
    .filter(
      (loop2) =>
        !contains(block, loop2) && !(variable && contains(loop2, spanOf(variable.declarator))),
    );
  return uses2.some((use) => {
    const span = spanOf(use);
    if (contains(block, span) || (variable && localAt(unit, use, name) !== variable)) return false;
    return span.start >= block.end || loops.some((loop2) => contains(loop2, span));
  });
}
function isScratch([first]) {
  return first !== void 0 && accessOf(first) === 'write';
}
function changedConstants(site, block) {
  const taken = [...block.copy.tokens];
  const parameters = [];
  for (const { places, there } of block.constants) {
    const [value] = places;
    const type = value && likelyTypeOf(site, value);
    if (!type) return void 0;
    const here = textOf(value);
    const [wanted = 'value', ...others] = namesFor(site, places, [here, there], type);
    const name = nameApartFrom(taken, wanted, ...others);
    taken.push({ text: name });
    const edits = places.map((place3) => replace(spanOf(place3), name));
    parameters.push({
      name,
      declaration: declare(type, name),
      here,
      there,
      isResult: false,
      edits,
    });
  }
  return parameters;
}
function likelyTypeOf(site, value) {
  const { kind, text } = firstToken(value);
  const constant2 = constantTypeOf(site, value);
  if (kind === 'string') return constant2 === TEXT && !text.includes('%') ? TEXT : void 0;
  if (constant2) return constant2;
  if (/^(true|false)$/.test(text)) return 'bool';
  const global = variableOf(site, value);
  if (global?.role === 'global') {
    return accessOf(value) === 'read' ? parameterTypeOf(site, global) : void 0;
  }
  return value.kind === 'name' && isUpperCase(text) && text !== 'NULL' ? 'int' : void 0;
}
var TOKENS_PER_RESULT;
var init_sketch_parameters = __esm({
  'src/rules/repetition/sketch-parameters.ts'() {
    'use strict';
    init_flow();
    init_keywords();
    init_scope();
    init_span();
    init_tree();
    init_access();
    init_bindings();
    init_types();
    init_copies2();
    init_parameters2();
    init_names2();
    init_parameter_types();
    TOKENS_PER_RESULT = 70;
  },
});

// src/rules/repetition/sketch-returns.ts
function protocolFor(file, block, type) {
  const { unit, copy, original, constants } = block;
  const returns = escapingJumps(copy.nodes);
  const asWritten = (value2) => [value2 ? `return ${value2};` : 'return;'];
  const plain2 = { type: 'void', leave: asWritten, ending: [] };
  const isLast = endsFunction(unit, copy) && endsFunction(original.unit, original.span);
  if (returns.length === 0 || (isLast && type === 'void')) {
    return { ...plain2, around: (call) => [`${call};`] };
  }
  if (alwaysExits(copy.nodes.at(-1))) {
    const around = (call) => (type === 'void' ? [`${call};`, 'return;'] : [`return ${call};`]);
    return { ...plain2, type, around };
  }
  const { indent, keywordGap } = styleOf(file);
  const guard = (test, value2) => [
    `if${keywordGap}(${test} < 0)`,
    ...indented(asWritten(value2), indent),
  ];
  const status = { type: 'int', ending: ['return 0;'] };
  const [{ value }] = returns;
  const varies = constants.some(({ places }) =>
    places.some((place3) => returns.some((jump) => contains(spanOf(jump), spanOf(place3)))),
  );
  const isAlwaysSame = returns.every((jump) => keyOf(jump) === keyOf(returns[0]));
  if (isAlwaysSame && !varies && (!value || isFixed(value))) {
    const around = (call) => guard(call, value ? textOf(value) : '');
    return { ...status, leave: () => ['return -1;'], around };
  }
  const name = nameApartFrom([...unit.tokens, ...original.unit.tokens], 'result', 'status');
  if (type === 'int' && returns.every(returnsErrorCode)) {
    const around = (call) => [`int ${name} = ${call};`, ...guard(name, name)];
    return { ...status, leave: asWritten, around };
  }
  return {
    ...status,
    result: { declaration: declare(declare(type, '*'), name), argument: `&${name}` },
    leave: (returned) => [`*${name} = ${returned};`, 'return -1;'],
    around: (call) => [`${declare(type, name)};`, ...guard(call, name)],
  };
}
function endsFunction({ tokens }, { end }) {
  return tokens.at(-2)?.end === end;
}
function isFixed(value) {
  return looksConstant(value) && !keyOf(value).includes('(');
}
function returnsErrorCode({ value }) {
  return !!value && isFixed(value) && firstToken(withoutParentheses(value)).text === '-';
}
function outlineOfReturns(file, { copy }, protocol, edits) {
  const style = styleOf(file);
  const spelled = (span) => {
    const changes = [...edits, ...file.commentsIn(span).map((comment) => replace(comment, ''))]
      .filter((edit) => contains(span, edit))
      .map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
    return applyEdits(file.slice(span), changes).replace(/\s*\n\s*/g, ' ');
  };
  const headOf2 = (node, body) =>
    spelled({ start: firstToken(node).start, end: tokenAt(node.tokens, body.from - 1).end });
  const governed = (head, body) => {
    const lines2 = outline(statementsOf(body));
    return lines2.length === 1 && lines2[0] !== ELLIPSIS && !style.alwaysBraces
      ? [head, ...indented(lines2, style.indent)]
      : braced(head, lines2, style, style.blockBraceOnOwnLine);
  };
  const linesOf5 = (node) => {
    if (node.kind === 'case') return [spelled(spanOf(node))];
    if (escapingJumps([node]).every(({ keyword }) => keyword !== 'return')) return [ELLIPSIS];
    if (node.kind === 'jump') return protocol.leave(node.value ? spelled(spanOf(node.value)) : '');
    if (node.kind === 'block') return outline(node.statements);
    if (node.kind === 'if') {
      const otherwise = node.otherwise ? governed('else', node.otherwise) : [];
      return [...governed(headOf2(node, node.then), node.then), ...otherwise];
    }
    if (node.kind === 'do') {
      const loop2 = braced(
        'do',
        outline(statementsOf(node.body)),
        style,
        style.blockBraceOnOwnLine,
      );
      return loop2.with(-1, `} while${style.keywordGap}(${spelled(spanOf(node.condition))});`);
    }
    return 'body' in node ? governed(headOf2(node, node.body), node.body) : [spelled(spanOf(node))];
  };
  const outline = (nodes) =>
    nodes
      .flatMap(linesOf5)
      .filter((line, at, all) => line !== ELLIPSIS || all[at - 1] !== ELLIPSIS);
  return [...outline(copy.nodes), ...protocol.ending];
}
var ELLIPSIS;
var init_sketch_returns = __esm({
  'src/rules/repetition/sketch-returns.ts'() {
    'use strict';
    init_flow();
    init_span();
    init_token();
    init_tree();
    init_constants();
    init_exits();
    init_house_style();
    init_names2();
    init_parameter_types();
    init_source_text();
    ELLIPSIS = '/* \u2026 */';
  },
});

// src/rules/repetition/soundness/same-code.ts
function definesIn(text) {
  return new CFile(
    '<extraction>',
    `${text}
`,
  ).defines;
}
function isSameCode(view, offset, original, { text, defines, values }) {
  const replacement = lex(text);
  const results = inEachBuild(view, offset, (expanded) => {
    const valueOf2 = (token, index, tokens) => {
      const value = isMemberName(tokens, index) ? void 0 : values?.get(token.text);
      if (value === void 0) return [token];
      return expanded(lex(value.startsWith('&') ? `(${value})` : value));
    };
    const after = expanded(replacement, defines).flatMap(valueOf2);
    if (after.some((token) => PLACE_DEPENDENT.has(token.text))) return false;
    return normalFormOf(expanded(original)) === normalFormOf(after);
  });
  return results?.every(Boolean) ?? false;
}
function isMemberName(tokens, index) {
  const { text } = tokenAt(tokens, index - 1);
  return text === '.' || text === '->';
}
function normalFormOf(tokens) {
  const withoutLastComma = tokens.at(-1)?.text === ',' ? tokens.slice(0, -1) : tokens;
  return parseBody(withoutLastComma).statements.map(normalForm).join(' ');
}
function normalForm(node) {
  if (node.kind === 'parenthesised') return normalForm(node.inner);
  if (node.kind === 'literal') return joinedStrings(tokensOf(node));
  if (isWrapper(node)) return statementsOf(node.body).map(normalForm).join(' ');
  if (node.kind === 'prefix' && node.operator === '*') return pointee(node.operand);
  if (node.kind === 'subscript' && keyOf(node.index) === '0') return pointee(node.object);
  if (node.kind === 'member') {
    const owner = node.operator === '->' ? pointee(node.object) : normalForm(node.object);
    return `\xAB${owner}\xBB.${node.member.text}`;
  }
  const parts = [];
  let index = node.from;
  const takeTokensBefore = (end) => {
    while (index < end) parts.push(tokenAt(node.tokens, index++).text);
  };
  for (const child of childrenOf(node)) {
    takeTokensBefore(child.from);
    parts.push(`\xAB${normalForm(child)}\xBB`);
    index = Math.max(index, child.to);
  }
  takeTokensBefore(node.to);
  return parts.join(' ');
}
function pointee(pointer) {
  const inner = withoutParentheses(pointer);
  const isAddress = inner.kind === 'prefix' && inner.operator === '&';
  return isAddress ? normalForm(inner.operand) : `*\xAB${normalForm(inner)}\xBB`;
}
function joinedStrings(tokens) {
  let joined3 = '';
  for (const { text } of tokens) {
    const joins = joined3.endsWith('"') && text.startsWith('"') && !OPEN_ESCAPE.test(joined3);
    joined3 = joins ? joined3.slice(0, -1) + text.slice(1) : `${joined3} ${text}`;
  }
  return joined3;
}
var PLACE_DEPENDENT, OPEN_ESCAPE;
var init_same_code = __esm({
  'src/rules/repetition/soundness/same-code.ts'() {
    'use strict';
    init_file();
    init_flow();
    init_lexer();
    init_parser();
    init_token();
    init_tree();
    init_exits();
    init_builds();
    PLACE_DEPENDENT = words('__LINE__ __COUNTER__ __builtin_LINE _Pragma');
    OPEN_ESCAPE = /\\(x[\da-f]*|[0-7]{1,2})"$/i;
  },
});

// src/rules/repetition/soundness/moving.ts
function canBeWrapped(build2) {
  const isSelfContained = (copy) =>
    isPlainCode(copy) &&
    !escapingJumps(copy.nodes).some(isLoopJump) &&
    !nodesIn(copy).some((node) => needsOuterBlock(copy, node) || mayBeUnseenMacro(build2, node));
  return build2.copies.every(isSelfContained);
}
function canBeMerged(build2) {
  const hasOwnState = ({ tokens }) => tokens.some(({ text }) => text === 'static');
  return (
    canBeWrapped(build2) &&
    !build2.copies.some(hasOwnState) &&
    !build2.unit.tokens.some(({ text }) => RETURNS_TWICE.test(text))
  );
}
function canBeCalled(build2) {
  const [definition, nested] = build2.unit.nodesOf('function');
  if (!definition || nested || !canBeMerged(build2)) return false;
  const head = definition.tokens.slice(0, definition.body.from);
  const canLeave = (copy) =>
    escapingJumps(copy.nodes).length === 0 &&
    !copy.tokens.some(({ text }) => TIED_TO_FUNCTION.test(text)) &&
    !nodesIn(copy).some((node) => mayBeUnseenLocal(build2, node) || mayBeDeadCode(node));
  return !head.some(({ text }) => PLACING_ATTRIBUTE.test(text)) && build2.copies.every(canLeave);
}
function needsLocalName({ unit, copies }, tokens, parameters) {
  const place3 = copies[0]?.nodes[0];
  const declaresTag = (token, index) =>
    isTag(unit.tokens, index) && /^[{;]$/.test(tokenAt(unit.tokens, index + 1).text);
  const localTags = unit.tokens.slice(0, place3.from).filter(declaresTag);
  return tokens.some(({ kind, text }, index) => {
    if (kind !== 'identifier' || isMemberName(tokens, index)) return false;
    if (isTag(tokens, index)) return localTags.some((tag) => tag.text === text);
    return !parameters.includes(text) && localAt(unit, place3, text) !== void 0;
  });
}
function isTag(tokens, index) {
  return TAG_KEYWORDS.has(tokenAt(tokens, index - 1).text);
}
function needsOuterBlock({ nodes }, node) {
  if (node.kind === 'declaration') return nodes.includes(node);
  if (node.kind === 'cast') return node.operand.kind === 'list';
  if (node.kind !== 'case') return false;
  const owner = ancestorsOf(node).find(({ kind }) => kind === 'switch');
  return !owner || !nodes.some((root) => isInside(owner, root));
}
function mayBeUnseenMacro(site, node) {
  if (node.kind === 'macro-loop') return true;
  if (node.kind !== 'name') return false;
  const acts2 = node.parent?.kind === 'expression' || (isCallee(node) && isUpperCase(node.name));
  return acts2 && !variableAt(site, node, node.name);
}
function mayBeUnseenLocal(site, node) {
  if (node.kind !== 'name' || isCallee(node) || isUpperCase(node.name)) return false;
  return !STANDARD_NAMES.test(node.name) && !variableAt(site, node, node.name);
}
function mayBeDeadCode(node) {
  return node.kind === 'if' && looksConstant(withoutParentheses(node.condition));
}
var RETURNS_TWICE, TIED_TO_FUNCTION, PLACING_ATTRIBUTE, STANDARD_NAMES;
var init_moving = __esm({
  'src/rules/repetition/soundness/moving.ts'() {
    'use strict';
    init_flow();
    init_keywords();
    init_scope();
    init_token();
    init_tree();
    init_access();
    init_bindings();
    init_constants();
    init_copies2();
    init_same_code();
    RETURNS_TWICE = /setjmp$|^(vfork|getcontext)$/;
    TIED_TO_FUNCTION =
      /^(__func__|__(PRETTY_)?FUNCTION__|(__builtin_)?(alloca|va_\w+|FUNCTION|\w+_address)|strn?dupa)$/;
    PLACING_ATTRIBUTE = /^_*(target(_clones)?|section|naked|optimize|no_sanitize\w*)_*$/;
    STANDARD_NAMES = /^(true|false|errno|std(in|out|err))$/;
  },
});

// src/rules/repetition/function-sketch.ts
function sketchOf(view, block) {
  const { file } = view;
  const { unit, copy, original } = block;
  const parameters = sketchParametersOf(view, block);
  if (!parameters || parameters.length > MOST_PARAMETERS) return void 0;
  const returns = escapingJumps(copy.nodes).length > 0;
  const type = returnTypeOf(unit);
  if (returns && type !== returnTypeOf(original.unit)) return void 0;
  const declarations = parameters.map(({ declaration }) => declaration);
  const names2 = parameters.map(({ name: name2 }) => name2);
  if (needsLocalName({ view, unit, copies: [copy] }, lex(String(declarations)), names2)) {
    return void 0;
  }
  const name = !hidesJump(view, block) && nameFor2(view, block);
  if (!name) return void 0;
  const protocol = protocolFor(file, block, type);
  const { result } = protocol;
  const list = [...declarations, ...(result ? [result.declaration] : [])].join(', ') || 'void';
  const storage = original.file === file ? 'static ' : '';
  const head = storage + declare(protocol.type, `${name}(${list})`);
  const edits = parameters.flatMap((parameter) => parameter.edits);
  const body = [
    `/* lines ${file.lineOf(copy.start)} to ${file.lineOf(copy.end)} */`,
    ...(returns ? outlineOfReturns(file, block, protocol, edits) : []),
  ];
  const callIn = (place3, side) => {
    const values = [...parameters.map((each) => each[side]), ...(result ? [result.argument] : [])];
    return ['', `/* ${place3} */`, ...protocol.around(`${name}(${values.join(', ')})`)];
  };
  const style = styleOf(file);
  const lines2 = [
    ...braced(head, body, style, style.functionBraceOnOwnLine),
    ...callIn(`in ${original.unit.name}`, 'there'),
    ...callIn(original.unit === unit ? 'here' : `in ${unit.name}`, 'here'),
  ];
  const handsBack = result !== void 0 || parameters.some(({ isResult }) => isResult);
  return { code: lines2.join('\n'), isSimple: !handsBack && parameters.length <= FEW_PARAMETERS };
}
function hidesJump(view, { copy }) {
  const written = escapingJumps(copy.nodes).length;
  const counts2 = inEachBuild(
    view,
    copy.start,
    (expanded) => escapingJumps(parseStatements(expanded(copy.tokens)).statements).length,
  );
  return counts2?.some((count) => count > written) ?? true;
}
function returnTypeOf({ statements: [definition] }) {
  if (definition?.kind !== 'function') return 'int';
  const { specifiers, declarators } = definition.head;
  const isType = ({ text }) => !STORAGE_KEYWORDS.has(text) && !/^__(?![su]\d|[lb]e\d)/.test(text);
  const type = spell(specifiers.filter(isType));
  const stars = '*'.repeat(declarators[0]?.pointers ?? 0);
  return stars ? `${type} ${stars}` : type;
}
function nameFor2(view, { unit, copy, original }) {
  const own = nameWordsOf(unit.name);
  const shared = own.filter((word) => nameWordsOf(original.unit.name).includes(word));
  const isShared = original.unit !== unit && shared.length > 0;
  const stem = isShared ? shared : [...own.slice(0, 1), ...actionOf(copy, [])];
  return unusedName(view, functionName(view, [...stem, 'common']));
}
var MOST_PARAMETERS, FEW_PARAMETERS;
var init_function_sketch = __esm({
  'src/rules/repetition/function-sketch.ts'() {
    'use strict';
    init_flow();
    init_keywords();
    init_lexer();
    init_parser();
    init_token();
    init_house_style();
    init_names2();
    init_parameter_types();
    init_sketch_parameters();
    init_sketch_returns();
    init_builds();
    init_moving();
    MOST_PARAMETERS = 5;
    FEW_PARAMETERS = 4;
  },
});

// src/semantics/equality.ts
function areSameExpression(a, b) {
  return sameTokens(withoutParentheses(a), withoutParentheses(b));
}
function hashOf3({ tokens, from, to }) {
  let hash = 0;
  for (let index = from; index < to; index++) {
    const { text } = tokenAt(tokens, index);
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  }
  return hash >> 1;
}
function isLeaf({ kind }) {
  return kind !== 'punctuator' && kind !== 'keyword' && kind !== 'other';
}
function extended2(hash, token) {
  const { text } = token;
  const code = isLeaf(token)
    ? 1
    : (text.length << 16) + (text.charCodeAt(0) << 8) + text.charCodeAt(text.length - 1);
  return (Math.imul(hash, BASE2) + code) | 0;
}
var BASE2, prefixHashes2;
var init_equality = __esm({
  'src/semantics/equality.ts'() {
    'use strict';
    init_memo();
    init_token();
    init_tree();
    BASE2 = 1000003;
    prefixHashes2 = memo((tokens) => {
      const prefixes = new Int32Array(tokens.length + 1);
      tokens.forEach((token, index) => {
        prefixes[index + 1] = extended2(prefixes[index], token);
      });
      return prefixes;
    });
  },
});

// src/siblings/clones.ts
function isFixedName(tokens, index) {
  const before = tokenAt(tokens, index - 1).text;
  return before === '->' || before === '.' || tokenAt(tokens, index + 1).text === '(';
}
function fixedNamesIn(tokens) {
  const names2 = tokens.filter(
    ({ kind }, index) => kind === 'identifier' && isFixedName(tokens, index),
  );
  return [...new Set(names2.map(({ text }) => text))];
}
function windowAt(codes, from) {
  if (from === 0 || from + WINDOW > codes.length) return void 0;
  const before = codes[from - 1];
  if (before !== SEMICOLON && before !== OPEN_BRACE && before !== CLOSE_BRACE) return void 0;
  let hash = 0;
  for (let at = from; at < from + WINDOW; at++) {
    hash = (Math.imul(hash, MULTIPLIER) + codes[at]) | 0;
  }
  return hash >> 2;
}
function* clonesIn(file, range, others, shortest, isOriginal) {
  const codes = codesOf(file);
  const indexes = others.map(windowsOf);
  let lowest = range.from;
  for (let from = range.from; from + WINDOW <= range.to; from++) {
    const hash = windowAt(codes, from);
    if (hash === void 0) continue;
    let best;
    for (let index = 0; index < others.length; index++) {
      const other = others[index];
      for (const otherFrom of indexes[index]?.get(hash) ?? NOWHERE2) {
        if (!isOriginal(other, otherFrom, from)) continue;
        const clone = widened(file, { from, length: 0, other, otherFrom }, lowest, range.to);
        if (clone.length > (best?.length ?? shortest - 1)) best = clone;
      }
    }
    if (!best) continue;
    yield best;
    lowest = best.from + best.length;
    from = Math.max(from, lowest - 1);
  }
}
function widened(file, seed2, lowest, highest) {
  const { other } = seed2;
  const codes = codesOf(file);
  const otherCodes = codesOf(other);
  const shift = seed2.otherFrom - seed2.from;
  const longest = other === file ? Math.abs(shift) : Infinity;
  let { from } = seed2;
  let to = from;
  while (to < highest && to - from < longest && codes[to] === otherCodes[to + shift]) to++;
  while (from > lowest && to - from < longest && codes[from - 1] === otherCodes[from - 1 + shift]) {
    from--;
  }
  return { from, length: to - from, other, otherFrom: from + shift };
}
var WINDOW,
  MOST_PLACES,
  MULTIPLIER,
  ANY_NAME,
  ANY_CONSTANT,
  codesOf,
  SEMICOLON,
  OPEN_BRACE,
  CLOSE_BRACE,
  windowsOf,
  NOWHERE2;
var init_clones = __esm({
  'src/siblings/clones.ts'() {
    'use strict';
    init_lexer();
    init_memo();
    init_token();
    init_equality();
    WINDOW = 32;
    MOST_PLACES = 4;
    MULTIPLIER = 31;
    ANY_NAME = 1;
    ANY_CONSTANT = 2;
    codesOf = memo(({ tokens }) => {
      const codes = new Int32Array(tokens.length);
      for (let index = 0; index < tokens.length; index++) {
        const token = tokenAt(tokens, index);
        const isName = token.kind === 'identifier';
        const mayVary = isName ? !isFixedName(tokens, index) : isLeaf(token);
        if (mayVary) codes[index] = isName ? ANY_NAME : ANY_CONSTANT;
        else codes[index] = hashOf3({ tokens, from: index, to: index + 1 });
      }
      return codes;
    });
    [SEMICOLON, OPEN_BRACE, CLOSE_BRACE] = lex('; { }').map((_, from, tokens) =>
      hashOf3({ tokens, from, to: from + 1 }),
    );
    windowsOf = memo((file) => {
      const codes = codesOf(file);
      const windows = /* @__PURE__ */ new Map();
      for (let from = 0; from < codes.length; from++) {
        const hash = windowAt(codes, from);
        if (hash === void 0) continue;
        const places = windows.get(hash);
        if (!places) windows.set(hash, [from]);
        else if (places.length < MOST_PLACES) places.push(from);
      }
      return windows;
    });
    NOWHERE2 = [];
  },
});

// src/siblings/rows.ts
function endsItem(code, comma) {
  return tokenAt(code, comma + 1).indent >= 0 || tokenAt(code, comma - 1).text === '}';
}
function isInlineList(code, open) {
  const before = tokenAt(code, open - 1).text;
  const mayWrap = before === ',' || before === '{';
  for (let at = open + 1, depth = 1; at < open + LONGEST_INLINE_LIST; at++) {
    const { text, indent } = tokenAt(code, at);
    if (text === ';' || (indent >= 0 && (!mayWrap || text === '.'))) return false;
    depth += Number(text === '{') - Number(text === '}');
    if (depth === 0) return at > open + 1;
  }
  return false;
}
var GUARDS, LONGEST_INLINE_LIST, RowCutter;
var init_rows = __esm({
  'src/siblings/rows.ts'() {
    'use strict';
    init_token();
    GUARDS = words('if while for switch');
    LONGEST_INLINE_LIST = 48;
    RowCutter = class {
      constructor() {
        this.tokens = [];
        this.rows = [];
        this.scopes = [];
        this.depth = 0;
        this.latestIf = void 0;
        this.section = void 0;
      }
      addCode(code, from = 0, to = code.length) {
        for (let at = from; at < to; at++) {
          const token = code[at];
          if (token.kind === 'punctuator') this.addPunctuator(code, at);
          else if (token.text !== 'else' && token.text !== 'do') this.tokens.push(token);
          else if (tokenAt(code, at + 1).text !== 'if') this.addBareGuard(token);
        }
        this.endRow('statement');
      }
      addDirective(directive) {
        const { name, branch } = directive;
        if (name === 'define' && !branch?.dead) this.addDefine(directive.tokens);
        if (name === 'endif' || name.startsWith('elif')) this.section = this.section?.section;
        if (!/^(el)?if/.test(name)) return;
        for (const token of directive.tokens) this.tokens.push(token);
        this.section = this.endRow('section') ?? this.section;
      }
      addDefine(tokens) {
        const { scopes, depth } = this;
        this.scopes = [];
        this.depth = 0;
        const open = tokenAt(tokens, 1);
        const hasParameters = open.text === '(' && !open.spaced;
        const body = hasParameters
          ? tokens.findIndex(({ text }) => text === ')') + 1
          : tokens.length;
        for (const token of tokens.slice(0, body)) this.tokens.push(token);
        this.enter(this.endRow('define'), 'brace');
        this.addCode(tokens, body);
        this.scopes = scopes;
        this.depth = depth;
      }
      addPunctuator(code, at) {
        const token = code[at];
        const { text } = token;
        const isOutermost = this.depth === 0;
        if (text === '{' && !isInlineList(code, at)) return this.openBrace();
        if (isOutermost && text === '}') return this.closeBrace();
        if (isOutermost && text === ';') return this.endStatement();
        if (isOutermost && text === ':' && /^(case|default)$/.test(this.opening))
          return this.endCase();
        if (isOutermost && text === ',' && endsItem(code, at)) return void this.endRow('item');
        this.tokens.push(token);
        if (text === '(' || text === '[' || text === '{') this.depth++;
        else if (!isOutermost && (text === ')' || text === ']' || text === '}')) this.depth--;
        if (text !== ')' || this.depth > 0) return;
        const next = tokenAt(code, at + 1);
        if (GUARDS.has(this.opening)) this.enter(this.endRow('guard'), 'statement');
        else if (next.indent >= 0 && next.kind === 'identifier') this.endRow('statement');
      }
      addBareGuard(keyword) {
        this.endRow('statement');
        this.tokens.push(keyword);
        const head = keyword.text === 'else' ? this.latestIf : void 0;
        this.enter(this.endRow('guard', head), 'statement');
      }
      openBrace() {
        const opener = this.endRow('opener');
        const scope = this.scopes.at(-1);
        if (!opener && scope?.endsAt === 'statement') scope.endsAt = 'brace';
        else this.enter(opener, 'brace');
      }
      closeBrace() {
        this.endRow('item');
        this.latestIf = void 0;
        while (this.scopes.length > 0 && this.leave() !== 'brace');
        while (this.scopes.at(-1)?.endsAt === 'statement') this.leave();
      }
      endStatement() {
        this.endRow('statement');
        this.latestIf = void 0;
        while (this.scopes.at(-1)?.endsAt === 'statement') this.leave();
      }
      endCase() {
        if (this.scopes.at(-1)?.endsAt === 'case') this.leave();
        this.enter(this.endRow('case'), 'case');
      }
      enter(head, endsAt) {
        this.scopes.push({ head: head ?? this.scopes.at(-1)?.head, endsAt, depth: this.depth });
        this.depth = 0;
      }
      leave() {
        const { head, endsAt, depth } = this.scopes.pop();
        if (head && tokenAt(this.tokens, head.from).text === 'if') this.latestIf ??= head;
        this.depth = depth;
        return endsAt;
      }
      /** The first token of the row that is being read. */
      get opening() {
        return tokenAt(this.tokens, this.rows.at(-1)?.to ?? 0).text;
      }
      endRow(kind, head = this.scopes.at(-1)?.head) {
        const { rows: rows2, tokens, section } = this;
        const from = rows2.at(-1)?.to ?? 0;
        if (from === tokens.length) return void 0;
        const row = { kind, index: rows2.length, from, to: tokens.length, head, section };
        rows2.push(row);
        return row;
      }
    };
  },
});

// src/siblings/outline.ts
function isValue2({ kind }) {
  return kind === 'identifier' || kind === 'number' || kind === 'string' || kind === 'char';
}
var NOWHERE3, Shape, GROUPS, SHAPES, Outline, outlineOf2;
var init_outline = __esm({
  'src/siblings/outline.ts'() {
    'use strict';
    init_memo();
    init_span();
    init_token();
    init_rows();
    NOWHERE3 = -1;
    Shape = { value: 0, opener: 1, closer: 2, separator: 3 };
    GROUPS = [
      '',
      '( [ {',
      ') ] }',
      ', ; && || ? : = += -= *= /= |= &= ^= <<= >>=',
      '. ->',
      '+ -',
      '++ --',
      '<< >>',
      '< > <= >= == !=',
    ];
    SHAPES = new Map(GROUPS.flatMap((group, shape) => group.split(' ').map((t) => [t, shape])));
    Outline = class _Outline {
      constructor({ tokens, rows: rows2 }) {
        this.byText = /* @__PURE__ */ new Map();
        this.byId = [];
        this.tokens = tokens;
        this.rows = rows2;
        this.ids = new Int32Array(tokens.length);
        this.shapes = new Int32Array(tokens.length);
        this.rowIndexes = new Int32Array(tokens.length);
        this.rowShapes = new Int32Array(rows2.length);
        for (const row of rows2) this.addRow(row);
      }
      /** The code of a file, with its `#define`s and `#if`s. `before` is code from elsewhere. */
      static ofFile(file, before = []) {
        const cutter = new RowCutter();
        const code = file.tokens;
        let from = 0;
        cutter.addCode(before);
        for (const directive of file.directives) {
          const to = firstIndexWhere(code, ({ start }) => start > directive.start);
          cutter.addCode(code, from, to);
          cutter.addDirective(directive);
          from = to;
        }
        cutter.addCode(code, from);
        return new _Outline(cutter);
      }
      token(at) {
        return tokenAt(this.tokens, at);
      }
      text(at) {
        return tokenAt(this.tokens, at).text;
      }
      rowAt(at) {
        return this.rows[this.rowIndexes[at]];
      }
      spanOf({ from, to }) {
        return { start: this.token(from).start, end: this.token(to - 1).end };
      }
      /** Where a name or literal stands, in order. */
      placesOf(text) {
        return this.byText.get(text)?.places ?? [];
      }
      /** The same for the text that stands at a place. */
      placesLike(at) {
        return this.byId[this.ids[at]].places;
      }
      haveOneShape(a, b) {
        return (
          this.rowShapes[a.index] === this.rowShapes[b.index] && a.to - a.from === b.to - b.from
        );
      }
      addRow({ kind, index, from, to }) {
        let hash = Number(kind === 'define') + 2 * Number(kind === 'section');
        for (let at = from; at < to; at++) {
          const { id, shape, places } = this.spellingOf(this.tokens[at]);
          if (shape === Shape.value) places.push(at);
          this.ids[at] = id;
          this.shapes[at] = shape;
          this.rowIndexes[at] = index;
          hash = (Math.imul(hash, 1000003) + shape + 1) | 0;
        }
        this.rowShapes[index] = hash;
      }
      spellingOf(token) {
        let spelling = this.byText.get(token.text);
        if (!spelling) {
          const id = this.byId.length;
          const shape = isValue2(token)
            ? Shape.value
            : (SHAPES.get(token.text) ?? GROUPS.length + id);
          spelling = { id, shape, places: [] };
          this.byText.set(token.text, spelling);
          this.byId.push(spelling);
        }
        return spelling;
      }
    };
    outlineOf2 = memo((file) => Outline.ofFile(file));
  },
});

// src/siblings/align.ts
var REACH, MOST_GAPS, Pairing;
var init_align = __esm({
  'src/siblings/align.ts'() {
    'use strict';
    init_outline();
    REACH = 64;
    MOST_GAPS = 2;
    Pairing = class {
      constructor(outline) {
        this.outline = outline;
        /** Places in the copy that have the original's text. */
        this.kept = [];
        this.changed = [];
        /** How often the two could not be lined up token for token. */
        this.gaps = 0;
      }
      /** Lines up the rows of two places, from those places outwards. */
      addAround(copy, original) {
        this.walk(copy, original, -1);
        this.walk(copy, original, 1);
        return this;
      }
      addRows(copy, original) {
        if (this.outline.shapes[copy.from] === this.outline.shapes[original.from]) {
          this.add(copy.from, original.from);
          this.walk(copy.from, original.from, 1);
        } else {
          this.gaps++;
        }
        return this;
      }
      /** Where the two differ in shape, it goes on from the end of that argument or operand. */
      walk(copy, original, step) {
        const { shapes } = this.outline;
        const copyEnd = this.endOfWalk(copy, original, step);
        const originalEnd = this.endOfWalk(original, copy, step);
        let [mine, theirs] = [copy + step, original + step];
        for (
          let gaps = 0;
          mine !== copyEnd && theirs !== originalEnd;
          mine += step, theirs += step
        ) {
          if (shapes[mine] === shapes[theirs]) {
            this.add(mine, theirs);
            continue;
          }
          this.gaps++;
          const myStop = this.endOfOperand(mine, copyEnd, step);
          const theirStop = this.endOfOperand(theirs, originalEnd, step);
          const room = Math.min((myStop - mine) * step, (theirStop - theirs) * step);
          for (let back = step; back * step <= room; back += step) {
            if (shapes[myStop - back] !== shapes[theirStop - back]) break;
            this.add(myStop - back, theirStop - back);
          }
          if (myStop === copyEnd || theirStop === originalEnd || ++gaps > MOST_GAPS) return;
          const isLevel = shapes[myStop] === shapes[theirStop];
          mine = isLevel ? myStop : this.endOfList(myStop, copyEnd, step);
          theirs = isLevel ? theirStop : this.endOfList(theirStop, originalEnd, step);
          if (mine === copyEnd || theirs === originalEnd) return;
        }
      }
      add(copy, original) {
        const { shapes, ids } = this.outline;
        if (shapes[copy] !== Shape.value) return;
        if (ids[copy] === ids[original]) this.kept.push(copy);
        else this.changed.push({ copy, original });
      }
      /** Just outside the row, or at the other place if that comes first. */
      endOfWalk(from, other, step) {
        const row = this.outline.rowAt(from);
        if (step > 0) return Math.min(row.to, from + REACH, other > from ? other : Infinity);
        return Math.max(row.from - 1, from - REACH, other < from ? other : NOWHERE3);
      }
      endOfOperand(from, end, step) {
        const { shapes } = this.outline;
        const inward = step > 0 ? Shape.opener : Shape.closer;
        for (let at = from, depth = 0; at !== end; at += step) {
          const shape = shapes[at];
          if (shape === inward) depth++;
          else if (shape === Shape.separator && depth === 0) return at;
          else if ((shape === Shape.opener || shape === Shape.closer) && depth-- === 0) return at;
        }
        return end;
      }
      endOfList(from, end, step) {
        let at = from;
        while (at !== end && this.outline.shapes[at] === Shape.separator) {
          at = this.endOfOperand(at + step, end, step);
        }
        return at;
      }
    };
  },
});

// src/siblings/blocks.ts
import { diffArrays } from 'diff';
function alignBlocks(original, copy) {
  const cutter = new RowCutter();
  cutter.addCode(original);
  const split = cutter.rows.length;
  cutter.addCode(copy);
  const outline = new Outline(cutter);
  const pairs = pairRows(outline, outline.rows.slice(0, split), outline.rows.slice(split));
  const pairing = new Pairing(outline);
  for (const [theirs, mine] of pairs) pairing.addRows(mine, theirs);
  const { kept, changed } = pairing;
  const values = copy.filter(isValue2).length || 1;
  const tokensOf2 = ({ from, to }) => outline.tokens.slice(from, to);
  return {
    changes: changed.map((pair) => ({
      original: outline.token(pair.original),
      copy: outline.token(pair.copy),
    })),
    coverage: (kept.length + changed.length) / values,
    likeness: kept.length / values,
    rows: pairs.map(([theirs, mine]) => ({ original: tokensOf2(theirs), copy: tokensOf2(mine) })),
  };
}
function pairRows(outline, original, copy) {
  const comparator = (a, b) => outline.haveOneShape(a, b);
  const pairs = [];
  let [theirs, mine] = [0, 0];
  for (const part of diffArrays(original, copy, { comparator, maxEditLength: MOST_EDITS }) ?? []) {
    for (let step = 0; step < part.count && !part.added && !part.removed; step++) {
      pairs.push([original[theirs + step], copy[mine + step]]);
    }
    if (!part.added) theirs += part.count;
    if (!part.removed) mine += part.count;
  }
  return pairs;
}
var MOST_EDITS;
var init_blocks = __esm({
  'src/siblings/blocks.ts'() {
    'use strict';
    init_align();
    init_outline();
    init_rows();
    MOST_EDITS = 200;
  },
});

// src/siblings/originals.ts
function originalOf(view, block) {
  if (block.length < FEWEST_TOKENS2) return void 0;
  const searches = searchesOf2(view);
  const key = `${spanOfTokens(block).start} ${block.length}`;
  if (!searches.has(key) && searches.size < MOST_SEARCHES_PER_FILE) {
    searches.set(key, search2(view, block));
  }
  return searches.get(key);
}
function search2({ repository, file: own }, block) {
  const names2 = namesIn3(block);
  const paths = mostTelling(FILES_READ, names2, (name) => {
    const others = repository.pathsMentioning([name]).filter((path) => path !== own.path);
    return others.length > MOST_FILES_PER_NAME ? [] : others;
  });
  const found = repository.filesAt(paths).flatMap((file) => {
    const unitsWith = (name) =>
      occurrencesIn(file, name).flatMap((offset) => file.unitAt(offset) ?? []);
    return mostTelling(UNITS_PER_FILE, names2, unitsWith).flatMap(
      (unit) => asOriginal(file, unit, block) ?? [],
    );
  });
  return found.sort((a, b) => b.alignment.likeness - a.alignment.likeness)[0];
}
function namesIn3(block) {
  const names2 = new Set(block.filter(({ kind }) => kind === 'identifier').map(({ text }) => text));
  return [...names2].sort((a, b) => b.length - a.length).slice(0, MOST_NAMES2);
}
function mostTelling(count, names2, placesWith) {
  const weights = /* @__PURE__ */ new Map();
  for (const name of names2) {
    const places = new Set(placesWith(name));
    const weight = 1 / Math.log2(places.size + 1);
    for (const place3 of places) weights.set(place3, (weights.get(place3) ?? 0) + weight);
  }
  const ranked = [...weights].sort(([, a], [, b]) => b - a);
  return ranked.slice(0, count).map(([place3]) => place3);
}
function asOriginal(file, unit, block) {
  const alignment = alignBlocks(unit.tokens, block);
  if (alignment.coverage < LEAST_COVERAGE || alignment.likeness < LEAST_LIKENESS) return void 0;
  const span = spanOfTokens(alignment.rows.flatMap(({ original }) => original));
  return { file, unit, span, alignment };
}
var FEWEST_TOKENS2,
  MOST_NAMES2,
  MOST_FILES_PER_NAME,
  FILES_READ,
  UNITS_PER_FILE,
  LEAST_COVERAGE,
  LEAST_LIKENESS,
  MOST_SEARCHES_PER_FILE,
  searchesOf2;
var init_originals = __esm({
  'src/siblings/originals.ts'() {
    'use strict';
    init_memo();
    init_token();
    init_word_index();
    init_blocks();
    FEWEST_TOKENS2 = 30;
    MOST_NAMES2 = 24;
    MOST_FILES_PER_NAME = 200;
    FILES_READ = 4;
    UNITS_PER_FILE = 2;
    LEAST_COVERAGE = 0.7;
    LEAST_LIKENESS = 0.35;
    MOST_SEARCHES_PER_FILE = 40;
    searchesOf2 = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/rules/repetition/clone-sources.ts
function addedStretches(context, unit) {
  const lines2 = [];
  for (const token of unit.tokens) {
    if (token.indent >= 0 || lines2.length === 0) lines2.push([]);
    lines2.at(-1)?.push(token);
  }
  if (context.adds(unit)) return [lines2];
  const stretches = [[]];
  for (const line of lines2) {
    if (context.adds(line[0])) stretches.at(-1)?.push(line);
    else if (stretches.at(-1)?.length) stretches.push([]);
  }
  return stretches;
}
function originalFiles(view, stretches, size) {
  const files = /* @__PURE__ */ new Set();
  const span = Math.ceil(size * 0.7);
  for (const lines2 of stretches) {
    for (let from = 0; from + span <= lines2.length; from += size - span + 1) {
      const tokens = lines2.slice(from, from + span).flat();
      const names2 = fixedNamesIn(tokens);
      if (names2.length < FEWEST_NAMES) continue;
      const paths = view.repository
        .pathsMentioning(names2)
        .filter((path) => path !== view.file.path);
      const isKnown = [...files].some(({ path }) => paths.includes(path));
      const original = paths.length > 0 && !isKnown && originalOf(view, tokens);
      if (original) files.add(original.file);
      if (files.size === MOST_ORIGINALS) return [...files];
    }
  }
  return [...files];
}
var FEWEST_NAMES, MOST_ORIGINALS;
var init_clone_sources = __esm({
  'src/rules/repetition/clone-sources.ts'() {
    'use strict';
    init_clones();
    init_originals();
    FEWEST_NAMES = 2;
    MOST_ORIGINALS = 2;
  },
});

// src/rules/repetition/repeats.ts
function repeatOf(unit, copies) {
  const [first, ...rest] = copies;
  if (!first) return void 0;
  return { unit, copies: [first, ...rest], start: first.start, end: (rest.at(-1) ?? first).end };
}
function stretchesIn(unit, fewest) {
  if (unit.kind !== 'function') return [];
  return unit
    .nodesOf('block')
    .flatMap(({ statements }) => stretchesOf2(statements, fewest, () => unit));
}
function stretchesOfFunctions(file, units, fewest) {
  const definitions = units.flatMap((unit) =>
    unit.kind === 'macro' ? [] : unit.statements.slice(0, 1),
  );
  const unitOf = (node) => file.unitAt(spanOf(node).start);
  return stretchesOf2(definitions, fewest, unitOf).filter(({ nodes }) =>
    nodes.every((node) => node.kind === 'function'),
  );
}
function stretchesOf2(siblings, fewest, unitOf) {
  const stretches = [];
  for (let from = 0; from + fewest <= siblings.length; from++) {
    const longest = Math.min(LONGEST_PERIOD, (siblings.length - from) / fewest);
    for (let period = 1; period <= longest; period++) {
      let to = from + period;
      while (to < siblings.length && sameShape(siblings[to - period], siblings[to])) to++;
      if (to - from < period * fewest) continue;
      const nodes = siblings.slice(from, to);
      const first = nodes[0];
      const { end } = spanOf(nodes.at(-1) ?? first);
      stretches.push({ unit: unitOf(first), nodes, period, start: spanOf(first).start, end });
      from = to - 1;
      break;
    }
  }
  return stretches;
}
function sameShape(a, b) {
  if (!a || !b || a.kind !== b.kind || a.to - a.from !== b.to - b.from) return false;
  for (let offset = 0; offset < a.to - a.from; offset++) {
    const left = tokenAt(a.tokens, a.from + offset);
    const right = tokenAt(b.tokens, b.from + offset);
    if (left.text !== right.text && !(isLeaf(left) && isLeaf(right))) return false;
  }
  return true;
}
function* readingsOf({ unit, nodes, period }, fewest) {
  if (nodes.length > MOST_COPIES * period) return;
  const longest = Math.min(LONGEST_PERIOD, nodes.length / fewest);
  for (let size = period; size <= longest; size += period) {
    const core = regularCore(nodes, size);
    const hasCore = core.length < nodes.length && core.length * 2 > nodes.length;
    for (const part of hasCore ? [nodes, core] : [nodes]) {
      const spare = part.length % size;
      for (const skipped of spare === 0 ? [0] : [0, spare]) {
        const copies = inGroups(part.slice(skipped), size);
        const repeat = repeatOf(unit, copies);
        if (repeat && copies.length >= fewest) yield repeat;
      }
    }
  }
}
function inGroups(nodes, size) {
  const copies = [];
  for (let from = 0; from + size <= nodes.length; from += size) {
    copies.push(copyOf(nodes.slice(from, from + size)));
  }
  return copies;
}
function regularCore(nodes, size) {
  const changes = nodes.slice(size).map((node, index) => differences(nodes[index], node));
  let best = { from: 0, to: 0 };
  let from = 0;
  changes.forEach((change, index) => {
    if (index - size >= from && String(change) !== String(changes[index - size])) {
      from = index - size + 1;
    }
    if (index + 1 - from > best.to - best.from) best = { from, to: index + 1 };
  });
  const isKin = (outside, inside) =>
    changes[outside]?.every((position) => changes[inside]?.includes(position)) ?? false;
  if (isKin(best.from - 1, best.from - 1 + size) || isKin(best.to, best.to - size)) return [];
  return nodes.slice(best.from, best.to + size);
}
function differences(a, b) {
  const positions = [];
  for (let offset = 0; offset < a.to - a.from; offset++) {
    const { text } = tokenAt(a.tokens, a.from + offset);
    if (text !== tokenAt(b.tokens, b.from + offset).text) positions.push(offset);
  }
  return positions;
}
var LONGEST_PERIOD, MOST_COPIES;
var init_repeats2 = __esm({
  'src/rules/repetition/repeats.ts'() {
    'use strict';
    init_token();
    init_tree();
    init_equality();
    init_copies2();
    LONGEST_PERIOD = 8;
    MOST_COPIES = 256;
  },
});

// src/rules/repetition/pasted-blocks.ts
function* pastedBlocks(context, fewestLines) {
  const { view } = context;
  const { file } = view;
  const shortest = fewestLines * TOKENS_PER_LINE;
  for (const unit of view.units) {
    if (unit.kind !== 'function' || unit.tokens.length < shortest) continue;
    const stretches = view.isChange
      ? addedStretches(context, unit).filter(
          (lines2) => lines2.length >= fewestLines && lines2.flat().length >= shortest,
        )
      : void 0;
    if (stretches?.length === 0) continue;
    const near = [file, ...view.peers.map((peer) => peer.file)];
    const isUntouched = ({ path }) => near.every((each) => each.path !== path);
    const far = () => originalFiles(view, stretches ?? [], fewestLines).filter(isUntouched);
    const block =
      firstBlock(context, unit, near, fewestLines) ?? firstBlock(context, unit, far(), fewestLines);
    if (block) yield block;
  }
}
function firstBlock(context, unit, sources, fewestLines) {
  if (sources.length === 0) return void 0;
  const { view } = context;
  const { file } = view;
  const shortest = fewestLines * TOKENS_PER_LINE;
  const from = firstIndexWhere(file.tokens, (token) => token.start >= unit.start);
  const to = firstIndexWhere(file.tokens, (token) => token.start >= unit.end);
  const isOriginal = (other, otherFrom, here) => {
    if (other === file ? otherFrom < here : other.path < file.path) return true;
    const owner = other === file ? view : view.peers.find((peer) => peer.file === other);
    return !owner?.touches(tokenAt(other.tokens, otherFrom));
  };
  for (const clone of clonesIn(file, { from, to }, sources, shortest, isOriginal)) {
    const block = blockOf(context, unit, clone, from);
    if (block && block.copy.tokens.length >= shortest && codeLinesOf(block.copy) >= fewestLines) {
      return block;
    }
  }
  return void 0;
}
function codeLinesOf({ tokens }) {
  return tokens.filter(({ indent }) => indent >= 0).length;
}
function blockOf(context, unit, clone, first) {
  const { file } = context.view;
  const statements = longestWithin(context, unit, clone.from - first, clone.length);
  if (!statements[0]) return void 0;
  const copy = copyOf(statements);
  const from = clone.otherFrom + (first + statements[0].from - clone.from);
  const tokens = clone.other.tokens.slice(from, from + copy.tokens.length);
  const span = spanOfTokens(tokens);
  const source = clone.other.unitAt(span.start);
  if (source?.kind !== 'function' || !isExtractable(unit, copy)) return void 0;
  if (file.directivesIn(copy).length + clone.other.directivesIn(span).length > 0) return void 0;
  const isStatic = specifiersOf(unit).some(({ text }) => text === 'static');
  if (source !== unit && source.name === unit.name && (clone.other === file || !isStatic)) {
    return void 0;
  }
  if (clone.other === file && file.areExclusive(copy.start, span.start)) return void 0;
  const changes = changesBetween(unit, copy, tokens);
  return changes && { unit, copy, original: { file: clone.other, unit: source, span }, ...changes };
}
function longestWithin(context, unit, from, length) {
  const sizeOf2 = (list) => (list.at(-1)?.to ?? 0) - (list[0]?.from ?? 0);
  let best = [];
  for (const block of unit.nodesOf('block')) {
    if (block.to <= from || block.from >= from + length) continue;
    let current = [];
    const first = firstIndexWhere(block.statements, (statement) => statement.from >= from);
    for (const statement of block.statements.slice(first, first + length)) {
      if (statement.to > from + length) break;
      const isBoundary = statement.kind === 'case' || statement.kind === 'label';
      const endsCase = statement.kind === 'jump' && statement.keyword !== 'return';
      if (isBoundary || endsCase || !context.adds(spanOf(statement))) current = [];
      else current.push(statement);
      if (sizeOf2(current) > sizeOf2(best)) best = current;
    }
  }
  return best;
}
function isExtractable(unit, copy) {
  if (!isPlainCode(copy) || isTestCode(unit, copy)) return false;
  if (escapingJumps(copy.nodes).some(({ keyword }) => keyword !== 'return')) return false;
  if (copy.tokens.some(({ text }) => text === 'va_start')) return false;
  const branches = nodesIn(copy).some((node) => node.kind === 'if' || isLoop(node));
  if (!branches && new Set(callsOf2(copy).map(calleeName)).size < FEWEST_STEPS) return false;
  const inRepeats = stretchesIn(unit, FEWEST_REPEATS)
    .filter((stretch) => overlaps(stretch, copy))
    .reduce(
      (sum, { start, end }) => sum + Math.min(end, copy.end) - Math.max(start, copy.start),
      0,
    );
  return inRepeats * 2 < copy.end - copy.start;
}
function changesBetween(unit, copy, original) {
  const renames = /* @__PURE__ */ new Map();
  const constants = /* @__PURE__ */ new Map();
  for (const [index, token] of copy.tokens.entries()) {
    const { text } = token;
    const there = tokenAt(original, index).text;
    if (variablesOf(unit).has(text) && !isMemberName(copy.tokens, index)) {
      if ((renames.get(text) ?? there) !== there) return void 0;
      renames.set(text, there);
    } else if (text !== there) {
      const place3 = nodeOfToken(copy, token);
      if (!place3 || looksLikeTypeName(text)) return void 0;
      const key = `${text} ${there}`;
      constants.set(key, { places: [...(constants.get(key)?.places ?? []), place3], there });
    }
  }
  const isOneForOne = new Set(renames.values()).size === renames.size;
  if (!isOneForOne || constants.size > MOST_CHANGED_CONSTANTS) return void 0;
  return { renames, constants: [...constants.values()] };
}
var TOKENS_PER_LINE, MOST_CHANGED_CONSTANTS, FEWEST_REPEATS, FEWEST_STEPS;
var init_pasted_blocks = __esm({
  'src/rules/repetition/pasted-blocks.ts'() {
    'use strict';
    init_flow();
    init_keywords();
    init_scope();
    init_span();
    init_token();
    init_tree();
    init_clones();
    init_clone_sources();
    init_copies2();
    init_repeats2();
    init_same_code();
    TOKENS_PER_LINE = 6;
    MOST_CHANGED_CONSTANTS = 2;
    FEWEST_REPEATS = 4;
    FEWEST_STEPS = 4;
  },
});

// src/rules/repetition/template.ts
function columnsOf(copies) {
  const columns = [];
  copies[0]?.tokens.forEach((token, position) => {
    if (copies.every(({ tokens }) => tokenAt(tokens, position).text === token.text)) return;
    const values = copies.map(({ tokens }) => tokenAt(tokens, position).text);
    columns.push({ token, position, values });
  });
  return columns;
}
function areDistinct(values) {
  return new Set(values).size === values.length;
}
function isWhole({ prefix, suffix }) {
  return prefix === '' && suffix === '';
}
function isInString(use) {
  return use.token.kind === 'string' && !isWhole(use);
}
function isPasted2(use) {
  return use.token.kind !== 'string' && !isWhole(use);
}
function coresOf(values) {
  const front = commonPrefix(values).length;
  const rests = values.map((value) => value.slice(front));
  const back = commonSuffix(rests).length;
  return rests.map((rest) => rest.slice(0, rest.length - back));
}
function stemsOf(columns) {
  const byCores = /* @__PURE__ */ new Map();
  for (const column of columns) addTo(byCores, coresOf(column.values).join('\n'), column);
  return [...byCores.values()].flatMap((group) => sharedStem(group) ?? wholeStems(group));
}
function wholeStems(columns) {
  const byValues = /* @__PURE__ */ new Map();
  for (const column of columns) {
    addTo(byValues, column.values.join('\n'), { ...column, prefix: '', suffix: '' });
  }
  return [...byValues.values()].map((uses2) => ({ values: uses2[0]?.values ?? [], uses: uses2 }));
}
function sharedStem(group) {
  const [first] = group;
  if (!first || group.every(({ token }) => token.text === first.token.text)) return void 0;
  const cores = coresOf(first.values);
  const prefixes = group.map(({ values: values2 }) => commonPrefix(values2));
  const suffixes = group.map(({ token }, index) =>
    token.text.slice((prefixes[index] ?? '').length + (cores[0] ?? '').length),
  );
  const before = /\w*$/.exec(commonSuffix(prefixes))?.[0] ?? '';
  const after = /^\w*/.exec(commonPrefix(suffixes))?.[0] ?? '';
  const starts = (length) =>
    group.every(({ values: values2 }, index) =>
      values2.every((value) => startsWord(value, (prefixes[index] ?? '').length - length)),
    );
  const ends = (length) =>
    group.every(({ values: values2 }, index) =>
      values2.every((value) =>
        endsWord(value, value.length - (suffixes[index] ?? '').length + length),
      ),
    );
  const front = longestWhere(before.length, starts);
  const back = longestWhere(after.length, ends);
  if (front < 0 || back < 0) return void 0;
  const values = cores.map(
    (core) => before.slice(before.length - front) + core + after.slice(0, back),
  );
  if (!values.every((value) => /^\w+$/.test(value))) return void 0;
  const uses2 = group.map((column, index) => {
    const prefix = prefixes[index] ?? '';
    const suffix = (suffixes[index] ?? '').slice(back);
    return { ...column, prefix: prefix.slice(0, prefix.length - front), suffix };
  });
  return { values, uses: uses2 };
}
function longestWhere(most, test) {
  let length = most;
  while (length >= 0 && !test(length)) length--;
  return length;
}
function startsWord(text, at) {
  if (at === 0 || /\\[nrt]$/.test(text.slice(0, at))) return true;
  const before = text.charAt(at - 1);
  if (text.charAt(at) === '_') return !/\w/.test(before);
  return before !== '\\' && before !== '%' && WORD_BREAK.test(text.slice(at - 1, at + 1));
}
function endsWord(text, at) {
  if (at === text.length) return true;
  if (text.charAt(at - 1) === '_') return !/\w/.test(text.charAt(at));
  return WORD_BREAK.test(text.slice(at - 1, at + 1));
}
function commonPrefix([first = '', ...rest]) {
  let length = 0;
  while (length < first.length && rest.every((other) => other[length] === first[length])) length++;
  return first.slice(0, length);
}
function commonSuffix([first = '', ...rest]) {
  let length = 1;
  while (length <= first.length && rest.every((other) => other.at(-length) === first.at(-length))) {
    length++;
  }
  return first.slice(first.length - length + 1);
}
function hasOddCopy(columns) {
  const series = wholeStems(columns).map(({ values }) => ({ values, cores: coresOf(values) }));
  return series.some((a, index) =>
    series
      .slice(0, index)
      .some((b) => differOnce(a.values, b.values) || differOnce(a.cores, b.cores)),
  );
}
function differOnce(a, b) {
  return a.filter((value, index) => value !== b[index]).length === 1;
}
var WORD_BREAK;
var init_template = __esm({
  'src/rules/repetition/template.ts'() {
    'use strict';
    init_memo();
    init_token();
    WORD_BREAK = /^(?:[^A-Za-z\d].|.[^A-Za-z\d]|[a-z][A-Z]|[A-Za-z]\d)$/s;
  },
});

// src/rules/repetition/extractions/macro-text.ts
function macroBodyOf(file, copy, slots2) {
  const edits = [
    ...slots2.map((slot) => replace(slot.token, spellSlot(copy, slot))),
    ...file
      .commentsIn(copy)
      .map((comment) => replace(comment, asBlockComment(file.slice(comment)))),
  ];
  const lines2 = linesOf4(file, copy, edits).filter((line) => line !== '');
  const [first, second] = copy.nodes;
  if (first?.kind === 'expression' && !second) {
    const text = lines2.join('\n').replace(/\s*;$/, '');
    return (first.expression.kind === 'call' ? text : `(${text})`).split('\n');
  }
  if (first?.kind === 'case') return lines2.join('\n').replace(/;$/, '').split('\n');
  if (!needsWrapper(copy)) return lines2;
  const style = styleOf(file);
  const wrapper = braced('do', lines2, style, style.blockBraceOnOwnLine);
  return wrapper.with(-1, `} while${style.keywordGap}(0)`);
}
function needsWrapper(copy) {
  const [first, second] = copy.nodes;
  const isExpression = first?.kind === 'expression' && !second;
  return !isExpression && first?.kind !== 'case' && takesSemicolon(copy);
}
function takesSemicolon({ nodes: [first], tokens }) {
  if (first?.kind === 'case') return tokens.at(-1)?.text === ';';
  return first?.parent?.kind === 'block';
}
function spellSlot(copy, slot) {
  const { token, prefix, suffix, parameter } = slot;
  if (isInString(slot)) {
    return [`${prefix}"`, `#${parameter}`, `"${suffix}`].filter((part) => part !== '""').join(' ');
  }
  if (!isWhole(slot)) return [prefix, parameter, suffix].filter(Boolean).join('##');
  const node = nodeOfToken(copy, token);
  return node && node.kind !== 'member' && isOperand(node) ? `(${parameter})` : parameter;
}
function defineText(file, head, body) {
  const oneLine = `#define ${head} ${body.join(' ')}`;
  if (body.length === 1 && oneLine.length <= LONGEST_LINE) return oneLine;
  const lines2 = [`#define ${head}`, ...indented(body, styleOf(file).indent)];
  const continued = lines2.slice(0, -1);
  const column = Math.max(...continued.map(widthOf)) + 1;
  const padded2 = continued.map((line) => `${line}${' '.repeat(column - widthOf(line))}\\`);
  return [...padded2, lines2.at(-1)].join('\n');
}
var LONGEST_LINE;
var init_macro_text = __esm({
  'src/rules/repetition/extractions/macro-text.ts'() {
    'use strict';
    init_layout();
    init_span();
    init_copies2();
    init_house_style();
    init_source_text();
    init_template();
    LONGEST_LINE = 80;
  },
});

// src/rules/repetition/traversals.ts
function repeatedTraversals(context) {
  const { file, units } = context.view;
  const added = /* @__PURE__ */ new Map();
  for (const traversal of units.flatMap(traversalsIn)) {
    if (context.adds(traversal)) addTo(added, traversal.key, traversal);
  }
  return [...added.values()].flatMap((fresh) => {
    const [first] = fresh;
    if (!isIntricate(first) && fresh.length < FEWEST_BODIES) return [];
    const all = unitsThatMayHave(file, first)
      .flatMap(traversalsIn)
      .filter(({ key, start }) => key === first.key && !file.areExclusive(start, first.start));
    const bodies = new Set(all.map(({ body }) => body.map(keyOf).join(' ')));
    const wasRepeated = all.length - fresh.length >= FEWEST_BODIES;
    return bodies.size >= FEWEST_BODIES && !wasRepeated ? [all] : [];
  });
}
function traversalAt(unit, outer) {
  const loops = [outer];
  let body = statementsOf(outer.body);
  if (body.length === 1 && body[0]?.kind === 'for') {
    loops.push(body[0]);
    body = statementsOf(body[0].body);
  }
  const skip = body.length > 1 ? skipConditionOf(body[0]) : void 0;
  if (loops.some(({ condition, step }) => !condition || !step)) return void 0;
  if (!skip && !loops.some(followsLinks)) return void 0;
  if (!skip && loops.length === 1 && isPlainWalk(outer)) return void 0;
  if (skip) body = body.slice(1);
  if (loops.length > 1 && escapingJumps(body).some(({ keyword }) => keyword === 'break')) {
    return void 0;
  }
  const parts = [...loops.flatMap(partsOf4), ...(skip ? [skip] : [])];
  const names2 = descendants(parts).flatMap((node) => {
    if (node.kind === 'declarator') return node.name ?? [];
    const role = node.kind === 'name' ? localAt(unit, node, node.name)?.role : void 0;
    return role && role !== 'global' ? firstToken(node) : [];
  });
  const variables = [...new Set(names2.map(({ text }) => text))];
  if (variables.length === 0 || variables.length > MOST_VARIABLES2) return void 0;
  const keyOfToken = (token) =>
    names2.includes(token) ? `$${variables.indexOf(token.text)}` : token.text;
  const key = parts.map((part) => tokensOf(part).map(keyOfToken).join(' ')).join('\n');
  const { end } = skip ? spanOf(skip) : spanOfTokens(headOf(loops.at(-1) ?? outer));
  return { unit, loops, skip, body, variables, key, start: firstToken(outer).start, end };
}
function partsOf4({ setup, condition, step }) {
  return [setup, condition, step].filter((part) => part !== void 0);
}
function headOf(loop2) {
  return loop2.tokens.slice(loop2.from, loop2.body.from);
}
function followsLinks({ step }) {
  if (step?.kind !== 'assignment' || step.operator !== '=') return false;
  return step.right.kind === 'member' || step.right.kind === 'call';
}
function isPlainWalk({ step }) {
  return step?.kind === 'assignment' && step.right.kind === 'member';
}
function skipConditionOf(statement) {
  if (statement?.kind !== 'if' || statement.otherwise) return void 0;
  const [only, more] = statementsOf(statement.then);
  const skips = !more && only?.kind === 'jump' && only.keyword === 'continue';
  return skips ? statement.condition : void 0;
}
function isIntricate({ key }) {
  return key.split(/\s/).length >= INTRICATE;
}
function unitsThatMayHave(file, { key }) {
  const [word = 'for'] = (key.match(/\b[a-z_]\w*/gi) ?? []).sort((a, b) => b.length - a.length);
  return unitsByWord(file, word);
}
function unitsByWord(file, word) {
  let units = wordCache(file).get(word);
  if (!units) {
    const found = occurrencesIn(file, word).flatMap((start) =>
      overlapping(file.items, { start, end: start + 1 }),
    );
    units = [...new Set(found)];
    wordCache(file).set(word, units);
  }
  return units;
}
function loopMacroFor(view, { unit, loops, skip, variables }) {
  const name = unusedName(view, macroName(['for', 'each', ...elementOf2(unit, loops)]));
  if (!name) return void 0;
  const spelled = (node) => {
    if (!node) return '';
    const operands = descendants([node])
      .filter((each) => each.kind === 'name' && variables.includes(each.name))
      .filter(isOperand)
      .map(firstToken);
    const guarded = (token) =>
      operands.includes(token) ? { ...token, text: `(${token.text})` } : token;
    return spell(tokensOf(node).map(guarded));
  };
  const { indent } = styleOf(view.file);
  const heads = loops.map(
    ({ setup, condition, step }) =>
      `for (${spelled(setup)} ${spelled(condition)}; ${spelled(step)})`,
  );
  if (skip) heads.push(`if (${spelled(skip)}) {} else`);
  const call = `${name}(${variables.join(', ')})`;
  const body = heads.map((head, depth) => indent.repeat(depth) + head);
  return {
    name,
    code: `${defineText(view.file, call, body)}

${call} { /* \u2026 */ }`,
  };
}
function elementOf2(unit, loops) {
  const { setup, step, condition } = loops.at(-1);
  const cursor = step?.kind === 'assignment' ? localAt(unit, step, textOf(step.left)) : void 0;
  const type = cursor?.declaration.specifiers.findLast(({ kind }) => kind === 'identifier');
  const fallback = [setup, condition]
    .flatMap((part) => (part ? tokensOf(part) : []))
    .findLast(({ kind }) => kind === 'identifier');
  const words2 = nameWordsOf((type ?? fallback)?.text ?? '').filter(
    (word) => !/^(.|n?um|nr|nb|count|max|size|len)$/.test(word),
  );
  return words2.length > 0 ? words2.slice(-2) : ['item'];
}
var FEWEST_BODIES, MOST_VARIABLES2, INTRICATE, traversalsIn, wordCache;
var init_traversals = __esm({
  'src/rules/repetition/traversals.ts'() {
    'use strict';
    init_flow();
    init_memo();
    init_scope();
    init_word_index();
    init_span();
    init_token();
    init_tree();
    init_exits();
    init_macro_text();
    init_copies2();
    init_house_style();
    init_names2();
    FEWEST_BODIES = 3;
    MOST_VARIABLES2 = 4;
    INTRICATE = 28;
    traversalsIn = memo((unit) => {
      if (unit.kind !== 'function') return [];
      const inner = /* @__PURE__ */ new Set();
      return unit.nodesOf('for').flatMap((loop2) => {
        const traversal = inner.has(loop2) ? void 0 : traversalAt(unit, loop2);
        for (const each of traversal?.loops ?? []) inner.add(each);
        return traversal ?? [];
      });
    });
    wordCache = memo(() => /* @__PURE__ */ new Map());
  },
});

// src/rules/repetition/duplicate-block.ts
function* blockReports(context, fewestLines) {
  const { view } = context;
  for (const block of pastedBlocks(context, fewestLines)) {
    const sketch = sketchOf(view, block);
    if (!sketch || holdsSlip(context, block.copy)) continue;
    const { unit, copy, original, renames, constants } = block;
    const where =
      original.unit === unit ? 'another part of this function' : quote(original.unit.name);
    const inFile = original.file === view.file ? '' : ` in ${quote(original.file.path)}`;
    const differences2 = [
      ...([...renames].some(([here, there]) => here !== there) ? ['names'] : []),
      ...(constants.length > 0 ? ['constants'] : []),
    ];
    const apart = differences2.length > 0 ? `, but for ${listOf(differences2)}` : '';
    yield {
      span: { start: copy.start, end: copy.end },
      message: `These ${lineCountOf(view.file, copy)} lines repeat ${where}${inFile}${apart}, so a fix to one copy is easily missed in the other. One function could serve both.`,
      welcome: sketch.isSimple && isWorthAComment(view.file, block),
      exhibits: [
        { label: 'The other copy', at: { file: original.file, span: original.span } },
        { label: 'A sketch of the function', code: sketch.code },
      ],
    };
  }
}
function isWorthAComment(file, { copy, original }) {
  return (
    codeLinesOf(copy) >= LINES_WORTH_A_COMMENT2 && original.file === file && isProductCode(file)
  );
}
function* traversalReports(context) {
  const { view } = context;
  for (const group of repeatedTraversals(context)) {
    const last = group.findLast((traversal) => context.adds(traversal));
    if (!last || last.loops.some((loop2) => existingMacroFor(view, last.unit, loop2))) continue;
    const macro = loopMacroFor(view, last);
    if (!macro) continue;
    const others = group.filter((traversal) => traversal !== last).slice(0, 2);
    yield {
      span: { start: last.start, end: last.end },
      message: `This traversal is written out ${group.length} times in the file, around different bodies, and each must change when the structure does. A macro such as ${quote(macro.name)} would say it once. If you use clang-format, add the name to \`ForEachMacros\`.`,
      exhibits: [
        ...others.map((other) => ({
          label: `Also in ${quote(other.unit.name)}`,
          at: { file: view.file, span: other },
        })),
        { label: 'A sketch of the macro', code: macro.code },
      ],
    };
  }
}
var LINES_WORTH_A_COMMENT2, duplicateBlock;
var init_duplicate_block = __esm({
  'src/rules/repetition/duplicate-block.ts'() {
    'use strict';
    init_slips();
    init_wording();
    init_gain();
    init_existing_macros();
    init_function_sketch();
    init_pasted_blocks();
    init_source_text();
    init_traversals();
    LINES_WORTH_A_COMMENT2 = 20;
    duplicateBlock = {
      id: 'duplicate-block',
      family: 'repetition',
      summary: 'A block pasted from elsewhere, or one traversal written out around several bodies',
      level: 'note',
      options: {
        'min-lines': {
          type: 'count',
          minimum: 6,
          default: 10,
          description: 'The fewest lines of code in a pasted block that is reported',
        },
      },
      *check(context, options) {
        yield* blockReports(context, options['min-lines']);
        yield* traversalReports(context);
      },
    };
  },
});

// src/rules/repetition/extractions/extraction.ts
function countedCopies({ copies }) {
  const [first, second] = copies[0].nodes;
  let noun = second || first?.kind !== 'expression' ? 'blocks' : 'statements';
  if (first?.kind === 'case') noun = 'cases';
  if (first?.kind === 'function') noun = second ? 'sets of functions' : 'functions';
  return `${copies.length} ${noun}`;
}
var CAVEAT;
var init_extraction = __esm({
  'src/rules/repetition/extractions/extraction.ts'() {
    'use strict';
    CAVEAT = 'It restructures the code, but is not meant to change what it does.';
  },
});

// src/rules/repetition/extractions/loop.ts
function firstIndexOf(columns) {
  const [start = '', ...rest] = columns[0]?.values ?? [];
  const first = Number(start);
  if (!/^\d{1,4}$/.test(start) || (first > 1 && rest.length < CONVINCING_STEPS)) return void 0;
  const counts2 = ({ values }) => values.every((value, index) => value === `${first + index}`);
  return columns.every(counts2) ? first : void 0;
}
function isOffset({ repeat, columns }) {
  return columns.some(({ token }) => {
    const parent = nodeOfToken(repeat.copies[0], token)?.parent;
    return parent?.kind === 'binary' && parent.operator === '+';
  });
}
function counterFor(candidate, builds) {
  const { context, repeat, columns } = candidate;
  const { view } = context;
  const places = builds.flatMap((site) =>
    columns
      .flatMap(({ token }) => site.copies.slice(0, 1).flatMap((copy) => placesOf2(copy, token)))
      .map((place3) => ({ site, place: place3 })),
  );
  const type = numberTypeFor(places, 'int');
  const isFree = (name2) =>
    !builds.some(({ unit }) => unit.tokens.some(({ text }) => text === name2)) &&
    !view.file.directivesIn(repeat.unit).some((each) => hasWord2(view.file.slice(each), name2)) &&
    !view.macros.isDefined(name2) &&
    !view.globalNamed(name2);
  const name = type && COUNTERS.find(isFree);
  return name ? { type, name } : void 0;
}
function hasWord2(text, word) {
  return !occurrences(text, word).next().done;
}
function isOneSimpleStatement({ copies }) {
  return copies.every(({ nodes }) => nodes.length === 1);
}
function declare2(file, repeat, { type, name }) {
  const block = ancestorsOf(repeat.copies[0].nodes[0]).find(
    (outer) => outer.kind === 'block' && outer.parent?.kind !== 'switch',
  );
  const code = block?.statements.findIndex(({ kind }) => kind !== 'declaration') ?? -1;
  const next = block?.statements[code];
  if (!block || !next) return void 0;
  const previous = block.statements[code - 1];
  const offset = endOfLine(file, (previous ? spanOf(previous) : firstToken(block)).end);
  const { start } = spanOf(next);
  const isInComment = file.commentsIn({ start: offset, end: offset + 1 }).length > 0;
  if (offset > start || isInComment) return void 0;
  if (file.branchAt(offset) !== file.branchAt(repeat.start)) return void 0;
  return [
    insert(
      offset,
      `
${file.indentationAt(start)}${type} ${name};${previous ? '' : '\n'}`,
    ),
  ];
}
var NEARBY_LINES, CONVINCING_STEPS, COUNTERS, loop;
var init_loop = __esm({
  'src/rules/repetition/extractions/loop.ts'() {
    'use strict';
    init_dialect();
    init_span();
    init_tree();
    init_word_index();
    init_copies2();
    init_gain();
    init_house_style();
    init_builds();
    init_constants2();
    init_moving();
    init_same_code();
    init_source_text();
    init_extraction();
    NEARBY_LINES = 10;
    CONVINCING_STEPS = 5;
    COUNTERS = ['i', 'j', 'k', 'n', 'idx'];
    loop = (candidate) => {
      const { context, repeat, columns } = candidate;
      const { view } = context;
      const { file } = view;
      const first = firstIndexOf(columns);
      if (first === void 0 || hasCommentsBetween(file, repeat) || isOffset(candidate)) {
        return void 0;
      }
      const builds = buildsOf(candidate);
      const counter = builds?.every(canBeMerged) && counterFor(candidate, builds);
      if (!builds || !counter) return void 0;
      const { type, name } = counter;
      const uses2 = columns.map(({ token }) => replace(token, name));
      const body = linesOf4(file, repeat.copies[0], uses2);
      const unrolls = repeat.copies.every(({ tokens }, index) =>
        isSameCode(view, repeat.start, tokens, {
          text: body.join('\n'),
          values: /* @__PURE__ */ new Map([[name, `${first + index}`]]),
        }),
      );
      if (!unrolls) return void 0;
      const style = styleOf(file);
      const { loopDeclarations } = dialectOf(file);
      const last = first + repeat.copies.length - 1;
      const setup = `${loopDeclarations ? `${type} ` : ''}${name} = ${first}`;
      const head = `for${style.keywordGap}(${setup}; ${name} < ${last + 1}; ${name}++)`;
      const isOneStatement = body.length === 1 && builds.every(isOneSimpleStatement);
      const lines2 =
        isOneStatement && !style.alwaysBraces
          ? [head, ...indented(body, style.indent)]
          : braced(head, body, style, style.blockBraceOnOwnLine);
      const text = indented(lines2, file.indentationAt(repeat.start)).join('\n').trim();
      const declaration = loopDeclarations ? [] : declare2(file, repeat, counter);
      const edits = declaration && [...declaration, replace(repeat, text)];
      if (!edits || !isClearlyShorter(file, edits)) return void 0;
      const between = { start: (edits[0] ?? repeat).start, end: repeat.start };
      return {
        message: `These ${countedCopies(repeat)} differ only in an index that counts from ${first} to ${last}, so any change has to be made in each. A loop says it once.`,
        edits,
        scattered: lineCountOf(file, between) > NEARBY_LINES || !context.adds(between),
      };
    };
  },
});

// src/rules/repetition/extractions/macro-fit.ts
function readsWellAsMacro({ copies: [copy] }) {
  const [first, second, third] = copy.nodes;
  if (first?.kind === 'function') return copy.nodes.every(isAccessor);
  if (nodesIn(copy).some(({ kind }) => kind === 'declaration')) return false;
  if (first?.kind !== 'case') {
    const hasCase = copy.nodes.some(({ kind }) => kind === 'case');
    return !hasCase && !isPlainAssignment(copy) && escapingJumps(copy.nodes).length === 0;
  }
  const returnsText = second?.kind === 'jump' && second.value?.kind === 'literal' && !third;
  return returnsText || escapingJumps(copy.nodes).every(({ keyword }) => keyword === 'break');
}
function isAccessor(node) {
  return node.kind === 'function' && node.body.statements.length <= LONGEST_ACCESSOR;
}
function isPlainAssignment(copy) {
  const assigns = (node) => node.kind === 'expression' && node.expression.kind === 'assignment';
  return copy.nodes.every(assigns) && callsOf2(copy).length === 0;
}
function hidesPublicFunction(view, { unit, copies }, stem) {
  const isPrivate3 = (name) =>
    !view.file.isHeader && view.declarationsOf(name).some((each) => hasSpecifier(each, 'static'));
  const [copy] = copies;
  return stem.uses.filter(isPasted2).some(({ token, values }) => {
    const defines = copy.nodes.some((node2) => node2.kind === 'function' && node2.name === token);
    const node = nodeOfToken(copy, token);
    const names2 = (name) => {
      const variable = node?.kind === 'name' && variableAt({ view, unit }, node, name);
      return variable ? isFunction(variable) : node?.kind === 'name' && isCallee(node);
    };
    return (
      copy.tokens.includes(token) &&
      values.some((name) => (defines || names2(name)) && !isPrivate3(name))
    );
  });
}
function isSoundAsMacro(candidate) {
  const { context, repeat } = candidate;
  const { file } = context.view;
  const [copy] = repeat.copies;
  const first = copy.nodes[0];
  if (first.kind === 'function') return true;
  if (ancestorsOf(first).some(({ kind }) => kind === 'call')) return false;
  const start = first.tokens[first.from - 1]?.end ?? repeat.start;
  const comments = first.kind === 'case' ? file.commentsIn({ start, end: repeat.end }) : [];
  if (comments.some((comment) => FALLS_THROUGH.test(file.slice(comment)))) return false;
  const builds = buildsOf(candidate);
  return builds !== void 0 && (!needsWrapper(copy) || builds.every(canBeWrapped));
}
function macroWordsOf(copy, { uses: uses2 }) {
  const [first, second] = copy.nodes;
  const own = uses2.filter(({ token }) => copy.tokens.includes(token));
  if (first?.kind === 'function') {
    const use = own.find(({ token }) => token === first.name);
    const parts = use && !second ? nameWordsOf(`${use.prefix}_${use.suffix}`).slice(-2) : [];
    if (parts.at(-1) === 'get' || parts.at(-1) === 'set') return ['define', `${parts.at(-1)}ter`];
    return ['define', ...parts, second ? 'functions' : 'function'];
  }
  const opening = first?.kind === 'case' ? ['case'] : [];
  if (second?.kind === 'jump' && second.keyword === 'return') return [...opening, 'return', 'name'];
  const places = own.flatMap(({ token }) => nodeOfToken(copy, token) ?? []);
  const names2 = own.find(({ token }) => token.kind === 'identifier')?.values ?? [];
  const varying = nameWordsOf(names2[0] ?? '').filter(
    (word) => !nameWordsOf(names2[1] ?? '').includes(word),
  );
  const action = actionOf(copy, places).filter((word) => !varying.includes(word));
  const verb = action.length > 0 ? action : ['set'];
  return [...opening, ...verb, ...(verb.length > 1 ? [] : [subjectOf2(places, names2) ?? 'name'])];
}
var LONGEST_ACCESSOR, FALLS_THROUGH;
var init_macro_fit = __esm({
  'src/rules/repetition/extractions/macro-fit.ts'() {
    'use strict';
    init_flow();
    init_scope();
    init_tree();
    init_access();
    init_bindings();
    init_copies2();
    init_names2();
    init_builds();
    init_moving();
    init_template();
    init_macro_text();
    LONGEST_ACCESSOR = 4;
    FALLS_THROUGH = /fall(s|-| )* ?thr/i;
  },
});

// src/rules/repetition/extractions/local-macro.ts
function localMacro(candidate, naming) {
  const { context, repeat } = candidate;
  const { view } = context;
  const { file } = view;
  const [copy] = repeat.copies;
  if (!readsWellAsMacro(repeat) || isMacroCall2(copy)) return void 0;
  const valueNode = naming.value?.uses.map(({ token }) => nodeOfToken(copy, token))[0];
  if (naming.value && (!valueNode || isCallee(valueNode))) return void 0;
  const parameters = parametersOf2(repeat, naming);
  const callLength = 2 * parameters.length + 3;
  if (parameters.length > MOST_PARAMETERS2 || callLength >= copy.tokens.length) return void 0;
  const body = macroBodyOf(
    file,
    copy,
    parameters.flatMap(({ slots: slots2 }) => slots2),
  );
  if (body.length > LONGEST_BODY2) return void 0;
  if (hidesPublicFunction(view, repeat, naming.stem)) return void 0;
  const words2 = macroWordsOf(copy, naming.stem);
  const caller = nameWordsOf(repeat.unit.name).slice(0, 1);
  const name = unusedName(view, macroName(words2), macroName([...caller, ...words2]));
  if (!name) return void 0;
  const definition = defineText(file, `${name}(${parameters.map((p) => p.name).join(', ')})`, body);
  const ending = takesSemicolon(copy) ? ';' : '';
  const calls = repeat.copies.map(
    (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')})${ending}`,
  );
  const isLong = (calls[0] ?? '').length > spell(copy.tokens).length * LONGEST_CALL;
  if (isLong && copy.nodes[0]?.kind !== 'case') return void 0;
  const defines = definesIn(definition);
  const expandsToCopies = repeat.copies.every(({ tokens, start }, index) =>
    isSameCode(view, start, tokens, { text: calls[index] ?? '', defines }),
  );
  if (!expandsToCopies || !isSoundAsMacro(candidate)) return void 0;
  const isTopLevel = copy.nodes[0]?.kind === 'function';
  const gap = isTopLevel ? '\n\n' : '\n';
  const edits = [
    insert((isTopLevel ? startWithComments : startOfLine)(file, repeat.start), definition + gap),
    ...replaceCopies(file, repeat, calls),
    insert(endOfLine(file, repeat.end), `${gap}#undef ${name}`),
  ];
  return { name, edits, pastes: naming.stem.uses.some(isPasted2) };
}
function isMacroCall2({ nodes, tokens: [name, open] }) {
  return nodes.length === 1 && open?.text === '(' && isUpperCase(name?.text ?? '');
}
function parametersOf2({ unit, copies }, { stem, value }) {
  const [copy] = copies;
  const stems = value ? [stem, value] : [stem];
  const varying = new Set(stems.flatMap(({ uses: uses2 }) => uses2.map((use) => use.token)));
  const parameters = [];
  for (const [{ name: local }, uses2] of outerLocalsOf(unit, copy)) {
    const tokens = uses2.map(firstToken).filter((token) => !varying.has(token));
    if (tokens.length === 0) continue;
    const others = copy.tokens.filter((token) => !tokens.includes(token));
    const name = nameApartFrom(others, local, `${local}_`);
    const slots2 = tokens.map((token) => ({ token, prefix: '', suffix: '', parameter: name }));
    parameters.push({ name, values: copies.map(() => local), slots: slots2 });
  }
  for (const { values, uses: uses2 } of stems) {
    const affixes = uses2.flatMap(({ prefix, suffix }) => [{ text: prefix }, { text: suffix }]);
    const wanted = uses2 === stem.uses ? nounOf(copy, stem) : 'value';
    const name = nameApartFrom([...copy.tokens, ...affixes], wanted, 'id');
    parameters.push({ name, values, slots: uses2.map((use) => ({ ...use, parameter: name })) });
  }
  return parameters;
}
function nounOf(copy, { uses: uses2 }) {
  return uses2.some((use) => nodeOfToken(copy, use.token)?.kind === 'member') ? 'field' : 'name';
}
var MOST_PARAMETERS2, LONGEST_BODY2, LONGEST_CALL, namingOf;
var init_local_macro = __esm({
  'src/rules/repetition/extractions/local-macro.ts'() {
    'use strict';
    init_keywords();
    init_memo();
    init_span();
    init_token();
    init_tree();
    init_access();
    init_copies2();
    init_names2();
    init_same_code();
    init_source_text();
    init_template();
    init_macro_fit();
    init_macro_text();
    MOST_PARAMETERS2 = 3;
    LONGEST_BODY2 = 12;
    LONGEST_CALL = 0.8;
    namingOf = memo((columns) => {
      if (columns.length < 2) return void 0;
      const stems = stemsOf(columns);
      const stem = stems.find(({ uses: uses2 }) => !uses2.every(isWhole));
      const [value, another] = stems.filter((each) => each !== stem);
      if (!stem || another || !areDistinct(stem.values)) return void 0;
      const isPlainValue =
        !value || (value.uses.length === 1 && value.uses[0]?.token.kind !== 'string');
      return isPlainValue ? { stem, value } : void 0;
    });
  },
});

// src/rules/repetition/extractions/pasting-macro.ts
function paysForPasting({ copies: [{ nodes, tokens }] }, uses2) {
  if (nodes[0]?.kind === 'case') return false;
  if (uses2.length > 2 || nodes[0]?.kind === 'function') return true;
  const passesBoth = tokens[1]?.text === '(' && uses2.every(({ position }) => position > 1);
  const buildsBoth = uses2.every((use) => isPasted2(use) && !isUpperCase(use.token.text));
  return (passesBoth || buildsBoth) && nodes.length === 1 && nodes[0]?.kind === 'expression';
}
var MOST_EXAMPLES, pastingMacro;
var init_pasting_macro = __esm({
  'src/rules/repetition/extractions/pasting-macro.ts'() {
    'use strict';
    init_keywords();
    init_wording();
    init_template();
    init_extraction();
    init_local_macro();
    MOST_EXAMPLES = 3;
    pastingMacro = (candidate) => {
      const naming = namingOf(candidate.columns);
      if (!naming || naming.value) return void 0;
      const { uses: uses2, values } = naming.stem;
      if (!uses2.some(isPasted2) || uses2.some(isInString)) return void 0;
      if (uses2.some(({ token }) => token.kind !== 'identifier')) return void 0;
      if (!paysForPasting(candidate.repeat, uses2)) return void 0;
      const macro = localMacro(candidate, naming);
      const examples = [...new Set(uses2.map(({ token }) => quote(token.text)))];
      return (
        macro && {
          message: `Each of these ${countedCopies(candidate.repeat)} types one word several times, such as the ${quote(values[0] ?? '')} of ${listOf(examples.slice(0, MOST_EXAMPLES))}, and a paste can leave one behind. ${quote(macro.name)} takes the word once.`,
          edits: macro.edits,
          pastes: true,
        }
      );
    };
  },
});

// src/semantics/conditions.ts
function testOf2(written) {
  let denied = false;
  let subject = withoutParentheses(written);
  for (;;) {
    if (subject.kind === 'prefix' && subject.operator === '!') {
      denied = !denied;
      subject = withoutParentheses(subject.operand);
    } else if (subject.kind === 'binary' && /^[!=]=$/.test(subject.operator)) {
      const [left, right] = [withoutParentheses(subject.left), withoutParentheses(subject.right)];
      if (!isZero2(left) && !isZero2(right)) {
        return {
          written,
          subject: left,
          equals: right,
          denied: denied !== (subject.operator === '!='),
        };
      }
      denied = denied !== (subject.operator === '==');
      subject = isZero2(right) ? left : right;
    } else {
      return { written, subject, denied };
    }
  }
}
function isZero2(expression) {
  return expression.to - expression.from === 1 && /^(0|NULL)$/.test(firstToken(expression).text);
}
var init_conditions2 = __esm({
  'src/semantics/conditions.ts'() {
    'use strict';
    init_tree();
    init_equality();
  },
});

// src/rules/repetition/extractions/inputs.ts
function inputsOf({ unit, copies }, columns) {
  const [first] = copies;
  const varying = /* @__PURE__ */ new Map();
  for (const { position } of columns) {
    const values = copies.map((copy) => {
      const token = copy.tokens[position];
      return token && nodeOfToken(copy, token);
    });
    if (!values.every((value) => value !== void 0) || values.some(isCallee)) return void 0;
    const key = values.map(keyOf).join('\n');
    varying.set(key, { values, places: [...(varying.get(key)?.places ?? []), values[0]] });
  }
  const places = [...varying.values()].flatMap((input) => input.places);
  const isInPlace = (node) => ancestorsOf(node).some((n) => places.includes(n));
  if (places.some(isInPlace)) return void 0;
  const locals = outerLocalsOf(unit, first);
  if ([...locals.keys()].some(({ role }) => role === 'enumerator')) return void 0;
  const shared = [...locals.values()].flatMap((names2) => {
    const free = names2.filter((name2) => !places.includes(name2) && !isInPlace(name2));
    const [name] = free;
    return name ? [{ places: free, values: copies.map(() => name) }] : [];
  });
  const hasScratch = shared.some((input) => input.places.some((use) => accessOf(use) === 'write'));
  return hasScratch ? void 0 : [...shared, ...varying.values()];
}
var init_inputs = __esm({
  'src/rules/repetition/extractions/inputs.ts'() {
    'use strict';
    init_tree();
    init_access();
    init_copies2();
  },
});

// src/rules/repetition/extractions/static-function.ts
function isOneStep({ context, repeat, columns }) {
  const [copy] = repeat.copies;
  if (lineCountOf(context.view.file, copy) < 2 || escapingJumps(copy.nodes).length > 0)
    return false;
  if (copy.nodes.some(({ kind }) => /^(declaration|case|function)$/.test(kind))) return false;
  if (copy.nodes.some(({ kind }) => kind !== 'expression')) return true;
  return copy.nodes.length > 1 && isCohesive(copy, wholeStems(columns));
}
function canDefineAbove(file, { unit, start }) {
  const specifiers = specifiersOf(unit).map(({ text }) => text);
  if (specifiers.some((text) => text.startsWith('__') && !INLINE.test(text))) return false;
  if (specifiers.some((text) => INLINE.test(text)) && !specifiers.includes('static')) return false;
  return (
    file.branchAt(unit.start) === file.branchAt(start) &&
    file.directivesIn({ start: unit.start, end: start }).every((each) => each.isConditional) &&
    file.columnOf(unit.start) === file.indentationAt(unit.start).length + 1 &&
    followsNothingOpen(file, unit.start)
  );
}
function inlinesToCopies(view, { copies, start }, body, parameters) {
  return copies.every(({ tokens }, index) => {
    const values = new Map(
      parameters.map(({ name, values: values2 }) => [name, values2[index] ?? '']),
    );
    return isSameCode(view, start, tokens, { text: body.join('\n'), values });
  });
}
function keepsNames(view, { unit, start }, builds, definition, parameters) {
  const names2 = parameters.map(({ name }) => name);
  const tokens = inEachBuild(view, start, (expanded) => expanded(lex(definition)))?.flat();
  if (!tokens || builds.some((build2) => needsLocalName(build2, tokens, names2))) return false;
  if (tokens.some(({ text }) => text === unit.name)) return false;
  const isDeclaredAbove = (tag) =>
    view.files.some((file) =>
      occurrencesIn(file, tag).some((offset) => file !== view.file || offset < unit.start),
    );
  const list = lex(parameters.map(({ declaration }) => declaration).join(', '));
  return list.every(({ text }, index) => !isTag(list, index) || isDeclaredAbove(text));
}
function nameFor3(view, { unit, copies }, inputs) {
  const varying = inputs.filter(({ values }) => values[0] !== values[1]);
  const places = varying.flatMap((input) => input.places);
  const subjects = varying.map((input) => subjectOf2(input.places, input.values.map(textOf)));
  const action = idiomOf(copies[0]) ?? actionOf(copies[0], places);
  const verb = action.length > 0 ? action : ['update'];
  const parts = verb.length > 1 ? verb : [...verb, subjects.find(Boolean) ?? 'value'];
  const caller = nameWordsOf(unit.name).slice(-1);
  return unusedName(view, functionName(view, parts), functionName(view, [...caller, ...parts]));
}
function idiomOf({ nodes: [guard, another] }) {
  if (guard?.kind !== 'if' || guard.otherwise || another) return void 0;
  const stores = statementsOf(guard.then).flatMap((statement) => storeOf(statement) ?? []);
  const { subject, denied, equals } = testOf2(guard.condition);
  if (subject.kind === 'binary' && /^[<>]=?$/.test(subject.operator)) {
    const clamps = stores.some(
      ({ left, right }) =>
        areSameExpression(left, subject.left) && areSameExpression(right, subject.right),
    );
    return clamps ? ['clamp'] : void 0;
  }
  const fills = denied && !equals && stores.some(({ left }) => areSameExpression(left, subject));
  return fills ? ['set', 'default'] : void 0;
}
var MOST_PARAMETERS3, INLINE, staticFunction;
var init_static_function = __esm({
  'src/rules/repetition/extractions/static-function.ts'() {
    'use strict';
    init_flow();
    init_lexer();
    init_span();
    init_word_index();
    init_tree();
    init_access();
    init_conditions2();
    init_exits();
    init_equality();
    init_wording();
    init_copies2();
    init_gain();
    init_house_style();
    init_names2();
    init_builds();
    init_moving();
    init_same_code();
    init_source_text();
    init_template();
    init_extraction();
    init_inputs();
    init_parameters2();
    MOST_PARAMETERS3 = 4;
    INLINE = /^_*inline_*$/;
    staticFunction = (candidate) => {
      const { context, repeat, columns } = candidate;
      const { view } = context;
      const { file } = view;
      const { unit, copies } = repeat;
      const [copy] = copies;
      if (!isOneStep(candidate) || !canDefineAbove(file, repeat)) return void 0;
      const inputs = inputsOf(repeat, columns);
      if (!inputs || inputs.length > MOST_PARAMETERS3) return void 0;
      const builds = buildsOf(candidate);
      const parameters = builds?.every(canBeCalled) && parametersOf(view, repeat, inputs, builds);
      const name = parameters && nameFor3(view, repeat, inputs);
      if (!builds || !parameters || !name) return void 0;
      const style = styleOf(file);
      const inline = specifiersOf(unit).find(({ text }) => INLINE.test(text));
      const specifiers = inline ? `static ${inline.text} void` : 'static void';
      const head = `${specifiers} ${name}(${parameters.map((each) => each.declaration).join(', ')})`;
      const uses2 = parameters.flatMap(({ edits: edits2 }) => edits2);
      const body = linesOf4(file, copy, uses2);
      const definition = braced(head, body, style, style.functionBraceOnOwnLine).join('\n');
      const calls = copies.map(
        (_, index) => `${name}(${parameters.map(({ values }) => values[index]).join(', ')});`,
      );
      const edits = [
        insert(
          startWithComments(file, unit.start),
          `${definition}

`,
        ),
        ...replaceCopies(file, repeat, calls),
      ];
      if (!isClearlyShorter(file, edits) || !inlinesToCopies(view, repeat, body, parameters)) {
        return void 0;
      }
      if (!keepsNames(view, repeat, builds, definition, parameters)) return void 0;
      return {
        message: `These ${countedCopies(repeat)} do the same thing to different values, so any change has to be made in each. With a function, ${quote(name)}, each is one line.`,
        edits,
        scattered: true,
      };
    };
  },
});

// src/rules/repetition/extractions/stringifying-macro.ts
var stringifyingMacro;
var init_stringifying_macro = __esm({
  'src/rules/repetition/extractions/stringifying-macro.ts'() {
    'use strict';
    init_wording();
    init_template();
    init_extraction();
    init_local_macro();
    stringifyingMacro = (candidate) => {
      const naming = namingOf(candidate.columns);
      const { uses: uses2 = [], values = [] } = naming?.stem ?? {};
      const inString = uses2.find(isInString);
      const inCode = uses2.find(({ token }) => token.kind === 'identifier');
      if (!naming || !inString || !inCode || values.some((value) => /^\d/.test(value)))
        return void 0;
      const isWide = uses2.filter(isInString).some(({ token }) => !token.text.startsWith('"'));
      const macro = isWide ? void 0 : localMacro(candidate, naming);
      return (
        macro && {
          message: `Each of these ${countedCopies(candidate.repeat)} types a name again inside a string, as with ${quote(inCode.token.text)} and ${quote(inString.token.text)}, so the two can drift apart. ${quote(macro.name)} takes the name once.`,
          edits: macro.edits,
          pastes: macro.pastes,
        }
      );
    };
  },
});

// src/rules/repetition/list-rows.ts
function rowsOf(file, nodes) {
  const [first] = nodes;
  const last = nodes.at(-1);
  if (!first || !last || nodes.some((node) => file.commentsIn(spanOf(node)).length > 0)) {
    return void 0;
  }
  const isOnLineOf = (offset, comment) => file.lineOf(comment.start) === file.lineOf(offset);
  const comments = nodes.map((node) => {
    const { start: start2, end: end2 } = spanOf(node);
    const previous = tokenAt(node.tokens, node.from - 1);
    const next = tokenAt(node.tokens, node.to + Number(isFollowedByComma(node)));
    const before = file.commentsIn({ start: previous.end, end: start2 });
    const behind = file.commentsIn({ start: end2, end: next.start });
    return {
      above: before.filter((comment) => !isOnLineOf(previous.end, comment)),
      after: behind.filter((comment) => isOnLineOf(end2, comment)),
    };
  });
  const hasLastComma = isFollowedByComma(last);
  const start = (comments[0]?.above[0] ?? spanOf(first)).start;
  const lastToken2 = tokenAt(last.tokens, last.to - Number(!hasLastComma));
  const end = Math.max(lastToken2.end, comments.at(-1)?.after.at(-1)?.end ?? 0);
  const kept = comments.flatMap(({ above, after }) => [...above, ...after]);
  const losesComment = file.commentsIn({ start, end }).length > kept.length;
  return losesComment ? void 0 : { start, end, comments, hasLastComma };
}
function isFollowedByComma({ tokens, to }) {
  return tokenAt(tokens, to).text === ',';
}
function valuesOf2(enumerators) {
  const [first, ...rest] = enumerators.map(({ initializer }) => initializer);
  if (!rest.some(Boolean) && (!first || keyOf(first) === '0')) return [];
  const values = [];
  let next = 0n;
  for (const { initializer } of enumerators) {
    if (initializer) {
      const isNumber3 = /^(- )?(\d{1,9}|0x[\da-f]{1,7})$/i.test(keyOf(initializer));
      next = isNumber3 ? valueOf(initializer) : void 0;
    }
    const value = initializer ? textOf(initializer) : next?.toString();
    if (value === void 0) return void 0;
    values.push(value);
    if (next !== void 0) next++;
  }
  return values;
}
var init_list_rows = __esm({
  'src/rules/repetition/list-rows.ts'() {
    'use strict';
    init_integers();
    init_token();
    init_tree();
  },
});

// src/rules/repetition/listings.ts
function listingsIn(context, fewest, statements) {
  const { file, units } = context.view;
  const isEnum2 = (unit) =>
    unit.kind === 'declaration' && /\benum\b[^;]*\{/.test(file.slice(unit)) && context.adds(unit);
  const enums = units
    .filter(isEnum2)
    .map((unit) => readingsOf2(file, unit, enumeratorsOf(unit).map(nameOf), fewest))
    .filter((readings) => readings.length > 0);
  const firstEnd = enums[0]?.[0]?.end;
  if (firstEnd === void 0) return [];
  const tables = units
    .filter((unit) => unit.kind === 'declaration' && unit.start > firstEnd && context.adds(unit))
    .flatMap((unit) => tablesIn(context, unit, fewest));
  const bare2 = statements.filter(({ repeat }) => !hasComments(file, repeat));
  const byNames = /* @__PURE__ */ new Map();
  for (const candidate of [...tables, ...bare2].sort((a, b) => a.repeat.start - b.repeat.start)) {
    const keys = candidate.columns.map(({ values }) => keyOf3(values));
    if (new Set(keys).size === 1) addTo(byNames, keys[0] ?? '', candidate);
  }
  return enums.flatMap((readings) => {
    const listings = readings.map((enumerators) => {
      const key = keyOf3(enumerators.copies.map(({ tokens }) => tokens[0]?.text ?? ''));
      const alike = byNames.get(key) ?? [];
      const next = firstIndexWhere(alike, ({ repeat }) => repeat.start > enumerators.end);
      const followers = alike
        .slice(next, next + MOST_FOLLOWERS)
        .filter(
          (each) => sees2(file, each.repeat, enumerators) && namesSameThings(each, enumerators),
        );
      return { enumerators, followers };
    });
    return listings.find(({ followers }) => followers.length > 0) ?? [];
  });
}
function isList2({ copies }) {
  return copies[0].nodes[0]?.parent?.kind !== 'block';
}
function enumeratorsOf({ statements: [declaration] }) {
  const enumerators = declaration?.kind === 'declaration' ? declaration.enumerators : [];
  const isPlain2 = ({ tokens, from, to, name }) =>
    name === tokens[from] && (to === from + 1 || tokenAt(tokens, from + 1).text === '=');
  return enumerators.every(isPlain2) ? enumerators : [];
}
function nameOf(enumerator) {
  const tokens = [firstToken(enumerator)];
  return { nodes: [enumerator], tokens, ...spanOfTokens(tokens) };
}
function tablesIn(context, unit, fewest) {
  const [declaration] = unit.statements;
  const list = declaration?.kind === 'declaration' && declaration.declarators[0]?.initializer;
  if (!list || list.kind !== 'list' || list.items.length > MOST_COPIES) return [];
  const rows2 = list.items.map((item) => copyOf([item]));
  return readingsOf2(context.view.file, unit, rows2, fewest).flatMap((repeat) => {
    const [first] = repeat.copies;
    if (!repeat.copies.every(({ nodes }) => sameShape(nodes[0], first.nodes[0]))) return [];
    const columns = columnsOf(repeat.copies);
    const hasTranslation = columns.some(({ token }) => isTranslated(first, token));
    return hasTranslation ? [] : { context, repeat, columns };
  });
}
function readingsOf2(file, unit, rows2, fewest) {
  if (rows2.length > MOST_COPIES || !hasOwnLines(file, unit)) return [];
  return [rows2, rows2.slice(0, -1)].flatMap((part) => {
    const repeat = part.length >= fewest && repeatOf(unit, part);
    if (!repeat || !isPlainCode(repeat.copies[0])) return [];
    const lines2 = { start: unit.start, end: endOfLine(file, repeat.end) };
    return file.directivesIn(lines2).length === 0 ? repeat : [];
  });
}
function hasComments(file, { start, end }) {
  return file.commentsIn({ start, end: endOfLine(file, end) }).length > 0;
}
function keyOf3(names2) {
  return coresOf(names2.map((name) => name.toLowerCase())).join('\n');
}
function namesSameThings({ columns }, enumerators) {
  const name = enumerators.copies[0].tokens[0]?.text.toLowerCase() ?? '';
  return columns.some(({ token }) => {
    const text = token.text.toLowerCase().replaceAll('"', '');
    return token.kind === 'string' ? name.includes(text) || text.includes(name) : text === name;
  });
}
function sees2(file, repeat, enumerators) {
  const branch = file.branchAt(enumerators.start);
  return !branch || enclosingBranches(file.branchAt(repeat.start)).includes(branch);
}
var MOST_FOLLOWERS;
var init_listings = __esm({
  'src/rules/repetition/listings.ts'() {
    'use strict';
    init_directives();
    init_memo();
    init_span();
    init_token();
    init_tree();
    init_copies2();
    init_repeats2();
    init_source_text();
    init_template();
    MOST_FOLLOWERS = 4;
  },
});

// src/rules/repetition/extractions/x-macro-use.ts
function useOfList(view, repeat, list) {
  const { file } = view;
  const name = unusedName(view, macroName([...list.subject, ...roleOf3(repeat, list)]));
  const replaced = isList2(repeat)
    ? rowsToReplace(file, repeat, list)
    : { ...repeat, keepsComma: false };
  if (!name || !replaced) return void 0;
  const callback = callbackText(file, name, repeat, list);
  const call = `${list.name}(${name})`;
  const defines = definesIn(`${list.text}
${callback}`);
  const original = isEnum(repeat) ? enumeratorsOf2(repeat, list) : file.tokensIn(repeat);
  if (!isSameCode(view, repeat.start, original, { text: call, defines })) return void 0;
  const span = isList2(repeat) ? repeat.unit : repeat;
  const start = (isList2(repeat) ? startWithComments : startOfLine)(file, span.start);
  return [
    insert(
      start,
      `${callback}
`,
    ),
    replace(replaced, call + (replaced.keepsComma ? ',' : '')),
    insert(
      endOfLine(file, span.end),
      `
#undef ${name}`,
    ),
  ];
}
function isEnum({ copies }) {
  return copies[0].nodes[0]?.kind === 'declarator';
}
function enumeratorsOf2({ copies }, { values }) {
  const rows2 = copies.map(({ tokens }, index) => [tokens[0]?.text, values[index]]);
  return lex(rows2.map((row) => row.filter(Boolean).join(' = ')).join(', '));
}
function rowsToReplace(file, repeat, { names: names2, hasCommas }) {
  const rows2 = rowsOf(
    file,
    repeat.copies.flatMap(({ nodes }) => nodes),
  );
  const losesNothing = rows2?.comments.every(({ above, after }, index) => {
    const name = names2.uses[0]?.values[index];
    const texts = [...above, ...after].map((comment) => file.slice(comment).replace(/\W/g, ''));
    return isEnum(repeat) || texts.every((text) => text === name || text === `${index}`);
  });
  if (!rows2 || !losesNothing) return void 0;
  return { start: rows2.start, end: rows2.end, keepsComma: hasCommas && rows2.hasLastComma };
}
function callbackText(file, name, repeat, list) {
  const [copy] = repeat.copies;
  const { names: names2, values, labels, hasCommas } = list;
  const affixes = names2.uses.flatMap(({ prefix, suffix }) => [{ text: prefix }, { text: suffix }]);
  const taken = [...copy.tokens, ...affixes];
  const key = nameApartFrom(taken, 'name', 'id');
  const value = values.length > 0 && nameApartFrom(taken, 'value');
  const label = nameApartFrom(taken, 'text', 'label');
  const slotsOf = (stem, parameter) =>
    (stem?.uses ?? [])
      .filter(({ token }) => copy.tokens.includes(token))
      .map((use) => ({ ...use, parameter }));
  let body = macroBodyOf(file, copy, [...slotsOf(names2, key), ...slotsOf(labels, label)]).join(
    '\n',
  );
  if (isEnum(repeat) && value) body += ` = ${value}`;
  if (isList2(repeat) && !hasCommas) body += ',';
  if (takesSemicolon(copy)) body += ';';
  const parameters = [key, value, labels && label].filter(Boolean);
  return defineText(file, `${name}(${parameters.join(', ')})`, body.split('\n'));
}
function roleOf3(repeat, { names: names2 }) {
  if (isEnum(repeat)) return ['enumerator'];
  const [copy] = repeat.copies;
  if (isList2(repeat)) return [copy.tokens.at(-1)?.kind === 'string' ? 'string' : 'row'];
  return copy.nodes[0]?.kind === 'case' ? ['case'] : macroWordsOf(copy, names2);
}
var init_x_macro_use = __esm({
  'src/rules/repetition/extractions/x-macro-use.ts'() {
    'use strict';
    init_lexer();
    init_span();
    init_list_rows();
    init_listings();
    init_names2();
    init_same_code();
    init_source_text();
    init_macro_fit();
    init_macro_text();
  },
});

// src/rules/repetition/extractions/x-macro-list.ts
function xMacroList(view, listing) {
  const { file } = view;
  const { enumerators } = listing;
  const followers = listing.followers.map(({ repeat }) => repeat);
  const list = listFor(view, listing);
  const uses2 = list && [enumerators, ...followers].map((repeat) => useOfList(view, repeat, list));
  if (!list || !uses2?.every((use) => use !== void 0)) return void 0;
  const definition = insert(
    startWithComments(file, enumerators.unit.start),
    `${list.text}

`,
  );
  const { length } = enumerators.copies;
  const places = [...new Set(followers.map(({ unit }) => quote(unit.name)))];
  const savesMuch2 = length * followers.length >= NAMES_WORTH_A_COMMENT;
  return {
    span: { start: enumerators.start, end: enumerators.end },
    message: `These ${length} names are listed again in ${listOf(places)}, and the lists must be kept in step by hand. With one X-macro list, ${quote(list.name)}, a new name is added in one place.`,
    exhibits: followers.map((span) => ({ label: 'Listed again', at: { file, span } })),
    rewrite: { edits: [definition, ...uses2.flat()], safe: false, caveat: CAVEAT, scattered: true },
    welcome: savesMuch2 && !list.names.uses.some(isPasted2) && isProductCode(file),
  };
}
function listFor(view, listing) {
  const { file } = view;
  const { enumerators } = listing;
  const declarators = enumerators.copies.map(({ nodes }) => nodes[0]);
  const rows2 = rowsOf(file, declarators);
  const values = valuesOf2(declarators);
  const stems = stemsOfListing(view, listing);
  if (!rows2 || !values || !stems || !followsNothingOpen(file, enumerators.unit.start)) {
    return void 0;
  }
  const hasCommas = !rows2.hasLastComma && listing.followers.every(({ repeat }) => isList2(repeat));
  if (!rows2.hasLastComma && !hasCommas && !isC99(file)) return void 0;
  const subject = subjectOf3(enumerators);
  const name = unusedName(view, macroName([...subject, 'list']), macroName([...subject, 'table']));
  if (!name) return void 0;
  const { names: names2, labels } = stems;
  const argumentLists = names2.values.map((each, index) =>
    [each, values[index], labels?.values[index]].filter(Boolean).join(', '),
  );
  const apply = nameApartFrom(lex(argumentLists.join(' ')), 'X', 'ENTRY');
  const entries = argumentLists.map((each, index) => {
    const comma = hasCommas && index < argumentLists.length - 1 ? ',' : '';
    return `${apply}(${each})${comma}`;
  });
  const text = defineText(file, `${name}(${apply})`, withComments(file, entries, rows2));
  return { name, text, subject, names: names2, values, labels, hasCommas };
}
function stemsOfListing(view, { enumerators, followers }) {
  const repeats = [enumerators, ...followers.map(({ repeat }) => repeat)];
  const rows2 = enumerators.copies.map((_, index) => ({
    tokens: repeats.flatMap(({ copies }) => copies[index]?.tokens ?? []),
  }));
  const [names2, labels, more] = stemsOf(columnsOf(rows2));
  if (!names2 || more || !areDistinct(names2.values)) return void 0;
  if (labels?.uses.some((use) => !isWhole(use) || use.token.kind !== 'string')) return void 0;
  const suits = followers.every((follower) => {
    const { repeat } = follower;
    if (hidesPublicFunction(view, repeat, names2)) return false;
    return isList2(repeat) || (readsWellAsMacro(repeat) && isSoundAsMacro(follower));
  });
  return suits ? { names: names2, labels } : void 0;
}
function withComments(file, entries, { comments }) {
  const textOf3 = (comment) => asBlockComment(file.slice(comment));
  return entries.flatMap((entry, index) => {
    const { above = [], after = [] } = comments[index] ?? {};
    const text = [...above.map(textOf3), [entry, ...after.map(textOf3)].join(' ')].join('\n');
    return text.split(/\s*\n\s*/).map((line) => (line.startsWith('*') ? ` ${line}` : line));
  });
}
function isC99(file) {
  const { loopDeclarations, inline } = dialectOf(file);
  const hasC99Header = file.includes.some(({ name }) =>
    /^(stdbool|stdint|inttypes)\.h$/.test(name),
  );
  const hasLineComment = file.comments.some(({ start }) => file.text.startsWith('//', start));
  return loopDeclarations || inline === 'inline' || hasC99Header || hasLineComment;
}
function subjectOf3({ copies }) {
  const declaration = copies[0].nodes[0]?.parent;
  const tag = declaration.specifiers.find(({ kind }) => kind === 'identifier');
  const name = (tag ?? declaration.declarators[0]?.name)?.text;
  const own = nameWordsOf(name ?? '').filter((word) => !['t', 'e', 'enum'].includes(word));
  if (own.length > 0) return own;
  const shared = commonPrefix(copies.map(({ tokens }) => tokens[0]?.text ?? ''));
  return shared.includes('_') ? nameWordsOf(shared.slice(0, shared.lastIndexOf('_'))) : ['name'];
}
var NAMES_WORTH_A_COMMENT;
var init_x_macro_list = __esm({
  'src/rules/repetition/extractions/x-macro-list.ts'() {
    'use strict';
    init_dialect();
    init_lexer();
    init_span();
    init_wording();
    init_gain();
    init_list_rows();
    init_listings();
    init_names2();
    init_source_text();
    init_template();
    init_extraction();
    init_macro_fit();
    init_macro_text();
    init_x_macro_use();
    NAMES_WORTH_A_COMMENT = 12;
  },
});

// src/rules/repetition/repeated-code.ts
function candidatesOf(context, stretch, fewest) {
  const { file } = context.view;
  if (file.directivesIn(stretch).length > 0) return [];
  const candidates = [];
  for (const repeat of readingsOf(stretch, fewest)) {
    const columns = columnsOf(repeat.copies);
    if (
      variesRegularly(repeat, columns) &&
      isMeantAsCode(repeat, columns) &&
      isLaidOutAsCopies(file, repeat)
    ) {
      candidates.push({ context, repeat, columns });
    }
  }
  return candidates;
}
function variesRegularly({ copies }, columns) {
  return (
    wholeStems(columns).length <= MOST_DIFFERENCES &&
    (copies[0].nodes.length === 1 || isCohesive(copies[0], stemsOf(columns))) &&
    areDistinct(copies.map((_, index) => columns.map(({ values }) => values[index]).join('\n'))) &&
    !hasOddCopy(columns)
  );
}
function isMeantAsCode({ unit, copies: [copy] }, columns) {
  if (columns.some(({ token }) => isTranslated(copy, token))) return false;
  return isPlainCode(copy) && !isUnrolled(copy) && !isTestCode(unit, copy);
}
function isLaidOutAsCopies(file, repeat) {
  return (
    repeat.copies.every((copy) => hasOwnLines(file, copy)) &&
    followsParagraphs(file, repeat) &&
    commentsAgree(file, repeat) &&
    followsNothingOpen(file, repeat.start) &&
    !LINE_SPLICE.test(file.slice(repeat))
  );
}
function firstExtraction(candidates) {
  for (const extract of EXTRACTIONS) {
    for (const candidate of candidates) {
      const proposal = extract(candidate);
      if (proposal) return { repeat: candidate.repeat, proposal };
    }
  }
  return void 0;
}
var EXTRACTIONS, MOST_DIFFERENCES, LINE_SPLICE, repeatedCode;
var init_repeated_code = __esm({
  'src/rules/repetition/repeated-code.ts'() {
    'use strict';
    init_tree();
    init_slips();
    init_extraction();
    init_loop();
    init_pasting_macro();
    init_static_function();
    init_stringifying_macro();
    init_x_macro_list();
    init_copies2();
    init_gain();
    init_listings();
    init_repeats2();
    init_source_text();
    init_template();
    EXTRACTIONS = [loop, stringifyingMacro, staticFunction, pastingMacro];
    MOST_DIFFERENCES = 5;
    LINE_SPLICE = /\\[ \t]*\r?\n/;
    repeatedCode = {
      id: 'repeated-code',
      family: 'repetition',
      summary: 'Adjacent copies that a loop, a function or a macro would say once',
      level: 'note',
      options: {
        'min-repeats': {
          type: 'count',
          minimum: 2,
          default: 4,
          description: 'The fewest adjacent copies that are reported',
        },
      },
      *check(context, options) {
        const fewest = options['min-repeats'];
        const { view } = context;
        const stretches = [
          ...stretchesOfFunctions(view.file, view.units, fewest),
          ...view.units.flatMap((unit) => stretchesIn(unit, fewest)),
        ]
          .filter((stretch) => context.adds(stretch))
          .map((stretch) => ({ stretch, candidates: candidatesOf(context, stretch, fewest) }));
        const rewritten2 = /* @__PURE__ */ new Set();
        const isRewritten = ({ copies }) =>
          copies.some(({ nodes }) =>
            nodes.some((node) => [node, ...ancestorsOf(node)].some((each) => rewritten2.has(each))),
          );
        const claim = ({ copies }) => {
          for (const node of copies.flatMap(({ nodes }) => nodes)) rewritten2.add(node);
        };
        const all = stretches.flatMap(({ candidates }) => candidates);
        for (const listing of listingsIn(context, fewest, all)) {
          const followers = listing.followers.map(({ repeat }) => repeat);
          if (followers.some(isRewritten)) continue;
          const report2 = xMacroList(view, listing);
          if (!report2 || followers.some((repeat) => holdsSlip(context, repeat))) continue;
          followers.forEach(claim);
          yield report2;
        }
        for (const { stretch, candidates } of stretches) {
          const found = firstExtraction(
            candidates.filter(({ repeat: repeat2 }) => !isRewritten(repeat2)),
          );
          if (!found || holdsSlip(context, stretch)) continue;
          const { repeat, proposal } = found;
          claim(repeat);
          const { message, edits, scattered, pastes } = proposal;
          yield {
            span: { start: repeat.start, end: repeat.end },
            message,
            rewrite: { edits, scattered, safe: false, caveat: CAVEAT },
            welcome: !pastes && savesMuch(view.file, edits) && isProductCode(view.file),
          };
        }
      },
    };
  },
});

// src/rules/repetition/use-existing-macro.ts
function keepsMeaning2(view, node, edit, call) {
  const isWhole2 = ({ parent }) => !parent || HOLDS_EXPRESSIONS.has(parent.kind);
  const tokens =
    node.kind === 'for'
      ? headOf(node)
      : tokensOf([node, ...ancestorsOf(node)].find(isWhole2) ?? node);
  const before = spell(tokens.filter(({ end }) => end <= edit.start));
  const after = spell(tokens.filter(({ start }) => start >= edit.end));
  const text = [before, edit.text, after].join(' ');
  return isSameCode(view, edit.start, tokens, { text, defines: definesIn(call.definition) });
}
function replacedSpanOf(node) {
  if (node.kind === 'for') return spanOfTokens(headOf(node));
  const outer = withParentheses(node);
  return spanOf(outer.parent?.kind === 'unevaluated' ? node : outer);
}
var CAVEAT2, HOLDS_EXPRESSIONS, useExistingMacro;
var init_use_existing_macro = __esm({
  'src/rules/repetition/use-existing-macro.ts'() {
    'use strict';
    init_span();
    init_token();
    init_tree();
    init_wording();
    init_existing_macros();
    init_gain();
    init_patterns();
    init_same_code();
    init_traversals();
    CAVEAT2 = 'The macro expands to this code today, but only you know if it means the same thing.';
    HOLDS_EXPRESSIONS = words('expression jump if while do for switch case declarator list');
    useExistingMacro = {
      id: 'use-existing-macro',
      family: 'repetition',
      summary: 'New code that spells out what a macro in scope expands to',
      level: 'note',
      *check(context) {
        const { view } = context;
        const { file } = view;
        for (const unit of view.units) {
          if (unit.kind === 'macro') continue;
          let previous;
          for (const node of unit.nodes) {
            if (!outlineOf(node)) continue;
            const span = replacedSpanOf(node);
            if (!context.adds(span) || (previous && overlaps(previous, span))) continue;
            const call = existingMacroFor(view, unit, node);
            if (!call) continue;
            if (file.commentsIn(span).length + file.directivesIn(span).length > 0) continue;
            if (ancestorsOf(node).some(({ kind }) => kind === 'opaque')) continue;
            const edit = replace(span, call.text);
            if (!keepsMeaning2(view, node, edit, call)) continue;
            previous = span;
            const { define } = call;
            const gap = /\w/.test(file.text.charAt(span.start - 1)) ? ' ' : '';
            yield {
              span,
              message: `This spells out ${quote(call.text)} by hand. The macro is in scope here, and says what is meant.`,
              welcome: call.isCustomary && isProductCode(file),
              exhibits: [
                {
                  label: `${quote(define.name)} is defined here`,
                  at: { file: define.file, span: define },
                },
              ],
              rewrite: { edits: [replace(span, gap + call.text)], safe: false, caveat: CAVEAT2 },
            };
          }
        }
      },
    };
  },
});

// src/rules/repetition/index.ts
var repetitionRules;
var init_repetition = __esm({
  'src/rules/repetition/index.ts'() {
    'use strict';
    init_duplicate_block();
    init_repeated_code();
    init_use_existing_macro();
    repetitionRules = [repeatedCode, duplicateBlock, useExistingMacro];
  },
});

// src/rules/unused-ignore.ts
var unusedIgnore;
var init_unused_ignore = __esm({
  'src/rules/unused-ignore.ts'() {
    'use strict';
    unusedIgnore = {
      id: 'unused-ignore',
      family: 'slip',
      summary: 'An ignore comment that is mistyped, or that silences nothing',
      level: 'note',
      check: () => [],
    };
  },
});

// src/rules/index.ts
var rules;
var init_rules = __esm({
  'src/rules/index.ts'() {
    'use strict';
    init_macro2();
    init_repetition();
    init_slips();
    init_unused_ignore();
    rules = [...macroRules, ...slipRules, ...repetitionRules, unusedIgnore];
  },
});

// src/config/advice.ts
import { distance as distance2 } from 'fastest-levenshtein';
function advice(wrong, valid) {
  const text = typeof wrong === 'string' ? wrong.slice(0, MAX_COMPARED).toLowerCase() : '';
  const away = (word) => (text.length > 2 && word.startsWith(text) ? 1 : distance2(text, word));
  const [nearest] = valid.toSorted((a, b) => away(a) - away(b));
  if (nearest === void 0) return '';
  if (away(nearest) <= nearest.length / 2) return `Did you mean \`${nearest}\`?`;
  if (valid.length > MAX_LISTED) return `The nearest is \`${nearest}\`.`;
  return `Choose from ${valid.map((word) => `\`${word}\``).join(', ')}.`;
}
var MAX_COMPARED, MAX_LISTED;
var init_advice = __esm({
  'src/config/advice.ts'() {
    'use strict';
    MAX_COMPARED = 100;
    MAX_LISTED = 12;
  },
});

// bench/rewrites.ts
import { Command } from 'commander';

// src/config/index.ts
init_config();

// src/config/misplaced.ts
init_config();

// src/config/skip.ts
init_wording();
init_globs();

// src/sources/store.ts
import { LRUCache } from 'lru-cache';

// src/c/decode.ts
import { isUtf8 } from 'node:buffer';
var NotTextError = class extends Error {};
var BOM = '\uFEFF';
var HELD_BYTE_BASE = 63232;
var HELD_BYTES = /[\uf700-\uf7ff]/g;
var DOUBLE_BYTE = /[\x81-\xfe][\x40-\x7e\x80-\xfe]/g;
var HALF_WIDTH_KANA = /[\xa1-\xdf]/g;
var HIGH_BYTE = /[\x80-\xff]/;
function decode(bytes) {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = utf16Order(buffer) ?? (isUtf8(buffer) ? 'utf-8' : 'legacy');
  const text = toText(buffer, encoding);
  if (text.includes('\0')) throw new NotTextError('it holds NUL bytes, so it is not C source text');
  const bom = text.startsWith(BOM);
  const crOnly = !text.includes('\n') && text.includes('\r');
  const lines2 = crOnly ? text.replaceAll('\r', '\n') : text;
  return { text: bom ? lines2.slice(1) : lines2, encoding, bom, crOnly };
}
function hasUndecodedBytes(text) {
  return text.search(HELD_BYTES) >= 0;
}
function printable(text) {
  return text.replace(HELD_BYTES, '\uFFFD');
}
function toText(buffer, encoding) {
  switch (encoding) {
    case 'utf-8':
      return buffer.toString('utf8');
    case 'utf-16le':
      return buffer.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(buffer).swap16().toString('utf16le');
    case 'legacy':
      return holdLegacyBytes(buffer.toString('latin1').replace(/^\xef\xbb\xbf/, BOM));
  }
}
function holdLegacyBytes(latin1) {
  const unpaired = latin1.replace(DOUBLE_BYTE, '').replace(HALF_WIDTH_KANA, '');
  const isDoubleByte = !HIGH_BYTE.test(unpaired) && /[\x80-\xff]{2}|[\x81-\x9f]/.test(latin1);
  const paired = isDoubleByte ? latin1.replace(DOUBLE_BYTE, hold) : latin1;
  return paired.replace(/[\x80-\xff]/g, hold);
}
function hold(bytes) {
  return String.fromCharCode(...[...bytes].map((byte) => HELD_BYTE_BASE + byte.charCodeAt(0)));
}
function utf16Order(buffer) {
  if (buffer.length % 2 !== 0 || buffer.length < 2) return void 0;
  const [a, b, c, d] = buffer;
  if ((a === 255 && b === 254) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 254 && b === 255) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return void 0;
}

// src/sources/limits.ts
var MAX_FILE_BYTES = 10 * 1024 * 1024;
var TOO_LARGE = 'it is larger than 10 MB';

// src/sources/store.ts
var KEPT_BYTES = 8 * 1024 * 1024;
var BATCH_SIZE = 100;
var SourceStore = class {
  constructor(snapshot, signal) {
    this.snapshot = snapshot;
    this.signal = signal;
    this.kept = new LRUCache({
      maxSize: KEPT_BYTES,
      sizeCalculation: (result) => 100 + ('bytes' in result ? result.bytes.length : 0),
    });
  }
  async read(paths) {
    this.signal?.throwIfAborted();
    const results = /* @__PURE__ */ new Map();
    const missing = [];
    for (const path of paths) {
      const kept = this.kept.get(path);
      if (kept) results.set(path, kept);
      else missing.push(path);
    }
    if (missing.length === 0) return results;
    const fresh = await this.snapshot.read(missing);
    for (const path of missing) {
      const result = withinLimit(fresh.get(path) ?? { reason: 'it could not be read' });
      this.kept.set(path, result);
      results.set(path, result);
    }
    return results;
  }
  /** Visits the files in order, holding only one batch of them at a time. */
  async eachText(paths, visit) {
    for (let start = 0; start < paths.length; start += BATCH_SIZE) {
      const batch = paths.slice(start, start + BATCH_SIZE);
      const results = await this.read(batch);
      for (const path of batch) visit(path, toText2(path, results.get(path)));
      await new Promise(setImmediate);
    }
  }
};
function withinLimit(result) {
  return 'bytes' in result && result.bytes.length > MAX_FILE_BYTES ? { reason: TOO_LARGE } : result;
}
function toText2(path, result) {
  if ('reason' in result) return result;
  try {
    const { text } = decode(result.bytes);
    return { ref: { path, id: result.entry.id }, text, size: result.bytes.length };
  } catch (error) {
    if (error instanceof NotTextError) return { reason: error.message };
    throw error;
  }
}

// src/review/groups.ts
var SERIOUSNESS = { note: 0, warning: 1, error: 2 };
function bySeriousness(a, b) {
  return SERIOUSNESS[b.level] - SERIOUSNESS[a.level];
}
function leaderOf(group) {
  return group.findings[0];
}
function byPath(a, b) {
  return Number(a.path > b.path) - Number(a.path < b.path);
}
function byPlace(a, b) {
  return byPath(a, b) || a.line - b.line || a.column - b.column;
}
function byRank(a, b) {
  return bySeriousness(leaderOf(a), leaderOf(b)) || byPlace(leaderOf(a), leaderOf(b));
}
function groupOf(findings) {
  const mended = findings.find(({ fix }) => fix);
  return {
    path: findings[0].path,
    line: findings.reduce((least, { line }) => Math.min(least, line), Infinity),
    endLine: findings.reduce((most, { endLine }) => Math.max(most, endLine), 0),
    findings,
    fix: mended?.fix,
    mends: mended ? [mended] : [],
  };
}
function groupByLines(items, findingOf) {
  const isNote = (item) => findingOf(item).level === 'note';
  const inOrder = items.toSorted((a, b) => findingOf(a).line - findingOf(b).line);
  const serious = clusters(
    inOrder.filter((item) => !isNote(item)),
    findingOf,
  );
  const loose = [];
  let next = 0;
  for (const note of inOrder.filter(isNote)) {
    const { line, endLine } = findingOf(note);
    while ((serious[next]?.endLine ?? Infinity) < line) next++;
    const host = serious[next];
    (host && host.line <= line && endLine <= host.endLine ? host.items : loose).push(note);
  }
  return [...serious, ...clusters(loose, findingOf)].map((cluster) =>
    cluster.items.sort((a, b) => bySeriousness(findingOf(a), findingOf(b))),
  );
}
function clusters(inOrder, findingOf) {
  const all = [];
  for (const item of inOrder) {
    const { line, endLine } = findingOf(item);
    const last = all.at(-1);
    if (last && line <= last.endLine) {
      last.endLine = Math.max(last.endLine, endLine);
      last.items.push(item);
    } else {
      all.push({ line, endLine, items: [item] });
    }
  }
  return all;
}

// src/review/result.ts
init_memo();
var MAX_CITED_CALLS = 3;
function resultOf(outcomes, left) {
  const skipped = [...left];
  const reviewed = /* @__PURE__ */ new Map();
  for (const [path, outcome] of outcomes) {
    if (outcome.kind === 'skipped') {
      const onPurpose = 'onPurpose' in outcome && outcome.onPurpose === true;
      skipped.push({ path, reason: outcome.reason, ...(onPurpose && { onPurpose }) });
    }
    if (outcome.kind !== 'reviewed') continue;
    reviewed.set(path, outcome);
    for (const reason of outcome.gaps) skipped.push({ path, reason });
  }
  const candidates = [...reviewed.values()].flatMap((outcome) => outcome.candidates);
  const findings = foldDefects(candidates.sort((a, b) => byPlace(a.finding, b.finding)));
  const groups = [...groupBy(findings, (finding) => finding.path)]
    .flatMap(([path, inFile]) => groupsOf(inFile, reviewed.get(path)))
    .sort(byRank);
  return { findings, groups, skipped: skipped.sort(byPath), reviewed: [...reviewed.keys()].sort() };
}
function foldDefects(candidates) {
  const keyOf6 = (candidate) => candidate.defect?.key ?? '';
  const homes = new Set(candidates.filter(({ defect }) => defect?.home).map(keyOf6));
  const isFolded = ({ defect }) => !!defect && !defect.home && homes.has(defect.key);
  const folded = groupBy(candidates.filter(isFolded), keyOf6);
  return candidates
    .filter((candidate) => !isFolded(candidate))
    .map((candidate) => withEvidenceOf(folded.get(keyOf6(candidate)) ?? [], candidate));
}
function withEvidenceOf(folded, { finding, levelIsFixed }) {
  const others = folded.map((other) => other.finding).sort(bySeriousness);
  const [worst] = others;
  if (!worst) return finding;
  const isCited = ({ path, line, endLine }) =>
    finding.evidence.some(
      ({ location: at }) => at?.path === path && at.line <= endLine && line <= at.endLine,
    );
  const citations = others
    .slice(0, MAX_CITED_CALLS)
    .filter((other) => !isCited(other))
    .map(({ message, path, line, endLine }) => ({
      label: message.replace(/\.$/, ''),
      location: { path, line, endLine },
    }));
  const isRaised = !levelIsFixed && bySeriousness(worst, finding) < 0;
  return {
    ...finding,
    level: isRaised ? worst.level : finding.level,
    evidence: [...finding.evidence, ...citations],
    folded: others.map(({ fingerprint }) => fingerprint),
    merit: worst.merit === 'bug' && !levelIsFixed ? 'bug' : finding.merit,
  };
}
function groupsOf(findings, outcome) {
  const { candidates = [], mergedFixes = [] } = outcome ?? {};
  const excerpts = new Map(candidates.map((one) => [one.finding.fingerprint, one.excerpt]));
  const mergedByFirst = new Map(mergedFixes.map((merged2) => [merged2.fingerprints[0], merged2]));
  return groupByLines(findings, (finding) => finding).map((members) => {
    const prints = members.map(({ fingerprint }) => fingerprint);
    const merged2 = prints
      .map((print) => mergedByFirst.get(print))
      .find((one) => one?.fingerprints.every((print) => prints.includes(print)));
    const mends2 = members.filter(({ fingerprint }) => merged2?.fingerprints.includes(fingerprint));
    return {
      ...groupOf(members),
      ...(merged2 && { fix: merged2.fix, mends: mends2 }),
      excerpt: prints.map((print) => excerpts.get(print)).find(Boolean),
    };
  });
}
function groupBy(items, keyOf6) {
  const groups = /* @__PURE__ */ new Map();
  for (const item of items) addTo(groups, keyOf6(item), item);
  return groups;
}

// src/review/comments/merit.ts
var TYPO_RULES = ['broken-continuation', 'broken-wrapper', 'malformed-macro'];
var REDESIGNING_RULES = ['argument-reuse', 'implicit-capture', 'prefer-function'];
function meritOf({ rule, report: report2, level }, fix) {
  if (level === 'error') return 'bug';
  const isWarning = level === 'warning';
  switch (rule.family) {
    case 'slip':
    case 'macro-call':
      return isWarning ? 'bug' : 'minor';
    case 'macro-definition': {
      const isMended = fix !== void 0 && !isRedesign(rule);
      const isPlain2 = isMended || TYPO_RULES.includes(rule.id) || report2.welcome;
      return isWarning && isPlain2 ? 'useful' : 'minor';
    }
    default:
      return report2.welcome ? 'useful' : 'minor';
  }
}
function isRedesign(rule) {
  return rule.family === 'repetition' || REDESIGNING_RULES.includes(rule.id);
}

// src/review/compare.ts
function commonEnds(a, b) {
  const shorter = Math.min(a.length, b.length);
  let before = 0;
  while (before < shorter && a[before] === b[before]) before++;
  let after = 0;
  while (before + after < shorter && a.at(-1 - after) === b.at(-1 - after)) after++;
  return { before, after };
}

// src/review/moves.ts
init_file();
init_memo();

// src/review/analysis/scope.ts
init_span();
function linesOf(file, { start, end }) {
  return { line: file.lineOf(start), endLine: file.lineOf(Math.max(start, end - 1)) };
}
function scopeOfEdits(file, edits) {
  if (!edits) return { touches: () => true, adds: () => true };
  return {
    touches(span) {
      const { line, endLine } = linesOf(file, span);
      return (
        countWithin(edits.added, line, endLine) > 0 ||
        countWithin(edits.removedBefore, line + 1, endLine) > 0
      );
    },
    adds(span) {
      const { line, endLine } = linesOf(file, span);
      return countWithin(edits.added, line, endLine) > endLine - line;
    },
  };
}
function withoutMoved(file, scope, removed) {
  const isMoved = (span) => {
    const { line, endLine } = linesOf(file, span);
    for (let each = line; each <= endLine; each++) {
      const text = withoutLayout(file.slice(file.lineSpan(each)));
      if (text !== '' && !removed().has(text)) return false;
    }
    return true;
  };
  return { touches: scope.touches, adds: (span) => scope.adds(span) && !isMoved(span) };
}
function addedLines(file, edits) {
  const numbers = edits?.added ?? Array.from({ length: file.lineCount }, (_, index) => index + 1);
  return numbers.map((line) => withoutLayout(file.slice(file.lineSpan(line))));
}
function withoutLayout(line) {
  return line.replace(/[\s\\]+/g, '');
}
function scopeOfRegions(regions) {
  const touches = (span) => {
    const next = regions[firstIndexWhere(regions, (region) => region.end >= span.start)];
    return next !== void 0 && next.start <= span.end;
  };
  return { touches, adds: touches };
}
function* regionsMeeting(regions, span) {
  let index = firstIndexWhere(regions, (region) => region.end >= span.start);
  while ((regions[index]?.start ?? Infinity) < Math.max(span.end, span.start + 1)) yield index++;
}
function countWithin(ascending, low, high) {
  return firstIndexWhere(ascending, (n) => n > high) - firstIndexWhere(ascending, (n) => n >= low);
}

// src/review/peers.ts
var MAX_PEER_BYTES = 4 * 1024 * 1024;

// src/review/run.ts
init_file();

// src/config/settings.ts
init_rules();
init_config();
init_globs();
function settingsFor(path, config2) {
  const configs = config2.overrides
    .filter((override) => matchesGlobs(path, override.paths))
    .reduce((merged2, override) => mergeRuleConfigs(merged2, override.rules), config2.rules);
  return rules.flatMap((rule) => settingOf(rule, configs[rule.id]) ?? []);
}
function settingOf(rule, config2) {
  if (config2 ? config2.level === 'off' : rule.offByDefault) return void 0;
  const defaults = Object.entries(rule.options ?? {}).map(([name, spec]) => [name, spec.default]);
  const level = config2?.level;
  return {
    id: rule.id,
    level: level === 'on' || level === 'off' ? void 0 : level,
    options: { ...Object.fromEntries(defaults), ...config2?.options },
  };
}

// src/sources/include-graph.ts
init_file();

// src/sources/header-index.ts
import { posix as posix2 } from 'node:path';
var MAX_ALTERNATIVES2 = 4;
var INCLUDE_FOLDER = /^(include|includes|inc)$/;
var SYSTEM_HEADER = new RegExp(
  `^(${[
    '(sys|arpa|net|netinet|bits)/.*',
    'assert|complex|ctype|errno|fenv|float|inttypes|iso646|limits|locale|math|setjmp|signal',
    'std[a-z]+|strings?|tgmath|threads|time|uchar|wchar|wctype',
    'alloca|byteswap|dirent|dlfcn|elf|endian|err|error|fcntl|features|fnmatch|getopt|glob|grp',
    'io|libgen|link|malloc|memory|netdb|paths|poll|process|pthread|pwd|regex|sched|search',
    'semaphore|syslog|termios|unistd|windows',
  ].join('|')})\\.h$`,
  'i',
);
var WRITTEN_BY_BUILD = /^(config|version)\.h$/i;
function isSystemHeader(name) {
  return SYSTEM_HEADER.test(name);
}
var HeaderIndex = class {
  constructor(paths, includeDirs = []) {
    this.includeDirs = includeDirs;
    this.byFileName = /* @__PURE__ */ new Map();
    for (const path of paths) {
      const key = fileNameOf(path);
      const namesakes = this.byFileName.get(key);
      if (namesakes) namesakes.push(path);
      else this.byFileName.set(key, [path]);
    }
  }
  /**
   * One path; or a few that match equally well; or none. Only listed paths are ever given.
   * `buildDirs` are the folders that the build is known to search for this file.
   */
  resolve(include, from, buildDirs = []) {
    const name = posix2.normalize(include.name.replaceAll('\\', '/'));
    const namesakes = this.byFileName.get(fileNameOf(name))?.filter((path) => path !== from);
    if (!namesakes || posix2.isAbsolute(name)) return [];
    const folder = posix2.dirname(from);
    const searched = [...(include.angled ? [] : [folder]), ...this.includeDirs, ...buildDirs];
    for (const directory of searched) {
      const wanted = posix2.join(directory, name);
      const [found] = preferringExactCase(namesakes, wanted, (path, text) => path === text);
      if (found) return [found];
    }
    const endsWith = (path, text) => `/${path}`.endsWith(`/${text}`);
    const candidates = preferringExactCase(namesakes, name, endsWith);
    const best = bestOf(candidates, (path) =>
      closeness(foldersOf(path.slice(0, -name.length)), foldersOf(folder), include.angled, name),
    );
    return best.length <= MAX_ALTERNATIVES2 ? best : [];
  }
};
function preferringExactCase(paths, text, fits) {
  const exact = paths.filter((path) => fits(path, text));
  if (exact.length > 0) return exact;
  return paths.filter((path) => fits(path.toLowerCase(), text.toLowerCase()));
}
function closeness(root, folder, angled, name) {
  let shared = 0;
  while (shared < root.length && root[shared] === folder[shared]) shared++;
  const [turn, ...deeper] = root.slice(shared);
  const isAbove = turn === void 0;
  const isUsual = isAbove || INCLUDE_FOLDER.test(turn);
  if (isSystemHeader(name) || WRITTEN_BY_BUILD.test(name)) {
    const isIncludeFolder = INCLUDE_FOLDER.test(root.at(-1) ?? '');
    if (!isUsual || deeper.length > 0 || (angled && !isIncludeFolder)) return 0;
  }
  if (!isUsual) return 1 + shared;
  const preference = isAbove === angled ? 0 : 1;
  return 1e6 + shared * 1e3 + 100 - 2 * deeper.length + preference;
}
function bestOf(paths, score) {
  const scores = paths.map(score);
  const top = scores.reduce((a, b) => Math.max(a, b), 1);
  return paths.filter((_, index) => scores[index] === top).sort();
}
function fileNameOf(path) {
  return path.slice(path.lastIndexOf('/') + 1).toLowerCase();
}
function foldersOf(path) {
  return path.split('/').filter((name) => name !== '' && name !== '.');
}

// src/sources/include-graph.ts
var MAX_HEADERS = 3e3;
var MAX_HEADER_BYTES = 48 * 1024 * 1024;
var IncludeGraph = class {
  constructor() {
    this.nodes = /* @__PURE__ */ new Map();
    this.unresolved = [];
  }
  get isComplete() {
    return this.unresolved.length === 0;
  }
  add(ref, file) {
    const node = this.nodeOf(ref.path);
    if (node.ref) return;
    node.ref = ref;
    node.size = file.text.length;
    const includes2 = file.includes.map(({ name, angled }) => ({ name, angled }));
    if (includes2.length > 0) this.unresolved.push({ node, includes: structuredClone(includes2) });
  }
  markUnread(path, reason) {
    this.nodeOf(path).reason = reason;
  }
  headersOf(path) {
    const root = this.nodeOf(path);
    const certain = new Set(reachable(root, false));
    const headers = { refs: [], ambiguous: [], unread: [] };
    let bytes = 0;
    for (const node of reachable(root, true)) {
      if (!node.ref) {
        headers.unread.push({ path: node.path, reason: node.reason ?? 'it could not be read' });
      } else if (headers.refs.length >= MAX_HEADERS || bytes + node.size > MAX_HEADER_BYTES) {
        headers.unread.push({ path: node.path, reason: 'the file has too many headers' });
      } else {
        bytes += node.size;
        headers.refs.push(node.ref);
        if (!certain.has(node)) headers.ambiguous.push(node.ref);
      }
    }
    return headers;
  }
  /** Resolves the includes of the files just added. Gives the paths that are to be added next. */
  resolveLevel(index, build2) {
    const found = [];
    for (const { node, includes: includes2 } of this.unresolved) {
      for (const include of includes2) {
        const paths = index.resolve(include, node.path, build2?.includeDirsOf?.(node.path));
        for (const path of paths) {
          if (!this.nodes.has(path)) found.push(path);
          node.edges.push({ to: this.nodeOf(path), ambiguous: paths.length > 1 });
        }
      }
    }
    this.unresolved = [];
    return found;
  }
  nodeOf(path) {
    let node = this.nodes.get(path);
    if (!node) this.nodes.set(path, (node = { path, size: 0, edges: [] }));
    return node;
  }
};
async function readIncludes(graph, store, includeDirs) {
  let index;
  while (!graph.isComplete) {
    index ??= new HeaderIndex(
      (await store.snapshot.listHeaders()).map((entry) => entry.path),
      includeDirs,
    );
    await store.eachText(graph.resolveLevel(index, store.snapshot), (path, result) => {
      if ('reason' in result) graph.markUnread(path, result.reason);
      else graph.add(result.ref, new CFile(path, result.text));
    });
  }
}
function reachable(root, followAmbiguous) {
  const finished = [];
  const seen = /* @__PURE__ */ new Set([root]);
  const open = [{ node: root, next: 0 }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const edge = top.node.edges[top.next++];
    if (!edge) {
      open.pop();
      if (top.node !== root) finished.push(top.node);
    } else if (!seen.has(edge.to) && (followAmbiguous || !edge.ambiguous)) {
      seen.add(edge.to);
      open.push({ node: edge.to, next: 0 });
    }
  }
  return finished;
}

// src/review/selection.ts
init_globs();

// src/sources/snapshot.ts
function isSource(path) {
  return /\.(c|h|inc|inl|def|cc|cpp|cxx|c\+\+|hh|hpp|hxx|m|mm|cu|s|sx|y|l|lds|dtsi?)$/i.test(path);
}
function isIncludable(path) {
  return /\.(h|inc|inl|def)$/i.test(path);
}

// src/review/selection.ts
var OPENING_LENGTH = 4096;
var OPENING_COMMENT =
  /\s*(?:(\/\*[^]*?(?:\*\/|$)|\/\/.*)|#\s*(?:pragma|if|ifndef|define)\b[\w \t!()]*)/gy;
var GENERATED_MARKS = [
  /@generated\b/,
  /\b(?:file|code|header)\s(?:(?:is|was|has\sbeen)\s)?(?:auto(?:matically)?|machine)[- ]?generated\b/i,
  /\bthis\s(?:\w+\s)?(?:file|code|header)\s(?:is|was|has\sbeen)\sgenerated\b/i,
  /\bthis\sis\san?\s(?:auto(?:matically)?[- ]?)?generated\b/i,
  /^(?:Auto(?:matically)?|Machine|AUTO(?:MATICALLY)?)[- ]?(?:[Gg]enerated|GENERATED)\b/m,
  /^(?:(?:Code|File)\sg|G)enerated\s(?:by|automatically|file|code)\b|^GENERATED\b/m,
  /^\s*(?:auto(?:matically)?[- ]?)?generated\s(?:by|from)\b/i,
  /\bgenerated\b[^]{0,200}\b(?:do\snot|don't)\s(?:edit|modify)\b/i,
  /\b(?:do\snot|don't)\s(?:edit|modify)\b[^]{0,200}\bgenerated\b/i,
  /^A (?:Bison parser|lexical scanner)\b/m,
];
var GENERATED = 'it is marked as generated (`ignore-generated: false` reviews such files)';
function isGenerated(text) {
  const comments = [...text.slice(0, OPENING_LENGTH).matchAll(OPENING_COMMENT)];
  const prose = comments
    .map(([, comment = '']) => comment.replace(/^[^\w@\n]+/gm, '').replace(/[ \t]+/g, ' '))
    .join('\n');
  return GENERATED_MARKS.some((mark) => mark.test(prose));
}

// src/review/task.ts
var DEFAULT_SECONDS_PER_FILE = 30;
function earlierVersionsIn({ base, donors = [] }) {
  return (typeof base === 'object' ? [base, ...donors] : donors).map(({ file }) => file);
}
function outOfTime({ secondsPerFile }) {
  return { kind: 'skipped', reason: `its analysis took over ${secondsPerFile} seconds` };
}

// src/review/run.ts
var Run = class {
  constructor(snapshot, config2, options) {
    this.config = config2;
    this.options = options;
    this.outcomes = /* @__PURE__ */ new Map();
    this.graph = new IncludeGraph();
    this.skipped = [];
    this.headerGaps = /* @__PURE__ */ new Map();
    this.store = new SourceStore(snapshot, options.signal);
  }
  skip(skipped) {
    this.skipped.push(skipped);
  }
  /** Reads files and their headers. Gives those that can be analysed, and lists the others. */
  async gather(paths) {
    const files = [];
    await this.store.eachText(paths, (path, result) => {
      this.options.onProgress?.('Reading', files.length, paths.length);
      if ('reason' in result) return this.skip({ path, reason: result.reason });
      if (this.config.ignoreGenerated && isGenerated(result.text))
        return this.skip({ path, reason: GENERATED, onPurpose: true });
      this.graph.add(result.ref, new CFile(path, result.text));
      files.push({ ref: result.ref, size: result.size });
    });
    await readIncludes(this.graph, this.store, this.config.includeDirs);
    return files;
  }
  subjectOf(file) {
    const { refs, ambiguous, unread: unread2 } = this.graph.headersOf(file.path);
    if (unread2.length > 0) this.headerGaps.set(file.path, describeUnread(unread2));
    return { file, headers: refs, ambiguous };
  }
  taskOf(subject) {
    const { path } = subject.file;
    return {
      ...subject,
      cacheScope: this.options.cacheScope ?? '',
      settings: settingsFor(path, this.config),
      includeDirs: this.config.includeDirs,
      peers: [],
      originalPath: path,
      isChange: false,
    };
  }
  /**
   * Tasks are made and handed over only as the analyser can take them, so that memory stays flat
   * and reviews that share an analyser take turns.
   */
  async analyse(items, taskOf, baseStore) {
    const { analyser: analyser2, onProgress } = this.options;
    const queue = [...items].reverse();
    let done = 0;
    const lane = async () => {
      for (let item = queue.pop(); item !== void 0; item = queue.pop()) {
        const task = taskOf(item);
        this.outcomes.set(task.file.path, await this.outcomeOf(task, baseStore));
        onProgress?.('Checking', ++done, items.length);
      }
    };
    try {
      await Promise.all(Array.from({ length: analyser2.capacity }, lane));
    } finally {
      queue.length = 0;
    }
  }
  result() {
    const gaps = [...this.headerGaps]
      .filter(([path]) => this.outcomes.get(path)?.kind === 'reviewed')
      .map(([path, reason]) => ({ path, reason }));
    return resultOf(this.outcomes, [...this.skipped, ...gaps]);
  }
  /** Many reviews never search the repository, so it is indexed only when a task first does. */
  async outcomeOf(task, baseStore) {
    const { analyser: analyser2, signal } = this.options;
    const { snapshot } = this.store;
    const index = (await this.index) ?? (snapshot.listSources && 'unbuilt');
    const fetch = this.fetcher(task, baseStore);
    const outcome = await analyser2.analyse({ ...task, index }, fetch, signal);
    if (outcome.kind !== 'needs-index') return outcome;
    this.index ??= analyser2.indexer.indexOf(snapshot, task.cacheScope, signal);
    return this.outcomeOf(task, baseStore);
  }
  fetcher(task, baseStore) {
    const earlier = earlierVersionsIn(task);
    const isBase = (ref) => earlier.some(({ id, path }) => ref.id === id && ref.path === path);
    return async (refs) => {
      const pathsOf = (some) => some.map((ref) => ref.path);
      const inHead = await this.store.read(pathsOf(refs.filter((ref) => !isBase(ref))));
      const inBase = await baseStore?.read(pathsOf(refs.filter(isBase)));
      return refs.map((ref) => {
        const result = (isBase(ref) ? inBase : inHead)?.get(ref.path);
        return result && 'bytes' in result ? result.bytes : void 0;
      });
    };
  }
};
function describeUnread([first, ...others]) {
  const more = others.length > 0 ? ` and ${others.length} other headers` : '';
  return `calls to the macros of \`${first?.path}\`${more} were not checked: ${first?.reason}`;
}

// src/sources/indexer.ts
import { randomUUID } from 'node:crypto';
import { LRUCache as LRUCache3 } from 'lru-cache';

// src/sources/word-filter.ts
var BITS_PER_KEY = 24;
var UNINDENTED = 1540483477;
var [LINE_FEED, RETURN, SPACE, QUOTE2, APOSTROPHE2, STAR2, SLASH2, NINE, BACKSLASH3] = [
  ...Buffer.from(`
\r "'*/9\\`),
];
var IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);
function keysOf2(word, isUnindented = false) {
  return (word.match(/\b[A-Za-z_]\w*/g) ?? []).map((part) => {
    const hash = Buffer.from(part).reduce(withByte, 0);
    return isUnindented ? hash ^ UNINDENTED : hash;
  });
}
function mayHave(cells, from, length, key) {
  return hasProbe(cells, from, length, key) && hasProbe(cells, from, length, ~key);
}
var FilterBuilder = class {
  constructor() {
    this.keys = new Int32Array(4096);
    this.count = 0;
    /** Recent keys, which spare the filter most repeats. */
    this.recent = new Int32Array(8192);
  }
  filterOf(bytes) {
    this.count = 0;
    this.recent.fill(0);
    this.scan(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const cells = new Int32Array(Math.ceil((this.count * BITS_PER_KEY) / 32) + 1);
    for (let index = 0; index < this.count; index++) {
      const key = this.keys[index];
      setProbe(cells, key);
      setProbe(cells, ~key);
    }
    return cells;
  }
  scan(bytes) {
    let isUnindented = (bytes[0] ?? 0) > SPACE;
    let isInString2 = false;
    for (let at = 0; at < bytes.length;) {
      const byte = bytes[at++];
      if (IS_WORD_BYTE[byte] === 1) {
        let hash = byte;
        while (at < bytes.length && IS_WORD_BYTE[bytes[at]] === 1) {
          hash = withByte(hash, bytes[at++]);
        }
        if (byte <= NINE) continue;
        this.add(hash);
        if (isUnindented) this.add(hash ^ UNINDENTED);
      } else if (byte === LINE_FEED || byte === RETURN) {
        isUnindented = at < bytes.length && bytes[at] > SPACE;
        isInString2 &&= bytes[at - 2] === BACKSLASH3 || bytes[at - 3] === BACKSLASH3;
      } else if (byte === QUOTE2) {
        isInString2 = isInString2 ? bytes[at - 2] === BACKSLASH3 : bytes[at - 2] !== APOSTROPHE2;
      } else if (byte === SLASH2 && !isInString2) {
        at = pastComment(bytes, at);
      }
    }
  }
  add(key) {
    const slot = (key ^ (key >>> 13)) & (this.recent.length - 1);
    if (this.recent[slot] === key && key !== 0) return;
    this.recent[slot] = key;
    if (this.count === this.keys.length) {
      const larger = new Int32Array(this.count * 2);
      larger.set(this.keys);
      this.keys = larger;
    }
    this.keys[this.count++] = key;
  }
};
function pastComment(bytes, at) {
  if (bytes[at] === STAR2) {
    let close = bytes.indexOf(SLASH2, at + 2);
    while (close >= 0 && bytes[close - 1] !== STAR2) close = bytes.indexOf(SLASH2, close + 1);
    return Math.max(at, close + 1);
  }
  if (bytes[at] !== SLASH2) return at;
  let end = at;
  while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
  return end;
}
function withByte(hash, byte) {
  return (Math.imul(hash, 16777619) + byte) | 0;
}
function setProbe(cells, key) {
  const index = cellOf(key, cells.length);
  cells[index] = cells[index] | bitsOf(key);
}
function hasProbe(cells, from, length, key) {
  const bits = bitsOf(key);
  return (cells[from + cellOf(key, length)] & bits) === bits;
}
function cellOf(key, length) {
  return (scrambled(key) >>> 1) % length;
}
function bitsOf(key) {
  const hash = scrambled(key + UNINDENTED);
  return (1 << hash) | (1 << (hash >>> 5)) | (1 << (hash >>> 10)) | (1 << (hash >>> 15));
}
function scrambled(key) {
  const first = Math.imul(key ^ (key >>> 16), 2246822507);
  const second = Math.imul(first ^ (first >>> 13), 3266489909);
  return second ^ (second >>> 16);
}

// src/sources/source-index.ts
var ROW_LENGTH = 5;
var SourceIndex = class {
  constructor(packed) {
    this.packed = packed;
    const names2 = Buffer.from(packed.names).toString().split('\0').slice(0, -1);
    this.paths = names2.filter((_, index) => index % 2 === 0);
    this.ids = names2.filter((_, index) => index % 2 === 1);
    this.numbers = new Map(this.paths.map((path, number) => [path, number]));
  }
  fileAt(path) {
    const number = this.numbers.get(path);
    if (number === void 0) return void 0;
    const [storage = 0, size = 0] = this.packed.rows.subarray(number * ROW_LENGTH + 3);
    const id = this.ids[number];
    return { path, id, size, storage: this.packed.storages[storage] };
  }
  /** The files that have all the keys, and a very few others. */
  pathsWith(keys) {
    const { pages, rows: rows2 } = this.packed;
    return this.paths.filter((_, number) => {
      const row = number * ROW_LENGTH;
      const page = pages[rows2[row]];
      for (const key of keys) {
        if (!mayHave(page, rows2[row + 1], rows2[row + 2], key)) return false;
      }
      return true;
    });
  }
};

// src/sources/indexer.ts
var MOST_FILES3 = 2e5;
var MOST_BYTES = 2 * 1024 ** 3;
var CACHED_BYTES = 192 * 1024 ** 2;
var BYTES_PER_ENTRY = 150;
var SMALLEST_PAGE = 16 * 1024;
var LARGEST_PAGE = 1024 * 1024;
var BATCH_SIZE2 = 100;
var Filters = class {
  constructor() {
    this.entries = /* @__PURE__ */ new Map();
    this.pages = [];
    this.used = 0;
  }
  get bytes() {
    const inPages = this.pages.reduce((sum, page) => sum + page.byteLength, 0);
    return inPages + (this.entries.size + 1) * BYTES_PER_ENTRY;
  }
  add(id, filter, size) {
    let page = this.pages.at(-1);
    if (!page || this.used + filter.length > page.length) {
      const usual = Math.min(LARGEST_PAGE, SMALLEST_PAGE * 2 ** this.pages.length);
      page = sharedInts(Math.max(usual, filter.length));
      this.pages.push(page);
      this.used = 0;
    }
    page.set(filter, this.used);
    const { length } = filter;
    this.entries.set(id, { page: this.pages.length - 1, from: this.used, length, size });
    this.used += length;
  }
};
var Indexer = class {
  constructor() {
    this.byScope = new LRUCache3({ maxSize: CACHED_BYTES });
    this.builder = new FilterBuilder();
  }
  /** Snapshots with the same `scope` share what is known of their files. */
  async indexOf(snapshot, scope, signal) {
    const listed = (await snapshot.listSources?.()) ?? [];
    const files = listed.slice(0, MOST_FILES3);
    const filters = this.filtersOf(scope, files.length);
    try {
      const isComplete = await this.complete(filters, files, snapshot, signal);
      return pack(files, filters, !isComplete || files.length < listed.length);
    } finally {
      this.byScope.delete(scope);
      this.byScope.set(scope, filters, { size: filters.bytes });
    }
  }
  /** Filters of old versions pile up, so all are dropped once they outnumber the current ones. */
  filtersOf(scope, fileCount) {
    const known = this.byScope.get(scope);
    if (known && known.entries.size <= 2 * fileCount + BATCH_SIZE2) return known;
    const fresh = new Filters();
    this.byScope.set(scope, fresh, { size: fresh.bytes });
    return fresh;
  }
  /** False if the budget ran out. */
  async complete(filters, files, snapshot, signal) {
    let bytes = 0;
    for (let start = 0; start < files.length; start += BATCH_SIZE2) {
      if (bytes > MOST_BYTES) return false;
      const batch = files.slice(start, start + BATCH_SIZE2);
      const fresh = batch.filter(({ id }) => !filters.entries.has(id));
      if (fresh.length > 0) await this.add(filters, fresh, snapshot);
      signal?.throwIfAborted();
      for (const { id } of batch) bytes += filters.entries.get(id)?.size ?? 0;
    }
    return true;
  }
  async add(filters, files, snapshot) {
    const results = await snapshot.read(files.map(({ path }) => path));
    for (const { path, id } of files) {
      const result = results.get(path);
      if (!result || 'reason' in result || filters.entries.has(id)) continue;
      filters.add(id, this.builder.filterOf(result.bytes), result.bytes.length);
    }
    await new Promise(setImmediate);
  }
};
function pack(all, filters, isCutShort) {
  const files = all.filter(({ id }) => filters.entries.has(id));
  const storages = /* @__PURE__ */ new Map();
  const rows2 = sharedInts(files.length * ROW_LENGTH);
  files.forEach(({ id, storage }, number) => {
    const { page, from, length, size } = filters.entries.get(id);
    if (!storages.has(storage)) storages.set(storage, storages.size);
    rows2.set([page, from, length, storages.get(storage) ?? 0, size], number * ROW_LENGTH);
  });
  const text = Buffer.from(files.map(({ path, id }) => `${path}\0${id}\0`).join(''));
  const names2 = new Uint8Array(new SharedArrayBuffer(text.length));
  names2.set(text);
  const pages = [...filters.pages];
  return {
    key: randomUUID(),
    isCutShort,
    pages,
    rows: rows2,
    names: names2,
    storages: [...storages.keys()],
  };
}
function sharedInts(length) {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

// src/review/analysis/session.ts
init_limits();
import { createContext, Script } from 'node:vm';

// src/review/analysis/identity.ts
init_memo();
init_token();
import { createHash } from 'node:crypto';
var FINGERPRINT_RECIPE = 1;
var FINGERPRINT_LENGTH = 20;
function signatureOf3(file, { rule, report: report2 }) {
  return `${rule.id}\0${report2.identity ?? tokenKey(file.tokensIn(report2.span))}`;
}
function placedSignatureOf(file, found) {
  return `${file.unitAt(found.report.span.start)?.name ?? ''}\0${signatureOf3(file, found)}`;
}
function withoutOld(head, found, base, old) {
  for (const keyOf6 of [placedSignatureOf, signatureOf3]) {
    const unmatched = /* @__PURE__ */ new Map();
    for (const one of old) addTo(unmatched, keyOf6(base, one), one);
    found = found.filter((one) => !unmatched.get(keyOf6(head, one))?.pop());
    old = [...unmatched.values()].flat();
  }
  return found;
}
function fingerprinter(file, path) {
  const counts2 = /* @__PURE__ */ new Map();
  return (found) => {
    const signature = placedSignatureOf(file, found);
    const occurrence = counts2.get(signature) ?? 0;
    counts2.set(signature, occurrence + 1);
    return createHash('sha256')
      .update([FINGERPRINT_RECIPE, path, signature, occurrence].join('\0'))
      .digest('hex')
      .slice(0, FINGERPRINT_LENGTH);
  };
}

// src/review/analysis/line-fix.ts
var LINE_BREAK = /\r?\n/;
function wholeLines(file, { start, end }) {
  return {
    start: file.lineSpan(file.lineOf(start)).start,
    end: file.lineSpan(file.lineOf(end)).end,
  };
}
function lineFixer(file, stored) {
  const fileObstacle = obstacleInFile(stored);
  return (replacement) => {
    const lines2 = changedLines(file, replacement);
    if (!lines2) return void 0;
    const diffOnly = fileObstacle ?? obstacleInLines(lines2.original + lines2.text, replacement);
    const { safe, caveat } = replacement;
    return { ...lines2, safe, ...(caveat && { caveat }), ...(diffOnly && { diffOnly }) };
  };
}
function changedLines(file, edit) {
  const first = Math.max(1, file.lineOf(edit.start) - 1);
  const { start } = file.lineSpan(first);
  const old = file.text.slice(start, edit.end).split(LINE_BREAK);
  const fresh = (file.text.slice(start, edit.start) + edit.text).split(LINE_BREAK);
  let { before, after } = commonEnds(old, fresh);
  if (before === old.length && before === fresh.length) return void 0;
  const isInsertion = before + after === old.length;
  const isOneEmptyLine = before + after + 1 === fresh.length && fresh[before] === '';
  if (isInsertion || isOneEmptyLine) {
    if (after > 0) after--;
    else if (before > 0) before--;
  }
  return {
    line: first + before,
    endLine: first + old.length - after - 1,
    text: fresh.slice(before, fresh.length - after).join('\n'),
    original: old.slice(before, old.length - after).join('\n'),
  };
}
function obstacleInFile({ text, encoding, crOnly }) {
  if (encoding.startsWith('utf-16')) return 'the file is in UTF-16';
  if (crOnly) return 'the file has carriage returns for line ends';
  const isMixed = text.includes('\r') && /\r(?!\n)|(?<!\r)\n/.test(text);
  return isMixed ? 'the file has mixed line ends' : void 0;
}
function obstacleInLines(text, { scattered }) {
  if (scattered) return 'it changes separate places';
  return hasUndecodedBytes(text) ? 'these lines hold bytes that are not UTF-8' : void 0;
}

// src/review/analysis/rewrites.ts
init_file();
init_grammar();
init_span();

// src/proof/index.ts
init_keywords();
init_lexer();
init_token();
init_events();

// src/proof/excerpt.ts
init_memo();
init_span();

// src/proof/pieces.ts
init_brackets();
init_keywords();
init_token();
var NONE5 = [];
var NO_PIECE = { token: NO_TOKEN, inside: NONE5, text: '' };
var HEAD_KEYWORDS = words('if for while switch');
var BEFORE_BLOCK = /* @__PURE__ */ new Set(['', 'else', 'do', ':', ';']);
function nest(tokens) {
  const partners = matchBrackets(tokens);
  const read = (from, to) => {
    const pieces = [];
    for (let index = from; index < to; index++) {
      const token = tokenAt(tokens, index);
      const end = partners[index] ?? -1;
      if (end < index) {
        pieces.push({ token, inside: NONE5, text: token.text });
        continue;
      }
      const inside = read(index + 1, end);
      const close = tokenAt(tokens, end);
      pieces.push({ token, close, inside, text: token.text + textOf2(inside) + close.text });
      index = end;
    }
    return pieces;
  };
  return read(0, tokens.length);
}
function flatten(pieces) {
  return pieces.flatMap(({ token, inside, close }) =>
    close ? [token, ...flatten(inside), close] : token,
  );
}
function textOf2(pieces) {
  return pieces.map(({ text }) => text).join(' ');
}
function pieceAt(pieces, index) {
  return pieces[index] ?? NO_PIECE;
}
function isGroup(piece, opener) {
  return piece.close !== void 0 && piece.token.text === opener;
}
function* groupsIn(pieces) {
  for (const [index, piece] of pieces.entries()) {
    if (!piece.close) continue;
    yield [piece, index, pieces];
    yield* groupsIn(piece.inside);
  }
}
function tagBefore(pieces, index) {
  const previous = pieceAt(pieces, index - 1);
  const tag = previous.token.kind === 'identifier' ? pieceAt(pieces, index - 2) : previous;
  return TAG_KEYWORDS.has(tag.text) ? tag.text : void 0;
}
function isCondition(pieces, index) {
  return isGroup(pieceAt(pieces, index), '(') && HEAD_KEYWORDS.has(pieceAt(pieces, index - 1).text);
}
function isBlock(pieces, index) {
  if (!isGroup(pieceAt(pieces, index), '{') || tagBefore(pieces, index)) return false;
  const previous = pieceAt(pieces, index - 1);
  if (isGroup(previous, '(')) {
    return isCondition(pieces, index - 1) || pieceAt(pieces, index - 2).token.kind === 'identifier';
  }
  const followsWord = previous.token.kind === 'identifier';
  return followsWord || isGroup(previous, '{') || BEFORE_BLOCK.has(previous.text);
}
function splitStatements(pieces) {
  let openLoops = 0;
  return splitAfter(pieces, ({ text }, index) => {
    if (text === 'do') openLoops++;
    if (text === '{' || text === '}') return true;
    if (text !== ';' && !isBlock(pieces, index)) return false;
    const next = pieceAt(pieces, index + 1).text;
    if (next !== 'while' || openLoops === 0) return next !== 'else';
    openLoops--;
    return false;
  });
}
function splitItems(pieces) {
  const items = splitAfter(pieces, ({ text }) => text === ',');
  return items.map((item) => item.filter(({ text }) => text !== ','));
}
function splitAfter(pieces, ends) {
  const parts = [];
  let from = 0;
  pieces.forEach((piece, index) => {
    if (!ends(piece, index) && index < pieces.length - 1) return;
    parts.push(pieces.slice(from, index + 1));
    from = index + 1;
  });
  return parts;
}

// src/proof/differences.ts
function* differencesOf(before, after, place3) {
  const holdsItems = place3 === 'list' || place3 === 'parentheses';
  if (place3 === 'for') yield* narrowed({ before, after, place: place3, rest: [] });
  else if (holdsItems) yield* amongItems(before, after, place3);
  else yield* amongStatements(before, after, place3);
}
function* amongItems(before, after, place3) {
  const [old, fresh] = [splitItems(before), splitItems(after)];
  if (old.length !== fresh.length) {
    yield { before, after, place: place3, rest: [] };
    return;
  }
  for (const [index, item] of old.entries()) {
    yield* narrowed({ before: item, after: fresh[index] ?? [], place: place3, rest: [] });
  }
}
function* amongStatements(before, after, place3) {
  const [old, fresh] = [splitStatements(before), splitStatements(after)];
  const between = (from, oldEnd, freshEnd) => {
    const rest = old.slice(oldEnd).flat();
    const givesNoValue = place3 === 'statement-expression' && rest.some(({ text }) => text !== ';');
    return {
      before: old.slice(from, oldEnd).flat(),
      after: fresh.slice(from, freshEnd).flat(),
      place: givesNoValue ? 'block' : place3,
      rest,
    };
  };
  const agree = (a, b) => !!a && !!b && textOf2(a) === textOf2(b);
  const isEmpty2 = (statement = []) => textOf2(statement) === ';';
  const arePaired =
    old.length === fresh.length && old.every((each, at) => isEmpty2(each) === isEmpty2(fresh[at]));
  if (arePaired) {
    for (const index of old.keys()) {
      if (!agree(old[index], fresh[index])) yield* narrowed(between(index, index + 1, index + 1));
    }
    return;
  }
  let head = 0;
  while (agree(old[head], fresh[head])) head++;
  let tail = 0;
  const most = Math.min(old.length, fresh.length) - head;
  while (tail < most && agree(old.at(-1 - tail), fresh.at(-1 - tail))) tail++;
  yield between(head, old.length - tail, fresh.length - tail);
}
function* narrowed(difference) {
  const { before, after } = difference;
  const isAlikeOutside =
    before.length === after.length &&
    before.every(({ token }, index) => token.text === pieceAt(after, index).token.text);
  if (!isAlikeOutside) {
    yield difference;
    return;
  }
  for (const [index, old] of before.entries()) {
    const fresh = pieceAt(after, index);
    if (old.text === fresh.text) continue;
    if (/offsetof$/.test(pieceAt(before, index - 1).text)) {
      yield* inOffsetOf(old.inside, fresh.inside);
    } else if (isStatementExpression(old.inside) && isStatementExpression(fresh.inside)) {
      const [oldBlock, freshBlock] = [pieceAt(old.inside, 0), pieceAt(fresh.inside, 0)];
      yield* differencesOf(oldBlock.inside, freshBlock.inside, 'statement-expression');
    } else {
      yield* differencesOf(old.inside, fresh.inside, placeInside(before, index, difference.place));
    }
  }
}
function* inOffsetOf(before, after) {
  const [old, fresh] = [splitItems(before), splitItems(after)];
  for (const [index, item] of old.entries()) {
    const place3 = index === 0 ? 'parentheses' : 'member';
    yield* narrowed({ before: item, after: fresh[index] ?? [], place: place3, rest: [] });
  }
}
function isStatementExpression(inside) {
  return inside.length === 1 && isGroup(pieceAt(inside, 0), '{');
}
function placeInside(pieces, index, around) {
  if (!isGroup(pieceAt(pieces, index), '{')) {
    return pieceAt(pieces, index - 1).text === 'for' ? 'for' : 'parentheses';
  }
  const tag = tagBefore(pieces, index);
  if (tag) return tag === 'enum' ? 'list' : 'declarations';
  const hasStatements = pieceAt(pieces, index).inside.some(({ text }) => text === ';');
  return hasStatements || (around !== 'list' && isBlock(pieces, index)) ? 'block' : 'list';
}

// src/proof/excerpt.ts
var nestedUnit = memo((unit) => nest(unit.tokens));
var statementsOf2 = memo(splitStatements);
var itemsOf = memo(splitItems);
function excerptIn(file, unit, offset) {
  if (!file.hasConditionalIn(unit)) return excerptAt(nestedUnit(unit), offset);
  const compiled2 = unit.tokens.filter(({ start }) => !file.areExclusive(start, offset));
  return excerptAt(nest(compiled2), offset);
}
function excerptAt(pieces, offset, place3 = 'declarations') {
  const endsAfter = ({ token, close }) => (close ?? token).end > offset;
  const index = firstIndexWhere(pieces, endsAfter);
  const holder = pieceAt(pieces, index);
  if (isGroup(holder, '{'))
    return excerptAt(holder.inside, offset, placeInside(pieces, index, place3));
  const parts = (place3 === 'list' ? itemsOf(pieces) : statementsOf2(pieces)).filter(isNotEmpty);
  const own = firstIndexWhere(parts, (part2) => endsAfter(pieceAt(part2, part2.length - 1)));
  const part = parts[own] ?? [];
  const emptied = part.map((piece, at) => (isBlock(part, at) ? { ...piece, inside: [] } : piece));
  return {
    tokens: flatten(emptied),
    place: place3,
    later: () => flatten(parts.slice(own + 1).flat()),
  };
}
function isNotEmpty(part) {
  return part.length > 0;
}

// src/proof/mentions.ts
init_directives();
init_lexer();
init_memo();
init_span();
init_token();
init_word_index();
init_expanded_token();

// src/proof/names.ts
init_keywords();
init_memo();
init_events();
init_standard();
init_table();
init_bindings();
var MOST_DEFINING_FILES = 8;
var NONE6 = [];
var Names = class {
  /** `pinned` are in force whatever the view says. */
  constructor(view, offset, pinned) {
    this.view = view;
    this.offset = offset;
    this.known = /* @__PURE__ */ new Map();
    for (const define of pinned) this.known.set(define.name, [define]);
  }
  variants(name) {
    let defines = this.known.get(name);
    if (!defines) this.known.set(name, (defines = this.lookUp(name)));
    return defines;
  }
  isType(name) {
    return looksLikeTypeName(name) || typedefNamed(this.view, name) !== void 0;
  }
  /** Whether a name with no definition in sight may be a macro all the same. */
  mayBeMacro(name) {
    if (this.variants(name).length > 0) return false;
    if (name === 'assert') return true;
    const looksLikeMacro = isUpperCase(name) || this.view.macros.isDefined(name);
    return looksLikeMacro && this.view.globalNamed(name) === void 0;
  }
  lookUp(name) {
    const { macros, file, repository } = this.view;
    const inView = macros.variants(name, this.offset);
    if (inView.length > 0) return name === 'assert' && inView.some(isStandard) ? NONE6 : inView;
    const isOwn = definesOf(file, name).length > 0;
    if (isOwn || !(isUpperCase(name) || macros.isDefined(name))) return NONE6;
    if (!file.isHeader && !macros.lacksHeaders && !macros.isDefined(name)) return NONE6;
    return definitionsAnywhere(repository, name).filter(
      (each) => file.isHeader || each.file.isHeader,
    );
  }
};
var knownDefinitions = memo(() => /* @__PURE__ */ new Map());
function definitionsAnywhere(repository, name) {
  let found = knownDefinitions(repository).get(name);
  if (!found) {
    const paths = repository.pathsDeclaring(name);
    const files = paths.length > MOST_DEFINING_FILES ? [] : repository.filesAt(paths);
    const defines = files.flatMap((file) => definesOf(file, name));
    found = [...new Map(defines.map((define) => [signatureOf(define), define])).values()];
    knownDefinitions(repository).set(name, found);
  }
  return found;
}

// src/proof/trial.ts
init_directives();
init_limits();
init_token();
init_expander();

// src/proof/compare.ts
init_token();

// src/proof/judge.ts
import { LRUCache as LRUCache4 } from 'lru-cache';

// src/proof/strict-tree.ts
init_grammar();
init_keywords();
var BLOCK = ['void f(void) { ', ' }'];
var LIST = ['int x[] = { ', ' };'];
var EXPRESSION = ['void f(void) { if (', ') ; }'];
var READINGS = {
  block: [BLOCK],
  'statement-expression': [BLOCK],
  // The top level of an included list may lie anywhere.
  declarations: [['', ''], ['struct s { ', ' };'], BLOCK, LIST],
  list: [LIST],
  parentheses: [EXPRESSION, ['void f(', ');']],
  for: [['void f(void) { for (', ') ; }']],
  member: [['int x[] = { .', ' = 0 };']],
};
var LVALUE = /^(identifier|string_literal|(field|subscript|call|compound_literal)_expression)$/;
var TAKES_OPERANDS = /^(binary|unary|cast|pointer|sizeof|update)_expression$/;
function treeOf2(code, [open, close]) {
  const root = parseStrictly(open + code + close);
  return root && !nodesOf(root).some(isIllFormed) ? root : void 0;
}
function nodesOf(root) {
  return [root, ...root.children.flatMap(nodesOf)];
}
function fieldOf(node, field) {
  return node.children.find((child) => child.field === field);
}
function operatorOf2(node) {
  return fieldOf(node, 'operator')?.type;
}
function withoutParentheses2(node) {
  const [, inner] = node.children;
  return node.type === 'parenthesized_expression' && inner ? withoutParentheses2(inner) : node;
}
function operandOf(node) {
  return withoutParentheses2(fieldOf(node, 'argument') ?? fieldOf(node, 'left') ?? node);
}
function isIllFormed(node) {
  const { type, children } = node;
  const isAssignment = (child) => child?.type === 'assignment_expression';
  if (TAKES_OPERANDS.test(type) && children.some(isAssignment)) return true;
  switch (type) {
    case 'identifier':
    case 'type_identifier':
      return KEYWORDS.has(node.text);
    case 'macro_type_specifier':
      return true;
    case 'translation_unit':
      return children.some((child) => /(?<!expression)_statement$/.test(child.type));
    case 'conditional_expression':
      return isAssignment(fieldOf(node, 'alternative'));
    case 'assignment_expression':
    case 'update_expression':
      return !isLvalue(operandOf(node));
    case 'pointer_expression':
      return operatorOf2(node) === '&' ? !isLvalue(operandOf(node)) : isNumber2(operandOf(node));
    case 'field_expression':
      return isNumber2(operandOf(node));
    default:
      return false;
  }
}
function isLvalue(node) {
  return (
    LVALUE.test(node.type) || (node.type === 'pointer_expression' && operatorOf2(node) === '*')
  );
}
function isNumber2(node) {
  if (node.type === 'binary_expression') return !/^[-+]$/.test(operatorOf2(node) ?? '');
  return /^(number_literal|(unary|sizeof)_expression)$/.test(node.type);
}

// src/proof/meaning.ts
var LOOP = /^(do|while|for)_statement$/;
var UNSPELLED = /^(call_expression|cast_expression|declaration)$/;
function meaningOf(root) {
  const content = [];
  const describe3 = (node) => {
    const { type, children, text } = node;
    if (children.length === 0) {
      if (/^[(){};]$/.test(type)) return [];
      content.push(text);
      return [text];
    }
    const body = idleWrapperBody(node);
    if (body) return describe3(body);
    if (UNSPELLED.test(type)) content.push(type);
    const isTransparent = /^(parenthesized_expression|compound_statement)$/.test(type);
    if (isTransparent) return children.flatMap(describe3);
    const parts = children.map((child) => `[${describe3(child).join(' ')}]`);
    const isEmptyStatement = type === 'expression_statement' && parts.length === 1;
    return isEmptyStatement ? [] : [`${type}(${withoutIdleParts(type, parts).join('')})`];
  };
  return { structure: describe3(root).join(' '), content: content.toSorted(byKind).join(' ') };
}
function withoutIdleParts(type, parts) {
  if (type !== 'case_statement' && type !== 'translation_unit') return parts;
  return [parts.flatMap((part) => part.slice(1, -1) || []).join(' ')];
}
function byKind(a, b) {
  const rank = (text) => (UNSPELLED.test(text) ? text : '');
  return rank(a).localeCompare(rank(b));
}
function idleWrapperBody(node) {
  if (node.type !== 'do_statement') return void 0;
  const body = fieldOf(node, 'body');
  const condition = fieldOf(node, 'condition');
  const runsOnce2 = condition && withoutParentheses2(condition).text === '0';
  return runsOnce2 && body && !hasFreeJump(body, false) ? body : void 0;
}
function hasFreeJump({ type, children }, inSwitch) {
  if (type === 'continue_statement') return true;
  if (type === 'break_statement') return !inSwitch;
  if (LOOP.test(type)) return false;
  return children.some((child) => hasFreeJump(child, inSwitch || type === 'switch_statement'));
}
var DECLARES = /^(declaration|type_definition|(struct|union|enum)_specifier)$/;
function declaredIn2(node, depth = 0) {
  if (DECLARES.test(node.type)) return symbolsOf(node).map((symbol) => ({ symbol, depth }));
  if (node.type.endsWith('_expression') || node.type === 'for_statement') return [];
  const inner = depth + Number(node.type === 'compound_statement');
  return node.children.flatMap((child) => declaredIn2(child, inner));
}
function symbolsOf(node) {
  const { type, children, field, text } = node;
  if (/^(value|size|parameters)$/.test(field ?? '') || type === 'type_qualifier') return [];
  const isMention = type.endsWith('_specifier') ? !fieldOf(node, 'body') : field === 'type';
  if (isMention || type === 'field_declaration_list') return [];
  return /identifier$|^comment$/.test(type) ? [text] : children.flatMap(symbolsOf);
}

// src/proof/judge.ts
var judgements = new LRUCache4({
  maxSize: 1e6,
  sizeCalculation: (_, key) => key.length,
});
function judge2(before, after, place3) {
  const key = `${place3}
${before}
${after}`;
  let judgement = judgements.get(key);
  if (!judgement) {
    judgement = parseAndCompare(before, after, place3);
    judgements.set(key, judgement);
  }
  return judgement;
}
function parseAndCompare(before, after, place3) {
  for (const reading of READINGS[place3]) {
    const old = treeOf2(before, reading);
    if (!old) continue;
    const fresh = treeOf2(after, reading);
    if (!fresh) return { outcome: 'breaks', enclosed: [] };
    return { outcome: compareTrees(old, fresh, place3), enclosed: newlyEnclosed(old, fresh) };
  }
  const parses = READINGS[place3].some((reading) => treeOf2(after, reading));
  return { outcome: parses ? 'repaired' : 'unparsed', enclosed: [] };
}
function compareTrees(old, fresh, place3) {
  if (place3 === 'statement-expression' && endsInValue(old) && !endsInValue(fresh)) return 'breaks';
  const [before, after] = [meaningOf(old), meaningOf(fresh)];
  if (before.structure === after.structure) return 'same';
  if (before.content !== after.content) return 'differs';
  const grows = (test) => nodesOf(fresh).filter(test).length > nodesOf(old).filter(test).length;
  if (grows(selectsFromOtherType)) return 'breaks';
  return grows(isTruncatedFraction) ? 'differs' : 'regrouped';
}
function endsInValue(root) {
  const statements = nodesOf(root).find(({ type }) => type === 'compound_statement')?.children;
  const last = statements?.findLast(({ children: [first] }) => first && first.type !== ';');
  return last?.type === 'expression_statement';
}
function selectsFromOtherType(node) {
  const object = operandOf(node);
  if (node.type === 'subscript_expression') return operatorOf2(object) === '&';
  return node.type === 'field_expression' && /^(pointer|cast)_expression$/.test(object.type);
}
function isTruncatedFraction(node) {
  if (operatorOf2(node) !== '/') return false;
  const [left, right] = ['left', 'right'].map(
    (side) => withoutParentheses2(fieldOf(node, side) ?? node).text,
  );
  return /^\d+$/.test(`${left}`) && /^\d+$/.test(`${right}`) && Number(left) % Number(right) !== 0;
}
function newlyEnclosed(old, fresh) {
  const after = declaredIn2(fresh);
  return declaredIn2(old)
    .filter(({ depth }, index) => depth < (after[index]?.depth ?? 0))
    .map(({ symbol }) => symbol);
}

// src/proof/lifetimes.ts
init_token();

// src/proof/verdict.ts
var SAME = { kind: 'same' };
var DIFFERS = { kind: 'differs' };
var BREAKS = { kind: 'breaks' };
function unread(obstacle, name) {
  return { kind: 'unread', obstacle, name };
}
var BY_GRAVITY = ['same', 'unread', 'mends', 'differs', 'breaks'];
function isWorse(a, b) {
  return BY_GRAVITY.indexOf(a.kind) > BY_GRAVITY.indexOf(b.kind);
}
function worstOf(verdicts2) {
  let worst = SAME;
  for (const verdict of verdicts2) {
    if (isWorse(verdict, worst)) worst = verdict;
    if (worst.kind === 'breaks') break;
  }
  return worst;
}

// src/proof/lifetimes.ts
function judgeLifetimes(code, variables) {
  const tokens = flatten(code);
  if (variables.length > 0 && tokens.some(({ text }) => /^_*cleanup_*$/.test(text))) return DIFFERS;
  const isArray2 = (name) =>
    code.some(({ text }, index) => text === name && isGroup(pieceAt(code, index + 1), '['));
  const yieldsAddress = (pieces) =>
    hasAddressableLiteral(pieces) ||
    flatten(pieces).some(({ text }, index, all) => {
      if (!variables.includes(text)) return false;
      const next = tokenAt(all, index + 1).text;
      const isAddressed = all.slice(0, index).findLast((each) => each.text !== '(')?.text === '&';
      return isAddressed || next === '.' || (isArray2(text) && next !== '[');
    });
  return worstOf(
    splitStatements(code).map((statement) => {
      if (!yieldsAddress(statement)) return SAME;
      const assignment = statement.findIndex(({ text }) => text === '=');
      const isKept = assignment >= 0 && yieldsAddress(statement.slice(assignment));
      return isKept ? DIFFERS : unread('lifetime');
    }),
  );
}
function hasAddressableLiteral(pieces) {
  return pieces.some((piece, index) => {
    if (isBlock(pieces, index)) return false;
    const type = pieceAt(pieces, index - 1);
    if (!isGroup(piece, '{') || !isGroup(type, '(')) return hasAddressableLiteral(piece.inside);
    const isCopied =
      /^\((struct|union) \w+\)$/.test(type.text) &&
      pieceAt(pieces, index - 2).text === '=' &&
      pieceAt(pieces, index + 1).text === ';';
    return !isCopied || hasAddressableLiteral(piece.inside);
  });
}

// src/proof/renaming.ts
init_token();
function isRenaming(before, after) {
  return (
    before.length === after.length &&
    before.every(({ kind, text }, index) => {
      const fresh = tokenAt(after, index);
      return text === fresh.text || (kind === 'identifier' && fresh.kind === 'identifier');
    })
  );
}
function judgeRenaming(before, after) {
  const renamed3 = [...before.keys()].filter((at) => before[at]?.text !== after[at]?.text);
  return worstOf(renamed3.map((index) => judgeScopeOf(index, before, after)));
}
function judgeScopeOf(renamed3, before, after) {
  const [old, fresh] = [tokenAt(before, renamed3).text, tokenAt(after, renamed3).text];
  let depth = 0;
  for (let index = renamed3 + 1; index < after.length && depth >= 0; index++) {
    const { text } = tokenAt(after, index);
    depth += Number(text === '{') - Number(text === '}');
    const isMember = /^(\.|->)$/.test(tokenAt(after, index - 1).text);
    if (isMember || text !== tokenAt(before, index).text) continue;
    if (text === fresh || (text === old && after[index]?.define)) return DIFFERS;
    if (text === old) return { kind: 'mends', change: 'binding', before: old, after: fresh };
  }
  return SAME;
}

// src/proof/spelling.ts
init_keywords();
init_keywords();
var STAND_INS = [
  [/^(_Bool|bool|__int128|__auto_type)$/, 'int'],
  [/^(_Complex|__signed__)$/, 'signed'],
  [/^__(const|volatile|restrict)(__)?$/, '$1'],
  [/^__extension__$/, ''],
];
var Spelling = class {
  constructor(before, after, isType) {
    this.isType = isType;
    /** What each numbered name stands for. */
    this.symbols = [];
    this.numbers = /* @__PURE__ */ new Map();
    /** For each group's text, how many more times it stands after than before. */
    this.surplus = /* @__PURE__ */ new Map();
    this.casts = /* @__PURE__ */ new Set();
    this.survey(before, -1);
    this.survey(after, 1);
    this.before = this.spell(before);
    this.after = this.spell(after);
  }
  /** The names in the source that a numbered name stands for. */
  namesOf(symbol) {
    const piece = this.symbols[Number(symbol.replace(/\D/g, ''))];
    const tokens = piece ? flatten([piece]) : [];
    return tokens.filter(({ kind }) => kind === 'identifier').map(({ text }) => text);
  }
  survey(side, weight) {
    for (const [{ text }, index, pieces] of groupsIn(side)) {
      this.surplus.set(text, (this.surplus.get(text) ?? 0) + weight);
      if (startsOperand2(pieces, index) && isCastOf(pieceAt(pieces, index + 1)))
        this.casts.add(text);
    }
  }
  spell(pieces) {
    return pieces.map((_, index) => this.spellPiece(pieces, index)).join(' ');
  }
  spellPiece(pieces, index) {
    const piece = pieceAt(pieces, index);
    const next = pieceAt(pieces, index + 1);
    if (isAnnotation(piece, next)) return this.isFolded(next) ? '' : piece.text;
    if (!piece.close) return this.spellToken(piece, next);
    if (isGroup(piece, '(')) return this.spellParentheses(pieces, index);
    if (!this.isFolded(piece))
      return `${piece.token.text} ${this.spell(piece.inside)} ${piece.close.text}`;
    return isGroup(piece, '{') ? `{ /*${this.symbol(piece)}*/ }` : `[${this.symbol(piece)}]`;
  }
  spellToken(piece, next) {
    const { kind, text } = piece.token;
    if (kind === 'string') return `"${this.symbol(piece)}"`;
    if (kind === 'char' || kind === 'number') {
      return /^\d{1,9}$/.test(text) ? text : `${this.symbol(piece).slice(1)}.0`;
    }
    if (kind === 'keyword') return spellKeyword(text);
    if (kind !== 'identifier') return text;
    if (/offsetof$/.test(text) && next.close && !this.isFolded(next)) return 'offsetof';
    const isFactor = next.text === '*' && this.surplus.has(`(${text})`) && !this.isType(text);
    return isFactor && !this.casts.has(`(${text})`)
      ? `((${this.symbol(piece)}))`
      : this.symbol(piece);
  }
  spellParentheses(pieces, index) {
    const group = pieceAt(pieces, index);
    const owner = pieceAt(pieces, index - 1);
    const isFolded = this.isFolded(group);
    const inside = () => (isFolded ? this.symbol(group) : this.spell(group.inside));
    if (isAnnotation(owner, group)) return isFolded ? '' : `(${inside()})`;
    if (TYPEOF_KEYWORDS.has(owner.text)) return `(${inside()}) int`;
    if (owner.text === 'for' && isFolded) return `(${inside()};;)`;
    if (followsAsm(pieces, index) && isFolded) return `("${inside()}")`;
    if (group.text === '(0)' || isCondition(pieces, index))
      return `(${group.text === '(0)' ? 0 : inside()})`;
    if (!this.isOperand(pieces, index)) return `(${inside()})`;
    if (this.isTypeName(pieces, index)) {
      if (SIZE_KEYWORDS.has(owner.text)) return `((${this.symbol(group)}))`;
      return isFolded || group.inside.length === 1
        ? `(struct ${this.symbol(group)})`
        : `(${inside()})`;
    }
    if (group.inside.length === 1) return `((${this.spell(group.inside)}))`;
    return isFolded ? `(*${inside()})` : `(${inside()})`;
  }
  /** As against the arguments of a call. */
  isOperand(pieces, index) {
    if (startsOperand2(pieces, index)) return true;
    const previous = pieceAt(pieces, index - 1);
    return (
      isGroup(previous, '(') &&
      this.isOperand(pieces, index - 1) &&
      this.isTypeName(pieces, index - 1)
    );
  }
  isTypeName(pieces, index) {
    const { text, inside } = pieceAt(pieces, index);
    const { token } = pieceAt(inside, 0);
    if (this.casts.has(text) || SPECIFIER_KEYWORDS.has(token.text)) return true;
    if (token.kind !== 'identifier') return false;
    if (inside.length > 1) return inside.at(-1)?.text === '*';
    const mayBeCast = /^([(*&+-]|\+\+|--)$/.test(pieceAt(pieces, index + 1).token.text);
    return mayBeCast && this.isType(token.text);
  }
  /** Where a jump binds must stay in sight. */
  isFolded({ text }) {
    return this.surplus.get(text) === 0 && !/[{ ](break|continue) ;/.test(text);
  }
  symbol(piece) {
    if (!this.numbers.has(piece.text)) this.numbers.set(piece.text, this.symbols.push(piece) - 1);
    return `n${this.numbers.get(piece.text)}`;
  }
};
function spellKeyword(text) {
  if (TYPEOF_KEYWORDS.has(text)) return '_Alignas';
  if (SIZE_KEYWORDS.has(text)) return 'sizeof';
  const standIn2 = STAND_INS.find(([pattern]) => pattern.test(text));
  return standIn2 ? text.replace(...standIn2) : text;
}
function isAnnotation({ text }, next) {
  return isGroup(next, '(') && (ATTRIBUTE_KEYWORDS.has(text) || text === '_Pragma');
}
function followsAsm(pieces, index) {
  let at = index - 1;
  while (/^_*(volatile|inline|goto)_*$/.test(pieceAt(pieces, at).text)) at--;
  return ASM_KEYWORDS.has(pieceAt(pieces, at).text);
}
function startsOperand2(pieces, index) {
  if (!isGroup(pieceAt(pieces, index), '(')) return false;
  const { token, close, text } = pieceAt(pieces, index - 1);
  if (close) return token.text === '{' || isCondition(pieces, index - 1);
  if (token.kind !== 'keyword') return token.kind === 'punctuator' || text === '';
  return /^(return|else|do|case|__extension__)$/.test(text) || SIZE_KEYWORDS.has(text);
}
function isCastOf({ token }) {
  if (token.kind === 'punctuator') return /^[{~!]$/.test(token.text);
  return token.kind === 'keyword' ? SIZE_KEYWORDS.has(token.text) : token.text !== '';
}

// src/proof/compare.ts
function compareExpansions(before, after, context) {
  if (tokenKey(before) === tokenKey(after)) return SAME;
  if (isRenaming(before, after)) return judgeRenaming(before, after);
  const [old, fresh] = [nest(before), nest(after)];
  const differences2 = [...differencesOf(old, fresh, context.place)];
  return worstOf([
    madeText(before) === madeText(after) ? SAME : DIFFERS,
    judgeUnknownCallees(old, fresh, context),
    ...differences2.map((difference) => judgeDifference(difference, context)),
  ]);
}
function madeText(tokens) {
  return tokenKey(tokens.filter(({ madeBy }) => madeBy));
}
function judgeUnknownCallees(before, after, context) {
  const unchanged = new Set([...groupsIn(before)].map(([{ text }]) => text));
  for (const [group, index, pieces] of groupsIn(after)) {
    const { kind, text } = pieceAt(pieces, index - 1).token;
    const isCall = kind === 'identifier' && isGroup(group, '(');
    if (isCall && !unchanged.has(group.text) && context.mayBeMacro(text)) {
      return unread('unknown-macro', text);
    }
  }
  return SAME;
}
function judgeDifference(difference, context) {
  const { before, after, place: place3 } = difference;
  const spelling = new Spelling(before, after, (name) => context.isType(name));
  const { outcome, enclosed } = judge2(spelling.before, spelling.after, place3);
  if (outcome === 'breaks') return BREAKS;
  if (outcome === 'differs') return DIFFERS;
  const addsBlock = countOf('{', after) > countOf('{', before);
  const addsLoop = countOf('do', after) > countOf('do', before);
  const movesStatements = addsBlock || addsLoop;
  if (outcome === 'unparsed') {
    const isRisky = movesStatements || countOf(';', after) < countOf(';', before);
    return isRisky && !endsInSemicolon(difference) ? BREAKS : unread('syntax');
  }
  const change = movesStatements ? 'control' : 'grouping';
  const variables = enclosed.flatMap((symbol) => spelling.namesOf(symbol));
  return worstOf([
    outcome === 'same' ? SAME : mends(outcome === 'repaired' ? 'syntax' : change, difference),
    addsLoop ? judgeUnknownStatements(after, context) : SAME,
    variables.some((name) => isStillNeeded(name, difference, context)) ? BREAKS : SAME,
    addsBlock ? judgeLifetimes(before, variables) : SAME,
  ]);
}
function mends(change, { before, after }) {
  return { kind: 'mends', change, before: spell(flatten(before)), after: spell(flatten(after)) };
}
function countOf(text, pieces) {
  return flatten(pieces).filter((token) => token.text === text).length;
}
function endsInSemicolon({ after, place: place3 }) {
  const isClosed = ({ text }, index) => text !== '(0)' || pieceAt(after, index + 1).text === ';';
  return (
    place3 === 'block' &&
    after.at(-1)?.text === ';' &&
    after.every(isClosed) &&
    countOf('do', after) > 0
  );
}
function isStillNeeded(name, difference, context) {
  const { after, rest } = difference;
  const wrapper = after.findIndex((piece) => isGroup(piece, '{') && countOf(name, [piece]) > 0);
  return countOf(name, [...after.slice(wrapper + 1), ...rest]) > 0 || context.isUsedLater(name);
}
function judgeUnknownStatements(code, context) {
  const tokens = splitStatements(code).flatMap(flatten);
  const unknown = tokens.find(({ kind, text }, index) => {
    const startsStatement2 = /^([;{}):]|else)$/.test(tokenAt(tokens, index - 1).text);
    const standsAlone = /^[;(]$/.test(tokenAt(tokens, index + 1).text);
    return kind === 'identifier' && startsStatement2 && standsAlone && context.mayBeMacro(text);
  });
  return unknown ? unread('unknown-macro', unknown.text) : SAME;
}

// src/proof/trial.ts
var MOST_VARIANTS2 = 32;
var MOST_TOKENS = 2e4;
function runTrial(trial, redefinition) {
  try {
    return worstOf(verdictsByVariant(trial, redefinition));
  } catch (error) {
    if (error instanceof LimitError || error instanceof RangeError) return unread('size');
    throw error;
  }
}
function* verdictsByVariant(trial, redefinition) {
  const pending = [[]];
  const queued = /* @__PURE__ */ new Set();
  for (const [count, pinned] of pending.entries()) {
    if (count === MOST_VARIANTS2) {
      yield unread('variants');
      return;
    }
    const fits = (define) => pinned.every(({ branch }) => !areExclusive(define.branch, branch));
    const lookup = (name) => {
      const defines = trial.names.variants(name);
      if (defines.length < 2) return defines[0];
      const chosen = pinned.find((each) => defines.includes(each)) ?? defines.find(fits);
      for (const define of defines) {
        if (define !== chosen && !queued.has(define)) pending.push([...pinned, define]);
        queued.add(define);
      }
      return chosen ?? defines[0];
    };
    yield verdictUnder(lookup, trial, redefinition);
  }
}
function verdictUnder(lookup, trial, redefinition) {
  const { excerpt, edited: edited2 = excerpt.tokens, names: names2 } = trial;
  const before = expand(excerpt.tokens, lookup);
  if (before.length > MOST_TOKENS) return unread('size');
  const after = expand(edited2, (name) => {
    const define = lookup(name);
    return define && redefinition.after(define);
  });
  return worstOf([
    borrowsSemicolon(before, redefinition) ? DIFFERS : SAME,
    compareExpansions(before, after, {
      place: excerpt.place,
      isType: (name) => names2.isType(name),
      mayBeMacro: (name) => names2.mayBeMacro(name),
      isUsedLater: (name) => expand(excerpt.later(), lookup).some(({ text }) => text === name),
    }),
  ]);
}
function borrowsSemicolon(tokens, redefinition) {
  const endsItsMacro2 = ({ define, start }) => define?.body.at(-1)?.start === start;
  return tokens.some((outer, index) => {
    if (outer.text !== ';' || !endsItsMacro2(outer) || tokenAt(tokens, index + 1).text === ';')
      return false;
    const inner = tokens[index - 1];
    if (!inner?.define || !/^[;}]$/.test(inner.text) || inner.define === outer.define) return false;
    const isRewritten = redefinition.after(inner.define) !== inner.define;
    return isRewritten && endsItsMacro2(inner) && redefinition.movesStatements;
  });
}

// src/proof/mentions.ts
var ASSEMBLY_FILE = /\.(s|sx|asm|lds?|dtsi?)(\.\w+)?$/i;
var ONLY_NAMES = /^((el)?ifn?def|undef|error|warning|else|endif)$/;
function offsetsOf(file, name) {
  return occurrencesIn(file, name).filter(
    (start) => file.commentsIn({ start, end: start + 1 }).length === 0,
  );
}
function judgeMention(mention, name, redefinition) {
  const { file, offset, view } = mention;
  const [directive] = file.directivesIn({ start: offset, end: offset + 1 });
  if (directive && (ONLY_NAMES.test(directive.name) || isDefinitionOf(directive, name)))
    return SAME;
  const branch = directive?.isConditional ? directive.branch?.parent : file.branchAt(offset);
  const deadArms = enclosingBranches(branch).filter(({ dead }) => dead);
  const conditions = deadArms
    .flatMap(({ arms }) => arms.map(({ opener }) => tokenKey(opener.tokens)))
    .join();
  const isAssembly = ASSEMBLY_FILE.test(file.path) || file.language === 'assembly';
  if (isAssembly || /ASSEMBL|_ASM|LINKER/.test(conditions)) {
    return redefinition.movesStatements ? BREAKS : unread('assembly');
  }
  if (file !== view.file || /plusplus|OBJC/.test(conditions)) {
    const verdict = directive
      ? SAME
      : judgeExcerpt(excerptAt(allCodeOf(file), offset), mention, redefinition);
    return worstOf([unread('c++'), verdict]);
  }
  if (deadArms.length > 0) return SAME;
  if (directive) return judgeDirective(directive, mention, redefinition);
  return branch && isDropped(file, offset) ? unread('syntax') : SAME;
}
function isDefinitionOf({ name, subject }, macro) {
  return name === 'define' && subject === macro;
}
var allCodeOf = memo((file) =>
  nest(lex(file.text).filter((token) => file.directivesIn(token).length === 0)),
);
function isDropped(file, start) {
  const tokens = file.unitAt(start)?.tokens ?? [];
  return overlapping(tokens, { start, end: start + 1 }).length === 0;
}
function judgeDirective(directive, mention, redefinition) {
  if (directive.name === 'define') return SAME;
  const tokens = withDefinedPainted(directive.tokens);
  const isPath = /^["<]/.test(tokenAt(tokens, 0).text);
  if (directive.isConditional) {
    return judgeExcerpt({ tokens, place: 'parentheses', later: () => [] }, mention, redefinition);
  }
  if (directive.name === 'pragma') return unread('syntax');
  return isPath ? SAME : BREAKS;
}
function withDefinedPainted(tokens) {
  return tokens.flatMap((token, index) => {
    const previous = tokenAt(tokens, index - 1).text;
    const owner = previous === '(' ? tokenAt(tokens, index - 2).text : previous;
    if (token.text === 'defined') return [];
    return owner === 'defined' ? derive(token, { painted: true }) : token;
  });
}
function judgeExcerpt(excerpt, { file, offset, view, pinned }, redefinition) {
  const names2 = new Names(view, file === view.file ? offset : Infinity, pinned);
  return runTrial({ excerpt, names: names2 }, redefinition);
}

// src/proof/index.ts
init_reach();

// src/proof/twins.ts
init_directives();
init_events();
init_table();
var MOST_FILES4 = 100;
function judgeTwins(view, define, users) {
  const { repository, file } = view;
  const paths = repository.pathsDeclaring(define.name).filter((path) => path !== file.path);
  const twins = [file, ...repository.filesAt(paths.slice(0, MOST_FILES4))]
    .flatMap((each) => definesOf(each, define.name))
    .filter((other) => other !== define && signatureOf(other) === signatureOf(define))
    .filter((other) => !areExclusive(other.branch, define.branch));
  return worstOf(twins.map((twin) => judgeTwin(view, define, twin, users)));
}
function judgeTwin(view, define, twin, users) {
  const sees3 = ({ files }, { path }) => files.some((each) => each.path === path);
  const isUndefined = ({ file, name }) => eventsOf(file, name).some((event) => !event.define);
  if (isUndefined(define) || isUndefined(twin)) return SAME;
  const mayComeLast = [define, twin].filter(
    ({ file }, _, both) => !file.isHeader || both.every((each) => each.file.isHeader),
  );
  if (mayComeLast.every(isGuarded)) return SAME;
  const views = [view, ...users, view.repository.viewOf(twin.file)];
  if (views.some((each) => sees3(each, define.file) && sees3(each, twin.file))) return BREAKS;
  return define.file.isHeader && twin.file.isHeader ? unread('twin', twin.file.path) : SAME;
}
function isGuarded({ branch, name }) {
  return enclosingBranches(branch).some(({ arms }) =>
    arms.some(({ opener }) => opener.tokens.some(({ text }) => text === name)),
  );
}

// src/proof/index.ts
function prove(view, redefinition) {
  let worst = { verdict: SAME, file: view.file, offset: 0 };
  for (const define of redefinition.defines) {
    for (const proof of proofsOf(view, define, redefinition)) {
      if (isWorse(proof.verdict, worst.verdict)) worst = proof;
      if (worst.verdict.kind === 'breaks') return worst;
    }
  }
  return worst;
}
function* proofsOf(view, define, redefinition) {
  const here = { file: view.file, offset: define.start };
  const reach = reachOf(view, define);
  yield* atUses(reach, define, redefinition);
  yield* atMentions(reach, define, redefinition);
  yield* atImaginedCalls(reach, define, redefinition);
  yield { ...here, verdict: judgeTwins(view, define, reach.views) };
  if (reach.isPartial) yield { ...here, verdict: unread('budget') };
  if (view.file.isHeader && !view.repository.isWhole)
    yield { ...here, verdict: unread('partial-view') };
}
function* atUses({ uses: uses2 }, define, redefinition) {
  const tried = /* @__PURE__ */ new Set();
  for (const { view, unit, token, through } of uses2) {
    if (unit.define) continue;
    const { file } = view;
    const excerpt = excerptIn(file, unit, token.start);
    const key = `${file.path} ${tokenAt(excerpt.tokens, 0).start} ${through.map(({ start }) => start).join()} ${tokenKey(excerpt.tokens).length}`;
    if (tried.has(key)) continue;
    tried.add(key);
    const edited2 = file === redefinition.file ? redefinition.codeAfter(excerpt.tokens) : void 0;
    const names2 = new Names(view, token.start, [...through, define]);
    yield {
      file,
      offset: token.start,
      verdict: runTrial({ excerpt, edited: edited2, names: names2 }, redefinition),
    };
  }
}
function* atMentions(reach, define, redefinition) {
  for (const [macro, home] of reach.macros) {
    const foreign = reach.foreign.filter((file) => definesOf(file, macro.name).length === 0);
    const places = [
      ...reach.views.map((view) => ({ file: view.file, view })),
      ...foreign.map((file) => ({ file, view: home })),
    ];
    for (const { file, view } of places) {
      for (const offset of offsetsOf(file, macro.name)) {
        const mention = { file, offset, view, pinned: [macro, define] };
        yield { file, offset, verdict: judgeMention(mention, macro.name, redefinition) };
      }
    }
  }
}
function* atImaginedCalls(reach, define, redefinition) {
  for (const [macro, view] of reach.macros) {
    const names2 = new Names(view, macro.end, [macro, define]);
    const edited2 = plainCallOf(redefinition.after(macro), redefinition).tokens;
    const verdict = runTrial(
      { excerpt: plainCallOf(macro, redefinition), edited: edited2, names: names2 },
      redefinition,
    );
    const onlyStartsToParse = verdict.kind === 'mends' && verdict.change === 'syntax';
    if (verdict.kind === 'unread' || onlyStartsToParse) continue;
    yield { file: view.file, offset: macro.start, verdict };
  }
}
function plainCallOf({ name, parameters, body }, { movesStatements }) {
  const names2 = (parameters ?? []).map((parameter) => `${parameter.toLowerCase()}_argument`);
  const call = parameters ? `${name}(${names2.join(', ')})` : name;
  const isStatement2 =
    movesStatements || body.some(({ text }) => text === ';' || STATEMENT_KEYWORDS.has(text));
  return {
    tokens: lex(isStatement2 ? `${call};` : call),
    place: isStatement2 ? 'block' : 'parentheses',
    later: () => lex(names2.join(' ')),
  };
}

// src/proof/redefinition.ts
init_file();
init_lexer();
init_span();
init_token();
var Redefinition = class {
  constructor(file, edits) {
    this.file = file;
    /** The definitions whose tokens change, as they stand. */
    this.defines = [];
    this.replacements = /* @__PURE__ */ new Map();
    const definesUnder = ({ start, end }) =>
      overlapping(file.defines, { start: start - 1, end: end + 1 }).filter(
        (define) => start <= define.end && define.start <= end,
      );
    this.inCode = edits.filter((edit) => definesUnder(edit).length === 0);
    for (const define of new Set(edits.flatMap(definesUnder))) {
      const own = edits.filter((edit) => definesUnder(edit).includes(define));
      const fresh = edited(define, own);
      if (!fresh || keyOf4(fresh) === keyOf4(define)) continue;
      this.defines.push(define);
      this.replacements.set(define.start, fresh);
    }
  }
  /** Other files may hold another copy of this one, so a definition is known by its place. */
  after(define) {
    const fresh = define.file.path === this.file.path && this.replacements.get(define.start);
    return fresh && fresh.name === define.name ? fresh : define;
  }
  /** Tokens of the file's code, with the edits that fall among them. */
  codeAfter(tokens) {
    const { start, end } = spanOfTokens(tokens);
    const edits = this.inCode.filter((edit) => edit.start > start && edit.end <= end);
    if (edits.length === 0) return tokens;
    const kept = tokens.filter((token) => !edits.some((edit) => overlaps(edit, token)));
    const added = edits.flatMap((edit) =>
      lex(edit.text).map((token) => ({ ...token, start: edit.start })),
    );
    return [...added, ...kept].sort((a, b) => a.start - b.start);
  }
  /** It changes where the macro's statements end, which parentheses and new names do not. */
  get movesStatements() {
    const outline = ({ body }) => tokenKey(body.filter(({ text }) => /^([;{}]|do)$/.test(text)));
    return this.defines.some((define) => outline(define) !== outline(this.after(define)));
  }
};
function edited(define, edits) {
  const start = Math.min(define.start, ...edits.map((edit) => edit.start));
  const end = Math.max(define.end, ...edits.map((edit) => edit.end));
  const relative = edits.map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  const { file } = define;
  let text = applyEdits(file.slice({ start, end }), relative);
  for (let line = file.lineOf(end) + 1; /\\$/.test(text); line++) {
    text += `
${file.slice(file.lineSpan(line))}`;
  }
  return new CFile(file.path, text).defines.find(({ name }) => name === define.name);
}
function keyOf4({ parameters, body }) {
  return `${parameters?.join()} ${tokenKey(body)}`;
}

// src/proof/semicolons.ts
init_span();
init_token();
init_tree();
init_reach();
function missingSemicolons(view, define) {
  const { uses: uses2 } = reachOf(view, define);
  const endingInIt = new Set(uses2.filter(endsItsMacro).map(({ unit }) => unit.define));
  const ends = uses2
    .filter((use) => use.view.file === view.file && lacksSemicolon(use))
    .filter(({ through }) => through.every((macro) => endingInIt.has(macro)))
    .flatMap(({ call }) => (call ? spanOf(call.node).end : []));
  return [...new Set(ends)].map((end) => insert(end, ';'));
}
function endsItsMacro({ call, unit }) {
  return !!unit.define && !!call && call.node.to === call.node.tokens.length;
}
function lacksSemicolon(use) {
  if (!use.call || endsItsMacro(use)) return false;
  const { kind, text, indent } = tokenAt(use.call.node.tokens, use.call.node.to);
  return text !== ';' && (kind !== 'punctuator' || text === '}' || indent >= 0);
}

// src/rules/proven-rewrite.ts
init_wording();
function proven(view, rewrite) {
  if (!rewrite) return void 0;
  const redefinition = new Redefinition(view.file, rewrite.edits);
  const [define] = redefinition.defines;
  if (!define) return rewrite;
  const proof = prove(view, redefinition);
  if (isOffered(proof, rewrite)) return withCaveat(rewrite, caveatOf(proof));
  const semicolons = redefinition.movesStatements ? missingSemicolons(view, define) : [];
  if (semicolons.length === 0) return void 0;
  const edits = [...rewrite.edits, ...semicolons];
  const mended = prove(view, new Redefinition(view.file, edits));
  if (!isOffered(mended, rewrite)) return void 0;
  const caveat = caveatOf(mended) ?? 'Calls that have no `;` now need one, and are given it.';
  return withCaveat({ ...rewrite, edits, scattered: true }, caveat);
}
function isOffered({ verdict: { kind } }, { safe }) {
  return kind !== 'breaks' && (kind !== 'differs' || !safe);
}
function withCaveat(rewrite, caveat) {
  return rewrite.safe && caveat ? { ...rewrite, safe: false, caveat } : rewrite;
}
function caveatOf({ verdict, file, offset }) {
  const place3 = quote(`${file.path.split('/').at(-1)}:${file.lineOf(offset)}`);
  if (verdict.kind === 'mends') return describeChange(verdict, place3);
  return verdict.kind === 'unread'
    ? OBSTACLES[verdict.obstacle](place3, quote(verdict.name ?? ''))
    : void 0;
}
function describeChange({ change, before, after }, place3) {
  switch (change) {
    case 'grouping':
      return `It changes the code at ${place3}: ${quote(before)} becomes ${quote(after)}.`;
    case 'control':
      return `It changes what runs at ${place3}: the code around that call will take the macro as one statement.`;
    case 'syntax':
      return `It changes the code at ${place3}, which does not parse as it stands.`;
    case 'binding':
      return `It changes the code at ${place3}: ${quote(before)} there will mean the caller's variable.`;
  }
}
var OBSTACLES = {
  syntax: (place3) => `The use at ${place3} could not be parsed, so it was not checked.`,
  size: (place3) => `The use at ${place3} expands to too much to be checked.`,
  variants: (place3) => `The use at ${place3} has too many \`#if\` variants to be checked in all.`,
  'unknown-macro': (place3, name) =>
    `The use at ${place3} depends on ${name}, whose definition was not found.`,
  'c++': (place3) => `The use at ${place3} is not C, so it was not fully checked.`,
  assembly: (place3) => `The use at ${place3} is in assembly, so it was not checked.`,
  lifetime: (place3) =>
    `At ${place3} the macro hands out the address of an object that will now end with it.`,
  twin: (_, path) =>
    `${path} has the same definition, so a file that includes both will see two that differ.`,
  budget: () => 'The macro is used in too many files for all of them to be checked.',
  'partial-view': () => 'Only the changed files were searched for uses of the macro.',
};

// src/review/analysis/rewrites.ts
var MAX_PASSES = 16;
function checkRewrites(file, groups, inspector) {
  const checked = { single: /* @__PURE__ */ new Map(), merged: /* @__PURE__ */ new Map() };
  const view = inspector.viewFor(file);
  let waiting = groups.flatMap((group) => firstTrials(view, group));
  for (let pass = 0; pass < MAX_PASSES && waiting.length > 0; pass++) {
    const { apart, rest } = splitApart(waiting);
    const { successes, unparsed } = tryTogether(file, apart, inspector);
    waiting = [...rest, ...secondTries(file, unparsed)];
    for (const success of successes) {
      const { trial } = success;
      const [first, second] = trial.mends;
      if (trial.group && second) checked.merged.set(trial.group, trial);
      else if (first) checked.single.set(first, trial);
      waiting.push(...nextTrial(success));
    }
  }
  return checked;
}
function firstTrials(view, group) {
  const { file } = view;
  const mendable = group.flatMap((found) => {
    const rewrite = proven(view, found.report.rewrite);
    return rewrite?.edits.length ? { found, rewrite } : [];
  });
  return mendable.flatMap((own, index) => {
    const leadsGroup = index === 0 && mendable.length > 1;
    const members = leadsGroup ? mendable : [own];
    const spans = members.flatMap(({ found, rewrite }) => [found.report.span, ...rewrite.edits]);
    const { start, end } = linesAround(file, spans);
    const text = file.text.slice(start, end);
    const blank = { start, end, text, safe: true, scattered: false, mends: [] };
    return amended2({ ...blank, ...(leadsGroup && { group }) }, start, own.found, own.rewrite);
  });
}
function linesAround(file, spans) {
  return wholeLines(file, {
    start: spans.reduce((least, span) => Math.min(least, span.start), Infinity),
    end: spans.reduce((most, span) => Math.max(most, span.end), 0),
  });
}
function nextTrial({ trial, offset, remaining, view }) {
  for (const member of trial.group ?? []) {
    if (trial.mends.includes(member) || !member.report.rewrite) continue;
    const again = remaining.find(
      ({ rule, report: report2 }) => rule === member.rule && report2.rewrite,
    );
    const next = amended2(trial, offset, member, proven(view, again?.report.rewrite));
    if (next.length > 0) return next;
  }
  return [];
}
function amended2(trial, offset, found, rewrite) {
  if (!rewrite) return [];
  const edits = rewrite.edits
    .map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const fits = edits.every(
    ({ start, end }, index) => start >= (edits[index - 1]?.end ?? 0) && end <= trial.text.length,
  );
  if (!fits) return [];
  return [
    {
      ...trial,
      text: applyEdits(trial.text, edits),
      safe: trial.safe && rewrite.safe,
      caveat: trial.caveat ?? rewrite.caveat,
      scattered: trial.scattered || !!rewrite.scattered,
      mends: [...trial.mends, found],
    },
  ];
}
function secondTries(file, unparsed) {
  const alone = unparsed
    .filter((trial) => !trial.surroundings)
    .map((trial) => {
      const start = Math.min(trial.start, file.unitAt(trial.start)?.start ?? Infinity);
      const end = Math.max(trial.end, file.unitAt(trial.end - 1)?.end ?? 0);
      return { ...trial, surroundings: { start, end } };
    });
  return alone.length > 1 ? alone : [];
}
function splitApart(trials) {
  const extentOf3 = (trial) => trial.surroundings ?? trial;
  const apart = [];
  const rest = [];
  let taken = -1;
  for (const trial of trials.toSorted((a, b) => extentOf3(a).end - extentOf3(b).end)) {
    const isApart = extentOf3(trial).start > taken;
    (isApart ? apart : rest).push(trial);
    if (isApart) taken = extentOf3(trial).end;
  }
  return { apart, rest };
}
function tryTogether(file, trials, inspector) {
  const rewritten2 = new CFile(file.path, applyEdits(file.text, trials));
  let shift = 0;
  const places = trials.map(({ start, end, text }) => {
    const place3 = { start: start + shift, end: start + shift + text.length };
    shift = place3.end - end;
    return place3;
  });
  const own = new Set(trials.flatMap((trial) => trial.group ?? trial.mends).map((f) => f.rule));
  const only = (rule) => rule.level !== 'note' || own.has(rule);
  const foundIn = (version, regions) =>
    byRegion(regions, inspector.inspect(version, scopeOfRegions(regions), { only }).found);
  const after = foundIn(rewritten2, places);
  let before;
  const view = inspector.viewFor(rewritten2);
  const successes = [];
  const unparsed = [];
  for (const [index, trial] of trials.entries()) {
    const place3 = places[index];
    const remaining = after[index] ?? [];
    const faults2 = syntaxFaults(rewritten2, place3);
    if (faults2 > 0 && faults2 > syntaxFaults(file, trial)) {
      unparsed.push(trial);
      continue;
    }
    if (remaining.length > 0) before ??= foundIn(file, trials);
    if (isImprovement(trial.mends, before?.[index] ?? [], remaining)) {
      successes.push({ trial, offset: place3.start, remaining, view });
    }
  }
  return { successes, unparsed };
}
function byRegion(regions, found) {
  const lists = regions.map(() => []);
  for (const one of found) {
    for (const index of regionsMeeting(regions, one.report.span)) lists[index]?.push(one);
  }
  return lists;
}
function isImprovement(mended, before, after) {
  return after.every(({ rule }) => {
    const count = (list) => list.filter((one) => one.rule === rule).length;
    if (rule.level === 'note' && count(mended) === 0) return true;
    return count(after) <= count(before) - count(mended);
  });
}

// src/review/analysis/candidates.ts
var MAX_LINES_BETWEEN = 10;
function withFixes(task, source, all, inspector) {
  const { file } = source.decoded;
  const fingerprintOf = fingerprinter(file, task.originalPath);
  const entries = all.map((found) => ({
    ...found,
    finding: toFinding(file, found, fingerprintOf(found)),
  }));
  const isMerged = ({ rule }) => task.isChange && !isRedesign(rule);
  const groups = [
    ...groupByLines(entries.filter(isMerged), (entry) => entry.finding),
    ...entries.filter((entry) => !isMerged(entry)).map((entry) => [entry]),
  ];
  const { single, merged: merged2 } = checkRewrites(file, groups, inspector);
  const toFix = lineFixer(file, source.decoded);
  const candidates = entries.map((entry) => {
    const { finding, levelIsFixed, report: report2 } = entry;
    const replacement = single.get(entry);
    const fix = replacement && toFix(replacement);
    return {
      finding: { ...finding, ...(fix && { fix }), merit: meritOf(entry, fix) },
      levelIsFixed,
      defect: report2.defect,
      excerpt: task.isChange && finding.macro ? excerptFrom(file, finding) : void 0,
    };
  });
  const mergedFixes = groups.flatMap((group) => {
    const replacement = merged2.get(group);
    const fix = replacement && toFix(replacement);
    const mended = group.filter(({ report: report2 }) => report2.rewrite);
    return fix ? [{ fingerprints: mended.map(({ finding }) => finding.fingerprint), fix }] : [];
  });
  return { candidates, mergedFixes };
}
function toFinding(file, found, fingerprint) {
  const { rule, report: report2, level } = found;
  const { start, end } = report2.span;
  const macro = rule.family === 'macro-definition' && file.unitAt(start)?.name;
  return {
    rule: rule.id,
    level,
    path: file.path,
    ...linesOf(file, report2.span),
    column: file.columnOf(start),
    endColumn: file.columnOf(Math.max(start, end - 1)) + 1,
    message: printable(report2.message),
    evidence: (report2.exhibits ?? []).map(toEvidence),
    fingerprint,
    merit: meritOf(found),
    ...(macro && { macro: printable(macro) }),
  };
}
function excerptFrom(file, { line, endLine }) {
  const last = Math.min(endLine + MAX_LINES_BETWEEN, file.lineOf(file.text.length));
  const text = file.text.slice(file.lineSpan(line).start, file.lineSpan(last).end);
  return { line, lines: text.split(/\r?\n/) };
}
function toEvidence({ label, at, code }) {
  return {
    label: printable(label),
    ...(at && { location: { path: at.file.path, ...linesOf(at.file, at.span) } }),
    ...(code !== void 0 && { code: printable(code).replaceAll('\r\n', '\n') }),
  };
}

// src/review/analysis/ignore-comments.ts
init_span();
init_rules();

// src/review/analysis/nolint.ts
init_globs();
init_rules();
var NOLINT = /\bNOLINT(NEXTLINE|BEGIN|END)?\b(?:\(([^)]*)\))?/g;
var RULES_OF_CHECK = {
  'bugprone-assert-side-effect': ['dropped-side-effect'],
  'bugprone-branch-clone': ['identical-branches'],
  'bugprone-macro-parentheses': ['param-parens', 'body-parens', 'precedence-change'],
  'bugprone-macro-repeated-side-effects': ['double-evaluation', 'argument-reuse'],
  'bugprone-multiple-statement-macro': ['multi-statement', 'unguarded-expansion'],
  'bugprone-redundant-branch-condition': ['duplicate-condition'],
  'bugprone-sizeof-expression': ['array-size-pointer'],
  'clang-analyzer-deadcode.DeadStores': ['overwritten-assignment'],
  'clang-diagnostic-dangling-else': ['dangling-else'],
  'clang-diagnostic-initializer-overrides': ['overwritten-assignment'],
  'clang-diagnostic-shadow': ['name-capture'],
  'clang-diagnostic-sizeof-pointer-div': ['array-size-pointer'],
  'cppcoreguidelines-macro-usage': ['prefer-function'],
  'misc-redundant-expression': ['duplicate-operand', 'identical-branches'],
};
function nolintSilences(file) {
  if (!file.text.includes('NOLINT')) return [];
  const silences = [];
  const begun = [];
  for (const comment of file.comments) {
    for (const match of file.slice(comment).matchAll(NOLINT)) {
      const [, kind, list = '*'] = match;
      const checks = list.replace(/\s/g, '');
      const line = file.lineOf(comment.start + match.index);
      let span;
      if (kind === 'BEGIN') {
        begun.push({ start: comment.start, checks });
      } else if (kind === 'END') {
        const index = begun.findLastIndex((begin2) => begin2.checks === checks);
        const [begin] = index < 0 ? [] : begun.splice(index, 1);
        span = begin && { start: begin.start, end: comment.end };
      } else {
        span = lineOrDirective(file, kind === 'NEXTLINE' ? line + 1 : line);
      }
      const ruleIds = span ? rulesNamedBy(checks.split(',')) : [];
      if (span && ruleIds.length > 0) silences.push({ span, ruleIds });
    }
  }
  return silences;
}
function lineOrDirective(file, line) {
  const span = file.lineSpan(line);
  return file.directivesIn(span)[0] ?? span;
}
function rulesNamedBy(patterns) {
  const isNamed = (name) => patterns.some((pattern) => matchesWildcard(name, pattern));
  return [
    ...rules.map(({ id }) => id).filter(isNamed),
    ...Object.entries(RULES_OF_CHECK).flatMap(([check, ids]) => (isNamed(check) ? ids : [])),
  ];
}

// src/review/analysis/ignore-comments.ts
var MARK = /whilezero-ignore(-file)?(?![\w-])[ \t:=[(]*([\w, \t-]*)/gi;
function withoutIgnored(file, found) {
  if (found.length === 0) return found;
  const silences = [...ignoreCommentsOf(file), ...nolintSilences(file)];
  return found.filter((one) => !silences.some((silence) => covers(silence, one)));
}
function covers({ span, ruleIds }, { rule, report: report2 }) {
  return (
    span.start <= Math.max(report2.span.start, report2.span.end - 1) &&
    report2.span.start <= span.end &&
    (ruleIds.length === 0 || ruleIds.includes(rule.id))
  );
}
function ignoreCommentsOf(file) {
  if (file.text.search(MARK) < 0) return [];
  return file.comments.flatMap((comment) =>
    [...file.slice(comment).matchAll(MARK)].map(([, forFile, text = '']) => ({
      comment,
      isForFile: forFile !== void 0,
      span: forFile ? { start: 0, end: file.text.length } : coveredBy(file, comment),
      ...wordsIn2(text),
    })),
  );
}
function wordsIn2(text) {
  const words2 = text.toLowerCase().split(/[\s,]+/);
  const isId = (word) =>
    /^[a-z]+([-_][a-z]+)+$/.test(word) || rules.some((rule) => rule.id === word);
  const end = words2.findIndex((word) => !isId(word));
  return end < 0 ? { ruleIds: words2 } : { ruleIds: words2.slice(0, end), nextWord: words2[end] };
}
function coveredBy(file, comment) {
  const around = directiveAt(file, comment.start);
  if (around) return around;
  const lines2 = wholeLines(file, comment);
  if (overlapping(file.tokens, lines2).length > 0) return lines2;
  const below = constructAfter(file, comment.end);
  return { start: lines2.start, end: wholeLines(file, below).end };
}
function directiveAt(file, offset) {
  const line = wholeLines(file, { start: offset, end: offset });
  return file.directivesIn(line)[0];
}
function constructAfter(file, offset) {
  const start = nextCode(file, offset);
  const directive = directiveAt(file, start);
  if (directive) return directive;
  const unit = file.unitAt(start);
  if (!unit) return { start, end: start };
  if (unit.start >= offset) return unit;
  const tokens = overlapping(file.tokens, { start, end: unit.end });
  let depth = 0;
  for (const [index, { text, end }] of tokens.entries()) {
    if ('([{'.includes(text)) depth++;
    if (')]}'.includes(text)) depth--;
    if (depth < 0) return { start, end: tokens[index - 1]?.end ?? start };
    const endsHere = depth === 0 && ';,}'.includes(text) && tokens[index + 1]?.text !== 'else';
    if (endsHere) return { start, end };
  }
  return { start, end: unit.end };
}
function nextCode(file, offset) {
  const blank = /\s+|\/\*[^]*?\*\/|\/\/.*/y;
  blank.lastIndex = offset;
  while (blank.test(file.text)) offset = blank.lastIndex;
  return offset;
}

// src/review/analysis/inspector.ts
init_limits();

// src/macros/view.ts
init_keywords();

// src/c/parser/typedefs.ts
init_lexer();
init_memo();
init_word_index();
init_parser();
var BRACE_OR_END = /\/\*[^]*?\*\/|\/\/.*|[{};]/g;
var LONGEST_TYPEDEF = 1e3;
function typeNamesIn(files) {
  const known = /* @__PURE__ */ new Map();
  return (name) => {
    let isType = known.get(name);
    if (isType === void 0) {
      isType = files.some((file) => typedefsOf(file).has(name));
      known.set(name, isType);
    }
    return isType;
  };
}
var typedefsOf = memo((file) => {
  const names2 = /* @__PURE__ */ new Set();
  let done = 0;
  for (const start of occurrences(file.text, 'typedef')) {
    const point = { start, end: start + 1 };
    if (start < done || file.commentsIn(point).length + file.directivesIn(point).length > 0)
      continue;
    const { declarators, end } = outsideBraces(file.text, start);
    done = end;
    if (end - declarators > LONGEST_TYPEDEF) continue;
    const text = (declarators > start ? 'int ' : '') + file.text.slice(declarators, end);
    const [declaration] = parseTopLevel(lex(text)).statements;
    if (declaration?.kind !== 'declaration') continue;
    for (const { name } of declaration.declarators) if (name) names2.add(name.text);
  }
  return names2;
});
function outsideBraces(text, start) {
  let declarators = start;
  let depth = 0;
  BRACE_OR_END.lastIndex = start;
  for (let match = BRACE_OR_END.exec(text); match; match = BRACE_OR_END.exec(text)) {
    const end = BRACE_OR_END.lastIndex;
    if (match[0] === ';' && depth <= 0) return { declarators, end };
    if (match[0] === '{') depth++;
    if (match[0] === '}' && --depth === 0) declarators = end;
  }
  return { declarators, end: text.length };
}

// src/macros/view.ts
init_scope();
init_word_index();
init_tree();

// src/macros/files-in-view.ts
init_word_index();
var FilesInView = class {
  constructor(views, isWhole2 = false) {
    this.views = views;
    this.isWhole = isWhole2;
  }
  pathsMentioning(words2) {
    const hasAll = (file) => words2.every((word) => mentions(file, word));
    return this.files.filter(hasAll).map(({ path }) => path);
  }
  pathsDeclaring(word) {
    return this.pathsMentioning([word]);
  }
  filesAt(paths) {
    const { files } = this;
    return paths.flatMap((path) => files.find((file) => file.path === path) ?? []);
  }
  viewOf(file) {
    const views = this.views();
    const own = views.find((view) => view.file === file);
    return own ?? views.find((view) => view.files.includes(file)).ofIncluded(file);
  }
  viewsOf(files) {
    return files.map((file) => this.viewOf(file));
  }
  get files() {
    return [...new Set(this.views().flatMap((view) => view.files))];
  }
};

// src/macros/view.ts
init_table();
var MOST_TYPEDEF_STEPS3 = 4;
var View = class _View {
  constructor(file, surroundings = {}) {
    this.file = file;
    this.surroundings = surroundings;
    this.skips = [];
    /** The first global, function, typedef or enumerator of a name. It searches the headers' text. */
    this.globalNamed = this.finderOf(({ role }) => role !== 'member');
    this.declarations = /* @__PURE__ */ new Map();
    this.firstTypedef = this.finderOf((variable) => hasSpecifier(variable, 'typedef'));
    this.table = void 0;
    this.touched = void 0;
    this.headers = surroundings.headers ?? [];
    this.files = [file, ...this.headers.map((header) => header.file)];
    this.typeNames = typeNamesIn(this.files);
  }
  get peers() {
    return this.surroundings.peers?.().filter((peer) => peer.file !== this.file) ?? [];
  }
  get isChange() {
    return this.surroundings.isChange ?? false;
  }
  get repository() {
    return this.surroundings.repository ?? new FilesInView(() => [this, ...this.peers]);
  }
  /** A file that this one includes, which sees all that this one does. Nothing in it is touched. */
  ofIncluded(file) {
    const others = this.headers.filter((header) => header.file !== file);
    const headers = [...others, { file: this.file, ambiguous: false }];
    const { headerEvents } = this.surroundings;
    const { repository } = this;
    return new _View(file, { headers, headerEvents, repository, touches: () => false });
  }
  /** Another version of the file, in the same surroundings. */
  ofVersion(file) {
    return new _View(file, { ...this.surroundings, touches: void 0 });
  }
  get macros() {
    return (this.table ??= new MacroTable(this.file, this.headers, this.surroundings.headerEvents));
  }
  /** The units that the change touches: all that a rule needs to parse. None unless it is C. */
  get units() {
    if (!this.touched) {
      const units = this.file.language === 'c' ? this.file.units : [];
      this.touched = units.filter((unit) => this.touches(unit));
      for (const unit of this.touched) unit.typeNames = this.typeNames;
    }
    return this.touched;
  }
  touches(span) {
    return this.surroundings.touches?.(span) ?? true;
  }
  /** Whether the word stands anywhere in the file or its headers. It searches their text. */
  mentions(word) {
    return this.files.some((file) => mentions(file, word));
  }
  /** Globals, functions, typedefs, enumerators and members. It searches the headers' text. */
  declarationsOf(name) {
    let found = this.declarations.get(name);
    if (!found) {
      found = this.files.flatMap((file) => topLevelDeclarations(file, name));
      this.declarations.set(name, found);
    }
    return found;
  }
  /** What a name refers to at a node of a unit. */
  variableAt(unit, node, name) {
    return localAt(unit, node, name) ?? this.globalNamed(name);
  }
  /** The declaration of a name, or of the member in `a->b[i].c` when each struct is in view. */
  variableOf(unit, expression) {
    const inner = withoutParentheses(expression);
    if (inner.kind === 'name') return this.variableAt(unit, inner, inner.name);
    if (inner.kind !== 'member') return void 0;
    let object = withoutParentheses(inner.object);
    while (object.kind === 'subscript' || object.kind === 'prefix') {
      object = withoutParentheses(object.kind === 'prefix' ? object.operand : object.object);
    }
    const owner = this.variableOf(unit, object);
    return owner && this.memberOf(owner, inner.member.text, unit);
  }
  /** The typedef that a variable is declared with. */
  typedefOf({ declaration }) {
    if (tagOf2(declaration) !== void 0) return void 0;
    const name = declaration.specifiers.find((token) => token.kind === 'identifier')?.text;
    return name === void 0 ? void 0 : this.firstTypedef(name);
  }
  /** It stops at the first: a name such as `u32` stands in most headers, and each would be parsed. */
  finderOf(test) {
    const known = /* @__PURE__ */ new Map();
    return (name) => {
      if (known.has(name)) return known.get(name);
      let found;
      for (const file of this.files) {
        found = topLevelDeclarations(file, name).find(test);
        if (found) break;
      }
      known.set(name, found);
      return found;
    };
  }
  memberOf(owner, name, unit) {
    const local = unit.kind === 'function' ? (variablesOf(unit).get(name) ?? []) : [];
    const members = [...local, ...this.declarationsOf(name)].filter(
      ({ role }) => role === 'member',
    );
    let typed = owner;
    for (let step = 0; typed && step < MOST_TYPEDEF_STEPS3; step++) {
      const { declaration } = typed;
      const tag = tagOf2(declaration);
      const member = members.find(({ scope }) => {
        const structs = scope ? structsThatHold2(scope) : [];
        return structs.some((struct) => struct === declaration || (tag && tagOf2(struct) === tag));
      });
      if (member) return member;
      typed = this.typedefOf(typed);
    }
    return void 0;
  }
};
function structsThatHold2(struct) {
  const isAnonymous = struct.kind === 'declaration' && struct.declarators.length === 0;
  return isAnonymous && struct.parent ? [struct, ...structsThatHold2(struct.parent)] : [struct];
}
function tagOf2(node) {
  if (node.kind !== 'declaration') return void 0;
  const keyword = node.specifiers.findIndex((token) => TAG_KEYWORDS.has(token.text));
  return keyword < 0 ? void 0 : (node.specifiers[keyword + 1]?.text ?? '');
}

// src/review/analysis/inspector.ts
init_rules();

// src/review/analysis/indexed-repository.ts
var IndexNeeded = class extends Error {};
var Catalogue = class {
  constructor(packed, includeDirs) {
    this.includeDirs = includeDirs;
    this.index = new SourceIndex(packed);
    this.graph = new IncludeGraph();
  }
  get headerIndex() {
    const { paths } = this.index;
    return (this.headers ??= new HeaderIndex(paths.filter(isIncludable), this.includeDirs));
  }
};
var IndexedRepository = class {
  constructor(known, files, maker) {
    this.known = known;
    this.files = files;
    this.maker = maker;
    this.views = /* @__PURE__ */ new Map();
    this.answers = /* @__PURE__ */ new Map();
  }
  get isWhole() {
    return !this.known?.index.packed.isCutShort;
  }
  pathsMentioning(words2) {
    return this.pathsWith(words2.flatMap((word) => keysOf2(word)));
  }
  pathsDeclaring(word) {
    return this.pathsWith(keysOf2(word, true));
  }
  filesAt(paths) {
    return this.files.load(paths.flatMap((path) => this.catalogue.index.fileAt(path) ?? []));
  }
  viewOf(file) {
    return this.viewsOf([file])[0];
  }
  viewsOf(files) {
    const fresh = files.filter((file) => !this.views.has(file));
    this.findHeaders(fresh);
    for (const file of fresh) this.views.set(file, this.makeView(file));
    return files.map((file) => this.views.get(file));
  }
  get catalogue() {
    if (!this.known) throw new IndexNeeded();
    return this.known;
  }
  pathsWith(keys) {
    const question = keys.join();
    let paths = this.answers.get(question);
    if (!paths) this.answers.set(question, (paths = this.catalogue.index.pathsWith(keys)));
    return paths;
  }
  findHeaders(files) {
    const { graph, headerIndex, index } = this.catalogue;
    for (let level = files; level.length > 0;) {
      for (const file of level) {
        graph.add({ path: file.path, id: index.fileAt(file.path)?.id ?? '' }, file);
      }
      level = this.filesAt(graph.resolveLevel(headerIndex));
    }
  }
  makeView(file) {
    const reviewed = this.maker.reviewed(file.path);
    if (reviewed) return reviewed;
    const { refs, ambiguous } = this.catalogue.graph.headersOf(file.path);
    const doubtful = new Set(ambiguous.map(({ path }) => path));
    const headers = this.filesAt(refs.map(({ path }) => path)).map((header) => ({
      file: header,
      ambiguous: doubtful.has(header.path),
    }));
    return this.maker.untouched(file, headers);
  }
};

// src/review/analysis/unread-parts.ts
init_limits();
init_spellings();
function unreadParts(view) {
  const tooDeep2 = view.units.filter((unit) => unit.isTooDeep);
  const trigraph = trigraphsIn(view.file).find((span) => view.touches(span));
  return [
    ...tooDeep2.map((span) => ({
      span,
      reason: `what starts here is nested more than ${MAX_NESTING} levels deep`,
    })),
    ...(trigraph ? [{ span: trigraph, reason: 'it has trigraphs, which are not read' }] : []),
  ];
}

// src/review/analysis/inspector.ts
var MAX_GAPS = 20;
var Inspector = class {
  constructor(task, files, catalogue) {
    this.task = task;
    this.files = files;
    this.headers = this.headersOf(task);
    const maker = {
      reviewed: (path) => this.peerViews().find(({ file }) => file.path === path),
      untouched: (file, headers) => this.viewOf(file, { headers, touches: () => false }),
    };
    this.repository = task.index && new IndexedRepository(catalogue, files, maker);
  }
  viewFor(file, scope) {
    const peers = () => this.peerViews();
    return this.viewOf(file, { headers: this.headers, peers, touches: scope?.touches });
  }
  inspect(file, scope, { base, only } = {}) {
    const view = this.viewFor(file, scope);
    const context = { view, ...scope, base };
    const found = [];
    const gaps = [];
    for (const setting of this.task.settings) {
      const rule = rules.find(({ id }) => id === setting.id);
      if (!rule || only?.(rule) === false) continue;
      try {
        for (const report2 of rule.check(context, setting.options)) {
          if (scope.touches(report2.span)) found.push(withLevel(rule, report2, setting));
        }
      } catch (error) {
        if (error instanceof LimitError || error instanceof IndexNeeded) throw error;
        if (isStackOverflow(error)) throw new LimitError('it is nested too deeply');
        gaps.push(`the rule \`${rule.id}\` failed on it (${error.message})`);
      }
    }
    found.sort((a, b) => a.report.span.start - b.report.span.start);
    const skips = [...unreadParts(view), ...view.skips].map(
      ({ span, reason }) => `line ${file.lineOf(span.start)}: ${reason}`,
    );
    return { found, gaps: [.../* @__PURE__ */ new Set([...gaps, ...skips])].slice(0, MAX_GAPS) };
  }
  viewOf(file, surroundings) {
    const { repository, files, task } = this;
    const shared = { repository, headerEvents: files.headerEvents, isChange: task.isChange };
    return new View(file, { ...shared, ...surroundings });
  }
  peerViews() {
    return (this.peers ??= this.task.peers.flatMap((peer) => {
      const file = this.files.get(peer.file)?.decoded.file;
      if (!file) return [];
      const { touches } = scopeOfEdits(file, peer.edits);
      return this.viewOf(file, { headers: this.headersOf(peer), touches });
    }));
  }
  headersOf(subject) {
    const ambiguous = new Set(subject.ambiguous);
    const headers = [];
    for (const ref of subject.headers) {
      const file = this.files.get(ref)?.decoded.file;
      if (file) headers.push({ file, ambiguous: ambiguous.has(ref) });
    }
    return headers;
  }
};
function withLevel(rule, report2, { level }) {
  return {
    rule,
    report: report2,
    level: level ?? report2.level ?? rule.level,
    levelIsFixed: !!level,
  };
}
function isStackOverflow(error) {
  return error.name === 'RangeError' && error.message.includes('call stack');
}

// src/review/analysis/unused-ignores.ts
init_advice();
init_rules();
init_unused_ignore();
init_wording();
import { distance as distance3 } from 'fastest-levenshtein';
var DIRECTIVES2 = ['whilezero-ignore', 'whilezero-ignore-file'];
var ATTEMPT = /^\/[/*][\s*]*(while[-_]?zero(?:[-_][\w-]+|:? *(?:ignore|disable)[\w-]*))/i;
var MAX_TYPO_DISTANCE = 2;
var RULES_OF_CHANGES = ['argument-reuse', 'duplicate-block'];
function unusedIgnores(file, task, inspector, inspection) {
  const setting = task.settings.find(({ id }) => id === unusedIgnore.id);
  if (!setting || !/while[-_]?zero/i.test(file.text)) return [];
  const { touches } = scopeOfEdits(file, task.edits);
  const all = ignoreCommentsOf(file);
  const complaints = file.comments.filter(touches).flatMap((one) => mistypedDirective(file, one));
  for (const ignore of all.filter(({ comment }) => touches(comment))) {
    const isUsedIn = ({ found, gaps }) =>
      gaps.length > 0 || found.some((one) => covers(ignore, one));
    const isUsed = () =>
      isUsedIn(inspection) ||
      (!!task.edits && isUsedIn(inspector.inspect(file, scopeOfRegions([ignore.span]))));
    const message = mistypedRule(ignore) ?? (canJudge(ignore, task) && !isUsed() && unused(ignore));
    if (message) complaints.push({ comment: ignore.comment, message });
  }
  const silences = all.filter(
    ({ isForFile, ruleIds }) => isForFile || ruleIds.includes(unusedIgnore.id),
  );
  return complaints
    .map(({ comment, message }) => ({
      rule: unusedIgnore,
      report: { span: comment, message, identity: file.slice(comment).replace(/\s+/g, ' ') },
      level: setting.level ?? unusedIgnore.level,
      levelIsFixed: setting.level !== void 0,
    }))
    .filter((found) => !silences.some((silence) => covers(silence, found)));
}
function mistypedDirective(file, comment) {
  const written = ATTEMPT.exec(file.slice(comment))?.[1];
  if (!written || DIRECTIVES2.includes(written.toLowerCase())) return [];
  const meant = DIRECTIVES2[Number(/[-_]fi\w*$/i.test(written))];
  const message = `${quote(written)} silences nothing. Did you mean \`${meant}\`?`;
  return [{ comment, message }];
}
function mistypedRule({ ruleIds, nextWord }) {
  const valid = rules.map(({ id }) => id);
  const isTypo = (word) =>
    valid.some((id) => id !== word && distance3(word, id) <= MAX_TYPO_DISTANCE);
  const unknown = ruleIds.find(
    (word, index) => !valid.includes(word) && (index === 0 || isTypo(word)),
  );
  if (unknown) {
    return `${quote(unknown)} is not a rule, so it silences nothing. ${advice(unknown, valid)}`;
  }
  if (!nextWord || !isTypo(nextWord)) return void 0;
  const outcome = ruleIds.length > 0 ? 'it silences nothing' : 'this silences every rule';
  return `${quote(nextWord)} is not a rule, so ${outcome}. ${advice(nextWord, valid)}`;
}
function canJudge({ ruleIds, isForFile }, { settings }) {
  const ran = (id) => settings.some((setting) => setting.id === id);
  if (ruleIds.length > 0) return ruleIds.every((id) => ran(id) && !RULES_OF_CHANGES.includes(id));
  return !isForFile && rules.every(({ id, offByDefault }) => offByDefault === true || ran(id));
}
function unused({ ruleIds, isForFile }) {
  const place3 = isForFile ? 'in this file' : 'here';
  const finding = ruleIds.length > 0 ? `of ${listOf(ruleIds.map((id) => quote(id)))} ` : '';
  return `This comment silences nothing: there is no finding ${finding}${place3}.`;
}

// src/review/analysis/analyse.ts
var OTHER_LANGUAGES = { 'c++': 'it is C++, not C', assembly: 'it is assembly, not C' };
function analyseFile(task, files, catalogue) {
  const source = files.get(task.file);
  if (!source) return { kind: 'skipped', reason: 'it could not be read' };
  const { file, crOnly } = source.decoded;
  if (file.language !== 'c') {
    return { kind: 'skipped', reason: OTHER_LANGUAGES[file.language], onPurpose: true };
  }
  const inspector = new Inspector(task, files, catalogue);
  const open = ({ file: ref, edits: edits2 }) => {
    const earlier = files.get(ref)?.decoded;
    return earlier ? [{ file: earlier.file, edits: earlier.crOnly ? void 0 : edits2 }] : [];
  };
  const [base] = typeof task.base === 'object' ? open(task.base) : [];
  const origins = [...(base ? [base] : []), ...(task.donors ?? []).flatMap(open)];
  let removed;
  const edits = crOnly ? void 0 : task.edits;
  const scope = withoutMoved(file, scopeOfEdits(file, edits), () => {
    return (removed ??= new Set(origins.flatMap((each) => addedLines(each.file, each.edits))));
  });
  const inspection = inspector.inspect(file, scope, { base: base?.file });
  const { gaps } = inspection;
  let found = withoutIgnored(file, inspection.found);
  if (found.length > 0 && task.base === 'unread') return { kind: 'needs-base' };
  for (const origin of origins) found = withoutInherited(file, found, origin, inspector);
  found = [...withoutStandIns(found), ...unusedIgnores(file, task, inspector, inspection)];
  if (found.length === 0) return { kind: 'reviewed', candidates: [], mergedFixes: [], gaps };
  return { kind: 'reviewed', ...withFixes(task, source, found, inspector), gaps };
}
function withoutInherited(file, found, { file: earlier, edits }, inspector) {
  if (found.length === 0) return found;
  const only = (rule) => found.some((one) => one.rule === rule);
  const old = inspector.inspect(earlier, scopeOfEdits(earlier, edits), { only }).found;
  return withoutOld(file, found, earlier, old);
}
function withoutStandIns(found) {
  const told = new Set(found.map(({ report: { defect } }) => !defect?.isStandIn && defect?.key));
  return found.filter(({ report: { defect } }) => !(defect?.isStandIn && told.has(defect.key)));
}

// src/review/analysis/file-cache.ts
import { LRUCache as LRUCache5 } from 'lru-cache';
init_file();
init_events();

// src/sources/storage.ts
init_memo();
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
var GIT_TIMEOUT_MS = 2e4;
function readStored(files) {
  const byStorage = /* @__PURE__ */ new Map();
  for (const file of files) addTo(byStorage, file.storage, file);
  const contents = /* @__PURE__ */ new Map();
  for (const [storage, stored] of byStorage) {
    const read = readAll(storage, stored);
    stored.forEach(({ path }, index) => read[index] && contents.set(path, read[index]));
  }
  return contents;
}
function readAll(storage, files) {
  if ('git' in storage) return readBlobs(storage.git, files);
  return files.map(({ path }) => {
    if ('bytes' in storage) return storage.bytes;
    try {
      return readFileSync(join(storage.folder, path));
    } catch {
      return void 0;
    }
  });
}
function readBlobs(cwd, files) {
  const output = execFileSync('git', ['cat-file', '--batch', '--buffer'], {
    cwd,
    input: files
      .map(
        ({ id }) => `${id}
`,
      )
      .join(''),
    maxBuffer: Infinity,
    stdio: 'pipe',
    timeout: GIT_TIMEOUT_MS,
  });
  let position = 0;
  return files.map(() => {
    const start = output.indexOf('\n', position) + 1;
    const size = Number(output.toString('latin1', position, start).split(' ')[2]);
    position = Number.isNaN(size) ? start : start + size + 1;
    return Number.isNaN(size) ? void 0 : new Uint8Array(output.subarray(start, start + size));
  });
}

// src/review/analysis/file-cache.ts
var CAPACITY = 10 * 1024 * 1024;
var HEADER_WEIGHT = 1;
var PARSED_WEIGHT = 8;
var SEARCHED_WEIGHT = 2;
var ENTRY_OVERHEAD = 1024;
var LIFETIME = 3 * 1024 * 1024;
var Source = class {
  constructor(path, bytes) {
    this.path = path;
    this.size = bytes.length;
    this.content = bytes;
  }
  get decoded() {
    if ('file' in this.content) return this.content;
    const decoded = decode(this.content);
    return (this.content = { ...decoded, file: new CFile(this.path, decoded.text) });
  }
};
var FileCache = class {
  constructor() {
    this.sources = new LRUCache5({ maxSize: CAPACITY });
    this.headerEvents = new HeaderEvents();
    this.bytesReviewed = 0;
  }
  async open(task, fetch) {
    if (this.bytesReviewed > LIFETIME) this.clear();
    if (this.headerEvents.characters > CAPACITY) this.headerEvents = new HeaderEvents();
    const named = await this.fetchNamed(task, fetch);
    const byPath2 = /* @__PURE__ */ new Map();
    const earlier = new Set(earlierVersionsIn(task));
    for (const [ref, source] of named) if (!earlier.has(ref)) byPath2.set(ref.path, source);
    return {
      headerEvents: this.headerEvents,
      get: (ref) => named.get(ref),
      load: (files) => {
        const fresh = files.filter(({ path }) => !byPath2.has(path));
        for (const [path, source] of this.read(task, fresh)) byPath2.set(path, source);
        return files.flatMap(({ path }) => byPath2.get(path)?.decoded.file ?? []);
      },
    };
  }
  clear() {
    this.sources.clear();
    this.bytesReviewed = 0;
    this.headerEvents = new HeaderEvents();
  }
  async fetchNamed(task, fetch) {
    const weights = weightsOf(task);
    const files = /* @__PURE__ */ new Map();
    const missing = [];
    for (const [ref, weight] of weights) {
      const source = weight > 0 ? this.sources.get(keyOf5(task, ref)) : void 0;
      if (source) files.set(ref, source);
      else missing.push(ref);
    }
    const fetched = await fetch(missing);
    for (const [index, ref] of missing.entries()) {
      const bytes = fetched[index];
      if (!bytes) continue;
      files.set(ref, new Source(ref.path, bytes));
      if (weights.get(ref) !== HEADER_WEIGHT) this.bytesReviewed += bytes.length;
    }
    const isNew = new Set(missing);
    for (const [ref, source] of files) {
      const weight = weights.get(ref) ?? 0;
      if (weight === 0 || (weight === HEADER_WEIGHT && !isNew.has(ref))) continue;
      this.keep(keyOf5(task, ref), source, weight);
    }
    return files;
  }
  read(task, files) {
    const sources = new Map(files.map((file) => [file.path, this.sources.get(keyOf5(task, file))]));
    const missing = files.filter(({ path }) => !sources.get(path));
    const contents = readStored(missing);
    for (const file of missing) {
      const source = textSource(file.path, contents.get(file.path));
      sources.set(file.path, source);
      const weight = isIncludable(file.path) ? HEADER_WEIGHT : SEARCHED_WEIGHT;
      if (source) this.keep(keyOf5(task, file), source, weight);
    }
    return sources;
  }
  keep(key, source, weight) {
    this.sources.delete(key);
    this.sources.set(key, source, { size: (ENTRY_OVERHEAD + source.size) * weight });
  }
};
function keyOf5({ cacheScope }, { id, path }) {
  return `${cacheScope}\0${id}\0${path}`;
}
function textSource(path, bytes) {
  try {
    const source = bytes && new Source(path, bytes);
    return source?.decoded && source;
  } catch (error) {
    if (error instanceof NotTextError) return void 0;
    throw error;
  }
}
function weightsOf(task) {
  const weights = /* @__PURE__ */ new Map();
  const subjects = [task, ...task.peers];
  for (const { headers } of subjects) for (const ref of headers) weights.set(ref, HEADER_WEIGHT);
  for (const { file } of subjects) weights.set(file, task.isChange ? PARSED_WEIGHT : 0);
  for (const ref of earlierVersionsIn(task)) weights.set(ref, 0);
  return weights;
}

// src/review/analysis/session.ts
var Session = class {
  constructor() {
    this.cache = new FileCache();
    /** Not a sandbox: a script's timeout is the one way to interrupt synchronous code. */
    this.timed = { script: new Script('work()'), context: createContext({}) };
  }
  /** Calls `fetch` exactly once. */
  async analyse(task, fetch, limits) {
    const files = await this.cache.open(task, fetch);
    const catalogue = this.catalogueOf(task);
    try {
      return this.within(limits.secondsPerFile, () => analyseFile(task, files, catalogue));
    } catch (error) {
      if (error instanceof IndexNeeded) return { kind: 'needs-index' };
      if (error instanceof LimitError) return { kind: 'skipped', reason: error.message };
      this.cache.clear();
      this.latest = void 0;
      const { code, message } = error;
      if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return outOfTime(limits);
      return { kind: 'skipped', reason: `whilezero failed on it (${message})` };
    }
  }
  catalogueOf({ index, includeDirs }) {
    if (typeof index !== 'object') return void 0;
    if (this.latest?.index.packed.key !== index.key)
      this.latest = new Catalogue(index, includeDirs);
    return this.latest;
  }
  within(seconds, work) {
    const { script, context } = this.timed;
    context.work = work;
    try {
      const timeout = Math.ceil(seconds * 1e3);
      return script.runInContext(context, { timeout, displayErrors: false });
    } finally {
      context.work = void 0;
    }
  }
};

// src/review/in-process.ts
function inProcessAnalyser(limits = {}) {
  const session = new Session();
  const secondsPerFile = limits.secondsPerFile ?? DEFAULT_SECONDS_PER_FILE;
  return {
    capacity: 1,
    indexer: new Indexer(),
    async analyse(task, fetch, signal) {
      await new Promise(setImmediate);
      signal?.throwIfAborted();
      return session.analyse(task, fetch, { secondsPerFile });
    },
    close: () => Promise.resolve(),
  };
}

// src/review/pool.ts
var WORKER = new URL('../../dist/bin/worker.js', import.meta.url).href;

// src/review/tree.ts
var LARGE_FILE_BYTES = 3e5;
async function reviewFiles(snapshot, paths, config2, options) {
  const run = new Run(snapshot, config2, options);
  const files = await run.gather(paths);
  await run.analyse(largeFirst(files), ({ ref }) => run.taskOf(run.subjectOf(ref)));
  return run.result();
}
function largeFirst(files) {
  const weight = ({ size }) => (size < LARGE_FILE_BYTES ? 0 : size);
  return files.toSorted((a, b) => weight(b) - weight(a));
}

// test/proof/differential.ts
init_rules();

// test/support/memory-snapshot.ts
import { createHash as createHash2 } from 'node:crypto';
var MemorySnapshot = class {
  constructor(files) {
    this.files = files;
    this.batches = [];
    this.listings = 0;
  }
  async listHeaders() {
    this.listings++;
    return Object.keys(this.files)
      .filter(isIncludable)
      .map((path) => this.entryOf(path));
  }
  async read(paths) {
    this.batches.push([...paths]);
    const resultOf3 = (path) =>
      path in this.files
        ? { entry: this.entryOf(path), bytes: Buffer.from(this.files[path]) }
        : { reason: 'it is not there' };
    return new Map(paths.map((path) => [path, resultOf3(path)]));
  }
  entryOf(path) {
    return { path, id: createHash2('sha1').update(this.files[path]).digest('hex') };
  }
};
var SearchableSnapshot = class extends MemorySnapshot {
  constructor() {
    super(...arguments);
    this.searches = 0;
  }
  async listSources() {
    this.searches++;
    return Object.entries(this.files)
      .filter(([path]) => isSource(path))
      .map(([path, text]) => ({ ...this.entryOf(path), storage: { bytes: Buffer.from(text) } }));
  }
};

// test/proof/program.ts
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join as join2 } from 'node:path';

// test/proof/scenes.ts
import fc from 'fast-check';
var PRELUDE = `int printf(const char *, ...);
#define ID(x) x
#define STR(x) #x
#define XSTR(x) STR(x)
#define CAT(x, y) x##y
#define LEAVE break
#define SKIP continue
typedef unsigned char byte;
struct pair { int first, second; unsigned flag : 3; };
extern int a, b, c, i, never, trace, table[64], *p, *kept;
extern struct pair pair, pairs[8], *q;
int note(int value);
int next(void);
void text(const char *string);
`;
var LIST2 = 'ENTRY(a, 1)\nENTRY(b, 2)\n';
var oneOf = (...values) => fc.constantFrom(...values);
var seldom = (usual, ...others) =>
  fc.oneof({ weight: 3, arbitrary: oneOf(usual) }, { weight: 1, arbitrary: oneOf(...others) });
var lines = (text) => text.trim().split(/\n\s*/);
var fill = (template, code) => template.replaceAll('$', () => code);
function usesOf3(templates, call) {
  return fc.tuple(oneOf(...lines(templates)), call).map(([template, code]) => ({
    code: fill(template.replace(/^\? /, ''), code.replace(/^\? /, '')).replaceAll(' // ', '\n'),
    isSound: !template.startsWith('?') && !code.startsWith('?'),
  }));
}
var CALL = fc.oneof(
  { weight: 4, arbitrary: oneOf('M@(a, b)', 'M@(c, 2)', 'M@(pair.first, table[3])', 'M@(3, 2)') },
  {
    weight: 3,
    arbitrary: oneOf(
      ...lines(`
        CAT(M, @)(a, b)
        ALIAS@(a, b)
        ID(M@(a, b))
        APPLY@(M@)
        M@(q->first, (byte)b)
        M@(a, sizeof(int))
        ? OUTER@(a)
        ? M@(a + 1, b)
        ? M@(a, b | 8)
        ? M@(a, -b)
        ? M@(*p, c ? a : b)
        ? M@(a, b == 3)
        ? M@(, b)
        ? M@(a, )
        ? M@(a, + b +)
        ? M@(int, b)
        ? M@(c = a, b)`),
    ),
  },
);
var AROUND = ['#define ALIAS@ M@', '#define APPLY@(f) f(a, b)', '#define OUTER@(z) M@((z) + 1, 2)'];
var OPERAND = oneOf('x', 'y', '(x)', '(y)', '3', '-x', '~y', '!x', '(byte)x', '(long)(y)', 'c');
var OPERATOR = oneOf('+', '-', '*', '|', '&', '^', '<', '==', '&&', '||');
var VALUE = fc
  .tuple(
    fc.oneof(
      fc.tuple(OPERAND, OPERATOR, OPERAND).map((parts) => parts.join(' ')),
      fc.tuple(OPERAND, OPERATOR, OPERAND, OPERATOR, OPERAND).map((parts) => parts.join(' ')),
      oneOf(
        ...lines(`
          x ? y : 7
          x * 3 / 2
          3 / 2 * x
          x << 1 | y
          table[x & 7] + y
          note(x) - y
          sizeof x + y
          (x) - y
          (x) * y
          *table + x * y
          x = y
          x * (y) + x
          ({ int tmp = x; tmp * y; })`),
      ),
    ),
    seldom('$', '($)', '($)', '$;'),
  )
  .map(([body, frame]) => fill(frame, body));
var VALUE_USES = `
  c = $;
  note($);
  if ($) note(1);
  c = ($) * 2;
  note(table[($) & 7]);
  int v[] = { $, 1 }; // note(v[0]);
  enum { K = $ }; // note(K);
  static const int k = $; // note(k);
  switch (a) { // case $: // note(1); // }
  text(XSTR($));
  text(STR($));
  c = $ // note(c);
  note(({ $; }));
  note(__builtin_types_compatible_p(__typeof__($), int));
  ? c = $ * 2;
  ? c = 100 - $;
  ? c = !$;
  ? c = (byte)$;
  ? c = sizeof $;
  ? c = $ ? 4 : 5;
  ? c = never ? 4 : $;
  ? c = a $;
  ? c = $ b;
  ? c = note $;
  ? $ = 4;
  ? $++;
  ? note(*&$);
  ? #if $ * 2 > 9 // note(1); // #endif`;
var POINTER = oneOf(
  ...lines(`
    (struct pair *)x + y
    (x + y)
    &x[y]
    x->first + y
    (x.first + y)
    (x[y])
    *x
    (*x + y)
    (char *)x
    x * y
    x[y]
    (__builtin_offsetof(struct pair, x) * y)
    ((x *)table + y)
    (pair.x * y)
    (x(y) * y)`),
);
var POINTER_CALL = oneOf(
  ...lines(`
    M@(pairs, 1)
    M@(q, 1)
    M@(pair, 1)
    M@(table, 2)
    M@(second, 2)
    M@(note, 2)
    M@(byte, 2)
    ? M@(int, v)
    ? M@(byte, v)
    ? M@(&pair, 1)
    ? M@(*q, 1)
    ? M@(p + 1, 1)
    ? M@(table + 1, 1 + 1)
    ? M@((struct pair *)table, 1)
    ? M@(q + 1, 1)`),
);
var POINTER_USES = `
  c = $;
  note(sizeof($));
  note(*($));
  note(($)->first);
  ? $; // note(sizeof v);
  ? note(*$);
  ? note($->first);
  ? note($.first);
  ? note($[1]);
  ? note(sizeof($[0]));
  ? note(sizeof($.first));
  ? note(sizeof($->first));
  ? $ = 4;
  ? $++;`;
var STATEMENT = oneOf(
  ...lines(`
    note(x)
    note(y)
    c += (y)
    (x) = (y)
    c = y * 2
    if (x) note(y)
    if (never) note(y)
    if ((y) > 2) { note(x); }
    if (never) note(1); else note(x)
    { note(x); note(y); }
    for (int n = 0; n < 2; n++) note(y)
    while (never) note(x)
    do { note(x); } while (0)
    switch (y) { case 2: note(x); break; }
    if ((y) > 2) break
    if ((y) > 2) continue
    if ((y) > 2) LEAVE
    if ((y) > 2) SKIP
    if ((y) > 2) return
    if ((y) > 2) goto out
    y
    int tmp = (x); note(tmp + (y))
    { int tmp = (y); note(tmp + (x)); }
    int own = (y); kept = &own
    int room[2] = { (x), (y) }; kept = room
    kept = (int[]){ (x), (y) }
    typedef int local; note((local)(x))
    text(#x)`),
);
var STATEMENTS = fc
  .tuple(
    fc.array(STATEMENT, { minLength: 1, maxLength: 3 }),
    oneOf('; ', '; \\\n	'),
    oneOf('$', '$', '$;', '$;', '{ $; }', 'do { $; } while (0);'),
  )
  .map(([statements, joint, frame]) => fill(frame, statements.join(joint)));
var STATEMENT_CALL = fc.oneof(
  CALL,
  oneOf(
    ...lines(`
      M@(a, b)
      M@(a, b)
      M@(a, break)
      M@(a, if (i) continue)
      M@(a, LEAVE)
      ? M@(a, int v = 4)
      ? M@(a, note(1); note(2))
      ? ENDED@(a)`),
  ),
);
var STATEMENT_USES = `
  $;
  $; // $;
  $ // note(9);
  { $ }
  if (a) { // $; // } else { // note(9); // }
  for (i = 0; i < 3; i++) { // $; // note(i); // }
  for (i = 0; i < 3; i++) { // $ // }
  switch (a) { // case 5: // $; // note(8); // break; // default: // note(9); // }
  $; // note(9); // out: // note(8);
  $; // note(tmp);
  $; // note(sizeof(local));
  $; // note(v);
  $; // { int other[4] = { 9, 9, 9, 9 }; note(other[a & 3]); } // note(*kept);
  $; // else // note(9);
  $ // else // note(9);
  note(({ $; }));
  text(XSTR($));
  ID($;)
  for ($; i < 2; i++) // note(i);
  #define ENTRY(x, y) $ // #include "list.h" // #undef ENTRY
  ? $, note(9);
  ? $ + 1;
  ? c = $;
  ? int tmp = 1; // { // M@(tmp, b); // } // note(tmp);
  ? if (never) // $;
  ? if (never) // $ // note(9);
  ? if (a) // $; // else // note(9);
  ? if (never) // $ // else // note(9);
  ? if (a) // note(9); // else // $;
  ? for (i = 0; i < 3; i++) // $;
  ? do // $; // while (never);
  ? do // $ // while (never);`;
var UNEVEN = oneOf(
  ['((x) > (y) ? (x) : (y))', '({ int x_ = (x); x_ > (y) ? x_ : (y); })'],
  ['((x) + (x) * (y))', '({ int x_ = (x); x_ + x_ * (y); })'],
  ['((y) ? (x) + (x) : 0)', '((y) ? 2 * (x) : 0)'],
  ['((x) = (x) + (y))', '((x) += (y))'],
  ['(note(y), (x) + (x))', '(note(y), 2 * (x))'],
  ['(trace += (y), (x) + (x))', '(trace += (y), 2 * (x))'],
  ['(sizeof(x) + (x) + (x))', '(sizeof(x) + 2 * (x))'],
  ['(text(#x), (x) + (x))', '(text(#x), 2 * (x))'],
  ['(*&(x) + (x) + (y))', '(2 * (x) + (y))'],
  ['({ if (y) return; (x) + (x); })', '({ if (y) return; 2 * (x); })'],
  ['({ int value = (y); (x) + (x) + value; })', '(2 * (x) + (y))'],
);
var EFFECT_CALL = fc
  .tuple(
    oneOf('i++', '--a', 'next()', '*p++', 'table[i++]', 'q++->first', 'q++->flag', 'a += 2'),
    oneOf('b', 'never', '2'),
  )
  .map(([effect, other]) => `M@(${effect}, ${other})`);
var EFFECT_USES = `
  c = $;
  note($);
  int v = $; // note(v);
  int v = i, w = $; // note(v - w);
  c = never && $;
  c = never ? $ : 1;
  c = a || $;
  if (never) // c = $;
  if (never) // note(1); // else // c = $;
  if (never) // note(1); // else if ($) // note(2);
  for (int n = 0; n < 3; n++) // c += $;
  for (int n = 0; n < 3 && $; n++) // note(n);
  switch (a) { // case 1: // c = $; // break; // default: // c = $; // }
  note(i), c = $;
  c = i, b = $;
  c = sizeof($);
  goto over; // c = $; // over: // note(1);
  note(({ note(1); $; }));
  #ifdef ABSENT // if (never) // #endif // c = $;`;
function scenesOf(body, use, around) {
  const uses2 = fc.array(use, { minLength: 1, maxLength: 4 });
  return fc.tuple(body, fc.boolean(), uses2).map(([text, isInHeader, chosen]) => {
    const isNeeded = (define) => chosen.some(({ code }) => code.includes(/\w+@/.exec(define)[0]));
    const defines = [`#define M@(x, y) ${text}`, ...around.filter(isNeeded)];
    return { defines, isInHeader, uses: chosen };
  });
}
var EFFECT_SCENE = UNEVEN.chain(([body, meant]) => {
  const withMeant = ({ code }) => ({ code, isSound: true, meant: code.replaceAll('M@', 'MEANT@') });
  const scenes = scenesOf(oneOf(body), usesOf3(EFFECT_USES, EFFECT_CALL).map(withMeant), []);
  return scenes.map((scene) => ({
    ...scene,
    defines: [...scene.defines, `#define MEANT@(x, y) ${meant}`],
  }));
});
var SCENE = fc.oneof(
  { weight: 3, arbitrary: scenesOf(VALUE, usesOf3(VALUE_USES, CALL), AROUND) },
  { weight: 2, arbitrary: scenesOf(POINTER, usesOf3(POINTER_USES, POINTER_CALL), []) },
  {
    weight: 5,
    arbitrary: scenesOf(STATEMENTS, usesOf3(STATEMENT_USES, STATEMENT_CALL), [
      ...AROUND,
      '#define ENDED@(z) M@(z, 2);',
    ]),
  },
  { weight: 1, arbitrary: EFFECT_SCENE },
);
function generateScenes(seed2, count) {
  return fc.sample(SCENE, { seed: seed2, numRuns: count, unbiased: true });
}

// test/proof/program.ts
var RUNTIME = `#include "uses.c"
int a, b, c, i, never, trace, table[64], *p, *kept;
struct pair pair, pairs[8], *q;
int note(int value) { return trace = (trace * 31 + value + 1) % 100003, value; }
int next(void) { return note(++i); }
void text(const char *string) { while (*string) note(*string++); }
static void run(const char *name, void (*use)(void)) {
  a = 5, b = 3, c = 7, i = 0, never = 0, trace = 0, p = kept = table + 8, q = pairs + 2;
  for (int n = 0; n < 64; n++) table[n] = n * 3 + 1;
  for (int n = 0; n < 8; n++) pairs[n] = (struct pair){ n + 10, n + 20, n };
  pair = pairs[7];
  use();
  for (int n = 0; n < 64; n++) note(table[n]);
  for (int n = 0; n < 8; n++) note(pairs[n].first + pairs[n].flag);
  printf("%s %d %d %d %d %d %d %d %d\\n", name, a, b, c, i, trace, pair.first, (int)(p - table), (int)(q - pairs));
}
`;
var FLAGS = [
  ...['-Wall', '-Wextra', '-fwrapv', '-pipe', '-fdiagnostics-plain-output'],
  ...['-Werror=int-conversion', '-Werror=incompatible-pointer-types'],
  // With these a use would print an address, or what happens to be on the stack.
  ...['-Werror=pointer-to-int-cast', '-Werror=int-to-pointer-cast', '-Werror=implicit'],
  ...['-ftrivial-auto-var-init=zero'],
];
function nameOfUse(scene, use) {
  return `use_${scene}_${use}`;
}
function sourcesOf(scenes, meant = false) {
  const header = [PRELUDE];
  const code = ['#include "macros.h"'];
  scenes.forEach(({ defines, isInHeader, uses: uses2 }, number) => {
    const numbered = (text) => text.replaceAll('@', String(number));
    header.push(`/* scene ${number} */`);
    code.push(`/* scene ${number} */`);
    const wanted = defines.filter((define) => meant || !define.includes('MEANT'));
    (isInHeader ? header : code).push(...wanted.map(numbered));
    uses2.forEach((use, index) => {
      const body = numbered((meant && use.meant) || use.code);
      code.push(`void ${nameOfUse(number, index)}(void)
{
${body}
}`);
    });
  });
  return {
    'macros.h': `${header.join('\n')}
`,
    'uses.c': `${code.join('\n')}
`,
    'list.h': LIST2,
  };
}
function sceneAt(source, line) {
  const above = source.split('\n', line).join('\n');
  return Number([...above.matchAll(/\/\* scene (\d+)/g)].at(-1)?.[1] ?? -1);
}
function behaviourOf(sources) {
  const folder = mkdtempSync(join2(tmpdir(), 'whilezero-differential-'));
  try {
    const names2 = sources['uses.c'].match(/use_\d+_\d+/g) ?? [];
    const calls = names2.map((name) => `run("${name}", ${name});`).join('\n');
    const main = `${RUNTIME}int main(void) {
${calls}
}
`;
    for (const [path, text] of Object.entries({ ...sources, 'main.c': main })) {
      writeFileSync(join2(folder, path), text);
    }
    const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } };
    const build2 = spawnSync('gcc', [...FLAGS, 'main.c', '-o', 'program'], options);
    const behaviour = { ...complaintsIn(build2.stderr), output: /* @__PURE__ */ new Map() };
    if (build2.status !== 0) {
      if (behaviour.errors.size === 0) behaviour.errors.set('', [build2.stderr]);
      return behaviour;
    }
    const { stdout } = spawnSync('./program', { ...options, timeout: 2e4 });
    for (const [, name, state] of stdout.matchAll(/^(\w+) (.*)$/gm)) {
      behaviour.output.set(name, state);
    }
    return behaviour;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
function complaintsIn(log) {
  const errors = /* @__PURE__ */ new Map();
  const warnings = /* @__PURE__ */ new Map();
  let place3 = '';
  for (const line of log.split('\n')) {
    place3 = /In function '(\w+)'/.exec(line)?.[1] ?? (line.includes('At top level') ? '' : place3);
    const [, level, message] = / (error|warning): (.*)/.exec(line) ?? [];
    const list = level === 'error' ? errors : warnings;
    if (message) list.set(place3, [...(list.get(place3) ?? []), message]);
  }
  return { errors, warnings };
}

// test/proof/differential.ts
var analyser = inProcessAnalyser();
var otherRules = rules.filter(({ family }) => !family.startsWith('macro'));
var config = {
  ...defaultConfig,
  rules: Object.fromEntries(otherRules.map(({ id }) => [id, { level: 'off', options: {} }])),
};
async function runDifferential(seed2, sceneCount) {
  const { scenes, before } = withValidUses(generateScenes(seed2, sceneCount));
  const sources = sourcesOf(scenes);
  const meant = behaviourOf(sourcesOf(scenes, true));
  const findings = await review(sources);
  const sceneOf = ({ path, line }) => sceneAt(sources[path], line);
  const faultsOf = (batch) => {
    const after = behaviourOf(rewritten(sources, batch));
    const isCutShort = after.output.size < before.output.size;
    if (isCutShort && batch.length > 1) {
      const half = batch.length >> 1;
      return [...faultsOf(batch.slice(0, half)), ...faultsOf(batch.slice(half))];
    }
    return batch.flatMap((finding) => {
      const number = sceneOf(finding);
      const scene = scenes[number] ?? { defines: [], isInHeader: true, uses: [] };
      const fault = isCutShort
        ? ([...after.errors.values()][0]?.[0] ?? 'the program crashes')
        : changeIn(scene, number, finding.fix.safe, { before, meant, after });
      return fault ? describe2(finding, scene, fault) : [];
    });
  };
  const offered = findings.filter(({ fix }) => fix);
  return {
    uses: before.output.size,
    findings,
    faults: batchesOf(offered, sceneOf).flatMap(faultsOf),
  };
}
function withValidUses(scenes) {
  const before = behaviourOf(sourcesOf(scenes));
  if (before.errors.size === 0) return { scenes, before };
  const kept = scenes.map((scene, number) => ({
    ...scene,
    uses: scene.uses.filter((_, index) => !before.errors.has(nameOfUse(number, index))),
  }));
  const count = (all) => all.flatMap(({ uses: uses2 }) => uses2).length;
  if (count(kept) === count(scenes)) throw new Error([...before.errors.values()].join('\n'));
  return withValidUses(kept.filter(({ uses: uses2 }) => uses2.length > 0));
}
async function review(sources) {
  const snapshot = new SearchableSnapshot(sources);
  const result = await reviewFiles(snapshot, ['macros.h', 'uses.c'], config, { analyser });
  return result.findings;
}
function batchesOf(findings, sceneOf) {
  const batches = [];
  const counts2 = /* @__PURE__ */ new Map();
  for (const finding of findings) {
    const rank = counts2.get(sceneOf(finding)) ?? 0;
    counts2.set(sceneOf(finding), rank + 1);
    (batches[rank] ??= []).push(finding);
  }
  return batches;
}
function rewritten(sources, findings) {
  const result = { ...sources };
  for (const { path, fix } of findings.toSorted((a, b) => b.fix.line - a.fix.line)) {
    const { line, endLine, text } = fix;
    result[path] = result[path]
      .split('\n')
      .toSpliced(line - 1, endLine - line + 1, text)
      .join('\n');
  }
  return result;
}
function changeIn({ uses: uses2 }, number, isSafe, { before, meant, after }) {
  for (const [index, use] of uses2.entries()) {
    const name = nameOfUse(number, index);
    const allowed = (isSafe ? [before] : [before, meant]).map(({ output }) => output.get(name));
    if ((isSafe || use.isSound) && !allowed.includes(after.output.get(name))) {
      return `use ${index} prints something else`;
    }
    const warning = after.warnings
      .get(name)
      ?.find((each) => !before.warnings.get(name)?.some((old) => optionOf(old) === optionOf(each)));
    if (isSafe && warning) return `use ${index} has a new warning: ${warning}`;
  }
  return void 0;
}
function optionOf(warning) {
  return /\[-W.*\]$/.exec(warning)?.[0] ?? warning;
}
function describe2({ rule, fix }, { defines, uses: uses2 }, fault) {
  return [
    `${rule}, ${fix.safe ? 'safe' : 'unsafe'}: ${fault}`,
    ...defines,
    ...uses2.map(({ code }, index) => `  ${index}: ${code.replaceAll('\n', ' ')}`),
    `+ ${fix.text}`,
  ].join('\n');
}

// bench/support/table.ts
function printTable(rows2) {
  const [head = [], ...body] = rows2.map((row) => row.map(String));
  const widths = head.map((_, column) =>
    Math.max(3, ...[head, ...body].map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`
${[head, rule, ...body].map(line).join('\n')}
`);
}

// bench/rewrites.ts
var SCENES = 150;
var { programs, seed } = new Command('rewrites')
  .option('--programs <count>', `each with ${SCENES} macros`, Number, 100)
  .option('--seed <number>', 'of the first program', Number, 1)
  .parse()
  .opts();
var counts = /* @__PURE__ */ new Map();
var uses = 0;
var faults = 0;
for (let each = seed; each < seed + programs; each++) {
  const outcome = await runDifferential(each, SCENES);
  for (const fault of outcome.faults)
    console.log(`seed ${each}: ${fault}
`);
  for (const { rule, fix } of outcome.findings) {
    const count = counts.get(rule) ?? { safe: 0, unsafe: 0, none: 0 };
    count[fix ? (fix.safe ? 'safe' : 'unsafe') : 'none']++;
    counts.set(rule, count);
  }
  uses += outcome.uses;
  faults += outcome.faults.length;
}
var rows = [...counts].map(([rule, { safe, unsafe, none }]) => [rule, safe, unsafe, none]);
printTable([['Rule', 'Safe', 'Unsafe', 'No rewrite'], ...rows.sort()]);
console.log(`${programs} programs, ${uses} valid uses, ${faults} faults`);
process.exitCode = Number(faults > 0);
