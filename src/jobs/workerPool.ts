import { type Remote, wrap } from "comlink";
import { type BlockReply, type BlockServer, partOf } from "./blockServer";
import { type Cancellation, CancelledError } from "./cancellation";

export class WorkerDiedError extends Error {
  override readonly name = "WorkerDiedError";

  constructor(cause: string) {
    super(`The background calculation stopped (${cause}). Enter the formula again, with less data if this recurs.`);
  }
}

/** The host would not start a worker, so the caller should calculate in place. */
export class NoWorkerError extends Error {}

export interface BlockRequest {
  readonly workName: string;
  readonly input: unknown;
  readonly block: number;
  /** A worker killed by the browser sends no event, so silence for this long counts as death. */
  readonly patienceMs: number;
  readonly cancellation: Cancellation;
}

const START_PATIENCE_MS = 20_000;

/** One worker, used by one block at a time. */
class Lane {
  alive = true;
  private started = false;
  private input: unknown;
  private readonly server: Remote<BlockServer>;
  private fail?: (error: Error) => void;

  constructor(private readonly worker: Worker) {
    this.server = wrap<BlockServer>(worker);
    worker.addEventListener("error", (event) => this.stop(this.deathBy(event.message || "the worker failed")));
    worker.addEventListener("messageerror", () => this.stop(this.deathBy("its reply was unreadable")));
  }

  async run({ workName, input, block, patienceMs, cancellation }: BlockRequest): Promise<unknown> {
    const release = cancellation.onCancel(() => this.stop(new CancelledError()));
    try {
      if (!this.started) await this.watch(this.server.ready(), START_PATIENCE_MS);
      this.started = true;
      cancellation.throwIfCancelled();
      const fresh = input === this.input ? undefined : { input };
      this.input = input;
      return partOf(await this.watch<BlockReply>(this.server.run(workName, block, fresh), patienceMs));
    } finally {
      release();
    }
  }

  private deathBy(cause: string): Error {
    return this.started ? new WorkerDiedError(cause) : new NoWorkerError(cause);
  }

  private watch<T>(reply: Promise<T>, patienceMs: number): Promise<T> {
    const timer = setTimeout(() => this.stop(this.deathBy("the worker did not answer")), patienceMs);
    return new Promise<T>((resolve, reject) => {
      this.fail = reject;
      reply.then(resolve, reject);
    }).finally(() => clearTimeout(timer));
  }

  private stop(reason: Error): void {
    this.alive = false;
    this.worker.terminate();
    this.fail?.(reason);
  }
}

/** Starts workers as they are needed, replaces those that die, and serves blocks in the order they were asked for. */
export class WorkerPool {
  private readonly idle: Lane[] = [];
  private readonly waiting = new Set<() => void>();
  private busy = 0;

  constructor(
    private readonly startWorker: () => Worker,
    readonly size: number,
  ) {}

  get hasWorkers(): boolean {
    return this.busy > 0 || this.idle.length > 0;
  }

  async run(request: BlockRequest): Promise<unknown> {
    if (this.busy < this.size) this.busy++;
    else await new Promise<void>((resume) => this.waiting.add(resume));
    let lane: Lane | undefined;
    try {
      request.cancellation.throwIfCancelled();
      lane = this.takeLane();
      return await lane.run(request);
    } finally {
      if (lane?.alive) this.idle.push(lane);
      this.passTurn();
    }
  }

  private passTurn(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.busy--;
  }

  private takeLane(): Lane {
    for (let lane = this.idle.pop(); lane; lane = this.idle.pop()) if (lane.alive) return lane;
    try {
      return new Lane(this.startWorker());
    } catch (error) {
      throw new NoWorkerError(String(error));
    }
  }
}
