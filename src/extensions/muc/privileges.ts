/** Roles, lowest first. */
export const ROLES = ["none", "visitor", "participant", "moderator"] as const;
/** Affiliations, lowest first. */
export const AFFILIATIONS = ["outcast", "none", "member", "admin", "owner"] as const;

/** An occupant's standing for one visit (XEP-0045 §5.1). */
export type Role = (typeof ROLES)[number];
/** A user's lasting standing with a room (XEP-0045 §5.2). */
export type Affiliation = (typeof AFFILIATIONS)[number];

const LOWEST_ROLE = {
  "receive-messages": "visitor",
  "change-nick": "visitor",
  "send-private-messages": "visitor",
  invite: "visitor",
  "send-messages": "participant",
  "change-subject": "participant",
  kick: "moderator",
  "edit-voice": "moderator",
} as const satisfies Record<string, Role>;

const LOWEST_AFFILIATION = {
  "enter-open-room": "none",
  "enter-members-only-room": "member",
  "get-member-list": "member",
  ban: "admin",
  "edit-members": "admin",
  "edit-moderators": "admin",
  "edit-admins": "owner",
  "edit-owners": "owner",
  configure: "owner",
  destroy: "owner",
} as const satisfies Record<string, Affiliation>;

/** Something that a role or an affiliation lets one do. */
export type Privilege = keyof typeof LOWEST_ROLE | keyof typeof LOWEST_AFFILIATION;

/** Whether XEP-0045 grants a privilege by default. A room's configuration may take some away. */
export function hasPrivilege(
  { role = "none", affiliation = "none" }: { readonly role?: Role; readonly affiliation?: Affiliation },
  privilege: Privilege,
): boolean {
  if (comesWithRole(privilege)) return ROLES.indexOf(role) >= ROLES.indexOf(LOWEST_ROLE[privilege]);
  if (!Object.hasOwn(LOWEST_AFFILIATION, privilege)) {
    const known = Object.keys({ ...LOWEST_ROLE, ...LOWEST_AFFILIATION }).join(", ");
    throw new RangeError(`"${privilege}" is not a privilege. Use one of: ${known}.`);
  }
  return AFFILIATIONS.indexOf(affiliation) >= AFFILIATIONS.indexOf(LOWEST_AFFILIATION[privilege]);
}

function comesWithRole(privilege: Privilege): privilege is keyof typeof LOWEST_ROLE {
  return Object.hasOwn(LOWEST_ROLE, privilege);
}
