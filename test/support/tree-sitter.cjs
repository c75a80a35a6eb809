module.exports = globalThis.sharedTreeSitter;
