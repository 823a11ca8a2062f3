/** A password that is not an account's own. It is long and has every class of character, so that a policy takes it. */
export const OTHER_PASSWORD = "Another pass-word, No. 1742!";
