/** The code is beyond what is reviewed. The message completes "It was not reviewed: …". */
export class LimitError extends Error {}

/** C promises 127 levels of blocks and 63 of parentheses. */
export const MAX_NESTING = 256;
