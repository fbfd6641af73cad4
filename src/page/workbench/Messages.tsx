import { groups } from 'd3-array';
import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../views/parts/IconButton';
import { dismiss } from './state/messages';
import { useStore, type Message } from './state/store';

function MessageText({ message }: { message: Message }): ReactElement {
  const { kind, text, offer } = message;
  function accept(): void {
    if (kind === 'notice') dismiss(message);
    offer?.accept();
  }
  return (
    <p>
      {text}{' '}
      {offer && (
        <button className="link" onClick={accept}>
          {offer.label}
        </button>
      )}
    </p>
  );
}

function MessageCard({ messages }: { messages: readonly Message[] }): ReactElement {
  const [{ kind, title }] = messages;
  return (
    <div className={`message message-${kind}`}>
      <IconButton label="Dismiss" icon={X} onClick={() => messages.forEach(dismiss)} />
      {title && <b>{title} </b>}
      {messages.map((message, index) => (
        <MessageText key={index} message={message} />
      ))}
    </div>
  );
}

export function Messages(): ReactElement {
  const messages = useStore((state) => state.messages);
  function cards(kind: Message['kind']): ReactElement[] {
    const ofKind = messages.filter((message) => message.kind === kind);
    const topics = groups(ofKind, (message) => message.topic).reverse();
    return topics.map(([topic, said]) => <MessageCard key={topic} messages={said} />);
  }
  const errors = cards('error');
  return (
    <div className="messages">
      {errors.length > 0 && <div role="alert">{errors}</div>}
      <div role="status">{cards('notice')}</div>
    </div>
  );
}
