/** As the method of arrays, which costs several times as much where most answers are empty. */
export function flatMap<Item, Found>(
  items: readonly Item[],
  find: (item: Item, index: number) => readonly Found[],
): Found[] {
  const all: Found[] = [];
  for (let index = 0; index < items.length; index++) {
    const found = find(items[index] as Item, index);
    for (let at = 0; at < found.length; at++) all.push(found[at] as Found);
  }
  return all;
}
