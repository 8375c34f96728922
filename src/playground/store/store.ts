// The browser's local storage, which alone can be written at the moment that a page closes.
import { decode, type Kept, revisionOf } from "./format";

/** Why the work is not being kept. "elsewhere" is another tab having changed what is stored. */
export type Fault = "unavailable" | "full" | "damaged" | "newer" | "elsewhere";

/** Writes only over what this tab has read or written, until it is told to `takeOver`. */
export class Store {
  fault?: Fault;
  private revision: string | null = null;

  constructor(
    private readonly key: string,
    private readonly onFault: (fault: Fault | undefined) => void,
    /** A function, since a browser that blocks storage throws as soon as it is named. */
    private readonly storage: () => Storage = () => localStorage,
  ) {}

  /** As it is stored, whatever that is. */
  text(): string | null {
    try {
      return this.storage().getItem(this.key);
    } catch {
      this.report("unavailable");
      return null;
    }
  }

  read(): Kept | undefined {
    const text = this.text();
    this.revision = revisionOf(text);
    const reading = text === null ? undefined : decode(text);
    if (reading && "fault" in reading) this.report(reading.fault);
    return reading && "kept" in reading ? reading.kept : undefined;
  }

  /** Looks for another tab's work. */
  check(): void {
    if (this.mayWrite() && revisionOf(this.text()) !== this.revision && this.mayWrite()) this.report("elsewhere");
  }

  /** Returns whether the text is kept. */
  write(text: string): boolean {
    this.check();
    if (!this.mayWrite()) return false;
    try {
      this.storage().setItem(this.key, text);
      this.revision = revisionOf(text);
      this.report(undefined);
    } catch (error) {
      this.report((error as Error).name === "QuotaExceededError" ? "full" : "unavailable");
    }
    return !this.fault;
  }

  /** The user has agreed to lose what is stored. */
  takeOver(): void {
    this.report(undefined);
    this.revision = revisionOf(this.text());
  }

  report(fault: Fault | undefined): void {
    if (fault !== this.fault) this.onFault((this.fault = fault));
  }

  private mayWrite(): boolean {
    return this.fault === undefined || this.fault === "full";
  }
}
