/** `scripts/shipped-files.ts` makes it. */
declare module 'virtual:shipped-files' {
  /** The CRC-32 of each file that is served with the editor and that a scene can cite, by its path. */
  const files: Readonly<Record<string, number>>;
  export default files;
}
