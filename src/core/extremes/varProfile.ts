export { profileVarBounds } from "./profile";
