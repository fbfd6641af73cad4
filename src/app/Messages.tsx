import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../views/IconButton';
import { dismiss } from './state/messages';
import { useStore, type Message } from './state/store';

function MessageCard({ message }: { message: Message }): ReactElement {
  const { kind, text, offer } = message;
  function accept(): void {
    if (kind === 'notice') dismiss(message);
    offer?.accept();
  }
  return (
    <div className={`message message-${kind}`}>
      <IconButton label="Dismiss" icon={X} onClick={() => dismiss(message)} />
      <p>{text}</p>
      {offer && (
        <button className="link" onClick={accept}>
          {offer.label}
        </button>
      )}
    </div>
  );
}

export function Messages(): ReactElement {
  const messages = useStore((state) => state.messages);
  const cards = (kind: Message['kind']): ReactElement[] =>
    messages
      .filter((message) => message.kind === kind)
      .map((message) => <MessageCard key={message.topic + message.text} message={message} />)
      .reverse();
  const errors = cards('error');
  return (
    <div className="messages">
      {errors.length > 0 && <div role="alert">{errors}</div>}
      <div role="status">{cards('notice')}</div>
    </div>
  );
}
