import * as v from 'valibot';
import { expect, test } from 'vitest';
import { PageMessage } from '../../../client/inspector/messages';

test.each([
  [true, { type: 'request', id: 0, method: 'hotSymbols/inspector/tree', params: { levels: 3 } }],
  [false, { type: 'request', id: 0, method: 'hotSymbols/resetHistory', params: {} }],
  [false, { type: 'request', id: 0, method: 'hotSymbols/inspector/tree', params: 'levels' }],
  [true, { type: 'command', command: 'showLog' }],
  [false, { type: 'command', command: 'resetHistory' }],
  [false, { type: 'open', location: { uri: 'file:///a.ts' } }],
  [false, null],
])('accepted from the page is %s for %j', (isAccepted, message) => {
  expect(v.is(PageMessage, message)).toBe(isAccepted);
});
