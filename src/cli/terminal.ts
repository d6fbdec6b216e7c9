/** Names come from users' files, and a control character in one would be a command to the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A result, on standard output. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Progress, a warning or an error, on standard error. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Shows a percentage that overwrites itself and is gone at the end. Logs and pipes get nothing. */
export function showProgress(fraction: number): void {
  if (process.stderr.isTTY) process.stderr.write(fraction < 1 ? `${Math.floor(fraction * 100)}%\r` : '   \r');
}
