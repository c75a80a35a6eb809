const { TestEnvironment } = require('jest-environment-node');

// tree-sitter's wrapper patches its native module each time it loads, and a second patch breaks
// `tree.rootNode`. Jest reloads modules for each test file, so it is loaded here, once a process.
const TreeSitter = require('tree-sitter');

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.sharedTreeSitter = TreeSitter;
    this.global.process.env.NO_SMEE_SETUP = 'true';
  }
};
