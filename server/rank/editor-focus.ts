import type { Row } from '../index/rows';

/** What the editor shows now. None of it is a use, and none of it is stored. */
export interface EditorFocus {
  /** The address of the active file. */
  activeAddress?: string;
  /** Present if the client tells where the cursor is. */
  cursor?: {
    /** The innermost declaration that the cursor is in. */
    row: Row | undefined;
    /** All the declarations that it is in. */
    around: readonly Row[];
    /** The names in the code of the function there. */
    names: readonly string[];
  };
  openAddresses?: readonly string[];
  /** The declarations just edited, the latest first. */
  editedRows?: readonly Row[];
}
