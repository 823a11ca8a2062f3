export { JIDError, type JIDPart, type JIDRule } from "./errors.ts";
export { JID, type JIDParts } from "./jid.ts";
