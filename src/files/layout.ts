export { findTableLayout, isDateHeading, type TableLayout } from "../cells/tables/layout";
