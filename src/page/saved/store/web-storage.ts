/** Merely naming `localStorage` or `sessionStorage` throws where site data is blocked. */
export function unlessBlocked<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}
