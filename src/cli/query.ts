import { InputError } from '../core/base/errors';
import type { QueryResult } from '../core/index';
import { formatOf, type Arguments } from './arguments';
import { openArguments } from './open-arguments';
import { output, progressBar, tell } from './terminal';

const PIECE_CHARACTERS = 2 ** 16;

/** A list with a row on each line. JSON has no NaN, so an undefined result is null too. */
function* jsonOf({ rows }: QueryResult): Iterable<string> {
  let text = '[';
  let separator = '';
  for (const row of rows) {
    text += `${separator}\n${JSON.stringify(row)}`;
    separator = ',';
    if (text.length < PIECE_CHARACTERS) continue;
    yield text;
    text = '';
  }
  yield `${text}\n]\n`;
}

export async function query(args: Arguments): Promise<void> {
  const [text, ...paths] = args.words;
  if (text === undefined) {
    throw new InputError(
      'Give a query and its files: warpline query "select pearson(a, b)" plant.csv',
    );
  }
  const format = formatOf(args, ['csv', 'json', 'iotdb']);
  const data = await openArguments(paths, args);
  const result = await data.query(text, { onProgress: progressBar('Computing') });
  const pieces = format === 'json' ? jsonOf(result) : (await result.download(format)).stream();
  for (const line of [result.sentence, ...result.notices]) tell(line);
  await output(pieces);
}
