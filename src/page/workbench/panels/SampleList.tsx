import type { ReactElement } from 'react';
import { SAMPLES } from '../../samples/samples';
import { openSample } from '../state/workspace';

export function SampleList({ onChosen }: { onChosen?(): void }): ReactElement {
  return (
    <ul className="sample-list">
      {SAMPLES.map((sample) => (
        <li key={sample.id}>
          <button
            onClick={() => {
              onChosen?.();
              void openSample(sample);
            }}
          >
            <span>{sample.question}</span>
            <span className="muted">
              {sample.topic} · {sample.file.name}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
