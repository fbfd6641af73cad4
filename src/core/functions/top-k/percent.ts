/** Only an exact copy is 100% alike. */
export function percent(similarity: number): string {
  return `${Math.min(Math.round(100 * similarity), similarity > 1 - 1e-9 ? 100 : 99)}%`;
}
