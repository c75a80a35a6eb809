import { distance } from 'fastest-levenshtein';

const MAX_COMPARED = 100;
const MAX_LISTED = 12;

/** The nearest valid word if one is near, else all of them if they are few. */
export function advice(wrong: unknown, valid: readonly string[]): string {
  const text = typeof wrong === 'string' ? wrong.slice(0, MAX_COMPARED).toLowerCase() : '';
  const away = (word: string): number =>
    text.length > 2 && word.startsWith(text) ? 1 : distance(text, word);
  const [nearest] = valid.toSorted((a, b) => away(a) - away(b));
  if (nearest === undefined) return '';
  if (away(nearest) <= nearest.length / 2) return `Did you mean \`${nearest}\`?`;
  if (valid.length > MAX_LISTED) return `The nearest is \`${nearest}\`.`;
  return `Choose from ${valid.map((word) => `\`${word}\``).join(', ')}.`;
}
