import type { Block, Part } from '../../blocks/block.ts';
import { nameFlag, nodesOfParts } from '../../blocks/nodes.ts';
import { error } from '../../results.ts';
import { isSelfContained } from '../flagged-vms.ts';
import type { PageState } from '../page-state.ts';
import { patience } from '../settle-prompt.ts';
import type { Claim } from './backlog.ts';
import { NamedNode } from './named-node.ts';

/** Nodes that never come to rest hold the page up for no more rounds than this. */
const maxRounds = 8;
const maxAhead = 8;

/** The named nodes of a page. */
export class Cluster {
  readonly #page: PageState;
  readonly #names: Map<Part, string>;
  readonly #nodes = new Map<string, NamedNode>();
  #activity = '';

  constructor(page: PageState) {
    this.#page = page;
    this.#names = nodesOfParts(page.blocks);
    const { network } = page;
    for (const block of page.blocks) {
      for (const name of this.#namesIn(block))
        if (network && !this.#nodes.has(name)) this.#nodes.set(name, new NamedNode(name, block.opening, page, network));
    }
  }

  get nodes(): NamedNode[] {
    return [...this.#nodes.values()];
  }

  /** The node that a part runs on, if it runs on one. */
  nodeOf(part: Part | undefined): NamedNode | undefined {
    const name = part && this.#names.get(part);
    return name === undefined ? undefined : this.#nodes.get(name);
  }

  /** Boots the nodes of some blocks side by side, where their flags let them boot early. */
  bootAhead(blocks: Block[]): void {
    const waiting = new Set([...this.#nodes.values()].slice(0, maxAhead));
    for (const block of blocks) {
      for (const node of this.#listedBy(block)) if (waiting.delete(node)) node.bootAhead('');
      for (const part of block.parts) {
        const node = this.nodeOf(part);
        if (!node || !waiting.delete(node) || (part.kind === 'prompt' && !part.node)) continue;
        const flags = part.kind === 'start' ? part.input : '';
        if (isSelfContained(flags.replace(nameFlag, ''))) node.bootAhead(flags);
      }
    }
  }

  /** Starts the nodes of a block's `nodes=` that are not running. */
  async startListed(block: Block): Promise<void> {
    if (this.#listedBy(block).length === 0) return;
    await this.settle();
    const start = async (node: NamedNode): Promise<void> => {
      const failure = await node.start();
      if (failure)
        this.#page.verdicts.report(error(block.opening, `the node ${node.name} does not start: ${failure.reason}`));
    };
    await Promise.all(this.#listedBy(block).flatMap((node) => (node.isRunning ? [] : start(node))));
    await this.settle();
  }

  /**
   * Waits as a reader would before typing on: until messages have arrived, connections are made or seen to be lost,
   * and each node has the page's modules. That is when a round of asking all nodes finds them as the last one did.
   */
  async settle(typing?: NamedNode): Promise<void> {
    for (let round = 0; round < maxRounds; round++) {
      const before = this.#activity;
      const all = await Promise.all([...this.#nodes.values()].map((node) => node.settle(node === typing)));
      this.#activity = all.join();
      if (this.#activity === before) break;
    }
    for (const node of this.#nodes.values()) if (node !== typing) node.backlog.review();
  }

  /** Judges a claim, and waits for text while the page shows more. If none comes, the claim stays open. */
  async judge(node: NamedNode, claim: Claim): Promise<void> {
    node.backlog.claim(claim);
    await this.settle(node);
    const deadline = performance.now() + patience;
    while (node.backlog.review(claim) && node.isRunning && performance.now() + 1 < deadline) {
      await node.settle(true, Math.ceil(deadline - performance.now()));
      await this.settle(node);
    }
  }

  /** Works off the nodes' agendas, as far as their prompts are not waiting. */
  async proceed(): Promise<void> {
    for (const node of this.nodes) {
      if (node.agenda.length === 0 || (await node.typed?.isWaiting())) continue;
      node.typed = undefined;
      await node.agenda.shift()?.();
      return this.proceed();
    }
  }

  /** Lets the prompts that still wait have their answers or run out of time, and runs what stands below them. */
  async catchUp(): Promise<void> {
    while (this.nodes.some(({ typed }) => typed)) {
      for (const { typed } of this.nodes) if (typed) typed.isExcused = false;
      await this.proceed();
    }
  }

  async finish(): Promise<void> {
    await this.catchUp();
    await this.settle();
    const nodes = [...this.#nodes.values()];
    await Promise.all(nodes.flatMap((node) => (node.backlog.isWaiting ? node.settle(false, patience) : [])));
    for (const node of nodes) node.end();
  }

  dispose(): void {
    for (const node of this.#nodes.values()) node.dispose();
  }

  #namesIn({ markers, parts }: Block): string[] {
    return [...(markers.nodes ?? []), ...parts.flatMap((part) => this.#names.get(part) ?? [])];
  }

  #listedBy({ markers }: Block): NamedNode[] {
    return [...new Set(markers.nodes)].flatMap((name) => this.#nodes.get(name) ?? []);
  }
}
