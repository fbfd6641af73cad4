import { groups } from 'd3-array';
import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../../views/parts/IconButton';
import type { ShownMessage } from '../../state/state';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';

function MessageText({ message }: { message: ShownMessage }): ReactElement {
  const workbench = useWorkbench();
  const { kind, text, offers = [] } = message;
  function take(accept: () => void): void {
    if (kind === 'notice') workbench.dismiss((shown) => shown === message);
    accept();
  }
  return (
    <p>
      {text}{' '}
      {offers.map(({ label, accept }) => (
        <button key={label} className="link" onClick={() => take(accept)}>
          {label}
        </button>
      ))}
    </p>
  );
}

function MessageCard({ messages }: { messages: readonly ShownMessage[] }): ReactElement {
  const workbench = useWorkbench();
  const [{ kind, title, isDoubt }] = messages;
  const dismiss = (): void => workbench.dismiss((shown) => messages.includes(shown));
  return (
    <div className={`message message-${isDoubt ? 'doubt' : kind}`}>
      <IconButton label="Dismiss" icon={X} onClick={dismiss} />
      {title && <b>{title} </b>}
      {messages.map((message, index) => (
        <MessageText key={index} message={message} />
      ))}
    </div>
  );
}

export function Messages(): ReactElement {
  const messages = useWorkbenchState((state) => state.messages);
  function cards(kind: ShownMessage['kind']): ReactElement[] {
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
