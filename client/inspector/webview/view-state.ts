// What the person has chosen on the page. The editor keeps it while the panel is hidden and across a reload.
import * as v from 'valibot';

const Text = v.fallback(v.string(), '');
const Names = v.fallback(v.array(v.string()), () => []);
const Choice = v.fallback(v.optional(v.boolean()), undefined);
const ViewState = v.object({
  page: Text,
  pane: Text,
  unfolded: Names,
  folded: Names,
  /** The names in the selected node, its P first. */
  selection: Names,
  selectedName: Text,
  /** The query that the Selection pane ranks for. */
  selectionQuery: Text,
  tracedName: Text,
  /** What was typed, if it is no name and `tracedName` is its best match. */
  tracedQuery: Text,
  /** Unset until the person opens or closes it. The room on the page decides till then. */
  isLegendOpen: Choice,
  isPaneOpen: Choice,
  query: Text,
  folder: Text,
  checkedPath: Text,
});

export type ViewState = v.InferOutput<typeof ViewState>;

/** The state may be missing, or come from another version. */
export function readViewState(saved: unknown): ViewState {
  return v.parse(ViewState, typeof saved === 'object' && saved !== null ? saved : {});
}
