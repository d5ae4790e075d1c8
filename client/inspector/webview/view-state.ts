// What the person has chosen on the page. The editor keeps it while the panel is hidden and across a reload.
import * as v from 'valibot';

const Text = v.fallback(v.string(), '');
const Names = v.fallback(v.array(v.string()), () => []);
const ViewState = v.object({
  page: Text,
  pane: Text,
  unfolded: Names,
  folded: Names,
  /** The names in the selected node, its P first. */
  selection: Names,
  selectedName: Text,
  tracedName: Text,
  query: Text,
  folder: Text,
  checkedPath: Text,
});

export type ViewState = v.InferOutput<typeof ViewState>;

/** The state may be missing, or come from another version. */
export function readViewState(saved: unknown): ViewState {
  return v.parse(ViewState, typeof saved === 'object' && saved !== null ? saved : {});
}
