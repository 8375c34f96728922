import { orUnanswered, type Unanswered } from "./errors";

/**
 * A calculation that can move to a worker, in blocks that do not depend on each other.
 * Inputs, parts and results are plain data, and are never changed, because they are cloned and cached.
 */
export interface Work<Input, Result, Part = unknown> {
  readonly name: string;
  /** Rough count of arithmetic steps in all blocks together; about 10⁸ run in a second. */
  steps(input: Input): number;
  blockCount(input: Input): number;
  runBlock(input: Input, block: number): Part;
  /** Receives the parts in block order, so that the result is the same with any number of workers. */
  collect(input: Input): Collector<Part, Result>;
}

export interface Collector<Part, Result> {
  add(part: Part): void;
  result(): Result;
}

// A worker loads the same script as the page, so it finds the same work under the same name.
const catalogue = new Map<string, Work<unknown, unknown>>();

export function defineWork<Input, Result, Part>(work: Work<Input, Result, Part>): Work<Input, Result, Part> {
  if (catalogue.has(work.name)) throw new Error(`Two pieces of work are named ${work.name}`);
  catalogue.set(work.name, work);
  return work;
}

/** Work in one block, such as a fit. */
export function defineTask<Input, Result>(
  name: string,
  steps: (input: Input) => number,
  run: (input: Input) => Result,
): Work<Input, Result, Result> {
  return defineWork({
    name,
    steps,
    blockCount: () => 1,
    runBlock: run,
    collect: () => gather(([only]: Result[]) => only),
  });
}

/** A collector that keeps every part, for parts that are small. */
export function gather<Part, Result>(combine: (parts: Part[]) => Result): Collector<Part, Result> {
  const parts: Part[] = [];
  return { add: (part) => void parts.push(part), result: () => combine(parts) };
}

export function findWork(name: string): Work<unknown, unknown> {
  const work = catalogue.get(name);
  if (!work) throw new Error(`No work is named ${name}`);
  return work;
}

/** Runs all blocks here and now. */
export function runWork<Input, Result>(work: Work<Input, Result>, input: Input): Result {
  const collector = work.collect(input);
  for (let block = 0, count = work.blockCount(input); block < count; block++)
    collector.add(work.runBlock(input, block));
  return collector.result();
}

/** About 20 ms: short enough to cancel promptly, long enough to be worth a message. */
const STEPS_PER_BLOCK = 2e6;

export interface Blocks {
  readonly count: number;
  /** The index of a block's first item. */
  start(block: number): number;
  size(block: number): number;
}

/** Splits paths, replications or windows into blocks. Blocks are seeded, so a change here changes random results. */
export function splitIntoBlocks(items: number, stepsPerItem: number): Blocks {
  const perBlock = Math.max(1, Math.floor(STEPS_PER_BLOCK / Math.max(1, stepsPerItem)));
  return {
    count: Math.ceil(items / perBlock),
    start: (block) => block * perBlock,
    size: (block) => Math.min(perBlock, items - block * perBlock),
  };
}

/** Work that applies one calculation to each of a list of items. An item without an answer does not fail the others. */
export function defineBatch<Shared, Item, Value>(
  name: string,
  stepsPerItem: (shared: Shared) => number,
  compute: (shared: Shared, item: Item) => Value,
): Work<{ shared: Shared; items: readonly Item[] }, (Value | Unanswered)[]> {
  type Batch = { shared: Shared; items: readonly Item[] };
  const blocksOf = ({ shared, items }: Batch): Blocks => splitIntoBlocks(items.length, stepsPerItem(shared));
  return defineWork({
    name,
    steps: ({ shared, items }: Batch) => items.length * stepsPerItem(shared),
    blockCount: (batch) => blocksOf(batch).count,
    runBlock(batch, block) {
      const blocks = blocksOf(batch);
      const items = batch.items.slice(blocks.start(block), blocks.start(block + 1));
      return items.map((item) => orUnanswered(() => compute(batch.shared, item)));
    },
    collect: () => gather((parts: (Value | Unanswered)[][]) => parts.flat() as (Value | Unanswered)[]),
  });
}
