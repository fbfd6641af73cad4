import { useEffect, useState, type ReactElement } from 'react';
import { plural } from '../../../core/base/format';
import type { FileReading } from '../../../core/engine/protocol';
import type { ImportReport } from '../../../core/read/terms/outcome';
import type { ImportSettings } from '../../../core/read/terms/settings';
import { reimport } from '../../state/files';
import type { WorkspaceFile } from '../../state/state';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import { useEngine } from '../../worker/use-engine';
import { ImportForm } from './ImportForm';
import './import.css';

function RawLines({
  source,
  part,
  headerLine,
}: {
  source: WorkspaceFile;
  part?: string;
  headerLine?: number;
}): ReactElement {
  const engine = useEngine();
  const [lines, setLines] = useState<readonly string[]>([]);
  const { name, blob } = source;
  const { encoding, edition } = source.settings;
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const parts = part === undefined ? undefined : { [part]: {} };
    // A file that has no lines to show already has its error in the panel.
    engine
      .ask('rawLines', { name, blob, settings: { encoding, edition, parts } }, { signal })
      .then(setLines, () => undefined);
    return () => controller.abort();
  }, [engine, name, blob, encoding, edition, part]);
  return (
    <ol className="raw-lines" tabIndex={0} aria-label="The file’s first lines">
      {lines.map((line, index) => (
        <li key={index} className={index + 1 === headerLine ? 'header-line' : ''}>
          {line.replaceAll('\t', ' → ')}
        </li>
      ))}
    </ol>
  );
}

function Preview({ reading }: { reading: FileReading }): ReactElement {
  const [heading, ...rows] = reading.preview;
  return (
    <div className="import-preview" tabIndex={0} role="group" aria-label="The first rows, as read">
      <table>
        <thead>
          <tr>
            {heading.map((name, column) => (
              <th key={column}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function describeReading({ tables, report: whole }: FileReading, report: ImportReport): string {
  if (whole.parts) {
    const columns = report.columns.filter(({ role }) => role === 'value');
    return `Read as ${plural(columns.length, 'column')} of numbers`;
  }
  const series = tables.reduce((count, table) => count + table.series.length, 0);
  return `Read as ${plural(series, 'series', 'series')} in ${plural(tables[0].rows, 'row')}`;
}

/** Each change reads the file again at once, so the preview is the real outcome. */
export default function ImportPanel({ source }: { source: WorkspaceFile }): ReactElement {
  const workbench = useWorkbench();
  const open = useWorkbenchState((state) => state.files.find((file) => file.blob === source.blob));
  /** Settings that are being tried, or that failed; the open file has the last that worked. */
  const [tried, setTried] = useState<{ settings: ImportSettings; error?: string } | null>(null);
  const [chosenPart, choosePart] = useState<string>();
  const settings = tried?.settings ?? open?.settings ?? source.settings;

  const parts = open?.reading.report.parts ?? [];
  const part = parts.find(({ name }) => name === chosenPart) ?? parts.at(0);
  const report = part ? part.report : open?.reading.report;
  const { parts: own = {}, ...common } = settings;
  const given = part ? { ...common, ...own[part.name] } : settings;

  async function apply(next: ImportSettings): Promise<void> {
    const changed = Object.fromEntries(
      Object.entries(next).filter(([, value]) => value !== undefined),
    );
    const attempt = {
      settings: part ? { ...common, parts: { ...own, [part.name]: changed } } : changed,
    };
    choosePart(part?.name);
    setTried(attempt);
    const failure = await reimport(workbench, { ...source, ...attempt });
    setTried((now) => (now !== attempt ? now : failure && { ...attempt, error: failure.message }));
  }

  return (
    <div className="import-panel">
      <ImportForm given={given} report={report} onChange={(next) => void apply(next)}>
        {part && (
          <div className="import-field">
            <span>Sheet or file</span>
            <select
              aria-label="Sheet or file"
              value={part.name}
              onChange={(event) => choosePart(event.target.value)}
            >
              {parts.map(({ name }) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
          </div>
        )}
      </ImportForm>
      <div className="import-outcome">
        <h3>In the file</h3>
        <RawLines
          source={{ ...source, settings: given }}
          part={part?.name}
          headerLine={report?.understood.headerLine}
        />
        {tried?.error && (
          <p className="message message-error" role="alert">
            {tried.error} {open && 'The last good reading stays open.'}
          </p>
        )}
        <h3>{open && report ? describeReading(open.reading, report) : 'Not read yet'}</h3>
        {open && part === parts.at(0) && <Preview reading={open.reading} />}
      </div>
    </div>
  );
}
