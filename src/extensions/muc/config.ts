import type { FormValues } from "../forms/build.ts";
import type { DataForm } from "../forms/data-form.ts";

/** Settings of a room: these short names, and any field of its configuration form by its `var`. */
export interface RoomConfig extends FormValues {
  readonly name?: string;
  readonly description?: string;
  readonly persistent?: boolean;
  /** Whether the service lists the room. */
  readonly public?: boolean;
  readonly membersOnly?: boolean;
  readonly moderated?: boolean;
  /** An empty string removes the password. */
  readonly password?: string;
  /** Who sees real addresses. */
  readonly whois?: "moderators" | "anyone";
  /** Whether participants may change the subject. */
  readonly changeSubject?: boolean;
  /** Whether ordinary occupants may invite. */
  readonly allowInvites?: boolean;
  readonly maxUsers?: number;
  /** Whether the room keeps an archive. */
  readonly archive?: boolean;
}

/** The field behind each short name. Where servers differ, the first that the form offers is used. */
const FIELDS = new Map<string, readonly [string, ...string[]]>([
  ["name", ["muc#roomconfig_roomname"]],
  ["description", ["muc#roomconfig_roomdesc"]],
  ["persistent", ["muc#roomconfig_persistentroom"]],
  ["public", ["muc#roomconfig_publicroom"]],
  ["membersOnly", ["muc#roomconfig_membersonly"]],
  ["moderated", ["muc#roomconfig_moderatedroom"]],
  ["password", ["muc#roomconfig_roomsecret"]],
  ["whois", ["muc#roomconfig_whois"]],
  ["changeSubject", ["muc#roomconfig_changesubject"]],
  ["allowInvites", ["muc#roomconfig_allowinvites", "{http://prosody.im/protocol/muc}roomconfig_allowmemberinvites"]],
  ["maxUsers", ["muc#roomconfig_maxusers"]],
  ["archive", ["muc#roomconfig_enablearchiving", "mam"]],
]);

const PASSWORD_SWITCH = "muc#roomconfig_passwordprotectedroom";

/** Turns settings into values for this room's form. */
export function configValues(config: RoomConfig, form: DataForm): FormValues {
  const entries = Object.entries(config).map(([key, value]) => {
    const names = FIELDS.get(key) ?? [key];
    return [names.find((name) => form.field(name)) ?? names[0], value];
  });
  if (config.password !== undefined && form.field(PASSWORD_SWITCH)) {
    entries.unshift([PASSWORD_SWITCH, config.password !== ""]);
  }
  return Object.fromEntries(entries);
}
