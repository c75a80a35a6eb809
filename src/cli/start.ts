#!/usr/bin/env node
/**
 * Starts the bundled command from the bytecode that the build stored: compiling it would be a
 * quarter of a small check. V8 compiles afresh if the bytecode is from another version of Node.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const filename = fileURLToPath(new URL('command.js', import.meta.url));
const cachedData = readFileSync(`${filename}.bytecode`);
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
const run = script.runInThisContext() as (require: NodeJS.Require, url: string) => void;
run(createRequire(filename), import.meta.url);
