export interface Origin {
  /** The key of the record that the workspace is saved as. */
  readonly id: string;
  /** The link that it began from, if it is not the user's own. */
  readonly fragment?: string;
}

/** A link ends in its content's checksum and length. */
const LINK_KEY_CHARACTERS = 32;

export function linkKey(fragment: string | undefined): string | undefined {
  return fragment?.slice(-LINK_KEY_CHARACTERS);
}
