// IoTDB writes a path as nodes between dots. A node in backticks may hold anything, dots too.

const NODE = /`((?:[^`]|``)*)`(?=\.|$)|[^.]+/g;
const PLAIN_NODE = /^[A-Za-z_\u2E80-\u9FFF][\w\u2E80-\u9FFF]*$/;
/** The words that some release does not take as a bare name. */
const RESERVED = new Set(
  (
    'and exists extend false from if loaded nan not null or path region root select time ' +
    'timestamp true verbose where'
  ).split(' '),
);

export function splitPath(path: string): string[] {
  return [...path.matchAll(NODE)].map(([bare, quoted]) => quoted?.replaceAll('``', '`') ?? bare);
}

export function quoteNode(node: string): string {
  return `\`${node.replaceAll('`', '``')}\``;
}

/** In backticks only where IoTDB needs them. */
export function writeNode(node: string): string {
  return PLAIN_NODE.test(node) && !RESERVED.has(node.toLowerCase()) ? node : quoteNode(node);
}
