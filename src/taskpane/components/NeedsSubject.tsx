import type { ReactElement } from "react";
import type { Subject } from "../../reports/subject/subject";
import { NeedsData } from "./NeedsData";

/** Shows a screen once there is a subject, under the terms that every screen shares; otherwise the way to one. */
export function NeedsSubject({ children }: { children: (subject: Subject) => ReactElement }): ReactElement {
  return <NeedsData>{({ subject }) => children(subject)}</NeedsData>;
}
