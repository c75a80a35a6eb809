/** Seeded macros with odd uses. Many uses do not compile, and gcc weeds those out. */
import fc from 'fast-check';

export interface Use {
  /** Statements. */
  code: string;
  /** It does what its author meant, so no rewrite may change it. */
  isSound: boolean;
  /** For an effect in an argument: the code with the effect happening once. */
  meant?: string;
}

/** One macro `M`, the macros around it, and their uses. `@` stands for the scene's number. */
export interface Scene {
  defines: string[];
  isInHeader: boolean;
  uses: Use[];
}

export const PRELUDE = `int printf(const char *, ...);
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
extern const int *fixed;
extern double real;
int note(int value);
int next(void);
void text(const char *string);
`;

export const LIST = 'ENTRY(a, 1)\nENTRY(b, 2)\n';

const oneOf = <T>(...values: T[]) => fc.constantFrom(...values);
const seldom = <T>(usual: T, ...others: T[]) =>
  fc.oneof({ weight: 3, arbitrary: oneOf(usual) }, { weight: 1, arbitrary: oneOf(...others) });
const lines = (text: string) => text.trim().split(/\n\s*/);
const fill = (template: string, code: string) => template.replaceAll('$', () => code);

/** Templates with `$` for the call. Those that start with `?` may be broken by the macro's flaws. */
function usesOf(templates: string, call: fc.Arbitrary<string>): fc.Arbitrary<Use> {
  return fc.tuple(oneOf(...lines(templates)), call).map(([template, code]) => ({
    code: fill(template.replace(/^\? /, ''), code.replace(/^\? /, '')).replaceAll(' // ', '\n'),
    isSound: !template.startsWith('?') && !code.startsWith('?'),
  }));
}

const CALL = fc.oneof(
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
        ? M@(real + a, b)
        ? M@(a, real * b)
        ? M@(p == kept, b)
        ? M@(c ? p : kept, b)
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

const AROUND = [
  '#define ALIAS@ M@',
  '#define APPLY@(f) f(a, b)',
  '#define OUTER@(z) M@((z) + 1, 2)',
];

const OPERAND = oneOf('x', 'y', '(x)', '(y)', '3', '-x', '~y', '!x', '(byte)x', '(long)(y)', 'c');
const OPERATOR = oneOf('+', '-', '*', '|', '&', '^', '<', '==', '&&', '||');
const VALUE = fc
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

/** Else gcc takes for a constant whatever it happens to fold. In an initializer it does so anyway. */
const STRICTLY = '#pragma GCC diagnostic push // #pragma GCC diagnostic error "-Wpedantic"';

const VALUE_USES = `
  c = $;
  note($);
  if ($) note(1);
  c = ($) * 2;
  note(table[($) & 7]);
  int v[] = { $, 1 }; // note(v[0]);
  ${STRICTLY} // enum { K = $ }; // note(K); // #pragma GCC diagnostic pop
  ${STRICTLY} // static const int k = $; // enum { K = $ }; // note(k + K); // #pragma GCC diagnostic pop
  ${STRICTLY} // switch (a) { // case $: // note(1); // } // #pragma GCC diagnostic pop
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

const POINTER = oneOf(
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
    (x++)
    x[y]
    (__builtin_offsetof(struct pair, x) * y)
    ((x *)table + y)
    (pair.x * y)
    (x(y) * y)`),
);

const POINTER_CALL = oneOf(
  ...lines(`
    M@(pairs, 1)
    M@(q, 1)
    M@(pair, 1)
    M@(fixed, 1)
    M@(table, 2)
    M@(second, 2)
    M@(note, 2)
    M@(byte, 2)
    ? M@(int, v)
    ? M@(byte, v)
    ? M@(&pair, 1)
    ? M@(*q, 1)
    ? M@(*fixed, 1)
    ? M@(*p, 1)
    ? M@(p + 1, 1)
    ? M@(table + 1, 1 + 1)
    ? M@((struct pair *)table, 1)
    ? M@(q + 1, 1)`),
);

const POINTER_USES = `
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
  ? ($) = 4;
  ? $++;`;

const STATEMENT = oneOf(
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
    note(sizeof(enum { tmp = 2 }))
    text(#x)`),
);

const STATEMENTS = fc
  .tuple(
    fc.array(STATEMENT, { minLength: 1, maxLength: 3 }),
    oneOf('; ', '; \\\n\t'),
    oneOf('$', '$', '$;', '$;', '{ $; }', 'do { $; } while (0);'),
  )
  .map(([statements, joint, frame]) => fill(frame, statements.join(joint)));

const STATEMENT_CALL = fc.oneof(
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

const STATEMENT_USES = `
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

/** Macros that evaluate `x` twice or never, each with the one that was meant. */
const UNEVEN = oneOf(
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

const EFFECT_CALL = fc
  .tuple(
    oneOf('i++', '--a', 'next()', '*p++', 'table[i++]', 'q++->first', 'q++->flag', 'a += 2'),
    oneOf('b', 'never', '2'),
  )
  .map(([effect, other]) => `M@(${effect}, ${other})`);

const EFFECT_USES = `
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

function scenesOf(
  body: fc.Arbitrary<string>,
  use: fc.Arbitrary<Use>,
  around: string[],
): fc.Arbitrary<Scene> {
  const uses = fc.array(use, { minLength: 1, maxLength: 4 });
  return fc.tuple(body, fc.boolean(), uses).map(([text, isInHeader, chosen]) => {
    const isNeeded = (define: string) =>
      chosen.some(({ code }) => code.includes(/\w+@/.exec(define)![0]));
    const defines = [`#define M@(x, y) ${text}`, ...around.filter(isNeeded)];
    return { defines, isInHeader, uses: chosen };
  });
}

const EFFECT_SCENE = UNEVEN.chain(([body, meant]) => {
  const withMeant = ({ code }: Use) => ({
    code,
    isSound: true,
    meant: code.replaceAll('M@', 'MEANT@'),
  });
  const scenes = scenesOf(oneOf(body!), usesOf(EFFECT_USES, EFFECT_CALL).map(withMeant), []);
  return scenes.map((scene) => ({
    ...scene,
    defines: [...scene.defines, `#define MEANT@(x, y) ${meant}`],
  }));
});

const SCENE = fc.oneof(
  { weight: 3, arbitrary: scenesOf(VALUE, usesOf(VALUE_USES, CALL), AROUND) },
  { weight: 2, arbitrary: scenesOf(POINTER, usesOf(POINTER_USES, POINTER_CALL), []) },
  {
    weight: 5,
    arbitrary: scenesOf(STATEMENTS, usesOf(STATEMENT_USES, STATEMENT_CALL), [
      ...AROUND,
      '#define ENDED@(z) M@(z, 2);',
    ]),
  },
  { weight: 1, arbitrary: EFFECT_SCENE },
);

export function generateScenes(seed: number, count: number): Scene[] {
  return fc.sample(SCENE, { seed, numRuns: count, unbiased: true });
}
