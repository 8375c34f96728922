import { describeFunctions } from "./build/metadata.js";
import { writeTypes } from "./build/types.js";

await writeTypes((await describeFunctions()).reference);
