/** A mistake or obstacle that the user can put right; shown without a stack trace. */
export class UsageError extends Error {}
