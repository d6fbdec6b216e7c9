/** A number in few characters, with at least three digits of it. Only zero reads as 0. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(3));
  const scientific = rounded.toExponential().replace('+', '');
  if (size >= 1e7) return scientific;
  if (size >= 100) return String(Number(value.toFixed(size < 1e4 ? 1 : 0)));
  // Zeros after the point are worth their room for as long as they cost little.
  return size >= 0.001 || String(rounded).length <= Math.min(scientific.length + 2, 9) ? String(rounded) : scientific;
}
