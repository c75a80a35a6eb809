export * from '../project/unresolved.js';
