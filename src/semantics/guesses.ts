import { suggests } from './names.js';

/** @deprecated */
export const looksLikeAssertion = (name: string): boolean => suggests(name, 'assertion');
