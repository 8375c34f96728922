import { MessageChannel } from "node:worker_threads";
import { expose } from "comlink";
import { NoAnswerError } from "../../src/core/errors";
import { bootstrapWork } from "../../src/core/historical/bootstrap";
import { defineWork, gather, runWork } from "../../src/core/work";
import { BlockServer } from "../../src/jobs/blockServer";
import { Cancellation } from "../../src/jobs/cancellation";
import { fingerprint } from "../../src/jobs/fingerprint";
import { Scheduler } from "../../src/jobs/scheduler";
import { SharedRuns } from "../../src/jobs/sharedRuns";
import { WorkerPool } from "../../src/jobs/workerPool";

/** A worker's end of a real message channel, served in this thread. It dies, or hangs, on a block of such a task. */
class ChannelWorker extends EventTarget {
  static all = [];
  terminated = false;
  channel = new MessageChannel();

  constructor() {
    super();
    ChannelWorker.all.push(this);
    const server = new BlockServer();
    const run = (name, block, fresh) => {
      if (fresh?.input.fate === "die")
        this.dispatchEvent(Object.assign(new Event("error"), { message: "out of memory" }));
      if (fresh?.input.fate) return new Promise(() => undefined);
      // Cloning gives arrays of another realm than this sandbox's, so each block is late by its own amount instead.
      return new Promise((resume) => setTimeout(() => resume(server.run(name, block, fresh)), (7 * block) % 5));
    };
    expose({ ready: () => undefined, run }, this.channel.port2);
    this.channel.port1.on("message", (data) => this.dispatchEvent(Object.assign(new Event("message"), { data })));
  }

  postMessage(message) {
    this.channel.port1.postMessage(message);
  }

  terminate() {
    this.terminated = true;
    this.channel.port1.close();
  }
}

const runBlock = jest.fn((input, block) => {
  if (input.refuses) throw new NoAnswerError("no answer here");
  return block;
});
const listing = defineWork({
  name: "listing",
  steps: ({ steps = 1e9 }) => steps,
  blockCount: ({ count }) => count,
  runBlock,
  collect: () => gather((parts) => parts),
});
const subscriber = (onProgress = () => undefined) => ({ cancellation: new Cancellation(), onProgress });
const withWorkers = (size) => new Scheduler(new WorkerPool(() => new ChannelWorker(), size));
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

afterEach(() => {
  ChannelWorker.all.splice(0).forEach((worker) => worker.terminate());
  runBlock.mockClear();
  jest.restoreAllMocks();
});

test.each([1, 2, 5])("a seeded result is the same with %p workers as in place", async (size) => {
  const request = {
    losses: Float64Array.from({ length: 400 }, (_, i) => Math.tan(i)),
    confidence: 0.9,
    statistic: "hs-es",
    replications: 40_000,
    level: 0.95,
    block: 1,
    seed: 3,
  };
  const [inPlace, shared] = [
    runWork(bootstrapWork, request),
    await withWorkers(size).run(bootstrapWork, request, subscriber()),
  ];
  expect(JSON.stringify(shared)).toBe(JSON.stringify(inPlace));
  expect(ChannelWorker.all).toHaveLength(size);
});

test("small work stays on the main thread, and so does all work where no worker will start", async () => {
  expect(await withWorkers(2).run(listing, { count: 2, steps: 10 }, subscriber())).toEqual([0, 1]);
  expect(ChannelWorker.all).toEqual([]);
  const refusing = new WorkerPool(() => {
    throw new Error("blocked");
  }, 2);
  expect(await new Scheduler(refusing).run(listing, { count: 3 }, subscriber())).toEqual([0, 1, 2]);
});

test("work that is shorter than a worker's start goes to one only once there is one", async () => {
  const scheduler = withWorkers(2);
  await scheduler.run(listing, { count: 2, steps: 1e6 }, subscriber());
  expect(ChannelWorker.all).toHaveLength(0);
  await scheduler.run(listing, { count: 1 }, subscriber());
  await scheduler.run(listing, { count: 3, steps: 1e6 }, subscriber());
  expect(ChannelWorker.all).toHaveLength(2);
});

test("identical requests are computed once, and one caller's cancelling does not stop another's", async () => {
  const [scheduler, leaver, shares] = [withWorkers(2), subscriber(), []];
  const [left, stayed] = [leaver, subscriber((share) => shares.push(share))].map((caller) =>
    scheduler.run(listing, { count: 4 }, caller),
  );
  leaver.cancellation.cancel();
  await expect(left).rejects.toThrow(/cancelled/);
  expect([await stayed, await scheduler.run(listing, { count: 4 }, subscriber())]).toEqual([
    [0, 1, 2, 3],
    [0, 1, 2, 3],
  ]);
  expect([runBlock.mock.calls.length, shares]).toEqual([4, [0.25, 0.5, 0.75, 1]]);
});

test("cancelling ends the worker in mid-block, and the next call gets a new one", async () => {
  const [scheduler, caller] = [withWorkers(1), subscriber()];
  const endless = scheduler.run(listing, { count: 9, fate: "hang" }, caller);
  await pause(50);
  caller.cancellation.cancel();
  await expect(endless).rejects.toThrow(/cancelled/);
  expect(await scheduler.run(listing, { count: 1 }, subscriber())).toEqual([0]);
  expect(ChannelWorker.all.map(({ terminated }) => terminated)).toEqual([true, false]);
});

test("a worker that dies fails only its own call, with a message", async () => {
  const scheduler = withWorkers(2);
  const outcomes = await Promise.allSettled(
    [{ count: 6 }, { count: 1, fate: "die" }, { count: 2 }, { count: 1, refuses: true }].map((input) =>
      scheduler.run(listing, input, subscriber()),
    ),
  );
  expect(outcomes.map(({ value, reason }) => value?.length ?? `${reason.name}: ${reason.message}`)).toEqual([
    6,
    expect.stringMatching(/^WorkerDiedError.*out of memory/),
    2,
    "NoAnswerError: no answer here",
  ]);
});

test("a worker that falls silent is given up on", async () => {
  const request = {
    workName: "listing",
    input: { fate: "hang" },
    block: 0,
    patienceMs: 20,
    cancellation: new Cancellation(),
  };
  await expect(new WorkerPool(() => new ChannelWorker(), 1).run(request)).rejects.toThrow(/did not answer/);
});

test("the cache is bounded, and never confuses two inputs whose hashes collide", async () => {
  const [runs, started] = [new SharedRuns(1e6, 2), []];
  const ask = (input) => runs.join("echo", input, subscriber(), async () => (started.push(input), input));
  for (const input of [1, 2, 1, 3, 1, 2]) await ask(input);
  expect(started).toEqual([1, 2, 3, 2]);
  const twins = [
    ["ab", "c"],
    ["a", "bc"],
  ];
  expect(fingerprint(twins[0])).toEqual(fingerprint(twins[1]));
  expect([await ask(twins[0]), await ask(twins[1])]).toEqual(twins);
});
