// ejabberd 23.01 and 24.12 keep all Mnesia archives in one table on disk, and scan the whole of it for each query with
// no lock. While other users' messages are being stored, that now and then gives a message twice. A
// table that is held in memory as well is scanned safely, and far faster.

/** The name, in the config folder, of the file that overrides how Mnesia tables are kept. */
export const SCHEMA_FILE = "ejabberd.schema";

/** That file's text. */
export const SCHEMA = "archive_msg:\n  storage_type: disc_copies\n";

/** Erlang that makes the table, since ejabberd heeds the file only for one that exists. ejabberd adds the columns. */
export const CREATE_ARCHIVE_TABLE =
  "mnesia:create_schema([node()]), mnesia:start(), mnesia:create_table(archive_msg, [{disc_copies, [node()]}, {type, bag}])";
