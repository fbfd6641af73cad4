type Field = HTMLInputElement | HTMLTextAreaElement;

/** Tells whether it worked. If not, the field's text is left selected, ready for Ctrl+C. */
export async function copyField(field: Field): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    field.focus();
    field.select();
    // The only way on a page that is served over plain HTTP.
    return document.execCommand('copy');
  }
}

export function copyOutcome(what: string, isCopied: boolean): string {
  return isCopied
    ? `The ${what} is on the clipboard.`
    : `The browser refused the clipboard. The ${what} is selected: copy it with Ctrl+C or ⌘C.`;
}
