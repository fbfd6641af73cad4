/** What is wrong with a file, and the way out. `readFile` adds the file's name. */
export class FileFault extends Error {}

/** Refuses the whole file, even where only one of its sheets or members passes the limit. */
export class LimitFault extends FileFault {}
