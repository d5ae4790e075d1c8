import type { Overview } from '../../../shared/inspector';
import type { Host } from './host';

/** One tab of the inspector. Only the visible one is updated. */
export interface Page {
  readonly element: HTMLElement;
  /** Whether what it shows now is out of date once the cursor has moved or another file is open. */
  isChangedByEditorState?(): boolean;
  /** Fetches whatever else the page shows, and draws it. Calls never overlap. */
  update(overview: Overview): Promise<void> | void;
}

export interface PageContext {
  host: Host;
  /** Saves the view state and updates the visible page. */
  refresh(this: void): void;
  /** Runs a request that changes something, and shows why if it fails. */
  perform(this: void, request: Promise<unknown>): void;
}
