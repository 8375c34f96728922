import { InputError, isRefusal, NoAnswerError } from "../core/errors";
import { findWork } from "../core/work";

/** An error's class does not survive a message, so a refusal travels by name. */
export type BlockReply = { part: unknown } | { refusal: string; message: string };

/** What a worker offers. It keeps the last input, so that a long series crosses over once and not for every block. */
export class BlockServer {
  private input: unknown;

  ready(): void {}

  run(workName: string, block: number, fresh?: { input: unknown }): BlockReply {
    if (fresh) this.input = fresh.input;
    try {
      return { part: findWork(workName).runBlock(this.input, block) };
    } catch (error) {
      if (isRefusal(error)) return { refusal: error.name, message: error.message };
      throw error;
    }
  }
}

export function partOf(reply: BlockReply): unknown {
  if ("part" in reply) return reply.part;
  throw reply.refusal === "InputError" ? new InputError(reply.message) : new NoAnswerError(reply.message);
}
