import { InputError } from '../../../core/base/errors';
import { cancelLongWork } from '../../worker/long-work';
import { emptyDatabase } from '../../saved/store/database';
import { removeMarks } from '../../saved/store/work-marks';
import { say } from '../state/messages';
import { stopSavingEverywhere } from './autosave';
import { setTabRecord, showInAddress, useSession } from './session';
import { requestSwitch, switchToSample } from './switch-work';
import { dropWorkPutAside } from './way-back';

/** Empties the store and closes the files, which leaves the page as on a first visit. */
export function forgetEverything(): void {
  cancelLongWork();
  requestSwitch(async (entries) => {
    await stopSavingEverywhere();
    dropWorkPutAside();
    await switchToSample(entries);
    showInAddress(useSession.getState(), 'replaceState');
    setTabRecord(null);
    removeMarks();
    await emptyDatabase().catch(() => {
      throw new InputError(
        'The browser’s storage is blocked, so nothing in it was removed. Clear this site’s data ' +
          'in the browser’s settings.',
      );
    });
    const text = 'Everything that Warpline had saved in this browser is forgotten.';
    say('saving', { kind: 'notice', text });
  });
}
