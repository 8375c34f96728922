import { Button, Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Data } from "../../reports/subject/loadData";
import { usePane } from "./context";
import { Notice, Status } from "./feedback";

/** Shows a workflow once there is a series to work on, and otherwise the way to one. */
export function NeedsData({ children }: { children: (data: Data) => ReactElement }): ReactElement {
  const { loaded, open, settings } = usePane();
  const data = loaded.value?.data;
  if (loaded.isRunning) return <Status calculation={loaded} />;
  if (data) {
    return (
      <>
        <p className="hint">
          {data.lossValues.length.toLocaleString("en-US")} losses from {data.name}.{" "}
          <Link onClick={() => open("data")}>Change the data</Link>
        </p>
        {children(data)}
      </>
    );
  }
  const problem = settings.data.area && (loaded.error ?? loaded.value?.problem);
  return (
    <>
      <Notice intent={problem ? "warning" : "info"}>
        {problem || "This needs a series of prices, returns or losses."}
      </Notice>
      <Button appearance="primary" onClick={() => open("data")}>
        Choose the data
      </Button>
    </>
  );
}
