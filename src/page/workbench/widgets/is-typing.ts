export function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element && target.matches('textarea, input[type=text], input[type=search]')
  );
}
