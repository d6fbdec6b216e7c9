/** `scripts/vendored-files.ts` makes it. */
declare module 'virtual:vendored-files' {
  /** The text of each file that an exported app imports, and of their licences, by its path. */
  const files: Readonly<Record<string, string>>;
  export default files;
}
