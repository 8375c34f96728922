import { type Command, COMMANDS } from "../host";
import { markShown } from "./visibility";

let listener: ((command: Command) => void) | undefined;
let unheard: Command | undefined;

export function onCommand(next: (command: Command) => void): () => void {
  listener = next;
  const command = unheard;
  unheard = undefined;
  if (command) next(command);
  return () => {
    if (listener === next) listener = undefined;
  };
}

/** Answers the manifest's ExecuteFunction actions. Excel may call one as soon as Office is ready. */
export function associateCommands(): void {
  for (const command of COMMANDS) {
    Office.actions.associate(`quantail_${command}`, (event: Office.AddinCommands.Event) => {
      if (listener) listener(command);
      else unheard = command;
      markShown();
      // Until it is told, Excel shows the command as running, and holds back the next.
      const complete = (): void => event.completed();
      Office.addin.showAsTaskpane().then(complete, complete);
    });
  }
}
