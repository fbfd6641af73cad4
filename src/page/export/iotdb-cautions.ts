import { axisOf, seriesInputs, type Draft } from '../../core/functions/draft';
import { writeTime } from '../../core/series/time-text';
import { listNames } from '../saved/wording';
import { iotdbObstacle } from './iotdb-obstacle';
import { devicePath, isFromIotdb, measurementOf } from './iotdb-statement';

const FOLLOWS = 'Warpline follows the manual.';
const IMPRECISE = `IoTDB’s code loses its precision on values with a large offset, such as 1e9. ${FOLLOWS}`;

/** Where IoTDB's code was seen to depart from its manual. */
const DEPARTURES: Readonly<Record<string, string>> = {
  cov: IMPRECISE,
  pearson: IMPRECISE,
  dtw:
    'IoTDB’s code takes a null for 0, and gives NaN where a value is NaN. Keep it to a few ' +
    'thousand rows: it needs memory for their square.',
  ptnsym:
    'IoTDB’s code departs from its manual: it compares only a window’s first and last values, ' +
    `so expect other windows and scores. ${FOLLOWS}`,
  xcorr:
    'IoTDB’s code departs from its manual: it divides negative lags by the overlap and not by ' +
    `the number of rows, and where one series is null, it blanks that row in both. ${FOLLOWS}`,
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

function ofFunction({ definition }: Draft): string[] {
  if (!definition) return [];
  return [
    DEPARTURES[definition.name],
    `The cluster must have ${definition.name} installed from IoTDB’s UDF library: “show functions” lists what it has.`,
  ];
}

/** Why IoTDB may refuse the statement or give another answer, the gravest first. */
export function iotdbCautions(draft: Draft): string[] {
  if (iotdbObstacle(draft)) return [];
  return [ownParameters, rangesAndLists, placeOfData, ofFunction].flatMap((find) => find(draft));
}
