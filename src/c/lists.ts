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

/** `flat` is several times slower. */
export function joined<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const all = new Array<Item>(lists.reduce((sum, list) => sum + list.length, 0));
  let count = 0;
  for (const list of lists) {
    for (let index = 0; index < list.length; index++) all[count++] = list[index] as Item;
  }
  return all;
}
