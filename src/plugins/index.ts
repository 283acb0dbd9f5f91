export type { PluginOptions } from './erlang-block.ts';
export { rehypeErlang } from './rehype-erlang.ts';
export { remarkDesugar } from './remark-desugar.ts';
