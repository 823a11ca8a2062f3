export const NS_MUC = "http://jabber.org/protocol/muc";
export const NS_MUC_USER = `${NS_MUC}#user`;
export const NS_MUC_ADMIN = `${NS_MUC}#admin`;
export const NS_MUC_OWNER = `${NS_MUC}#owner`;
export const NS_DIRECT_INVITATION = "jabber:x:conference";
