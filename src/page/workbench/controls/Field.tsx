import { useState, type ReactElement } from 'react';

interface FieldProps {
  readonly id?: string;
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly describedBy?: string;
  readonly list?: string;
  /** Whether each valid keystroke takes effect, and not only Enter or leaving the field. */
  readonly isLive?: boolean;
  /** What is wrong with a text, or null. */
  check(text: string): string | null;
  onCommit(text: string): void;
}

/** A text field that keeps what is being typed, and passes on only what is valid. */
export function Field(props: FieldProps): ReactElement {
  const { id, label, value, placeholder, describedBy, list, isLive, check, onCommit } = props;
  const [typed, setTyped] = useState<{ text: string; complaint?: string; over: string } | null>(
    null,
  );
  // A refused text stays to be mended, until another control changes the value.
  const shown = typed?.complaint && typed.over !== value ? null : typed;

  function finish(): void {
    if (!shown) return;
    const text = shown.text.trim();
    const complaint = check(text);
    setTyped(complaint ? { text, complaint, over: value } : null);
    if (!complaint && text !== value) onCommit(text);
  }

  return (
    <>
      <input
        id={id}
        type="text"
        spellCheck={false}
        autoComplete="off"
        list={list}
        aria-label={label}
        aria-describedby={describedBy}
        aria-invalid={shown?.complaint !== undefined}
        placeholder={placeholder}
        value={shown?.text ?? value}
        onChange={({ target: { value: text } }) => {
          setTyped({ text, over: value });
          if (isLive && text.trim() !== '' && !check(text.trim())) onCommit(text.trim());
        }}
        onBlur={finish}
        onKeyDown={(event) => event.key === 'Enter' && finish()}
      />
      {shown?.complaint && (
        <p className="complaint" role="alert">
          {shown.complaint}
        </p>
      )}
    </>
  );
}
