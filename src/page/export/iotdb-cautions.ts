import { axisOf, seriesInputs, type Draft } from '../../core/functions/draft';
import { writeTime } from '../../core/series/time-text';
import { listNames } from '../saved/wording';
import { devicePath, isFromIotdb, measurementOf } from './iotdb-statement';

const SEARCH = 'top_k_dtw_sliding_window';

/** Where IoTDB's code departs from its manual. Warpline follows the manual. */
const DEPARTURES: Readonly<Record<string, string>> = {
  pearson:
    'IoTDB’s code loses precision on values with a large offset, such as 1e9 + 1, so its r may ' +
    'differ from the one here, which follows its manual.',
  ptnsym:
    'IoTDB’s code departs from its manual: it compares only a window’s first and last values. ' +
    'Warpline follows the manual, so expect other windows and scores.',
  xcorr:
    'IoTDB’s code departs from its manual: where one series is null, it blanks that row in both. ' +
    'Warpline follows the manual, so the answers differ where values are missing.',
};

function ownParameters({ definition, settings }: Draft): string[] {
  const used = (definition?.parameters ?? []).filter(
    ({ name, origin }) => origin === 'ours' && name in settings,
  );
  if (used.length === 0) return [];
  const changesNothing = used.every((each) => settings[each.name] === String(each.default));
  const outcome = changesNothing ? 'The answer is the same.' : 'IoTDB’s answer will differ.';
  const names = used.map(({ name }) => name).join(', ');
  return [
    `Left out, because only Warpline has ${used.length > 1 ? 'them' : 'it'}: ${names}. ${outcome}`,
  ];
}

function rangesAndLists({ inputs, definition }: Draft): string[] {
  const cautions = inputs.flatMap((input, index) => {
    const way = `as a series named ${measurementOf(input, index)} first.`;
    if (input.kind === 'list') return [`IoTDB takes no list of values. Store the list ${way}`];
    if (!input.range) return [];
    const [from, to] = [input.range.from, input.range.to].map((time) =>
      writeTime(input.table.axis, time),
    );
    return [`IoTDB takes no range. Store ${input.series.name} from ${from} to ${to} ${way}`];
  });
  if (cautions.length > 0 && definition?.pairsRows) {
    cautions.push('IoTDB uses the two series row by row, so give them the same timestamps.');
  }
  return cautions;
}

function booleans(draft: Draft): string[] {
  const series = new Set(seriesInputs(draft).map((input) => input.series));
  const found = [...series].filter(({ kind }) => kind === 'boolean');
  if (!draft.definition || found.length === 0) return [];
  return [
    `IoTDB’s functions refuse a boolean series. Store ${listNames(found)} as the numbers 0 and 1.`,
  ];
}

function placeOfData(draft: Draft): string[] {
  const tables = [...new Set(seriesInputs(draft).map(({ table }) => table))];
  const paths = tables.filter((table) => !isFromIotdb(table)).map(devicePath);
  const cautions: string[] = [];
  if (paths.length > 0) {
    const standIns = listNames(paths.map((name) => ({ name })));
    cautions.push(`Replace ${standIns} with the path of your data in IoTDB.`);
  }
  if (tables.some(({ axis }) => axis.kind !== 'clock')) {
    const condition = draft.where.length > 0 && axisOf(draft).kind !== 'clock';
    cautions.push(
      'This data has no clock, and IoTDB needs a timestamp for each row.' +
        (condition ? ' Write the time condition in those timestamps.' : ''),
    );
  }
  return cautions;
}

function ofFunction({ definition, where }: Draft): string[] {
  if (!definition) return [];
  const { name } = definition;
  const narrowsPattern = name === SEARCH && where.length > 0;
  return [
    DEPARTURES[name],
    narrowsPattern && 'In IoTDB the time condition narrows the pattern too. Here it does not.',
    `The cluster must have ${name} installed: “show functions” lists what it has.`,
  ].filter((caution) => typeof caution === 'string');
}

/** Why IoTDB may refuse the statement or give another answer, the gravest first. */
export function iotdbCautions(draft: Draft): string[] {
  return [ownParameters, rangesAndLists, booleans, placeOfData, ofFunction].flatMap((find) =>
    find(draft),
  );
}
