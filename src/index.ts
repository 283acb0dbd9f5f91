/// <reference types="node" preserve="true" />

export { type BuildOptions, type BuildReport, build } from './build.ts';
export { type CheckOptions, type CheckReport, check } from './check.ts';
export { desugar } from './erlang/desugar.ts';
export { ErlangSyntaxError } from './erlang/groups.ts';
export type { Format } from './formats/formats.ts';
export type { Observer, Options } from './pipeline/options.ts';
export {
  type BlockResult,
  ErlbookError,
  type ExampleResult,
  type PageResult,
  type Place,
  type Problem,
  type Report,
  type Status,
} from './results.ts';
