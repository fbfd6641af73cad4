import type { ReactElement } from 'react';
import { SAMPLES } from '../../samples/samples';
import { useWorkbench } from '../../state/use-workbench';
import { openSample } from '../../state/workspaces';

export function SampleList({ onChosen }: { onChosen?(): void }): ReactElement {
  const workbench = useWorkbench();
  return (
    <ul className="sample-list">
      {SAMPLES.map((sample) => (
        <li key={sample.id}>
          <button
            onClick={() => {
              onChosen?.();
              void openSample(workbench, sample);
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
