import { overwrittenAssignment } from '../../../src/rules/slips/overwritten-assignment/index.js';
import { testRule } from '../../support/rule-tester.js';
import { inFunctions, mended } from './samples.js';

testRule(overwrittenAssignment, {
  valid: inFunctions({
    'a pointer that is stored through': 'p = b->next;\np[0].depth = 1;\np = b->items;',
    'a release that hands back null': 'b->items = drop_all(b->items);\nb->items = b->next->items;',
    'a question that is asked through a pointer':
      'current->depth = n;\nm = b->ops->is_ready(b);\ncurrent->depth = 0;',
    'a read between': 'b->depth = n;\nm = b->depth;\nb->depth = m + 1;',
    'a read in the second value': 'n = m;\nn = n + 1;',
    'a read of the whole struct': 'struct box c, d;\nc.depth = n;\nd = c;\nc.depth = m;',
    'a read through another pointer': 'b->depth = n;\nm = b->next->depth;\nb->depth = m;',
    'a read through a pointer to it': 'int *q = &n;\nn = m;\nm = *q;\nn = b->depth;',
    'a read through a union':
      'union { float real; int bits; } u;\nu.real = n;\nb->depth = u.bits;\nu.real = m;',
    'a function that is handed the owner': 'b->depth = grow(b, n);\nb->depth = grow(b, m);',
    'a function that is handed the first value':
      'b->name = swap(b->name, "a", "b");\nb->name = swap(b->name, "c", "d");',
    'a read hidden in a macro': '#define DEEPER (b->depth + 1)\nb->depth = n;\nb->depth = DEEPER;',
    'a sum that reads it': 'b->depth = n;\nb->depth += 4;\nb->depth = m;',
    'a function that is handed a part of the owner':
      'c.state.at = n;\nc.state.at = past_end(state);',
    'a call between': 'b->depth = n;\nload(b);\nb->depth = m;',
    'a call for the second value': 'b->depth = n;\nb->depth = load(b);',
    'a macro that may read a local': 'n = m;\nn = SCALED();',
    'a pointer that moves': 'b->depth = n;\nb = b->next;\nb->depth = m;',
    'a read through a union out of view': 'WIDE u;\nu.high = n;\nb->depth = u.whole;\nu.high = m;',
    'a cursor that moves': 'int *q = b->items;\n*q = n;\nq += 2;\n*q = m;',
    'a setting that is saved and put back': 'b->depth = 1;\nn = walk(s);\nb->depth = 0;',
    'an index that moves': 'b->items[n++] = m;\nb->items[n++] = -m;',
    'a default and its override':
      'b->depth = 0;\nb->depth = n;\nb->width = MODE_NONE;\nb->width = MODE_OFF;',
    'an override that a comment explains':
      'b->depth = n;\n/* Old boards count from one. */\nb->depth = m;',
    'a result that is not wanted': 'n = load(b);\nn = load(b->next);',
    'a volatile': 'p->status = 5;\np->status = 10;',
    'a register with no declaration in view': 'uart_regs->data = n;\nuart_regs->data = m;',
    'a fixed address': '*(int *)64 = n;\n*(int *)64 = m;',
    'a sequence of three': 'dev->data = n;\ndev->data = m;\ndev->data = -n;',
    'a label between': 'n = m;\nretry:\nn = -m;',
    'arms of one #if': '#ifdef A\nb->depth = n;\n#else\nb->depth = m;\n#endif',
    'an override under #if': 'b->depth = n;\n#ifdef A\nb->depth = m;\n#endif',
    'equal statements, which are a repeated statement': 'b->depth = n;\nb->depth = n;',
    'designators in arms of one #if':
      'struct box c = {\n#ifdef A\n.depth = 1,\n#else\n.depth = 2,\n#endif\n};',
    'a range and an exception': 'int t[4] = { [0 ... 3] = 1, [2] = 5 };',
    'one designator in two rows': 'struct box t[] = { { .depth = 1 }, { .depth = 2 } };',
  }),
  invalid: {
    'a second thought, which hardly matters': {
      ...mended('b->depth = n / m;\nb->depth = 100;', 'b->depth = 100;'),
      confidence: 'unlikely',
    },
    'a value like the first': {
      ...mended('b->depth = n + 1;\nb->depth = m + 1;', 'b->depth = m + 1;'),
      confidence: 'likely',
    },
    'a sum between': mended('b->depth = n;\nm += 4;\nb->depth = m;', null),
    'a struct that calls fill in': mended(
      'b->name = home();\nb->next = spare();\nb->name = away(n);',
      null,
    ),
    'a member': mended('b->depth = n;\nb->depth = m;', 'b->depth = m;', '`n` is lost'),
    'a variable': mended('n = 5;\nn = 7;\ndraw(n);', 'n = 7;\ndraw(n);'),
    'other stores between': mended('b->depth = n;\nb->name = s;\nb->depth = m;', null),
    'a second target that its value names': mended(
      'b->width = b->next->width;\nb->width = b->next->depth;',
      'b->width = b->next->width;\nb->depth = b->next->depth;',
    ),
    'a first target that its value names': mended(
      'b->width = b->next->depth;\nb->width = b->next->width;',
      'b->depth = b->next->depth;\nb->width = b->next->width;',
    ),
    'a target of another type, which is no mend': mended(
      'int depth = n, name = m;\nb->depth = depth;\nb->depth = name;\ndraw(depth);',
      'int depth = n, name = m;\nb->depth = name;\ndraw(depth);',
    ),
    'a designator that its value names': mended(
      'struct box c = { .width = b->width, .width = b->depth };',
      'struct box c = { .width = b->width, .depth = b->depth };',
    ),
    'an index that was not advanced': mended(
      'b->fds[0] = n;\nb->fds[0] = m;',
      'b->fds[0] = n;\nb->fds[1] = m;',
    ),
    'two results of one function': mended(
      'int find(struct box *, const char *);\nb->depth = find(b, "depth");\nb->depth = find(b, "size");',
      null,
    ),
    'a designator with one value': mended(
      'struct box c = {\n  .depth = 1,\n  .name = s,\n  .depth = 1,\n};',
      'struct box c = {\n  .depth = 1,\n  .name = s,\n};',
      '`.depth` is initialized twice',
    ),
    'an index with two values': mended(
      'int t[] = { [OPT_A] = 5, [OPT_A] = 7 };',
      null,
      '`5` is lost',
    ),
    'a macro body': {
      code: '#define FILL(r, a, b) do { (r)->lo = (a); (r)->lo = (b); } while (0)\n',
      output: '#define FILL(r, a, b) do { (r)->lo = (b); } while (0)\n',
    },
  },
});
