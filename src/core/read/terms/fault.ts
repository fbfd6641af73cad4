/** What is wrong with a file, and the way out. `readFile` adds the file's name. */
export class FileFault extends Error {}
