export const MOST_RIVALS = 40;
