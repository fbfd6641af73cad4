import { setState, type Message } from './store';

/** Replaces the messages on a topic; with none, only takes them away. */
export function say(topic: string, ...said: readonly Omit<Message, 'topic'>[]): void {
  setState(({ messages }) => ({
    messages: [
      ...messages.filter((message) => message.topic !== topic),
      ...said.map((message) => ({ ...message, topic })),
    ],
  }));
}

export function dismiss(message: Message): void {
  setState(({ messages }) => ({ messages: messages.filter((other) => other !== message) }));
}
