type Field = HTMLInputElement | HTMLTextAreaElement;

/**
 * Tells whether it worked. Call it during the press: WebKit refuses a write that begins later, but
 * waits for the text of one that has begun.
 */
export async function copyText(text: Promise<string>): Promise<boolean> {
  const blob = text.then((value) => new Blob([value], { type: 'text/plain' }));
  const isMade = blob.then(Boolean, () => false);
  try {
    if (typeof ClipboardItem === 'undefined') await navigator.clipboard.writeText(await text);
    else await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return await isMade;
  } catch {
    return false;
  }
}

/** Tells whether it worked. If not, the field's text is left selected, ready for Ctrl+C. */
export async function copyField(
  field: Field,
  isCopied: Promise<boolean> = copyText(Promise.resolve(field.value)),
): Promise<boolean> {
  if (await isCopied) return true;
  field.focus();
  field.select();
  // The only way on a page that is served over plain HTTP.
  return document.execCommand('copy');
}

export function copyOutcome(what: string, isCopied: boolean): string {
  return isCopied
    ? `The ${what} is on the clipboard.`
    : `The browser refused the clipboard. The ${what} is selected: copy it with Ctrl+C or ⌘C.`;
}
