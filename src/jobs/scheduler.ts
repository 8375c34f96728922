import type { Work } from "../core/work";
import { MainThreadBudget } from "./mainThreadBudget";
import { SharedRuns, type Subscriber } from "./sharedRuns";
import { NoWorkerError, type WorkerPool } from "./workerPool";

/** A few milliseconds of work, which costs less than sending it away. */
const SMALL_STEPS = 3e5;
/** Likewise, beside the start of a first worker, which must load the whole script. */
const SMALL_STEPS_AT_FIRST = 2e6;
/** A minute, and a hundred times what the block should take. */
const patienceFor = (steps: number): number => Math.min(2 ** 31 - 1, 60_000 + steps / 1000);

/** Decides where work runs: small work in place, the rest block by block in the pool, if there is one. */
export class Scheduler {
  private readonly shared = new SharedRuns();
  private readonly budget = new MainThreadBudget();

  constructor(private readonly pool?: WorkerPool) {}

  async run<Input, Result>(work: Work<Input, Result>, input: Input, subscriber: Subscriber): Promise<Result> {
    subscriber.cancellation.throwIfCancelled();
    return this.shared.join(work.name, input, subscriber, (driver) => this.drive(work, input, driver));
  }

  private async drive<Input, Result>(
    work: Work<Input, Result>,
    input: Input,
    { cancellation, onProgress }: Subscriber,
  ): Promise<Result> {
    const [count, steps] = [work.blockCount(input), work.steps(input)];
    const isSmall = steps <= (this.pool?.hasWorkers ? SMALL_STEPS : SMALL_STEPS_AT_FIRST);
    let pool = !isSmall || this.budget.isSpent ? this.pool : undefined;
    const runBlock = async (block: number): Promise<unknown> => {
      try {
        if (pool)
          return await pool.run({
            workName: work.name,
            input,
            block,
            patienceMs: patienceFor(steps / count),
            cancellation,
          });
      } catch (error) {
        if (!(error instanceof NoWorkerError)) throw error;
        pool = undefined;
      }
      return this.budget.run(() => {
        cancellation.throwIfCancelled();
        return work.runBlock(input, block);
      });
    };

    // A short window of blocks is under way at a time. It keeps the workers fed and bounds the parts held in memory.
    const underWay: Promise<unknown>[] = [];
    const collector = work.collect(input);
    try {
      for (let collected = 0, started = 0; collected < count; collected++) {
        while (started < count && underWay.length < (pool ? 3 * pool.size : 1)) {
          const part = runBlock(started++);
          // Its failure is met when its turn comes, or no longer matters.
          part.catch(() => undefined);
          underWay.push(part);
        }
        collector.add(await underWay.shift());
        if (count > 1) onProgress((collected + 1) / count);
      }
    } catch (error) {
      cancellation.cancel();
      throw error;
    }
    return collector.result();
  }
}
